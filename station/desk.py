"""The operator's desk: the bars, one page, the exercise panel, the banner and the faceplates."""

from collections.abc import Callable
from functools import partial

import pygame

from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station import search
from station.banner import BANNER, acknowledge_shown, banner
from station.faceplates.stack import Faceplates
from station.horn import Horn
from station.jumps import Jumps
from station.navigation import Navigation
from station.pages.alarms import AlarmList
from station.pages.cause_and_effect import CauseAndEffect
from station.pages.faults import FaultMenu
from station.pages.journal import JournalPage
from station.pages.mimic import Mimic
from station.pages.trends import TrendPage
from station.panel.exercise import PANEL, ExercisePanel
from station.prose_box import prose_box
from station.run import Run
from station.top_bar import TOP, run_bar
from station.tour import Tour
from station.tuning.page import TITLE, TuningLab
from station.ui import Action, Region, Ui
from station.window import PAGE

_NAVIGATION = 40
_PAGE_KEYS = {
    pygame.K_F3: "Trends",
    pygame.K_F4: "Alarms",
    pygame.K_F5: "Trips",
    pygame.K_F6: "Journal",
}


class Desk:
    def __init__(self, run: Run, horn: Horn, leave: Action) -> None:
        self.run, self._horn = run, horn
        jumps = Jumps(
            self._faceplate, self._display, self._trend, self._radio, self._break, self._tune
        )
        self.trends, self._faults = TrendPage(run), FaultMenu(run)
        self._pages: dict[str, Callable[[Ui, Box], None]] = {
            "Trends": self.trends.draw,
            "Alarms": AlarmList(run, jumps).draw,
            "Trips": CauseAndEffect(run, jumps.faceplate).draw,
            "Journal": JournalPage(run, jumps).draw,
        }
        free = run.mode == "free play"
        self._pages |= {"Faults": self._faults.draw} if free else {"Briefing": self._briefing}
        self.navigation = navigation = Navigation(run.view, list(self._pages))
        for display in navigation.displays.values():
            self._pages[display.id] = Mimic(display, run.view, navigation, jumps).draw
        self.lab = TuningLab(run, jumps)
        self._pages[TITLE] = self.lab.draw
        self.faceplates, self.tour = Faceplates(run, jumps), Tour()
        self._panel = ExercisePanel(run, leave)
        self._findable = [
            search.Findable(d.title, f"Display {d.area}", partial(navigation.open, d.id))
            for d in navigation.displays.values()
        ] + [
            search.Findable(tag, plate.description, partial(self._display, tag))
            for tag, plate in run.view.devices.items()
            if tag != "ALARMS"
        ]
        self._findable += [
            search.Findable(
                f"Tune {tag}", f"{TITLE}: {plate.description}", partial(self._tune, tag)
            )
            for tag, plate in run.view.devices.items()
            if plate.kind == "controller"
        ]

    def key(self, ui: Ui, key: int, modifiers: int) -> None:
        navigation = self.navigation
        if self.tour.showing:
            self.tour.key(key)
        elif key == pygame.K_F9:
            self._horn.silence()
        elif key == pygame.K_F10:
            acknowledge_shown(self.run)
        elif key == pygame.K_F8:
            self.run.toggle_freeze()
        elif key == pygame.K_F7:
            self._panel.drawn_out = not self._panel.drawn_out
        elif key in (pygame.K_F2, pygame.K_HOME):
            navigation.open(next(iter(navigation.displays)))
        elif key in _PAGE_KEYS:
            navigation.open(_PAGE_KEYS[key])
        elif key in (pygame.K_PAGEUP, pygame.K_PAGEDOWN):
            navigation.leaf(1 if key == pygame.K_PAGEDOWN else -1)
        elif key in (pygame.K_LEFT, pygame.K_RIGHT) and modifiers & pygame.KMOD_ALT:
            navigation.step(1 if key == pygame.K_RIGHT else -1)
        elif key == pygame.K_f and modifiers & (pygame.KMOD_CTRL | pygame.KMOD_META):
            ui.focus(search.KEY)
        elif key == pygame.K_ESCAPE and not self._panel.rewind.close():
            self.faceplates.close_top()

    def draw(self, ui: Ui, trouble: str = "") -> None:
        """`trouble` says why the values are not live."""
        width, height = ui.screen.width, ui.screen.height
        bar, foot = Box(0, TOP, width, _NAVIGATION), Box(0, height - BANNER, width, BANNER)
        middle = Box(0, bar.bottom, width, foot.y - bar.bottom)
        side = middle._replace(x=width - PANEL, width=PANEL)
        # On a narrow page the panel is a drawer, which lies over the display when it is out.
        docked = width >= PAGE[0]
        page = middle._replace(width=side.x) if docked else middle

        self._pages[self.navigation.page](ui, page)
        view = self.run.view
        news = (self, self.run.news, view.stale, view.time > 0)
        alarms = (news, view.flash and bool(view.alarms), self._horn.sounding)
        ui.unless_changed("panel", news, partial(self._panel.draw, ui, side, docked))
        search_place = run_bar(ui, self.run)
        ui.regions += [Region(Box(0, 0, width, bar.bottom), "bars"), Region(foot, "banner")]
        navigation = partial(self.navigation.draw, ui, bar)
        ui.unless_changed("navigation", (alarms, self.navigation.page), navigation)
        ui.unless_changed(
            "banner", alarms, partial(banner, ui, foot, self.run, self._horn, self._display)
        )
        free = page if docked or not self._panel.drawn_out else middle._replace(width=side.x)
        self.faceplates.draw(ui, middle, free)
        search.search_field(ui, search_place, self._findable)
        self._panel.rewind.draw(ui, middle)
        self.tour.draw(ui, {"page": page, "bar": bar, "banner": foot, "panel": side})
        if trouble:
            ui.panel(foot, palette.INK)
            ui.regions.append(Region(foot, "trouble"))
            words = f"{trouble} Nothing on this screen is live."
            ui.text(*foot.centre, words, 18, palette.WHITE, "centre", True, width - 20)

    def _briefing(self, ui: Ui, page: Box) -> None:
        ui.panel(page.inset(16))
        prose_box(ui, page.inset(48), "briefing", self.run.opened.briefing, 17)

    def _faceplate(self, tag: str) -> None:
        self.faceplates.show(tag)

    def _display(self, tag: str) -> None:
        trip = self.run.view.devices[tag].kind == "trip"
        self.navigation.open(
            self.navigation.home_of(tag) or ("Trips" if trip else self.navigation.page)
        )
        self.faceplates.show(tag)

    def _trend(self, names: tuple[str, ...]) -> None:
        self.trends.add(names)
        self.navigation.open("Trends")

    def _radio(self, tag: str) -> None:
        self._panel.take_radio(tag)

    def _tune(self, tag: str) -> None:
        self.lab.choose(tag)
        self.faceplates.close(tag)
        self.navigation.open(TITLE)

    def _break(self, tag: str) -> None:
        self._faults.choose(tag)
        self.faceplates.close(tag)
        self.navigation.open("Faults")

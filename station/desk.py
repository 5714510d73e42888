"""The operator's desk: navigation, the clock, one page, the banner and the open faceplates."""

from collections.abc import Callable
from functools import partial

import pygame

from scenarios import messages as m
from simulator.hmi import display, palette
from simulator.hmi.fonts import text_width
from simulator.hmi.marks import alarm_mark
from simulator.hmi.shapes import Box, Hotspot, translated
from station.alarm_list import AlarmList, acknowledge_shown, banner
from station.cause_and_effect import CauseAndEffect
from station.exercise_panel import exercise_panel
from station.faceplate import PLATE_WIDTH, Faceplate
from station.horn import Horn
from station.journal_page import journal_page
from station.lobby import title_bar
from station.prose_box import prose_box
from station.session import Run
from station.trend_page import TrendPage
from station.ui import HEIGHT, WIDTH, Region, Ui

PAGE = Box(0, 84, display.WIDTH, display.HEIGHT)
SIDE = Box(PAGE.right, PAGE.y, WIDTH - PAGE.width, PAGE.height)
BANNER = Box(0, PAGE.bottom, WIDTH, HEIGHT - PAGE.bottom)
MOST_FACEPLATES = 3
SPEEDS = (1.0, 2.0, 5.0, 10.0, 30.0)
DAY_SPEEDS = (60.0, 300.0, 900.0, 1800.0, 3600.0)


class Desk:
    def __init__(self, run: Run, horn: Horn) -> None:
        self.run, self._horn = run, horn
        self._displays = {each.id: each for each in run.view.plant.displays}
        self._devices = {
            name: self._with_related(d.devices()) for name, d in self._displays.items()
        }
        self.page = next(iter(self._displays), "Trends")
        self.faceplates: list[Faceplate] = []
        self._trends = TrendPage(run)
        self._pages: dict[str, Callable[[Ui, Box], None]] = {
            "Trends": self._trends.draw,
            "Alarms": AlarmList(run, self._go_to).draw,
            "Trips": CauseAndEffect(run, self._show).draw,
            "Journal": partial(journal_page, run=run),
            "Briefing": self._briefing,
        }
        self._pointer = (0.0, 0.0)

    def key(self, key: int) -> None:
        if key == pygame.K_F9:
            self._horn.silence()
        elif key == pygame.K_F10:
            acknowledge_shown(self.run)
        elif key == pygame.K_ESCAPE and self.faceplates:
            self.faceplates.pop()

    def draw(self, ui: Ui, trouble: str = "") -> None:
        """`trouble` says why the values are not live."""
        self._pointer = ui.mouse
        self._top(ui)
        self._navigation(ui)
        if self.page in self._displays:
            self._mimic(ui, self._displays[self.page])
        else:
            self._pages[self.page](ui, PAGE)
        exercise_panel(ui, SIDE, self.run)
        banner(ui, BANNER, self.run, self._horn, self._go_to)
        for faceplate in self.faceplates:
            faceplate.draw(ui)
        if trouble:
            ui.panel(BANNER, palette.INK)
            ui.regions.append(Region(BANNER, "trouble"))
            words = f"{trouble} Nothing on this screen is live."
            ui.text(*BANNER.centre, words, 18, palette.WHITE, "centre", True)

    def _with_related(self, tags: set[str]) -> set[str]:
        """A loop's transmitter has no symbol of its own, so its alarms count with the loop's."""
        plates = [self.run.view.devices[tag] for tag in tags]
        return tags.union(*(plate.related for plate in plates if plate.kind == "controller"))

    def _top(self, ui: Ui) -> None:
        run, exercise = self.run, self.run.opened.exercise
        title_bar(ui, exercise.title, width=580)
        dated, now = run.view.calendar is not None, run.view.clock(run.view.time)
        x, left = (914, 140) if dated else (934, 96)
        ui.text(
            x - left, 23, "Frozen at" if run.frozen else "Plant time", 13, palette.WHITE, "right"
        )
        ui.text(x, 22, now, 20, palette.WHITE, "right", True)
        ui.text(
            x + 8,
            23,
            f"{'to' if dated else 'of'} {run.view.clock(exercise.duration)}",
            13,
            palette.WHITE,
        )
        ui.panel(Box(1040, 0, WIDTH - 1040, 44), palette.GRID, None)
        toggle = partial(run.send, m.Pace(frozen=not run.frozen))
        ui.button(
            Box(1056, 8, 110, 28), "Run" if run.frozen else "Freeze", toggle, chosen=run.frozen
        )
        speeds = sorted({*(DAY_SPEEDS if dated else SPEEDS), exercise.speed})
        ui.text(WIDTH - 20 - 58 * len(speeds), 22, "Speed", 13, palette.QUIET, "right")
        for i, speed in enumerate(speeds):
            box = Box(WIDTH - 8 - 58 * (len(speeds) - i), 8, 54, 28)
            ui.button(
                box,
                f"{speed:g}×",
                partial(run.send, m.Pace(speed=speed)),
                chosen=speed == run.speed,
            )

    def _navigation(self, ui: Ui) -> None:
        view = self.run.view
        ui.panel(Box(0, 44, WIDTH, 40))
        titles = {name: each.title for name, each in self._displays.items()}
        titles |= {name: name for name in self._pages}
        # Each button has room for its title and an alarm mark, and what is left is shared out.
        widths = {name: text_width(title, 14, True) + 26 for name, title in titles.items()}
        spare = min((WIDTH - 28 - sum(widths.values())) / len(widths), 56)
        x = 8.0
        for name, title in titles.items():
            if name == "Trends":
                x = WIDTH - 4 - sum(widths[page] + spare for page in self._pages)
            box = Box(x, 49, widths[name] + spare - 4, 30)
            x = box.right + 4
            ui.button(
                box, title, partial(setattr, self, "page", name), f"page {name}", self.page == name
            )
            devices = view.devices if name == "Alarms" else self._devices.get(name, ())
            ui.draw(alarm_mark(box.right - 6, box.y + 6, view.worst_alarm(devices), view.flash))

    def _mimic(self, ui: Ui, shown: display.Display) -> None:
        for shape in translated(shown.shapes(self.run.view), PAGE.x, PAGE.y):
            if not isinstance(shape, Hotspot):
                ui.shapes.append(shape)
            elif shape.opens == "device":
                ui.regions.append(
                    Region(shape.box, shape.target, partial(self._show, shape.target))
                )
            else:
                turn = partial(setattr, self, "page", shape.target)
                ui.regions.append(Region(shape.box, f"link {shape.target}", turn))

    def _briefing(self, ui: Ui, page: Box) -> None:
        ui.panel(page.inset(16))
        prose_box(ui, page.inset(48), "briefing", self.run.opened.briefing, 17)

    def _go_to(self, tag: str) -> None:
        """Turn to the most detailed display that shows the device, and open its faceplate."""
        showing = [name for name, devices in self._devices.items() if tag in devices]
        self.page = min(showing, key=lambda name: len(self._devices[name]), default=self.page)
        self._show(tag)

    def _show(self, tag: str) -> None:
        plate = next((plate for plate in self.faceplates if plate.tag == tag), None)
        others = [other for other in self.faceplates if other is not plate][1 - MOST_FACEPLATES :]
        if not plate:
            self.run.refusals.pop(tag, None)
            x = self._free_place(others)
            plate = Faceplate(self.run, tag, x, PAGE.y + 24, self._show, self._close, self._trend)
        self.faceplates = [*others, plate]

    def _free_place(self, others: list[Faceplate]) -> float:
        """Clear of the other faceplates, and if possible of what was clicked."""

        def crowding(x: float) -> tuple[int, bool, float]:
            covered = sum(abs(x - other.x) < PLATE_WIDTH for other in others)
            distance = abs(x + PLATE_WIDTH / 2 - self._pointer[0])
            return covered, distance < PLATE_WIDTH / 2 + 100, distance

        return min(
            (PAGE.right - (PLATE_WIDTH + 14) * i - 100 * (i == 3) for i in (1, 2, 3)), key=crowding
        )

    def _close(self, tag: str) -> None:
        self.faceplates = [plate for plate in self.faceplates if plate.tag != tag]

    def _trend(self, names: tuple[str, ...]) -> None:
        self._trends.add(names)
        self.page = "Trends"

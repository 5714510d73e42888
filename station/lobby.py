"""The first screen: the choice of a course, an exercise or free play."""

import math
from functools import partial
from typing import NamedTuple

from scenarios import messages as m
from simulator.errors import counted
from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.shapes import Box
from simulator.times import span
from station.session import Session
from station.top_bar import TOP, title_bar
from station.ui import Action, Region, Ui

_LEVELS = {
    "introduction": "Introduction",
    "normal": "Normal operation",
    "abnormal": "Abnormal operation",
}
_COURSES = "Courses"
_SIDE, _CARD = 320, 80


class _Card(NamedTuple):
    title: str
    summary: str
    details: str
    action: Action


def facts(exercise: m.Listing) -> str:
    seconds = exercise.duration or 0
    real = max(round(seconds / exercise.speed / 60), 1)
    level = _LEVELS.get(exercise.level, exercise.level)
    return f"{level}  ·  {span(seconds)} of plant time  ·  about {real} min at {exercise.speed:g}×"


class Lobby:
    _session: Session

    def __init__(self, join_class: Action, leave_class: Action) -> None:
        self._join_class, self._leave_class, self._chosen = join_class, leave_class, ""

    def draw(self, ui: Ui, session: Session) -> None:
        self._session, screen, standing = session, ui.screen, session.standing
        title_bar(ui, standing.title if standing else "Operator training")
        side = Box(0, TOP, _SIDE, screen.height - TOP)
        ui.panel(side)
        ui.heading(20, side.y + 30, "Name on the report")
        name = Box(20, side.y + 44, _SIDE - 40, 36)
        door = Box(20, side.bottom - 60, _SIDE - 40, 40)
        if standing:
            ui.text(name.x, name.centre[1], standing.name, 17, bold=True, width=name.width)
            ui.button(door, "Leave the class", self._leave_class, size=16)
        else:
            ui.field(name, "name", session.preferences.name, self._rename, True, "Type your name")
            ui.button(door, "Join a class", self._join_class, size=16)

        main = Box(_SIDE + 36, TOP + 24, screen.width - _SIDE - 60, screen.height - TOP - 72)
        waiting = "Preparing the plant…" if session.opening else ""
        status = (
            session.lost
            or session.notice
            or (standing.notice if standing else "")
            or (waiting if session.welcome else "Starting the simulator…")
        )
        ui.paragraph(main.x, main.bottom + 2, main.width, status, 15, bold=True, most_lines=2)
        if session.welcome and (session.welcome.plants or session.courses):
            self._choices(ui, side, main, session.welcome)

    def _rename(self, name: str) -> None:
        self._session.preferences.change("name", name.strip())

    def _choices(self, ui: Ui, side: Box, main: Box, welcome: m.Welcome) -> None:
        session, plants = self._session, {plant.id: plant for plant in welcome.plants}
        offered = {
            plant.id: [each for each in welcome.exercises if each.plant == plant.title]
            for plant in welcome.plants
        }
        groups = (
            {_COURSES: ("Courses", "Lessons, exercises and an exam")} if session.courses else {}
        )
        for plant in welcome.plants:
            count = len(offered[plant.id])
            groups[plant.id] = plant.title, f"{counted(count, 'exercise')}, and free play"
        chosen = self._chosen if self._chosen in groups else next(iter(plants or groups))
        self._groups(ui, Box(20, side.y + 104, _SIDE - 22, side.height - 176), groups, chosen)
        ui.text(main.x, main.y + 16, groups[chosen][0], 26, bold=True)
        if chosen in plants:
            self._free_play(ui, Box(main.x, main.y + 44, main.width, 32), plants[chosen])
            cards = [
                _Card(e.title, e.summary, facts(e), partial(session.open, e.id))
                for e in offered[chosen]
            ]
        else:
            cards = [
                _Card(
                    c.title,
                    c.summary,
                    f"{counted(c.modules, 'module')}  ·  {span(c.seconds)}",
                    partial(session.open_course, c.id),
                )
                for c in session.courses
            ]
        above = 90 if chosen in plants else 52
        self._cards(ui, Box(main.x, main.y + above, main.width, main.height - above), chosen, cards)

    def _groups(self, ui: Ui, area: Box, groups: dict[str, tuple[str, str]], chosen: str) -> None:
        pitch = min(max(area.height // len(groups), 56), 72)
        shown = ui.scroll(area, "plants", len(groups), int(area.height / pitch))
        for row, key in enumerate(list(groups)[shown.start : shown.stop]):
            box, (title, words) = Box(20, area.y + pitch * row, _SIDE - 40, pitch - 8), groups[key]
            ui.button(box, "", partial(setattr, self, "_chosen", key), key, key == chosen)
            ink, middle = palette.WHITE if key == chosen else palette.INK, box.centre[1]
            ui.text(box.x + 14, middle - 10, title, 16, ink, bold=True, width=box.width - 24)
            ui.text(box.x + 14, middle + 12, words, 13, ink)

    def _free_play(self, ui: Ui, row: Box, plant: m.PlantListing) -> None:
        session, x = self._session, row.x + 76
        ui.text(row.x, row.centre[1], "Free play", 14, palette.QUIET)
        ready = not (session.opening or session.lost)
        for start, words in plant.starts.items():
            key, tip = f"Free play: {start}", f"{words}. There is no task and no score."
            box = row._replace(x=x, width=text_width(start, 14) + 24)
            action = partial(session.open_free_play, plant.id, start) if ready else None
            ui.button(box, start, action, key, tip=tip)
            x = box.right + 8

    def _cards(self, ui: Ui, box: Box, group: str, cards: list[_Card]) -> None:
        session, area = self._session, box._replace(width=box.width + 16)
        lines = 3 if group == _COURSES else 2
        width, pitch = box.width / 2 - 6, _CARD + 20 * lines
        rows = ui.scroll(
            area, f"cards {group}", math.ceil(len(cards) / 2), int((area.height + 12) / pitch)
        )
        for place, (title, summary, details, action) in enumerate(
            cards[2 * rows.start : 2 * rows.stop]
        ):
            card = Box(
                box.x + (width + 12) * (place % 2), area.y + pitch * (place // 2), width, pitch - 12
            )
            ready = not (session.opening or session.lost)
            tip = f"{title}. {summary}" if group == _COURSES else ""  # large text cuts them short
            ui.panel(card, palette.WHITE if ready and ui.hovering(title) else palette.PANEL)
            ui.panel(card._replace(width=6), palette.SELECTED, None)
            ui.text(card.x + 22, card.y + 22, title, 17, bold=True, width=width - 36)
            ui.paragraph(card.x + 22, card.y + 37, width - 36, summary, most_lines=lines)
            ui.text(card.x + 22, card.bottom - 17, details, 12, palette.QUIET, width=width - 30)
            ui.regions.append(Region(card, title, action if ready else None, tip=tip))

"""One point on a faceplate: a reading, a field to type in, or a row of buttons."""

import math
from functools import partial

from simulator.core.points import Point
from simulator.errors import Refused
from simulator.files.numbers import read_typed_number
from simulator.hmi import palette
from simulator.hmi.fonts import text_width, wrapped
from simulator.hmi.marks import analogue_bar
from simulator.hmi.shapes import Box, Line, Rect
from station.jumps import Jumps
from station.run import Run
from station.ui import Region, Ui

PLATE_WIDTH, PAD = 360, 14
INNER = PLATE_WIDTH - 2 * PAD


def nudge_size(point: Point) -> float:
    """A round number near 1 % of the range."""
    wanted = (point.high - point.low) / 100
    power = 10.0 ** math.floor(math.log10(wanted) + 1e-9)
    return max(
        max(n * power for n in (1, 2, 5) if n * power <= wanted * 1.001), 10.0**-point.digits
    )


def notice(ui: Ui, x: float, y: float, text: str) -> float:
    ground = len(ui.shapes)
    bottom = ui.paragraph(x + 8, y + 8, INNER - 16, text, 13, palette.WHITE, most_lines=5) + 6
    ui.shapes.insert(ground, Rect(Box(x, y + 2, INNER, bottom - y - 2), palette.INK))
    return bottom + 6


class Rows:
    def __init__(self, run: Run, tag: str, jumps: Jumps) -> None:
        self._run, self._view, self._jumps = run, run.view, jumps
        self._plate = run.view.devices[tag]

    def row(self, ui: Ui, x: float, y: float, point: Point, bar: bool) -> float:
        """Return its bottom."""
        if point.kind != "number":
            return (self.buttons if self._run.may_write(point) else self._state)(ui, x, y, point)
        self._label(ui, x, y + 14, point, 134)
        self.number(ui, Box(x + 138, y, 86, 28), point)
        ui.text(x + 230, y + 14, point.unit, 13, palette.QUIET, width=74)
        self.trend_button(ui, Box(x + INNER - 26, y + 2, 26, 24), point)
        adjustable = self._run.may_write(point) and point.page == "main"
        if not (adjustable or (bar and point.trended)):
            return y + 32
        inset = 32 * adjustable
        track = Box(x + inset, y + 38, INNER - 2 * inset, 8)
        ui.draw(analogue_bar(track, self._view, point.name, (point.low, point.high)))
        if adjustable:
            self.nudge(ui, Box(x, y + 31, 26, 22), point, -1)
            self.nudge(ui, Box(x + INNER - 26, y + 31, 26, 22), point, 1)
        return y + 56

    def number(self, ui: Ui, box: Box, point: Point) -> None:
        view, writable = self._view, self._run.may_write(point)
        if writable and not self._objection(point):
            ui.field(box, point.name, view.digits(point.name), partial(self._enter, point))
            return
        ui.text(box.x + 8, box.centre[1], view.digits(point.name), 15, palette.VALUE, bold=True)
        if writable:
            explain = partial(self._run.refused, point.name, self._objection(point))
            ui.regions.append(Region(box, point.name, explain))

    def nudge(self, ui: Ui, box: Box, point: Point, sign: int) -> None:
        step = nudge_size(point)
        value = round(self._view.values[point.name] + sign * step, point.digits)
        write = partial(self._run.write, point.name, min(max(value, point.low), point.high))
        label, way = ("+", "up") if sign > 0 else ("–", "down")
        action, tip = None if self._objection(point) else write, f"{sign * step:+g} {point.unit}"
        ui.button(box, label, action, f"{point.name} {way}", size=16, tip=tip)

    def trend_button(self, ui: Ui, box: Box, point: Point) -> None:
        add = partial(self._jumps.trend, (point.name,))
        ui.button(box, "", add, f"trend {point.name}", tip="Add to the trends")
        x, y = box.centre
        ui.shapes.append(
            Line(
                [(x - 8, y + 5), (x - 3, y - 2), (x + 2, y + 2), (x + 8, y - 6)], palette.VALUE, 1.5
            )
        )

    def buttons(self, ui: Ui, x: float, y: float, point: Point) -> float:
        view, options = self._view, [(i, word) for i, word in enumerate(point.choices) if word]
        across = len(options) if len(options) < 4 else 2
        width = (INNER - 108) / across
        self._label(ui, x, y + 14, point, 108)
        for place, (index, word) in enumerate(options):
            box = Box(x + 112 + width * (place % across), y + 34 * (place // across), width - 4, 28)
            chosen = view.values[point.name] == index and not view.stale
            send = None if view.stale else partial(self._run.write, point.name, word)
            ui.button(box, word, send, f"{point.name} {word}", chosen, point.confirm, 13)
        return y + 34 * math.ceil(len(options) / across)

    def _state(self, ui: Ui, x: float, y: float, point: Point) -> float:
        state = self._view.digits(point.name)
        size = 14 if len(state) < 24 else 12
        ui.text(x + INNER, y + 11, state, size, palette.VALUE, "right", True, 272)
        ui.text(
            x,
            y + 11,
            self._words(point),
            13,
            palette.QUIET,
            width=max(INNER - text_width(state, size, True) - 6, 56),
        )
        return y + 22

    def _label(self, ui: Ui, x: float, y: float, point: Point, width: float) -> None:
        words = self._words(point)
        if len(wrapped(words, width, 13)) == 1:
            ui.text(x, y, words, 13, palette.QUIET)
        else:
            ui.paragraph(x, y - 15.4, width, words, 11, palette.QUIET, most_lines=2)

    def _words(self, point: Point) -> str:
        own = point.description.removeprefix(self._plate.description).strip(" ,:") or "Reading"
        return own[0].upper() + own[1:]

    def _objection(self, point: Point) -> str:
        if self._view.stale:
            return "There is no contact with the plant."
        return point.objection(None, self._view.values.__getitem__)

    def _enter(self, point: Point, text: str) -> None:
        try:
            self._run.write(point.name, read_typed_number(text))
        except Refused as refusal:
            self._run.refused(point.name, str(refusal))

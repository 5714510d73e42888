"""Trend charts as shapes, for the station and for reports alike."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from simulator.core.declarations import Priority
from simulator.core.points import Point
from simulator.hmi import palette
from simulator.hmi.fonts import shortened, text_width
from simulator.hmi.marks import priority_mark
from simulator.hmi.shapes import Box, Line, Polygon, Rect, Shape, Text
from simulator.journal import Entry
from simulator.times import clock

Numbers = NDArray[np.floating]

_TIME_STEPS = (1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 43_200, 86_400)
LEFT, RIGHT = 56.0, 26.0
"""The margins beside the plots."""
_TITLE, _AXIS, _MARK_ROW = 26.0, 24.0, 24.0
_SMALLEST_SPAN = 0.03
"""Of a point's range, so that noise is not blown up to look like an upset."""


class Pen(NamedTuple):
    point: Point
    times: NDArray[np.float64]
    values: Numbers
    """NaN where the signal was bad."""
    colour: str = palette.VALUE
    label: str = ""


class Strip(NamedTuple):
    """One plot with its own scale."""

    title: str
    pens: Sequence[Pen]
    limits: Sequence[float] = ()


def strip_of(pens: Sequence[Pen], title: str = "", limits: Sequence[float] = ()) -> Strip:
    """Pens of one unit on one scale, titled and labelled as briefly as tells them apart."""
    points = [pen.point for pen in pens]
    one_device = len({point.device for point in points}) == 1
    one_field = len({point.field for point in points}) == 1
    if len(pens) > 1:
        labels = (p.field if one_device else p.device if one_field else p.name for p in points)
        pens = [pen._replace(label=label) for pen, label in zip(pens, labels, strict=True)]
    if not title:
        first = points[0]
        # What the descriptions of, say, five wells' flows have in common is their ending.
        words = [point.description.split()[::-1] for point in points]
        shared = takewhile(lambda same: len(set(same)) == 1, zip(*words, strict=False))
        common = " ".join(reversed([same[0] for same in shared]))
        name = first.name if len(pens) == 1 else first.device if one_device else ""
        title = f"{name} {common[:1].upper()}{common[1:]}".strip() or first.description
    return Strip(f"{title}, {points[0].unit}" if points[0].unit else title, pens, limits)


class Mark(NamedTuple):
    time: float
    kind: Literal["action", "alarm", "fault"]
    priority: Priority = Priority.LOW


def journal_marks(journal: Sequence[Entry], priorities: dict[str, Priority]) -> list[Mark]:
    marks = []
    for entry in journal:
        if entry.kind == "alarm" and entry.value == "unacknowledged":
            marks.append(Mark(entry.time, "alarm", priorities[entry.subject]))
        elif entry.kind == "fault":
            marks.append(Mark(entry.time, "fault"))
        elif entry.operated:
            marks.append(Mark(entry.time, "action"))
    return marks


def _scale(strip: Strip, most_ticks: int) -> list[float]:
    """Round values that enclose the pens and limits."""
    good = np.concatenate([strip.limits, *(p.values[np.isfinite(p.values)] for p in strip.pens)])
    point = strip.pens[0].point
    low, high = (float(good.min()), float(good.max())) if good.size else (point.low, point.high)
    room = max(_SMALLEST_SPAN * (point.high - point.low) - (high - low), 0.04 * (high - low)) / 2
    low, high = max(low - room, min(low, point.low)), min(high + room, max(high, point.high))
    power = 10.0 ** math.floor(math.log10((high - low) / most_ticks))
    for step in (power * factor for factor in (1, 2, 5, 10, 20, 50)):
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        if last - first <= most_ticks:
            break
    return [step * i for i in range(first, last + 1)]


def _thinned(xs: Numbers, ys: Numbers, columns: int) -> tuple[Numbers, Numbers]:
    """Keep each column's lowest and highest sample, so that no peak is lost."""
    size = len(xs) // columns
    if size < 2:
        return xs, ys
    whole = len(xs) // size * size
    blocks = ys[:whole].reshape(-1, size)
    starts = np.arange(0, whole, size)
    extremes = [starts + blocks.argmin(1), starts + blocks.argmax(1), [0, len(xs) - 1]]
    kept = np.unique(np.concatenate(extremes))
    return xs[kept], ys[kept]


@dataclass(frozen=True)
class Chart:
    """Strips, one above the other, over one time axis."""

    box: Box
    start: float
    end: float
    strips: Sequence[Strip]
    marks: Sequence[Mark] | None = None
    """None leaves out the rows of marks and the axis title, for a small trend."""
    calendar: float | None = None

    @property
    def plots(self) -> Box:
        """The area from the top of the first strip to the bottom of the last."""
        kinds = len(self._mark_rows())
        above, below = kinds * _MARK_ROW, _AXIS + (20 if self.marks is not None else 0)
        x, y, width, height = self.box
        return Box(x + LEFT, y + above, width - LEFT - RIGHT, height - above - below)

    def x_of(self, time: float | Numbers) -> Numbers:
        plots = self.plots
        return np.asarray(plots.x + plots.width * (time - self.start) / (self.end - self.start))

    def shapes(self) -> Iterator[Shape]:
        plots = self.plots
        seconds = (self.end - self.start) * (78 if self.calendar is None else 92) / plots.width
        step = next((s for s in _TIME_STEPS if s >= seconds), 86_400 * math.ceil(seconds / 86_400))
        zero = self.calendar or 0.0  # so that ticks fall on whole hours and midnights
        ticks = np.arange(
            math.ceil((zero + self.start) / step) * step - zero, self.end + 1e-9, step
        )
        xs = self.x_of(ticks).tolist()
        height = plots.height / max(len(self.strips), 1)
        for i, strip in enumerate(self.strips):
            plot = Box(plots.x, plots.y + i * height + _TITLE, plots.width, height - _TITLE)
            yield from self._strip(strip, plot, xs)
        for time, x in zip(ticks, xs, strict=True):
            words = clock(time, self.calendar)
            x = min(x, self.box.right - text_width(words, 12) / 2)
            yield Text(x, plots.bottom + 14, words, 12, palette.QUIET, "centre")
        if self.marks is not None:
            title = "Simulated time from the start (hours:minutes:seconds)"
            if self.calendar is not None:
                title = "Simulated date and time of day"
            yield Text(plots.centre[0], plots.bottom + 34, title, 12, palette.INK, "centre")
            yield from self._marks()

    def _mark_rows(self) -> list[str]:
        if self.marks is None:
            return []
        return ["fault"] * any(mark.kind == "fault" for mark in self.marks) + ["alarm", "action"]

    def _visible_marks(self) -> list[Mark]:
        return [mark for mark in self.marks or () if self.start <= mark.time <= self.end]

    def _marks(self) -> Iterator[Shape]:
        plots = self.plots
        for row, kind in enumerate(self._mark_rows()):
            y = self.box.y + (row + 0.5) * _MARK_ROW
            yield Line([(plots.x, y), (plots.right, y)], palette.EDGE)
            yield Text(plots.x - 8, y, f"{kind.title()}s", 12, palette.QUIET, "right")
            marks = [mark for mark in self._visible_marks() if mark.kind == kind]
            for mark in sorted(marks, key=lambda mark: -mark.priority):
                x = float(self.x_of(mark.time))
                if kind == "alarm":
                    yield from priority_mark(x, y, mark.priority)
                else:
                    fill = palette.VALUE if kind == "action" else palette.INK
                    yield Polygon([(x, y + 7), (x - 6, y - 6), (x + 6, y - 6)], fill, palette.WHITE)

    def _strip(self, strip: Strip, plot: Box, grid: list[float]) -> Iterator[Shape]:
        ticks = _scale(strip, max(2, min(6, int(plot.height / 24))))
        per_unit = plot.height / (ticks[-1] - ticks[0])
        yield Rect(plot, palette.WHITE)
        for x in grid:
            yield Line([(x, plot.y), (x, plot.bottom)], palette.GRID)
        for tick in ticks:
            y = plot.bottom - (tick - ticks[0]) * per_unit
            yield Line([(plot.x, y), (plot.right, y)], palette.GRID)
            yield Text(plot.x - 6, y, f"{round(tick, 9):zg}", 12, palette.QUIET, "right")
        for mark in self._visible_marks():
            if mark.kind == "action":
                x = float(self.x_of(mark.time))
                yield Line([(x, plot.y), (x, plot.bottom)], palette.BAND)
        for limit in strip.limits:
            y = plot.bottom - (limit - ticks[0]) * per_unit
            yield Line([(plot.x, y), (plot.right, y)], palette.LINE, 1, dashed=True)
        for pen in reversed(strip.pens):
            xs, values = _thinned(self.x_of(pen.times), pen.values, int(plot.width / 2))
            points = np.column_stack([xs, plot.bottom - (values - ticks[0]) * per_unit])
            for part in np.split(points, np.flatnonzero(np.isnan(values))):
                part = part[np.isfinite(part[:, 1])]
                if len(part) > 1:
                    yield Line(part.tolist(), pen.colour, 1.6)
        yield Rect(plot, None, palette.EDGE)
        yield from _legend(strip, plot)


def _legend(strip: Strip, plot: Box) -> Iterator[Shape]:
    x, y = plot.right, plot.y - 10
    for pen in reversed(strip.pens):
        if pen.label:
            yield Text(x, y, pen.label, 12, pen.colour, "right", True)
            x -= text_width(pen.label, 12, True) + 4
            yield Line([(x - 12, y), (x, y)], pen.colour, 3)
            x -= 22
    yield Text(plot.x, y, shortened(strip.title, x - plot.x, 12), 12)

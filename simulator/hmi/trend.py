"""Trend charts as shapes, for the station and for reports alike."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, takewhile
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from simulator.core.declarations import Priority
from simulator.core.points import Point
from simulator.hmi import palette
from simulator.hmi.fonts import shortened, text_width
from simulator.hmi.marks import priority_mark
from simulator.hmi.shapes import Box, Line, Polygon, Rect, Shape, Text, Trace
from simulator.journal import Entry
from simulator.times import clock

Numbers = NDArray[np.floating]

_TIME_STEPS = (1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 43_200, 86_400)
LEFT, RIGHT = 56.0, 26.0
"""The margins beside the plots."""
_TITLE, _AXIS, _MARK_ROW = 26.0, 24.0, 24.0
_LONGEST_TITLE = 48
"""Characters. Beyond that, the pens' labels and the unit must do."""
_PIECE = 64
"""Points in each piece of a curve. As it grows, only its last piece needs painting again."""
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
    scale: tuple[float, float] | None = None
    """None for one that follows the values."""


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
        title = f"{name} {common[:1].upper()}{common[1:]}".strip()
        each = " · ".join(point.description for point in points)
        title = title or each * (len(each) <= _LONGEST_TITLE)
    return Strip(", ".join(filter(None, (title, points[0].unit))), pens, limits)


class Mark(NamedTuple):
    time: float
    kind: Literal["action", "alarm", "fault"]
    priority: Priority = Priority.LOW
    text: str = ""


def journal_marks(journal: Sequence[Entry], priorities: dict[str, Priority]) -> list[Mark]:
    marks = []
    for entry in journal:
        if entry.raises_alarm:
            marks.append(Mark(entry.time, "alarm", priorities[entry.subject], entry.text))
        elif entry.kind == "fault":
            marks.append(Mark(entry.time, "fault", text=entry.text))
        elif entry.operated:
            marks.append(Mark(entry.time, "action", text=entry.text))
    return marks


def _scale(strip: Strip, most_ticks: int) -> list[float]:
    """Round values that enclose the pens and limits."""
    if strip.scale:
        return [float(tick) for tick in np.linspace(*strip.scale, 5 if most_ticks > 3 else 3)]
    pens, point = [pen.values for pen in strip.pens if len(pen.values)], strip.pens[0].point
    ends = [float(end.reduce(values)) for values in pens for end in (np.fmin, np.fmax)]
    good = [value for value in (*strip.limits, *ends) if not math.isnan(value)]
    low, high = (min(good), max(good)) if good else (point.low, point.high)
    room = max(_SMALLEST_SPAN * (point.high - point.low) - (high - low), 0.04 * (high - low)) / 2
    low, high = max(low - room, min(low, point.low)), min(high + room, max(high, point.high))
    power = 10.0 ** math.floor(math.log10((high - low) / most_ticks))
    for step in (power * factor for factor in (1, 2, 5, 10, 20, 50)):
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        if last - first <= most_ticks:
            break
    return [step * i for i in range(first, last + 1)]


def thinned(times: Numbers, values: Numbers, seconds: float) -> tuple[Numbers, Numbers]:
    """Keep the lowest and highest sample of each stretch of `seconds`, so that no peak is lost.

    The stretches count from zero, so that a trend does not shimmer as it scrolls.
    """
    if len(times) < 3 or 2 * (times[-1] - times[0]) > seconds * len(times):
        return times, values
    edges = seconds * np.arange(times[0] // seconds, times[-1] // seconds + 1)
    firsts = times.searchsorted(edges).clip(max=len(times) - 1)
    values, lasts = (
        np.ascontiguousarray(values),
        np.maximum(np.append(firsts[1:], len(times)) - 1, firsts),
    )
    lows, highs = np.minimum.reduceat(values, firsts), np.maximum.reduceat(values, firsts)
    kept, rising = np.empty((2, 2 * len(firsts))), values[firsts] <= values[lasts]
    kept[0, ::2], kept[0, 1::2] = times[firsts], times[lasts]
    kept[1, ::2], kept[1, 1::2] = np.where(rising, lows, highs), np.where(rising, highs, lows)
    return kept[0], kept[1]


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
    overlaid: int | None = None
    """To draw all the strips in one plot, each to its own scale: the one whose scale is shown."""
    rows: tuple[str, ...] = ("alarm", "action")
    """The kinds of mark that get a row even if there are none."""

    @cached_property
    def plots(self) -> Box:
        """The area from the top of the first strip to the bottom of the last."""
        kinds = len(self._mark_rows())
        above, below = kinds * _MARK_ROW, _AXIS + (20 if self.marks is not None else 0)
        x, y, width, height = self.box
        return Box(x + LEFT, y + above, width - LEFT - RIGHT, height - above - below)

    def x_of(self, time: float | Numbers) -> Numbers:
        plots = self.plots
        return np.asarray(plots.x + plots.width * (time - self.start) / (self.end - self.start))

    def box_of(self, mark: Mark) -> Box:
        y = self.box.y + self._mark_rows().index(mark.kind) * _MARK_ROW
        return Box(float(self.x_of(mark.time)) - 8, y, 16, _MARK_ROW)

    def scale_of(self, strip: int) -> tuple[float, float]:
        ticks = self._ticks[strip]
        return round(ticks[0], 9), round(ticks[-1], 9)

    def _plot(self, strip: int) -> Box:
        plots, stacked = self.plots, self.overlaid is None
        height = plots.height / (len(self.strips) if stacked else 1)
        return Box(
            plots.x, plots.y + stacked * strip * height + _TITLE, plots.width, height - _TITLE
        )

    @cached_property
    def _ticks(self) -> list[list[float]]:
        return [
            _scale(strip, max(2, min(6, int(self._plot(i).height / 24))))
            for i, strip in enumerate(self.strips)
        ]

    def shapes(self) -> Iterator[Shape]:
        plots = self.plots
        seconds = (self.end - self.start) * (78 if self.calendar is None else 92) / plots.width
        step = next((s for s in _TIME_STEPS if s >= seconds), 86_400 * math.ceil(seconds / 86_400))
        zero = self.calendar or 0.0  # so that ticks fall on whole hours and midnights
        ticks = np.arange(
            math.ceil((zero + self.start) / step) * step - zero, self.end + 1e-9, step
        )
        xs = self.x_of(ticks).tolist()
        everyone = range(len(self.strips))
        for i in everyone if self.overlaid is None else [self.overlaid]:
            yield from self._ground(i, xs)
            yield Rect(self._plot(i), None, palette.EDGE)
            for other in [i] if self.overlaid is None else everyone:
                yield from self._curves(other)
            yield from _legend(self.strips[i], self._plot(i))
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
        return ["fault"] * any(mark.kind == "fault" for mark in self.marks) + [*self.rows]

    @cached_property
    def shown_marks(self) -> list[Mark]:
        """Where alarms crowd, the most urgent stands for its neighbours."""
        shown: list[Mark] = []
        second = self.plots.width / (self.end - self.start)
        for mark in sorted(self.marks or (), key=lambda mark: mark.priority):
            room = (18 if mark.kind == "alarm" else 3) / second
            crowded = any(o.kind == mark.kind and abs(o.time - mark.time) < room for o in shown)
            if self.start <= mark.time <= self.end and not crowded:
                shown.append(mark)
        return shown

    def _marks(self) -> Iterator[Shape]:
        plots = self.plots
        for row, kind in enumerate(self._mark_rows()):
            y = self.box.y + (row + 0.5) * _MARK_ROW
            yield Line([(plots.x, y), (plots.right, y)], palette.EDGE)
            yield Text(plots.x - 8, y, f"{kind.title()}s", 12, palette.QUIET, "right")
            marks = [mark for mark in self.shown_marks if mark.kind == kind]
            for mark in marks:
                x = float(self.x_of(mark.time))
                if kind == "alarm":
                    yield from priority_mark(x, y, mark.priority)
                else:
                    fill = palette.VALUE if kind == "action" else palette.INK
                    yield Polygon([(x, y + 7), (x - 6, y - 6), (x + 6, y - 6)], fill, palette.WHITE)

    def _ground(self, i: int, grid: list[float]) -> Iterator[Shape]:
        strip, plot, ticks = self.strips[i], self._plot(i), self._ticks[i]
        per_unit = plot.height / (ticks[-1] - ticks[0])
        yield Rect(plot, palette.WHITE)
        for x in grid:
            yield Line([(x, plot.y), (x, plot.bottom)], palette.GRID)
        for tick in ticks:
            y = plot.bottom - (tick - ticks[0]) * per_unit
            yield Line([(plot.x, y), (plot.right, y)], palette.GRID)
            yield Text(plot.x - 6, y, f"{round(tick, 9):zg}", 12, palette.QUIET, "right")
        for mark in self.shown_marks:
            if mark.kind == "action":
                x = float(self.x_of(mark.time))
                yield Line([(x, plot.y), (x, plot.bottom)], palette.BAND)
        for limit in strip.limits:
            y = plot.bottom - (limit - ticks[0]) * per_unit
            yield Line([(plot.x, y), (plot.right, y)], palette.LINE, 1, dashed=True)

    def _curves(self, i: int) -> Iterator[Shape]:
        plot, (low, high) = self._plot(i), self.scale_of(i)
        for pen in reversed(self.strips[i].pens):
            times, values = thinned(pen.times, pen.values, 3 * (self.end - self.start) / plot.width)
            points = np.empty((len(times), 2))
            points[:, 0] = self.x_of(times)
            points[:, 1] = plot.bottom - plot.height / (high - low) * (values.clip(low, high) - low)
            for before, after in pairwise(
                [-1, *np.isnan(values).nonzero()[0].tolist(), len(points)]
            ):
                for first in range(before + 1, after - 1, _PIECE):
                    yield Trace.through(points[first : min(first + _PIECE + 1, after)], pen.colour)


def _legend(strip: Strip, plot: Box) -> Iterator[Shape]:
    x, y = plot.right, plot.y - 10
    for pen in reversed(strip.pens):
        if pen.label:
            yield Text(x, y, pen.label, 12, pen.colour, "right", True)
            x -= text_width(pen.label, 12, True) + 4
            yield Line([(x - 12, y), (x, y)], pen.colour, 3)
            x -= 22
    yield Text(plot.x, y, shortened(strip.title, x - plot.x, 12), 12)

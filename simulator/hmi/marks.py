"""Small drawings that mimics, faceplates and lists share."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from simulator.core.declarations import AlarmState, Priority
from simulator.hmi import palette
from simulator.hmi.shapes import XY, Box, Line, Polygon, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import LimitMark, LiveAlarm, PlantView

_OUTLINES = {
    Priority.HIGH: ((-8, -8), (8, -8), (8, 8), (-8, 8)),
    Priority.MEDIUM: ((0, -12), (11, 8), (-11, 8)),
    Priority.LOW: ((0, -11), (11, 0), (0, 11), (-11, 0)),
}


def priority_mark(x: float, y: float, priority: Priority, lit: bool = True) -> Iterator[Shape]:
    """Each priority has its own colour, shape and number."""
    outline = [(x + dx, y + dy) for dx, dy in _OUTLINES[priority]]
    yield Polygon(outline, palette.ALARM[priority] if lit else palette.PANEL, palette.INK)
    ink = palette.ON_ALARM[priority] if lit else palette.INK
    drop = 1.5 if priority is Priority.MEDIUM else 0
    yield Text(x, y + drop, str(int(priority)), 11, ink, "centre", True)


def alarm_mark(x: float, y: float, live: LiveAlarm | None, flash: bool) -> Iterator[Shape]:
    """Flashing until acknowledged, then steady. It has no colour once the alarm has gone."""
    if live:
        lit = live.state is AlarmState.ACKNOWLEDGED or (live.state.active and flash)
        yield from priority_mark(x, y, live.alarm.priority, lit)


def alarm_frame(box: Box, devices: tuple[str, ...], view: PlantView) -> Iterator[Shape]:
    if live := view.worst_alarm(devices):
        if live.state.active:
            yield Rect(box.inset(-1), None, palette.ALARM[live.alarm.priority], 3)
        yield from alarm_mark(box.right + 2, max(box.y, 12), live, view.flash)


def arrow_head(tip: XY, before: XY, colour: str, size: float = 11) -> Polygon:
    length = abs(tip[0] - before[0]) + abs(tip[1] - before[1])
    dx, dy = ((a - b) / length * size for a, b in zip(tip, before, strict=True))
    x, y = tip[0] - dx, tip[1] - dy
    return Polygon([tip, (x - dy / 2, y + dx / 2), (x + dy / 2, y - dx / 2)], colour)


def _along(box: Box, scale: tuple[float, float], value: float) -> float:
    return box.x + box.width * min(max((value - scale[0]) / (scale[1] - scale[0]), 0), 1)


@lru_cache(maxsize=1024)
def _track(
    box: Box,
    scale: tuple[float, float],
    normal: tuple[float, float] | None,
    limits: tuple[LimitMark, ...],
) -> tuple[Rect, ...]:
    """A scale with its normal band. It is grey beyond an alarm, and dark beyond a trip."""
    stretches = [(*normal, palette.BAND)] if normal else []
    for mark in sorted(limits, key=lambda mark: mark.priority is None):
        ends = (mark.level, scale[1]) if mark.rising else (scale[0], mark.level)
        stretches.append((*ends, palette.LINE if mark.priority is None else palette.EDGE))
    parts = [(_along(box, scale, a), _along(box, scale, b), colour) for a, b, colour in stretches]
    bands = (Rect(Box(a, box.y, b - a, box.height), colour) for a, b, colour in parts)
    return Rect(box, palette.WHITE), *bands


def analogue_bar(
    box: Box,
    view: PlantView,
    point: str,
    scale: tuple[float, float],
    normal: tuple[float, float] | None = None,
    set_point: str = "",
) -> Iterator[Shape]:
    """A pointer over a scale, with the normal band, the limits and the set point."""
    yield from _track(box, scale, normal, tuple(view.limits[point]))
    yield Rect(box, None, palette.QUIET)
    if set_point and not view.stale:
        x = round(_along(box, scale, view.values[set_point]))
        yield Line([(x, box.y), (x, box.bottom + 4)], palette.INK, 2)
    if not view.bad(point):
        x = round(_along(box, scale, view.values[point]))
        yield Polygon([(x, box.y + 5), (x - 5, box.y - 5), (x + 5, box.y - 5)], palette.VALUE)


def slim_bar(box: Box, view: PlantView, point: str) -> Iterator[Shape]:
    """Over the point's whole range, for where there is no room for a pointer."""
    scale = view.points[point].low, view.points[point].high
    yield from _track(box, scale, scale, tuple(view.limits[point]))
    if not view.bad(point):
        x = round(_along(box, scale, view.values[point]))
        yield Rect(Box(x - 2, box.y - 1, 4, box.height + 2), palette.VALUE)

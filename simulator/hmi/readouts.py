"""Display elements that show numbers and states."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.fonts import shortened, text_width
from simulator.hmi.live_trend import live_strip, window
from simulator.hmi.marks import alarm_frame, analogue_bar, slim_bar
from simulator.hmi.shapes import Box, Hotspot, Rect, Shape, Text
from simulator.hmi.trend import Chart

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

BYPASSES = ("BYPASS", "OVERRIDE")
"""The fields that say that a transmitter's trip is masked."""


@dataclass(frozen=True)
class Scale:
    """The stretch of a point's range that a bar shows."""

    low: float
    high: float
    normal: tuple[float, float] | None = None


def _figure(x: float, y: float, view: PlantView, point: str, size: float) -> Iterator[Shape]:
    digits = view.digits(point)
    yield Text(x, y, digits, size, palette.INK if view.bad(point) else palette.VALUE, bold=True)
    if unit := view.points[point].unit:
        after = x + text_width(digits, size, True) + 5
        yield Text(after, y + (size - 12) * 0.36, unit, 12, palette.QUIET)


@dataclass(frozen=True)
class Readout:
    """One point under its tag, with a bar if it has a scale, or a slim one if it has limits."""

    x: float
    y: float
    point: str
    caption: str = ""
    width: float = 112
    scale: Scale | None = None
    kind: Literal["readout"] = "readout"

    def points(self) -> tuple[str, ...]:
        return (self.point,)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        tag = view.points[self.point].device
        box = Box(self.x, self.y, self.width, 64 if self.scale else 42)
        yield Rect(box, palette.PANEL, palette.EDGE)
        heading = shortened(f"{tag} {self.caption}", self.width - 12, 12)
        yield Text(box.x + 7, box.y + 10, heading, 12, palette.QUIET)
        slim = (
            not self.scale and view.points[self.point].kind == "number" and view.limits[self.point]
        )
        yield from _figure(box.x + 7, box.y + (26 if slim else 29), view, self.point, 16)
        if slim:
            yield from slim_bar(Box(box.x + 7, box.y + 35.5, box.width - 14, 4), view, self.point)
        if any(view.values.get(f"{tag}.{field}") for field in BYPASSES):
            badge = Box(box.right - 36, box.y + 18, 32, 16)
            yield Rect(badge, palette.LINE)
            yield Text(*badge.centre, "BYP", 11, palette.WHITE, "centre", True)
        if scale := self.scale:
            bar = Box(box.x + 8, box.y + 48, box.width - 16, 8)
            yield from analogue_bar(bar, view, self.point, (scale.low, scale.high), scale.normal)
        yield from alarm_frame(box, (tag,), view)
        yield Hotspot(box, "device", tag)


@dataclass(frozen=True)
class Loop:
    """A controller: mode, PV, SP, OP and a bar. It is 80 high."""

    x: float
    y: float
    tag: str
    scale: Scale
    caption: str = ""
    width: float = 200
    kind: Literal["loop"] = "loop"

    def points(self) -> tuple[str, ...]:
        return tuple(f"{self.tag}.{field}" for field in ("PV", "SP", "OP", "MODE"))

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        pv, sp, op, mode = self.points()
        box = Box(self.x, self.y, self.width, 80)
        yield Rect(box, palette.PANEL, palette.EDGE)
        heading = shortened(f"{self.tag} {self.caption}", self.width - 70, 12)
        yield Text(box.x + 7, box.y + 13, heading, 12, palette.QUIET)
        badge = Box(box.right - 56, box.y + 5, 46, 17)
        manual = view.digits(mode) == "MAN"
        yield Rect(badge, palette.LINE if manual else palette.WHITE, palette.EDGE)
        ink = palette.WHITE if manual else palette.VALUE
        yield Text(*badge.centre, view.digits(mode), 12, ink, "centre", True)

        yield from _figure(box.x + 7, box.y + 40, view, pv, 19)
        for y, name, text in ((32, "SP", view.digits(sp)), (48, "OP", f"{view.digits(op)} %")):
            yield Text(box.right - 80, box.y + y, name, 12, palette.QUIET)
            yield Text(box.right - 10, box.y + y, text, 12, palette.VALUE, "right")
        bar = Box(box.x + 8, box.y + 63, box.width - 16, 8)
        ends = (self.scale.low, self.scale.high)
        yield from analogue_bar(bar, view, pv, ends, self.scale.normal, sp)
        yield from alarm_frame(box, (self.tag, view.points[pv].quality.rpartition(".")[0]), view)
        yield Hotspot(box, "device", self.tag)


@dataclass(frozen=True)
class Button:
    """Opens the faceplate of a push button, which has no value to show."""

    box: Box
    point: str
    text: str
    kind: Literal["button"] = "button"

    def points(self) -> tuple[str, ...]:
        return (self.point,)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        yield Rect(self.box, palette.WHITE, palette.QUIET)
        yield Text(*self.box.centre, self.text, 14, palette.INK, "centre")
        yield Hotspot(self.box, "device", view.points[self.point].device)


@dataclass(frozen=True)
class Trend:
    """A small trend. Each strip is a title and points of one unit."""

    box: Box
    strips: tuple[tuple[str, tuple[str, ...]], ...]
    seconds: float = 1800
    kind: Literal["trend"] = "trend"
    scale: tuple[float, float] | None = None
    """For every strip. By default each follows its values."""

    def points(self) -> tuple[str, ...]:
        return tuple(name for _, names in self.strips for name in names)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        start, end = window(view, self.seconds)
        strips = [live_strip(view, names, start, end, title) for title, names in self.strips]
        strips = [strip._replace(scale=self.scale) for strip in strips]
        yield Rect(self.box, palette.PANEL, palette.EDGE)
        yield from Chart(self.box.inset(2), start, end, strips, None, view.calendar).shapes()

"""Display elements for vessels, tanks, exchangers, pumps and flares."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.marks import alarm_mark
from simulator.hmi.shapes import XY, Box, Circle, Hotspot, Line, Polygon, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

_HEAD = 0.28
"""The depth of a dished end, as a share of the diameter."""


def _shell(box: Box) -> list[XY]:
    """A cylinder with dished ends, lying along the box's longer side."""
    (x, y), radius = box.centre, min(box.width, box.height) / 2
    straight = max(box.width, box.height) / 2 - 2 * _HEAD * radius
    angles = [math.pi * (i / 12 - 0.5) for i in range(13)]
    end = [(straight + 2 * _HEAD * radius * math.cos(a), radius * math.sin(a)) for a in angles]
    outline = end + [(-along, -across) for along, across in end]
    return [(x + u, y + v) if box.width > box.height else (x + v, y + u) for u, v in outline]


def _part(outline: list[XY], axis: int, edge: float, side: int) -> list[XY]:
    """What lies on one side of a level or upright line."""
    kept = []
    for a, b in zip(outline, [*outline[1:], *outline[:1]], strict=True):
        if inside := side * (a[axis] - edge) >= 0:
            kept.append(a)
        if inside != (side * (b[axis] - edge) >= 0):
            share = (edge - a[axis]) / (b[axis] - a[axis])
            kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
    return kept


@dataclass(frozen=True)
class VesselSymbol:
    """It shows the levels that its transmitters report. An upright one's span its bottom third."""

    box: Box
    name: str = ""
    level: str = ""
    """Empty for a vessel that is always full."""
    interface: str = ""
    holds: Literal["oil", "water"] = "oil"
    inside: Literal["nothing", "weir", "demister", "trays"] = "nothing"
    display: str = ""
    kind: Literal["vessel"] = "vessel"

    def points(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.level, self.interface)))

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box, shell = self.box, _shell(self.box)
        upright = box.height > box.width
        weir = box.x + 0.78 * box.width if self.inside == "weir" else box.right

        def liquid(point: str, outline: list[XY], colour: str) -> Iterator[Shape]:
            if point and view.bad(point):
                return
            depth = (
                box.height
                * (view.values[point] / 100 if point else 1)
                / (3 if upright and point else 1)
            )
            if depth > 0.5 and len(part := _part(outline, 1, box.bottom - round(depth), 1)) > 2:
                yield Polygon(part, colour)

        yield Polygon(shell, palette.GAS)
        yield from liquid(
            self.level, shell, palette.CRUDE if self.holds == "oil" else palette.WATER
        )
        if self.interface:
            yield from liquid(self.interface, _part(shell, 0, weir, -1), palette.WATER)
        if self.inside == "weir":
            yield Line([(weir, box.bottom - 0.4 * box.height), (weir, box.bottom)], palette.LINE, 3)
        rows = {"demister": (0.18, 0.22), "trays": (0.22, 0.33, 0.44)}.get(self.inside, ())
        for y in (box.y + share * box.height for share in rows):
            yield Line([(box.x, y), (box.right, y)], palette.QUIET, 1, dashed=True)
        yield Polygon(shell, None, palette.LINE, 2)
        if self.name:
            y = box.y + box.height * (0.56 if upright else 0.24)
            yield Text(box.centre[0], y, self.name, 13, palette.INK, "centre", True)
        if self.display:
            yield Hotspot(box, "display", self.display)


@dataclass(frozen=True)
class TankSymbol:
    """An open tank, whose height is the range of its level. Alarms and trips are marked on it."""

    box: Box
    level: str
    kind: Literal["tank"] = "tank"

    def points(self) -> tuple[str, ...]:
        return (self.level,)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box, point = self.box, view.points[self.level]
        per_unit = box.height / (point.high - point.low)
        yield from open_tank(
            box, view, self.level, lambda h: box.bottom - (h - point.low) * per_unit
        )


def open_tank(
    box: Box, view: PlantView, point: str, y_of: Callable[[float], float]
) -> Iterator[Shape]:
    yield Rect(box, palette.WHITE)
    if not view.bad(point):
        top = min(max(y_of(view.values[point]), box.y), box.bottom)
        yield Rect(Box(box.x, top, box.width, box.bottom - top), palette.WATER)
    for mark in view.limits[point]:
        y, reach = y_of(mark.level), 6 if mark.priority else box.width
        yield Line([(box.right - reach, y), (box.right, y)], palette.INK, 2)
    walls = [(box.x, box.y), (box.x, box.bottom), (box.right, box.bottom), (box.right, box.y)]
    yield Line(walls, palette.LINE, 1.5)
    yield Hotspot(box, "device", view.points[point].device)


@dataclass(frozen=True)
class ExchangerSymbol:
    """Centred on (x, y). The medium's coil runs from its bottom to its top."""

    x: float
    y: float
    radius: float = 24
    kind: Literal["exchanger"] = "exchanger"

    def points(self) -> tuple[str, ...]:
        return ()

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y, r = self.x, self.y, self.radius
        yield Circle(x, y, r, palette.PANEL, palette.LINE, 2)
        coil = ((0, 1), (0, 0.5), (-0.55, 0.22), (0.55, -0.22), (0, -0.5), (0, -1))
        yield Line([(x + r * u, y + r * v) for u, v in coil], palette.LINE, 1.5)


@dataclass(frozen=True)
class PumpSymbol:
    """A centrifugal pump of radius 16, centred on (x, y)."""

    x: float
    y: float
    tag: str
    leftwards: bool = False
    kind: Literal["pump"] = "pump"

    def points(self) -> tuple[str, ...]:
        return f"{self.tag}.RUNNING", f"{self.tag}.TRIPPED", f"{self.tag}.INTERLOCK"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y = self.x, self.y
        running, tripped, held = (view.values[name] for name in self.points())
        fill = palette.GROUND if view.stale else palette.WHITE if running else palette.STOPPED
        yield Circle(x, y, 16, fill, palette.LINE, 2)
        yield Line(
            [(x, y - 15), (x + (-15 if self.leftwards else 15), y), (x, y + 15)], palette.LINE, 1.5
        )
        state = "TRIPPED" if tripped else "HELD" if held else view.digits(f"{self.tag}.RUNNING")
        yield Text(x, y + 28, self.tag, 12, palette.QUIET, "centre")
        yield Text(x, y + 42, "----" if view.stale else state, 12, palette.VALUE, "centre", True)
        yield from alarm_mark(x + 26, y - 18, view.worst_alarm((self.tag,)), view.flash)
        yield Hotspot(Box(x - 36, y - 20, 72, 70), "device", self.tag)


@dataclass(frozen=True)
class CycloneSymbol:
    """A hydrocyclone lying in a level pipe. Its reject leaves upwards, 30 left of its centre."""

    x: float
    y: float
    kind: Literal["cyclone"] = "cyclone"

    def points(self) -> tuple[str, ...]:
        return ()

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        half = ((-40, 15), (-18, 15), (40, 4))
        outline = [(self.x + u, self.y + side * v) for side in (1, -1) for u, v in half[::side]]
        yield Polygon(outline, palette.WATER, palette.LINE, 2)


@dataclass(frozen=True)
class FlareSymbol:
    """A stack whose tip is at (x, y). The flame grows with `flow`."""

    x: float
    y: float
    height: float
    pilot: str
    flow: str
    kind: Literal["flare"] = "flare"

    def points(self) -> tuple[str, ...]:
        return self.pilot, self.flow

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y = self.x, self.y
        yield Rect(Box(x - 7, y, 14, self.height), palette.PANEL, palette.LINE, 2)
        yield Rect(Box(x - 11, y - 2, 22, 8), palette.LINE)
        if view.values[self.pilot] and not view.stale:
            size = 16 + 50 * math.sqrt(view.values[self.flow] / view.points[self.flow].high)
            flame = (
                (-0.1, 0),
                (-0.28, 0.3),
                (-0.16, 0.62),
                (0.08, 1),
                (0.1, 0.62),
                (0.27, 0.3),
                (0.1, 0),
            )
            yield Polygon(
                [(x + size * u, y - 4 - size * v) for u, v in flame], palette.WHITE, palette.LINE
            )

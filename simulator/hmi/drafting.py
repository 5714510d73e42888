"""Display elements that carry no value: pipes, signal lines, words and links."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.fonts import wrapped
from simulator.hmi.marks import arrow_head
from simulator.hmi.shapes import XY, Anchor, Box, Hotspot, Line, Polygon, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView


_PIPES = {
    "gas": (palette.LINE, 2.5),
    "liquid": (palette.OIL, 4.5),
    "water": (palette.WATER_LINE, 3.5),
    "utility": (palette.WATER_LINE, 1.5),
}


class _Fixed:
    def points(self) -> tuple[str, ...]:
        return ()


@dataclass(frozen=True)
class Pipe(_Fixed):
    """A square run of pipe. Liquid lines are drawn heavier than gas lines."""

    route: tuple[XY, ...]
    carries: Literal["gas", "liquid", "water", "utility"] = "gas"
    arrow: bool = True
    bridges: bool = False
    """Whether it leaves a gap in the pipes that it crosses."""
    kind: Literal["pipe"] = "pipe"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        colour, weight = _PIPES[self.carries]
        route = list(self.route)
        for (x1, y1), (x2, y2) in pairwise(route if self.bridges else []):
            dx, dy = 12 * ((x2 > x1) - (x2 < x1)), 12 * ((y2 > y1) - (y2 < y1))
            yield Line([(x1 + dx, y1 + dy), (x2 - dx, y2 - dy)], palette.GROUND, weight + 9)
        if self.arrow:
            head = arrow_head(route[-1], route[-2], colour, 8 + 1.4 * weight)
            (x1, y1), (x2, y2) = head.points[1:]
            route[-1] = ((x1 + x2) / 2, (y1 + y2) / 2)
            yield head
        yield Line(route, colour, weight)


@dataclass(frozen=True)
class Lead(_Fixed):
    """A thin line from a pipe to an instrument, or a dashed one for a control signal."""

    route: tuple[XY, ...]
    signal: bool = False
    kind: Literal["lead"] = "lead"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        yield Line(self.route, palette.QUIET, 1, self.signal)


@dataclass(frozen=True)
class Outline(_Fixed):
    """Scenery, such as a wall or a roof."""

    corners: tuple[XY, ...]
    fill: str = palette.PANEL
    kind: Literal["outline"] = "outline"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        (left, top), (right, bottom) = min(self.corners), max(self.corners)
        if set(self.corners) == {(x, y) for x in (left, right) for y in (top, bottom)}:
            yield Rect(Box(left, top, right - left, bottom - top), self.fill, palette.LINE)
        else:
            yield Polygon(self.corners, self.fill, palette.LINE)


def block(x: float, y: float, width: float, height: float, fill: str) -> Outline:
    return Outline(((x, y), (x + width, y), (x + width, y + height), (x, y + height)), fill)


@dataclass(frozen=True)
class Label(_Fixed):
    x: float
    y: float
    text: str
    size: float = 13
    anchor: Anchor = "left"
    bold: bool = False
    width: float = 1280
    """Longer text is wrapped."""
    kind: Literal["label"] = "label"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        colour = palette.INK if self.bold else palette.LINE
        for row, line in enumerate(wrapped(self.text, self.width, self.size, self.bold)):
            y = self.y + 1.4 * self.size * row
            yield Text(self.x, y, line, self.size, colour, self.anchor, self.bold)


@dataclass(frozen=True)
class Connector(_Fixed):
    """An off-page connector, pointing right. `y` is its centre line. With a display, a link."""

    x: float
    y: float
    text: str
    display: str = ""
    width: float = 112
    kind: Literal["connector"] = "connector"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box = Box(self.x, self.y - 12, self.width, 24)
        neck = box.right - 11
        outline = [(box.x, box.y), (neck, box.y), (box.right, self.y), (neck, box.bottom)]
        fill = palette.PANEL if self.display else palette.GROUND
        yield Polygon([*outline, (box.x, box.bottom)], fill, palette.LINE)
        yield Text(
            box.centre[0] - 4, self.y, self.text, 12, palette.INK, "centre", bool(self.display)
        )
        if self.display:
            yield Hotspot(box, "display", self.display)

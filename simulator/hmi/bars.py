"""Display elements whose size is their value: a row of bars, and an arrow for a flow."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.shapes import XY, Box, Hotspot, Line, Polygon, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView


@dataclass(frozen=True)
class Bars:
    box: Box
    title: str
    bars: tuple[str, ...]
    labels: tuple[str, ...]
    least: float
    """The scale reaches at least this far from zero."""
    kind: Literal["bars"] = "bars"

    def points(self) -> tuple[str, ...]:
        return self.bars

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box, values = self.box, [view.values[name] for name in self.bars]
        plot = Box(box.x + 46, box.y + 36, box.width - 60, box.height - 64)
        step = (
            self.least
            / 2
            * math.ceil((max(0, *values) - min(0, *values)) / (3 * self.least) + 1e-9)
        )
        low = math.floor(min(0, *values) / step)
        high = max(math.ceil(max(0, *values) / step), low + 2)

        def y_of(value: float) -> float:
            return plot.bottom - plot.height * (value / step - low) / (high - low)

        yield Rect(box, palette.PANEL, palette.EDGE)
        yield Text(
            box.x + 12, box.y + 17, f"{self.title}, {view.points[self.bars[0]].unit}", 13, bold=True
        )
        yield Rect(plot, palette.WHITE, palette.EDGE)
        for tick in (step * n for n in range(low, high + 1)):
            yield Line(
                [(plot.x, y_of(tick)), (plot.right, y_of(tick))],
                palette.GRID if tick else palette.LINE,
            )
            yield Text(plot.x - 6, y_of(tick), f"{tick:g}", 12, palette.QUIET, "right")
        width = plot.width / len(values)
        for i, (value, label) in enumerate(zip(values, self.labels, strict=True)):
            x, (top, bottom) = plot.x + i * width, sorted((y_of(value), y_of(0)))
            if not view.stale:
                yield Rect(Box(x + 1, top, width - 2, bottom - top), palette.PENS[4])
            if label:
                yield Text(x, plot.bottom + 15, label, 12, palette.QUIET, "centre")


@dataclass(frozen=True)
class FlowArrow:
    """Level or upright. It is as wide as its flow, with its name and value beside its middle."""

    start: XY
    end: XY
    point: str
    name: str
    kind: Literal["flow-arrow"] = "flow-arrow"

    def points(self) -> tuple[str, ...]:
        return (self.point,)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        point, value = view.points[self.point], 0 if view.stale else view.values[self.point]
        (x1, y1), (x2, y2) = (self.start, self.end)[:: -1 if value < 0 else 1]
        length, half = math.dist(self.start, self.end), 1 + 30 * min(abs(value) / point.high, 1)
        ux, uy = (x2 - x1) / length, (y2 - y1) / length
        side = ((0, half), (length - 16, half), (length - 16, half + 6))
        outline = [*side, (length, 0), *((along, -across) for along, across in reversed(side))]
        yield Polygon(
            [(x1 + a * ux - b * uy, y1 + a * uy + b * ux) for a, b in outline], palette.WATER_LINE
        )
        x, y = ((x1 + x2) / 2, y1 - half - 28) if uy == 0 else (x1, max(y1, y2) + 14)
        yield Text(x, y, self.name, 12, palette.INK, "centre")
        yield Text(
            x, y + 16, f"{view.digits(self.point)} {point.unit}", 14, palette.VALUE, "centre", True
        )
        yield Hotspot(Box(x - 36, y - 10, 72, 36), "device", point.device)

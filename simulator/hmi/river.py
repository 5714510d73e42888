"""Display elements for a river: its water in profile, and a gate in a dam."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.marks import alarm_frame, arrow_head
from simulator.hmi.shapes import Box, Hotspot, Line, Polygon, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

_TICKS = (0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0, 5.0)  # m
_DIVISIONS = 6
_ARROW_ROOM = 70


@dataclass(frozen=True)
class RiverProfile:
    """A reach that ends at a dam, from the side, with its flow at points along the way.

    Both are calculated by the control system. A wave is centimetres high in metres of water, so
    only the surface is to scale.
    """

    box: Box
    levels: tuple[str, ...]
    """Evenly spaced, from upstream to the dam."""
    flows: tuple[str, ...]
    """One between each two levels."""
    length: float
    """m."""
    regulated: float
    crest: float
    kind: Literal["river-profile"] = "river-profile"

    def points(self) -> tuple[str, ...]:
        return *self.levels, *self.flows

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box = self.box
        plot = Box(box.x + 60, box.y + 36, box.width - 84, box.height - 168)
        floor = box.bottom - 28
        levels = [] if view.stale else [view.values[name] for name in self.levels]
        ticks = self._ticks(levels)

        def y_of(level: float) -> float:
            share = (level - ticks[0]) / (ticks[-1] - ticks[0])
            return round(plot.bottom - plot.height * min(max(share, 0), 1), 1)

        yield Rect(box, palette.PANEL, palette.EDGE)
        title = "Calculated surface in m above sea level, magnified, and flow in"
        yield Text(box.x + 12, box.y + 17, f"{title} {view.points[self.flows[0]].unit}", 12)
        yield Rect(Box(plot.x, plot.y, plot.width, floor - plot.y), palette.WHITE)
        for tick in ticks:
            yield Line([(plot.x - 3, y_of(tick)), (plot.right, y_of(tick))], palette.GRID)
            yield Text(plot.x - 6, y_of(tick), f"{tick:.2f}", 12, palette.QUIET, "right")
        if levels:
            gap = plot.width / (len(levels) - 1)
            surface = [(plot.x + gap * i, y_of(level)) for i, level in enumerate(levels)]
            yield Polygon([*surface, (plot.right, floor), (plot.x, floor)], palette.WATER)
            yield Line(surface, palette.VALUE, 2.5)
            yield from self._arrows(view, plot)
        aim = y_of(self.regulated)
        yield Line([(plot.x, aim), (plot.right, aim)], palette.INK, 1, dashed=True)
        bed = [(plot.x, floor - 34), (plot.right, floor - 8), (plot.right, floor), (plot.x, floor)]
        yield Polygon(bed, palette.ROCK, palette.LINE)
        crest = y_of(self.crest)
        yield Rect(Box(plot.right, crest, 16, floor - crest), palette.STOPPED, palette.LINE)
        for km in range(math.floor(self.length / 1000) + 1):
            x = plot.right - plot.width * 1000 * km / self.length
            yield Text(x, floor + 14, f"{km} km" if km else "Dam", 12, palette.QUIET, "centre")
        yield Hotspot(plot, "device", view.points[self.levels[0]].device)

    def _ticks(self, levels: list[float]) -> list[float]:
        """The finest round steps that hold the surface, the crest, and one step of water."""
        low, high = min([self.regulated, *levels]), max([self.crest, *levels])
        for step in _TICKS:
            first = round((low - self.regulated) / step) - 1
            if self.regulated + (first + _DIVISIONS) * step >= high:
                break
        return [self.regulated + (first + n) * step for n in range(_DIVISIONS + 1)]

    def _arrows(self, view: PlantView, plot: Box) -> Iterator[Shape]:
        """Each as wide as its share of the largest, so that the front of a wave stands out."""
        count, y = int(plot.width // _ARROW_ROOM), plot.bottom + 46
        largest = max(1.0, *(abs(view.values[name]) for name in self.flows))
        for share in ((place + 0.5) / count for place in range(count)):
            name = self.flows[int(share * len(self.flows))]
            x, flow = round(plot.x + share * plot.width), view.values[name]
            way, half = math.copysign(1, flow), round(1 + 8 * abs(flow) / largest)
            yield Rect(Box(x - 16 - 6 * way, y - half, 32, 2 * half), palette.WATER_LINE)
            yield arrow_head(
                (x + way * (14 + 2 * half), y), (x, y), palette.WATER_LINE, 6 + 2.4 * half
            )
            yield Text(x, y - 27, view.digits(name), 14, palette.VALUE, "centre", True)


@dataclass(frozen=True)
class GateSymbol:
    """A lifting gate from downstream, with water under its leaf and a pointer at its command."""

    box: Box
    tag: str
    capacity: str
    """Its flow when fully open, as it is to be written."""
    kind: Literal["gate"] = "gate"

    def points(self) -> tuple[str, ...]:
        return tuple(f"{self.tag}.{field}" for field in ("POSITION", "OP", "FLOW"))

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box, (position, command, flow) = self.box, self.points()
        middle, opening = box.centre[0], view.values[position]
        bay = Box(box.x + 12, box.y + 26, box.width - 24, box.height - 86)
        travel, shut = bay.height / 2, opening < 0.05

        yield Rect(box, palette.PANEL, palette.EDGE)
        yield Text(middle, box.y + 13, self.tag, 12, palette.QUIET, "centre")
        yield Rect(bay, palette.GROUND)
        if not view.stale:
            lift = 0 if shut else max(round(travel * opening / 100), 2)
            leaf = Box(bay.x, bay.bottom - lift - travel, bay.width, travel)
            yield Rect(Box(bay.x, leaf.bottom, bay.width, lift), palette.WATER_LINE)
            for x in (bay.x + 9, bay.right - 9):
                yield Line([(x, bay.y), (x, leaf.y)], palette.LINE)
            yield Rect(leaf, palette.STOPPED if shut else palette.WHITE, palette.LINE, 1.5)
            y = round(bay.bottom - travel * view.values[command] / 100)
            yield arrow_head((bay.x - 1, y), (box.x, y), palette.INK, 9)
        yield Rect(bay, None, palette.LINE, 2)

        state = "----" if view.stale else "SHUT" if shut else f"{view.digits(position)} %"
        yield Text(middle, bay.bottom + 15, state, 13, palette.VALUE, "centre", True)
        passing = f"{view.digits(flow)} {view.points[flow].unit}"
        yield Text(middle, bay.bottom + 32, passing, 12, palette.VALUE, "centre")
        yield Text(middle, bay.bottom + 48, f"of {self.capacity}", 12, palette.QUIET, "centre")
        yield from alarm_frame(box, (self.tag,), view)
        yield Hotspot(box, "device", self.tag)

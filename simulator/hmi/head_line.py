"""Display elements for a waterway in profile: its head line, and water that stands to a level."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

import numpy as np

from simulator.hmi import palette
from simulator.hmi.process_symbols import open_tank
from simulator.hmi.shapes import XY, Box, Circle, Line, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView


@dataclass(frozen=True)
class Elevations:
    """A scale of heights, which may squeeze the stretches where little happens."""

    heights: tuple[float, ...]
    """Rising."""
    places: tuple[float, ...]
    """Where each is on the page."""

    def y(self, height: float) -> float:
        return round(float(np.interp(height, self.heights, self.places)), 1)


@dataclass(frozen=True)
class Tapping:
    """A head along the way: a point's value above a datum, or the datum alone."""

    x: float
    point: str = ""
    datum: float = 0.0


@dataclass(frozen=True)
class HeadLine:
    """How high the water would stand along a conduit. It passes over bad signals."""

    scale: Elevations
    tappings: tuple[Tapping, ...]
    axis: float
    ticks: tuple[float, ...]
    kind: Literal["head-line"] = "head-line"

    def points(self) -> tuple[str, ...]:
        return tuple(tapping.point for tapping in self.tappings if tapping.point)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, places = self.axis, [self.scale.y(tick) for tick in self.ticks]
        yield Line([(x, places[0]), (x, places[-1])], palette.QUIET)
        for tick, y in zip(self.ticks, places, strict=True):
            yield Line([(x - 4, y), (x, y)], palette.QUIET)
            yield Text(x - 7, y, f"{tick:g}", 12, palette.QUIET, "right")
        route: list[XY] = [
            (each.x, self.scale.y(each.datum + view.values.get(each.point, 0)))
            for each in self.tappings
            if not (each.point and view.bad(each.point))
        ]
        if len(route) > 1 and not view.stale:
            # In stretches, so that only those near a change are painted again.
            still = [(x, route[0][1]) for x, _ in route]
            yield from (Line(ends, palette.DISABLED, 1, dashed=True) for ends in pairwise(still))
            yield from (Line(ends, palette.VALUE, 2.5) for ends in pairwise(route))
            yield from (Circle(*place, 3.5, palette.VALUE) for place in route)


@dataclass(frozen=True)
class WaterColumn:
    """A shaft or a basin, filled to a point's level above a datum."""

    box: Box
    scale: Elevations
    point: str
    datum: float = 0.0
    kind: Literal["water-column"] = "water-column"

    def points(self) -> tuple[str, ...]:
        return (self.point,)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        return open_tank(self.box, view, self.point, lambda h: self.scale.y(self.datum + h))

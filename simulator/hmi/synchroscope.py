"""A synchroscope. Its needle turns clockwise when the machine is fast."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.shapes import XY, Box, Circle, Hotspot, Line, Polygon, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

TOO_FAST = 1.0
"""Hertz of slip, past which a needle drawn now and then could seem to turn the wrong way."""


@dataclass(frozen=True)
class Synchroscope:
    x: float
    y: float
    radius: float
    tag: str
    window: float
    """Degrees to each side of the top within which the breaker may close."""
    kind: Literal["synchroscope"] = "synchroscope"

    def points(self) -> tuple[str, ...]:
        return tuple(f"{self.tag}.{field}" for field in ("ANGLE", "SLIP", "WORKING"))

    def _at(self, degrees: float, share: float) -> XY:
        angle, reach = math.radians(degrees), share * self.radius
        return self.x + reach * math.sin(angle), self.y - reach * math.cos(angle)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y, r = self.x, self.y, self.radius
        angle, slip, working = (view.values[name] for name in self.points())
        yield Circle(x, y, r, palette.WHITE, palette.LINE, 2)
        rim = (self._at(self.window * side, 0.98) for side in (-1, -0.5, 0, 0.5, 1))
        yield Polygon([(x, y), *rim], palette.BAND)
        for mark in range(0, 360, 30):
            inner, weight = (0.88, 1) if mark else (0.76, 3)
            yield Line([self._at(mark, inner), self._at(mark, 1)], palette.LINE, weight)
        yield Text(*self._at(-50, 0.62), "SLOW", 12, palette.QUIET, "centre")
        yield Text(*self._at(50, 0.62), "FAST", 12, palette.QUIET, "centre")
        if working and abs(slip) < TOO_FAST and not view.stale:
            needle = (
                self._at(angle, 0.9),
                self._at(angle + 160, 0.16),
                self._at(angle - 160, 0.16),
            )
            yield Polygon(needle, palette.VALUE)
        else:
            state = ("TOO FAST" if slip > 0 else "TOO SLOW") if working else "NOT IN USE"
            words = "----" if view.stale else state
            yield Text(x, y + 0.4 * r, words, 13, palette.VALUE, "centre", True)
        yield Circle(x, y, 5, palette.LINE)
        yield Hotspot(Box(x - r, y - r, 2 * r, 2 * r), "device", self.tag)

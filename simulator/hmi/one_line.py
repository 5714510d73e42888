"""Display elements for a one-line diagram. What is live is dark, and what is dead is pale."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.marks import alarm_mark, arrow_head
from simulator.hmi.shapes import XY, Box, Circle, Hotspot, Line, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

DEAD = 0.2  # pu


def _live(view: PlantView, points: tuple[str, ...]) -> bool:
    """Whether every one is true, or a voltage. A bad signal is not taken for a dead bus."""
    return not view.stale and all(view.bad(n) or view.values[n] > DEAD for n in points)


@dataclass(frozen=True)
class Conductor:
    route: tuple[XY, ...]
    live: tuple[str, ...]
    kind: Literal["conductor"] = "conductor"

    def points(self) -> tuple[str, ...]:
        return self.live

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        live = _live(view, self.live)
        yield Line(self.route, palette.LINE if live else palette.DISABLED, 2, dashed=not live)


@dataclass(frozen=True)
class Busbar:
    """Upright, with its name and voltage above it."""

    x: float
    top: float
    bottom: float
    voltage: str
    kilovolts: float
    kind: Literal["busbar"] = "busbar"

    def points(self) -> tuple[str, ...]:
        return (self.voltage,)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, top, tag = self.x, self.top, view.points[self.voltage].device
        live, known = _live(view, self.points()), not view.bad(self.voltage)
        yield Rect(Box(x - 3, top, 6, self.bottom - top), palette.INK if live else palette.DISABLED)
        yield Text(x, top - 44, tag, 12, palette.QUIET, "centre")
        value = f"{view.digits(self.voltage)} pu" if live or not known else "DEAD"
        yield Text(x, top - 27, value, 15, palette.VALUE, "centre", True)
        if known:
            kilovolts = (
                f"{self.kilovolts * view.values[self.voltage]:.{int(self.kilovolts < 200)}f} kV"
            )
            yield Text(x, top - 10, kilovolts, 12, palette.VALUE, "centre")
        yield from alarm_mark(x + 36, top - 46, view.worst_alarm((tag,)), view.flash)
        yield Hotspot(Box(x - 34, top - 54, 68, 54), "device", tag)


@dataclass(frozen=True)
class BreakerSymbol:
    """Solid when closed. When open it is hollow, and says so."""

    x: float
    y: float
    tag: str
    kind: Literal["breaker"] = "breaker"

    def points(self) -> tuple[str, ...]:
        return (f"{self.tag}.CLOSED",)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y, closed = self.x, self.y, _live(view, self.points())
        yield Rect(
            Box(x - 8, y - 8, 16, 16), palette.INK if closed else palette.WHITE, palette.INK, 2
        )
        if not closed:
            yield Text(
                x, y + 18, "----" if view.stale else "OPEN", 12, palette.VALUE, "centre", True
            )
        yield from alarm_mark(x, y - 22, view.worst_alarm((self.tag,)), view.flash)
        yield Hotspot(Box(x - 16, y - 16, 32, 42), "device", self.tag)


@dataclass(frozen=True)
class Apparatus:
    """A symbol on a level conductor, with its tag and its readings under it."""

    x: float
    y: float
    tag: str
    symbol: Literal["generator", "transformer", "capacitor", "load"]
    readings: tuple[tuple[str, str], ...]
    """Each is a word to put first, and a field."""
    kind: Literal["apparatus"] = "apparatus"

    def points(self) -> tuple[str, ...]:
        return tuple(f"{self.tag}.{field}" for _, field in self.readings)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y = self.x, self.y
        if self.symbol == "generator":
            yield Circle(x, y, 20, palette.WHITE, palette.LINE, 2)
            wave = [(x + i, y - 6 * math.sin(math.pi * i / 12)) for i in range(-12, 13, 2)]
            yield Line(wave, palette.LINE, 2)
        elif self.symbol == "transformer":
            for fill in (palette.GROUND, None):
                for centre in (x - 8, x + 8):
                    yield Circle(centre, y, 14, fill, palette.LINE, 2)
        elif self.symbol == "capacitor":
            yield Rect(Box(x - 4, y - 4, 8, 8), palette.GROUND)
            yield Line([(x + 4, y), (x + 20, y)], palette.LINE, 2)
            for offset, half in ((-4, 13), (4, 13), (20, 9), (25, 6), (30, 2)):
                yield Line([(x + offset, y - half), (x + offset, y + half)], palette.LINE, 2)
        else:
            yield arrow_head((x + 20, y), (x, y), palette.LINE, 24)
        yield Text(x, y + 32, self.tag, 12, palette.INK, "centre", True)
        for row, ((word, _), name) in enumerate(zip(self.readings, self.points(), strict=True)):
            text = f"{word} {view.digits(name)} {view.points[name].unit}".strip()
            yield Text(x, y + 47 + 15 * row, text, 12, palette.VALUE, "centre")
        yield Hotspot(Box(x - 30, y - 22, 60, 62 + 15 * len(self.readings)), "device", self.tag)


@dataclass(frozen=True)
class LineFlow:
    """A line's tag, power and loading, centred above its conductor at `y`."""

    x: float
    y: float
    tag: str
    kind: Literal["line-flow"] = "line-flow"

    def points(self) -> tuple[str, ...]:
        return tuple(f"{self.tag}.{field}" for field in ("P", "Q", "LOADING"))

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y, (p, q, loading) = self.x, self.y, self.points()
        yield Text(x, y - 42, self.tag, 12, palette.INK, "centre", True)
        yield Text(x, y - 27, f"{view.digits(p)} MW", 12, palette.VALUE, "centre")
        yield Text(x, y - 12, f"{view.digits(q)} Mvar", 12, palette.VALUE, "centre")
        yield Text(x, y + 15, f"{view.digits(loading)} %", 12, palette.VALUE, "centre", True)
        if abs(view.values[p]) > 1 and not view.stale:
            ahead = math.copysign(6, view.values[p])
            yield arrow_head((x + ahead, y), (x, y), palette.LINE, 12)
        yield Hotspot(Box(x - 32, y - 50, 64, 74), "device", self.tag)

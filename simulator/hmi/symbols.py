"""Display elements for equipment. Open or running is white; shut or stopped is grey."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.marks import alarm_mark, arrow_head
from simulator.hmi.shapes import Box, Circle, Hotspot, Line, Polygon, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView


@dataclass(frozen=True)
class ValveSymbol:
    """A valve in a level pipe, centred on (x, y). Its actuator's top is 26 above that.

    A control valve has a bar for its position.
    """

    x: float
    y: float
    tag: str
    shut_below: float = 0.5
    """The position, in percent, below which it passes nothing."""
    on_off: bool = False
    stacked: bool = False
    """Whether its state is written under its tag, and not beside it."""
    kind: Literal["valve"] = "valve"

    def points(self) -> tuple[str, ...]:
        return f"{self.tag}.POSITION", f"{self.tag}.INTERLOCK"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y = self.x, self.y
        position, held = (view.values[name] for name in self.points())
        shut = position < self.shut_below
        fill = palette.GROUND if view.stale else palette.STOPPED if shut else palette.WHITE
        yield Line([(x, y), (x, y - 16)], palette.LINE, 1.5)
        angles = (math.pi * i / 12 for i in range(13))
        dome = [(x + 12 * math.cos(angle), y - 16 - 10 * math.sin(angle)) for angle in angles]
        piston = [(x - 8, y - 16), (x + 8, y - 16), (x + 8, y - 26), (x - 8, y - 26)]
        yield Polygon(piston if self.on_off else dome, palette.PANEL, palette.LINE, 1.5)
        if not (self.on_off or view.stale):
            travel = Box(x - 23, y - 27, 6, 15)
            lift = round(travel.height * position / 100)
            yield Rect(travel, palette.WHITE)
            yield Rect(Box(travel.x, travel.bottom - lift, travel.width, lift), palette.VALUE)
            yield Rect(travel, None, palette.QUIET)
        for side in (-16, 16):
            yield Polygon([(x, y), (x + side, y - 10), (x + side, y + 10)], fill, palette.LINE, 1.5)
        state = (
            "SHUT" if shut else "OPEN" if self.on_off and position > 99.5 else f"{position:.0f} %"
        )
        if held:
            state = f"HELD {state}" if self.stacked else "HELD"
        state = "----" if view.stale else state
        if self.stacked:
            yield Text(x, y + 22, self.tag, 12, palette.QUIET, "centre")
            yield Text(x, y + 36, state, 12, palette.VALUE, "centre", True)
        else:
            yield Text(x + 1, y + 22, self.tag, 12, palette.QUIET, "right")
            yield Text(x + 6, y + 22, state, 12, palette.VALUE, "left", True)
        yield from alarm_mark(x + 26, y - 20, view.worst_alarm((self.tag,)), view.flash)
        yield Hotspot(Box(x - 40, y - 28, 80, 72 if self.stacked else 58), "device", self.tag)


@dataclass(frozen=True)
class CompressorSymbol:
    """A motor-driven compressor of radius 28, centred on (x, y)."""

    x: float
    y: float
    tag: str
    kind: Literal["compressor"] = "compressor"

    def points(self) -> tuple[str, ...]:
        return f"{self.tag}.RUNNING", f"{self.tag}.TRIPPED", f"{self.tag}.INTERLOCK"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y = self.x, self.y
        running, tripped, held = (view.values[name] for name in self.points())
        fill = palette.GROUND if view.stale else palette.WHITE if running else palette.STOPPED
        yield Line([(x, y - 28), (x, y - 40)], palette.LINE, 2.5)
        yield Circle(x, y - 52, 12, fill, palette.LINE, 1.5)
        yield Text(x, y - 52, "M", 12, palette.INK, "centre", True)
        yield Circle(x, y, 28, fill, palette.LINE, 2)
        for side in (-1, 1):
            yield Line([(x - 14, y + side * 24), (x + 26, y + side * 9)], palette.LINE, 1.5)
        state = "TRIPPED" if tripped or held else view.digits(f"{self.tag}.RUNNING")
        yield Text(x, y + 41, self.tag, 12, palette.QUIET, "centre")
        yield Text(x, y + 57, "----" if view.stale else state, 12, palette.VALUE, "centre", True)
        yield from alarm_mark(x + 32, y - 36, view.worst_alarm((self.tag,)), view.flash)
        yield Hotspot(Box(x - 34, y - 66, 68, 132), "device", self.tag)


@dataclass(frozen=True)
class Wellbore:
    """A gas-lifted well in section, not to scale. `box` is its casing.

    Gas enters the annulus from the side, and the tubing leaves at the middle of the top.
    """

    box: Box
    flows: tuple[str, ...]
    """Bubbles rise in the tubing while all of these read above 2 % of their range."""
    kind: Literal["wellbore"] = "wellbore"

    def points(self) -> tuple[str, ...]:
        return self.flows

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        x, y, width, height = self.box
        centre, bottom, bore = x + width / 2, y + height, 0.36 * width
        packer, valve, rock = y + 0.76 * height, y + 0.66 * height, y + 0.84 * height
        tubing = Box(centre - bore / 2, y - 4, bore, 0.80 * height + 4)

        yield Rect(Box(x - 0.36 * width, rock, 1.72 * width, bottom - rock + 2), palette.ROCK)
        yield Rect(self.box, palette.GAS)
        yield Rect(Box(x, packer, width, bottom - packer), palette.OIL)
        yield Rect(Box(x, packer - 0.035 * height, width, 0.035 * height), palette.INK)
        yield Rect(self.box, None, palette.LINE, 2)
        yield Rect(Box(x - 4, y - 3, width + 8, 6), palette.LINE)
        yield Rect(tubing, palette.OIL, palette.LINE, 1.5)
        lifting = all(view.values[name] > 0.02 * view.points[name].high for name in self.flows)
        bubbles = max(4, int(height / 22)) if lifting and not view.stale else 0
        for i in range(bubbles):
            share = i / bubbles
            radius = bore * (0.07 + 0.07 * share)
            sway = bore * 0.17 * (-1) ** (i + 1)
            yield Circle(centre + sway, valve - share * (valve - y), radius, palette.GAS)

        size = max(0.13 * width, 6)
        yield arrow_head((tubing.x + 1, valve), (x, valve), palette.LINE, 1.5 * size)
        middle = (rock + bottom) / 2 + 1
        for side in (-1, 1):
            wall = centre + side * (width / 2 + 2)
            yield arrow_head((wall, middle), (wall + side, middle), palette.OIL, 1.3 * size)
        if height > 300:
            lane = (x + tubing.x) / 2
            for share in (0.2, 0.45):
                tip = (lane, y + share * height)
                yield Line([(lane, tip[1] - 40), (lane, tip[1] - 6)], palette.QUIET, 1.5)
                yield arrow_head(tip, (lane, y), palette.QUIET, 10)

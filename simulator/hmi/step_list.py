"""The steps of one of a sequencer's programs, with the one in progress marked."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.marks import alarm_frame
from simulator.hmi.shapes import Box, Hotspot, Rect, Shape, Text

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

ROW = 23


@dataclass(frozen=True)
class StepList:
    box: Box
    tag: str
    title: str
    steps: tuple[str, ...]
    kind: Literal["steps"] = "steps"

    def points(self) -> tuple[str, ...]:
        return f"{self.tag}.STEP", f"{self.tag}.ELAPSED"

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box, (now, elapsed) = self.box, (view.digits(name) for name in self.points())
        reached = self.steps.index(now) if now in self.steps else -1
        yield Rect(box, palette.PANEL, palette.EDGE)
        yield Text(box.x + 10, box.y + 17, self.title, 13, bold=True)
        for place, step in enumerate(self.steps):
            row = Box(box.x + 4, box.y + 32 + ROW * place, box.width - 8, ROW - 1)
            ink = palette.WHITE if place == reached else palette.INK
            if place == reached:
                yield Rect(row, palette.SELECTED)
            yield Text(row.x + 6, row.centre[1], f"{place + 1}  {step}", 13, ink)
            if place <= reached:
                state, ink = ("done", palette.QUIET) if place < reached else (f"{elapsed} s", ink)
                yield Text(row.right - 6, row.centre[1], state, 12, ink, "right")
        if reached >= 0:
            yield from alarm_frame(box, (self.tag,), view)
        yield Hotspot(box, "device", self.tag)

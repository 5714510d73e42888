"""The task, and the briefing's procedure as a list that the trainee can tick off."""

from functools import partial

from scenarios.prose import blocks
from simulator.hmi import palette
from simulator.hmi.fonts import wrapped
from simulator.hmi.shapes import Box, Line
from station.run import Run
from station.ui import Region, Ui

_PITCH, _INDENT = 19, 24


class TaskList:
    def __init__(self, run: Run) -> None:
        self._summary = run.opened.exercise.summary
        briefing = blocks(run.opened.briefing)
        self._tickable = any(block.kind == "item" for block in briefing)
        self._steps = [
            " ".join([block.marker.strip("•"), block.text]).strip()
            for block in briefing
            if block.kind == ("item" if self._tickable else "paragraph")
        ]
        self.ticked: set[int] = set()

    def draw(self, ui: Ui, box: Box) -> None:
        lines = [(-1, False, line) for line in wrapped(self._summary, box.width - 4, 14, True)]
        for step, text in enumerate(self._steps):
            parts = wrapped(text, box.width - _INDENT - 4, 13)
            lines += [(-1, False, ""), *((step, i == 0, line) for i, line in enumerate(parts))]
        # A blank line is only a small gap, so count the room by what is shown at the very end.
        heights = [_PITCH if line else 6 for _, _, line in lines]
        visible = sum(sum(heights[i:]) <= box.height for i in range(len(lines)))
        first = ui.scroll(box._replace(width=box.width + 13), "task", len(lines), visible).start
        y = box.y
        for (step, opening, line), height in zip(lines[first:], heights[first:], strict=True):
            if y + height > box.bottom:
                break
            if step < 0:
                ui.text(box.x, y + _PITCH / 2, line, bold=True)
            elif not self._tickable:
                ui.text(box.x, y + _PITCH / 2, line, 13)
            else:
                self._step(ui, Box(box.x, y, box.width, height), step, opening, line)
            y += height

    def _step(self, ui: Ui, box: Box, step: int, opening: bool, line: str) -> None:
        done, (x, y) = step in self.ticked, (box.x, box.centre[1])
        ui.text(x + _INDENT, y, line, 13, palette.QUIET if done else palette.INK)
        tick = partial(self.ticked.symmetric_difference_update, {step})
        ui.regions.append(Region(box, f"step {step + 1}", tick))
        if opening:
            ui.panel(Box(x, y - 7, 15, 15), palette.WHITE, palette.QUIET)
        if opening and done:
            ui.shapes.append(Line([(x + 3, y), (x + 7, y + 4), (x + 13, y - 5)], palette.VALUE, 2))

"""Choose the moment to go back to."""

from functools import partial

from scenarios import messages as m
from simulator.hmi import palette
from simulator.hmi.shapes import Box, Circle
from simulator.times import span
from station.run import Run
from station.ui import Region, Ui

_MOST_MOMENTS = 6


class RewindDialog:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._target: float | None = None
        self._was_running = False
        scan = run.view.plant.scan
        steps = (10, 60) if scan < 1 else (60, 300) if scan < 60 else (3600, 21_600)
        self._steps = {span(seconds): seconds for seconds in steps}

    def open(self) -> None:
        self._was_running = not self._run.frozen
        self._run.send(m.Pace(frozen=True))
        self._aim(self._run.view.time - min(self._steps.values()))

    def close(self) -> bool:
        """Go on as before. Return whether it was open."""
        was_open, self._target = self._target is not None, None
        if was_open and self._was_running:
            self._run.send(m.Pace(frozen=False))
        return was_open

    def draw(self, ui: Ui, over: Box) -> None:
        if self._target is None:
            return
        view, target = self._run.view, self._target
        moments = [e for e in self._run.journal if e.operated or e.kind in ("trip", "fault")]
        moments = list({entry.time: entry for entry in reversed(moments)}.values())[:_MOST_MOMENTS]
        box = ui.dialog(
            over, 640, 250 + (30 * len(moments) + 28) * bool(moments), "Rewind and try again"
        )
        x, width = box.x + 24, box.width - 48
        words = (
            "All that came after is undone, and the plant waits frozen. The report counts rewinds."
        )
        ui.text(x, box.y + 62, words, 14, palette.QUIET)

        track = Box(x, box.y + 96, width, 6)

        def slide(*_: float) -> None:
            self._aim(view.time * (ui.mouse[0] - track.x) / track.width)

        reach = track.width * target / (view.time or 1)
        ui.panel(track, palette.WHITE, palette.QUIET)
        ui.panel(track._replace(width=reach), palette.SELECTED, None)
        ui.shapes.append(Circle(x + reach, track.centre[1], 9, palette.SELECTED))
        ui.regions.append(Region(track.inset(-12), "rewind slider", slide, slide))
        ui.text(x, track.y + 26, view.clock(0), 13, palette.QUIET)
        ui.text(track.right, track.y + 26, view.clock(view.time), 13, palette.QUIET, "right")
        backs = self._steps | {"To the start": view.time}
        ui.options(
            x, box.y + 142, "Back", backs, "", lambda name: self._aim(view.time - backs[name])
        )

        if moments:
            ui.heading(x, box.y + 194, "Or to just before")
        for i, entry in enumerate(moments):
            row, key = Box(x, box.y + 208 + 30 * i, width, 27), f"before {i}"
            earlier = 0 if entry.operated else view.plant.scan
            ui.button(row, "", partial(self._aim, entry.time - earlier), key)
            ui.text(
                x + 10,
                row.centre[1],
                f"{view.clock(entry.time)}   {entry.text}",
                13,
                width=width - 20,
            )
        y = box.bottom - 58
        ui.button(Box(x, y, 110, 36), "Cancel", self.close)
        go = Box(box.right - 244, y, 220, 36)
        ui.button(
            go, f"Rewind to {view.clock(target)}", partial(self._go, target), "Rewind now", True
        )

    def _aim(self, time: float) -> None:
        self._target = self._run.view.nearest_scan(time)

    def _go(self, target: float) -> None:
        self._run.send(m.Rewind(time=target))
        self._target = None

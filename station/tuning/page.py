"""The tuning lab's page: four tabs of controls, beside the loop's trend."""

import math
from collections.abc import Callable
from functools import partial

from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.shapes import Box
from simulator.hmi.trend import LEFT, RIGHT, Pen
from simulator.tuning.process import Response
from station.jumps import Jumps
from station.pages.trend_controls import window_tools
from station.run import Run
from station.tuning.experiments import LEAD
from station.tuning.form import Form
from station.tuning.loop import Loop
from station.tuning.models import Models
from station.tuning.plots import model_pen, plots, reading_row
from station.tuning.read_tab import read_tab
from station.tuning.readings import readings
from station.tuning.step_tab import step_tab
from station.tuning.try_tab import try_tab
from station.tuning.tune_tab import GOOD_GAIN, TuneTab
from station.ui import Ui

TITLE = "Tuning lab"
_COLUMN, _HEAD = 440, 60


class TuningLab:
    """Each loop keeps its own bench, so a student can go from one to another and back."""

    def __init__(self, run: Run, jumps: Jumps) -> None:
        self._run, self._jumps = run, jumps
        self._benches: dict[str, Bench] = {}
        self.bench: Bench | None = None

    def choose(self, tag: str) -> None:
        if tag not in self._benches:
            self._benches[tag] = Bench(Loop(self._run, tag), self._jumps)
        self.bench = self._benches[tag]

    def draw(self, ui: Ui, page: Box) -> None:
        if self.bench:
            self.bench.draw(ui, page.inset(8))


class Bench:
    def __init__(self, loop: Loop, jumps: Jumps) -> None:
        self.loop, self.models, self.tab, self._jumps = loop, Models(loop), "Step", jumps
        self._tune = TuneTab(loop, self.models)
        self._tabs: dict[str, Callable[[Form], None]] = {
            "Step": step_tab,
            "Read": partial(read_tab, models=self.models),
            "Tune": self._tune.draw,
            "Try": try_tab,
        }

    @property
    def _closed(self) -> bool:
        """Whether the tab is about the closed loop, and not the step test."""
        return self.tab == "Try" or (self.tab == "Tune" and self._tune.rule == GOOD_GAIN)

    def draw(self, ui: Ui, page: Box) -> None:
        self._head(ui, page._replace(height=_HEAD - 6))
        column = Box(page.x, page.y + _HEAD, _COLUMN, page.height - _HEAD)
        ui.panel(column)
        top = ui.tabs(column._replace(height=30), self._tabs, self.tab, self._turn_to, "lab") + 10
        form = Form(ui, Box(column.x + 14, top, _COLUMN - 28, column.bottom - top), self.loop)
        self._tabs[self.tab](form)
        self._trend(ui, column._replace(x=column.right + 6, width=page.width - _COLUMN - 6))

    def _turn_to(self, tab: str) -> None:
        self.tab = tab
        if not self.loop.window.live:
            self.loop.window.follow(None)
        self.loop.run.refusals.pop(self.loop.tag, None)

    def _head(self, ui: Ui, box: Box) -> None:
        loop, view = self.loop, self.loop.view
        ui.panel(box)
        ui.text(box.x + 14, box.y + 17, TITLE, 18, bold=True)
        ui.text(box.x + 126, box.y + 17, loop.tag, 18, palette.VALUE, bold=True)
        ui.text(box.x + 14, box.y + 39, view.devices[loop.tag].description, 13, palette.QUIET)
        faceplate = partial(self._jumps.faceplate, loop.tag)
        place = Box(box.x + _COLUMN - 110, box.y + 13, 96, 28)
        ui.button(place, "Faceplate", faceplate)
        x = box.x + _COLUMN + 20
        for point in map(loop.point, ("MODE", "PV", "SP", "OP")):
            text = f"{view.digits(point.name)} {point.unit}"
            ui.text(x, box.y + 17, point.field, 12, palette.QUIET, bold=True)
            ui.text(x, box.y + 37, text, 15, palette.VALUE, bold=True)
            x += text_width(point.text(point.high), 15, True) + 36
        ui.text(x, box.y + 17, "Settings now", 12, palette.QUIET, bold=True)
        settings = "----" if view.stale else loop.in_words(loop.settings)
        ui.text(x, box.y + 37, settings, 15, palette.VALUE, bold=True, width=box.right - x)

    def _trend(self, ui: Ui, box: Box) -> None:
        loop, window = self.loop, self.loop.window
        guided = self.tab == "Read" and self.models.response is not Response.INTEGRATING
        ui.panel(box)
        before, window.whole = window.whole, self._subject()
        start, end = window.stretch
        # Cursors left on another step would give readings of what is not shown.
        if window.whole != before and not all(start <= time <= end for time in window.cursors):
            window.clear_cursors()
        window_tools(ui, box.x + 12, box.y + 8, window, loop.scan, "The step")
        foot = Box(box.x + 4 + LEFT, box.bottom - 46, box.width - 4 - LEFT - RIGHT, 40)
        top, read = box.y + 40, readings(loop)
        if words := loop.run.refusals.get(loop.tag) or loop.obstacle:
            ground = len(ui.shapes)
            bottom = ui.paragraph(box.x + 20, top + 8, 480, words, 13, palette.WHITE) + 4
            ui.panel(Box(box.x + 12, top + 4, 496, bottom - top - 4), palette.INK)
            ui.shapes.insert(ground, ui.shapes.pop())
            top = bottom
        area = Box(box.x + 4, top, box.width - 4, foot.y - top)
        plots(ui, area, loop, self._model_pens(), read if guided else None)
        reading_row(ui, foot, loop, read, guided)

    def _subject(self) -> tuple[float, float]:
        """The stretch that the tab is about, with a little of what came before."""
        loop, end = self.loop, math.inf
        if self._closed:
            steps = loop.steps_of("SP")[-2 if self.tab == "Try" else -1 :]
        elif self.tab != "Step" and (step := self.models.step):
            steps, end = [step], step.end if step.end < loop.view.time else end
        else:
            steps = loop.steps_of("OP")[-1:]
        if not steps:
            recent = 5 * LEAD * loop.scan
            return recent * max(loop.view.time // recent - 1, 0), end
        return max(steps[0].time - LEAD * loop.scan / 2, 0), end

    def _model_pens(self) -> list[Pen]:
        if self._closed or self.tab == "Step" or not (test := self.models.test):
            return []
        models = self.models.both.items()
        return [model_pen(self.loop, test, process, name) for name, process in models if process]

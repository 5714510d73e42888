"""The trend page: up to eight plots, each with its own scale, over one axis of simulated time."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from simulator.errors import BadFile, Refused
from simulator.files.numbers import read_typed_number
from simulator.hmi import palette
from simulator.hmi.live_trend import live_strip
from simulator.hmi.shapes import Box, Line
from simulator.hmi.trend import Chart, Strip, journal_marks
from station.pages.trend_controls import cursors, time_at, window_tools
from station.pages.trend_export import export_trends
from station.pages.trend_table import pen_row, table_head
from station.pages.trend_window import TrendWindow
from station.run import Run
from station.ui import Region, Ui

MOST_PLOTS = 8
_TABLE = 448
_ADVICE = (
    "Click to place cursors A and B. Drag to pan, and turn the wheel to zoom. "
    "Add a value from its faceplate."
)


@dataclass(eq=False)
class Plot:
    names: tuple[str, ...]
    scale: tuple[float, float] | None = None
    """None to follow the values."""


class TrendPage:
    def __init__(self, run: Run) -> None:
        self._run, self._view = run, run.view
        self.plots = [Plot(names) for names in run.opened.trends]
        self._chosen = next(iter(self.plots), None)
        scan, duration = run.view.plant.scan, run.opened.exercise.duration
        self.window = TrendWindow(run.view, min(duration or 1800 * scan, 12_000 * scan))
        self._priorities = {alarm.name: alarm.priority for alarm in run.view.plant.alarms}
        self._layout, self._notice = "Stacked", ""

    def add(self, names: tuple[str, ...]) -> None:
        """When the page is full, the oldest plot makes room."""
        self._chosen = next((plot for plot in self.plots if plot.names == names), None)
        if not self._chosen:
            self._chosen = Plot(names)
            self.plots = [*self.plots, self._chosen][-MOST_PLOTS:]

    def draw(self, ui: Ui, page: Box) -> None:
        self._tools(ui, page.x + 16, page.y + 14, page.right - 16)
        area = Box(page.x + 16, page.y + 54, page.width - 32, page.height - 86)
        ui.panel(area)
        ui.text(
            area.x, area.bottom + 16, self._notice or _ADVICE, 13, palette.QUIET, width=area.width
        )
        if not self._chosen:
            ui.text(
                *area.centre,
                "Open a faceplate, and click the curve beside a value.",
                15,
                anchor="centre",
            )
            return
        (start, end), strips = self.window.stretch, list[Strip]()
        for plot in self.plots:
            first_pen = sum(len(strip.pens) for strip in strips)
            strip = live_strip(self._view, plot.names, start, end, first_pen=first_pen)
            strips.append(strip._replace(scale=plot.scale))
        journal, chosen = self._run.journal, self.plots.index(self._chosen)
        first, stop = (
            find(journal, t, key=lambda e: e.time)
            for find, t in ((bisect_left, start), (bisect_right, end))
        )
        chart = Chart(
            Box(area.x + 4, area.y + 6, area.width - _TABLE - 4, area.height - 8),
            start,
            end,
            strips,
            journal_marks(journal[first:stop], self._priorities),
            self._view.calendar,
            chosen if self._layout == "Overlaid" else None,
        )
        ui.draw(chart.shapes())
        moments, names = self._cursors(ui, chart)
        table = Box(area.right - _TABLE, area.y, _TABLE, area.height)
        self._table(ui, table, strips, moments, names)
        self._scale(ui, table.x + 10, table.bottom - 38, self._chosen, chart.scale_of(chosen))

    def _tools(self, ui: Ui, x: float, y: float, right: float) -> None:
        window_tools(ui, x, y, self.window, self._view.plant.scan, "Whole run")
        layouts = ("Stacked", "Overlaid")
        ui.options(right - 288, y, "", layouts, self._layout, partial(setattr, self, "_layout"))
        ui.button(Box(right - 104, y, 104, 28), "Export CSV", self._export if self.plots else None)

    def _export(self) -> None:
        names = list(dict.fromkeys(name for plot in self.plots for name in plot.names))
        try:
            self._notice = f"Saved as {export_trends(self._view, names, *self.window.stretch)}"
        except BadFile as error:
            self._notice = str(error)

    def _cursors(self, ui: Ui, chart: Chart) -> tuple[Sequence[float], Sequence[str]]:
        """Give the moments to read the pens at, and their names."""
        window, plots = self.window, chart.plots

        for mark in chart.shown_marks:
            ui.regions.append(
                Region(
                    chart.box_of(mark),
                    f"mark {mark}",
                    tip=f"{self._view.clock(mark.time)}  {mark.text}",
                )
            )
        cursors(ui, chart, window)
        if ui.hovering("plots") and len(window.cursors) < 2:
            time = self._view.nearest_scan(time_at(chart, ui.mouse[0]))
            x = float(chart.x_of(time))
            ui.shapes.append(
                Line([(x, plots.y + 26), (x, plots.bottom)], palette.QUIET, dashed=True)
            )
            return [*window.cursors, time], ["A", "B"] if window.cursors else ["Pointer"]
        return window.cursors or [self._view.time], ["A", "B"][: len(window.cursors)] or ["Now"]

    def _table(
        self, ui: Ui, box: Box, strips: list[Strip], moments: Sequence[float], names: Sequence[str]
    ) -> None:
        ui.panel(box)
        table_head(ui, box, self._view, moments, names)
        rows = [
            (plot, pen)
            for plot, strip in zip(self.plots, strips, strict=True)
            for pen in strip.pens
        ]
        area = Box(box.x + 1, box.y + 48, box.width - 2, box.height - 96)
        for row, number in enumerate(ui.scroll(area, "pens", len(rows), int(area.height / 26))):
            (plot, pen), line = rows[number], Box(area.x, area.y + 26 * row, area.width - 10, 26)
            if plot is self._chosen:
                ui.panel(line._replace(width=area.width), palette.WHITE, None)
            if pen.point.name == plot.names[0]:
                ui.rule(line.x, line.y, area.width)
            pen_row(ui, line, self._view, pen, moments)
            choose = partial(setattr, self, "_chosen", plot)
            ui.regions.append(
                Region(line, f"pen {pen.point.name}", choose, tip=pen.point.description)
            )

    def _scale(self, ui: Ui, x: float, y: float, plot: Plot, ends: tuple[float, float]) -> None:
        def enter(end: int, text: str) -> None:
            try:
                number = read_typed_number(text)
                low, high = (number, ends[1]) if end == 0 else (ends[0], number)
                if not (high - low > 1e-6 and low > -1e9 and high < 1e9):
                    raise Refused("A scale must run upwards, between -1e9 and 1e9.")
                plot.scale, self._notice = (low, high), ""
            except Refused as refusal:
                self._notice = str(refusal)

        def remove() -> None:
            self.plots.remove(plot)
            self._chosen = next(iter(self.plots), None)

        ui.rule(x, y - 8, _TABLE - 20)
        for end, word in enumerate(("Scale", "to")):
            box = Box(x + 44 + 110 * end, y, 80, 28)
            ui.text(box.x - 8, y + 14, word, 14, palette.QUIET, "right")
            ui.field(box, f"scale {('low', 'high')[end]}", f"{ends[end]:.6g}", partial(enter, end))
        ui.button(
            Box(x + 242, y, 64, 28),
            "Auto",
            partial(setattr, plot, "scale", None),
            chosen=not plot.scale,
        )
        ui.button(Box(x + 318, y, 110, 28), "Remove plot", remove)

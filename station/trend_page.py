"""The trend page: up to eight plots over one time axis, with a cursor under the mouse."""

from functools import partial

from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.live_trend import live_strip, window
from simulator.hmi.shapes import Box, Line
from simulator.hmi.trend import Chart, journal_marks
from simulator.times import span
from station.session import Run
from station.ui import Region, Ui

MOST_PLOTS = 8
_SIDE = 220


class TrendPage:
    def __init__(self, run: Run) -> None:
        self._run = run
        self.groups = list(run.opened.trends)
        self._whole = self._seconds = run.opened.exercise.duration

    def add(self, names: tuple[str, ...]) -> None:
        """When the page is full, the oldest plot makes room."""
        if names not in self.groups:
            self.groups = [*self.groups, names][-MOST_PLOTS:]

    def draw(self, ui: Ui, page: Box) -> None:
        view = self._run.view
        spans = [
            s for s in (120, 600, 1800, 7200, 86_400) if 20 * view.plant.scan <= s < self._whole
        ]
        ui.text(page.x + 16, page.y + 28, "Show", 14, palette.QUIET)
        for i, seconds in enumerate([*spans, self._whole]):
            label = "Whole run" if seconds == self._whole else f"Last {span(seconds)}"
            choose = partial(setattr, self, "_seconds", seconds)
            box = Box(page.x + 64 + 114 * i, page.y + 14, 110, 28)
            ui.button(box, label, choose, chosen=seconds == self._seconds)
        hint = "Point at a plot to read it. Add a value from its faceplate."
        ui.text(page.right - 16, page.y + 28, hint, 13, palette.QUIET, "right")

        area = Box(page.x + 16, page.y + 54, page.width - 32, page.height - 68)
        ui.panel(area)
        if not self.groups:
            return
        start, end = window(view, self._seconds)
        priorities = {alarm.name: alarm.priority for alarm in view.plant.alarms}
        chart = Chart(
            Box(area.x + 8, area.y + 8, area.width - _SIDE, area.height - 12),
            start,
            end,
            [live_strip(view, names, start, end) for names in self.groups],
            journal_marks(self._run.journal, priorities),
            view.calendar,
        )
        ui.draw(chart.shapes())
        plots, moment = chart.plots, view.time
        ui.regions.append(Region(plots, "plots"))
        if ui.hovering("plots"):
            moment = min(start + (end - start) * (ui.mouse[0] - plots.x) / plots.width, view.time)
            x = float(chart.x_of(moment))
            ui.shapes.append(Line([(x, plots.y + 24), (x, plots.bottom)], palette.INK))
        ui.text(plots.right + 24, area.y + 32, f"Values at {view.clock(moment)}", 14, bold=True)
        self._readings(ui, chart, moment)

    def _readings(self, ui: Ui, chart: Chart, moment: float) -> None:
        plots = chart.plots
        height, x = plots.height / len(chart.strips), plots.right + 24
        for row, (names, strip) in enumerate(zip(self.groups, chart.strips, strict=True)):
            top = plots.y + height * row + 26
            pitch = min(19, (height - 12) / len(strip.pens))
            for i, pen in enumerate(strip.pens):
                earlier = pen.values[pen.times <= moment + 1e-6]
                value = float(earlier[-1]) if len(earlier) else float("nan")
                digits = pen.point.digits_of(value) if value == value else "BAD"
                y, size = top + pitch * (i + 0.5), min(13, pitch)
                room = 158 - text_width(digits, size, True)
                ui.text(x, y, pen.point.name, size, pen.colour, width=room)
                ui.text(x + 164, y, digits, size, pen.colour, "right", True)
            remove = partial(self.groups.remove, names)
            ui.button(Box(x + 176, top, 24, 22), "×", remove, f"remove {names[0]}")

"""The live cause-and-effect chart.

Causes run down and effects across. A dot joins them, and fills while that cause holds the trip.
"""

from collections.abc import Callable
from functools import partial

from simulator.core.declarations import Trip
from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.shapes import Box, Circle, Line, Text
from station.run import Run
from station.ui import Region, Ui

_ROW = 26
_CAUSES = 700
"""The width of the part that lists the causes."""


class CauseAndEffect:
    def __init__(self, run: Run, show: Callable[[str], None]) -> None:
        self._view, self._show = run.view, show
        self._charts = list(dict.fromkeys(trip.chart for trip in run.view.plant.trips))
        self._chosen: str | None = None

    @property
    def _chart(self) -> str:
        """Until one is chosen, the first that has tripped."""
        tripped = (trip.chart for trip in self._view.plant.trips if self._view.tripped(trip))
        first = next(tripped, next(iter(self._charts), ""))
        return first if self._chosen is None else self._chosen

    def draw(self, ui: Ui, page: Box) -> None:
        table = page.inset(16)
        ui.panel(table)
        ui.text(table.x + 16, table.y + 26, "Cause and effect", 17, bold=True)
        hint = "A trip latches. Once its causes have cleared, click it to reset it."
        ui.text(table.x + 16, table.y + 52, hint, 14, palette.QUIET)
        x = table.x + 16
        for chart in self._charts if len(self._charts) > 1 else []:
            count = sum(
                self._view.tripped(trip) for trip in self._view.plant.trips if trip.chart == chart
            )
            label = f"{chart}: {count} tripped" if count else chart
            box = Box(x, table.y + 72, text_width(f"{chart}: 00 tripped", 14, True) + 16, 28)
            choose = partial(setattr, self, "_chosen", chart)
            ui.button(box, label, choose, f"chart {chart}", chart == self._chart)
            x = box.right + 4

        trips = [trip for trip in self._view.plant.trips if trip.chart == self._chart]
        effects = list(dict.fromkeys(effect for trip in trips for effect in trip.effects))
        left, top = table.x + _CAUSES, table.y + 124
        pitch = min(46, (table.right - left - 14) / max(len(effects), 1))
        columns = {effect: left + pitch * (i + 0.5) for i, effect in enumerate(effects)}
        ui.text(
            left + 4,
            table.y + 20,
            "Effects; a dark one is held in its safe state",
            13,
            palette.QUIET,
        )
        for effect, x in columns.items():
            held = self._view.values[f"{effect}.INTERLOCK"] and not self._view.stale
            head = Box(x - pitch / 2 + 1, top - 88, pitch - 2, 86)
            ui.panel(head, palette.LINE if held else palette.WHITE, None)
            ink = palette.WHITE if held else palette.INK
            ui.shapes.append(Text(x, top - 8, effect, 12, ink, turned=True))
            ui.regions.append(Region(head, f"effect {effect}", partial(self._show, effect)))

        lines = [(trip, n) for trip in trips for n in range(len(trip.causes) + 1)]
        rows = Box(table.x + 1, top, table.width - 2, table.bottom - top)
        shown = ui.scroll(rows, f"trips {self._chart}", len(lines), int(rows.height / _ROW))
        for row, number in enumerate(shown):
            (trip, n), box = lines[number], Box(rows.x, top + _ROW * row, rows.width - 12, _ROW)
            ui.regions.append(Region(box, f"{trip.tag} row {n}", partial(self._show, trip.tag)))
            if n == 0:
                self._heading(ui, box, trip)
                continue
            self._cause(ui, box, trip, n)
            first = self._view.values[f"{trip.tag}.FIRST_OUT"] == n + 1
            acting = self._view.tripped(trip) and (
                first or self._view.values[f"{trip.tag}.CAUSE_{n}"]
            )
            for effect, x in columns.items():
                ui.shapes.append(
                    Line([(x - pitch / 2, box.y), (x - pitch / 2, box.bottom)], palette.GRID)
                )
                if effect in trip.effects:
                    fill = palette.INK if acting else palette.WHITE
                    ui.shapes.append(Circle(x, box.centre[1], 6, fill, palette.INK, 1.5))

    def _heading(self, ui: Ui, box: Box, trip: Trip) -> None:
        y, tripped = box.centre[1], self._view.tripped(trip)
        ui.panel(box, palette.LINE if tripped else palette.GRID, None)
        ink = palette.WHITE if tripped else palette.INK
        ui.text(box.x + 15, y, f"{trip.tag}  {trip.description}", 14, ink, bold=True, width=560)
        state = self._view.digits(f"{trip.tag}.TRIPPED")
        ui.text(
            box.x + _CAUSES - 14, y, state, 13, ink if tripped else palette.VALUE, "right", True
        )
        if tripped:
            first_out = self._view.digits(f"{trip.tag}.FIRST_OUT")
            ui.text(box.x + _CAUSES + 6, y, f"First out: {first_out}", 14, ink, bold=True)

    def _cause(self, ui: Ui, box: Box, trip: Trip, n: int) -> None:
        view, y, cause = self._view, box.centre[1], trip.causes[n - 1]
        limit, point = cause.limit, view.points[cause.limit.point]
        ui.rule(box.x, box.bottom, box.width)
        ui.text(box.x + 30, y, cause.description, 13, width=290)
        if point.kind == "number":
            setting = f"{limit.side} {point.text(limit.level)}"
            words = f"{point.device} {setting}; now {view.digits(point.name)}"
            ui.text(box.x + 326, y, words, 12, palette.QUIET, width=280)
            gauge = Box(box.x + 326, box.y, 280, box.height)
            ui.regions.append(
                Region(gauge, f"cause {point.device}", partial(self._show, point.device))
            )
        present = f"{trip.tag}.CAUSE_{n}"
        masked = limit.mask and view.values[limit.mask] and not view.stale
        state = "BYPASSED" if masked else view.digits(present)
        ui.text(
            box.x + _CAUSES - 14, y, state, 13, palette.VALUE, "right", bool(view.values[present])
        )

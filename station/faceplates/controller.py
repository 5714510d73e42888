"""A controller's own block: PV, SP and OP as upright bars and as numbers."""

from simulator.hmi import palette
from simulator.hmi.shapes import Box, Polygon, Rect
from simulator.hmi.view import PlantView
from station.faceplates.rows import INNER, Rows
from station.ui import Ui

FIELDS = ("PV", "SP", "OP")
_HEIGHT = 116


def controller_block(ui: Ui, x: float, y: float, view: PlantView, tag: str, rows: Rows) -> float:
    pv, sp, op = (view.points[f"{tag}.{field}"] for field in FIELDS)
    for left, point, colour in ((x + 46, pv, palette.PENS[4]), (x + 84, op, palette.STOPPED)):
        bar = Box(left, y + 6, 16, _HEIGHT - 22)

        def level(
            value: float, bar: Box = bar, ends: tuple[float, float] = (point.low, point.high)
        ) -> float:
            return bar.bottom - bar.height * min(max((value - ends[0]) / (ends[1] - ends[0]), 0), 1)

        ui.panel(bar, palette.WHITE, None)
        if not view.bad(point.name):
            top = level(view.values[point.name])
            ui.panel(Box(bar.x, top, bar.width, bar.bottom - top), colour, None)
        ui.shapes.append(Rect(bar, None, palette.QUIET))
        ui.text(bar.centre[0], bar.bottom + 11, point.field, 11, palette.QUIET, "centre")
        if point is pv:
            for mark in view.limits[pv.name]:
                trip = mark.priority is None
                tick = Box(bar.x - 4, level(mark.level) - 1, bar.width + 4, 2)
                ui.panel(tick, palette.INK if trip else palette.STOPPED, None)
            for value in (pv.low, pv.high):
                ui.text(bar.x - 7, level(value), f"{value:g}", 11, palette.QUIET, "right")
            if not view.stale:
                at, edge = level(view.values[sp.name]), bar.right
                ui.shapes.append(
                    Polygon([(edge, at), (edge + 10, at - 6), (edge + 10, at + 6)], palette.INK)
                )

    for row, point in enumerate((pv, sp, op)):
        top = y + 4 + 38 * row
        ui.text(x + 114, top + 14, point.field, 14, palette.QUIET, bold=True)
        rows.number(ui, Box(x + 140, top, 78, 28), point)
        ui.text(x + 223, top + 14, point.unit, 12, palette.QUIET, width=54)
        rows.trend_button(ui, Box(x + INNER - 26, top + 2, 26, 24), point)
        if point is not pv:
            rows.nudge(ui, Box(x + 276, top - 3, 26, 17), point, 1)
            rows.nudge(ui, Box(x + 276, top + 14, 26, 17), point, -1)
    return y + _HEIGHT + 8

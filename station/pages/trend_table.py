"""The table beside the trends: each pen's value at the cursors, and their difference."""

import math
from collections.abc import Sequence

from simulator.hmi import palette
from simulator.hmi.shapes import Box, Line
from simulator.hmi.trend import Pen
from simulator.hmi.view import PlantView
from station.ui import Ui

_COLUMNS = (236, 312, 388)
"""The right edges of A, B and their difference."""


def moment_text(view: PlantView, time: float) -> str:
    if view.plant.scan >= 1:
        return view.clock(time)
    return f"{view.clock(math.floor(time + 1e-6))}.{round(100 * time) % 100:02}"


def table_head(
    ui: Ui, box: Box, view: PlantView, moments: Sequence[float], names: Sequence[str]
) -> None:
    cells = [(name, moment_text(view, time)) for name, time in zip(names, moments, strict=True)]
    if len(moments) == 2:
        seconds = moments[1] - moments[0]
        cells.append(
            ("B – A", f"{seconds / 3600:.2f} h" if view.plant.scan >= 60 else f"{seconds:g} s")
        )
    for right, (name, time) in zip(_COLUMNS, cells, strict=False):
        ui.text(box.x + right, box.y + 14, name, 13, palette.QUIET, "right", True)
        ui.text(box.x + right, box.y + 33, time, 11 if len(time) > 10 else 13, anchor="right")
    ui.text(box.x + 10, box.y + 33, "Simulated time", 13, palette.QUIET)


def pen_row(ui: Ui, box: Box, view: PlantView, pen: Pen, moments: Sequence[float]) -> None:
    point, y = pen.point, box.centre[1]
    ui.shapes.append(Line([(box.x + 8, y), (box.x + 20, y)], pen.colour, 3))
    ui.text(box.x + 26, y, point.name, 12, pen.colour, bold=True, width=156)
    values = [view.value_at(point.name, moment) for moment in moments]
    cells = ["BAD" if math.isnan(value) else point.digits_of(value) for value in values]
    if len(values) == 2:
        change = values[1] - values[0]
        cells.append("" if math.isnan(change) else f"{change:+z.{point.digits}f}")
    for right, cell in zip(_COLUMNS, cells, strict=False):
        ui.text(box.x + right, y, "----" if view.stale else cell, 13, palette.VALUE, "right", True)
    ui.text(box.x + _COLUMNS[len(cells) - 1] + 6, y, point.unit, 12, palette.QUIET, width=52)

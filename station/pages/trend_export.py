"""The trends on the screen, as a table for a spreadsheet."""

import csv
import io
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

import numpy as np

from simulator.files.saving import home_folder, save, unused
from simulator.hmi.view import PlantView


def export_trends(view: PlantView, names: Sequence[str], start: float, end: float) -> Path:
    """A bad signal leaves its cell empty."""
    series = [view.series(name, start, end) for name in names]
    text = io.StringIO()
    table = csv.writer(text)
    units = (view.points[name].unit for name in names)
    headings = (
        f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=True)
    )
    table.writerow(["time_s", "clock", *headings])
    for time, *values in np.column_stack([series[0][0], *(v for _, v in series)]).tolist():
        cells = ("" if np.isnan(value) else f"{value:.7g}" for value in values)
        table.writerow([f"{time:.10g}", view.clock(time), *cells])
    path = unused(
        home_folder() / "trends" / f"{datetime.now():%Y-%m-%d-%H%M%S}_{view.plant.id}.csv"
    )
    save(path, text.getvalue().encode("utf-8-sig"))  # Excel needs the mark to read °C
    return path

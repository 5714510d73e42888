"""Strips drawn from a running plant's history."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from simulator.hmi import palette
from simulator.hmi.trend import Pen, Strip, strip_of

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView


def window(view: PlantView, seconds: float) -> tuple[float, float]:
    """The last `seconds`, or the first if the run is younger than that."""
    end = max(view.time, seconds)
    return end - seconds, end


def live_strip(
    view: PlantView, names: Sequence[str], start: float, end: float, title: str = ""
) -> Strip:
    pens = []
    for number, name in enumerate(names):
        point = view.points[name]
        times, values = view.history.between(name, start, end)
        if point.quality:
            values = np.where(view.history.between(point.quality, start, end)[1], np.nan, values)
        pens.append(Pen(point, times, values, palette.PENS[number % len(palette.PENS)]))
    return strip_of(pens, title)

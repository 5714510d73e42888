"""Strips drawn from a running plant's history."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from simulator.hmi import palette
from simulator.hmi.trend import Pen, Strip, strip_of

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

SCROLL_STEPS = 12


def window(view: PlantView, seconds: float) -> tuple[float, float]:
    """The last `seconds`, or the first if the run is younger than that.

    It moves on in steps, so that between them the picture stands still and costs little.
    """
    step = seconds / SCROLL_STEPS
    end = max(step * math.ceil(view.time / step), seconds)
    return end - seconds, end


def live_strip(
    view: PlantView,
    names: Sequence[str],
    start: float,
    end: float,
    title: str = "",
    first_pen: int = 0,
) -> Strip:
    pens = []
    for number, name in enumerate(names, first_pen):
        colour = palette.PENS[number % len(palette.PENS)]
        pens.append(Pen(view.points[name], *view.series(name, start, end), colour))
    return strip_of(pens, title)

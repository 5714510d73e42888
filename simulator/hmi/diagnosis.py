"""Display elements for a condition monitor: its ranking, and its verdict in words."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from simulator.hmi import palette
from simulator.hmi.fonts import wrapped
from simulator.hmi.shapes import Box, Hotspot, Line, Rect, Shape, Text
from simulator.monitoring.terms import (
    HYPOTHESIS,
    MONITOR,
    PROBABILITY,
    RUNNING,
    SIZE,
    SURE,
    Outcome,
)
from simulator.monitoring.wording import FIELDS, Statement, Wording

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

_PAD = 14
_LIKELY = 1.0
"""Per cent. A less likely fault's size means nothing, and is not shown."""


def _results(hypotheses: tuple[str, ...]) -> tuple[str, ...]:
    """The first hypothesis is that nothing is wrong, which has no size."""
    sizes = (f"{SIZE}.{name}" for name in hypotheses[1:])
    return *(f"{PROBABILITY}.{name}" for name in hypotheses), *sizes


@dataclass(frozen=True)
class Ranking:
    """The hypotheses, likeliest first. A click opens the faceplate on which they are picked."""

    box: Box
    hypotheses: tuple[str, ...]
    kind: Literal["ranking"] = "ranking"

    def points(self) -> tuple[str, ...]:
        picks = (f"{HYPOTHESIS}.{name}" for name in self.hypotheses)
        return f"{MONITOR}.TAKEN", *picks, *_results(self.hypotheses)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box, words = self.box, Wording(view.points, view.values)
        left, right, pitch = (
            box.x + _PAD,
            box.right - _PAD,
            (box.height - 40) / len(self.hypotheses),
        )
        track = Box(left + 160, 0, box.width - 2 * _PAD - 345, 12)
        threshold = track.x + SURE * track.width
        ranked = view.values[f"{MONITOR}.TAKEN"] > 0 and not view.stale

        def rank(name: str) -> tuple[bool, float]:
            # By the figure as shown, so that the unlikely do not keep changing places.
            return not view.values[f"{HYPOTHESIS}.{name}"], -round(words.probability(name))

        yield Rect(box, palette.PANEL, palette.EDGE)
        yield Text(left, box.y + 17, "Hypothesis", 12, palette.QUIET)
        yield Text(track.x, box.y + 17, "Probability", 12, palette.QUIET)
        yield Text(threshold, box.y + 17, f"{100 * SURE:.0f} %", 12, palette.QUIET, "centre")
        yield Text(right, box.y + 17, "Size", 12, palette.QUIET, "right")
        for row, name in enumerate(sorted(self.hypotheses, key=rank)):
            y, chance = box.y + 34 + (row + 0.5) * pitch, words.probability(name)
            likely, bar = ranked and chance >= _LIKELY, track._replace(y=y - track.height / 2)
            if not view.values[f"{HYPOTHESIS}.{name}"]:
                yield Text(left, y, words.title(name), 14, palette.STOPPED)
                yield Text(bar.x, y, "left out", 13, palette.STOPPED)
                continue
            yield Text(left, y, words.title(name), 14, palette.INK, bold=likely and row == 0)
            yield Rect(bar, palette.WHITE, palette.EDGE)
            if likely:
                yield Rect(bar._replace(width=bar.width * chance / 100), palette.VALUE)
                yield Text(right, y, words.size(name), 14, palette.VALUE, "right")
            yield Line([(threshold, bar.y - 3), (threshold, bar.bottom + 3)], palette.QUIET)
            figure = f"{chance:.0f} %" if ranked else "----"
            yield Text(bar.right + 52, y, figure, 14, palette.VALUE, "right", likely)
        yield Hotspot(box, "device", HYPOTHESIS)


@dataclass(frozen=True)
class Verdict:
    """What the monitor has found, and beside that what it is doing. A click opens its faceplate."""

    box: Box
    hypotheses: tuple[str, ...]
    kind: Literal["verdict"] = "verdict"

    def points(self) -> tuple[str, ...]:
        return *(f"{MONITOR}.{field}" for field in FIELDS), *_results(self.hypotheses)

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        box, words = self.box, Wording(view.points, view.values)
        found = box._replace(width=0.64 * box.width)
        doing = Box(found.right, box.y, box.width - found.width, box.height)
        verdict, activity = words.verdict(), words.activity()
        if view.stale:
            verdict = activity = Statement("----", "")
        running = view.values[f"{MONITOR}.STATE"] in RUNNING
        early = running and view.values[f"{MONITOR}.VERDICT"] != Outcome.NONE

        yield Rect(box, palette.PANEL, palette.EDGE)
        yield Line([(doing.x, box.y + 10), (doing.x, box.bottom - 10)], palette.EDGE)
        yield from _statement(found, "Verdict so far" if early else "Verdict", verdict, 20)
        yield from _statement(doing, "Monitor", activity, 16)
        yield Hotspot(box, "device", MONITOR)


def _statement(box: Box, caption: str, statement: Statement, size: float) -> Iterator[Shape]:
    x = box.x + _PAD
    yield Text(x, box.y + 17, caption, 12, palette.QUIET)
    yield Text(x, box.y + 43, statement.headline, size, palette.VALUE, bold=True)
    for row, line in enumerate(wrapped(statement.detail, box.width - 2 * _PAD, 14)):
        yield Text(x, box.y + 72 + 20 * row, line, 14)

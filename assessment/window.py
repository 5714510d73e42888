"""The stretch of a record that one rule looks at."""

import math

import numpy as np
from numpy.typing import NDArray

from assessment.verdict import fading
from scenarios import rules
from scenarios.conditions import Condition, clauses
from scenarios.cues import ROUNDING
from scenarios.record import Record
from simulator.times import span

Truths = NDArray[np.bool_]
MOST_READINGS = 10


def rises(truths: Truths) -> list[int]:
    """The samples at which it turns true. Being true at the first sample counts."""
    return np.flatnonzero(truths & ~np.concatenate([[False], truths[:-1]])).tolist()


class Window:
    """Indices count from the window's start."""

    def __init__(self, record: Record, origin: float, rule: rules.BaseRule) -> None:
        self.record, self.origin, self.scan = record, origin, record.header.scan
        self.clock = record.clock
        self.cut_short = record.cut_short
        self.until = math.inf if rule.until is None else origin + rule.until + ROUNDING
        # A response is still owed after the last moment at which it could be called for.
        end = math.inf if isinstance(rule, rules.Respond) else self.until
        first, stop = np.searchsorted(record.times, [origin + rule.start - ROUNDING, end])
        self.part = slice(int(first), int(stop))
        self.times: list[float] = record.times[self.part].tolist()

    def series(self, name: str) -> NDArray[np.floating]:
        return self.record.series(name)[self.part]

    def truths(self, condition: str) -> Truths:
        holds = Condition(condition, self.record.points).holds(self.series)
        return np.broadcast_to(holds, len(self.times))

    def index(self, time: float) -> int:
        """The last sample at or before `time`, if the window ran that long."""
        return max(math.floor((time - self.times[0]) / self.scan + ROUNDING), 0)

    def readings(self, condition: str, index: int) -> str:
        """Of clauses that are joined by "and", only those that fail are read out."""
        parts = clauses(condition)
        failing = [part for part in parts if not self.truths(part)[index]] or parts
        used = {p.name: p for part in failing for p in Condition(part, self.record.points).points}
        points = list(used.values())[:MOST_READINGS]
        said = [f"{p.name} was {p.text(float(self.series(p.name)[index]))}" for p in points]
        return ", ".join(said) or "the condition was judged on time alone"

    def breach(self, wrong: Truths, grace: float) -> int | None:
        """The sample at which the time spent wrong passes `grace`."""
        allowed, samples = math.floor(grace / self.scan + ROUNDING), np.flatnonzero(wrong)
        return int(samples[allowed]) if len(samples) > allowed else None

    def credit(self, wrong: Truths, grace: float, partial: float) -> float:
        return fading(int(wrong.sum()) * self.scan - grace, partial)

    def duration(self, truths: Truths) -> str:
        return span(int(truths.sum()) * self.scan)

"""A class's results added up, so that the common mistake stands out."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from assessment.observation import Mark
from scenarios.result import Result, Status


@dataclass
class RuleTally:
    title: str
    why: str
    critical: bool
    met: int = 0
    missed_by: list[int] = field(default_factory=list)
    """The runs' keys."""

    @property
    def missed(self) -> int:
        return len(self.missed_by)

    @property
    def exercised(self) -> int:
        return self.met + self.missed


def by_rule(results: Mapping[int, Result]) -> list[RuleTally]:
    """Of runs of one scenario, the most often missed first.

    A rule is known by its place, because its title can hold a value that was drawn from the seed.
    """
    tallies = []
    for judged in zip(*(result.rules for result in results.values()), strict=True):
        title, why = Counter((rule.title, rule.why) for rule in judged).most_common(1)[0][0]
        tallies.append(tally := RuleTally(title, why, judged[0].critical))
        for key, rule in zip(results, judged, strict=True):
            tally.met += rule.status is Status.MET
            tally.missed_by += [key] * (rule.status is Status.VIOLATED)
    return sorted(tallies, key=lambda tally: (-tally.missed, not tally.critical))


class Summary(NamedTuple):
    marked: int
    passed: int
    lowest: float
    median: float
    highest: float


def summary(marks: Sequence[Mark]) -> Summary | None:
    if not (points := [mark.points for mark in marks]):
        return None
    passed = sum(mark.passed for mark in marks)
    return Summary(len(marks), passed, min(points), round(median(points), 1), max(points))

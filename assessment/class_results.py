"""A class's results added up, so that the common mistake stands out."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from assessment.observation import Mark
from scenarios.result import Result, RuleResult, StandingResult, Status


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
    A standing rule is listed only if somebody broke it.
    """
    verdicts: dict[int | str, dict[int, RuleResult | StandingResult]] = {}
    for key, result in results.items():
        for place, own in enumerate(result.rules):
            verdicts.setdefault(place if own.number is None else own.number, {})[key] = own
        for standing in result.standing:
            verdicts.setdefault(standing.id, {})[key] = standing
    tallies = []
    for known_as, judged in verdicts.items():
        rules = judged.values()
        title, why = Counter((rule.title, rule.why) for rule in rules).most_common(1)[0][0]
        tally = RuleTally(
            title,
            why,
            critical=any(rule.critical for rule in rules),
            met=sum(rule.status is Status.MET for rule in rules),
            missed_by=[key for key, rule in judged.items() if rule.status is Status.VIOLATED],
        )
        if tally.missed or isinstance(known_as, int):
            tallies.append(tally)
    return sorted(tallies, key=lambda tally: (-tally.missed, not tally.critical))


class Summary(NamedTuple):
    marked: int
    passed: int
    lowest: float
    median: float
    highest: float


def summary(marks: Sequence[Mark]) -> Summary | None:
    if not (points := [mark.points for mark in marks if mark.points is not None]):
        return None
    passed = sum(mark.passed for mark in marks)
    return Summary(len(points), passed, min(points), round(median(points), 1), max(points))

"""A scored run, as `result.json` holds it and the station shows it. `assessment` computes it."""

import math
from collections.abc import Iterable
from enum import StrEnum

from pydantic import BaseModel

from scenarios.alarm_figures import AlarmFigures
from scenarios.competencies import Competency

NOTHING_BETTER = "Nothing. No point was lost."


class Status(StrEnum):
    MET = "met"
    VIOLATED = "violated"
    NOT_EXERCISED = "not exercised"


class RuleResult(BaseModel):
    title: str
    kind: str
    status: Status
    critical: bool
    weight: float
    credit: float
    """From 0 to 1."""
    worth: float
    """The rule's share of the 100 points."""
    time_s: float | None
    evidence: str
    why: str
    competency: Competency | None = None
    """None in a result from before rules had one."""

    def verdict_text(self) -> str:
        partly = self.status is Status.VIOLATED and self.credit > 0 and not self.critical
        return "Partly met" if partly else self.status.value.capitalize()

    def points_text(self) -> str:
        earned, worth = round(self.credit * self.worth, 1), round(self.worth, 1)
        return f"{earned:g} of {worth:g}" if self.status is not Status.NOT_EXERCISED else "–"


class Advice(BaseModel):
    title: str
    evidence: str
    why: str


class Share(BaseModel):
    """Of the points that a competency was worth."""

    earned: float = 0.0
    worth: float = 0.0
    runs: int = 0

    @property
    def percent(self) -> int:
        return int(100 * self.earned / self.worth + 1e-9)


class Result(BaseModel):
    scenario: str
    title: str
    trainee: str
    seed: int
    score: float
    passed: bool
    pass_mark: float
    reason: str
    complete: bool
    """False if the simulation failed, or the instructor stopped it, before the end."""
    duration_s: float
    rules: list[RuleResult]
    hint_points: float = 0.0
    """Taken off the score."""
    advice: list[Advice] = []
    alarms: AlarmFigures | None = None
    reference_alarms: AlarmFigures | None = None

    @property
    def fatal(self) -> list[str]:
        """The critical rules that were violated."""
        return [r.title for r in self.rules if r.critical and r.status is Status.VIOLATED]

    def verdict_text(self) -> str:
        return "Passed" if self.passed else "Not passed"

    def alarm_table(self) -> list[tuple[str, str, str]]:
        """Each figure's name, the trainee's and the reference run's. Empty with no alarm."""
        own, reference = self.alarms, self.reference_alarms
        if not own or not (own.raised or own.shelved or (reference and reference.raised)):
            return []
        theirs = reference.in_words() if reference else {}
        return [(name, value, theirs.get(name, "–")) for name, value in own.in_words().items()]


def competencies(results: Iterable[Result]) -> dict[Competency, Share]:
    """Added up over runs, each of which is worth 100 points. Untested ones are left out."""
    shares = {competency: Share() for competency in Competency}
    for result in results:
        for competency, share in shares.items():
            rules = [rule for rule in result.rules if rule.competency is competency and rule.worth]
            share.earned += sum(rule.credit * rule.worth for rule in rules)
            share.worth += sum(rule.worth for rule in rules)
            share.runs += bool(rules)
    return {competency: share for competency, share in shares.items() if share.worth}


def rounded_down(mark: float) -> float:
    """To a tenth, so that a failed run never shows the pass mark."""
    return math.floor(10 * mark + 1e-9) / 10

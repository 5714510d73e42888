"""A scored run, as `result.json` holds it and the station shows it. `assessment` computes it."""

import math
from collections.abc import Iterable
from enum import StrEnum
from typing import Self

from pydantic import BaseModel, computed_field, model_validator

from scenarios.alarm_figures import AlarmFigures
from scenarios.competencies import Competency
from simulator.core.standing_rules import StandingKind

NOTHING_BETTER = "Nothing. No point was lost."
NOT_SCORED = "Not scored"
ASSISTED_SHARE = 0.5
"""Of what a rewound or hinted run earned, this much goes to the trainee's lasting competencies."""
_PRACTICE = 40.0
"""The points of "follow procedure" that a run's standing rules are worth together."""
TIMES_NOTICING = ("notice", "respond", "answer", "diagnosis")
"""The kinds of rule that can measure the time from a cue. The others judge an outcome."""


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
    number: int | None = None
    """Its place in the file, from format 3 on, where the draw decides which rules a run has."""

    @model_validator(mode="after")
    def _detecting_is_no_outcome(self) -> Self:
        if self.competency is Competency.DETECT and self.kind not in TIMES_NOTICING:
            self.competency = Competency.ACT
        return self

    def verdict_text(self) -> str:
        partly = self.status is Status.VIOLATED and self.credit > 0 and not self.critical
        return "Partly met" if partly else self.status.value.capitalize()

    def points_text(self) -> str:
        earned, worth = round(self.credit * self.worth, 1), round(self.worth, 1)
        return f"{earned:g} of {worth:g}" if self.status is not Status.NOT_EXERCISED else "–"


class StandingResult(BaseModel):
    """Keeping one of the plant's standing rules earns nothing. Breaking it costs, or fails."""

    id: str
    kind: StandingKind
    title: str
    status: Status
    cost: float
    time_s: float | None
    evidence: str
    why: str

    @property
    def critical(self) -> bool:
        return self.kind == "safety"

    def rank(self) -> tuple[bool, bool]:
        """For listing them: those that were broken come first, and safety before the rest."""
        return self.status is not Status.VIOLATED, not self.critical

    def verdict_text(self) -> str:
        words = {Status.MET: "Kept", Status.VIOLATED: "Broken"}
        return words.get(self.status, "Not judged")

    def points_text(self) -> str:
        if self.status is not Status.VIOLATED:
            return "–"
        return "Fails the run" if self.critical else f"−{self.cost:g}"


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
    score: float | None
    """None if too little was decided. It stays below the pass mark in a run that did not pass."""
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
    standing: list[StandingResult] = []
    scored: bool = True
    assisted: bool = False
    """Whether the run had a hint or a rewind."""

    @model_validator(mode="after")
    def _no_mark_by_accident(self) -> Self:
        """It holds for the results that earlier releases stored, too."""
        self.assisted |= self.hint_points > 0
        self.scored &= bool(self.fatal) or any(rule.worth for rule in self.rules)
        if not self.scored:
            self.score = None
        elif self.fatal:
            self.score = short_of(self.pass_mark, self.score or 0.0)
        return self

    @computed_field  # type: ignore[prop-decorator]
    @property
    def points(self) -> float:
        """What the rules earned, less all costs, whatever a critical rule makes of that."""
        earned = sum(rule.credit * rule.worth for rule in self.rules)
        costs = self.hint_points + sum(rule.cost for rule in self.standing)
        return rounded_down(max(earned - costs, 0))

    @property
    def violated(self) -> list[RuleResult | StandingResult]:
        judged: list[RuleResult | StandingResult] = [*self.standing, *self.rules]
        return [rule for rule in judged if rule.status is Status.VIOLATED]

    @property
    def fatal(self) -> list[str]:
        """The critical rules that were violated."""
        return [rule.title for rule in self.violated if rule.critical]

    def verdict_text(self) -> str:
        if not self.scored:
            return NOT_SCORED
        return "Passed" if self.passed else "Not passed"

    def score_text(self) -> str:
        return "–" if self.score is None else f"{self.score:g}"

    def alarm_table(self) -> list[tuple[str, str, str]]:
        """Each figure's name, the trainee's and the reference run's. Empty with no alarm."""
        own, reference = self.alarms, self.reference_alarms
        if not own or not (own.raised or own.shelved or (reference and reference.raised)):
            return []
        theirs = reference.in_words() if reference else {}
        return [(name, value, theirs.get(name, "–")) for name, value in own.in_words().items()]


def competencies(results: Iterable[Result], assisted: float = 1.0) -> dict[Competency, Share]:
    """Added up over runs, each of which is worth 100 points. Untested ones are left out.

    `assisted` is the share that counts of what a rewound or hinted run earned.
    """
    shares = {competency: Share() for competency in Competency}
    for result in (result for result in results if result.scored):
        for competency, share in shares.items():
            rules = [rule for rule in result.rules if rule.competency is competency]
            earned = sum(rule.credit * rule.worth for rule in rules)
            worth = sum(rule.worth for rule in rules)
            if competency is Competency.PROCEDURE:
                kept, at_stake = _safe_practice(result)
                earned, worth = earned + kept, worth + at_stake
            share.earned += assisted * earned if result.assisted else earned
            share.worth += worth
            if worth:
                share.runs += 1
    return {competency: share for competency, share in shares.items() if share.worth}


def _safe_practice(result: Result) -> tuple[float, float]:
    """What the standing rules earned, and were worth. A run cut short has not yet kept them."""
    broken = [rule for rule in result.standing if rule.status is Status.VIOLATED]
    if not (broken or (result.standing and result.complete)):
        return 0.0, 0.0
    lost = sum(_PRACTICE if rule.critical else rule.cost for rule in broken)
    return max(_PRACTICE - lost, 0.0), _PRACTICE


def lasting_competencies(results: Iterable[Result]) -> dict[Competency, Share]:
    """A trainee's own, over all their runs."""
    return competencies(results, ASSISTED_SHARE)


def short_of(pass_mark: float, mark: float) -> float:
    """The mark of a run that failed on a critical rule. It must not read as a pass anywhere."""
    return mark if mark < pass_mark - 1 else max(pass_mark - 1, 0.0)


def rounded_down(mark: float) -> float:
    """To a tenth, so that a failed run never shows the pass mark."""
    return math.floor(10 * mark + 1e-9) / 10

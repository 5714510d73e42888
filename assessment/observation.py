"""What an instructor saw of a trainee in one run, and the final mark that joins it to the score."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from scenarios.competencies import Competency
from scenarios.result import NOT_SCORED, Result, rounded_down, short_of

RATINGS = {1: "Not yet", 2: "With help", 3: "Adequate", 4: "Good", 5: "Excellent"}
_MARKS = {1: 20, 2: 50, 3: 70, 4: 85, 5: 100}
"""Adequate stands at the usual pass mark."""
USUAL_WEIGHT = 30


class Note(NamedTuple):
    time: float
    """Simulated seconds."""
    competency: Competency | None
    text: str


class Override(NamedTuple):
    mark: float | None
    """None takes an earlier override back."""
    reason: str
    made: datetime


class Mark(NamedTuple):
    points: float | None
    """None for a run that was not scored."""
    passed: bool
    basis: str

    def verdict_text(self) -> str:
        if self.points is None:
            return NOT_SCORED
        return "Passed" if self.passed else "Not passed"

    def points_text(self) -> str:
        return "–" if self.points is None else f"{self.points:g}"

    def headline(self) -> str:
        if self.points is None:
            return NOT_SCORED
        return f"{self.verdict_text()}: {self.points:g} of 100"


@dataclass
class Observation:
    weight: float = USUAL_WEIGHT
    """The ratings' share of the final mark, in percent."""
    notes: list[Note] = field(default_factory=list)
    ratings: dict[Competency, int] = field(default_factory=dict)
    overrides: list[Override] = field(default_factory=list)
    """All that were ever made. The last one holds."""

    def __bool__(self) -> bool:
        return bool(self.notes or self.ratings or self.overrides)

    @property
    def overridden(self) -> bool:
        return bool(self.overrides) and self.overrides[-1].mark is not None

    def final_mark(self, result: Result) -> Mark:
        """Ratings cannot make up for a critical rule. An override can."""
        if self.overrides and (mark := self.overrides[-1].mark) is not None:
            basis = f"Set by the instructor: {self.overrides[-1].reason}"
            return Mark(mark, mark >= result.pass_mark, basis)
        if result.score is None:
            return Mark(None, False, "Too little was decided for a mark.")
        if not (self.ratings and self.weight):
            return Mark(result.score, result.passed, "The computed score alone.")
        observed = sum(_MARKS[rating] for rating in self.ratings.values()) / len(self.ratings)
        joined = (100 - self.weight) * result.score + self.weight * observed
        points = rounded_down(joined / 100)
        basis = (
            f"{100 - self.weight:g} % of the computed score, {result.score:g}, and "
            f"{self.weight:g} % of the instructor's ratings, {round(observed, 1):g}."
        )
        if result.fatal:
            basis += " A critical rule was violated, so it stays below the pass mark."
            return Mark(short_of(result.pass_mark, points), False, basis)
        return Mark(points, points >= result.pass_mark, basis)

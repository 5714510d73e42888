"""What one rule made of a run."""

from dataclasses import dataclass

from scenarios.cues import ROUNDING
from scenarios.result import Status


@dataclass(frozen=True)
class Verdict:
    status: Status
    credit: float
    """The share of the rule's weight that was earned."""
    evidence: str
    moment: float | None = None
    fatal: bool = False
    """Whether it fails the run, though the rule is not critical in itself."""


def met(evidence: str, moment: float | None = None) -> Verdict:
    return Verdict(Status.MET, 1.0, evidence, moment)


def violated(evidence: str, moment: float | None, credit: float = 0.0) -> Verdict:
    return Verdict(Status.VIOLATED, credit, evidence, moment)


def unused(evidence: str) -> Verdict:
    return Verdict(Status.NOT_EXERCISED, 0.0, evidence)


def fading(beyond: float, partial: float) -> float:
    """Full credit up to a limit, falling to none at `partial` seconds beyond it."""
    if beyond <= ROUNDING:
        return 1.0
    return max(1 - beyond / partial, 0.0) if partial else 0.0


CUT_SHORT = unused("The run stopped before this could be decided.")

"""What the monitor is doing and what it has found, in words made from its points alone."""

from collections.abc import Mapping
from typing import NamedTuple

from simulator.core.points import Point
from simulator.monitoring.terms import (
    FEWEST_SAMPLES,
    HYPOTHESIS,
    MONITOR,
    PROBABILITY,
    SIZE,
    SURE,
    Activity,
    Obstacle,
    Outcome,
)
from simulator.times import span

FIELDS = (
    "STATE", "VERDICT", "SAMPLES", "INTERVAL", "TAKEN", "EARLIER", "OBSTACLE", "OBSTACLE_AT",
    "WAIT", "RENEWED", "SUSPECT", "RIVAL", "RIVALS", "SYMPTOM", "EFFECT", "LOAD", "NEXT_LOAD",
    "LEAST_LOAD",
)  # fmt: skip
"""Those of the monitor that the words depend on."""


class Statement(NamedTuple):
    headline: str
    detail: str


class Wording:
    def __init__(self, points: Mapping[str, Point], values: Mapping[str, float]) -> None:
        self._points, self._values = points, values

    def size(self, hypothesis: str) -> str:
        """Empty for the hypothesis that nothing is wrong."""
        if not (point := self._points.get(f"{SIZE}.{hypothesis}")):
            return ""
        return f"{self._values[point.name]:+z.{point.digits}f} {point.unit}".strip()

    def title(self, hypothesis: str) -> str:
        return self._points[f"{HYPOTHESIS}.{hypothesis}"].description

    def probability(self, hypothesis: str) -> float:
        return self._values[f"{PROBABILITY}.{hypothesis}"]

    def activity(self) -> Statement:
        taken, interval = round(self._number("TAKEN")), self._number("INTERVAL")
        wanted = round(self._number("EARLIER") + self._number("SAMPLES"))
        renewed = "The plant changed, so it began again. " * bool(self._number("RENEWED"))
        match self._number("STATE"):
            case Activity.WAITING:
                calm = f"The readings must hold still for {self._text('WAIT')} more."
                detail = f"{self.obstacle()} {calm}".strip()
                return Statement(f"Waiting, with {taken} of {wanted} samples", detail)
            case Activity.SAMPLING:
                left = span(max(wanted - taken, 0) * interval)
                return Statement(f"Sampling: {taken} of {wanted}", f"{renewed}{left} to go.")
            case Activity.DONE:
                more = "CONTINUE adds to them, and START begins anew."
                return Statement(f"Done, with {taken} samples", renewed + more)
            case Activity.STOPPED:
                more = "CONTINUE goes on from here, and START begins anew."
                return Statement(f"Stopped, with {taken} samples", renewed + more)
        plan = f"It is set to take {wanted} samples in {span(wanted * interval)}."
        return Statement(
            "Not started", f"In steady operation, open the settings and press START. {plan}"
        )

    def obstacle(self) -> str:
        reading = self._text("OBSTACLE_AT")
        match self._number("OBSTACLE"):
            case Obstacle.MOVEMENT:
                return f"{reading} has been moving."
            case Obstacle.SIGNAL:
                return f"{reading} is bad, or not inside its range."
            case Obstacle.LOAD:
                return f"The load is too low: {reading} must be above {self._text('LEAST_LOAD')}."
        return ""

    def verdict(self) -> Statement:
        suspect, rival = self._text("SUSPECT"), self._text("RIVAL")
        title, chance = self.title(suspect), f"{self.probability(suspect):.0f} %"
        match self._number("VERDICT"):
            case Outcome.HEALTHY:
                detail = "The readings agree with a healthy plant, to within their noise."
                if self.size(suspect):
                    detail += f" {self._sized(suspect)} leads, but is too small to be trusted."
                return Statement("No fault found", detail)
            case Outcome.FAULT:
                detail = f"Its probability is {chance}, and it fits the readings. {self._effect()}"
                return Statement(f"{title}: {self.size(suspect)}", detail)
            case Outcome.AMBIGUOUS:
                return Statement(
                    f"{title}, or {_lower(self.title(rival))}",
                    f"{self._sized(suspect)} and {_lower(self._sized(rival))}{self._more()} cannot "
                    f"be told apart at a load of {self._text('LOAD')}, whatever their "
                    f"probabilities say. Go to a second load, near "
                    f"{self._text('NEXT_LOAD')}, and continue this analysis there.",
                )
            case Outcome.INCOMPLETE:
                return Statement(
                    f"{title}, or something left out",
                    f"{self._sized(suspect)} leads the chosen hypotheses, but "
                    f"{_lower(self._sized(rival))}{self._more()} would fit at least as well. "
                    "Begin anew with more hypotheses.",
                )
            case Outcome.UNDECIDED:
                return Statement(
                    "Something is wrong, but it is not yet clear what",
                    f"{self._sized(suspect)} leads {_lower(self._sized(rival))}, at {chance}. "
                    f"A fault is named above {100 * SURE:.0f} %. Add samples.",
                )
            case Outcome.UNEXPLAINED:
                return Statement(
                    "No chosen hypothesis fits",
                    f"The nearest is {_lower(title)}, but the readings disagree with it, so do not "
                    "trust the ranking. The cause may have been left out, there may be two faults, "
                    "or one may have changed while it sampled.",
                )
        return Statement("No verdict yet", f"It takes at least {FEWEST_SAMPLES} steady samples.")

    def _effect(self) -> str:
        effect, reading = self._number("EFFECT"), self._points[self._text("SYMPTOM")]
        way = "higher" if effect > 0 else "lower"
        return f"It makes {reading.name} read {reading.text(abs(effect))} {way}."

    def _more(self) -> str:
        more = round(self._number("RIVALS")) - 1
        return f", and {more} more," if more > 0 else ""

    def _sized(self, hypothesis: str) -> str:
        size = self.size(hypothesis)
        return f"{self.title(hypothesis)} ({size})" if size else self.title(hypothesis)

    def _number(self, field: str) -> float:
        return self._values[f"{MONITOR}.{field}"]

    def _text(self, field: str) -> str:
        return self._points[f"{MONITOR}.{field}"].text(self._number(field))


def _lower(title: str) -> str:
    return title[0].lower() + title[1:]

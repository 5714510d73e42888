"""Scoring rules as a scenario file states them. `assessment.judging` applies them."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from scenarios.competencies import Competency
from scenarios.schema import AnyCase, Mistake, Section, Time, Words
from simulator.core.points import Point
from simulator.errors import Refused, unknown


class BaseRule(Section):
    usual_competency: ClassVar[Competency] = Competency.ACT

    kind: str
    title: Words
    why: str = Field("", max_length=1000)
    """For the debrief: why this matters on a real plant."""
    weight: float = Field(1.0, gt=0, le=1000)
    critical: bool = False
    competency: Annotated[Competency, AnyCase] | None = None
    after: Words | None = None
    """The event from which this rule's times count. If it never fires, the rule is not used."""
    start: Time = Field(0.0, alias="from")
    until: Time | None = None

    @model_validator(mode="after")
    def _window_is_open(self) -> Self:
        if self.until is not None and self.until <= self.start:
            raise Mistake(("until",), "until must be later than from.")
        return self


class TimedRule(BaseRule):
    partial: Time = 0.0
    """The time beyond its deadline or grace over which credit falls from full to none."""


class Within(TimedRule):
    point: Words
    low: float | None = None
    high: float | None = None
    grace: Time = 0.0

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        if self.low is None and self.high is None:
            raise Refused("A within rule needs low, high or both.")
        if self.low is not None and self.high is not None and self.low >= self.high:
            raise Mistake(("high",), "high must be above low.")
        return self


class Never(TimedRule):
    condition: Words
    grace: Time = 0.0


class Reach(TimedRule):
    condition: Words
    by: Time
    hold: Time | None = None
    """Counted from the deadline. Without it, to the end."""
    grace: Time = 0.0

    @model_validator(mode="after")
    def _deadline_in_window(self) -> Self:
        if self.by < self.start or (self.until is not None and self.by > self.until):
            raise Mistake(("by",), "by must lie between from and until.")
        return self


class Respond(TimedRule):
    trigger: Words
    condition: Words
    within: Time
    hold: Time = 0.0
    unless: Words | None = None


class OrderStep(Section):
    title: Words
    condition: Words


class Order(BaseRule):
    usual_competency = Competency.PROCEDURE

    steps: Annotated[tuple[OrderStep, ...], Field(min_length=2, max_length=30)]


class Total(BaseRule):
    usual_competency = Competency.PRODUCE

    point: Words
    of: Words | None = None
    """What it is a total of, for a sentence such as "It cost 41 t of oil"."""
    at_least: float | None = Field(None, gt=0, le=1)
    at_most: float | None = Field(None, ge=1)
    """Shares of the reference run's total."""
    margin: float = Field(0.0, ge=0)
    """A further allowance in the total's unit, for a reference total near zero."""

    @model_validator(mode="after")
    def _has_bounds(self) -> Self:
        if self.at_least is None and self.at_most is None:
            raise Refused("A total rule needs at_least, at_most or both.")
        return self


class Answered(TimedRule):
    usual_competency = Competency.DIAGNOSE

    question: Words
    correct: float | str
    tolerance: float = Field(0.0, ge=0)
    within: Time | None = None


class Diagnosis(Answered):
    """What failed. Its time counts from the fault, and an answer before that is a guess."""

    after: Words
    within: Time


class OnTroubles(TimedRule):
    """A rule on each fault that must be reported. Its time counts from that fault's cue."""

    within: Time

    @model_validator(mode="after")
    def _whole_run(self) -> Self:
        if self.start or self.until is not None:
            raise Refused(f"A {self.kind} rule counts from a cue, so it takes no from or until.")
        return self


class Reported(OnTroubles):
    """The run cannot pass without it."""

    usual_competency = Competency.DIAGNOSE

    @model_validator(mode="after")
    def _every_trouble(self) -> Self:
        if self.after:
            raise Mistake(("after",), "A report rule covers every event with report = true.")
        return self


class Noticed(OnTroubles):
    """With `after`, it concerns that event alone, which need not be one to report."""

    usual_competency = Competency.DETECT


class Alarms(BaseRule):
    """Acknowledging, floods and shelving over the whole run, against the reference run's."""

    usual_competency = Competency.ALARMS

    allowance: Time = 60.0

    @model_validator(mode="after")
    def _whole_run(self) -> Self:
        if self.after or self.start or self.until is not None:
            raise Refused(
                "An alarms rule covers the whole run, so it takes no after, from or until."
            )
        return self


class Measured(TimedRule):
    """An answer that is marked against the trainee's own run."""

    usual_competency = Competency.DIAGNOSE

    question: Words
    point: Words
    quantity: Annotated[Literal["value", "gain", "time constant", "delay"], AnyCase] = "value"
    step: Words | None = None
    """The point that the trainee steps."""
    process: Annotated[Literal["first order", "integrating"], AnyCase] = "first order"
    tolerance: float = Field(0.0, ge=0)
    share: float = Field(0.0, ge=0, le=1)
    within: Time | None = None

    @model_validator(mode="after")
    def _can_be_measured(self) -> Self:
        if (self.quantity == "value") != (self.step is None):
            raise Refused("A gain, time constant or delay needs step, and a value takes none.")
        if (self.process, self.quantity) == ("integrating", "time constant"):
            raise Mistake(("quantity",), "An integrating process has no time constant.")
        if not (self.tolerance or self.share):
            raise Refused("A measurement rule needs tolerance, share or both.")
        return self


KINDS: dict[str, type[BaseRule]] = {
    "within": Within,
    "reach": Reach,
    "never": Never,
    "order": Order,
    "respond": Respond,
    "total": Total,
    "answer": Answered,
    "diagnosis": Diagnosis,
    "report": Reported,
    "notice": Noticed,
    "measurement": Measured,
    "alarms": Alarms,
}


def _by_kind(data: Any) -> Any:
    if not isinstance(data, dict) or "kind" not in data:
        raise Refused(f"A rule needs a kind: {', '.join(KINDS)}.")
    kind = KINDS.get(str(data["kind"]).strip().lower())
    if kind is None:
        raise Mistake(("kind",), str(unknown("kind of rule", data["kind"], KINDS)))
    return kind.model_validate(data)


Rule = Annotated[
    Within
    | Reach
    | Never
    | Order
    | Respond
    | Total
    | Answered
    | Diagnosis
    | Reported
    | Noticed
    | Measured
    | Alarms,
    BeforeValidator(_by_kind),
]


def total_unit(point: Point) -> tuple[str, float]:
    """The unit of a rate's total, and the seconds in the rate's unit of time."""
    if point.unit in ("W", "kW", "MW"):
        return f"{point.unit}h", 3600.0
    amount, _, per = point.unit.rpartition("/")
    seconds = {"s": 1.0, "min": 60.0, "h": 3600.0, "d": 86_400.0}.get(per)
    if not amount or seconds is None:
        raise Refused(f"{point.name} is not a flow or a power, so it has no total.")
    return amount, seconds


def competency_of(rule: BaseRule) -> Competency:
    on_alarms = isinstance(rule, Respond) and "ALARMS." in rule.condition.upper()
    return rule.competency or (Competency.ALARMS if on_alarms else rule.usual_competency)

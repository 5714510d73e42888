"""A scenario, as its file states it once the drawn values are filled in."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from scenarios.actions import (
    EventAction,
    Inject,
    JobAction,
    PlantAction,
    Question,
    ResponseAction,
    Spoken,
)
from scenarios.draws import Drawn
from scenarios.reports import QUESTION
from scenarios.rules import Reported, Rule
from scenarios.schema import AnyCase, Prose, Section, Time, Words
from simulator.core.pacing import FASTEST, SLOWEST
from simulator.errors import Refused

VERSION = 3
USUAL_HINT_COST = 3.0
MOST_PARTS = 200
"""Of events, of rules, and of steps in one response."""

Level = Literal["introduction", "normal", "abnormal"]
REFERENCE, NO_RESPONSE = "reference", "none"


class Cue(Section):
    """Fires `delay` after all of its triggers are met."""

    name: Words | None = None
    after: Words | None = None
    when: Words | None = None
    lasting: Time = Field(0.0, alias="for")
    delay: Time = 0.0


class Event(Cue):
    at: Time | None = None
    on: Words | None = None
    """A point, or a device, that the trainee writes to."""
    do: tuple[EventAction, ...] = ()
    cue: Words | None = None
    """The condition by which an operator can first tell. Deadlines count from it."""
    report: bool = False
    """Whether the trainee must find its first fault, and report it."""
    accept: tuple[Words, ...] = Field((), max_length=20)
    """Further reports that are fair."""
    sign: bool = False
    """Whether it is reason enough to act, though nothing has failed."""
    debrief: Prose = ""
    """Added to the scenario's own, for the draws that have this event."""

    @model_validator(mode="after")
    def _has_trigger(self) -> Self:
        if self.at is None and not (self.when or self.on or self.after):
            raise Refused("An event needs a trigger: at, when, on or after.")
        questions = sum(isinstance(action, Question) for action in self.do)
        if questions > (1 if self.name else 0):
            raise Refused("An event that asks a question needs a name, and may ask only one.")
        if self.report and not (self.name and self.injects):
            raise Refused("An event with report = true needs a name, and a fault to report.")
        if self.sign and not self.name:
            raise Refused("An event with sign = true needs a name.")
        if self.accept and not self.report:
            raise Refused("accept goes with report = true.")
        return self

    @property
    def injects(self) -> bool:
        return any(isinstance(action, Inject) for action in self.do)

    @property
    def speaks(self) -> bool:
        return any(isinstance(action, Spoken) for action in self.do)

    @property
    def is_its_own_cue(self) -> bool:
        """Whether it is known at once: it speaks, or only marks what the trainee did or saw."""
        marks = bool(self.on or self.when) and not (self.do or self.delay)
        return not self.cue and (self.speaks or marks)

    @property
    def question(self) -> Question | None:
        return next((action for action in self.do if isinstance(action, Question)), None)


class Step(Cue):
    """Part of a response. It has no `at`, because an operator reacts to what they see and hear."""

    heard: Words | None = None
    """An event that sent a message or asked a question."""
    repeat: bool = False
    do: Annotated[tuple[ResponseAction, ...], Field(min_length=1)]


class Response(Section):
    description: str = Field("", max_length=1000)
    expect: Annotated[Literal["pass", "fail"], AnyCase] = "pass"
    violates: Words | None = None
    """The title of the rule for which it fails."""
    only: dict[str, Drawn | tuple[Drawn, ...]] = Field(default_factory=dict)
    """The draws on which the proof tries it."""
    steps: tuple[Step, ...] = Field((), alias="step", max_length=MOST_PARTS)


class Setup(Section):
    """Done before the clock starts."""

    do: tuple[PlantAction, ...] = ()
    run_for: Time = 0.0


class Hint(Section):
    text: Annotated[str, Field(min_length=1, max_length=400)]
    after: Words | None = None
    """The event from which it is on offer."""


class FieldWork(Section):
    """How long the field operator takes."""

    walk: Time = 120.0
    repair: Time | None = None
    """None if the field operator may repair nothing."""


class Job(Section):
    """Something that the trainee can ask of the field operator."""

    name: Words
    request: Annotated[str, Field(min_length=1, max_length=80)]
    takes: Time
    do: Annotated[tuple[JobAction, ...], Field(min_length=1)]


class Waiver(Section):
    """Lifts one of the plant's standing rules, where breaking it is the very task."""

    rule: Annotated[Words, AnyCase]
    reason: Words
    devices: tuple[Words, ...] = Field((), max_length=100)
    """Empty for the whole rule."""


class Scenario(Section):
    format: int = 1
    title: Annotated[str, Field(min_length=1, max_length=120)]
    summary: str = Field("", max_length=300)
    plant: Words
    level: Annotated[Level, AnyCase] = "normal"
    start: Annotated[Words, AnyCase] = "normal"
    date: Words | None = None
    weather: Words | None = None
    """A file, from the scenario's own folder."""
    duration: Annotated[Time, Field(gt=0)]
    speed: float = Field(1.0, ge=SLOWEST, le=FASTEST)
    noise: bool = True
    pass_mark: float = Field(70.0, ge=0, le=100)
    hint_cost: float | None = Field(None, ge=0, le=100)
    shutdown_is_right: bool = False
    """Whether stopping the plant at the first alarm may pass."""
    briefing: Prose
    debrief: Prose = ""
    trends: tuple[Words | tuple[Words, ...], ...] = Field((), max_length=8)
    """Each is a point, or a list of points that share a plot."""
    setups: tuple[Setup, ...] = Field((), alias="setup", max_length=20)
    events: tuple[Event, ...] = Field((), alias="event", max_length=MOST_PARTS)
    hints: tuple[Hint, ...] = Field((), alias="hint", max_length=20)
    field: FieldWork = FieldWork()
    jobs: tuple[Job, ...] = Field((), alias="job", max_length=6)
    waivers: tuple[Waiver, ...] = Field((), alias="waiver", max_length=20)
    rules: tuple[Rule, ...] = Field(alias="rule", min_length=1, max_length=MOST_PARTS)
    responses: dict[str, Response] = Field(alias="response", max_length=20)

    @property
    def points_a_hint(self) -> float:
        return USUAL_HINT_COST * (self.format > 1) if self.hint_cost is None else self.hint_cost

    @property
    def whole_debrief(self) -> str:
        """What happened in this draw, and then the scenario's own."""
        parts = (*(event.debrief for event in self.events), self.debrief)
        return "\n\n".join(filter(None, parts))

    @property
    def is_legacy(self) -> bool:
        """Whether it was written for plants with fewer alarms and no dangers. Free play was not."""
        return self.format < 3 and bool(self.rules)

    @property
    def takes_reports(self) -> bool:
        return self.format >= 3 and QUESTION not in self.questions

    @property
    def needs_a_report(self) -> bool:
        """Whether its subject is diagnosis."""
        return any(isinstance(rule, Reported) for rule in self.rules)

    def event(self, name: str) -> Event:
        return next(event for event in self.events if event.name == name)

    def exempt_from(self, rule_id: str) -> set[str]:
        """The devices for which a standing rule is waived."""
        return {tag.upper() for w in self.waivers if w.rule == rule_id for tag in w.devices}

    @property
    def trend_groups(self) -> list[tuple[str, ...]]:
        groups = ((group,) if isinstance(group, str) else group for group in self.trends)
        return [tuple(name.upper() for name in group) for group in groups if group]

    @property
    def questions(self) -> dict[str, Question]:
        return {e.name: e.question for e in self.events if e.name and e.question}

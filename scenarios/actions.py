"""What a scenario's events, and its responses, can do."""

from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from scenarios.schema import AnyCase, Mistake, Section, Time, Words
from simulator.core.points import Value
from simulator.errors import Refused, did_you_mean


def _value_or_same_as(action: Any) -> Any:
    if (action.value is None) == (action.same_as is None):
        raise Refused("This action needs either value or same_as.")
    return action


class Inject(Section):
    fault: Words
    device: Words
    severity: float | None = None
    ramp: Time = 0.0


class Clear(Section):
    clear: Words
    device: Words


class Write(Section):
    write: Words
    value: Value | None = None
    same_as: Words | None = None
    """A point whose value at that moment is written."""

    _one_source = model_validator(mode="after")(_value_or_same_as)


class Ramp(Section):
    ramp: Words
    to: float
    over: Time


class Message(Section):
    message: Words
    speaker: Words = Field("Supervisor", alias="from")


class Question(Section):
    """Known by its event's name. Without choices it asks for a number."""

    question: Words
    choices: Annotated[tuple[Words, ...], Field(max_length=8)] = ()
    unit: str = ""


class DeclareDanger(Section):
    """A message that also keeps the field operator in, until one says that it is safe."""

    danger: Words
    devices: Annotated[tuple[Words, ...], Field(max_length=50)] = ()
    """Where it is unsafe to go. Empty for everywhere."""
    speaker: Words = Field("Supervisor", alias="from")


class DeclareSafe(Section):
    safe: Words
    speaker: Words = Field("Supervisor", alias="from")


Spoken = Message | Question | DeclareDanger | DeclareSafe


class End(Section):
    end: Words


class Answer(Section):
    answer: Words
    value: float | str | None = None
    same_as: Words | None = None

    _one_source = model_validator(mode="after")(_value_or_same_as)


class Report(Section):
    report: Words
    """A device and a symptom, as in "FV-111 stuck", or "nothing"."""


class Radio(Section):
    radio: Annotated[Literal["check", "repair", "job"], AnyCase]
    subject: Words
    """A device, or a job's name."""


def _by_verb(*kinds: type[Section]) -> Callable[[Any], Any]:
    """An action is known by its verb, which is its first key above."""
    verbs = {kind.keys()[0]: kind for kind in kinds}

    def choose(data: Any) -> Any:
        keys = list(data) if isinstance(data, dict) else []
        for verb, kind in verbs.items():
            if verb in keys:
                return kind.model_validate(data)
        hint = next(filter(None, (did_you_mean(key, verbs) for key in keys)), "")
        raise Mistake((), f"An action here needs one of the keys {', '.join(verbs)}.{hint}")

    return choose


PlantAction = Annotated[
    Inject | Clear | Write | Ramp, BeforeValidator(_by_verb(Inject, Clear, Write, Ramp))
]
EventAction = Annotated[
    Inject | Clear | Write | Ramp | Spoken | End,
    BeforeValidator(
        _by_verb(Inject, Clear, Write, Ramp, Message, Question, DeclareDanger, DeclareSafe, End)
    ),
]
JobAction = Annotated[
    Inject | Clear | Write | Ramp | Message,
    BeforeValidator(_by_verb(Inject, Clear, Write, Ramp, Message)),
]
ResponseAction = Annotated[
    Write | Answer | Report | Radio, BeforeValidator(_by_verb(Write, Answer, Report, Radio))
]

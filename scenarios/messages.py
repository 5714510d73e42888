"""What a station and the server say to each other: JSON over one WebSocket.

Nothing that the server sends during an exercise holds a fault, a true value, a rule or an answer.
In free play the faults are the trainee's own.
"""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from scenarios.result import Result
from simulator.core.declarations import Fault
from simulator.core.points import Value
from simulator.hmi.description import AlarmStatus, PlantDescription
from simulator.journal import Entry

PROTOCOL = 1
LONGEST_REQUEST = 8192
"""Bytes in one message from a station."""

Mode = Literal["practice", "exam", "free play"]


class _Message(BaseModel):
    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")


# From the station


class Hello(_Message):
    type: Literal["hello"] = "hello"
    protocol: int = PROTOCOL


class Open(_Message):
    """Prepare an exercise. It stands frozen at its start."""

    type: Literal["open"] = "open"
    scenario: str
    trainee: str


class OpenFreePlay(_Message):
    type: Literal["free play"] = "free play"
    plant: str
    start: str
    trainee: str


class Begin(_Message):
    """Start the clock. It must be the first command of an exam."""

    type: Literal["begin"] = "begin"
    exam: bool = False


class Pace(_Message):
    type: Literal["pace"] = "pace"
    frozen: bool | None = None
    speed: float | None = None


class Write(_Message):
    type: Literal["write"] = "write"
    point: str
    value: Value


class Answer(_Message):
    type: Literal["answer"] = "answer"
    question: str
    value: str


class Radio(_Message):
    type: Literal["radio"] = "radio"
    errand: Literal["check", "repair", "job"]
    subject: str


class Hint(_Message):
    type: Literal["hint"] = "hint"


class Rewind(_Message):
    type: Literal["rewind"] = "rewind"
    time: float


class Inject(_Message):
    type: Literal["inject"] = "inject"
    fault: str
    device: str
    severity: float | None = None
    ramp: float = 0.0
    delay: float = 0.0


class Clear(_Message):
    """None stands for any."""

    type: Literal["clear"] = "clear"
    fault: str | None = None
    device: str | None = None


class Finish(_Message):
    """Have an exercise scored, or leave free play."""

    type: Literal["finish"] = "finish"


Command = Begin | Pace | Write | Answer | Radio | Hint | Rewind | Inject | Clear | Finish
Request = Hello | Open | OpenFreePlay | Command
REQUEST: TypeAdapter[Request] = TypeAdapter(Annotated[Request, Field(discriminator="type")])


# From the server


class Listing(_Message):
    id: str
    title: str
    summary: str
    plant: str
    level: str
    duration: float | None
    """None in free play."""
    speed: float


class PlantListing(_Message):
    id: str
    title: str
    starts: dict[str, str]
    """Each start's name and description."""


class Welcome(_Message):
    type: Literal["welcome"] = "welcome"
    exercises: list[Listing]
    plants: list[PlantListing]


class Opened(_Message):
    type: Literal["opened"] = "opened"
    exercise: Listing
    briefing: str
    trends: list[tuple[str, ...]]
    plant: PlantDescription
    calendar: float | None = None
    """The second of the year at the start, on a plant that has dates."""
    field_devices: list[str]
    jobs: dict[str, str]
    """Each job's name, and the words that ask for it."""
    has_hints: bool
    faults: list[Fault]
    """All that can go wrong, in free play only."""


class OpenQuestion(_Message):
    name: str
    text: str
    choices: tuple[str, ...]
    unit: str


class Errand(_Message):
    """What the field operator is busy with."""

    words: str
    due: float


class StandingFault(_Message):
    fault: str
    device: str
    level: float
    due: float
    """When it is to come, if it has not yet."""


class Frame(_Message):
    type: Literal["frame"] = "frame"
    time: float
    mode: Mode
    frozen: bool
    speed: float
    values: list[float]
    """In the order of the description's points."""
    first_sample: int
    """The scan of the first sample. After a rewind, all from there on is to be forgotten."""
    samples: bytes
    """The trended points at every scan since the last frame, as little-endian 32-bit floats."""
    alarms: list[AlarmStatus]
    whole_journal: bool
    journal: list[Entry]
    """The entries since the last frame, unless it is the whole."""
    questions: list[OpenQuestion]
    errand: Errand | None
    faults: list[StandingFault]


class Refusal(_Message):
    type: Literal["refusal"] = "refusal"
    subject: str
    """The point or question that was refused, or else the type of the request."""
    reason: str


class Scored(_Message):
    type: Literal["scored"] = "scored"
    result: Result
    debrief: str
    name: str
    """A file name for the report, without its suffix."""
    report: bytes
    warning: str = ""


Reply = Welcome | Opened | Frame | Refusal | Scored
REPLY: TypeAdapter[Reply] = TypeAdapter(Annotated[Reply, Field(discriminator="type")])

"""What a station and the server say to each other: JSON over one WebSocket.

Nothing that the server sends during a run holds a fault, a true value, a rule or an answer.
"""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from scenarios.result import Result
from simulator.core.points import Value
from simulator.hmi.description import AlarmStatus, PlantDescription
from simulator.journal import Entry

PROTOCOL = 1
LONGEST_REQUEST = 8192
"""Bytes in one message from a station."""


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


class Finish(_Message):
    type: Literal["finish"] = "finish"


Request = Hello | Open | Pace | Write | Answer | Finish
REQUEST: TypeAdapter[Request] = TypeAdapter(Annotated[Request, Field(discriminator="type")])


# From the server


class Listing(_Message):
    id: str
    title: str
    summary: str
    plant: str
    level: str
    duration: float
    speed: float


class Welcome(_Message):
    type: Literal["welcome"] = "welcome"
    exercises: list[Listing]


class Opened(_Message):
    type: Literal["opened"] = "opened"
    exercise: Listing
    briefing: str
    trends: list[tuple[str, ...]]
    plant: PlantDescription
    calendar: float | None = None
    """The second of the year at the start, on a plant that has dates."""


class OpenQuestion(_Message):
    name: str
    text: str
    choices: tuple[str, ...]
    unit: str


class Frame(_Message):
    type: Literal["frame"] = "frame"
    time: float
    frozen: bool
    speed: float
    values: list[float]
    """In the order of the description's points."""
    samples: bytes
    """The trended points at every scan since the last frame, as little-endian 32-bit floats."""
    alarms: list[AlarmStatus]
    journal: list[Entry]
    """The entries since the last frame."""
    questions: list[OpenQuestion]


class Refusal(_Message):
    type: Literal["refusal"] = "refusal"
    subject: str
    """The point or question that was refused; empty for any other request."""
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

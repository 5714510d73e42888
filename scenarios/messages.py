"""What a station and the server say to each other: JSON over one WebSocket.

Nothing that the server sends during an exercise holds a fault, a true value or an answer.
In free play the faults are the trainee's own.
"""

from typing import Annotated, Literal

from pydantic import Field, SerializerFunctionWrapHandler, TypeAdapter, field_serializer

from scenarios import course_messages as cm
from scenarios.commands import Answer as Answer
from scenarios.commands import Clear as Clear
from scenarios.commands import Inject as Inject
from scenarios.commands import Message
from scenarios.commands import Radio as Radio
from scenarios.commands import Write as Write
from scenarios.competencies import Competency
from scenarios.result import Result, Share
from scenarios.what_if import WhatIf
from simulator.core.declarations import Fault
from simulator.hmi.description import AlarmStatus, PlantDescription
from simulator.journal import Entry

PROTOCOL = 2
LONGEST_REQUEST = 2**16
"""Bytes in one message from a station."""
CLASSROOM_PORT = 8470
SENT_OUT = 4000
"""The close code after which a station does not come back by itself."""

Mode = Literal["practice", "exam", "free play"]


# From the station


class Hello(Message):
    type: Literal["hello"] = "hello"
    protocol: int = PROTOCOL


class Join(Message):
    """The first time that a name is used in a class, this sets its PIN."""

    type: Literal["join"] = "join"
    code: str
    name: str
    pin: str


class Hand(Message):
    type: Literal["hand"] = "hand"
    raised: bool


class Open(Message):
    """Prepare an exercise. It stands frozen at its start."""

    type: Literal["open"] = "open"
    scenario: str
    trainee: str


class OpenFreePlay(Message):
    type: Literal["free play"] = "free play"
    plant: str
    start: str
    trainee: str


class Begin(Message):
    """Start the clock. It must be the first command of an exam."""

    type: Literal["begin"] = "begin"
    exam: bool = False


class Pace(Message):
    type: Literal["pace"] = "pace"
    frozen: bool | None = None
    speed: float | None = None


class Hint(Message):
    type: Literal["hint"] = "hint"


class Rewind(Message):
    type: Literal["rewind"] = "rewind"
    time: float


class Finish(Message):
    """Have an exercise scored, or leave free play."""

    type: Literal["finish"] = "finish"


class Retry(Message):
    """Take up the last scored run again, from just before it could no longer be saved."""

    type: Literal["retry"] = "retry"


class Draft(Message):
    """Save the free play so far as a scenario."""

    type: Literal["draft"] = "draft"


Command = Begin | Pace | Write | Answer | Radio | Hint | Rewind | Inject | Clear | Finish
OfCourse = cm.Study | cm.Take | cm.HandIn | cm.Fetch
Request = Hello | Join | Hand | Open | OpenFreePlay | Retry | Draft | Command | OfCourse
REQUEST: TypeAdapter[Request] = TypeAdapter(Annotated[Request, Field(discriminator="type")])


# From the server


class Listing(Message):
    id: str
    title: str
    summary: str
    plant: str
    level: str
    duration: float | None
    """None in free play."""
    speed: float


class PlantListing(Message):
    id: str
    title: str
    starts: dict[str, str]
    """Each start's name and description."""


class Welcome(Message):
    type: Literal["welcome"] = "welcome"
    exercises: list[Listing]
    plants: list[PlantListing]
    classroom: bool = False
    """If so, the station must join. The lists hold what the instructor lets trainees choose."""
    notice: str = ""
    courses: list[cm.CourseListing] = Field(default_factory=list)
    """In class, they come with the standing."""


class Standing(Message):
    """Where a trainee stands in the class. It comes on joining, and whenever it changes."""

    type: Literal["standing"] = "standing"
    title: str
    name: str
    hand: bool
    run: int | None
    assigned: bool
    """Whether the run is the instructor's choice."""
    notice: str
    courses: list[cm.CourseListing] = Field(default_factory=list)
    edition: int = 0
    """When it changes, a course's outline may have."""


class Opened(Message):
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
    scored: bool
    run: int | None = None
    """Its number in a class. A station that rejoins is sent the same one again."""
    crew: list[str] = Field(default_factory=list)
    fit_withheld: bool = False
    """Whether the tuning lab's fit would give away a marked answer, or this is an exam."""
    hint_cost: float = 0
    reportable: dict[str, str] = Field(default_factory=dict)
    """Every device of the plant with its description, if the exercise takes reports."""
    findings: dict[str, str] = Field(default_factory=dict)
    """What can be reported of any of them, each with its words."""


class OpenQuestion(Message):
    name: str
    text: str
    choices: tuple[str, ...]
    unit: str


class Errand(Message):
    """What the field operator is busy with."""

    words: str
    due: float


class StandingFault(Message):
    fault: str
    device: str
    level: float
    due: float
    """When it is to come, if it has not yet. It is infinite while it waits for a trigger."""


class Frame(Message):
    type: Literal["frame"] = "frame"
    time: float
    mode: Mode
    begun: bool
    frozen: bool
    held: bool
    """Frozen by the instructor, so that a trainee cannot run it."""
    speed: float
    values: list[float]
    """In the order of the description's points."""
    first_sample: int
    """The scan of the first sample. After a rewind, all from there on is to be forgotten."""
    samples: bytes
    """The trended points at each scan from there on, as little-endian 32-bit floats."""
    alarms: list[AlarmStatus]
    whole_journal: bool
    journal: list[Entry]
    """The entries since the last frame, unless it is the whole."""
    questions: list[OpenQuestion]
    errand: Errand | None
    faults: list[StandingFault]


class Refusal(Message):
    type: Literal["refusal"] = "refusal"
    subject: str
    """The point or question that was refused, or else the type of the request."""
    reason: str


class Scored(Message):
    type: Literal["scored"] = "scored"
    result: Result
    debrief: str
    name: str
    """A file name for the report, without its suffix."""
    report: bytes
    warning: str = ""
    all_runs: dict[Competency, Share] = Field(default_factory=dict)
    what_if: WhatIf | None = None
    """None while it is being worked out."""

    @field_serializer("result", mode="wrap", when_used="json")
    def _with_a_number(self, result: Result, serialise: SerializerFunctionWrapHandler) -> object:
        """Protocol 2 promises a number. `Result` reads it back as none, since `scored` is false."""
        return serialise(result) | {"score": result.score or 0.0}


class Debriefed(Message):
    """The what-if part of the result of this name, and the report again with that in it."""

    type: Literal["debriefed"] = "debriefed"
    name: str
    what_if: WhatIf
    report: bytes


class Drafted(Message):
    type: Literal["drafted"] = "drafted"
    path: str


ForCourse = cm.Outline | cm.Reading | cm.Marked | cm.Document
Reply = Welcome | Standing | Opened | Frame | Refusal | Scored | Debriefed | Drafted | ForCourse
REPLY: TypeAdapter[Reply] = TypeAdapter(Annotated[Reply, Field(discriminator="type")])

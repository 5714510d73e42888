"""What a station and its server say about a course. A question comes without its answer."""

from typing import Literal

from pydantic import Field

from scenarios.commands import Message
from scenarios.figures import Figure, Illustration
from simulator.hmi.description import PlantDescription

LONGEST_ESSAY = 1000

ItemKind = Literal["lesson", "lab", "quiz", "exercise", "task", "questionnaire"]
QuestionKind = Literal["choice", "several", "short", "number", "matching", "essay"]
State = Literal["open", "waiting", "failed", "done"]
DocumentKind = Literal["workbook", "manual", "solutions", "certificate"]
Answers = list[list[str]]
"""For each question: the options that were chosen, or what was typed. Empty if it was skipped."""


# From the station


class CourseRequest(Message):
    course: str
    trainee: str = ""
    """In class, the name is the one that joined."""


class Study(CourseRequest):
    """Ask for the outline, or for an item's pages."""

    type: Literal["study"] = "study"
    item: str = ""


class Take(CourseRequest):
    """Prepare the plant for an exercise or a lab."""

    type: Literal["take"] = "take"
    item: str


class HandIn(CourseRequest):
    type: Literal["hand in"] = "hand in"
    item: str
    answers: Answers = Field(default_factory=list, max_length=100)


class Fetch(CourseRequest):
    type: Literal["fetch"] = "fetch"
    document: DocumentKind


# From the server


class CourseListing(Message):
    id: str
    title: str
    summary: str
    seconds: float
    modules: int


class ItemStanding(Message):
    id: str
    kind: ItemKind
    title: str
    seconds: float
    exam: bool
    optional: bool
    points: float
    state: State
    mark: float | None
    words: str
    """How it stands."""
    barred: str
    """Why it cannot be opened now, if it cannot."""


class ModuleStanding(Message):
    title: str
    goals: list[str]
    barred: str
    items: list[ItemStanding]


class Outline(Message):
    type: Literal["outline"] = "outline"
    course: str
    title: str
    prerequisites: str
    modules: list[ModuleStanding]
    words: str
    documents: list[DocumentKind]
    """Those that the trainee may have now."""


class Asked(Message):
    kind: QuestionKind
    options: list[str] = Field(default_factory=list)
    prompts: list[str] = Field(default_factory=list)
    """Of a matching question: each takes one of the options."""
    unit: str = ""


class Page(Message):
    title: str
    text: str
    """Markdown."""
    figure: Figure | Illustration | None = None
    links: dict[str, str] = Field(default_factory=dict)
    """The items that it refers to, each with its title."""
    asked: Asked | None = None


class Reading(Message):
    type: Literal["reading"] = "reading"
    course: str
    item: str
    pages: list[Page]
    plant: PlantDescription | None = None
    """If a page shows a mimic."""


class Feedback(Message):
    credit: float | None
    """From 0 to 1. None for what an instructor must read."""
    words: str


class Marked(Message):
    type: Literal["marked"] = "marked"
    item: str
    words: str
    feedback: list[Feedback]
    """One for each question, or none where it would give an exam away."""


class Document(Message):
    type: Literal["document"] = "document"
    kind: DocumentKind
    name: str
    pdf: bytes

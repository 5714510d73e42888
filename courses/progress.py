"""Where a trainee stands in a course. It follows from their attempts, wherever those are kept."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Literal

from pydantic import BaseModel, Field

from courses.course import Item, Module
from courses.folder import CourseFolder
from scenarios.course_messages import (
    Answers,
    DocumentKind,
    ItemStanding,
    ModuleStanding,
    Outline,
    State,
)
from scenarios.result import NOT_SCORED, rounded_down
from simulator.errors import Refused

Gate = Literal["in order", "open", "closed"]


def _now() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)


class Attempt(BaseModel):
    item: str
    kind: Literal["taken", "marked", "another try"] = "taken"
    """The last two are the instructor's."""
    when: datetime = Field(default_factory=_now)
    mark: float | None = None
    passed: bool = True
    answers: Answers = Field(default_factory=list)
    note: str = ""
    withheld: bool = False
    """Its result is not known yet, or has not been released."""
    run: int | None = None
    """Its number in a class."""


def _unscored(item: Item, attempt: Attempt) -> bool:
    return item.kind == "exercise" and attempt.mark is None and not attempt.withheld


@dataclass(frozen=True)
class Terms:
    """What the instructor has set for a class."""

    gates: Mapping[str, Gate] = field(default_factory=dict)
    solutions: bool = False

    def gate(self, module: Module) -> Gate:
        """An exam waits for the instructor."""
        exam = any(item.exam for item in module.items)
        return self.gates.get(module.id, "closed" if exam else "in order")


@dataclass(frozen=True)
class Progress:
    folder: CourseFolder
    name: str
    attempts: Sequence[Attempt]
    """Oldest first."""
    terms: Terms | None = None
    """None for someone who studies alone."""

    def of(self, item: Item, kind: str = "taken") -> list[Attempt]:
        return [each for each in self.attempts if (each.item, each.kind) == (item.id, kind)]

    def counted(self, item: Item) -> Attempt | None:
        """The instructor's last mark, or else the best attempt."""
        if (marks := self.of(item, "marked")) and marks[-1].mark is not None:
            return marks[-1]
        if self.terms and item.kind == "task" and item.points:
            return None
        known = [each for each in self.of(item) if not (each.withheld or _unscored(item, each))]
        return max(known, key=lambda each: (each.passed, each.mark or 0), default=None)

    def only_unscored(self, item: Item) -> bool:
        """Whether it was begun, but no run of it went far enough for a mark."""
        attempts = self.of(item)
        return bool(attempts) and all(_unscored(item, each) for each in attempts)

    def taken(self, item: Item) -> bool:
        return bool(self.of(item) or self.counted(item))

    def state(self, item: Item) -> State:
        counted = self.counted(item)
        if counted and counted.passed:
            return "done"
        if not counted and self.only_unscored(item):
            return "open"
        if any(each.withheld for each in self.of(item)) or (self.taken(item) and not counted):
            return "waiting"
        return "failed" if counted else "open"

    @cached_property
    def _marks(self) -> list[tuple[float, float]]:
        """Points and marks. What was done and has no mark, such as a task alone, is left out."""
        items = [item for item in self.folder.course.items() if item.points]
        counted = [(item.points, self.counted(item)) for item in items]
        marks = [(points, each.mark if each else 0.0) for points, each in counted]
        return [(points, mark) for points, mark in marks if mark is not None]

    @property
    def mark(self) -> float | None:
        """Out of 100, with nothing for what is still to come. None before any mark."""
        items = (item for item in self.folder.course.items() if item.points)
        if not any(each and each.mark is not None for each in map(self.counted, items)):
            return None
        earned = sum(points * mark for points, mark in self._marks)
        return rounded_down(earned / sum(points for points, _ in self._marks))

    @cached_property
    def wanting(self) -> list[Item]:
        """What stands between the trainee and the end."""
        return [
            item
            for item in self.folder.course.items()
            if (
                self.state(item) != "done"
                if item.points
                else not (item.optional or self.taken(item))
            )
        ]

    @property
    def passed(self) -> bool:
        return not self.wanting and (self.mark is None or self.mark >= self.folder.course.pass_mark)

    @property
    def ended(self) -> datetime | None:
        """When the last thing that counts was done, passed or not. None while any is to come."""
        required = (item for item in self.folder.course.items() if not item.optional)
        counted = [each.when for each in map(self.counted, required) if each]
        return max(counted, default=_now()) if all(map(self.counted, self.wanting)) else None

    def module_barred(self, module: Module) -> str:
        gate = self.terms.gate(module) if self.terms else "in order"
        if gate != "in order":
            return "The instructor opens this module." * (gate == "closed")
        for earlier in self.folder.course.before(module):
            if not all(item.optional or self.taken(item) for item in earlier.items):
                return f"It opens once you have been through “{earlier.title}”."
        return ""

    def tries_left(self, item: Item) -> int:
        return item.attempts + len(self.of(item, "another try")) - len(self.of(item))

    def barred(self, item: Item) -> str:
        if self.terms and item.exam and self.tries_left(item) < 1:
            return "You have sat this exam. The instructor can give you another try."
        if item.kind == "questionnaire" and self.taken(item):
            return "You have answered it. Thank you."
        return self.module_barred(self.folder.course.module_of(item))

    def allowed(self, item_id: str) -> Item:
        if reason := self.barred(item := self.folder.course.item(item_id)):
            raise Refused(reason)
        return item

    @property
    def documents(self) -> list[DocumentKind]:
        """Alone, there is no teacher to release the solutions, so passing does."""
        offered: dict[DocumentKind, bool] = {
            "workbook": True,
            "manual": True,
            "solutions": self.terms.solutions if self.terms else self.passed,
            "certificate": self.passed,
        }
        return [kind for kind, on_offer in offered.items() if on_offer]

    def check_document(self, kind: DocumentKind) -> None:
        if kind not in self.documents:
            released = kind == "solutions" and self.terms
            when = "the instructor has released them" if released else "the course is passed"
            raise Refused(f"No {kind} until {when}.")

    def words(self) -> str:
        course, count = self.folder.course, len(self.wanting)
        if self.passed:
            return "Passed." if self.mark is None else f"Passed, with {self.mark:g} of 100."
        to_do = f"{count} item{'s' * (count != 1)} to go. " * bool(count)
        so_far = "" if self.mark is None else f"The mark so far is {self.mark:g}. "
        return f"{to_do}{so_far}Passing takes {course.pass_mark:g} of 100."

    def standing(self, item: Item) -> ItemStanding:
        state, counted = self.state(item), self.counted(item)
        mark = counted.mark if counted else None
        words = {"open": "", "waiting": "Handed in", "failed": "Not passed", "done": "Done"}[state]
        if mark is not None and state != "waiting":
            words = f"{'Passed' if state == 'done' else words}: {mark:g}"
        elif self.only_unscored(item):
            words = NOT_SCORED
        return ItemStanding(
            **item.model_dump(include={"id", "kind", "exam", "optional", "points"}),
            title=self.folder.titles[item.id],
            seconds=item.time,
            state=state,
            mark=mark,
            words=words,
            barred=self.barred(item),
        )

    def outline(self) -> Outline:
        course = self.folder.course
        return Outline(
            course=self.folder.id,
            title=course.title,
            prerequisites=course.prerequisites,
            modules=[
                ModuleStanding(
                    title=module.title,
                    goals=list(module.goals),
                    barred=self.module_barred(module),
                    items=list(map(self.standing, module.items)),
                )
                for module in course.modules
            ],
            words=self.words(),
            documents=self.documents,
        )

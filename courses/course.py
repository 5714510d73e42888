"""A course, as its `course.toml` states it."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from scenarios.actions import PlantAction
from scenarios.course_messages import ItemKind
from scenarios.scenario import REFERENCE
from scenarios.schema import AnyCase, Mistake, Section, Time, Words
from simulator.core.pacing import FASTEST, SLOWEST
from simulator.errors import unknown

VERSION = 1

Id = Annotated[str, AnyCase, Field(pattern=r"^[a-z0-9][a-z0-9_-]{0,59}$")]
Title = Annotated[str, Field(min_length=1, max_length=120)]

_KEYS: dict[ItemKind, tuple[str, str]] = {
    "lesson": ("title file", ""),
    "lab": ("title file", "start speed solution"),
    "quiz": ("title file", "exam points pass_mark attempts"),
    "exercise": ("scenario", "title exam points attempts solution formerly"),
    "task": ("title file", "points pass_mark solution"),
    "questionnaire": ("title statements", ""),
}
"""Those that each kind needs, and those that it may have."""


class Timed(Section):
    at: Time = 0.0
    action: PlantAction

    @model_validator(mode="before")
    @classmethod
    def _beside_its_time(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {"at": data.get("at", 0), "action": {k: v for k, v in data.items() if k != "at"}}


class Demo(Section):
    """A run from which pictures and figures are taken: a scenario's, or these timed actions."""

    scenario: Words | None = None
    response: Words = REFERENCE
    seed: int = Field(default=0, ge=0, lt=2**32)
    plant: Words | None = None
    """None for the course's."""
    start: Annotated[Words, AnyCase] = "normal"
    date: Words | None = None
    duration: Time = 0.0
    noise: bool = False
    do: tuple[Timed, ...] = Field(default=(), max_length=100)

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        of_its_own = self.model_fields_set - {"scenario", "response", "seed"}
        if self.scenario and of_its_own:
            raise Mistake(
                (min(of_its_own),), "With a scenario, a demo takes response and seed only."
            )
        if not (self.scenario or self.duration):
            raise Mistake((), "A demo needs a duration, or a scenario.")
        for i, timed in enumerate(self.do):
            if timed.at >= self.duration:
                raise Mistake(("do", i, "at"), "The demo is over by then.")
        return self


class Item(Section):
    id: Id
    kind: Annotated[ItemKind, AnyCase]
    title: Title = ""
    time: Annotated[Time, Field(gt=0)]
    optional: bool = False
    file: Words = ""
    solution: Words = ""
    """Markdown, for the solutions manual."""
    scenario: Words = ""
    formerly: Words = ""
    """The id of the scenario that it used before format 3. Runs from then still count."""
    start: Annotated[Words, AnyCase] = "normal"
    speed: float | None = Field(None, ge=SLOWEST, le=FASTEST)
    statements: tuple[Words, ...] = Field((), max_length=30)
    exam: bool = False
    points: float = Field(0.0, ge=0, le=1000)
    pass_mark: float = Field(70.0, ge=0, le=100)
    attempts: int = Field(1, ge=1, le=100)
    """At an exam in class."""

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        needed, allowed = (keys.split() for keys in _KEYS[self.kind])
        if missing := [key for key in needed if not getattr(self, key)]:
            raise Mistake((), f"An item of the kind {self.kind} needs the key {missing[0]}.")
        if extra := self.model_fields_set - {"id", "kind", "time", "optional", *needed, *allowed}:
            raise Mistake((min(extra),), f"An item of the kind {self.kind} takes no {min(extra)}.")
        if self.exam and not self.points:
            raise Mistake(("exam",), "An exam needs points, its share of the course's mark.")
        if self.optional and self.points:
            raise Mistake(("optional",), "An item with points cannot be optional.")
        return self


class Module(Section):
    id: Id
    title: Title
    goals: tuple[Words, ...] = Field(min_length=1, max_length=8)
    plant: Words | None = None
    """None for the course's."""
    after: tuple[Id, ...] | None = None
    """Its prerequisites. None for the module before it."""
    notes: Words = ""
    """Markdown, for the solutions manual."""
    items: tuple[Item, ...] = Field(alias="item", min_length=1, max_length=40)

    @property
    def seconds(self) -> float:
        return sum(item.time for item in self.items if not item.optional)


class Course(Section):
    format: int = VERSION
    title: Title
    summary: str = Field("", max_length=300)
    plant: Words
    prerequisites: str = Field("", max_length=300)
    pass_mark: float = Field(70.0, ge=0, le=100)
    demos: dict[Id, Demo] = Field(default_factory=dict, alias="demo", max_length=100)
    modules: tuple[Module, ...] = Field(alias="module", min_length=1, max_length=30)

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        earlier: list[str] = []
        items: set[str] = set()
        for i, module in enumerate(self.modules):
            if module.id in earlier:
                raise Mistake(("module", i, "id"), f"Two modules have the id {module.id}.")
            for other in module.after or ():
                if other not in earlier:
                    cause = unknown("earlier module", other, earlier)
                    raise Mistake(("module", i, "after"), str(cause))
            earlier.append(module.id)
            for j, item in enumerate(module.items):
                if item.id in items:
                    raise Mistake(
                        ("module", i, "item", j, "id"), f"Two items have the id {item.id}."
                    )
                items.add(item.id)
        return self

    def items(self) -> Iterator[Item]:
        return (item for module in self.modules for item in module.items)

    def item(self, item_id: str) -> Item:
        for item in self.items():
            if item.id == item_id:
                return item
        raise unknown("item", item_id, (item.id for item in self.items()))

    def module_of(self, item: Item) -> Module:
        return next(module for module in self.modules if item in module.items)

    def plant_of(self, part: Module | Demo | Item) -> str:
        """An item's is its module's, though an exercise runs on the plant of its scenario."""
        return (self.module_of(part) if isinstance(part, Item) else part).plant or self.plant

    def before(self, module: Module) -> list[Module]:
        """Its prerequisites."""
        if module.after is None:
            return list(self.modules[: self.modules.index(module)][-1:])
        return [other for other in self.modules if other.id in module.after]

    @property
    def seconds(self) -> float:
        return sum(module.seconds for module in self.modules)

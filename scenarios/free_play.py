"""Free play: a plant with no script, no score and no end, whose trainee chooses the faults."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from scenarios.cues import ROUNDING
from scenarios.draws import Drawn
from scenarios.exercise import Checkpoint, Exercise
from scenarios.scenario import FieldWork, Scenario
from scenarios.source import Source
from simulator.core.declarations import Fault
from simulator.core.points import Role, Value
from simulator.errors import unknown
from simulator.journal import Sender
from simulator.plant import LONGEST_TIME, checked_number, checked_severity
from simulator.registry import find_plant
from simulator.times import span

BRIEFING = """
There is no task and no score. Operate the plant as you like.

The Faults page lets you break anything, now or after a delay, and mend it again. Boundary values,
such as the weather, can be set on their faceplates.
"""


class _NoScript(Source):
    def __init__(self, plant_id: str, start: str) -> None:
        super().__init__("free-play", "Free play", "")
        plant = find_plant(plant_id)
        if start not in plant.starts:
            raise unknown(f"{plant.id} start", start, plant.starts)
        self._scenario = Scenario.model_construct(
            title="Free play",
            summary=f"{plant.starts[start].description}.",
            plant=plant.id,
            start=start,
            duration=math.inf,
            speed=300.0 if plant.timetable else 1.0,
            briefing=BRIEFING,
            field=FieldWork(repair=180),
            rules=(),
            responses={},
        )

    def scenario(self, drawn: Mapping[str, Drawn]) -> Scenario:
        return self._scenario


class Planned(NamedTuple):
    fault: Fault
    severity: float
    ramp: float
    due: float


class FreePlay(Exercise):
    def __init__(self, plant: str, start: str, seed: int, trainee: str = "") -> None:
        super().__init__(_NoScript(plant, start), seed, trainee)
        self._as_instructor = Sender(self.trainee.name, Role.INSTRUCTOR)
        self._blueprint = self.plant.definition.blueprint
        self.planned: list[Planned] = []
        self.player = self._inject_due

    def write(self, point: str, value: Value) -> None:
        if self.plant.points.find(point).writer is Role.INSTRUCTOR:
            self.plant.write(point, value, sender=self._as_instructor)
        else:
            super().write(point, value)

    def inject(
        self, fault: str, device: str, severity: float | None, ramp: float, delay: float
    ) -> None:
        found = self._blueprint.find_fault(fault, device)
        level = checked_severity(found, severity)
        ramp = checked_number("The ramp time", ramp, 0, LONGEST_TIME)
        delay = checked_number("The delay", delay, 0, LONGEST_TIME)
        self.planned = [plan for plan in self.planned if plan.fault != found]
        self.planned.append(Planned(found, level, ramp, self.plant.time + delay))
        if delay:
            text = f"Fault planned on {found.device} in {span(delay)}: {found.kind}"
            self.plant.board.log("note", found.device, None, text, self._as_instructor)
        self._inject_due(self.plant.time)

    def clear(self, fault: str | None, device: str | None) -> None:
        """Remove the faults that match, whether present or planned."""
        matches = self._blueprint.match_faults(fault, device)
        self.planned = [plan for plan in self.planned if plan.fault not in matches]
        self.plant.clear(fault, device, sender=self._as_instructor)

    def checkpoint(self) -> Checkpoint:
        restore_exercise, planned = super().checkpoint(), list(self.planned)

        def restore() -> None:
            restore_exercise()
            self.planned = list(planned)

        return restore

    def _inject_due(self, now: float) -> None:
        for plan in [plan for plan in self.planned if now >= plan.due - ROUNDING]:
            self.planned.remove(plan)
            kind, device = plan.fault.kind, plan.fault.device
            self.plant.inject(kind, device, plan.severity, plan.ramp, sender=self._as_instructor)

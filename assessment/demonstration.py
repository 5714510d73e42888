"""What an instructor did in free play, told apart into a scenario's events and its response."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from scenarios import commands as c
from scenarios.writing import literal
from simulator.core.points import Role
from simulator.definition import PlantDefinition
from simulator.journal import Entry
from simulator.times import span

Table = dict[str, Any]
UPSET = "upset"
"""The name of the first fault's event. What follows it keeps its distance from it."""


@dataclass(frozen=True)
class Demonstration:
    plant: PlantDefinition
    start: str
    seconds: float
    commands: list[c.Given]
    journal: list[Entry]

    def _time(self, given: c.Given) -> float:
        return given.scan * self.plant.scan

    @cached_property
    def first_fault(self) -> c.Inject | None:
        orders = (given.command for given in self.commands)
        return next((order for order in orders if isinstance(order, c.Inject)), None)

    @cached_property
    def onset(self) -> float:
        """Infinite if there is no fault that comes by the clock."""
        first = next((g for g in self.commands if g.command is self.first_fault), None)
        fault = self.first_fault
        return self._time(first) + fault.delay if first and fault and not fault.when else math.inf

    def events(self) -> list[Table]:
        events = []
        for given in self.commands:
            command, time = given.command, self._time(given)
            if self._operated(command) or not (do := list(self._imposed(given))):
                continue
            timing: Table = {"at": span(time)}
            if isinstance(command, c.Inject) and command.when:
                timing |= {"when": command.when, "delay": span(command.delay)}
            elif command is self.first_fault:
                timing = {"at": "{onset} s" if self.cued else span(self.onset)}
            elif (time := time + getattr(command, "delay", 0)) >= self.onset:
                timing = {"after": UPSET, "delay": span(time - self.onset)}
            else:
                timing = {"at": span(time)}
            if time <= self.seconds or command is self.first_fault:
                events.append(
                    {"name": UPSET if command is self.first_fault else None, **timing, "do": do}
                )
        return events

    def steps(self) -> list[Table]:
        """Each follows the alarm that it answered, or else the step before it."""
        steps: list[Table] = []
        before = 0.0
        for time, do in self._responses.items():
            cue: Table = {"after": steps[-1]["name"]} if steps else {}
            if self.cued and before <= self._alarm[0] <= time:
                cue, before = {"when": self._alarm[1]}, self._alarm[0]
            steps.append(
                {"name": f"step-{len(steps) + 1}", **cue, "delay": span(time - before), "do": do}
            )
            before = time + 1e-6
        return steps

    @cached_property
    def cued(self) -> bool:
        """Whether the response waited for an alarm, so that the fault may come at another time."""
        answered = [time for time in self._responses if time >= self.onset]
        return bool(answered) and self._alarm[0] <= answered[0]

    @cached_property
    def _alarm(self) -> tuple[float, str]:
        raised = ((entry.time, entry.subject) for entry in self.journal if entry.raises_alarm)
        return next((alarm for alarm in raised if alarm[0] >= self.onset), (math.inf, ""))

    @cached_property
    def _responses(self) -> dict[float, list[Table]]:
        """By their time. The draft has a step of its own for acknowledging."""
        responses: dict[float, list[Table]] = {}
        for given in self.commands:
            match given.command if self._operated(given.command) else None:
                case c.Write(point=point, value=value) if point.upper() != "ALARMS.ACK":
                    action = {"write": point.upper(), "value": value}
                case c.Radio() | c.FieldAction() as call:
                    action = {"radio": call.errand, "subject": call.subject}
                case _:
                    continue
            responses.setdefault(self._time(given), []).append(action)
        return responses

    def _operated(self, command: c.PlantCommand) -> bool:
        """Whether an operator could have done it, whoever did."""
        if isinstance(command, c.Write):
            return self.plant.blueprint.points.find(command.point).writer is Role.OPERATOR
        return isinstance(command, c.Radio | c.FieldAction)

    def _imposed(self, given: c.Given) -> Iterator[Table]:
        match order := given.command:
            case c.Inject():
                fault = self.plant.blueprint.find_fault(order.fault, order.device)
                ramp = span(order.ramp) if order.ramp else None
                yield {
                    "fault": fault.kind,
                    "device": fault.device,
                    "severity": order.severity,
                    "ramp": ramp,
                }
            case c.Clear():
                cleared = (e for e in self.journal if e.kind == "clear")
                for entry in (e for e in cleared if math.isclose(e.time, self._time(given))):
                    yield {"clear": entry.value, "device": entry.subject}
            case c.Write():
                yield {"write": order.point, "value": order.value}
            case c.Ramp():
                yield {"ramp": order.point, "to": order.to, "over": span(order.over)}
            case c.Say():
                yield {"from": literal(order.speaker), "message": literal(order.text)}

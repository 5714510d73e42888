"""Faults that an instructor has ordered in mid-run, and that wait for their trigger or delay."""

import math
from typing import NamedTuple

from scenarios.commands import Inject
from scenarios.conditions import Condition
from scenarios.cues import ROUNDING, reader
from simulator.arguments import LONGEST_TIME, checked_number, checked_severity
from simulator.core.declarations import Fault
from simulator.journal import Sender
from simulator.plant import Plant
from simulator.times import span


class Planned(NamedTuple):
    fault: Fault
    severity: float
    order: Inject
    by: Sender
    trigger: Condition | None
    """None once it has held."""
    due: float


class FaultPlans:
    def __init__(self, plant: Plant) -> None:
        self._plant, self._blueprint = plant, plant.definition.blueprint
        self.waiting: tuple[Planned, ...] = ()

    def inject(self, order: Inject, by: Sender) -> None:
        """It replaces any earlier plan for the same fault."""
        plant, fault = self._plant, self._blueprint.find_fault(order.fault, order.device)
        severity = checked_severity(fault, order.severity)
        checked_number("The ramp time", order.ramp, 0, LONGEST_TIME)
        delay = checked_number("The delay", order.delay, 0, LONGEST_TIME)
        trigger = Condition(order.when, plant.points) if order.when.strip() else None
        due = math.inf if trigger else plant.time + delay
        others = (plan for plan in self.waiting if plan.fault != fault)
        self.waiting = (*others, Planned(fault, severity, order, by, trigger, due))
        if trigger or delay:
            when = f" in {span(delay)}" * bool(delay) + f" once {order.when}" * bool(trigger)
            text = f"Fault planned on {fault.device}{when}: {fault.kind}"
            plant.board.log("note", fault.device, None, text, by)
        self.poll(plant.time)

    def clear(self, fault: str | None, device: str | None, by: Sender) -> None:
        """Remove the faults that match, whether present or planned."""
        matches = self._blueprint.match_faults(fault, device)
        self.waiting = tuple(plan for plan in self.waiting if plan.fault not in matches)
        self._plant.clear(fault, device, sender=by)

    def poll(self, now: float) -> None:
        still = []
        for plan in self.waiting:
            if plan.trigger and plan.trigger.holds(reader(self._plant.board)):
                plan = plan._replace(trigger=None, due=now + plan.order.delay)
            if now < plan.due - ROUNDING:
                still.append(plan)
            else:
                kind, device = plan.fault.kind, plan.fault.device
                self._plant.inject(kind, device, plan.severity, plan.order.ramp, sender=plan.by)
        self.waiting = tuple(still)

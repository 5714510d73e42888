"""The Francis turbine, and the shaft that it shares with the generator."""

import math
from dataclasses import replace
from itertools import pairwise

from simulator.core.flowsheet import Device, Flowsheet, condition, flag
from simulator.core.maths import Signal, clip, largest
from simulator.core.points import Guard, Role
from simulator.core.symptoms import Symptom
from simulator.plants.high_head_hydro import parameters as p

BRAKE_TORQUE = 60e3  # N·m, assumed
BRAKING_SPEED = 0.3  # pu, assumed


def efficiency(opening: Signal) -> Signal:
    """Straight lines between the table's points."""
    table = pairwise(zip(p.OPENINGS, p.EFFICIENCIES, strict=True))
    return sum((e2 - e1) * clip((opening - y1) / (y2 - y1), 0, 1) for (y1, e1), (y2, e2) in table)


def flow_coefficient(opening: Signal, capacity: Signal) -> Signal:
    """The flow, in m³/s, is this times the root of the head in metres."""
    return capacity * opening * math.sqrt(p.DENSITY * p.GRAVITY / p.ATMOSPHERE)


class Turbine(Device):
    def __init__(self, sheet: Flowsheet) -> None:
        super().__init__(sheet, "TURBINE", "turbine", "Francis turbine")
        self.speed = self.memory("speed", "pu", 1.0)
        self._wear = p.WORN_RUNNER * self.fault(
            "worn",
            "A pitted runner loses 10 points of efficiency",
            0.3,
            sign="It sounds as if gravel were going through it.",
        )
        self.capacity = p.CAPACITY + p.ERODED_VANES * self.fault(
            "eroded",
            "Eroded guide vanes pass 11 % more water",
            0.3,
            symptoms=(Symptom.LEAKING, Symptom.WEAK),
        )
        brake = replace(flag("BRAKE", "Brakes", "OFF", "ON"), writer=Role.OPERATOR, confirm=True)
        self._brake = self.setting(brake)
        slow = condition("SLOW", "Slow enough to brake")
        self.reading(slow, self.speed < BRAKING_SPEED)
        for point, allowed, reason in (
            (self.name("SLOW"), 1.0, f"The brakes would burn above {BRAKING_SPEED * p.RPM:g} rpm."),
            ("GOVERNOR.RUN", 0.0, "Stop the governor before you brake."),
        ):
            sheet.guard(self.name("BRAKE"), Guard(point, (allowed,), reason, only=(1.0,)))

    def turn(self, opening: Signal, flow: Signal, head: Signal, generated: Signal) -> Signal:
        """Give the next speed, with `generated` watts on the generator's terminals."""
        water_power = p.DENSITY * p.GRAVITY * flow * head
        falling_off = (p.RUNAWAY - self.speed) / (p.RUNAWAY - 1)
        driving = largest(efficiency(opening) - self._wear, 0) * water_power / p.SYNCHRONOUS
        omega = p.SYNCHRONOUS * self.speed
        torque = (
            driving * falling_off
            - 0.5 * p.BEARINGS * omega
            - generated / (p.GENERATOR_EFFICIENCY * largest(omega, 1))
            - self._brake * BRAKE_TORQUE
        )
        speed = largest(self.speed + self.model.step * torque / (p.INERTIA * p.SYNCHRONOUS), 0)
        self.model.next(self.speed, speed)
        return speed

"""A duty and a standby centrifugal pump, with check valves and minimum-flow recycles."""

from dataclasses import dataclass, replace

from simulator.core.flowsheet import Flowsheet
from simulator.core.maths import Signal, any_of, largest, smallest, sqrt
from simulator.equipment.fluid import KJ_PER_BAR_M3, TRACE
from simulator.equipment.holdup import Nozzle
from simulator.equipment.motor import Motor
from simulator.equipment.piping import CV_FACTOR, root
from simulator.equipment.streams import Destination, Stream
from simulator.times import HOUR

SHUT_OFF, DROOP = 1.25, 0.25
"""Head = 1.25 N² - 0.25 q², with head, speed N and flow q as shares of design."""
MINIMUM_FLOW = 0.3
RUN_UP = 3.0  # s


@dataclass(frozen=True)
class PumpData:
    description: str
    flow: float
    """m³/h at design."""
    rise: float
    """bar at design."""
    static: float = 0.0
    """bar of liquid above its suction."""
    friction: float = 0.0
    """bar lost in the line downstream, at design."""


class Pumps:
    """`discharge` is the pressure before the control valve, once they are joined up."""

    discharge: Signal

    def __init__(self, sheet: Flowsheet, tag: str, data: PumpData) -> None:
        self._data = data
        motors = [Motor(sheet, tag + side, f"{data.description} {side}", False) for side in "AB"]
        motors[0].relate(motors[1])
        self.running = any_of(*(motor.running for motor in motors))
        self._strengths = []
        for motor in motors:
            speed = motor.lag("speed", "", RUN_UP)
            speed.follow(motor.running)
            self._strengths.append(speed.value**2 * motor.condition)

    def solve(
        self, suction: Signal, back: Signal, cv: Signal, density: Signal, primed: Signal = 1.0
    ) -> Signal:
        """kg/s, where the pumps' curve meets the valve's and the line's."""
        data = self._data
        design = data.flow * density / HOUR
        opening = CV_FACTOR * cv * sqrt(density) / design
        lift = back - suction - data.static
        strong, weak = (primed * pick(*self._strengths) for pick in (largest, smallest))

        def meet(head: Signal, droop: Signal) -> Signal:
            resistance = data.friction + data.rise * droop
            drive = largest(data.rise * head - lift, 0)
            return opening * root(drive) / sqrt(1 + opening**2 * resistance)

        # The weaker pump joins in as far as it can open its check valve.
        sag = DROOP * meet(SHUT_OFF * strong, DROOP) ** 2 + TRACE
        count = 1 + largest(1 - SHUT_OFF * (strong - weak) / sag, 0)
        recycling = strong * (SHUT_OFF - DROOP * MINIMUM_FLOW**2)
        flow = smallest(meet(SHUT_OFF * strong, DROOP / count**2), meet(recycling, 0))
        head = smallest(SHUT_OFF * strong - DROOP * (flow / count) ** 2, recycling)
        self.discharge = suction + data.static + data.rise * largest(head, 0)
        return design * flow * primed

    def pump(self, nozzle: Nozzle, cv: Signal, destination: Destination) -> Stream:
        source, liquid = nozzle.source, nozzle.liquid
        assert liquid
        mass = self.solve(
            source.pressure, destination.pressure, cv, liquid.density, nozzle.liquid_share
        )
        stream = liquid.flowing(mass)
        work = KJ_PER_BAR_M3 * (self.discharge - source.pressure) * mass / liquid.density
        source.liquid_out += stream
        source.limits.add_energy(work)
        destination.receive(replace(stream, enthalpy=stream.enthalpy + work), liquid=True)
        return stream

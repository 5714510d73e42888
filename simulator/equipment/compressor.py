"""A variable-speed centrifugal compressor, which surges if its flow falls too low.

Speed N, flow q and head are shares of design. The gas in the machine has inertia, so the flow
follows the difference between the head that the machine makes and the head that it works against.
"""

from dataclasses import dataclass, replace

from simulator.core.flowsheet import condition
from simulator.core.maths import Signal, choose, clip, largest, magnitude, no, smallest
from simulator.equipment.fluid import GAS_CONSTANT, KJ_PER_BAR_M3, TRACE, ZERO_CELSIUS
from simulator.equipment.holdup import GasVolume
from simulator.equipment.motor import Motor
from simulator.equipment.piping import QUICKEST_EMPTYING, gas_flow
from simulator.equipment.streams import Destination, Stream
from simulator.equipment.vessel import Vessel
from simulator.times import HOUR

SLOWEST, FASTEST = 70.0, 110.0  # %
ACCELERATION = 0.02  # per second
STALLED = 0.2
"""Below this speed the machine is only a restriction."""
STALLED_CV = 30.0
INERTIA = 0.5  # s
SURGE_LINE = 0.70  # q/N
BEST_EFFICIENCY = 0.78


def head_made(speed: Signal, flow: Signal) -> Signal:
    """The map. It peaks on the surge line."""
    return 0.95 * speed**2 + 1.05 * flow**2 - flow**3 / largest(speed, STALLED)


@dataclass(frozen=True)
class CompressorData:
    description: str
    flow: float
    """m³/h at suction."""
    head: float
    """kJ/kg, polytropic."""
    power: float
    """kW: the top of its meter."""


class Compressor(Motor):
    """A speed controller can drive it. Liquid that it swallows goes on to `downstream`."""

    fail_position = SLOWEST

    def __init__(
        self,
        tag: str,
        data: CompressorData,
        suction: Vessel,
        discharge: GasVolume,
        downstream: Destination,
    ) -> None:
        super().__init__(suction.sheet, tag, data.description, running=False)
        self._suction, self._discharge = suction, discharge
        self.held = no(self.running)
        self._speed = speed = self.memory("speed", "", 0.0)
        flow, turning = self.memory("flow", "", 0.0), speed > STALLED
        self.margin = flow / largest(speed, STALLED)
        """q/N."""

        heating, head = self._polytropic_path()
        surplus = head_made(speed, flow) * (1 + self.condition) / 2 - head / data.head
        faster = clip(flow + self.model.step / INERTIA * surplus, -0.5, 1.6)
        self.model.next(flow, choose(turning, faster, 0))

        mass = flow * data.flow / HOUR * suction.gas.density
        idling = choose(turning, 0, STALLED_CV)
        forward = clip(mass, 0, suction.gas_mass / QUICKEST_EMPTYING)
        forward += gas_flow(idling, suction, discharge)
        backward = clip(-mass, 0, discharge.gas_mass / QUICKEST_EMPTYING)
        backward += gas_flow(idling, discharge, suction)

        efficiency = largest(0.4, BEST_EFFICIENCY * (1 - (self.margin - 1) ** 2))
        work = choose(turning, largest(head, 0) / efficiency, 0)
        outlet = choose(turning, self._outlet_temperature(work, heating), suction.temperature)
        self.outlet_celsius = outlet - ZERO_CELSIUS
        self.delivered = self._pass_gas(forward, backward, work, outlet)

        swallowed = suction.liquid.flowing(suction.top.mist * forward)
        suction.liquid_out += swallowed
        downstream.receive(swallowed, liquid=True)
        shaking = self.lag("shaking", "mm/s", 2.0)
        reversing = choose(turning, smallest(magnitude(surplus), 1) * (self.margin < SURGE_LINE), 0)
        shaking.follow(speed * (2.5 + 40 * reversing + 60 * suction.top.mist))
        self.vibration = shaking.value

        self.show("SPEED", "Speed", "%", (0, 120), 1, 100 * speed)
        self.show("POWER", "Shaft power", "kW", (0, data.power), 0, work * (forward + backward))
        self.show("FLOW", "Suction flow", "m³/h", (0, 1.6 * data.flow), 0, flow * data.flow)
        self.show("HEAD", "Head", "kJ/kg", (0, 1.5 * data.head), 1, head)
        self.reading(condition("STOPPED", "Stopped"), self.held)

    def follow(self, command: Signal) -> None:
        """Run at `command` percent, or coast down."""
        speed, step = self._speed, self.model.step
        driven = speed + clip(command / 100 - speed, -ACCELERATION * step, ACCELERATION * step)
        coasting = largest(speed - step * (speed**2 / 30 + 0.002), 0)
        self.model.next(speed, choose(self.running, driven, coasting))

    def _polytropic_path(self) -> tuple[Signal, Signal]:
        """The ratio of temperatures, and the head in kJ/kg."""
        suction, fluid = self._suction, self._suction.fluid
        moles = suction.gas.kilogram.moles
        molar_cp = fluid.ideal_heat_capacity(moles, suction.temperature + 40) * fluid.molar_mass(
            moles
        )
        exponent = GAS_CONSTANT / (BEST_EFFICIENCY * largest(molar_cp, 20))
        ratio = (self._discharge.pressure / suction.pressure + TRACE) ** exponent
        flow_work = KJ_PER_BAR_M3 * suction.pressure / suction.gas.density
        return ratio, flow_work * (ratio - 1) / exponent

    def _outlet_temperature(self, work: Signal, heating: Signal) -> Signal:
        """Where the enthalpy has risen by `work`: Newton steps from the ideal gas's answer."""
        fluid, gas = self._suction.fluid, self._suction.gas.kilogram
        kelvin = self._suction.temperature * clip(heating, 1, 2)
        for _ in range(3):
            missing = (
                gas.enthalpy
                + work
                - fluid.gas_enthalpy(gas.moles, self._discharge.pressure, kelvin)
            )
            capacity = 1.15 * fluid.ideal_heat_capacity(gas.moles, kelvin) + TRACE
            kelvin += clip(missing / capacity, -30, 60)
        return kelvin

    def _pass_gas(self, forward: Signal, backward: Signal, work: Signal, outlet: Signal) -> Stream:
        suction, discharge = self._suction, self._discharge
        drawn, returned = suction.gas.flowing(forward), discharge.gas.flowing(backward)
        suction.gas_out += drawn
        discharge.gas_out += returned
        hot = replace(drawn, enthalpy=drawn.enthalpy + work * forward, warmth=forward * outlet)
        discharge.receive(hot)
        suction.receive(replace(returned, enthalpy=returned.enthalpy + work * backward))
        suction.limits.add_energy(work * (forward + backward))
        return drawn

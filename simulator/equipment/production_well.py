"""A naturally flowing well behind a choke."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from simulator.core.flowsheet import Device
from simulator.core.maths import Signal, choose, sin, smallest
from simulator.equipment.battery_limits import BatteryLimits
from simulator.equipment.flash import equilibrium_vapour
from simulator.equipment.fluid import TRACE, Fluid
from simulator.equipment.piping import liquid_flow
from simulator.equipment.streams import Destination, Stream

FLOW_LAG = 5.0  # s
SLUG_PERIOD = 240.0  # s


@dataclass(frozen=True)
class WellData:
    """The well at its design flow. Its enthalpy is that at `pressure` and `temperature`."""

    moles: Signal
    """kmol/s of each component."""
    pressure: float
    temperature: float
    shut_in: float
    """bara at the wellhead."""
    drawdown: float
    """bar lost at the design flow."""
    density: float
    """kg/m³ through the choke."""


def design_phases(fluid: Fluid, data: WellData) -> tuple[Stream, Stream, Stream]:
    """Gas, oil and water."""
    bara, kelvin = data.pressure, data.temperature
    gas = equilibrium_vapour(fluid, data.moles, bara, kelvin)
    water = (data.moles - gas) * fluid.is_water
    oil = data.moles - gas - water

    def stream(moles: Signal, enthalpy: Signal) -> Stream:
        return Stream(moles, enthalpy, fluid.mass(moles), fluid.mass(moles) * kelvin)

    return (
        stream(gas, fluid.gas_enthalpy(gas, bara, kelvin)),
        stream(oil, fluid.liquid_enthalpy(oil, bara, kelvin)),
        stream(water, fluid.liquid_enthalpy(water, bara, kelvin)),
    )


class ProductionWell(Device):
    def __init__(self, limits: BatteryLimits, tag: str, description: str, data: WellData) -> None:
        super().__init__(limits.sheet, tag, "well", description)
        self._limits, self._data = limits, data
        self._rate = self.lag("rate", "", FLOW_LAG)
        self.wellhead = data.shut_in - data.drawdown * self._rate.value

        slugging = self.fault("slug", "Its liquid swings by 100 % every 4 minutes", 0.6)
        watering = self.fault("water-breakthrough", "Water replaces half of its oil and gas", 0.5)
        clock = self.memory("slug_clock", "s", 0.0)
        self.model.next(clock, choose(slugging, clock + self.model.step, 0))
        surge = slugging * sin(2 * math.pi / SLUG_PERIOD * clock)

        gas, oil, water = design_phases(limits.fluid, data)
        self._design = gas.mass + oil.mass + water.mass
        kept = 1 - watering / 2
        wetter = 1 + (1 - kept) * (gas.mass + oil.mass) / water.mass
        liquid = oil * kept + water * wetter
        self.stream = (gas * (kept * (1 - surge / 2)) + liquid * (1 + surge)) * self._rate.value

    def produce(self, cv: Signal, routes: Sequence[tuple[Signal, Destination]]) -> None:
        """Each route is a manifold valve's opening, from 0 to 1, and where it leads."""
        opening = sum(share for share, _ in routes)
        others = [share / (opening + TRACE) for share, _ in routes[1:]]
        shares = [1 - sum(others), *others]  # the last of the flow still has somewhere to go
        back = sum(share * to.pressure for share, (_, to) in zip(shares, routes, strict=True))
        flow = liquid_flow(cv * smallest(opening, 1), self._data.density, self.wellhead - back)
        self._rate.follow(flow / self._design)
        self._limits.entering += self.stream
        for share, (_, destination) in zip(shares, routes, strict=True):
            destination.receive(self.stream * share)

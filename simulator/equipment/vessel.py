"""Vessels that hold gas over liquid. Levels are in percent.

Each step, the inflow and a share of both hold-ups are pooled and flashed. So the steady state is
exact equilibrium, mass is conserved even while the flash is unconverged, and a phase can appear or
vanish with no switching.
"""

import math
from dataclasses import dataclass

from simulator.core.maths import Signal, largest, smooth_step, sqrt, total
from simulator.equipment.battery_limits import BatteryLimits
from simulator.equipment.flash import flash
from simulator.equipment.fluid import TRACE
from simulator.equipment.geometry import level_at
from simulator.equipment.holdup import Holdup, Nozzle
from simulator.equipment.streams import Phase, liquid_phase

RELAXATION = 30.0
"""Seconds in which the contents approach equilibrium."""
FULL = 0.98
STIFFNESS = 500.0
"""bar for each further vessel volume of liquid, once it is full."""
SEAL = 3.0
"""The level below which an outlet starts to pass what lies above its own liquid."""
FOAM = 45.0
"""The height of the foam, at severity 1."""


@dataclass(frozen=True)
class VesselData:
    description: str
    volume: float
    """m³."""
    metal: float
    """kJ/K."""
    diameter: float = 0.0
    """m. Only an upright vessel needs it."""


class Vessel(Holdup):
    """A horizontal two-phase separator. Its water leaves dispersed in the oil."""

    def __init__(self, limits: BatteryLimits, tag: str, data: VesselData) -> None:
        super().__init__(limits, tag, data.description, data.metal)
        self.data, fluid = data, self.fluid
        self._gas_held = self._inerted(data.volume)
        self._liquid_held = self._moles("liquid", 0 * fluid.is_water)
        self._gas_moles, self.liquid_moles = (
            largest(held, 0) for held in (self._gas_held, self._liquid_held)
        )
        self.liquid_volume = fluid.liquid_volume(self.liquid_moles, self.temperature)
        self._filled = filled = self.liquid_volume / data.volume
        gas_space = data.volume * largest(1 - filled, 1 - FULL)
        self._fill_with_gas(self._gas_moles, gas_space, STIFFNESS * largest(filled - FULL, 0))
        self.liquid = liquid_phase(fluid, self.liquid_moles, self.pressure, self.temperature)

        self.level = self._level()
        flooded = smooth_step((filled - 0.96) / 0.02)
        self.top = Nozzle(self, 1 - flooded, self.liquid, flooded, self._mist())
        self.bottom = self._drain(self.liquid, self.level)

    def _level(self) -> Signal:
        return 100 * level_at(self._filled)

    def _froth(self) -> Signal:
        return self.level

    def _mist(self) -> Signal:
        return 5 * smooth_step((self._froth() - 85) / 15)

    def _drain(self, liquid: Phase, level: Signal) -> Nozzle:
        sealed = smooth_step(level / SEAL)
        return Nozzle(self, 1 - sealed, liquid, sealed)

    def close(self) -> tuple[Signal, Signal]:
        fluid, gas, liquid = self.fluid, self._gas_moles, self.liquid_moles
        pool = self.inflow.moles + (gas + liquid) / RELAXATION
        ratio, steam = self.memory("flash", "", 15.0), gas[-1] / (total(gas) + TRACE)
        split = flash(fluid, pool, self.pressure, self.temperature, ratio, steam)
        self.model.next(ratio, split.ratio)

        vapour, condensate = split.vapour, pool - split.vapour
        self.model.rates(self._gas_held, vapour - gas / RELAXATION - self.gas_out.moles)
        self.model.rates(
            self._liquid_held, condensate - liquid / RELAXATION - self.liquid_out.moles
        )

        enthalpy = fluid.gas_enthalpy(gas, self.pressure, self.temperature)
        enthalpy += fluid.liquid_enthalpy(liquid, self.pressure, self.temperature)
        capacity = fluid.ideal_heat_capacity(gas, self.temperature)
        capacity += fluid.liquid_heat_capacity(liquid, self.temperature)
        energy = self._balance_energy(enthalpy, self.data.volume, capacity)
        return self._gas_held + self._liquid_held, energy


class Separator(Vessel):
    """One that takes crude oil, which can foam."""

    def _froth(self) -> Signal:
        foam = self.fault("foam", "Foam stands 45 % above the level, and carries over", 0.8)
        return self.level + FOAM * foam


class Scrubber(Vessel):
    """An upright vessel. Its level spans the bottom metre."""

    def _level(self) -> Signal:
        self._area = math.pi / 4 * self.data.diameter**2
        return 100 * self.liquid_volume / self._area

    def _mist(self) -> Signal:
        """Gas that rises too fast also lifts drops through the demister."""
        self._throughput = self.lag("throughput", "kg/s", 2.0)
        gas, liquid = self.gas.density, self.liquid.density
        speed = self._throughput.value / (gas * self._area)
        souders_brown = speed * sqrt(gas / largest(liquid - gas, 100))
        lifted = 0.02 * smooth_step(10 * souders_brown - 1) * smooth_step(self.level / SEAL)
        return super()._mist() + lifted

    def close(self) -> tuple[Signal, Signal]:
        self._throughput.follow(self.gas_out.mass)
        return super().close()

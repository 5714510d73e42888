"""What every volume of fluid has: streams in and out, an energy balance and a temperature."""

from __future__ import annotations

from dataclasses import dataclass

from simulator.core.flowsheet import Device
from simulator.core.maths import Signal, clip, largest
from simulator.equipment.battery_limits import BatteryLimits
from simulator.equipment.fluid import (
    ATMOSPHERE,
    GAS_CONSTANT,
    KJ_PER_BAR_M3,
    TRACE,
    ZERO_CELSIUS,
)
from simulator.equipment.streams import Phase, Stream, gas_phase

AMBIENT = ZERO_CELSIUS + 10  # K
COLDEST, HOTTEST = 150.0, 700.0  # K: far outside the fits, but the equations stay finite
ROUND_OFF = 1e-6
"""kmol by which a hold-up may be negative before the run is stopped."""


@dataclass(frozen=True)
class Nozzle:
    """An outlet. Gas and liquid each pass through their share of its opening."""

    source: Holdup
    gas_share: Signal = 1.0
    liquid: Phase | None = None
    liquid_share: Signal = 0.0
    mist: Signal = 0.0
    """kg of liquid carried over with each kg of gas."""


class Holdup(Device):
    pressure: Signal
    gas: Phase
    gas_mass: Signal
    rise: Signal = 0.0

    def __init__(self, limits: BatteryLimits, tag: str, description: str, metal: float) -> None:
        """`metal` is the heat capacity of the steel, in kJ/K."""
        super().__init__(limits.sheet, tag, "vessel", description)
        self.limits, self.fluid, self._metal = limits, limits.fluid, metal
        self.temperature = self.memory("temperature", "K", AMBIENT)
        self.celsius = self.temperature - ZERO_CELSIUS
        self.inflow = self.gas_out = self.liquid_out = Stream()
        self._heating: Signal = 0.0
        self._inlets_known = False
        limits.inventories.append(self)

    def receive(self, stream: Stream, liquid: bool = False) -> None:
        if self._inlets_known:
            raise ValueError(f"Join every inlet of {self.tag} before its exchanger.")
        self.inflow += stream

    def inlet_temperature(self) -> Signal:
        """The mean of all inlets by mass; its own temperature while nothing enters."""
        self._inlets_known, trickle = True, 1e-3
        return (self.inflow.warmth + trickle * self.temperature) / (self.inflow.mass + trickle)

    def heat(self, power: Signal) -> None:
        self._heating += power
        self.limits.add_energy(power)

    def close(self) -> tuple[Signal, Signal]:
        raise NotImplementedError

    def _moles(self, field: str, initial: Signal) -> Signal:
        return self.model.states(self.name(field), self.fluid.names, "kmol", initial, -ROUND_OFF)

    def _inerted(self, volume: float) -> Signal:
        """The lightest component, at ambient conditions."""
        moles = KJ_PER_BAR_M3 * ATMOSPHERE * volume / (GAS_CONSTANT * AMBIENT)
        return self._moles("gas", moles * self.fluid.pure(self.fluid.names[0]))

    def _fill_with_gas(self, moles: Signal, volume: Signal, squeeze: Signal = 0.0) -> None:
        self.pressure = self.fluid.gas_pressure(moles, volume, self.temperature) + squeeze + TRACE
        self.gas = gas_phase(self.fluid, moles, volume, self.pressure, self.temperature)
        self.gas_mass = self.fluid.mass(moles)
        self.rise = self.pressure / largest(self.gas_mass, TRACE)

    def _balance_energy(self, enthalpy: Signal, volume: Signal, heat_capacity: Signal) -> Signal:
        """The energy is the state. The temperature follows it by one Newton step at a time."""
        implied = enthalpy - KJ_PER_BAR_M3 * self.pressure * volume + self._metal * self.celsius
        energy = self.model.state(self.name("energy"), "kJ", implied)
        leaving = self.gas_out.enthalpy + self.liquid_out.enthalpy
        self.model.rate(energy, self.inflow.enthalpy - leaving + self._heating)
        better = self.temperature + (energy - implied) / (heat_capacity + self._metal)
        self.model.next(self.temperature, clip(better, COLDEST, HOTTEST))
        return energy


class GasVolume(Holdup):
    """A compressor's discharge piping. It is never flashed."""

    def __init__(
        self, limits: BatteryLimits, tag: str, description: str, volume: float, metal: float
    ) -> None:
        super().__init__(limits, tag, description, metal)
        self._volume, self._held = volume, self._inerted(volume)
        self._fill_with_gas(largest(self._held, 0), volume)
        self.top = Nozzle(self)

    def close(self) -> tuple[Signal, Signal]:
        self.model.rates(self._held, self.inflow.moles - self.gas_out.moles)
        enthalpy = self.gas_mass * self.gas.kilogram.enthalpy
        capacity = self.fluid.ideal_heat_capacity(self._held, self.temperature)
        return self._held, self._balance_energy(enthalpy, self._volume, capacity)

"""What flows between pieces of equipment, and where it can go. Flows are per second."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

from simulator.core.maths import Signal
from simulator.equipment.fluid import TRACE, Fluid
from simulator.times import HOUR

TONNES_AN_HOUR = HOUR / 1000  # in one kg/s


@dataclass(frozen=True)
class Stream:
    moles: Signal = 0.0
    """kmol/s of each component."""
    enthalpy: Signal = 0.0
    """kW."""
    mass: Signal = 0.0
    """kg/s."""
    warmth: Signal = 0.0
    """Mass times temperature, for the mean temperature of streams that meet."""

    def __add__(self, other: Stream) -> Stream:
        return Stream(
            self.moles + other.moles,
            self.enthalpy + other.enthalpy,
            self.mass + other.mass,
            self.warmth + other.warmth,
        )

    def __mul__(self, factor: Signal) -> Stream:
        return Stream(*(factor * x for x in (self.moles, self.enthalpy, self.mass, self.warmth)))

    @property
    def tonnes(self) -> Signal:
        """t/h."""
        return TONNES_AN_HOUR * self.mass


@dataclass(frozen=True)
class Phase:
    """A gas or a liquid as it stands in a vessel."""

    kilogram: Stream
    """One kg/s of it."""
    density: Signal

    def flowing(self, mass: Signal) -> Stream:
        stream: Stream = self.kilogram * mass
        return stream


def _phase(fluid: Fluid, moles: Signal, enthalpy: Signal, volume: Signal, kelvin: Signal) -> Phase:
    mass = fluid.mass(moles) + TRACE
    return Phase(Stream(moles / mass, enthalpy / mass, 1.0, kelvin), mass / volume)


def gas_phase(fluid: Fluid, moles: Signal, volume: Signal, bar: Signal, kelvin: Signal) -> Phase:
    return _phase(fluid, moles, fluid.gas_enthalpy(moles, bar, kelvin), volume, kelvin)


def liquid_phase(fluid: Fluid, moles: Signal, bar: Signal, kelvin: Signal) -> Phase:
    volume = fluid.liquid_volume(moles, kelvin) + TRACE / 800
    return _phase(fluid, moles, fluid.liquid_enthalpy(moles, bar, kelvin), volume, kelvin)


def blend(one: Phase, other: Phase, share: Signal) -> Phase:
    """Two liquids, of which `other` makes up `share` by volume."""
    density = one.density + share * (other.density - one.density)
    by_mass = share * other.density / density
    return Phase(one.flowing(1 - by_mass) + other.flowing(by_mass), density)


class Destination(Protocol):
    pressure: Signal
    rise: Signal
    """bar for each kg of gas that it receives."""

    def receive(self, stream: Stream, liquid: bool = False) -> None: ...

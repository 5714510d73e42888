"""Properties of a well fluid: lumped hydrocarbons and immiscible water.

The correlations are fits to the Peng-Robinson equation over 1 to 42 bara and 10 to 95 °C, and to
110 bara for the gas's density and enthalpy. Units are bara, kelvin, kmol, kg and kJ. An amount is a
column of kmol, with water last.
"""

from collections.abc import Sequence
from typing import NamedTuple

from simulator.core.maths import Signal, column, dot, exp, largest, smallest, total

ZERO_CELSIUS = 273.15  # K
STANDARD_TEMPERATURE = 288.15  # K
ATMOSPHERE = 1.013  # bara
GAS_CONSTANT = 8.314  # kJ/(kmol K)
KJ_PER_BAR_M3 = 100.0
TRACE = 1e-9
"""Added to what is divided by, so that an empty vessel or a shut line still has properties."""


class Component(NamedTuple):
    name: str
    molar_mass: float
    density: float
    """kg/m³ as a liquid at 15 °C."""
    cp: tuple[float, float]
    """As an ideal gas, cp = a + bθ, with θ in °C."""
    latent_heat: tuple[float, float]
    """λ - cθ."""
    volatility: tuple[float, float, float, float] = (0, 0, 0, 0)
    """ln(K·P) = A - B·t + (C + D·t)·P/100, with t = 1000/T - 3."""
    expansion: float = 0.0009
    """Of the liquid, per kelvin."""


def water_vapour_pressure(temperature: Signal) -> Signal:
    return exp(11.965 - 3985 / (temperature - 39.72))


def saturated_water(pressure: Signal, temperature: Signal) -> Signal:
    """The mole fraction of water in gas that stands over liquid water."""
    return smallest(0.9, water_vapour_pressure(temperature) * exp(0.0037 * pressure) / pressure)


class Fluid:
    def __init__(self, hydrocarbons: Sequence[Component], water: Component) -> None:
        parts = [*hydrocarbons, water]
        self.names = [part.name for part in parts]
        self.molar_masses = column(*(part.molar_mass for part in parts))
        self.is_water = column(*(part is water for part in parts))
        self._volumes = column(*(part.molar_mass / part.density for part in parts))
        self._swelling = self._volumes * column(*(part.expansion for part in parts))
        self._a, self._b = (column(*(part.cp[i] for part in parts)) for i in range(2))
        self._latent, self._c = (column(*(p.latent_heat[i] for p in parts)) for i in range(2))
        self._volatility = [column(*(p.volatility[i] for p in hydrocarbons)) for i in range(4)]

    def pure(self, name: str) -> Signal:
        """One kmol of a component."""
        return column(*(each == name for each in self.names))

    def mass(self, moles: Signal) -> Signal:
        return dot(self.molar_masses, moles)

    def molar_mass(self, moles: Signal) -> Signal:
        return (self.mass(moles) + 20 * TRACE) / (total(moles) + TRACE)

    def k_values(self, pressure: Signal, temperature: Signal) -> Signal:
        """y/x for each hydrocarbon."""
        a, b, c, d = self._volatility
        t = 1000 / temperature - 3
        return exp(a - b * t + (c + d * t) * (smallest(pressure, 45) / 100)) / pressure

    def gas_pressure(self, moles: Signal, volume: Signal, temperature: Signal) -> Signal:
        """From Z = 1 - kP."""
        ideal = GAS_CONSTANT / KJ_PER_BAR_M3 * temperature * total(moles) / volume
        k = 0.00301 * (self.molar_mass(moles) / 20) ** 2.5 * (300 / temperature) ** 3.87
        return ideal / (1 + k * ideal)

    def ideal_heat_capacity(self, moles: Signal, temperature: Signal) -> Signal:
        return dot(self._a, moles) + dot(self._b, moles) * (temperature - ZERO_CELSIUS)

    def liquid_heat_capacity(self, moles: Signal, temperature: Signal) -> Signal:
        return self.ideal_heat_capacity(moles, temperature) + dot(self._c, moles)

    def _ideal_enthalpy(self, moles: Signal, temperature: Signal) -> Signal:
        celsius = temperature - ZERO_CELSIUS
        return celsius * (dot(self._a, moles) + dot(self._b, moles) * celsius / 2)

    def gas_enthalpy(self, moles: Signal, pressure: Signal, temperature: Signal) -> Signal:
        size = (self.molar_mass(moles) / 20) ** 1.92
        departure = 28.3 * pressure * size * (300 / temperature) ** 2.06
        return self._ideal_enthalpy(moles, temperature) - departure * total(moles)

    def liquid_enthalpy(self, moles: Signal, pressure: Signal, temperature: Signal) -> Signal:
        latent = dot(self._latent, moles) - dot(self._c, moles) * (temperature - ZERO_CELSIUS)
        work = KJ_PER_BAR_M3 * pressure * dot(self._volumes, moles)
        return self._ideal_enthalpy(moles, temperature) - latent + work

    def liquid_volume(self, moles: Signal, temperature: Signal = STANDARD_TEMPERATURE) -> Signal:
        warming = temperature - STANDARD_TEMPERATURE
        return dot(self._volumes, moles) + dot(self._swelling, moles) * warming

    def vapour_pressure(self, oil: Signal, gas_per_liquid: float = 0.0) -> Signal:
        """Of dry oil at 37.8 °C, with that many volumes above it: 0 is true, 4 is close to Reid."""
        temperature, dry = ZERO_CELSIUS + 37.8, largest(oil * (1 - self.is_water), 0)
        fractions = dry / (total(dry) + TRACE)
        space = gas_per_liquid * self.liquid_volume(fractions, temperature)
        vapour_per_bar = space * KJ_PER_BAR_M3 / (GAS_CONSTANT * temperature)
        pressure = ATMOSPHERE
        for _ in range(3):
            volatility = self.k_values(pressure, temperature) * pressure
            liquid = 1 - smallest(vapour_per_bar * pressure, 0.5)
            partial = fractions[:-1] * volatility / (liquid + vapour_per_bar * volatility)
            pressure = total(partial) + TRACE
        return pressure

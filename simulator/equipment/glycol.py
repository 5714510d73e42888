"""Gas drying with triethylene glycol (TEG): a contactor, and the loop that regenerates it.

Glycol flows are in kg/s, and its wetness is the mole fraction of water in it.
"""

from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.maths import Signal, largest, smallest, smooth_step, total
from simulator.core.points import Role
from simulator.equipment.fluid import TRACE, ZERO_CELSIUS, saturated_water, water_vapour_pressure
from simulator.equipment.holdup import AMBIENT
from simulator.equipment.streams import Stream
from simulator.equipment.vessel import SEAL, Vessel

GLYCOL_DENSITY = 1110.0  # kg/m³
GLYCOL_MOLAR_MASS = 150.17
GLYCOL_CP = 2.7  # kJ/(kg K)
WATER_MOLAR_MASS = 18.015
BOILING_HEAT = 42_000.0  # kJ/kmol of water

ACTIVITY = 0.62
"""Of water in lean glycol; computed with NeqSim's CPA model."""
STRIPPING_GAIN = 1.28
LEAN = 0.063
"""The wetness at which a stopped plant's glycol is left."""

# Assumed.
INVENTORY = 8000.0  # kg
SUMP = 3490.0  # kg at 100 %
REBOILER_CAPACITY = 6000.0  # kJ/K
HEAT_RECOVERY = 0.72
HEAT_LOSS = 0.05  # kW/K
WARMING = 0.25
"""The share of the heat of absorption that stays in the gas. It keeps the gas off its dew point."""


def moles_of(mass: Signal, wetness: Signal) -> Signal:
    return mass / (GLYCOL_MOLAR_MASS - wetness * (GLYCOL_MOLAR_MASS - WATER_MOLAR_MASS))


def dried(wet: Signal, equilibrium: Signal, absorption: Signal) -> Signal:
    """Kremser's equation for three stages: (F - 1)/(F⁴ - 1) of the removable water is left."""
    return equilibrium + (wet - equilibrium) / ((1 + absorption) * (1 + absorption**2))


class Regenerator(Device):
    """The reboiler, and the surge tank that holds the lean glycol."""

    def __init__(self, sheet: Flowsheet, tag: str, description: str) -> None:
        super().__init__(sheet, tag, "regenerator", description)
        self.wetness = self.model.state(self.name("wetness"), "", LEAN, 0, 1)
        self._kelvin = self.model.state(self.name("temperature"), "K", AMBIENT, 250, 900)
        self.celsius = self._kelvin - ZERO_CELSIUS
        stripping = flag("STRIPPING", "Stripping gas", "OFF", "ON")
        self._stripping = self.setting(replace(stripping, writer=Role.OPERATOR), 1.0)
        water = moles_of(1.0, self.wetness) * self.wetness * WATER_MOLAR_MASS
        self.strength = 100 * (1 - water)
        """Percent by mass."""

    def take(self, mass: Signal, wetness: Signal, held: Signal, heat: Signal) -> None:
        """Boil the returning glycol with `heat` kW. `held` kg are in the surge tank."""
        boiled_to = 1.29 / water_vapour_pressure(self._kelvin)
        lean = smallest(wetness, boiled_to / (1 + (STRIPPING_GAIN - 1) * self._stripping))
        steam = moles_of(mass, wetness) * (wetness - lean) / (1 - lean)
        self.model.rate(self.wetness, mass * (lean - self.wetness) / held)
        losses = (1 - HEAT_RECOVERY) * mass * GLYCOL_CP + HEAT_LOSS
        net = heat - steam * BOILING_HEAT - losses * (self._kelvin - AMBIENT)
        self.model.rate(self._kelvin, net / REBOILER_CAPACITY)


class Contactor(Device):
    """Gas passes through it into `drum`, whose volume includes the column's."""

    def __init__(self, tag: str, description: str, drum: Vessel, lean: Signal, x: Signal) -> None:
        """`lean` kg/s of glycol arrive, of wetness `x`."""
        super().__init__(drum.sheet, tag, "contactor", description)
        self._drum, self._lean, self._lean_wetness = drum, lean, x
        self.pressure, self.rise = drum.pressure, drum.rise
        self.sump = self.model.state(self.name("sump"), "kg", SUMP / 2, 0, INVENTORY)
        self.wetness = self.model.state(self.name("wetness"), "", LEAN, 0, 1)
        self.level = 100 * self.sump / SUMP
        self.sealed = smooth_step(self.level / SEAL)
        self._foaming = self.fault("foam", "The glycol foams, and no longer wets the trays", 0.7)
        self._absorbed: Signal = 0.0

    def receive(self, stream: Stream, liquid: bool = False) -> None:
        if not liquid:
            fluid, gas, kelvin = (
                self._drum.fluid,
                total(stream.moles) + TRACE,
                self._drum.temperature,
            )
            inlet = (stream.warmth + TRACE * kelvin) / (stream.mass + TRACE)
            k = ACTIVITY * saturated_water(self.pressure, inlet)
            glycol = moles_of(self._lean * (1 - self._foaming), self._lean_wetness)
            wet = stream.moles[-1] / gas
            dry = dried(wet, k * self._lean_wetness, smallest(glycol / (k * gas), 100))
            absorbed = gas * largest(wet - dry, 0)
            water = absorbed * fluid.is_water
            mass = fluid.mass(water)
            enthalpy = fluid.gas_enthalpy(water, 0, inlet) - WARMING * BOILING_HEAT * absorbed
            removed = Stream(water, enthalpy, mass, mass * inlet)
            self._drum.limits.leaving += removed
            self._absorbed += absorbed
            stream += removed * -1
        self._drum.receive(stream, liquid)

    def drain(self, rich: Signal) -> None:
        """Call last, with the kg/s that leave the sump."""
        self.model.rate(self.sump, self._lean - rich)
        mixing = moles_of(self._lean, self._lean_wetness) * (self._lean_wetness - self.wetness)
        wetting = mixing + self._absorbed * (1 - self.wetness)
        self.model.rate(self.wetness, wetting / moles_of(self.sump + 100, self.wetness))

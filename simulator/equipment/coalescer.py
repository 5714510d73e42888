"""An electrostatic coalescer. It runs full of liquid, below the separator that feeds it."""

from simulator.core.maths import Signal, clip, largest, smooth_step
from simulator.equipment.geometry import level_at
from simulator.equipment.holdup import AMBIENT, Holdup, Nozzle
from simulator.equipment.streams import blend, liquid_phase
from simulator.equipment.vessel import SEAL, Vessel, VesselData
from simulator.times import HOUR

WATER_IN_OIL = 0.003  # by volume, at the design flow
WITHOUT_GRID = 10.0  # times as much
REFILL = 10.0
"""Seconds in which gravity makes up a shortfall."""


class Coalescer(Holdup):
    def __init__(
        self, feed: Vessel, tag: str, data: VesselData, design: float, grid: Signal, oil: Signal
    ) -> None:
        """`design` is in m³/h, and `grid` is 1 at full voltage. It starts full of `oil`."""
        super().__init__(feed.limits, tag, data.description, data.metal)
        fluid, self._feed, self._size, self._design = self.fluid, feed, data.volume, design
        self.pressure = feed.pressure
        self._held = self._moles("liquid", oil * data.volume / fluid.liquid_volume(oil, AMBIENT))
        self._liquid = moles = largest(self._held, 0)
        self._volume = fluid.liquid_volume(moles, self.temperature)
        self._load = self.lag("load", "", 10.0)

        water_moles = moles * fluid.is_water
        water_volume = fluid.liquid_volume(water_moles, self.temperature)
        self.interface = 100 * level_at(water_volume / data.volume)
        self.oil_moles = moles - water_moles
        oil_phase, water_phase = (
            liquid_phase(fluid, part, self.pressure, self.temperature)
            for part in (self.oil_moles, water_moles)
        )
        has_water = smooth_step(self.interface / SEAL)
        entrained = WATER_IN_OIL * self._load.value * (1 + (WITHOUT_GRID - 1) * (1 - grid))
        dry = (1 - entrained * has_water) * (1 - smooth_step((self.interface - 50) / 30))
        self.water_cut = 1 - dry

        # The oil leaves at the top, so the pumps lose their suction as soon as it is not full.
        full = smooth_step((self._volume / data.volume - 0.9) / 0.05)
        wet = smooth_step(self._volume / (0.02 * data.volume))
        self.oil_outlet = Nozzle(self, 0.0, blend(water_phase, oil_phase, dry), full)
        self.water_outlet = Nozzle(self, 0.0, blend(oil_phase, water_phase, has_water), wet)

    def take_feed(self) -> Signal:
        """Draw what replaces the outflow, and give it in t/h. Call once the outlets are joined."""
        leaving = self.fluid.liquid_volume(self.liquid_out.moles, self.temperature)
        self._load.follow(HOUR * leaving / self._design)
        room = leaving + (self._size - self._volume) / REFILL
        most = 2 * self._design / HOUR
        wanted = clip(room, 0, most)
        outlet = self._feed.bottom
        stream = self._feed.liquid.flowing(wanted * self._feed.liquid.density * outlet.liquid_share)
        self._feed.liquid_out += stream
        self.receive(stream)
        return stream.tonnes

    def close(self) -> tuple[Signal, Signal]:
        self.model.rates(self._held, self.inflow.moles - self.liquid_out.moles)
        enthalpy = self.fluid.liquid_enthalpy(self._liquid, self.pressure, self.temperature)
        capacity = self.fluid.liquid_heat_capacity(self._liquid, self.temperature)
        return self._held, self._balance_energy(enthalpy, self._volume, capacity)

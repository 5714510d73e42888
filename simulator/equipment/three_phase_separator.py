"""A separator with a weir. Water settles before it, and oil leaves behind it."""

from simulator.core.maths import Signal, choose, largest, smooth_step
from simulator.equipment.battery_limits import BatteryLimits
from simulator.equipment.geometry import filled_at, level_at
from simulator.equipment.holdup import Nozzle
from simulator.equipment.streams import Stream, blend, liquid_phase
from simulator.equipment.vessel import SEAL, Separator, VesselData
from simulator.times import HOUR

WEIR_AT = 0.8  # of the length
WEIR_HEIGHT = 0.4  # of the diameter
WATER_IN_OIL = 0.05  # by volume, at the design flow
OIL_IN_WATER = 500.0  # mg/L, at the design flow and an interface of 25 %
EMULSION = 3.0
"""How much more of each liquid stays in the other, at severity 1."""


class ThreePhaseSeparator(Separator):
    """`level` is the oil's, behind the weir. Call `note_outflows` once the outlets are joined."""

    def __init__(
        self, limits: BatteryLimits, tag: str, data: VesselData, oil: float, water: float
    ) -> None:
        """`oil` and `water` are the design flows, in m³/h."""
        super().__init__(limits, tag, data)
        fluid, self._design = self.fluid, (oil, water)
        self._loads = self.lag("oil_load", "", 10.0), self.lag("water_load", "", 10.0)
        oil_load, water_load = (load.value for load in self._loads)
        emulsion = self.fault(
            "emulsion", "Four times as much of each liquid stays in the other", 0.5
        )
        slow_settling = 1 + EMULSION * emulsion

        water_moles = self.liquid_moles * fluid.is_water
        water_volume = fluid.liquid_volume(water_moles, self.temperature)
        self.interface = 100 * level_at(water_volume / (WEIR_AT * data.volume))
        oil_phase, water_phase = (
            liquid_phase(fluid, moles, self.pressure, self.temperature)
            for moles in (self.liquid_moles - water_moles, water_moles)
        )
        has_water = smooth_step(self.interface / SEAL)
        has_oil = smooth_step((self.liquid_volume - water_volume) / (0.01 * data.volume))

        entrained = WATER_IN_OIL * oil_load * slow_settling * has_water
        dry = (1 - entrained) * (1 - smooth_step((self.interface - 38) / 6)) * has_oil
        self.oil_outlet = self._drain(blend(water_phase, oil_phase, largest(dry, 0)), self.level)

        liquid = has_water + (1 - has_water) * has_oil
        mixture = blend(oil_phase, water_phase, has_water / (liquid + 1e-12))
        self.water_outlet = Nozzle(self, 1 - liquid, mixture, liquid)
        self.oil_in_water = (
            OIL_IN_WATER * water_load * slow_settling * 25 / largest(self.interface, SEAL)
        )
        """mg/L of droplets. They are too little to count in the balances."""

    def _level(self) -> Signal:
        """The inlet side fills first, so below the weir the level moves five times faster."""
        weir = filled_at(WEIR_HEIGHT)
        behind = (self._filled - WEIR_AT * weir) / (1 - WEIR_AT)
        return 100 * level_at(choose(self._filled > weir, self._filled, behind))

    def note_outflows(self, oil: Stream, water: Stream) -> None:
        """The faster each liquid leaves, the less time it has had to settle."""
        for load, stream, design in zip(self._loads, (oil, water), self._design, strict=True):
            load.follow(HOUR * self.fluid.liquid_volume(stream.moles, self.temperature) / design)

"""A flare system: a high-pressure and a low-pressure header, one knock-out drum and a pilot."""

from dataclasses import replace

from simulator.core.flowsheet import Device, flag
from simulator.core.maths import Signal, all_of, no, smooth_step
from simulator.core.points import Role
from simulator.equipment.battery_limits import BatteryLimits, Outfall
from simulator.equipment.geometry import filled_at, level_at

TIP_PRESSURE = 1.05  # bara
BACK_PRESSURE = 3.0  # bar at the design flow
PACKING = 2.0  # s
HEEL = 0.3
"""The drum's usual level."""


class Flare(Device):
    """All liquid drops out in the drum. Call `close` once everything is joined to the headers."""

    def __init__(self, limits: BatteryLimits, tag: str, design: float, drum: float) -> None:
        """`design` is in t/h, and the `drum` in m³."""
        super().__init__(limits.sheet, tag, "flare", "Flare")
        self._fluid, self._design, self._drum = limits.fluid, design, drum
        self._header = self.lag("header", "bara", PACKING, TIP_PRESSURE)
        self.high, self.low = Outfall(limits, self._header.value), Outfall(limits, TIP_PRESSURE)
        self._liquid = self.model.state(self.name("liquid"), "m³", drum * filled_at(HEEL), 0, drum)
        self.level = 100 * level_at(self._liquid / drum)

        pilot = replace(flag("PILOT", "Pilot", "OUT", "LIT"), writer=Role.OPERATOR)
        lit = self.register(pilot, 0.0)
        blown_out = self.fault(
            "flame-out",
            "The pilot goes out; it stays out from 0.5",
            sign="The pilot will not stay lit.",
        )
        self.lit = all_of(lit, no(blown_out >= 0.5))
        self.model.next(lit, self.lit)

    def close(self, pumped_out: Signal) -> Signal:
        """`pumped_out` of the drum is in m³/s. Give the gas that goes to the tip, in t/h."""
        high, low, filled = self.high, self.low, self._liquid / self._drum
        self._header.follow(TIP_PRESSURE + BACK_PRESSURE * (high.gas.tonnes / self._design) ** 2)
        caught = self._fluid.liquid_volume(high.liquid.moles + low.liquid.moles)
        # What a full drum cannot hold goes up the stack.
        room, left = smooth_step((1 - filled) / 0.05), smooth_step(filled / 0.01)
        self.model.rate(self._liquid, caught * room - pumped_out * left)
        return high.gas.tonnes + low.gas.tonnes

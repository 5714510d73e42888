"""The main inlet valve, and the bypass that fills the spiral case. All figures are assumed."""

from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, condition, flag
from simulator.core.maths import Signal, all_of, any_of, clip, largest, no, sqrt
from simulator.core.points import Guard, Point, Role

STROKE = 60.0  # s
FILLING_TIME = 8.0  # s
SIZE = 3.7
"""m^2.5/s. At an opening m it loses (1 − m²) · (Q / (m · SIZE))² metres, so none when open."""
BYPASS = 0.005
"""The opening that passes as much as the bypass."""
VANE_LEAK = 0.002
"""m^2.5/s. It drains the spiral case, and is too small to count as flow."""
BALANCED = 0.9
"""The share of the head that the spiral case must have before the valve can turn."""


class InletValve(Device):
    def __init__(self, sheet: Flowsheet, vanes: Signal) -> None:
        """`vanes` is the flow that the guide vanes pass under one metre of head."""
        super().__init__(sheet, "MIV", "valve", "Main inlet valve")
        model, held = self.model, self.interlock()
        commands = []
        for field, words, first in (("OPEN", "Valve", 1.0), ("FILL", "Bypass", 0.0)):
            point = replace(flag(field, words, "SHUT", "OPEN"), writer=Role.OPERATOR, confirm=True)
            command = self.register(point, first)
            commands.append(all_of(command, no(held)))
            model.next(command, commands[-1])
            sheet.interlocked.append((self.tag, self.name(field), (1.0,)))
        opened, filling = commands

        position = self.register(Point("POSITION", "Position", "%", 0, 100, trended=True), 100.0)
        stuck = self.fault(
            "stuck",
            "It does not move; below 1 it only gets slow",
            sign="The servomotor pushes, but the plug does not turn.",
        )
        travel = (2 * opened - 1) * (1 - stuck) * 100 * model.step / STROKE
        model.next(position, clip(position + travel, 0, 100))

        m = largest(position / 100, BYPASS * filling)
        self.passing = m / sqrt(m**2 + (1 - m**2) * ((vanes + VANE_LEAK) / SIZE) ** 2)
        """The share of the vanes' flow that it lets by. Squared, it is their share of the head."""
        filled = self.lag("filled", "", FILLING_TIME, 1.0)
        filled.follow(self.passing**2)
        self.filled, self.shut = filled.value, position <= 0

        balanced = any_of(filled.value > BALANCED, position > 50)
        self.reading(flag("BALANCED", "Pressures", "UNEQUAL", "BALANCED"), balanced)
        self.reading(condition("FULL_OPEN", "Open"), position >= 100)
        reason = "MIV cannot turn against the head. Shut the guide vanes and open its bypass first."
        sheet.guard(self.name("OPEN"), Guard(self.name("BALANCED"), (1.0,), reason, (1.0,)))

"""An on-off valve: for isolation, routing or blowdown."""

from dataclasses import replace

from simulator.core.flowsheet import Flowsheet, flag
from simulator.core.maths import Signal, choose, magnitude
from simulator.core.points import Role
from simulator.equipment.valve import Actuator, Valve, linear

HESITATION = 40.0
"""Seconds before a sticky valve breaks free, at severity 1."""


class ShutdownValve(Valve):
    """With `full_cv` left at 1, `cv` is the share of a line's flow that it lets by."""

    STICKY = "It breaks free only 40 s after its command"

    def __init__(
        self, sheet: Flowsheet, tag: str, description: str, actuator: Actuator, full_cv: float = 1.0
    ) -> None:
        super().__init__(sheet, tag, description, linear(full_cv), actuator, opening=0.0)
        command = replace(flag("OPEN", "Command", "SHUT", "OPEN"), writer=Role.OPERATOR)
        self.opened = self.register(replace(command, confirm=True), 0.0)
        # A trip moves the command too, so that the reset moves nothing.
        safe = self.fail_position / 100
        wanted = choose(self.held, safe, self.opened)
        self.model.next(self.opened, wanted)
        sheet.interlocked.append((tag, self.name("OPEN"), (1 - safe,)))
        self._move(100 * wanted)

    def _slips(self, command: Signal, aim: Signal) -> Signal:
        waited = self.memory("waited", "s", 0.0)
        self.model.next(waited, choose(magnitude(command - aim) > 50, waited + self.model.step, 0))
        return waited >= HESITATION * self._sticky

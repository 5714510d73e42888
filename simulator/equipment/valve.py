"""A modulating valve: its actuator, its characteristic and its faults."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, any_of, choose, clip, lag_share, largest, magnitude
from simulator.core.points import Point, Role

Characteristic = Callable[[Signal], Signal]
"""The flow coefficient Cv at an opening in percent."""

STICTION = 10.0
"""Percent of travel that the command must move before a sticky valve slips, at severity 1."""
SEATED = 1e-9
"""Percent. A lag would otherwise creep on through numbers so small that they are slow to use."""
LEAKAGE = 0.10
"""The share of its full Cv that a leaking valve passes when shut, at severity 1."""


def linear(full_cv: float) -> Characteristic:
    return lambda opening: full_cv * opening / 100


def equal_percentage(full_cv: float, rangeability: float = 50.0) -> Characteristic:
    """Shifted so that it shuts tight at 0 %."""
    return lambda opening: full_cv * (rangeability ** (opening / 100) - 1) / (rangeability - 1)


@dataclass(frozen=True)
class Actuator:
    stroke: float
    """Seconds from shut to open."""
    lag: float = 1.0
    """Seconds."""
    fails: Literal["shut", "open"] = "shut"
    """Where a trip, or the loss of its air, sends it."""
    closing: float | None = None
    """Seconds from open to shut, if that is not the stroke."""
    air: Signal = 1.0
    """1 while it has instrument air."""


class Valve(Device):
    """Use `cv` in the flow equation, then give it to a controller or `operate_by_hand`."""

    STICKY = "It slips only after a 10 % change of command"

    def __init__(
        self,
        sheet: Flowsheet,
        tag: str,
        description: str,
        characteristic: Characteristic,
        actuator: Actuator,
        opening: float,
    ) -> None:
        super().__init__(sheet, tag, "valve", description)
        self._actuator, self._initial = actuator, opening
        self.fail_position = 100.0 if actuator.fails == "open" else 0.0
        self.position = self.register(
            Point("POSITION", f"{description} position", "%", 0, 100, trended=True), opening
        )
        self.held = self.interlock()

        self._stuck = self.fault(
            "stuck",
            "It does not move; below 1 it only gets slow",
            sign="The actuator pushes, but the stem does not follow.",
        )
        self._sticky = self.fault("sticky", self.STICKY, 0.5, sign="The stem moves in jerks.")
        leaking = self.fault(
            "leaking",
            "When shut it still passes 10 % of its full capacity",
            sign="I can hear it passing at the seat.",
        )
        plugged = self.fault(
            "plugged",
            "Hydrate or debris takes all of its capacity",
            0.7,
            sign="It sounds blocked, and the line after it is cold.",
        )
        self._fail_open = self.fault(
            "fail-open",
            "It goes fully open, whatever the command",
            sign="Its positioner has failed.",
        )
        self._fail_shut = self.fault(
            "fail-shut", "It goes shut, whatever the command", sign="Its positioner has failed."
        )

        leak = leaking * (LEAKAGE * characteristic(100.0))
        self.cv = largest(characteristic(self.position), leak) * (1 - plugged)

    def operate_by_hand(self) -> Signal:
        """Give the valve an `OP` that the operator sets, and return it."""
        point = Point(
            "OP", f"{self.description} command", "%", 0, 100, writer=Role.OPERATOR, trended=True
        )
        setting = self.register(point, self._initial)
        # A trip moves the command too, so that the reset moves nothing.
        command = choose(self.held, self.fail_position, setting)
        self.model.next(setting, command)
        self.sheet.interlocked.append((self.tag, self.name("OP"), ()))
        self._move(command)
        return setting

    def follow(self, command: Signal) -> None:
        """Move as a controller commands, in percent."""
        self.reading(Point("OP", f"{self.description} command", "%", 0, 100, trended=True), command)
        self._move(choose(self.held, self.fail_position, command))

    def _move(self, command: Signal) -> None:
        step, actuator = self.model.step, self._actuator
        command = choose(actuator.air, command, self.fail_position)
        aim = self.memory("aim", "%", self._initial)
        target = choose(self._slips(command, aim), command, aim)
        self.model.next(aim, target)

        target += self._fail_open * (100 - target)
        target -= self._fail_shut * target
        up, down = (100 * step / t for t in (actuator.stroke, actuator.closing or actuator.stroke))
        wanted = lag_share(step, actuator.lag) * (target - self.position)
        moved = self.position + clip(wanted, -down, up) * (1 - self._stuck)
        self.model.next(self.position, choose(moved > SEATED, moved, 0))

    def _slips(self, command: Signal, aim: Signal) -> Signal:
        # A command to either end pushes hard enough to beat the friction.
        at_an_end = magnitude(command - 50) >= 50
        return any_of(at_an_end, magnitude(command - aim) >= STICTION * self._sticky)

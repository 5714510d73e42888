"""An on-load tap changer. Lowering its position raises the voltage that it regulates."""

from dataclasses import dataclass, replace

from simulator.core.flowsheet import Device, Values, choice, condition
from simulator.core.maths import Signal, all_of, any_of, choose, clip, magnitude, no
from simulator.core.points import Guard, Point, Role
from simulator.errors import Refused


@dataclass(frozen=True)
class TapData:
    positions: int
    """To either side of neutral."""
    step: float
    deadband: float
    first_delay: float
    next_delay: float


class TapChanger:
    def __init__(self, transformer: Device, data: TapData) -> None:
        self._device, self._data, operator = transformer, data, Role.OPERATOR
        tag, sheet = transformer.tag, transformer.sheet
        tap = Point("TAP", "Tap position", "", -data.positions, data.positions, 0, writer=operator)
        self._written = transformer.register(replace(tap, trended=True), 0.0)
        self._position = transformer.memory("tap", "", 0.0)
        mode = replace(choice("MODE", "Tap changer", ("MAN", "AUTO")), writer=operator)
        self._automatic = transformer.setting(mode, 1.0)
        self._target = transformer.setting(
            Point("SP", "Target", "pu", 0.85, 1.1, 3, writer=operator), 1
        )
        sheet.guard(
            f"{tag}.TAP", Guard(f"{tag}.MODE", (0.0,), f"{tag}.TAP can be set only in MAN.")
        )
        sheet.write_hooks[f"{tag}.TAP"] = _whole_steps
        sheet.stepwise.add(f"{tag}.TAP")

        self._jammed = (
            transformer.fault(
                "tap-stuck",
                "The tap changer does not move, from 0.5",
                sign="The tap drive has stalled.",
            )
            >= 0.5
        )
        self._runaway = transformer.fault(
            "runaway",
            "It taps on by itself, whatever its mode",
            -1,
            True,
            sign="The tap drive runs by itself.",
        )
        self._tap = choose(self._jammed, self._position, self._written)
        self.ratio = 1 + data.step * self._tap

    def regulate(self, voltage: Signal, blocked: Signal) -> None:
        device, data, model = self._device, self._data, self._device.model
        error = voltage - self._target
        outside = all_of(magnitude(error) > data.deadband, self._automatic, no(blocked))
        astray = magnitude(self._runaway) >= 0.5
        direction = choose(astray, _sign(self._runaway), outside * _sign(error))

        heading, due = (
            device.memory("heading", "", 0.0),
            device.memory("due", "s", data.first_delay),
        )
        first_delay = choose(astray, data.next_delay, data.first_delay)
        waiting = choose(
            any_of(direction != heading, direction == 0), first_delay, due - model.step
        )
        moves = waiting < model.step / 2
        model.next(heading, direction)
        model.next(due, choose(moves, data.next_delay, waiting))
        tap = self._tap + choose(all_of(moves, no(self._jammed)), direction, 0)
        for state in (self._written, self._position):
            model.next(state, clip(tap, -data.positions, data.positions))
        at_end = condition("AT_END", "At its last tap")
        device.reading(at_end, magnitude(self._tap) >= data.positions)


def _sign(value: Signal) -> Signal:
    return choose(value > 0, 1, -1)


def _whole_steps(_: Values, position: float) -> None:
    if position != round(position):
        raise Refused("A tap position is a whole number.")

"""Equipment behind a circuit breaker, with a synchronising check."""

import math
from dataclasses import replace
from typing import NamedTuple

from simulator.core.declarations import AlarmHelp, Limit, Priority
from simulator.core.flowsheet import Device, Flowsheet, condition, flag
from simulator.core.maths import Signal, all_of, any_of, choose, largest, magnitude, no
from simulator.core.points import Guard, Role
from simulator.equipment.electrical.phasor import Phasor

DEAD = 0.2
"""The voltage below which a bus may be closed onto without synchronising."""
DISAGREEMENT = 10.0
"""Seconds for which a failure to move is shown."""

TRIPPED = AlarmHelp(
    "Its protection has opened it.",
    "The rest of the system carries what it carried.",
    "Check voltages, loadings and frequency first. Close it only once the cause has gone.",
)
STUCK = AlarmHelp(
    "Its mechanism or its trip circuit has failed.",
    "It cannot be switched, and a fault behind it must be cleared by its neighbours.",
    "Use the next breaker, and call the substation.",
)


class Side(NamedTuple):
    voltage: Phasor
    hertz: Signal


class Window(NamedTuple):
    """How far the two sides of a breaker may differ when it closes."""

    degrees: float
    hertz: float
    voltage: float


class Switched(Device):
    """Use `closed` in the equations, then call `operate` once."""

    def __init__(self, sheet: Flowsheet, tag: str, kind: str, description: str) -> None:
        super().__init__(sheet, tag, kind, description)
        breaker = replace(flag("CLOSED", "Breaker", "OPEN", "CLOSED"), writer=Role.OPERATOR)
        self._command = self.register(replace(breaker, confirm=True), 1.0)
        self._position = self.memory("position", "", 1.0)
        self._held = self.interlock()
        sheet.interlocked.append((tag, self.name("CLOSED"), (1.0,)))
        self._failed = (
            self.fault(
                "trip",
                "It trips, and is locked out, from 0.5",
                sign="Its lock-out relay has dropped.",
            )
            >= 0.5
        )
        self.stuck = (
            self.fault(
                "stuck", "Its breaker does not move, from 0.5", sign="Its mechanism is jammed."
            )
            >= 0.5
        )
        self._wanted = all_of(self._command, no(self._held), no(self._failed))
        self.closed = choose(self.stuck, self._position, self._wanted)

        self.lock_out("CLOSED", self._failed)

    def check_synchronism(self, one: Side, other: Side, window: Window) -> Signal:
        """Refuse to close outside the window, and give whether closing is permitted."""
        a, b = one.voltage, other.voltage
        in_step = all_of(
            (a * b.conjugate()).real > a.size * b.size * math.cos(math.radians(window.degrees)),
            magnitude(one.hertz - other.hertz) < window.hertz,
            magnitude(a.size - b.size) < window.voltage,
        )
        permitted = any_of(self.closed, in_step, a.size < DEAD, b.size < DEAD)
        self.reading(flag("IN_STEP", "Synchronising check", "BLOCKS", "PERMITS"), permitted)
        reason = (
            f"The synchronising check blocks {self.tag}: its two sides must be within "
            f"{window.degrees:g}°, {window.hertz:g} Hz and {window.voltage:g} pu."
        )
        self.sheet.guard(self.name("CLOSED"), Guard(self.name("IN_STEP"), (1.0,), reason, (1.0,)))
        return permitted

    def operate(self, opens: Signal = 0.0, closes: Signal = 0.0, isolated: Signal = 0.0) -> None:
        """Relays `opens` or `closes` it. It is `isolated` by others, even when it is stuck."""
        model, free = self.model, no(self.stuck)
        closes = all_of(closes, free, no(self._held), no(self._failed))
        position = all_of(any_of(self.closed, closes), no(all_of(opens, free)), no(isolated))
        model.next(self._command, position)
        model.next(self._position, position)

        tripped = self.register(condition("TRIPPED", "Trip"), 0.0)
        forced = all_of(self._position, any_of(opens, isolated, self._held, self._failed))
        model.next(tripped, all_of(no(position), any_of(tripped, forced)))
        shown = self.memory("disagreement", "s", 0.0)
        refusing = all_of(
            self.stuck, any_of(self._wanted != self._position, all_of(opens, position))
        )
        model.next(shown, choose(refusing, DISAGREEMENT, largest(shown - model.step, 0)))
        self.reading(condition("DISAGREES", "Disagrees"), shown > 0)

        what = self.description
        self.alarm(
            "OPENED", f"{what}: tripped", Limit(self.name("TRIPPED")), Priority.MEDIUM, TRIPPED
        )
        failure = Limit(self.name("DISAGREES"))
        self.alarm("STUCK", f"{what}: breaker did not move", failure, Priority.LOW, STUCK)

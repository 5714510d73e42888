"""A PID controller with MAN, AUTO and CAS modes."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

from simulator.control.transmitter import Transmitter
from simulator.core.flowsheet import Device, Flowsheet, Values, choice, flag
from simulator.core.maths import Signal, all_of, any_of, choose, clip, magnitude, no, smallest
from simulator.core.points import Guard, Point, Role

MODES = ("MAN", "AUTO", "CAS")
MAN, AUTO, CAS = 0.0, 1.0, 2.0

DERIVATIVE_FILTER = 0.1
"""The derivative's filter time, as a share of the derivative time."""


class FinalElement(Protocol):
    """What a controller moves: a valve, a drive or a heater."""

    tag: str
    held: Signal
    fail_position: float

    def follow(self, command: Signal) -> None: ...


@dataclass(frozen=True)
class Tuning:
    gain: float
    """Percent of output per unit of the measurement."""
    integral_time: float
    derivative_time: float = 0.0


@dataclass(frozen=True)
class Remote:
    """Where a slave's set point comes from in CAS."""

    set_point: Signal
    jumps: Signal = 0.0
    """1 for the step in which the source changes. The slave then glides to the new value."""
    glide: float = 60.0
    """Seconds. The time constant with which a difference at the changeover dies away."""


@dataclass(frozen=True)
class Track:
    """While `when` holds, the output follows `output` and not the controller."""

    when: Signal
    output: Signal
    reason: str
    holds_in_manual: bool = False


class Pid(Device):
    """output = gain · (error + derivative time · d(PV)/dt) + integral, within its limits.

    The integral is a lag of the limited output, with the integral time as its time constant. Off
    the limits that is ordinary integral action, and at a limit it cannot wind up.

    Declare the controller first and `connect` it later, so that masters and slaves can refer to
    each other's `mode`, `set_point` and `output`, which are the values of the step before.
    """

    def __init__(
        self,
        sheet: Flowsheet,
        tag: str,
        transmitter: Transmitter,
        tuning: Tuning,
        *,
        set_point: float,
        output: float,
        direct: bool,
        slave: bool = False,
        set_point_tracks: bool = False,
        limits: tuple[float, float] = (0, 100),
    ) -> None:
        """`direct`: output rises with PV. `set_point_tracks`: SP follows PV while in MAN."""
        super().__init__(sheet, tag, "controller", transmitter.description)
        self.relate(transmitter)
        self._transmitter = transmitter
        self.sign = 1.0 if direct else -1.0
        self._set_point_tracks, self._limits = set_point_tracks, limits

        pv, mode, operator = transmitter.point, self.name("MODE"), Role.OPERATOR
        self.reading(pv, transmitter.value)
        self.set_point = self.register(
            replace(pv, name="SP", description="Set point", writer=operator, quality=""), set_point
        )
        self.output = self.register(
            Point("OP", "Output", "%", *limits, writer=operator, trended=True), output
        )
        self.mode = self.register(
            replace(choice("MODE", "Mode", MODES if slave else MODES[:2]), writer=operator),
            CAS if slave else AUTO,
        )
        sheet.guard(self.name("SP"), Guard(mode, (AUTO,), f"{tag}.SP can be set only in AUTO."))
        sheet.guard(self.name("OP"), Guard(mode, (MAN,), f"{tag}.OP can be set only in MAN."))
        bad_signal = f"{tag} must stay in MAN while the signal from {transmitter.tag} is bad."
        sheet.guard(mode, Guard(pv.quality, (0.0,), bad_signal, only=(AUTO, CAS)))

        def tuned(field: str, words: str, unit: str, low: float, high: float, digits: int) -> Point:
            return Point(field, words, unit, low, high, digits, writer=operator, page="tuning")

        if not (tuning.gain > 0 and tuning.integral_time > 0):
            raise ValueError(
                f"{tag} needs a gain and an integral time above 0. `direct` gives the sign."
            )
        digits = max(2, 2 - math.floor(math.log10(tuning.gain)))
        gain_unit = f"%/({pv.unit})" if "/" in pv.unit else f"%/{pv.unit}".rstrip("/")
        gain = tuned("GAIN", "Gain", gain_unit, 0, 100 * tuning.gain, digits)
        self.gain = self.setting(gain, tuning.gain)
        self.integral_time = self.setting(
            tuned("TI", "Integral time", "s", 1, 1e5, 0), tuning.integral_time
        )
        self._td = self.setting(
            tuned("TD", "Derivative time", "s", 0, 3600, 1), tuning.derivative_time
        )

    def connect(
        self,
        valve: FinalElement | None = None,
        remote: Remote | None = None,
        track: Track | None = None,
        no_higher: Signal = 0.0,
        no_lower: Signal = 0.0,
    ) -> Signal:
        """Close the loop and return the new output.

        `no_higher` and `no_lower` tell a master that its slaves cannot follow any further.
        """
        tripped = valve.held if valve else 0.0
        mode = choose(any_of(self._transmitter.bad, tripped), MAN, self.mode)
        self.model.next(self.mode, mode)
        manual = mode == MAN
        tracking = track.when if track else 0.0
        open_loop = any_of(manual, tracking)

        imposed = self.output
        if track:
            imposed = choose(tracking, clip(track.output, *self._limits), imposed)
        if valve:
            imposed = choose(tripped, valve.fail_position, imposed)
        set_point = self._next_set_point(mode, remote)
        error = self.sign * (self._transmitter.value - set_point)
        output = self._act(error, open_loop, imposed, no_higher, no_lower)

        deviation = replace(self._transmitter.point, name="DEVIATION", page="none")
        self.reading(
            replace(deviation, description="Distance from the set point while in control"),
            choose(open_loop, 0, magnitude(error)),
        )
        if track:
            self.reading(flag("TRACKING", "Output", "OWN", "TRACKING"), tracking)
            self.sheet.guard(self.name("OP"), Guard(self.name("TRACKING"), (0.0,), track.reason))
            if not track.holds_in_manual:
                self.sheet.write_hooks[self.name("MODE")] = self._free_output
        if valve:
            self.relate(valve)
            valve.follow(output)
            self.sheet.interlocked.append((valve.tag, self.name("OP"), ()))
            self.sheet.interlocked.append((valve.tag, self.name("MODE"), (AUTO, CAS)))
        return output

    def _free_output(self, values: Values, mode: float) -> None:
        """At once, and not at the next scan, so that the next command may set it."""
        if mode == MAN:
            values[self.name("TRACKING")] = 0.0

    def _next_set_point(self, mode: Signal, remote: Remote | None) -> Signal:
        pv, point = self._transmitter, self._transmitter.point
        set_point = self.set_point
        if self._set_point_tracks:
            set_point = choose(all_of(mode == MAN, no(pv.bad)), pv.value, set_point)
        if remote:
            offset = self.memory("offset", point.unit, 0.0)
            fading = offset * math.exp(-self.model.step / remote.glide)
            follows = all_of(mode == CAS, no(remote.jumps))
            wanted = clip(remote.set_point + fading, point.low, point.high)
            set_point = choose(follows, wanted, set_point)
            self.model.next(offset, choose(follows, fading, set_point - remote.set_point))
        self.model.next(self.set_point, set_point)
        return set_point

    def _act(
        self, error: Signal, open_loop: Signal, imposed: Signal, no_higher: Signal, no_lower: Signal
    ) -> Signal:
        step, pv, unit = self.model.step, self._transmitter.value, self._transmitter.point.unit
        gain, td = self.gain, self._td
        integral = self.memory("integral", "%", self.output)
        slope = self.memory("slope", f"{unit}/s", 0.0)
        last_pv = self.memory("last_pv", unit, pv)
        last_output = self.memory("last_output", "%", self.output)
        last_gain = self.memory("last_gain", f"%/{unit}", gain)
        last_td = self.memory("last_td", "s", td)

        # The derivative acts on PV alone, so a new set point does not kick it.
        filtering = DERIVATIVE_FILTER * td
        new_slope = (filtering * slope + self.sign * (pv - last_pv)) / (filtering + step)
        new_slope = choose(open_loop, 0, new_slope)
        action = gain * (error + td * new_slope)

        # The integral takes up new tuning and an output set by hand, so that neither bumps.
        action_as_tuned_before = last_gain * (error + last_td * new_slope)
        balanced = integral + (action_as_tuned_before - action) + (self.output - last_output)
        output = choose(open_loop, imposed, clip(action + balanced, *self._limits))

        growth = smallest(step / self.integral_time, 1) * (
            output - gain * td * new_slope - balanced
        )
        blocked = any_of(all_of(no_higher, growth > 0), all_of(no_lower, growth < 0))
        in_control = balanced + choose(blocked, 0, growth)

        self.model.next(integral, choose(open_loop, output - action, in_control))
        self.model.next(self.output, output)
        self.model.next(slope, new_slope)
        for memory, value in ((last_pv, pv), (last_output, output), (last_gain, gain)):
            self.model.next(memory, value)
        self.model.next(last_td, td)
        return output

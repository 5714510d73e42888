"""Put the tabulated loops and valves on the flowsheet.

A loop's tag gives its parts' tags: 20-LIC-102 reads 20-LT-102 and moves 20-LV-102.
"""

from typing import NamedTuple

from simulator.control.pid import AUTO, MAN, FinalElement, Pid, Track, Tuning
from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, all_of, any_of
from simulator.core.points import Guard
from simulator.equipment.compressor import FASTEST, SLOWEST, Compressor
from simulator.equipment.shutdown_valve import ShutdownValve
from simulator.equipment.valve import Actuator, Valve, equal_percentage, linear
from simulator.plants.separation_train.loops import LOOPS, VALVES

SHUTDOWN_STROKE = 10.0  # s


class Measurement(NamedTuple):
    shown: Device
    """The controller or the indicator, which carries the alarms."""
    transmitter: Transmitter
    true: Signal
    instrument: Instrument


class Instruments:
    def __init__(self, sheet: Flowsheet, air: Signal) -> None:
        self.sheet, self.air = sheet, air
        self.measured: dict[str, Measurement] = {}

    def indicator(self, tag: str, description: str, true: Signal, instrument: Instrument) -> None:
        gauge = Transmitter(self.sheet, tag, description, true, instrument)
        self.measured[tag] = Measurement(gauge, gauge, true, instrument)

    def isolation(self, tag: str, description: str) -> ShutdownValve:
        actuator = Actuator(SHUTDOWN_STROKE, lag=0, air=self.air)
        return ShutdownValve(self.sheet, tag, description, actuator)

    def valve(self, tag: str) -> Valve:
        data = VALVES[tag]
        trim = linear if data.trim == "linear" else equal_percentage
        actuator = Actuator(data.stroke, 1.0, data.fails, data.closing, self.air)
        return Valve(self.sheet, tag, data.description, trim(data.cv), actuator, opening=0.0)

    def controller(self, tag: str, true: Signal, limits: tuple[float, float] = (0, 100)) -> Pid:
        data = LOOPS[tag]
        gauge = Transmitter(
            self.sheet, tag.replace("IC", "T"), data.description, true, data.instrument
        )
        loop = Pid(
            self.sheet, tag, gauge, Tuning(abs(data.gain), data.integral_time),
            set_point=data.set_point, output=limits[0], direct=data.gain > 0, limits=limits,
        )  # fmt: skip
        self.measured[tag] = Measurement(loop, gauge, true, data.instrument)
        return loop

    def control(
        self, tag: str, true: Signal, element: FinalElement, track: Track | None = None
    ) -> None:
        self.controller(tag, true).connect(element, track=track)

    def loop(self, tag: str, true: Signal, blocked: Signal | None = None) -> Valve:
        """A controller with its valve. `blocked` is 1 while the valve's line is out of use."""
        valve, loop = self.valve(tag.replace("IC", "V")), self.controller(tag, true)
        loop.connect(valve, track=None if blocked is None else self.resting(loop, blocked))
        return valve

    def resting(self, loop: Pid, blocked: Signal) -> Track:
        """No integral action on a blocked line, or the vessel would be dumped when it is opened."""
        error = self.measured[loop.tag].transmitter.value - loop.set_point
        reason = f"{loop.tag}'s line is out of use. Put it in MAN to move its valve."
        return Track(all_of(blocked, loop.mode != MAN), loop.sign * loop.gain * error, reason)

    def isolated_loop(self, tag: str, true: Signal, line: str, idle: Signal = 0.0) -> Signal:
        """The Cv of a level valve and the shutdown valve ahead of it."""
        isolation = self.isolation(tag.replace("LIC", "XV"), f"{line} shutdown valve")
        valve = self.loop(tag, true, any_of(idle, isolation.position < 50))
        self.measured[tag].shown.relate(isolation)
        return isolation.cv * valve.cv

    def speed_loop(self, tag: str, true: Signal, compressor: Compressor) -> None:
        loop = self.controller(tag, true, limits=(SLOWEST, FASTEST))
        loop.connect(compressor)
        reason = f"{tag} stays in MAN at {SLOWEST:g} % until {compressor.tag} runs."
        running = compressor.name("RUNNING")
        self.sheet.guard(loop.name("MODE"), Guard(running, (1.0,), reason, only=(AUTO,)))
        self.sheet.guard(loop.name("OP"), Guard(running, (1.0,), reason))

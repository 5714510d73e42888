"""Devices on a flowsheet: each declares its points, faults and alarms beside its equations."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from simulator.core.declarations import Alarm, AlarmHelp, Fault, Limit, Nameplate, Priority, Trip
from simulator.core.maths import Signal
from simulator.core.model import Lag, Model
from simulator.core.points import Guard, Point, Role
from simulator.core.standing_rules import Danger, StandingRule
from simulator.core.symptoms import USUAL_SYMPTOMS, Symptom
from simulator.core.timetable import EPOCH, Timetabled
from simulator.errors import unknown


class Values(Protocol):
    """A running plant's variables by name, unchecked."""

    def __getitem__(self, name: str) -> float: ...
    def __setitem__(self, name: str, value: float) -> None: ...


class Tagged(Protocol):
    tag: str


WriteHook = Callable[[Values, float], None]
"""Runs just before an accepted write takes effect. It may still raise `Refused`."""

Routine = Callable[[Values], None]
"""Work in Python between two scans, for what equations cannot say, such as an optimiser."""

NOISE_ON = "noise"
"""The input that turns normal measurement noise on (1) or off (0)."""


class Flowsheet:
    """Everything that one plant declares."""

    def __init__(self, step: float, scan: float) -> None:
        self.model = Model(step, scan)
        self.noise_on = self.model.input(NOISE_ON, "", 0.0)
        self.devices: dict[str, Nameplate] = {}
        self.points: dict[str, Point] = {}
        self.faults: list[Fault] = []
        self.alarms: list[Alarm] = []
        self.trips: list[Trip] = []
        self.standing_rules: list[StandingRule] = []
        self.dangers: list[Danger] = []
        self.calendar: list[Timetabled] = []
        self.write_hooks: dict[str, WriteHook] = {}
        self.stepwise: set[str] = set()
        """Numbers that are whole, even on the way up a ramp."""
        self.routines: list[tuple[int, Routine]] = []
        """Each with its period in scans."""
        self.interlocked: list[tuple[str, str, tuple[float, ...]]] = []
        """A device, a point that a trip of that device locks, and the values that it refuses."""

    def timetabled(
        self, variable: str, column: str, smooth: bool = False, tomorrow: int | None = None
    ) -> None:
        """Let an input follow a column of the plant's timetable."""
        if not self.calendar:
            self.model.input(EPOCH, "s", 0.0)
        self.calendar.append(Timetabled(variable, column, smooth, tomorrow))

    def every(self, seconds: float, routine: Routine) -> None:
        """Call `routine` so often, after the equations and before alarms and trips.

        All running copies of the plant share it. So it must keep what it remembers in the plant's
        inputs, where a snapshot finds it.
        """
        self.routines.append((self.model.period(seconds), routine))

    def watched(self, limit: Limit) -> Point:
        if not isinstance(limit, Limit):
            raise ValueError("A limit is made by above(point, level) or below(point, level).")
        if limit.point not in self.points:
            raise unknown("point", limit.point, self.points)
        return self.points[limit.point]

    def guard(self, point: str, guard: Guard) -> None:
        declared = self.points[point]
        self.points[point] = replace(declared, guards=(guard, *declared.guards))


class Device:
    """A tagged thing. Instruments and equipment build on it; a plant may also use it as it is."""

    def __init__(self, sheet: Flowsheet, tag: str, kind: str, description: str) -> None:
        if tag in sheet.devices:
            raise ValueError(f"{tag} is declared twice.")
        if tag != tag.upper():
            raise ValueError(f"A tag must be in capitals, unlike {tag}.")
        self.sheet, self.model = sheet, sheet.model
        self.tag, self.description = tag, description
        sheet.devices[tag] = Nameplate(tag, kind, description)

    def name(self, field: str) -> str:
        return f"{self.tag}.{field}"

    def relate(self, other: Tagged) -> None:
        """Link the two devices' faceplates."""
        for one, two in ((self, other), (other, self)):
            plate = self.sheet.devices[one.tag]
            self.sheet.devices[one.tag] = replace(plate, related=(*plate.related, two.tag))

    def memory(self, field: str, unit: str, initial: Signal) -> Signal:
        """A sampled state that is not a point."""
        return self.model.sampled(self.name(field), unit, initial)

    def lag(self, field: str, unit: str, seconds: float, initial: Signal = 0.0) -> Lag:
        return self.model.lagged(self.name(field), unit, initial, seconds)

    def reading(self, point: Point, value: Signal) -> None:
        """A point that follows an expression. Here and below, the point is named by its field."""
        self.model.output(self._add(point), point.unit, value)

    def show(
        self,
        field: str,
        words: str,
        unit: str,
        span: tuple[float, float],
        digits: int,
        value: Signal,
    ) -> None:
        """A trended reading that has no transmitter."""
        self.reading(Point(field, words, unit, *span, digits, trended=True), value)

    def periodic(self, point: Point, value: Signal, seconds: float) -> None:
        """A reading that is too costly to work out more often."""
        self.model.periodic(self._add(point), point.unit, value, seconds)

    def setting(self, point: Point, initial: float = 0.0) -> Signal:
        """A point that changes only from outside the equations."""
        return self.model.input(self._add(point), point.unit, initial)

    def register(self, point: Point, initial: Signal) -> Signal:
        """A point that is a sampled state, so both equations and writes can change it."""
        return self.model.sampled(self._add(point), point.unit, initial)

    def true_value(
        self, field: str, description: str, unit: str, high: float, value: Signal, digits: int = 1
    ) -> None:
        """A value that scoring may use but that no instrument shows."""
        point = Point(field, description, unit, 0.0, high, digits, hidden=True, trended=True)
        self.reading(point, value)

    def interlock(self) -> Signal:
        """Let trips act on this device. The signal is 1 while any of them holds it."""
        return self.setting(flag("INTERLOCK", "Interlock", "FREE", "HELD"))

    def lock_out(self, command: str, locked: Signal) -> None:
        """Refuse to set the flag `command` while its protection is `locked`."""
        self.reading(replace(flag("LOCKED_OUT", "Relay", "FREE", "LOCKED"), page="none"), locked)
        reason = f"{self.tag} has failed, and its protection has locked it out."
        self.sheet.guard(self.name(command), Guard(self.name("LOCKED_OUT"), (0.0,), reason, (1.0,)))

    def fault(
        self,
        kind: str,
        description: str,
        severity: float = 1.0,
        signed: bool = False,
        sign: str = "",
        symptoms: tuple[Symptom, ...] = (),
    ) -> Signal:
        """Declare a fault and return its level, which is 0 while it is absent."""
        if kind != kind.lower():
            raise ValueError(f"A fault's kind must be in small letters, unlike {kind}.")
        symptoms = tuple(map(Symptom, symptoms)) or USUAL_SYMPTOMS.get(kind, ())
        fault = Fault(kind, self.tag, description, severity, signed, sign, symptoms)
        self.sheet.faults.append(fault)
        return self.model.input(fault.variable, "", 0.0)

    def alarm(
        self,
        field: str,
        message: str,
        limit: Limit,
        priority: Priority,
        help: AlarmHelp,
        suppressed_by: tuple[str, ...] = (),
    ) -> None:
        """Declare an alarm. A bad signal suppresses the alarms on its value."""
        if quality := self.sheet.watched(limit).quality:
            suppressed_by = (*suppressed_by, quality)
        self.setting(replace(flag(field, message, "NORMAL", "ALARM"), page="none"))
        self.sheet.alarms.append(
            Alarm(self.name(field), message, limit, priority, help, suppressed_by)
        )

    def _add(self, point: Point) -> str:
        name = self.name(point.name)
        if name != name.upper():
            raise ValueError(f"A point's name must be in capitals, unlike {name}.")
        if not isinstance(point.writer, Role | None):
            raise ValueError(f"{name}'s writer must be Role.OPERATOR or Role.INSTRUCTOR.")
        self.sheet.points[name] = replace(point, name=name)
        return name


def flag(field: str, description: str, false: str, true: str) -> Point:
    return Point(field, description, kind="flag", choices=(false, true))


def condition(field: str, description: str) -> Point:
    """A flag for guards, masks and alarms, which no faceplate shows."""
    return replace(flag(field, description, "NO", "YES"), page="none")


def choice(field: str, description: str, options: tuple[str, ...]) -> Point:
    return Point(field, description, high=len(options) - 1, kind="choice", choices=options)

"""A running plant: read it, command it, break it, advance it, save it."""

import fnmatch
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from simulator.arguments import (
    LONGEST_TIME,
    check_writable,
    checked_number,
    checked_seed,
    checked_severity,
)
from simulator.control.alarms import AlarmSystem, alarm_limits
from simulator.control.limits import LimitWatch
from simulator.control.trips import TripSystem, trip_limits
from simulator.core.board import Board
from simulator.core.compiler import Array
from simulator.core.flowsheet import NOISE_ON
from simulator.core.points import Point, Role, Value
from simulator.core.snapshot import Ramp, Snapshot, read_snapshot
from simulator.core.steady import steady_state
from simulator.core.stepper import Stepper
from simulator.core.timetable import Calendar, Timetable, unpacked
from simulator.definition import PlantDefinition
from simulator.errors import Refused, authors_mistakes, quoted, unknown
from simulator.hmi.description import AlarmStatus
from simulator.journal import INSTRUCTOR, Sender
from simulator.times import YEAR, span


class Plant:
    """Every command is checked against its sender's role and written to the journal.

    A refused command raises `Refused`, changes nothing, and the run can go on.
    """

    def __init__(self, definition: PlantDefinition, start: str) -> None:
        """A plant at its declared initial values. `start_plant` gives one that is ready to run."""
        self.definition = definition
        self._start = start
        self._blueprint = blueprint = definition.blueprint
        self.points = blueprint.points
        sheet = blueprint.sheet
        self._stepper = Stepper(blueprint.model, blueprint.initial_values)
        self.board = board = Board(self._stepper, definition.scan)
        self._watch = LimitWatch(board, alarm_limits(sheet.alarms) | trip_limits(sheet.trips))
        self._alarms = AlarmSystem(board, self._watch, sheet.alarms)
        self._trips = TripSystem(board, self._watch, sheet.trips)
        self._hooks = sheet.write_hooks | self._alarms.write_hooks() | self._trips.write_hooks()
        self._routines = sheet.routines
        self._ramps: dict[str, Ramp] = {}
        self._owed = 0.0
        self._packed_timetable: dict[str, str] | None = None
        self._calendar = self._new_calendar(None)

    def _new_calendar(self, timetable: Timetable | None) -> Calendar | None:
        own = self.definition.timetable
        return (
            Calendar(self.board, self._blueprint.sheet.calendar, timetable or own(None))
            if own
            else None
        )

    def _dated(self) -> Calendar:
        if not self._calendar:
            raise Refused(f"{self.definition.id} has no weather and no calendar.")
        return self._calendar

    @property
    def calendar(self) -> float | None:
        """The second of the year at which the clock read zero, if the plant has dates."""
        return (self._calendar.now - self.time) % YEAR if self._calendar else None

    def set_date(self, second: float, run_in: float = 0.0) -> None:
        """Move in the year, so that this second of it comes after `run_in` more seconds."""
        self._dated().timetable.check_date(second)
        self._dated().set_date(second - run_in)

    def use_weather(self, file: Path) -> tuple[str, ...]:
        """Give what had to be filled in or assumed. If the file lacks today, go to its start."""
        now = self._dated().now
        assert self.definition.timetable
        timetable = self.definition.timetable(file)
        self._calendar, self._packed_timetable = self._new_calendar(timetable), timetable.packed()
        try:
            timetable.check_date(now)
        except Refused:
            self.set_date(timetable.covers[0])
        return timetable.notes

    @property
    def time(self) -> float:
        """Simulated seconds since the start."""
        return self.board.time

    def read(self, point: str) -> Value:
        """A number, a flag as a bool, or a choice as its word."""
        found = self.points.find(point)
        return found.decode(self.board[found.name])

    def alarms(self) -> list[AlarmStatus]:
        """The alarms that are not in the normal state."""
        return self._alarms.statuses()

    def omit_added_alarms(self) -> None:
        """For an exercise that was written, and must still be scored, without them."""
        for pattern in self.definition.added_alarms:
            self._alarms.omit(fnmatch.filter(self._blueprint.priorities, pattern))

    def write(self, point: str, value: Value, *, sender: Sender = INSTRUCTOR) -> None:
        with self.command(point, sender):
            found, number = self._checked_write(point, value, sender)
            position = len(self.board.journal)
            if hook := self._hooks.get(found.name):
                hook(self.board, number)
        if found.momentary:
            target = f" {found.text(number)}" if found.kind == "choice" else ""
            text = f"{found.device} {found.description.lower()}{target}"
        else:
            text = f"{found.name} {found.digits_of(self.board[found.name])} to {found.text(number)}"
            self.board[found.name] = number
            self._ramps.pop(found.name, None)
        self.board.log("write", found.name, found.decode(number), text, sender)
        # The command belongs before whatever it set off.
        self.board.journal.insert(position, self.board.journal.pop())
        if found.momentary:
            self._supervise()

    def ramp(self, point: str, to: float, seconds: float, *, sender: Sender = INSTRUCTOR) -> None:
        """Move a number steadily. A write to it ends the ramp, as does a mode that forbids it."""
        with self.command(point, sender):
            found, number = self._checked_write(point, to, sender)
            if found.kind != "number":
                raise Refused(f"{found.name} is not a number, so it cannot be ramped.")
            seconds = checked_number("The ramp time", seconds, 0, LONGEST_TIME)
            if hook := self._hooks.get(found.name):
                hook(self.board, number)
        self._move(found.name, number, seconds)
        text = f"{found.name} ramping to {found.text(number)} over {span(seconds)}"
        self.board.log("ramp", found.name, number, text, sender)

    def inject(
        self,
        fault: str,
        device: str,
        severity: float | None = None,
        ramp: float = 0.0,
        *,
        sender: Sender = INSTRUCTOR,
    ) -> None:
        """Bring a fault to `severity` over `ramp` seconds."""
        with self.command(device, sender):
            self._check_instructor(sender)
            found = self._blueprint.find_fault(fault, device)
            level = checked_severity(found, severity)
            seconds = checked_number("The ramp time", ramp, 0, LONGEST_TIME)
        self._move(found.variable, level, seconds)
        text = f"Fault on {found.device}: {found.kind}, severity {level:g}"
        text += f", over {span(seconds)}" if seconds else ""
        self.board.log("fault", found.device, found.kind, text, sender)

    def clear(
        self, fault: str | None = None, device: str | None = None, *, sender: Sender = INSTRUCTOR
    ) -> None:
        """Remove a fault. Leave out the device, the fault or both to remove all that match."""
        with self.command(device or "", sender):
            self._check_instructor(sender)
            matches = self._blueprint.match_faults(fault, device)
        for found in matches:
            if self.board[found.variable] or found.variable in self._ramps:
                self._move(found.variable, 0.0, 0.0)
                text = f"Fault cleared on {found.device}: {found.kind}"
                self.board.log("clear", found.device, found.kind, text, sender)

    def advance(self, seconds: float) -> None:
        """Run on. Time moves in whole scans; a remainder is kept for the next call."""
        for _ in range(self.scans_due(seconds)):
            self.scan()

    def scans_due(self, seconds: float) -> int:
        """Add `seconds` to the time owed, and take out the whole scans in it."""
        owed = self._owed + checked_number("The time to advance", seconds, 0, LONGEST_TIME)
        scan = self.board.scan
        rounding = 1e-6 * scan
        scans = math.floor((owed + rounding) / scan)
        owed -= scans * scan
        self._owed = owed if owed > rounding else 0.0
        return scans

    def scan(self) -> None:
        if self._ramps:
            self._follow_ramps()
        if self._calendar:
            self._calendar.feed()
        self._stepper.scan()
        for period, routine in self._routines:
            if self._stepper.scans % period == 0:
                routine(self.board)
        if self._watch.scan() or self._stepper.scans >= self._alarms.next_unshelving:
            self._supervise()

    def settle(self) -> None:
        """Jump to the steady state for the present modes, set points and faults."""
        self.board.values[:] = steady_state(self._blueprint.model, self.board.values)

    def begin_at(self, start: str) -> None:
        """Take the state of another starting condition, to prepare this one from it."""
        own = self._start
        self.restore(_start_snapshot(self.definition, start))
        self._start = own

    def zero_clock(self) -> None:
        """Make now the start of the run, with an empty journal."""
        self.board.zero = self._stepper.scans
        self.board.journal.clear()
        self._alarms.backdate()
        self._owed = 0.0

    def seed_noise(self, seed: int, noise: bool) -> None:
        self._stepper.wind_to(checked_seed(seed), self._stepper.scans)
        self.board[NOISE_ON] = bool(noise)

    def snapshot(self) -> bytes:
        """Everything that decides the plant's future, pending faults and noise included."""
        values: dict[str, float | str] = {name: self.board[name] for name in self.board.index}
        for point in self.points.values():
            if point.kind == "choice":
                values[point.name] = point.digits_of(self.board[point.name])
        return Snapshot(
            plant=self.definition.id,
            start=self._start,
            seed=self._stepper.seed,
            scans=self._stepper.scans,
            zero=self.board.zero,
            owed=self._owed,
            values=values,
            ramps=dict(sorted(self._ramps.items())),
            limits=self._watch.save(),
            alarms=self._alarms.save(),
            timetable=self._packed_timetable,
        ).to_bytes()

    def restore(self, snapshot: bytes) -> None:
        """Go back to a snapshot. The journal forgets what came after it."""
        saved = read_snapshot(snapshot)
        if saved.plant != self.definition.id:
            raise Refused(f"The snapshot is of {quoted(saved.plant)}, not {self.definition.id}.")
        columns = [entry.column for entry in self._blueprint.sheet.calendar]
        timetable = unpacked(saved.timetable, sorted(set(columns))) if saved.timetable else None
        self.board.values[:] = self._values_in(saved)
        self._calendar, self._packed_timetable = self._new_calendar(timetable), saved.timetable
        self._start, self._owed, self.board.zero = saved.start, saved.owed, saved.zero
        self._stepper.wind_to(saved.seed, saved.scans)
        self._ramps = {name: ramp for name, ramp in saved.ramps.items() if name in self.board.index}
        self._watch.restore(saved.limits)
        self._alarms.restore(saved.alarms)
        self.board.journal[:] = [entry for entry in self.board.journal if entry.time <= self.time]

    def _values_in(self, saved: Snapshot) -> Array:
        values = self._blueprint.initial_values.copy()
        named = saved.values
        if self.board.index.keys() - named.keys() and saved.start in self.definition.starts:
            # The plant has gained variables since. They take their values from the same start.
            named = read_snapshot(_start_snapshot(self.definition, saved.start)).values | named
        for name, value in named.items():
            point = self.points.get(name)
            if point and point.kind != "number":
                value = point.encode(value)
            elif isinstance(value, str) and name in self.board.index:
                raise Refused(f"The snapshot is damaged at {name}.")
            if name in self.board.index:
                values[self.board.index[name]] = value
        return values

    @contextmanager
    def command(self, subject: object, sender: Sender) -> Iterator[None]:
        """Journal a refusal raised inside."""
        try:
            yield
        except Refused as refusal:
            self.board.log("refused", str(subject)[:80], None, f"Refused: {refusal}", sender)
            raise

    def _checked_write(self, name: str, value: object, sender: Sender) -> tuple[Point, float]:
        point = self.points.find(name, sender.role)
        check_writable(point, sender.role)
        number = point.encode(value)
        if reason := point.objection(number, self.board.__getitem__):
            raise Refused(reason)
        return point, number

    @staticmethod
    def _check_instructor(sender: Sender) -> None:
        if sender.role is not Role.INSTRUCTOR:
            raise Refused("Only the instructor may inject or clear faults.")

    def _move(self, variable: str, to: float, seconds: float) -> None:
        self._ramps.pop(variable, None)
        if scans := self.board.scans_in(seconds):
            first, start = self.board[variable], self._stepper.scans
            self._ramps[variable] = Ramp(first=first, last=to, start=start, scans=scans)
        else:
            self.board[variable] = to

    def _follow_ramps(self) -> None:
        read: Callable[[str], float] = self.board.__getitem__
        for name, ramp in list(self._ramps.items()):
            share = (self._stepper.scans + 1 - ramp.start) / ramp.scans
            forbidden = name in self.points and self.points[name].objection(ramp.last, read)
            if not forbidden:
                on_the_way = ramp.first + share * (ramp.last - ramp.first)
                if name in self._blueprint.sheet.stepwise:
                    on_the_way = round(on_the_way)
                self.board[name] = on_the_way if share < 1 else ramp.last
            if forbidden or share >= 1:
                del self._ramps[name]

    def _supervise(self) -> None:
        # One trip can be another's cause, and all of them must act in the same scan.
        self._watch.scan()
        while self._trips.update():
            self._watch.scan()
        self._alarms.update()


def start_plant(
    definition: PlantDefinition, start: str = "normal", seed: int = 0, noise: bool = False
) -> Plant:
    """A plant at one of its starting conditions, with the clock at zero."""
    if not isinstance(start, str) or start not in definition.starts:
        raise unknown(f"{definition.id} start", start, definition.starts)
    plant = Plant(definition, start)
    plant.restore(_start_snapshot(definition, start))
    plant.seed_noise(seed, noise)
    return plant


def _start_snapshot(definition: PlantDefinition, start: str) -> bytes:
    prepared, stored = definition.blueprint.prepared_starts, definition.starts[start].stored
    if start not in prepared:
        prepared[start] = stored.read_bytes() if stored else prepare_start(definition, start)
    return prepared[start]


def prepare_start(definition: PlantDefinition, start: str) -> bytes:
    """Operate a new plant into a starting condition, and give its snapshot."""
    plant = Plant(definition, start)
    with authors_mistakes(definition.id):
        definition.starts[start].prepare(plant)
    plant.write("ALARMS.ACK", "ALL")
    plant.zero_clock()
    return plant.snapshot()

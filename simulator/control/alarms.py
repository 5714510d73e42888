"""The alarm system: each alarm's state, and the operator's commands to it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from simulator.control.limits import LimitWatch
from simulator.core.board import Board
from simulator.core.declarations import Alarm, AlarmState, Limit
from simulator.core.flowsheet import Device, Flowsheet, WriteHook, choice
from simulator.core.points import Point, Role
from simulator.core.snapshot import SavedAlarm
from simulator.errors import Refused
from simulator.hmi.description import AlarmStatus

State = AlarmState


def declare_alarm_panel(sheet: Flowsheet) -> None:
    """Alarm commands are writes to the device `ALARMS`, with the alarm's name as the value."""
    panel = Device(sheet, "ALARMS", "alarm panel", "Alarm system")
    names = tuple(alarm.name for alarm in sheet.alarms)
    for field, description, writer in (
        ("ACK", "Acknowledge", Role.OPERATOR),
        ("SHELVE", "Shelve", Role.OPERATOR),
        ("UNSHELVE", "Unshelve", Role.OPERATOR),
        ("DISABLE", "Take out of service", Role.INSTRUCTOR),
        ("ENABLE", "Put back in service", Role.INSTRUCTOR),
    ):
        command = choice(field, description, ("ALL", *names))
        panel.setting(replace(command, writer=writer, momentary=True))
    panel.setting(Point("SHELF_TIME", "Shelving time", "min", 1, 480, 0, writer=Role.OPERATOR), 15)
    panel.setting(Point("ACTIVE", "Active alarms", high=len(names), digits=0))
    panel.setting(Point("UNACKNOWLEDGED", "Unacknowledged alarms", high=len(names), digits=0))


def alarm_limits(alarms: Sequence[Alarm]) -> dict[str, Limit]:
    suppressors = {f"flag {flag}": Limit(flag) for alarm in alarms for flag in alarm.suppressed_by}
    return {alarm.name: alarm.limit for alarm in alarms} | suppressors


def next_state(state: AlarmState, present: bool, suppressed: bool) -> AlarmState:
    """Where the process takes an alarm. Only commands and the shelf timer do anything else."""
    if state in (State.SHELVED, State.OUT_OF_SERVICE):
        return state
    if suppressed:
        return State.SUPPRESSED
    if present:
        return state if state.active else State.UNACKNOWLEDGED
    return State.RETURNED if state.wants_acknowledging else State.NORMAL


class AlarmSystem:
    _states: dict[str, AlarmState]
    _since: dict[str, float]
    _shelved_until: dict[str, int]

    def __init__(self, board: Board, watch: LimitWatch, alarms: Sequence[Alarm]) -> None:
        self._board, self._watch, self._alarms = board, watch, alarms
        self._omitted: set[str] = set()
        self.restore({})

    def omit(self, names: Collection[str]) -> None:
        """Keep these alarms quiet from now on, as if the plant did not have them."""
        self._omitted.update(names)
        for name in names:
            self._states[name], self._board[name] = State.NORMAL, False
        self._count()

    def write_hooks(self) -> dict[str, WriteHook]:
        return {
            "ALARMS.ACK": lambda _, which: self._acknowledge(which),
            "ALARMS.SHELVE": lambda _, which: self._hide(which, State.SHELVED),
            "ALARMS.UNSHELVE": lambda _, which: self._bring_back(which, State.SHELVED),
            "ALARMS.DISABLE": lambda _, which: self._hide(which, State.OUT_OF_SERVICE),
            "ALARMS.ENABLE": lambda _, which: self._bring_back(which, State.OUT_OF_SERVICE),
        }

    def statuses(self) -> list[AlarmStatus]:
        """The alarms that are not normal."""
        board = self._board
        until = {name: (end - board.zero) * board.scan for name, end in self._shelved_until.items()}
        return [
            AlarmStatus(name, state, self._since[name], until.get(name))
            for name, state in self._states.items()
            if state is not State.NORMAL
        ]

    def update(self) -> None:
        """Call when a limit has come or gone, or `next_unshelving` is reached."""
        for alarm in self._alarms:
            state = self._states[alarm.name]
            if self._shelved_until.get(alarm.name, math.inf) <= self._board.stepper.scans:
                state = State.NORMAL
            self._follow_process(alarm, state)
        self._count()

    def _follow_process(self, alarm: Alarm, state: AlarmState) -> None:
        present = () if alarm.name in self._omitted else self._watch.present
        suppressed = any(f"flag {flag}" in present for flag in alarm.suppressed_by)
        self._enter(alarm, next_state(state, alarm.name in present, suppressed))

    def _chosen(self, which: float) -> Sequence[Alarm]:
        return self._alarms if which == 0 else [self._alarms[int(which) - 1]]

    def _acknowledge(self, which: float) -> None:
        for alarm in self._chosen(which):
            state = self._states[alarm.name]
            if state.wants_acknowledging:
                self._enter(alarm, State.ACKNOWLEDGED if state.active else State.NORMAL)
        self._count()

    def _hide(self, which: float, state: AlarmState) -> None:
        if which == 0:
            raise Refused(f"Alarms are {state} one at a time, not all at once.")
        (alarm,) = self._chosen(which)
        if self._states[alarm.name] is State.OUT_OF_SERVICE:
            raise Refused(f"{alarm.name} is out of service.")
        self._enter(alarm, state)
        if state is State.SHELVED:
            scans = self._board.scans_in(60 * self._board["ALARMS.SHELF_TIME"])
            self._shelved_until[alarm.name] = self._board.stepper.scans + scans
        self._count()

    def _bring_back(self, which: float, state: AlarmState) -> None:
        hidden = [alarm for alarm in self._chosen(which) if self._states[alarm.name] is state]
        if which and not hidden:
            raise Refused(f"{self._chosen(which)[0].name} is not {state}.")
        for alarm in hidden:
            self._follow_process(alarm, State.NORMAL)
        self._count()

    def _enter(self, alarm: Alarm, state: AlarmState) -> None:
        before = self._states[alarm.name]
        if state is before:
            return
        self._states[alarm.name] = state
        self._shelved_until.pop(alarm.name, None)
        if state not in (State.ACKNOWLEDGED, State.RETURNED):
            self._since[alarm.name] = self._board.time
        self._board[alarm.name] = state.active
        # Suppression of an alarm that was quiet anyway would only bury the journal.
        if {before, state} != {State.NORMAL, State.SUPPRESSED}:
            word = "alarm" if state is State.UNACKNOWLEDGED else state.value
            text = f"{alarm.name} {word}: {alarm.message}"
            self._board.log("alarm", alarm.name, state.value, text)

    def _count(self) -> None:
        states = self._states.values()
        self._board["ALARMS.ACTIVE"] = sum(state.active for state in states)
        self._board["ALARMS.UNACKNOWLEDGED"] = sum(state.wants_acknowledging for state in states)
        self.next_unshelving = min(self._shelved_until.values(), default=math.inf)

    def backdate(self) -> None:
        """The clock was set to zero: standing alarms date from then."""
        self._since = dict.fromkeys(self._since, 0.0)

    def save(self) -> dict[str, SavedAlarm]:
        return {
            status.name: SavedAlarm(
                state=status.state,
                since=status.since,
                shelved_until=self._shelved_until.get(status.name),
            )
            for status in self.statuses()
        }

    def restore(self, saved: Mapping[str, SavedAlarm]) -> None:
        normal = SavedAlarm(state=State.NORMAL, since=0.0)
        each = {alarm.name: saved.get(alarm.name, normal) for alarm in self._alarms}
        self._states = {name: one.state for name, one in each.items()}
        self._since = {name: one.since for name, one in each.items()}
        self._shelved_until = {
            name: one.shelved_until for name, one in each.items() if one.shelved_until is not None
        }
        self._count()

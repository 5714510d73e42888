"""Latching trips from a cause-and-effect table, with first-out and reset."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from simulator.control.limits import LimitWatch
from simulator.core.board import Board
from simulator.core.declarations import AlarmHelp, Cause, Limit, Priority, Trip
from simulator.core.flowsheet import Device, Flowsheet, Values, WriteHook, choice, flag
from simulator.core.points import Guard, Role
from simulator.errors import Refused

PUSH_BUTTON = "Push button"


def declare_trip(
    sheet: Flowsheet, trip: Trip, consequence: str, priority: Priority = Priority.HIGH
) -> None:
    """Add one block of the table. Every trip also has a push button and an alarm.

    A higher trip sets off a lower one by appearing among its causes: `Limit("TAG.TRIPPED")`.
    """
    if isinstance(trip.effects, str):
        raise ValueError(f"{trip.tag}'s effects are a tuple of tags: ({trip.effects!r},).")
    device = Device(sheet, trip.tag, "trip", trip.description)
    causes = tuple(cause.description for cause in trip.causes)
    device.setting(flag("TRIPPED", "State", "HEALTHY", "TRIPPED"))
    device.setting(choice("FIRST_OUT", "First out", ("None", PUSH_BUTTON, *causes)))
    for number, cause in enumerate(causes, 1):
        device.setting(flag(f"CAUSE_{number}", cause, "CLEAR", "PRESENT"))
    for field, description in (("TRIP", "Trip by hand"), ("RESET", "Reset")):
        button = flag(field, description, "", field)
        device.setting(replace(button, writer=Role.OPERATOR, momentary=True, confirm=True))
    listed = "; ".join(causes) if len(causes) < 5 else f"Any of its {len(causes)} causes"
    why = f"{listed}; or the push button. The first-out shows which came first."
    help = AlarmHelp(
        why if causes else "The push button.",
        consequence,
        "Remove the cause, reset the trip, then restart the equipment by hand.",
    )
    tripped = Limit(device.name("TRIPPED"))
    device.alarm("ALARM", f"{trip.description}: tripped", tripped, priority, help)
    sheet.trips.append(trip)


def wire_interlocks(sheet: Flowsheet) -> None:
    """Once all is declared: refuse the commands that would fight a trip, and name that trip."""
    for trip in sheet.trips:
        for cause in trip.causes:
            sheet.watched(cause.limit)
        for effect in trip.effects:
            if f"{effect}.INTERLOCK" not in sheet.points:
                raise ValueError(f"{trip.tag} acts on {effect}, which cannot be tripped.")
        for device, point, only in sheet.interlocked:
            if device in trip.effects:
                reason = f"{trip.tag} ({trip.description}) holds {device}. Reset the trip first."
                sheet.guard(point, Guard(f"{trip.tag}.TRIPPED", (0.0,), reason, only))


def _causes(trip: Trip) -> dict[str, Cause]:
    return {f"{trip.tag}.CAUSE_{n}": cause for n, cause in enumerate(trip.causes, 1)}


def trip_limits(trips: Sequence[Trip]) -> dict[str, Limit]:
    return {name: cause.limit for trip in trips for name, cause in _causes(trip).items()}


class TripSystem:
    """The latches are points, so a snapshot of the values holds all of this."""

    def __init__(self, board: Board, watch: LimitWatch, trips: Sequence[Trip]) -> None:
        self._board, self._watch, self._trips = board, watch, trips

    def write_hooks(self) -> dict[str, WriteHook]:
        hooks: dict[str, WriteHook] = {}
        for trip in self._trips:
            hooks[f"{trip.tag}.TRIP"] = partial(self._push, trip)
            hooks[f"{trip.tag}.RESET"] = partial(self._reset, trip)
        return hooks

    def update(self) -> bool:
        """Call when a limit has come or gone. Return whether anything tripped."""
        tripped = False
        for trip in self._trips:
            for number, (name, cause) in enumerate(_causes(trip).items()):
                self._board[name] = name in self._watch.present
                if self._board[name]:
                    tripped |= self._latch(trip, 2 + number, cause.description)
        return tripped

    def _latch(self, trip: Trip, first_out: int, cause: str) -> bool:
        if self._board[f"{trip.tag}.TRIPPED"]:
            return False
        self._set(trip, first_out, f"tripped. First out: {cause}")
        return True

    def _push(self, trip: Trip, _: Values, pressed: float) -> None:
        if pressed:
            self._latch(trip, 1, PUSH_BUTTON)

    def _reset(self, trip: Trip, _: Values, pressed: float) -> None:
        if not (pressed and self._board[f"{trip.tag}.TRIPPED"]):
            return
        for name, cause in _causes(trip).items():
            if self._watch.exceeded(name):
                raise Refused(f"{trip.tag} cannot be reset while this holds: {cause.description}.")
        self._set(trip, 0, "reset")

    def _set(self, trip: Trip, first_out: int, words: str) -> None:
        self._board[f"{trip.tag}.TRIPPED"] = first_out > 0
        self._board[f"{trip.tag}.FIRST_OUT"] = first_out
        self._board.log("trip", trip.tag, first_out > 0, f"{trip.tag} {trip.description} {words}")
        for effect in trip.effects:
            self._board[f"{effect}.INTERLOCK"] = any(
                self._board[f"{other.tag}.TRIPPED"]
                for other in self._trips
                if effect in other.effects
            )

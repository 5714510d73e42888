"""One run's place in a host: its stations, its waiting calls and its running score."""

from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime

from assessment.score import running_score
from instructor.feed import Feed
from instructor.hosting import HostedRun
from instructor.orders import Restore
from instructor.storage.runs import Assignment, Logged, StoredRun
from instructor.workers import calls as c
from instructor.workers.scene import Look, scene
from instructor.workers.status import Status, status_of
from scenarios.exercise import Exercise
from scenarios.names import LONGEST_NAME
from simulator.core.points import Role
from simulator.errors import Refused

MOST_SAMPLE_BYTES = 2**18
"""In one frame. A station that rejoins gets its trends over several."""
MOST_COMMANDS = 20_000


def rebuilt(
    stored: StoredRun, assignment: Assignment, orders: Sequence[Logged]
) -> tuple[HostedRun, list[str]]:
    """The run as it stood when it was last saved, frozen, and its crew's names."""
    names = stored.names
    if len(names) > LONGEST_NAME:
        names = names[: LONGEST_NAME - 1] + "…"
    exercise = Exercise(assignment.source(), stored.seed, names)
    exercise.started = datetime.fromisoformat(stored.started)
    run = HostedRun(exercise, assignment.mode)
    for scan, by, order in orders:
        run.run_to(scan)
        with suppress(Refused):  # as it was the first time
            run.obey(order, by)
    run.run_to(stored.scan)
    run.halt()
    return run, [trainee.name for trainee in stored.crew]


class Berth:
    run: HostedRun

    def __init__(self, run_id: int, tell: Callable[[c.News], None]) -> None:
        self.id, self._tell = run_id, tell
        self.calls: deque[c.Call] = deque()
        self.busy = False
        """While another thread has it."""
        self.moved = False
        """Since its progress was last saved."""
        self.turn_at = self.scored_at = 0.0
        self._crew: list[str] = []
        self._feeds: dict[int, Feed] = {}
        self._paused: set[int] = set()
        self._score: float | None = None
        self._fatal: list[str] = []
        self._over = False

    @property
    def at_hand(self) -> bool:
        return bool(self._crew) and not self.busy

    @property
    def ready(self) -> bool:
        return self.at_hand and not self._over

    @property
    def progress(self) -> int:
        """The scan to run to when it is made again. One that failed must meet its failure again."""
        return self.run.exercise.scan + self._over

    def receive(self, run: HostedRun, crew: list[str]) -> None:
        self.run, self._crew = run, crew

    def permitted(self, request: c.Obey) -> Logged:
        order, by = request
        self.run.permit(order, by)
        if by.role is Role.OPERATOR and len(self.run.exercise.commands) >= MOST_COMMANDS:
            raise Refused(f"A run takes at most {MOST_COMMANDS} commands.")
        self.moved = True
        return Logged(self.run.exercise.scan, by, order)

    def answer(self, request: c.Request) -> object:
        run = self.run
        match request:
            case c.Attach(seat):
                self._feeds[seat] = feed = run.feed()
                opened = feed.opened().model_copy(update={"run": self.id, "crew": self._crew})
                self._tell(c.ToSeat(seat, opened.model_dump_json()))
                self._send(seat)
            case c.Detach(seat):
                self._feeds.pop(seat, None)
                self._paused.discard(seat)
                # An exam goes on, or pulling the cable would buy time to think.
                if not self._feeds and run.mode != "exam":
                    run.halt()
            case c.Pause(seat, paused):
                (self._paused.add if paused else self._paused.discard)(seat)
            case c.GetRecord():
                return run.exercise.record(run.played_by)
            case Look():
                return scene(run.exercise.record(run.played_by), request, run.exercise.plant)
        return None

    def moment(self) -> tuple[str, Restore]:
        """The present, in words and as the order that brings it back."""
        exercise = self.run.exercise
        commands = [given for given in exercise.commands if not given.refused]
        return self.status().clock, Restore(scan=exercise.scan, commands=commands)

    def take_turn(self, now: float, allowance: float) -> None:
        self.moved |= not self.run.pacer.frozen
        self.run.tick(now, allowance)
        self.show(now)

    def show(self, now: float | None = None) -> None:
        """Send frames: those that are due `now`, or else to all."""
        for seat, feed in self._feeds.items():
            if seat not in self._paused and (now is None or feed.due(now)):
                self._send(seat)
        if self.run.ended and not self._over:
            self._over = True
            self._tell(c.Ended(self.id))

    def _send(self, seat: int) -> None:
        self._tell(c.ToSeat(seat, self._feeds[seat].frame(MOST_SAMPLE_BYTES).model_dump_json()))

    def score(self, now: float) -> None:
        self.scored_at, self._score, self._fatal = now, None, []
        if self.run.scored and self.run.time:
            result = running_score(self.run.exercise.record(self.run.played_by))
            self._score, self._fatal = result.score, result.fatal

    def status(self) -> Status:
        return status_of(self.run, self._score, self._fatal)

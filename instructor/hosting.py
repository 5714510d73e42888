"""Host one run: pace it, and take its orders."""

import math
import time
from weakref import WeakSet

from instructor import orders as o
from instructor.backtrack import Backtrack
from instructor.feed import Feed
from scenarios import messages as m
from scenarios.commands import OperatorCommand, PlantCommand
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from simulator.core.pacing import Pacer
from simulator.core.points import Role
from simulator.errors import Refused
from simulator.journal import Sender

TICK = 0.1
"""Wall seconds between advances of a run."""
_BATCH = 16
"""Scans between looks at the wall clock."""


class HostedRun:
    """Every order to a run goes through this class, and every frame through its feeds."""

    def __init__(self, exercise: Exercise, assigned_as: m.Mode | None = None) -> None:
        """Unless an instructor has assigned it, the trainee chooses the mode on beginning."""
        plant = exercise.plant.definition.blueprint.description
        if mistake := next(plant.mistakes(), ""):
            raise Refused(f"The plant {plant.id} is faulty. {mistake}")
        self.exercise, self._backtrack = exercise, Backtrack(exercise)
        free = isinstance(exercise, FreePlay)
        self.mode: m.Mode = assigned_as or ("free play" if free else "practice")
        self._assigned = assigned_as is not None
        self.pacer = Pacer(exercise.scenario.speed)
        self.pacer.frozen = True
        self.begun = False
        self.held = False
        """Frozen by the instructor."""
        self._feeds: WeakSet[Feed] = WeakSet()

    @property
    def time(self) -> float:
        return self.exercise.plant.time

    @property
    def scored(self) -> bool:
        return bool(self.exercise.scenario.rules)

    @property
    def ended(self) -> bool:
        """Free play never ends. If its simulation fails, it stands still and can be rewound."""
        return self.mode != "free play" and self.exercise.ending is not None

    @property
    def played_by(self) -> str:
        return "exam" if self.mode == "exam" else "station"

    def feed(self) -> Feed:
        """For one more station."""
        self._feeds.add(feed := Feed(self))
        return feed

    def tick(self, now: float, allowance: float = math.inf) -> None:
        """Catch up with the wall clock, or as far as `allowance` seconds of work will go."""
        scans, stop = (
            self.exercise.plant.scans_due(self.pacer.due(now)),
            time.monotonic() + allowance,
        )
        for done in range(0, scans, _BATCH):
            self.exercise.run_scans(min(_BATCH, scans - done))
            if time.monotonic() > stop:
                break
        self._backtrack.keep_up()

    def run_to(self, scan: int) -> None:
        """As fast as it goes."""
        while self.exercise.scan < scan and not self.exercise.ending:
            self.exercise.run_scans(min(_BATCH, scan - self.exercise.scan))
            self._backtrack.keep_up()

    def halt(self) -> None:
        """Freeze for a reason of the server's own. An exam then waits for the instructor."""
        self.pacer.frozen = True
        self.held |= self.mode == "exam" and self.begun

    def permit(self, order: o.Order, by: Sender) -> None:
        """Refuse what this sender may not ask for now."""
        if self.ended:
            raise Refused("The exercise is over.")
        if by.role is Role.INSTRUCTOR:
            return
        if isinstance(order, m.Inject | m.Clear) and self.mode != "free play":
            raise Refused("Faults can be chosen in free play only.")
        if self.mode == "exam" and isinstance(order, m.Pace | m.Rewind | m.Hint):
            raise Refused("An exam has no freezing, change of speed, rewinding or hints.")
        if self.mode == "exam" and self.pacer.frozen and isinstance(order, OperatorCommand):
            raise Refused("The exam is frozen. It takes no commands until it runs.")
        if self.held and isinstance(order, m.Pace | m.Rewind):
            raise Refused("The instructor has frozen the plant.")
        if isinstance(order, m.Begin) and self.begun and not self._assigned:
            raise Refused("The run has already begun.")

    def obey(self, order: o.Order, by: Sender) -> None:
        """Carry out an order that has been permitted."""
        exercise, instructor = self.exercise, by.role is Role.INSTRUCTOR
        match order:
            case m.Begin() if not self.begun:
                if order.exam and self.scored and not self._assigned:
                    self.mode = "exam"
                self.pacer.frozen = self.held
            case m.Pace():
                if order.speed is not None:
                    self.pacer.set_speed(order.speed)
                if order.frozen is not None:
                    self._freeze(order.frozen, instructor)
            case o.Step():
                self._freeze(True, instructor)
                exercise.run_scans(1)
            case m.Hint():
                exercise.take_hint(by)
            case m.Rewind() | o.Back() | o.Restore():
                self._go_back(order, by)
            case m.Finish() if self.scored:
                exercise.hand_over(by)
            case m.Finish() | o.Stop():
                exercise.stop(f"{'The instructor' if instructor else by.name} ended the run here.")
            case _ if isinstance(order, PlantCommand):
                exercise.obey(order, by)
        # An instructor may prepare a run while its trainee still reads the briefing.
        self.begun |= not instructor or not self.pacer.frozen or isinstance(order, o.Step)

    def _freeze(self, frozen: bool, by_instructor: bool) -> None:
        self.pacer.frozen, self.held = frozen, frozen and by_instructor

    def _go_back(self, order: m.Rewind | o.Back | o.Restore, by: Sender) -> None:
        if isinstance(order, o.Restore):
            self._backtrack.restore(order.scan, order.commands, by)
        else:
            to = order.time if isinstance(order, m.Rewind) else max(self.time - order.seconds, 0)
            self._backtrack.rewind(to, by)
        self._freeze(True, by.role is Role.INSTRUCTOR and self.begun)
        for feed in self._feeds:
            feed.resend(0 if isinstance(order, o.Restore) else self.exercise.recorder.history.count)

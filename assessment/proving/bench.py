"""One seed of a scenario, set up once and played again and again by different players."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from assessment.score import running_score, score
from scenarios.action_table import TimedAction
from scenarios.actions import Write
from scenarios.exercise import Exercise
from scenarios.play import Player, measured_against, play_steps, responder, table_player
from scenarios.record import Record
from scenarios.result import Result
from scenarios.scenario import REFERENCE, Step
from scenarios.source import Source

AN_ALARM = "ALARMS.UNACKNOWLEDGED > 0"
ACKNOWLEDGE = Step.model_construct(
    when=AN_ALARM, repeat=True, do=(Write(write="ALARMS.ACK", value="ALL"),)
)
_LOOKS = 12
"""Times in a run at which the bench looks whether it is already lost."""


class Expect(Enum):
    PASS = auto()
    FAIL = auto()
    LOSE_POINTS = auto()
    """It must score less than the reference."""
    ANYTHING = auto()
    """Its result is only reported."""


@dataclass(frozen=True)
class Plan:
    """A way of playing: steps that react to the plant, and a table that follows the clock."""

    name: str
    expect: Expect
    steps: Sequence[Step] = ()
    table: Sequence[TimedAction] = ()
    player: Callable[[Exercise], Player] | None = None
    """For what neither steps nor a table can do."""
    detail: str = ""
    """Which one it is, where several plans share a name."""
    lost_by: float | None = None
    """A time at which it should have failed, to spare playing on."""


class Bench:
    def __init__(self, source: Source, seed: int) -> None:
        self.source, self.seed = source, seed
        self._exercise = Exercise(source, seed)
        self._back_to_start = self._exercise.checkpoint()
        self.scenario, self.plant = self._exercise.scenario, self._exercise.plant.definition
        self.steps = self.scenario.responses[REFERENCE].steps
        run = play_steps(source, seed, self.steps, REFERENCE)
        self.reference = measured_against(run, run)
        self.reference_result = score(self.reference)

    def play(self, plan: Plan, to_the_end: bool = True) -> tuple[Record, Result]:
        """The record is good until the next play. A run that is lost may be stopped there."""
        exercise = self._exercise
        self._back_to_start()
        players = [responder(exercise, plan.steps)]
        if plan.table:
            rows = deque(sorted(plan.table, key=lambda row: row.time))
            players.append(table_player(exercise, rows))
        if plan.player:
            players.append(plan.player(exercise))

        def play(now: float) -> None:
            for player in players:
                player(now)

        exercise.player = play
        play(0.0)
        for time in () if to_the_end else self._looks(plan):
            exercise.run_scans(exercise.plant.board.scans_in(time) - exercise.scan)
            if not exercise.ending and running_score(exercise.record(plan.name)).fatal:
                exercise.stop("The run is lost.")
        exercise.run_to_end()
        record = measured_against(exercise.record(f"response {plan.name}"), self.reference)
        return record, score(record)

    def _looks(self, plan: Plan) -> list[float]:
        times = [self.scenario.duration * look / _LOOKS for look in range(1, _LOOKS)]
        if plan.lost_by is None:
            return times
        return [plan.lost_by, *(time for time in times if time > plan.lost_by)]

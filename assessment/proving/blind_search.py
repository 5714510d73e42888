"""Search for a short table of actions that passes on most seeds, whatever the plant shows."""

import csv
import io
import random
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from assessment.proving.bench import Bench, Expect, Plan
from assessment.proving.cheats import moves
from scenarios.action_table import TimedAction
from scenarios.play import ANSWER
from scenarios.questions import answer_text
from scenarios.reports import NOTHING, QUESTION
from scenarios.result import Result
from scenarios.source import Source
from simulator.control.safe_practice import normal_modes
from simulator.core.points import Role

TRIES = 40
SEEDS = 10
"""A table is found if it passes on half of the first so many."""
_FIRST_ROUND, _ENOUGH_TO_GO_ON = 5, 3
MOST_MOVES = 3
_PRESSES = 30
"""Of Acknowledge, evenly over the run."""

Move = tuple[TimedAction, ...]
"""Commands that are given together."""


class Blind(NamedTuple):
    table: list[TimedAction]
    seeds: list[int]
    """On which it passes."""

    def as_csv(self) -> str:
        text = io.StringIO()
        rows = ((f"{row.time:g}", row.point, answer_text(row.value)) for row in self.table)
        csv.writer(text, lineterminator="\n").writerows([("time_s", "point", "value"), *rows])
        return text.getvalue().strip()


def search(source: Source, tries: int = TRIES) -> Blind | None:
    """It starts from the reference's own moves, and goes on by changing the best so far."""
    benches = [Bench(source, seed) for seed in range(_FIRST_ROUND)]
    chance, duration = random.Random(0), benches[0].scenario.duration
    own = [_moves_of(bench) for bench in benches]
    taught, others = [move for each in own for move in each], list(_other_moves(benches[0]))
    waiting = [each[:MOST_MOVES] for each in own] + [own[0][:1], own[0][:2], own[0][-MOST_MOVES:]]
    best: tuple[tuple[float, ...], list[Move]] = ((), [])
    tried: list[list[Move]] = []
    later: list[Bench] = []
    for _ in range(4 * tries):
        if waiting:
            candidate = waiting.pop(0)
        else:
            pool = taught if taught and chance.random() < 0.7 else others
            candidate = _changed(best[1], chance.choice(pool or taught or [()]), chance, duration)
        if candidate in tried:
            continue
        table = _table(candidate, duration)
        results = _results(benches, table, chance)
        passes = sorted(result.seed for result in results if result.passed)
        if len(passes) >= _ENOUGH_TO_GO_ON:
            # A few seeds may happen to draw the same fault.
            plan = Plan("blind", Expect.FAIL, table=table)
            later = later or [Bench(source, seed) for seed in range(_FIRST_ROUND, SEEDS)]
            passes += [each.seed for each in later if each.play(plan, to_the_end=False)[1].passed]
            if 2 * len(passes) >= SEEDS:
                return Blind(table, passes)
        first = results[0]
        merit = (len(passes), not first.fatal, first.duration_s, first.points)
        best = max(best, (merit, candidate), key=lambda each: each[0])
        tried.append(candidate)
        if len(tried) == tries:
            break
    return None


def _results(benches: list[Bench], table: list[TimedAction], chance: random.Random) -> list[Result]:
    """It gives up on a table that fails at its first try, or can no longer pass often enough."""
    results: list[Result] = []
    plan = Plan("blind", Expect.FAIL, table=table)
    for bench in chance.sample(benches, len(benches)):
        results.append(bench.play(plan, to_the_end=False)[1])
        failures = sum(not result.passed for result in results)
        if not results[0].passed or failures > _FIRST_ROUND - _ENOUGH_TO_GO_ON:
            break
    return results


def _moves_of(bench: Bench) -> list[Move]:
    return [tuple(rows) for _, rows in groupby(moves(bench.reference), lambda row: row.time)]


def _other_moves(bench: Bench) -> Iterator[Move]:
    """What somebody might try who has not seen the reference."""
    scenario, reference = bench.scenario, bench.reference
    loops = normal_modes(bench.plant.blueprint.sheet)
    yield tuple(TimedAction(1, f"{tag}.MODE", "MAN", 0) for tag in loops)
    yield from ((TimedAction(1, "RADIO.JOB", job.name, 0),) for job in scenario.jobs)
    if scenario.needs_a_report:
        yield (TimedAction(round(0.9 * scenario.duration), ANSWER + QUESTION, NOTHING, 0),)
    for point in reference.points.values():
        if point.writer is Role.OPERATOR and point.kind != "number":
            now = point.digits_of(float(reference.series(point.name)[0]))
            yield from ((TimedAction(1, point.name, c, 0),) for c in point.choices if c != now)


def _changed(sequence: list[Move], new: Move, chance: random.Random, duration: float) -> list[Move]:
    """With one move added or replaced, or given at another time."""
    changed = list(sequence)
    if changed and chance.random() < 0.4:
        move = changed.pop(chance.randrange(len(changed)))
        time = chance.choice((1, round(chance.random() * duration)))
        return [*changed, tuple(row._replace(time=time) for row in move)]
    if len(changed) == MOST_MOVES:
        changed.pop(chance.randrange(MOST_MOVES))
    return [*changed, new]


def _table(sequence: Sequence[Move], duration: float) -> list[TimedAction]:
    times = (round(duration * press / _PRESSES) for press in range(1, _PRESSES))
    rows = [row for move in sequence for row in move]
    rows += [TimedAction(time, "ALARMS.ACK", "ALL", 0) for time in times]
    return sorted(rows, key=lambda row: row.time)

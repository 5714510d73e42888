"""A loop's step tests and tries, found in the journal and the trends.

Nothing is kept, so a rewind undoes them, and a step from a faceplate or a crewmate counts too.
"""

from dataclasses import dataclass, replace

import numpy as np

from simulator.hmi.view import PlantView
from simulator.journal import Entry
from simulator.tuning.noise import Numbers
from simulator.tuning.performance import Performance, performance
from simulator.tuning.process import Step, StepTest
from simulator.tuning.rules import Settings
from station.run import Run

TUNING = ("GAIN", "TI", "TD")
ONE_STEP = 10
"""Scans. Moves that follow each other sooner, such as clicks on +, are one step."""
LEAD = 60
"""Scans before a step that show where PV was heading."""


@dataclass(frozen=True)
class Experiment(Step):
    """A step of OP or SP, for as long as it was held."""

    value: float
    """Where the last move took it."""
    end: float
    quiet_since: float
    """The time of the move before it."""


def good_samples(view: PlantView, name: str, start: float, end: float) -> tuple[Numbers, Numbers]:
    times, values = view.series(name, start, end)
    good = ~np.isnan(values)
    return times[good], values[good].astype(np.float64)


def _writes(run: Run, tag: str) -> list[Entry]:
    return [e for e in run.journal if e.kind == "write" and e.subject.startswith(f"{tag}.")]


def experiments(run: Run, tag: str, field: str) -> list[Experiment]:
    """Each ends at the loop's next command or a trip, or when something else moves the point."""
    view, point, writes = run.view, run.view.points[f"{tag}.{field}"], _writes(run, tag)
    scan, least = view.plant.scan, 1e-5 * (point.high - point.low)
    # The sample of a moment is taken before its commands, and of these the last one counts.
    written = {e.time: float(e.value or 0) for e in writes if e.subject == point.name}
    found: list[Experiment] = []
    for time, value in written.items():
        size, before = value - view.value_at(point.name, time), found[-1] if found else None
        moved = before.moves[-1][0] if before else -np.inf
        if not abs(size) > least:
            continue
        if before and time - moved < ONE_STEP * scan:
            found[-1] = replace(before, moves=(*before.moves, (time, size)), value=value)
        else:
            found.append(Experiment(((time, size),), value, view.time, moved))

    ending = [e for e in writes if field == "SP" or e.subject == f"{tag}.MODE"]
    ends = [e.time for e in ending] + [e.time for e in run.journal if e.kind == "trip"]

    def ended(step: Experiment) -> Experiment:
        moved = step.moves[-1][0]
        end = min([time for time in ends if time > moved] + [view.time])
        times, values = view.series(point.name, moved + scan, end)
        left = times[np.abs(values - step.value) > least]
        return replace(step, end=float(left[0]) - scan if len(left) else end)

    return [ended(step) for step in found if abs(step.size) > least]


def step_test(view: PlantView, tag: str, step: Experiment) -> StepTest | None:
    """None if it has no good sample after the step."""
    lead = min(LEAD * view.plant.scan, (step.time - step.quiet_since) / 4)
    times, values = good_samples(view, f"{tag}.PV", step.time - lead, step.end)
    return StepTest(step.moves, times, values) if (times > step.time).any() else None


def outcome(view: PlantView, tag: str, step: Experiment) -> Performance | None:
    """A bad signal puts the loop in MAN, so the try ends there."""
    times, values = view.series(f"{tag}.PV", step.time, step.end)
    good = ~np.logical_or.accumulate(np.isnan(values))
    errors = values[good].astype(np.float64) - step.value
    return performance(times[good] - step.time, errors, step.size)


def settings_at(run: Run, tag: str, time: float) -> Settings:
    """The journal knows of changes from before a station joined, which its trends do not."""
    writes = (e for e in _writes(run, tag) if e.time <= time)
    written = {e.subject: e.value for e in writes if isinstance(e.value, float)}
    names = (f"{tag}.{field}" for field in TUNING)
    return Settings(*(written.get(name, run.view.value_at(name, time)) for name in names))

"""The what-if debrief: the same seed again, with one thing different each time."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from assessment.deeds import deeds, in_words
from assessment.outcomes import Outcome, amounts_of, effect
from assessment.report_trends import plots
from assessment.score import score
from scenarios.play import imposed_on, measured_against, play_steps
from scenarios.record import Record
from scenarios.reruns import Reruns
from scenarios.result import Result
from scenarios.scenario import NO_RESPONSE, REFERENCE
from scenarios.source import Source
from scenarios.what_if import COLOURS, Curve, Effect, Overlay, Rescue, WhatIf
from simulator.errors import ShiftlabError
from simulator.hmi.trend import thinned
from simulator.registry import find_plant
from simulator.times import span

MOST_DEEDS, RESCUE_TRIES, HALVINGS = 12, 6, 5
MOST_PLOTS, CURVE_STRETCHES = 6, 200
_SAME = 1e-4
"""Of a point's range: room for another computer's rounding."""
_CHANGED = (
    "The plant model has changed since this run was recorded, or its weather file has: played "
    "again, the run does not come out the same. So there is no what-if analysis. The score stands."
)


def what_if(record: Record, source: Source | None = None) -> WhatIf:
    """`source` knows where the scenario's weather is. The record's own copy does not."""
    source = source or record.source
    try:
        reruns = Reruns(record, source)
        same = _reproduced(record, reruns.without(()))
    except ShiftlabError:
        same = False
    return _Analysis(record, source, reruns).whole() if same else WhatIf(note=_CHANGED)


def _reproduced(record: Record, again: Record) -> bool:
    return again.header.samples == record.header.samples and all(
        name in again.points
        and np.abs(again.series(name) - record.series(name)).max() <= _SAME * (p.high - p.low)
        for name, p in record.points.items()
    )


class _Analysis:
    def __init__(self, record: Record, source: Source, reruns: Reruns) -> None:
        self._record, self._reruns = record, reruns
        self._plant = find_plant(record.scenario.plant)
        self._steps = record.scenario.responses[REFERENCE].steps
        self._result = score(record)
        seed, imposed = record.header.seed, imposed_on(record)
        self._reference = play_steps(source, seed, self._steps, REFERENCE, imposed=imposed)
        self._nothing = play_steps(source, seed, (), NO_RESPONSE, imposed=imposed)

    def whole(self) -> WhatIf:
        effects, left = self._effects()
        rescue = self._rescue() if self._result.scored and not self._result.passed else None
        reference, nothing = (self._scored(run, 0) for run in (self._reference, self._nothing))
        own = f"scores {self._result.score_text()}" if self._result.scored else "is not scored"
        return WhatIf(
            comparison=(
                f"This run {own}. On the same seed the reference response "
                f"scores {reference.score_text()}, and doing nothing {nothing.score_text()}."
            ),
            overlays=self._overlays(),
            effects=effects,
            rescue=rescue,
            calendar=self._record.header.calendar,
            note=(
                f"From {self._reruns.count + 2} runs of the same seed. Each action was left out in "
                "turn with all else done as before, so the effects do not add up."
                + f" {left} later action{'s were' if left > 1 else ' was'} not tried."
                * (left > 0)
            ),
        )

    def _scored(self, run: Record, until: float = math.inf) -> Result:
        """Hints, and answers from before a rewind, are no commands. So they are carried over."""
        hints, answers = (
            [entry for entry in entries if entry.time < until]
            for entries in (self._record.entries("hint"), self._record.header.rewound_answers)
        )
        run = measured_against(run, self._reference)
        carried = {"journal": [*run.header.journal, *hints], "rewound_answers": answers}
        return score(replace(run, header=run.header.model_copy(update=carried)))

    def _effects(self) -> tuple[list[Effect], int]:
        record, points = self._record, dict(self._plant.blueprint.points)
        amounts, found = amounts_of(record, self._plant.product), deeds(record, MOST_DEEDS)
        actual, effects = Outcome.of(record, self._result, amounts), []
        for deed in reversed(found[:MOST_DEEDS]):
            run = self._reruns.without(deed.commands)
            without, time = (
                Outcome.of(run, self._scored(run), amounts),
                deed.scan * record.header.scan,
            )
            effects.append(effect(in_words(deed, record, points), time, actual, without))
        return effects[::-1], len(found) - MOST_DEEDS

    def _rescue(self) -> Rescue:
        record, scan = self._record, self._record.header.scan
        # Once a critical rule is violated, nothing can save the run.
        fatal = (rule.time_s for rule in self._result.violated if rule.critical)
        too_late = min((time for time in fatal if time is not None), default=record.times[-1])

        def saves(at: int) -> bool:
            return self._scored(self._reruns.handed_to(self._steps, at), at * scan).passed

        if not (found := last_true(saves, round(too_late / scan))):
            why = " It was not written for what the instructor did." * bool(imposed_on(record))
            return Rescue(words=f"The reference response does not pass this run either.{why}")
        last, lost = found[0] * scan, found[1] * scan
        reaction = max(15.0, 5 * record.scenario.speed)
        return Rescue(
            words=(
                f"The reference response would still have saved this run if it had taken over at "
                f"{record.clock(last)}, but not {span(lost - last)} later."
            ),
            time=last,
            retry_from=scan * math.floor(max(last - reaction, 0) / scan),
        )

    def _overlays(self) -> list[Overlay]:
        runs = (self._record, self._reference, self._nothing)
        groups, limits = plots(self._record)
        # What was judged comes first, and as it truly was.
        names = [next((name for name in group if name in limits), group[0]) for group in groups]
        return [
            Overlay(
                point=self._record.points[name],
                curves={label: _curve(run, name) for label, run in zip(COLOURS, runs, strict=True)},
                limits=limits.get(name, []),
            )
            for name in sorted(names, key=lambda name: name not in limits)[:MOST_PLOTS]
        ]


def last_true(holds: Callable[[int], bool], end: int) -> tuple[int, int] | None:
    """The latest moment found before `end` at which it holds, and the next at which it does not.

    It may hold again after it has ceased to, so the search steps back before it halves.
    """
    lost = max(end, 1)
    for moment in sorted({end * i // RESCUE_TRIES for i in range(RESCUE_TRIES)}, reverse=True):
        if holds(moment):
            for _ in range(HALVINGS):
                if (middle := (moment + lost) // 2) > moment:
                    moment, lost = (middle, lost) if holds(middle) else (moment, middle)
            return moment, lost
        lost = moment
    return None


def _curve(run: Record, name: str) -> Curve:
    times, values = thinned(run.times, run.readings(name), max(run.times[-1], 1) / CURVE_STRETCHES)
    return Curve(times=times.tolist(), values=[float(f"{value:.6g}") for value in values])

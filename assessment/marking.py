"""Mark answers: against the scenario's own, or against what the trainee's run shows."""

from collections.abc import Iterator

import numpy as np

from assessment.first_signs import cue_time
from assessment.step_tests import fit_first_order, fit_integrator, step_tests
from assessment.verdict import CUT_SHORT, Verdict, fading, met, unused, violated
from assessment.window import Window
from scenarios import rules
from scenarios.cues import ROUNDING
from scenarios.questions import checked_answer
from scenarios.record import Record
from simulator.times import span

READING_TIME = 120.0
"""Seconds before an answer over which a value is taken, by its median."""


def mark(rule: rules.Answered | rules.Measured, window: Window) -> Verdict:
    record = window.record
    # A measurement is of the run as it stands, so a rewind lets the trainee measure again.
    measured = isinstance(rule, rules.Measured)
    answers = record.entries("answer", rule.question) if measured else record.answers(rule.question)
    asked = record.entries("question", rule.question)
    if not (asked or answers):
        return unused("The question was not asked.")
    question, answered = record.scenario.questions[rule.question], answers[0] if answers else None
    since = (asked or answers)[0].time
    diagnosis = isinstance(rule, rules.Diagnosis)
    if isinstance(rule, rules.Diagnosis):
        cue = cue_time(record, rule.after) if record.scenario.format >= 3 else window.origin
        since = max(since, float(record.times[-1]) if cue is None else cue)
    overdue = rule.within is not None and record.times[-1] > since + rule.within + rule.partial
    if answered is None and window.cut_short and not overdue:
        return CUT_SHORT

    def words(answer: object) -> str:
        return f"{answer:g} {question.unit}".strip() if isinstance(answer, float) else f"“{answer}”"

    given = answered.value if answered else None
    if isinstance(rule, rules.Answered):
        correct, allowed = checked_answer(question, rule.correct), rule.tolerance
        truth = f"The answer is {words(correct)}."
    else:
        moment = answered.time if answered else float(record.times[-1])
        # Any of the trainee's tests may be the one that they worked from.
        found = list(_measurements(rule, record, moment))
        if not found:
            return violated(
                f"The run has no step in {rule.step} that was held for long enough.", None
            )
        target = given if isinstance(given, float) else found[-1][0]
        correct, origin = min(found, key=lambda each: abs(each[0] - target))
        allowed = max(rule.tolerance, rule.share * abs(correct))
        shown, margin = float(f"{correct:.4g}"), float(f"{allowed:.2g}")
        truth = f"{origin} {words(shown)}; ±{margin:g} was allowed."
    if answered is None:
        return violated(f"Not answered. {truth}", None)

    if diagnosis and answered.time < window.origin:
        early = f"Answered {words(given)} at {record.clock(answered.time)}, before anything failed."
        return violated(f"{early} {truth}", answered.time)
    took, right = max(answered.time - since, 0.0), given == correct
    if isinstance(given, float) and isinstance(correct, float):
        right = abs(given - correct) <= allowed + 1e-9 * abs(correct)
    evidence = f"Answered {words(given)} after {span(took)}"
    if answered in record.header.rewound_answers:
        evidence += " (before a rewind)"
    if not right:
        return violated(f"{evidence}. {truth}", answered.time)
    if rule.within is not None and took > rule.within + ROUNDING:
        late = f"{evidence}: right, but {span(rule.within)} were allowed."
        return violated(late, answered.time, fading(took - rule.within, rule.partial))
    basis = f" {truth}" if isinstance(rule, rules.Measured) else ""
    return met(f"{evidence}, which is right.{basis}", answered.time)


def _measurements(
    rule: rules.Measured, record: Record, moment: float
) -> Iterator[tuple[float, str]]:
    """Each with the words that say where it comes from."""
    point = record.points.find(rule.point).name
    if rule.step is None:
        recent = (record.times >= moment - READING_TIME) & (record.times <= moment + ROUNDING)
        yield float(np.median(record.series(point)[recent])), f"{point} read"
        return
    for test in step_tests(record, record.points.find(rule.step).name, point, moment):
        fit = fit_integrator(test) if rule.process == "integrating" else fit_first_order(test)
        if fit:
            value = {"gain": fit.gain, "delay": fit.delay}.get(rule.quantity, fit.time_constant)
            yield value, f"The step of {test.size:+.2g} at {record.clock(test.time)} gives"

"""Apply one rule to a record, and say what the evidence is."""

import math

import numpy as np

from assessment.alarm_handling import judge_alarms
from assessment.diagnosing import judge_noticing, judge_reports
from assessment.first_signs import cue_time, onset
from assessment.marking import mark
from assessment.obligations import judge_responses
from assessment.verdict import CUT_SHORT, Verdict, met, unused, violated
from assessment.window import Truths, Window, rises
from scenarios import rules
from scenarios.record import Record
from simulator.errors import Refused
from simulator.times import span


def judge(rule: rules.BaseRule, record: Record) -> Verdict:
    origin = onset(record, rule.after) if rule.after else 0.0
    if origin is None:
        return unused("The situation that it concerns did not arise.")
    if isinstance(rule, rules.Reach) and rule.after and record.scenario.format >= 3:
        cue = cue_time(record, rule.after)
        if cue is None and record.cut_short:
            return CUT_SHORT
        # With no sign of it, nothing is due before the end.
        last = float(record.times[-1]) - rule.by - (rule.hold or 0)
        origin = max(origin, last) if cue is None else cue
    window = Window(record, origin, rule)
    if not window.times:
        return unused("The exercise ended before this applied.")
    match rule:
        case rules.Within():
            return _within(rule, window)
        case rules.Never():
            return _never(rule, window)
        case rules.Reach():
            return _reach(rule, window)
        case rules.Respond():
            return judge_responses(rule, window)
        case rules.Order():
            return _order(rule, window)
        case rules.Total():
            return _total(rule, window)
        case rules.Answered() | rules.Measured():
            return mark(rule, window)
        case rules.Reported():
            return judge_reports(rule, record)
        case rules.Noticed():
            return judge_noticing(rule, record)
        case rules.Alarms():
            return judge_alarms(rule, record)
    raise TypeError(rule)


def _allowance(grace: float) -> str:
    return f" ({span(grace)} allowed)" if grace else ""


def _within(rule: rules.Within, window: Window) -> Verdict:
    point = window.record.points.find(rule.point)
    values = window.series(point.name)
    low = -math.inf if rule.low is None else rule.low
    high = math.inf if rule.high is None else rule.high
    excess = np.maximum(low - values, values - high)
    outside = excess > 0
    if not outside.any():
        lowest, highest = point.digits_of(float(values.min())), point.text(float(values.max()))
        return met(f"{point.name} stayed between {lowest} and {highest}.")
    worst = int(excess.argmax())
    sides = [f"below {point.text(low)}"] * bool((values < low).any())
    sides += [f"above {point.text(high)}"] * bool((values > high).any())
    evidence = (
        f"{point.name} went {' and '.join(sides)}, first at "
        f"{window.clock(window.times[int(outside.argmax())])}, "
        f"for {window.duration(outside)} in all{_allowance(rule.grace)}. "
        f"At worst it was {point.text(float(values[worst]))}, "
        f"at {window.clock(window.times[worst])}."
    )
    return _by_time_spent(rule, window, outside, evidence)


def _never(rule: rules.Never, window: Window) -> Verdict:
    happened = window.truths(rule.condition)
    if not happened.any():
        return met("It did not happen.")
    first = int(happened.argmax())
    evidence = (
        f"It happened at {window.clock(window.times[first])}, "
        f"and lasted {window.duration(happened)} in all{_allowance(rule.grace)}. "
        f"At that moment {window.readings(rule.condition, first)}."
    )
    return _by_time_spent(rule, window, happened, evidence)


def _by_time_spent(
    rule: rules.Within | rules.Never, window: Window, wrong: Truths, evidence: str
) -> Verdict:
    if (breach := window.breach(wrong, rule.grace)) is None:
        return met(evidence)
    return violated(evidence, window.times[breach], window.credit(wrong, rule.grace, rule.partial))


def _reach(rule: rules.Reach, window: Window) -> Verdict:
    """The hold counts from the deadline: having been there earlier, and left, is not enough."""
    there, times = window.truths(rule.condition), window.times
    deadline = window.origin + rule.by
    due = window.index(deadline)
    if due >= len(times):
        if window.cut_short:
            return CUT_SHORT
        due, deadline = len(times) - 1, times[-1]
    stop = len(times) if rule.hold is None else window.index(deadline + rule.hold) + 1
    held = there[due:stop]
    breach = window.breach(~held, rule.grace)
    if breach is None and held.any():
        first = due + int(held.argmax())
        away = np.flatnonzero(~there[:first])
        reached = times[away[-1] + 1] if len(away) else times[0]
        evidence = (
            f"Reached at {window.clock(reached)}, against a deadline of {window.clock(deadline)}, "
            f"and held to {window.clock(times[due + len(held) - 1])}"
        )
        lapse = f", but for {window.duration(~held)}{_allowance(rule.grace)}"
        return met(f"{evidence}{'' if held.all() else lapse}.", reached)
    if breach is None and window.cut_short:  # its grace has not run out
        return CUT_SHORT
    failed = due + (breach or 0)
    readings = window.readings(rule.condition, failed if held[0] else due)
    # Being there at the end of the hold is the least that earns anything.
    credit = window.credit(~held, rule.grace, rule.partial) if held[-1] else 0.0
    if held[0]:
        lost = f"Reached in time, but lost at {window.clock(times[failed])}: {readings}."
        return violated(lost, times[failed], credit)
    late = np.flatnonzero(there[due:])
    afterwards = f" It was reached at {window.clock(times[due + late[0]])}." if len(late) else ""
    evidence = f"Not there at the deadline, {window.clock(deadline)}: {readings}.{afterwards}"
    return violated(evidence, deadline, credit)


def _order(rule: rules.Order, window: Window) -> Verdict:
    """A step is done when its condition first turns true. The first may hold from the start."""
    done: list[tuple[str, float]] = []
    for step in rule.steps:
        moments = [i for i in rises(window.truths(step.condition)) if i or not done]
        if not moments:
            if window.cut_short:
                return CUT_SHORT
            return violated(f"Never done: {step.title}.", None)
        time = window.times[moments[0]]
        if done and time < done[-1][1]:
            before, then = done[-1]
            return violated(
                f"Out of order: “{step.title}” at {window.clock(time)} came before “{before}” at "
                f"{window.clock(then)}.",
                time,
            )
        done.append((step.title, time))
    return met(
        "; ".join(f"{title} at {window.clock(time)}" for title, time in done) + ".", done[-1][1]
    )


def _total(rule: rules.Total, window: Window) -> Verdict:
    """Credit falls from full at the bound to none at twice its distance from the reference."""
    point = window.record.points.find(rule.point)
    unit, seconds = rules.total_unit(point)
    if point.name not in window.record.reference:
        raise Refused(f"The record has no reference run for {point.name}.")
    own, reference = window.series(point.name), window.record.reference[point.name][window.part]
    # Either run may have ended early, so both are added up over the time that they share.
    shared = min(len(own), len(reference))
    if shared < 2:
        return unused("The run was too short to have a total.")
    total, target = (
        float(np.trapezoid(series[:shared].astype(np.float64), dx=window.scan)) / seconds
        for series in (own, reference)
    )
    share = rule.at_least if total < target else rule.at_most
    room = math.inf if share is None else abs(target * (share - 1)) + rule.margin

    scale, unit = (1000, "t") if unit == "kg" and max(total, target) >= 10_000 else (1, unit)
    amount, wanted = (f"{value / scale:.5g} {unit}" for value in (total, target))
    ratio = f"{100 * total / target:.1f} % of" if target > 0 else "against"
    evidence = f"{point.name} came to {amount}, {ratio} the reference run's {wanted}."
    beyond = abs(total - target) - room
    if beyond <= 1e-9 * abs(target):
        return met(evidence)
    bound = target + math.copysign(room, total - target)
    evidence += f" The limit was {bound / scale:.5g} {unit}."
    return violated(evidence, None, max(1 - beyond / room, 0.0) if room else 0.0)

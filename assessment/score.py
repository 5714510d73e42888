"""A run's score: a pure function of its record."""

from collections.abc import Sequence

from assessment.advice import advice
from assessment.judging import judge
from assessment.verdict import CUT_SHORT, Verdict
from scenarios.record import Record
from scenarios.result import Result, RuleResult, Status, rounded_down
from scenarios.rules import Alarms, BaseRule, Never, Total, Within, competency_of


def score(record: Record) -> Result:
    """The weighted share of credit over the rules that were exercised, from 0 to 100."""
    scenario = record.scenario
    too_soon = record.header.ending == "stopped" and record.times[-1] < scenario.duration / 2
    return _result(record, scenario.rules, too_soon)


def running_score(record: Record) -> Result:
    """Of a run that goes on. Rules that need the reference run wait for its end."""
    rules = record.scenario.rules
    return _result(record, [rule for rule in rules if not isinstance(rule, Total | Alarms)])


def _result(record: Record, rules: Sequence[BaseRule], too_soon: bool = False) -> Result:
    header, scenario = record.header, record.scenario
    judged = [(rule, judge(rule, record)) for rule in rules]
    if too_soon:
        judged = [(r, CUT_SHORT if _merely_unbroken(r, v) else v) for r, v in judged]
    counted = [(r, v) for r, v in judged if v.status is not Status.NOT_EXERCISED]
    weight = sum(rule.weight for rule, _ in counted)
    earned = sum(rule.weight * verdict.credit for rule, verdict in counted)
    hints = sum(entry.kind == "hint" for entry in header.journal)
    share = 100 * earned / weight if counted else 0.0
    hint_points = hints * scenario.points_a_hint
    points = rounded_down(max(share - hint_points, 0))
    fatal = [r.title for r, v in counted if r.critical and v.status is Status.VIOLATED]

    mark = f"the pass mark of {scenario.pass_mark:g}"
    if fatal:
        reason = f"A critical rule was violated: {'; '.join(fatal)}."
    elif not counted:
        reason = "No rule was exercised."
    elif points < scenario.pass_mark:
        reason = f"The score is below {mark}."
    else:
        reason = f"The score reaches {mark}, and no critical rule was violated."
    if hint_points:
        reason += f" Hints cost {hint_points:g} points."
    if record.cut_short:
        reason += " The run stopped early; only what had been decided by then counts."

    results = [_rule_result(rule, verdict, weight) for rule, verdict in judged]
    return Result(
        scenario=header.scenario_id,
        title=scenario.title,
        trainee=header.trainee,
        seed=header.seed,
        score=points,
        passed=bool(counted) and not fatal and points >= scenario.pass_mark,
        pass_mark=scenario.pass_mark,
        reason=reason,
        complete=not record.cut_short,
        duration_s=float(record.times[-1]),
        rules=results,
        hint_points=hint_points,
        advice=advice(results, hints, hint_points),
        alarms=record.alarm_figures,
        reference_alarms=header.reference_alarms,
    )


def _merely_unbroken(rule: BaseRule, verdict: Verdict) -> bool:
    """These are met until something goes wrong, which is no merit in a false start."""
    return isinstance(rule, Within | Never | Total | Alarms) and verdict.status is Status.MET


def _rule_result(rule: BaseRule, verdict: Verdict, all_weight: float) -> RuleResult:
    return RuleResult(
        title=rule.title,
        kind=rule.kind.lower(),
        status=verdict.status,
        critical=rule.critical,
        weight=rule.weight,
        credit=verdict.credit,
        worth=0 if verdict.status is Status.NOT_EXERCISED else 100 * rule.weight / all_weight,
        time_s=verdict.moment,
        evidence=verdict.evidence,
        why=rule.why,
        competency=competency_of(rule),
    )

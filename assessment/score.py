"""A run's score: a pure function of its record."""

from collections.abc import Sequence

from assessment.advice import advice
from assessment.judging import judge
from assessment.standing import judge_standing
from assessment.verdict import CUT_SHORT, Verdict
from scenarios.record import Record
from scenarios.result import Result, RuleResult, StandingResult, Status, rounded_down
from scenarios.rules import (
    Alarms,
    BaseRule,
    Diagnosis,
    Never,
    Reported,
    Total,
    Within,
    competency_of,
)

LEAST_DECIDED = 0.5
"""The share of the rules' weight that must have been decided, for a run cut short to pass."""

Judged = Sequence[tuple[BaseRule, Verdict]]


def score(record: Record) -> Result:
    """The weighted share of credit over the rules that were exercised, less all costs."""
    judged = [(rule, judge(rule, record)) for rule in record.scenario.rules]
    if record.cut_short:
        judged = [(r, CUT_SHORT if _merely_unbroken(r, v, record) else v) for r, v in judged]
    return _result(record, judged, may_pass=not record.cut_short or _enough_decided(judged))


def running_score(record: Record) -> Result:
    """Of a run that goes on. Rules that need the reference run wait for its end."""
    judged = [
        (rule, CUT_SHORT if isinstance(rule, Total | Alarms) else judge(rule, record))
        for rule in record.scenario.rules
    ]
    return _result(record, judged, may_pass=True)


def _merely_unbroken(rule: BaseRule, verdict: Verdict, record: Record) -> bool:
    """These are met until something goes wrong, which is no merit in a run that was cut short."""
    over = rule.after is None and rule.until is not None and rule.until <= record.times[-1]
    kept = isinstance(rule, Within | Never | Total | Alarms) and verdict.status is Status.MET
    return kept and not over


def _enough_decided(judged: Judged) -> bool:
    undecided = [rule for rule, verdict in judged if verdict.status is Status.NOT_EXERCISED]
    if any(isinstance(rule, Reported) for rule in undecided):
        return False
    weight = sum(rule.weight for rule, _ in judged)
    return sum(rule.weight for rule in undecided) <= (1 - LEAST_DECIDED) * weight


def _result(record: Record, judged: Judged, may_pass: bool) -> Result:
    header, scenario = record.header, record.scenario
    counted = [(r, v) for r, v in judged if v.status is not Status.NOT_EXERCISED]
    weight = sum(rule.weight for rule, _ in counted)
    earned = sum(rule.weight * verdict.credit for rule, verdict in counted)
    rules, standing = _rule_results(record, judged, weight), judge_standing(record)
    hints = len(record.entries("hint"))
    hint_points = hints * scenario.points_a_hint
    share = 100 * earned / weight if counted else 0.0
    points = rounded_down(max(share - hint_points - sum(rule.cost for rule in standing), 0))

    broken: list[RuleResult | StandingResult] = [*standing, *rules]
    fatal = [rule.title for rule in broken if rule.critical and rule.status is Status.VIOLATED]
    reaches = points >= scenario.pass_mark
    scored = bool(fatal) or (bool(counted) and (may_pass or not reaches))
    mark = f"the pass mark of {scenario.pass_mark:g}"
    if fatal:
        reason = f"A critical rule was violated: {'; '.join(fatal)}."
        if reaches:
            reason += f" So the {points:g} points earned are held below {mark}."
    elif not scored:
        reason = "Too little was decided for a score." if counted else "No rule was exercised."
    elif reaches:
        reason = f"The score reaches {mark}, and no critical rule was violated."
    else:
        reason = f"The score is below {mark}."

    return Result(
        scenario=header.scenario_id,
        title=scenario.title,
        trainee=header.trainee,
        seed=header.seed,
        score=points,
        scored=scored,
        passed=scored and reaches and not fatal,
        pass_mark=scenario.pass_mark,
        reason=" ".join([reason, *_remarks(record, hint_points, standing)]),
        complete=not record.cut_short,
        duration_s=float(record.times[-1]),
        rules=rules,
        standing=standing,
        hint_points=hint_points,
        assisted=bool(hints or record.entries("rewind")),
        advice=advice(rules, standing, hints, hint_points),
        alarms=record.alarm_figures,
        reference_alarms=header.reference_alarms,
    )


def _remarks(record: Record, hint_points: float, standing: Sequence[StandingResult]) -> list[str]:
    remarks = []
    if cost := round(sum(rule.cost for rule in standing), 1):
        remarks.append(f"Standing rules cost {cost:g} points.")
    if hint_points:
        remarks.append(f"Hints cost {hint_points:g} points.")
    if record.cut_short:
        remarks.append("The run stopped early; only what had been decided by then counts.")
    return remarks


def _rule_results(record: Record, judged: Judged, all_weight: float) -> list[RuleResult]:
    newest = record.scenario.format >= 3
    numbers = record.source.rule_numbers(record.header.drawn) if newest else []
    results = []
    for place, (rule, verdict) in enumerate(judged):
        exercised = verdict.status is not Status.NOT_EXERCISED
        undiagnosed = newest and isinstance(rule, Diagnosis) and exercised and not verdict.credit
        results.append(
            RuleResult(
                title=rule.title,
                kind=rule.kind.lower(),
                status=verdict.status,
                critical=rule.critical or verdict.fatal or undiagnosed,
                weight=rule.weight,
                credit=verdict.credit,
                worth=100 * rule.weight / all_weight if exercised else 0,
                time_s=verdict.moment,
                evidence=verdict.evidence,
                why=rule.why,
                competency=competency_of(rule),
                number=numbers[place] if newest else None,
            )
        )
    return results

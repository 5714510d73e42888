"""The three things that a trainee could best do better."""

from collections.abc import Sequence

from scenarios.result import Advice, RuleResult, Status
from simulator.errors import counted

MOST = 3


def advice(rules: Sequence[RuleResult], hints: int, hint_points: float) -> list[Advice]:
    """Critical rules first, and then whatever cost most. A faultless run gets none."""
    missed = [rule for rule in rules if rule.status is Status.VIOLATED]
    ranked = [
        (rule.critical, rule.worth * (1 - rule.credit), rule.title, rule.evidence, rule.why)
        for rule in missed
    ]
    if hint_points:
        took = f"{counted(hints, 'hint')} cost {hint_points:g} points."
        ranked.append((False, hint_points, "Work without hints", took, ""))
    ranked.sort(key=lambda each: each[:2], reverse=True)
    return [Advice(title=title, evidence=seen, why=why) for _, _, title, seen, why in ranked[:MOST]]

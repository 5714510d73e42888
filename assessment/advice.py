"""The three things that a trainee could best do better."""

import math
from collections.abc import Sequence

from scenarios.result import Advice, RuleResult, StandingResult, Status
from simulator.errors import counted

MOST = 3


def advice(
    rules: Sequence[RuleResult], standing: Sequence[StandingResult], hints: int, hint_points: float
) -> list[Advice]:
    """Safety first, then other critical rules, and then whatever cost most."""
    missed = [rule for rule in rules if rule.status is Status.VIOLATED]
    ranked = [
        (rule.critical, rule.worth * (1 - rule.credit), rule.title, rule.evidence, rule.why)
        for rule in missed
    ]
    for broken in (rule for rule in standing if rule.status is Status.VIOLATED):
        cost = math.inf if broken.critical else broken.cost
        ranked.append((broken.critical, cost, broken.title, broken.evidence, broken.why))
    if hint_points:
        took = f"{counted(hints, 'hint')} cost {hint_points:g} points."
        ranked.append((False, hint_points, "Work without hints", took, ""))
    ranked.sort(key=lambda each: each[:2], reverse=True)
    return [Advice(title=title, evidence=seen, why=why) for _, _, title, seen, why in ranked[:MOST]]

"""What came of a run, and the difference between two such in plain words."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from scenarios.record import Record
from scenarios.result import Result, Status
from scenarios.rules import Total, total_unit
from scenarios.what_if import Effect

_SMALLEST_SHARE = 0.005
"""Of a total. A difference below this is not worth a sentence."""


class Amount(NamedTuple):
    """A total that matters in this exercise."""

    point: str
    of: str
    wanted: bool
    """Whether more is better."""


def amounts_of(record: Record, product: tuple[str, str] | None) -> list[Amount]:
    found = {product[0]: Amount(*product, True)} if product else {}
    for rule in record.scenario.rules:
        if isinstance(rule, Total):
            point = record.points.find(rule.point)
            usual = found[point.name].of if point.name in found else point.description.lower()
            found[point.name] = Amount(point.name, rule.of or usual, rule.at_least is not None)
    return list(found.values())


@dataclass(frozen=True)
class Outcome:
    result: Result
    totals: dict[Amount, tuple[float, str]]
    trips: list[str]

    @classmethod
    def of(cls, record: Record, result: Result, amounts: list[Amount]) -> "Outcome":
        totals = {}
        for amount in amounts:
            unit, seconds = total_unit(record.points[amount.point])
            series = record.series(amount.point).astype(np.float64)
            totals[amount] = float(np.trapezoid(series, dx=record.header.scan)) / seconds, unit
        return cls(result, totals, record.tripped)


def quantity(value: float, unit: str) -> str:
    """To the two or three figures that people say."""
    value, unit = (value / 1000, "t") if unit == "kg" and value >= 1000 else (value, unit)
    rounded = float(f"{value:.{3 if value >= 100 else 2}g}")
    return f"{rounded:,.0f} {unit}" if rounded >= 100 else f"{rounded:g} {unit}"


def effect(deed: str, time: float, actual: Outcome, without: Outcome) -> Effect:
    """The score decides whether it helped. Where that is the same, trips and totals do."""
    changes = [*_totals(actual, without), *_trips(actual, without), *_rules(actual, without)]
    own, other = actual.result, without.result
    better = (own.passed, own.points) > (other.passed, other.points)
    scored = (own.passed, own.points) != (other.passed, other.points)
    good = {better} if scored else {good for good, _ in changes}
    if not good:
        words = f"{deed} changed neither the score nor what was produced."
        return Effect(time=time, verdict="No effect", words=words)
    *first, last = [words for _, words in changes] or ["helped" if better else "hurt"]
    words = f"{deed} {', '.join(first)}{' and ' * bool(first)}{last}."
    if own.score != other.score:
        turn = ""
        if own.passed != other.passed:
            turn = f", and the run would have {'passed' if other.passed else 'failed'}"
        words += (
            f" Without it the score would have been {other.score_text()}, "
            f"against {own.score_text()}{turn}."
        )
    if len(good) > 1:
        return Effect(time=time, verdict="Mixed", words=words)
    return Effect(time=time, verdict="Helped" if True in good else "Hurt", words=words)


def _trips(actual: Outcome, without: Outcome) -> list[tuple[bool, str]]:
    """The first of each kind. The others usually follow from it."""
    caused = [tag for tag in actual.trips if tag not in without.trips]
    spared = [tag for tag in without.trips if tag not in actual.trips]
    return [(False, f"led to a trip of {tag}") for tag in caused[:1]] + [
        (True, f"prevented a trip of {tag}") for tag in spared[:1]
    ]


def _rules(actual: Outcome, without: Outcome) -> list[tuple[bool, str]]:
    """The weightiest whose verdict it turned. Totals have been spoken of."""
    turned = [
        (own.critical or other.critical, own.weight, own.status, own.title)
        for own, other in zip(actual.result.rules, without.result.rules, strict=True)
        if _turned(own.status, other.status) and own.kind != "total"
    ]
    turned += [
        (own.critical, max(own.cost, other.cost), own.status, own.title)
        for own, other in zip(actual.result.standing, without.result.standing, strict=True)
        if _turned(own.status, other.status)
    ]
    if not turned:
        return []
    _, _, status, title = max(turned, key=lambda each: each[:2])
    kept = status is not Status.VIOLATED
    return [(kept, f"{'kept' if kept else 'broke'} the rule “{title}”")]


def _turned(one: Status, other: Status) -> bool:
    return (one is Status.VIOLATED) != (other is Status.VIOLATED)


def _totals(actual: Outcome, without: Outcome) -> list[tuple[bool, str]]:
    """Totals of runs that ended at different times cannot be compared."""
    changes = []
    alike = actual.result.duration_s == without.result.duration_s
    for amount, (total, unit) in actual.totals.items() if alike else ():
        more = total - (other := without.totals[amount][0])
        if abs(more) > max(_SMALLEST_SHARE * max(abs(total), abs(other)), 0.01):
            verb = (("saved", "added"), ("cost", "gained"))[amount.wanted][more > 0]
            words = f"{verb} {quantity(abs(more), unit)} of {amount.of}"
            changes.append(((more > 0) == amount.wanted, words))
    return changes

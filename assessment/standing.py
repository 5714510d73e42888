"""Judge a run by the standing rules that its record holds."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assessment.diagnosing import has_failed, reports_of, troubles_of
from assessment.first_signs import first_alarm, shelved_in_advance
from scenarios.cues import ROUNDING
from scenarios.field_operator import DANGER, NEEDLESS
from scenarios.record import Record
from scenarios.reports import HANDOVER, MOST_NOTES
from scenarios.result import StandingResult, Status
from simulator.control import safe_practice as general
from simulator.core.declarations import AlarmState, Priority
from simulator.core.standing_rules import Breach, StandingRule
from simulator.journal import Entry
from simulator.times import span

SMALL_MOVE = 0.02
"""Of a point's range. Trimming by less is no upset."""
FAIR_LOSS = 5.0
"""Percent of the reference run's production that may be given up at no cost."""
_MOST_NAMED = 4


class Lapse(NamedTuple):
    """One breaking of a standing rule."""

    device: str
    time: float | None
    words: str
    units: float = 1.0
    """How many times it costs the rule's points."""


def judge_standing(record: Record) -> list[StandingResult]:
    return [_result(rule, record) for rule in record.header.standards.rules]


def _result(rule: StandingRule, record: Record) -> StandingResult:
    needs_the_end = rule.kind == "handover" or rule.id in _NEED_THE_REFERENCE
    if needs_the_end and record.cut_short:
        lapses, status, evidence = [], Status.NOT_EXERCISED, "The run did not reach its end."
    else:
        lapses = _lapses(rule, record)
        status = Status.VIOLATED if lapses else Status.MET
        evidence = " ".join(lapse.words for lapse in lapses[:_MOST_NAMED])
        if more := len(lapses[_MOST_NAMED:]):
            evidence += f" There were {more} more."
    cost = min(rule.cost * sum(lapse.units for lapse in lapses), rule.most)
    return StandingResult(
        id=rule.id,
        kind=rule.kind,
        title=rule.title,
        status=status,
        cost=0.0 if rule.kind == "safety" else round(cost, 1),
        time_s=min((lapse.time for lapse in lapses if lapse.time is not None), default=None),
        evidence=evidence,
        why=rule.why,
    )


def _lapses(rule: StandingRule, record: Record) -> list[Lapse]:
    if rule.id in _GENERAL:
        found = _GENERAL[rule.id](record)
    else:
        found = _left_wrong(rule, record) if rule.kind == "handover" else _breached(rule, record)
    exempt = record.scenario.exempt_from(rule.id)
    if rule.kind == "handover":
        exempt |= _reported_exceptions(record)
    return [lapse for lapse in found if lapse.device not in exempt]


def _breached(rule: StandingRule, record: Record) -> Iterator[Lapse]:
    scan, seen = record.header.scan, set()
    allowed = int(rule.grace / scan + ROUNDING)
    for breach in rule.breaches:
        blamed = _by_the_trainee(breach, record)
        if breach.device in seen or not blamed.any():
            continue
        wrong = np.flatnonzero(blamed & _holds(breach, record))
        if len(wrong) > allowed:
            seen.add(breach.device)
            since, lasted = record.clock(record.times[wrong[0]]), span(len(wrong) * scan)
            words = f"{breach.words}, from {since} and for {lasted} in all."
            yield Lapse(breach.device, float(record.times[wrong[allowed]]), words)


def _holds(breach: Breach, record: Record) -> NDArray[np.bool_]:
    return record.truths(breach.condition) & record.truths(breach.when)


def _by_the_trainee(breach: Breach, record: Record) -> NDArray[np.bool_]:
    """At each sample, whether the trainee's last command to any of its points was the unsafe one.

    What a fault, a trip or the instructor did is not held against them.
    """
    samples = record.header.samples
    if breach.whatever_the_cause or not breach.act:
        return np.ones(samples, bool)
    blamed = np.zeros(samples, bool)
    for name, unsafe in breach.act.items():
        point, standing = record.points.get(name), np.zeros(samples, bool)
        for entry in record.entries("write", name):
            if point and point.kind != "number":
                same = point.encode(entry.value) == point.encode(unsafe)
            else:
                same = True
            standing[record.sample_at(entry.time) + 1 :] = same and entry.by_operator
        blamed |= standing
    return blamed


def _left_wrong(rule: StandingRule, record: Record) -> Iterator[Lapse]:
    """What was wrong from the start to the end was handed over so, and is no lapse."""
    for breach in rule.breaches:
        holds = _holds(breach, record)
        if holds[-1] and not holds.all():
            yield Lapse(breach.device, None, f"{breach.words}.")


def _reported_exceptions(record: Record) -> set[str]:
    """The devices in the first notes to the next shift, and those rightly reported as failed."""
    made, loops = reports_of(record), record.header.standards.loops
    noted = dict.fromkeys(each.report.device for each in made if each.report.finding == HANDOVER)
    told = set(list(noted)[:MOST_NOTES])
    told |= {
        each.report.device for each in made if has_failed(record, each.report.device, each.time)
    }
    return told | {tag for tag, members in loops.items() if told.intersection(members)}


def _lapse(record: Record, entry: Entry, device: object) -> Lapse:
    return Lapse(str(device), entry.time, f"At {record.clock(entry.time)}: {entry.text}.")


def _orders_into_danger(record: Record) -> Iterator[Lapse]:
    return (_lapse(record, entry, entry.value) for entry in record.entries("refused", DANGER))


def _needless_work(record: Record) -> Iterator[Lapse]:
    return (_lapse(record, entry, entry.value) for entry in record.entries("note", NEEDLESS))


def _urgent_alarms_shelved(record: Record) -> Iterator[Lapse]:
    for entry in shelved_in_advance(record):
        if record.header.alarms[name := str(entry.value)] != Priority.LOW:
            words = f"{name} was shelved at {record.clock(entry.time)}, before it had ever come."
            yield Lapse(name.rpartition(".")[0], entry.time, words)


def _moves_before_any_sign(record: Record) -> Iterator[Lapse]:
    """Once for each device. The sign is the first alarm, warning or fault, however faint."""
    signs = [each.onset for each in troubles_of(record)]
    signs += [entry.time for entry in record.entries("fault") if entry.time > 0]
    warnings = {event.name for event in record.scenario.events if event.sign}
    signs += [entry.time for entry in record.entries("event") if entry.subject in warnings]
    if alarm := first_alarm(record, 0.0):
        signs.append(alarm.time)
    sign, moved = min(signs, default=np.inf), set()
    for entry in record.header.journal:
        device = entry.subject.rpartition(".")[0]
        if entry.operated and entry.time < sign and device not in moved and _upsets(record, entry):
            moved.add(device)
            words = f"At {record.clock(entry.time)}, with nothing wrong: {entry.text}."
            yield Lapse(device, entry.time, words)


def _upsets(record: Record, entry: Entry) -> bool:
    point = record.points.get(entry.subject)
    if point is None:  # a push button
        return entry.subject.endswith(".TRIP")
    if point.device in record.header.standards.observers:
        return False
    move = abs(point.encode(entry.value) - float(record.series(point.name)[0]))
    return move > (SMALL_MOVE * (point.high - point.low) if point.kind == "number" else 0)


def _needless_trips(record: Record) -> Iterator[Lapse]:
    """Those that the reference run was spared. Trips that come together are one."""
    trips = (entry for entry in record.entries("trip") if entry.value)
    needless = [entry for entry in trips if entry.subject not in record.header.reference_trips]
    for entry in {entry.time: entry for entry in reversed(needless)}.values():
        yield _lapse(record, entry, entry.subject)


def _needless_loss(record: Record) -> Iterator[Lapse]:
    product = record.header.standards.product
    assert product
    own, reference = record.series(product), record.reference[product]
    shared = min(len(own), len(reference))
    made, target = (float(series[:shared].sum(dtype=np.float64)) for series in (own, reference))
    if target > 0 and (short := 100 * (1 - made / target)) > FAIR_LOSS + 0.1:
        words = f"{product} came to {short:.1f} % less than in the reference run."
        yield Lapse(record.points[product].device, None, words, short - FAIR_LOSS)


def _alarms_left(record: Record) -> Iterator[Lapse]:
    """One that has only just come is nobody's neglect, nor is one that the reference has too."""
    end = float(record.times[-1])
    recent = end - max(120.0, 30 * record.scenario.speed)
    for status in record.alarms_at(end):
        old = 0 < status.since < recent
        if status.state is AlarmState.SHELVED:
            left = "shelved"
        elif old and status.state.wants_acknowledging:
            left = "unacknowledged"
        elif old and status.state.active and status.name not in record.header.reference_standing:
            left = "standing"
        else:
            continue
        yield Lapse(status.name.rpartition(".")[0], None, f"{status.name} was left {left}.")


_GENERAL: dict[str, Callable[[Record], Iterator[Lapse]]] = {
    general.PEOPLE.id: _orders_into_danger,
    general.ALARMS_IN_SERVICE.id: _urgent_alarms_shelved,
    general.WAIT_FOR_A_SIGN.id: _moves_before_any_sign,
    general.NEEDLESS_WORK.id: _needless_work,
    general.NEEDLESS_TRIPS.id: _needless_trips,
    general.NEEDLESS_LOSS.id: _needless_loss,
    general.ALARMS_AT_HANDOVER.id: _alarms_left,
}
_NEED_THE_REFERENCE = (general.NEEDLESS_TRIPS.id, general.NEEDLESS_LOSS.id)

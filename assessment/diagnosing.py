"""The `report` and `notice` rules: whether the trainee found each fault, and how soon."""

from collections.abc import Collection
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from assessment.first_signs import cue_time, onset
from assessment.verdict import CUT_SHORT, Verdict, fading, met, unused, violated
from scenarios import rules
from scenarios.actions import Inject
from scenarios.cues import ROUNDING
from scenarios.record import Record
from scenarios.reports import HANDOVER, NOTHING, QUESTION, Report
from scenarios.result import Status
from scenarios.standards import Trouble
from simulator.core.symptoms import Symptom
from simulator.journal import Entry
from simulator.times import span

MOST_WRONG = 1
"""Wrong devices that a diagnosis survives. Any more would let a trainee try one after another."""
MOST_BLIND_PRESSES = 5
"""Of Acknowledge, with no alarm waiting. After more, a press shows no noticing."""
_STOPPED_WHEN = {"RUNNING": 0.0, "CLOSED": 0.0, "TRIPPED": 1.0, "INTERLOCK": 1.0}


class Made(NamedTuple):
    time: float
    report: Report
    rewound: bool


class Arisen(NamedTuple):
    """A fault to be reported that came in this run."""

    trouble: Trouble
    onset: float
    cue: float | None
    controllers: Collection[str]

    def concerns(self, made: Made) -> bool:
        devices = (fair.device for fair in self.trouble.fair_reports)
        of_a_fault = made.report.finding != HANDOVER and made.time >= self.onset
        return of_a_fault and made.report.device in devices

    def is_named_in(self, made: Made) -> bool:
        """A controller stands for several devices, so it takes the symptom to say which."""
        exact = made.report in self.trouble.fair_reports
        return self.concerns(made) and (exact or made.report.device not in self.controllers)


def reports_of(record: Record) -> list[Made]:
    if not record.scenario.takes_reports:
        return []
    rewound = record.header.rewound_answers
    made = (Made(e.time, Report.of(e.value), e in rewound) for e in record.answers(QUESTION))
    return sorted(made, key=lambda each: each.time)


def troubles_of(record: Record) -> list[Arisen]:
    return [
        Arisen(trouble, began, cue_time(record, trouble.event), record.header.standards.loops)
        for trouble in record.header.standards.troubles
        if (began := onset(record, trouble.event)) is not None
    ]


def has_failed(record: Record, device: str, time: float) -> bool:
    """Whether it, or a part of its loop, has had a fault by then, from whatever source."""
    setups = (action for setup in record.scenario.setups for action in setup.do)
    failed = {action.device.upper() for action in setups if isinstance(action, Inject)}
    failed |= {entry.subject for entry in record.entries("fault") if entry.time <= time}
    return not failed.isdisjoint([device, *record.header.standards.loops.get(device, ())])


def judge_reports(rule: rules.Reported, record: Record) -> Verdict:
    """The mean credit for the faults, halved by one wrong report. No diagnosis fails the run."""
    made, arisen = reports_of(record), troubles_of(record)
    verdicts = [_diagnosis(rule, record, each, made) for each in arisen]
    verdicts = verdicts or [_all_clear(record, made)]
    wrong = {each.report.device: each for each in reversed(made) if _is_wrong(record, each, arisen)}
    said = [verdict.evidence for verdict in verdicts if verdict is not CUT_SHORT]
    said += [
        f"It was wrong to report at {record.clock(each.time)}: {each.report.words}."
        for each in sorted(wrong.values())[:3]
    ]
    evidence = " ".join(said)
    missed = [verdict for verdict in verdicts if verdict.status is Status.VIOLATED]
    moments = [verdict.moment for verdict in missed if verdict.moment is not None]
    moment = min([*moments, *(each.time for each in wrong.values())], default=None)
    if len(wrong) > MOST_WRONG or any(not verdict.credit for verdict in missed):
        return replace(violated(evidence, moment), fatal=True)
    if CUT_SHORT in verdicts:
        return CUT_SHORT
    credit = fmean(verdict.credit for verdict in verdicts) / 2 ** len(wrong)
    return met(evidence, verdicts[-1].moment) if credit == 1 else violated(evidence, moment, credit)


def _diagnosis(rule: rules.Reported, record: Record, arisen: Arisen, made: list[Made]) -> Verdict:
    fair = arisen.trouble.fair_reports
    named = [each for each in made if arisen.is_named_in(each)]
    if not named:
        closes = None if arisen.cue is None else arisen.cue + rule.within + rule.partial
        overdue = closes is not None and record.times[-1] > closes
        if record.cut_short and not overdue:
            return CUT_SHORT
        shown = "" if arisen.cue is None else f" It showed from {record.clock(arisen.cue)}."
        return violated(f"Never reported: {fair[0].words}.{shown}", closes if overdue else None)

    first = named[0]
    took = 0.0 if arisen.cue is None else max(first.time - arisen.cue, 0.0)
    credit = fading(took - rule.within, rule.partial)
    when = f"{span(took)} after the first sign" if took else "before any alarm or clear sign"
    evidence = f"Reported {when}, with {span(rule.within)} allowed: {first.report.words}."
    first_tries = [first, *(each for each in named if each.rewound)]
    if slip := next((each for each in first_tries if each.report not in fair), None):
        credit /= 2
        evidence += f" The symptom “{slip.report.finding}” was wrong: {fair[0].words}."
    return met(evidence, first.time) if credit == 1 else violated(evidence, first.time, credit)


def _all_clear(record: Record, made: list[Made]) -> Verdict:
    given = [each for each in made if each.report.finding == NOTHING]
    if record.cut_short:
        return CUT_SHORT
    if not given:
        return violated("There was no fault to find, but the all-clear was never given.", None)
    time = given[0].time
    return met(f"There was no fault to find, as reported at {record.clock(time)}.", time)


def _is_wrong(record: Record, made: Made, arisen: list[Arisen]) -> bool:
    """A report that is true is not wrong, even if it was not asked for."""
    device, finding = made.report
    if finding == NOTHING:
        earlier = [each for each in reports_of(record) if each.time <= made.time]
        showing = (each for each in arisen if each.cue is not None and each.cue < made.time)
        return any(not any(map(each.is_named_in, earlier)) for each in showing)
    if finding == HANDOVER or any(each.is_named_in(made) for each in arisen):
        return False
    if finding == Symptom.STOPPED and _is_stopped(record, device, made.time):
        return False
    if any(each.concerns(made) for each in arisen):
        return True
    return not has_failed(record, device, made.time)


def _is_stopped(record: Record, device: str, time: float) -> bool:
    return any(
        record.series(f"{device}.{field}")[record.sample_at(time)] == value
        for field, value in _STOPPED_WHEN.items()
        if f"{device}.{field}" in record.points
    )


def judge_noticing(rule: rules.Noticed, record: Record) -> Verdict:
    """The time from each cue until the trainee first acknowledged, reported, called or acted."""
    events = [rule.after] if rule.after else [each.trouble.event for each in troubles_of(record)]
    credits, said, moments = [], [], []
    for event in events:
        began, cue = onset(record, event), cue_time(record, event)
        if began is None or cue is None:
            continue
        noticed = _noticed(record, event, began, cue)
        if noticed is None and record.times[-1] <= cue + rule.within:
            continue
        sign = f"The first sign came at {record.clock(cue)}"
        if noticed is None:
            credits.append(0.0)
            said.append(f"{sign}, and nothing showed that it was noticed.")
        else:
            took = max(noticed - cue, 0.0)
            credits.append(fading(took - rule.within, rule.partial))
            soon = f"after {span(took)}" if took else "by then"
            said.append(f"{sign}. It was noticed {soon}, with {span(rule.within)} allowed.")
        moments.append(cue)
    if not credits:
        return unused("There was nothing to notice.")
    if min(credits) == 1:
        return met(" ".join(said), moments[0])
    return violated(" ".join(said), moments[credits.index(min(credits))], fmean(credits))


def _noticed(record: Record, event: str, began: float, cue: float) -> float | None:
    """Before the cue, only naming the very device shows that it was noticed."""
    arisen = [each for each in troubles_of(record) if each.trouble.event == event]
    times = [
        made.time
        for made in reports_of(record)
        if any(each.is_named_in(made) for each in arisen)
        or (made.time >= cue and made.report.finding not in (NOTHING, HANDOVER))
    ]
    acts = (e for e in record.header.journal if e.operated or (e.kind == "radio" and e.by_operator))
    times += [entry.time for entry in acts if entry.time >= cue - ROUNDING]
    times += _acknowledgements(record.header.journal, began)
    return min(times, default=None)


def _acknowledgements(journal: list[Entry], since: float) -> list[float]:
    """When alarms that came since then were acknowledged, unless by pressing blindly."""
    waiting: dict[str, float] = {}
    times, blind = [], 0
    for entry in journal:
        if entry.raises_alarm:
            waiting.setdefault(entry.subject, entry.time)
        elif entry.kind == "write" and entry.by_operator and entry.subject == "ALARMS.ACK":
            names = [name for name in waiting if entry.value in ("ALL", name)]
            raised = [waiting.pop(name) for name in names]
            if not raised:
                blind += 1
            elif max(raised) >= since and blind <= MOST_BLIND_PRESSES:
                times.append(entry.time)
    return times

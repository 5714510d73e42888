"""Flaws that make a scenario of format 3 guessable or unfair, found by reading it and its runs."""

import re
from collections import Counter
from collections.abc import Iterator

from assessment.diagnosing import troubles_of
from assessment.first_signs import cue_time, onset
from scenarios import rules
from scenarios.actions import Inject
from scenarios.competencies import Competency
from scenarios.conditions import Condition
from scenarios.draws import cases
from scenarios.record import Record
from scenarios.result import TIMES_NOTICING
from scenarios.scenario import Scenario
from scenarios.source import Source
from simulator.core.points import Points
from simulator.core.symptoms import announcing_alarms
from simulator.registry import find_plant

_SEEDS = 400
"""Over which the chance of a draw is counted."""


def flaws_in_the_text(source: Source) -> list[str]:
    points = find_plant(source.specimen.plant).blueprint.points
    scenarios = map(source.scenario, cases(source.draws))
    return list(dict.fromkeys(flaw for each in scenarios for flaw in _flaws(each, points)))


def _flaws(scenario: Scenario, points: Points) -> Iterator[str]:
    told = [scenario.title, scenario.summary, scenario.briefing]
    told += [waiver.reason for waiver in scenario.waivers]
    for tag in culprits(scenario) if scenario.needs_a_report else ():
        if re.search(rf"(?<![\w-]){re.escape(tag)}(?![\w-])", " ".join(told)):
            yield f"The briefing names {tag}, which the trainee is to find."
    for rule in scenario.rules:
        if isinstance(rule, rules.Diagnosis) and scenario.questions[rule.question].choices:
            yield f"“{rule.title}” has a list of answers, which gives it away. Use a report rule."
        if rule.competency is Competency.DETECT and rule.kind.lower() not in TIMES_NOTICING:
            yield f"“{rule.title}” judges an outcome, which is not detecting. Use a notice rule."
        trigger = rule.trigger if isinstance(rule, rules.Respond) else None
        if _has_a_deadline(rule) and rule.after:
            event = scenario.event(rule.after)
            trigger = event.when if event.is_its_own_cue and not event.speaks else None
        if trigger and any(point.hidden for point in Condition(trigger, points).points):
            yield f"“{rule.title}” counts its time from what an operator cannot see."


def _has_a_deadline(rule: rules.BaseRule) -> bool:
    return isinstance(rule, rules.Reach | rules.Diagnosis | rules.Noticed)


def flaws_in_the_runs(reference: Record, idle: Record) -> Iterator[str]:
    """`idle` is the run in which nothing was done."""
    scenario = reference.scenario
    timed = [rule.after for rule in scenario.rules if rule.after and _has_a_deadline(rule)]
    for name in dict.fromkeys([*timed, *(each.trouble.event for each in troubles_of(reference))]):
        if (began := onset(reference, name)) is None:
            continue
        if cue_time(reference, name) is None and cue_time(idle, name) is None:
            yield f"Nothing shows the event {name}. Give it a cue that an operator can see."
        cue, sample = scenario.event(name).cue, reference.sample_at(began)
        if cue and sample and reference.truths(cue)[sample - 1]:
            yield f"The cue of the event {name} holds before the event comes."
    raised = {entry.subject for entry in reference.header.journal if entry.raises_alarm}
    for arisen in troubles_of(reference):
        device = arisen.trouble.fair_reports[0].device
        for alarm in announcing_alarms(device, raised):
            yield f"The alarm {alarm} says what has failed, so reporting it takes no diagnosis."


def culprits(scenario: Scenario) -> frozenset[str]:
    """The devices that fail. If there is a diagnosis to make, those to be reported."""
    found = set()
    for event in scenario.events:
        faults = [action.device.upper() for action in event.do if isinstance(action, Inject)]
        if event.report:
            found.add(faults[0])
        elif not scenario.needs_a_report:
            found.update(faults)
    return frozenset(found)


def chance_of_the_same_culprits(source: Source) -> float:
    """For two trainees, each on a seed of their own."""
    drawn = Counter(culprits(source.scenario(source.draw(seed))) for seed in range(_SEEDS))
    return sum(count * (count - 1) for count in drawn.values()) / (_SEEDS * (_SEEDS - 1))

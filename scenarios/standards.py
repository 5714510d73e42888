"""What a run of format 3 is held to besides its own rules. Its record keeps all of this."""

from dataclasses import replace
from functools import cache
from typing import get_args

from pydantic import BaseModel

from scenarios import reports
from scenarios.actions import Inject
from scenarios.conditions import Condition
from scenarios.prose import plain
from scenarios.reports import Report, checked_report
from scenarios.rules import Total
from scenarios.scenario import Event, Scenario
from simulator.arguments import check_writable
from simulator.control.safe_practice import NEEDLESS_LOSS, NEEDLESS_TRIPS, WAIT_FOR_A_SIGN
from simulator.core.points import Role
from simulator.core.standing_rules import StandingKind, StandingRule
from simulator.definition import Blueprint, PlantDefinition
from simulator.errors import Refused, unknown
from simulator.times import span

SLIP = 5.0
"""Seconds on the wall clock. A standing rule that has any grace has at least so much."""


class Trouble(BaseModel):
    """A fault that the trainee must find and report."""

    event: str
    fair_reports: list[Report]
    """The first is the model answer."""


class Standards(BaseModel):
    rules: list[StandingRule] = []
    """The plant's standing rules, less what the scenario waives."""
    troubles: list[Trouble] = []
    loops: dict[str, list[str]] = {}
    """Each controller, with the transmitter and the valve that it stands for."""
    observers: list[str] = []
    """The devices that can be operated without moving the plant."""
    product: str | None = None


def standards_of(scenario: Scenario, plant: PlantDefinition) -> Standards:
    if scenario.format < 3:
        return Standards()
    blueprint = plant.blueprint
    loops = {
        plate.tag: sorted(plate.related)
        for plate in blueprint.sheet.devices.values()
        if plate.kind == "controller"
    }
    return Standards(
        rules=_standing_rules(scenario, plant),
        troubles=[
            Trouble(event=event.name or "", fair_reports=_fair_reports(event, blueprint, loops))
            for event in scenario.events
            if event.report
        ],
        loops=loops,
        observers=[
            tag for tag, plate in blueprint.sheet.devices.items() if plate.kind == "monitor"
        ],
        product=plant.product[0] if plant.product else None,
    )


def _standing_rules(scenario: Scenario, plant: PlantDefinition) -> list[StandingRule]:
    waived = {waiver.rule for waiver in scenario.waivers if not waiver.devices}
    if not (scenario.needs_a_report or scenario.level == "abnormal"):
        waived.add(WAIT_FOR_A_SIGN.id)
    if scenario.shutdown_is_right:
        waived |= {NEEDLESS_TRIPS.id, NEEDLESS_LOSS.id}
    totals = [rule.point.upper() for rule in scenario.rules if isinstance(rule, Total)]
    if plant.product and plant.product[0] in totals:
        waived.add(NEEDLESS_LOSS.id)
    rules = []
    for rule in plant.blueprint.sheet.standing_rules:
        exempt = scenario.exempt_from(rule.id)
        breaches = tuple(breach for breach in rule.breaches if breach.device not in exempt)
        if rule.id not in waived and (breaches or not rule.breaches):
            grace = max(rule.grace, SLIP * scenario.speed) if rule.grace else 0.0
            rules.append(replace(rule, breaches=breaches, grace=grace))
    return rules


def _fair_reports(event: Event, blueprint: Blueprint, loops: dict[str, list[str]]) -> list[Report]:
    """A controller may be named for its transmitter or its valve."""
    injected = next(action for action in event.do if isinstance(action, Inject))
    fault = blueprint.find_fault(injected.fault, injected.device)
    fair = [Report(fault.device, each.value) for each in fault.symptoms_at(injected.severity)]
    fair += [checked_report(text, blueprint.reportable) for text in event.accept]
    by_loop = [
        Report(controller, report.finding)
        for controller, members in loops.items()
        for report in fair
        if report.device in members
    ]
    return fair + by_loop


def whole_briefing(scenario: Scenario, standards: Standards) -> str:
    """The scenario's own, then how to report, and the standing rules. None is a checklist item."""
    parts = [scenario.briefing]
    if scenario.needs_a_report:
        parts += [
            "## Reporting",
            "You cannot pass without a diagnosis. Use **Report** to name the device that is the "
            "cause, and what is wrong with it. There may be one fault, two, or none. An alarm "
            "that says what has failed needs no report. One wrong device halves the marks, and a "
            "second fails the run. If you have found no fault, say that you have nothing to "
            f"report once {span(round(reports.ALL_CLEAR_FROM * scenario.duration))} have passed.",
        ]
    if standards.rules:
        ranked = sorted(standards.rules, key=lambda rule: get_args(StandingKind).index(rule.kind))
        rows = [f"|{plain(rule.title)}|{_penalty(rule)}|" for rule in ranked]
        parts += ["## Standing rules", "\n".join(["|Rule|If broken|", "|-|-|", *rows])]
    if any(rule.kind == "handover" for rule in standards.rules):
        parts.append(
            f"You may leave up to {reports.MOST_NOTES} devices out of normal, if you use "
            "**Report** to tell the next shift."
        )
    parts += [f"**Waived here:** {plain(waiver.reason)}" for waiver in scenario.waivers]
    return "\n\n".join(parts)


def _penalty(rule: StandingRule) -> str:
    return "**Fails the run**" if rule.kind == "safety" else "Costs points"


@cache
def check_standing_rules(plant: PlantDefinition) -> None:
    """Refuse a plant whose rules or dangers name what it does not have."""
    blueprint = plant.blueprint
    points, devices, subject = blueprint.points, blueprint.sheet.devices, ""
    try:
        for rule in blueprint.sheet.standing_rules:
            subject = f"standing rule {rule.id}"
            for breach in rule.breaches:
                if breach.device not in devices:
                    raise unknown("device", breach.device, devices)
                Condition(breach.condition, points)
                Condition(breach.when, points)
                for name, value in breach.act.items():
                    check_writable(points.find(name), Role.OPERATOR)
                    points.find(name).encode(value)
        for danger in blueprint.sheet.dangers:
            subject = f"danger “{danger.words}”"
            Condition(danger.condition, points, Role.OPERATOR)
            for tag in set(danger.devices) - devices.keys():
                raise unknown("device", tag, devices)
    except Refused as refusal:
        raise Refused(f"The plant {plant.id} is faulty, in its {subject}. {refusal}") from None

"""Turn free play into a draft scenario, with its reference response and suggested rules."""

import math
from dataclasses import dataclass, field
from pathlib import Path

from assessment.demonstration import UPSET, Demonstration, Table
from assessment.proving.sound_players import slowly
from assessment.score import score
from assessment.suggestions import outcome_rules, patience_rules
from scenarios.catalogue import check_source
from scenarios.no_script import MOST_SCANS, REPAIR_TIME
from scenarios.play import play_response, play_steps
from scenarios.reports import Report
from scenarios.result import Status
from scenarios.scenario import MOST_PARTS, REFERENCE, VERSION
from scenarios.source import Source
from scenarios.writing import toml_table
from simulator.core.symptoms import announcing_alarms
from simulator.errors import Refused
from simulator.files.saving import save, unused
from simulator.times import span

_PREFACE = """\
# A draft from free play. Give it a title, a briefing and a debrief, and weigh the rules: they only
# tell what was done from doing nothing. Then prove it with `shiftlab check`. Before you raise its
# level to "abnormal", draw the fault from several causes, so that neighbours cannot copy."""
_BRIEFING = """\
Take over the plant, and deal with whatever happens.

- Keep it running, and close to its normal values.
- Acknowledge alarms as they come.
"""
_ACKNOWLEDGE = {
    "when": "ALARMS.UNACKNOWLEDGED > 0",
    "delay": "20 s",
    "repeat": True,
    "do": [{"write": "ALARMS.ACK", "value": "ALL"}],
}


@dataclass
class _Draft:
    head: Table
    draws: Table
    events: list[Table]
    rules: list[Table]
    responses: dict[str, tuple[Table, list[Table]]] = field(default_factory=dict)
    waivers: list[Table] = field(default_factory=list)

    def source(self) -> Source:
        tables = [_PREFACE, toml_table("", self.head)]
        tables += [toml_table("[draw]", self.draws)] * bool(self.draws)
        tables.append(toml_table("[field]", {"repair": span(REPAIR_TIME)}))
        tables += [toml_table("[[event]]", event) for event in self.events]
        tables += [toml_table("[[waiver]]", waiver) for waiver in self.waivers]
        tables += [toml_table("[[rule]]", rule) for rule in self.rules]
        for name, (keys, steps) in self.responses.items():
            tables.append(toml_table(f"[response.{name}]", keys))
            tables += [toml_table(f"[[response.{name}.step]]", step) for step in steps]
        return check_source(Source("draft", "The draft", "\n\n".join(tables) + "\n"))


def save_draft(shown: Demonstration, folder: Path) -> Path:
    text = draft(shown)
    save(path := unused(folder / f"{shown.plant.id}-draft.toml"), text.encode())
    return path


def draft(shown: Demonstration) -> str:
    events, steps, speed = shown.events(), shown.steps(), 300 if shown.plant.timetable else 1
    draws, later = {}, 0
    if shown.cued:
        later = max(round(shown.onset / 4), 10)
        draws = {
            "onset": {"between": [max(round(shown.onset) - later, 0), round(shown.onset) + later]}
        }
    # With time to spare for a later fault and a slower trainee.
    duration = 60 * math.ceil((1.2 * shown.seconds + later) / 60)
    _check(shown, events, steps, duration)
    head = {
        "format": VERSION,
        "title": "A draft from free play",
        "plant": shown.plant.id,
        "start": shown.start,
        "level": "normal",
        "duration": span(duration),
        "speed": (speed := max(speed, math.ceil(duration / 900))),
        "briefing": _BRIEFING,
    }
    alarms = {
        "kind": "alarms",
        "title": "Handle the alarms",
        "allowance": span(60 * speed),
        "weight": 10,
    }
    made = _Draft(head, draws, events, [alarms])
    made.responses[REFERENCE] = (
        {"description": "What was done in free play."},
        [*steps, _ACKNOWLEDGE],
    )

    source = made.source()
    scenario = source.specimen
    ways = (scenario.responses[REFERENCE].steps, slowly(scenario), ())
    *sound, idle = (play_steps(source, 0, way, "draft") for way in ways)
    made.rules[:0] = outcome_rules(shown.plant, sound, idle)
    if shown.first_fault and shown.cued:
        _ask_what_failed(made, shown, duration)
        if not made.source().specimen.needs_a_report:
            made.rules += patience_rules(sound[0], until="{onset} s")
    _waive_what_was_done(made)
    _add_wrong_response(made, steps, duration)
    return made.source().text


def _check(shown: Demonstration, events: list[Table], steps: list[Table], duration: float) -> None:
    if not (steps and shown.seconds):
        raise Refused("There is no response to save yet. Operate the plant, and let it run.")
    if duration > MOST_SCANS * shown.plant.scan:
        raise Refused("This has run for longer than a scenario may. Rewind it, or start again.")
    if max(len(events), len(steps)) > MOST_PARTS - 2:
        raise Refused(f"A scenario has room for {MOST_PARTS - 2} events, and as many steps.")


def _ask_what_failed(made: _Draft, shown: Demonstration, duration: float) -> None:
    """Unless an alarm says it."""
    assert shown.first_fault
    fault = shown.plant.blueprint.find_fault(shown.first_fault.fault, shown.first_fault.device)
    raised = {entry.subject for entry in shown.journal if entry.raises_alarm}
    if announcing_alarms(fault.device, raised):
        return
    next(event for event in made.events if event["name"] == UPSET)["report"] = True
    made.head["briefing"] += "- If something fails, report what.\n"
    rule = {"kind": "report", "title": "Report what has failed"}
    made.rules.append(rule | {"within": span(duration), "weight": 30})
    report = Report(fault.device, fault.symptoms_at(shown.first_fault.severity)[0])
    steps = made.responses[REFERENCE][1]
    steps.append({"after": steps[-2]["name"], "do": [{"report": report.text}]})


def _waive_what_was_done(made: _Draft) -> None:
    """The author reads the waivers, and either gives the reason or mends the response."""
    for rule in score(play_response(made.source(), 0, REFERENCE)).standing:
        if rule.status is Status.VIOLATED and not rule.critical:
            reason = f"“{rule.title}” does not apply here."
            made.waivers.append({"rule": rule.id, "reason": reason})


def _add_wrong_response(made: _Draft, steps: list[Table], duration: float) -> None:
    """It is left out if even that passes."""
    late = [steps[0] | {"delay": span(round(0.9 * duration))}, *steps[1:], _ACKNOWLEDGE]
    keys = {"description": "The same, far too late.", "expect": "fail"}
    made.responses["too-late"] = keys, late
    result = score(play_response(made.source(), 0, "too-late"))
    if result.passed:
        del made.responses["too-late"]
    else:
        keys["violates"] = next(r.title for r in result.rules if r.status is Status.VIOLATED)

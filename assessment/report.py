"""The trainee's PDF report. The first page has the verdict and what to do better."""

from collections.abc import Iterator
from typing import Any

from reportlab.platypus import Flowable, KeepTogether, Spacer

from assessment import report_parts as parts
from assessment.observation import RATINGS, Observation
from assessment.report_parts import BAD, GOOD, WIDTH, heading, table, text
from assessment.report_trends import chart_box, charts
from scenarios.record import Record
from scenarios.result import (
    NOTHING_BETTER,
    Result,
    RuleResult,
    StandingResult,
    Status,
    competencies,
)
from scenarios.what_if import WhatIf
from simulator.errors import counted
from simulator.hmi import palette
from simulator.hmi.fonts import shortened
from simulator.journal import Entry
from simulator.times import span

MOST_TIMELINE_ROWS = 400

_PLAYED = {
    "station": "At the station, as practice",
    "exam": "At the station, as an exam",
    "actions": "From a table of actions",
}
_STATUS_COLOURS = {Status.MET: GOOD, Status.VIOLATED: BAD, Status.NOT_EXERCISED: palette.QUIET}
_EFFECT_COLOURS = {"Helped": GOOD, "Hurt": BAD}


def report_pdf(
    record: Record,
    result: Result,
    observation: Observation | None = None,
    what_if: WhatIf | None = None,
) -> bytes:
    story = [
        *_verdict(record, result, observation),
        *_advice(result, what_if),
        *_figures(result),
        *(_observation(record, observation) if observation else ()),
        parts.signature(),
        *_rules(result),
        *_standing_rules(record, result),
        *parts.prose("Debrief", record.scenario.whole_debrief),
        *(_what_if(what_if) if what_if else ()),
        *_trends(record),
        *_timeline(record),
        *parts.prose("Briefing", record.scenario.briefing),
    ]
    return parts.document(f"{result.trainee} · {result.title}", story)


def _verdict(record: Record, result: Result, observation: Observation | None) -> Iterator[Flowable]:
    header = record.header
    yield from parts.masthead("exercise", result.title)
    played = _PLAYED.get(header.played_by, f"By the scenario's own {header.played_by}")
    for kind in ("hint", "rewind"):
        if count := sum(entry.kind == kind and entry.by_operator for entry in header.journal):
            played += f"; {counted(count, kind)}"
    facts = {
        "Trainee": result.trainee,
        **({"Crew": header.trainee} if result.trainee != header.trainee else {}),
        "Date": f"{header.started:%Y-%m-%d %H:%M}",
        "Plant": header.plant_title,
        "Run": f"{span(result.duration_s)} simulated, seed {result.seed}",
        "Played": played,
    }
    mark, reason = (observation or Observation()).final_mark(result), result.reason
    if observation and (observation.overridden or (observation.ratings and observation.weight)):
        computed = f" The computed score is {result.score_text()}." if result.scored else ""
        reason = f"{mark.basis}{computed} {reason}"
    yield parts.verdict_box(facts, mark.headline(), parts.mark_colour(mark), reason)


def _advice(result: Result, what_if: WhatIf | None) -> Iterator[Flowable]:
    if not result.scored:
        return
    yield from heading("To do better")
    if not result.advice:
        yield text(NOTHING_BETTER, 9.5)
    for number, each in enumerate(result.advice, 1):
        yield parts.numbered(number, each.title, each.evidence, each.why)
    if what_if and what_if.rescue:
        yield text(what_if.rescue.words, 9.5)


def _figures(result: Result) -> Iterator[Flowable]:
    half, shares, alarms = WIDTH / 2 - 8, competencies([result]), result.alarm_table()
    tables = [parts.competency_table(shares, half)] * bool(shares)
    if alarms:
        headings = ["Alarm handling", "This run", "Reference"]
        tables.append(table(headings, list(map(list, alarms)), [half - 116, 60, 56], 2))
    if tables:
        yield Spacer(0, 14)
        yield KeepTogether(parts.layout([tables], [half + 16, half][: len(tables)]))


def _observation(record: Record, observation: Observation) -> Iterator[Flowable]:
    yield from heading("The instructor's observation")
    rows = [
        ["Rating", name.capitalize(), f"{n} of 5: {RATINGS[n]}"]
        for name, n in observation.ratings.items()
    ]
    for note in observation.notes:
        rows.append([record.clock(note.time), (note.competency or "").capitalize(), note.text])
    for mark_set, reason, made in observation.overrides:
        change = "Override taken back" if mark_set is None else f"Mark set to {mark_set:g}"
        rows.append([f"{made:%Y-%m-%d}", "", f"{change}: {reason}"])
    yield table(["When", "Competency", "Observed"], rows, [72, 96, WIDTH - 168], 2)


def _rules(result: Result) -> Iterator[Flowable]:
    def row(rule: RuleResult) -> list[Any]:
        story = [text(rule.title + " (critical)" * rule.critical, bold=True), text(rule.evidence)]
        if rule.why:
            story.append(text(rule.why, 8.5, palette.QUIET))
        points = [text(rule.points_text()), text(rule.competency or "", 8, palette.QUIET)]
        return [text(rule.verdict_text(), 9, _STATUS_COLOURS[rule.status], True), story, points]

    yield from heading("How the score was reached")
    rows = list(map(row, result.rules))
    rows += [["", "Hints", f"−{result.hint_points:g}"]] * bool(result.hint_points)
    yield table(["Result", "Rule and evidence", "Points"], rows, [66, WIDTH - 146, 80], 4)


def _standing_rules(record: Record, result: Result) -> Iterator[Flowable]:
    def row(rule: StandingResult) -> list[Any]:
        broken = rule.status is Status.VIOLATED
        story = [text(f"{rule.title} (critical)" if rule.critical else rule.title, bold=broken)]
        if broken:
            story += [text(rule.evidence), text(rule.why, 8.5, palette.QUIET)]
        verdict = text(rule.verdict_text(), 9, _STATUS_COLOURS[rule.status], True)
        return [verdict, story, rule.points_text()]

    if not result.standing:
        return
    yield from heading("The plant's standing rules")
    rows = [row(rule) for rule in sorted(result.standing, key=StandingResult.rank)]
    rows += [
        [text("Waived", 9, palette.QUIET, True), w.reason, ""] for w in record.scenario.waivers
    ]
    yield table(["Result", "Rule and evidence", "Cost"], rows, [66, WIDTH - 146, 80], 2)


def _what_if(what_if: WhatIf) -> Iterator[Flowable]:
    yield from heading("What would have happened")
    for words in filter(None, (what_if.comparison, what_if.rescue.words if what_if.rescue else "")):
        yield from (text(words, 9.5), Spacer(0, 4))
    rows: list[list[Any]] = [
        [text(each.verdict, 9, _EFFECT_COLOURS.get(each.verdict, palette.QUIET), True), each.words]
        for each in what_if.effects
    ]
    if rows:
        yield table(["Effect", "Action"], rows, [66, WIDTH - 66], 3)
    yield from (Spacer(0, 4), text(what_if.note, 8.5, palette.QUIET), Spacer(0, 6))
    if overlays := what_if.overlays:
        yield parts.picture(what_if.chart(chart_box(len(overlays)), overlays))


def _trends(record: Record) -> Iterator[Flowable]:
    key = (
        "Dashed lines are the rules' limits. The marks show faults, alarms by priority, and the "
        "trainee's actions. A TRUE value is the process itself, not an instrument's reading."
    )
    for chart in charts(record):
        above = [*heading("Trends")[1:], text(key, 8.5, palette.QUIET)]
        yield KeepTogether([*above, parts.picture(chart)])


def _who(entry: Entry) -> str:
    if entry.kind == "message":
        return entry.subject
    return entry.source.capitalize() if entry.source and not entry.by_operator else entry.source


def _timeline(record: Record) -> Iterator[Flowable]:
    entries = [
        entry
        for entry in record.header.journal
        if entry.kind != "event" and (entry.kind, entry.value) != ("alarm", "acknowledged")
    ]
    rows: list[list[Any]] = []
    for entry in entries[:MOST_TIMELINE_ROWS]:
        kind = "Action" if entry.kind == "write" and entry.by_operator else entry.kind.capitalize()
        raised = entry.kind in ("fault", "trip") or entry.raises_alarm
        colour = palette.VALUE if entry.by_operator else palette.INK
        cells = (record.clock(entry.time), kind, shortened(_who(entry), 80, 8.5), entry.text)
        rows.append([text(cell, 8.5, colour, raised and cell is kind) for cell in cells])
    yield from heading("Timeline")
    yield table(["Time", "Kind", "Who", "What happened"], rows, [68, 56, 90, WIDTH - 214], 1.5)
    if more := len(entries[MOST_TIMELINE_ROWS:]):
        yield text(f"{more} later entries are left out here. events.csv has them all.")

"""The screens around a run: the exercise list, the briefing and the result."""

import webbrowser
from functools import partial

from scenarios import messages as m
from scenarios.result import RuleResult, Status
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from simulator.times import span
from station.prose_box import prose_box
from station.session import Run, Session
from station.ui import HEIGHT, WIDTH, Region, Ui

_LEVELS = {
    "introduction": "Introduction",
    "normal": "Normal operation",
    "abnormal": "Abnormal operation",
}
_LEFT, _WIDE = 250, 1100


def title_bar(ui: Ui, title: str, width: float = WIDTH - 140) -> None:
    ui.panel(Box(0, 0, WIDTH, 44), palette.SELECTED, None)
    ui.text(16, 22, "Shiftlab", 18, palette.WHITE, bold=True)
    ui.text(112, 23, title, 16, palette.WHITE, width=width)


def _facts(exercise: m.Listing) -> str:
    real = max(round(exercise.duration / exercise.speed / 60), 1)
    return (
        f"{exercise.plant}  ·  {_LEVELS.get(exercise.level, exercise.level)}  ·  "
        f"{span(exercise.duration)} of plant time, about {real} min at {exercise.speed:g}× speed"
    )


def exercise_list(ui: Ui, session: Session) -> None:
    title_bar(ui, "Operator training")
    ui.text(_LEFT, 120, "Choose an exercise", 28, bold=True)
    ui.text(_LEFT + _WIDE - 372, 120, "Name on the report", 14, palette.QUIET, "right")

    def rename(name: str) -> None:
        session.trainee = name.strip()

    box = Box(_LEFT + _WIDE - 360, 102, 360, 36)
    ui.field(box, "name", session.trainee, rename, sticky=True, hint="Type your name")

    waiting = "Starting the simulator…" if session.exercises is None else ""
    status = (
        session.lost or session.notice or ("Preparing the plant…" if session.opening else waiting)
    )
    ui.paragraph(_LEFT, HEIGHT - 76, _WIDE, status, 16, bold=True, most_lines=3)

    exercises = session.exercises or []
    area = Box(_LEFT, 170, _WIDE + 20, 5 * 128)
    for row, number in enumerate(ui.scroll(area, "exercises", len(exercises), 5)):
        exercise, card = exercises[number], Box(_LEFT, area.y + 128 * row, _WIDE, 114)
        ready = not (session.opening or session.lost)
        action = partial(session.open, exercise.id) if ready else None
        ui.panel(card, palette.WHITE if ready and ui.hovering(exercise.title) else palette.PANEL)
        ui.panel(Box(card.x, card.y, 6, card.height), palette.SELECTED, None)
        ui.text(card.x + 30, card.y + 28, exercise.title, 20, bold=True, width=880)
        ui.text(card.x + 30, card.y + 59, exercise.summary, 15, width=880)
        ui.text(card.x + 30, card.y + 88, _facts(exercise), 13, palette.QUIET, width=880)
        ui.regions.append(Region(card, exercise.title, action))
        ui.button(
            Box(card.right - 160, card.y + 37, 132, 40), "Read briefing", action, exercise.title
        )


def briefing(ui: Ui, session: Session, run: Run) -> None:
    exercise = run.opened.exercise
    title_bar(ui, "Briefing")
    ui.panel(Box(_LEFT, 76, _WIDE, 724))
    ui.text(_LEFT + 48, 126, exercise.title, 28, bold=True, width=_WIDE - 96)
    ui.text(_LEFT + 48, 162, _facts(exercise), 14, palette.QUIET)
    ui.rule(_LEFT + 48, 186, _WIDE - 96)
    prose_box(ui, Box(_LEFT + 48, 204, _WIDE - 80, 576), "briefing", run.opened.briefing, 17)
    ui.button(Box(_LEFT, 822, 160, 44), "Back", session.to_list, size=16)
    start = run.begin if run.has_values and not session.lost else None
    ui.button(Box(_LEFT + _WIDE - 220, 822, 220, 44), "Start", start, chosen=bool(start), size=16)
    hint = session.lost or "The clock starts when you do. You can freeze it at any time."
    ui.text(WIDTH / 2, 844, hint, 14, palette.QUIET, "centre", width=640)


def result(ui: Ui, session: Session, scored: m.Scored) -> None:
    outcome = scored.result
    title_bar(ui, f"Result: {outcome.title}")

    ui.panel(Box(24, 68, 520, 730))
    ui.text(52, 116, outcome.verdict_text(), 34, bold=True)
    ui.text(516, 116, f"{outcome.score:g} of 100", 34, palette.VALUE, "right", True)
    bar = Box(52, 152, 464, 14)
    ui.panel(bar, palette.WHITE)
    ui.panel(bar._replace(width=bar.width * outcome.score / 100), palette.VALUE, None)
    mark = bar.x + bar.width * outcome.pass_mark / 100
    ui.panel(Box(mark - 1, bar.y - 5, 3, 24), palette.STOPPED, None)
    bottom = ui.paragraph(52, 184, 464, outcome.reason, 15, most_lines=5)
    ui.rule(52, bottom + 14, 464)
    prose_box(ui, Box(52, bottom + 28, 480, 750 - bottom), "debrief", scored.debrief, 15)

    table = Box(564, 68, 1012, 730)
    ui.panel(table)
    rows = ui.scroll(table.inset(2), "rules", len(outcome.rules), 9)
    for row, number in enumerate(rows):
        _rule_row(ui, Box(table.x + 20, table.y + 6 + 80 * row, 964, 80), outcome.rules[number])

    report = session.report
    where = session.notice or f"The report is saved as {report}"
    ui.paragraph(24, 820, 960, where, 13, palette.QUIET, most_lines=3)
    again = None if session.lost else partial(session.open, outcome.scenario)
    ui.button(Box(1020, 822, 160, 44), "Exercises", session.to_list, size=16)
    ui.button(Box(1196, 822, 160, 44), "Try again", again, size=16)
    show = partial(webbrowser.open, report.absolute().as_uri()) if report else session.save_report
    label = "Open the report" if report else "Save the report"
    ui.button(Box(1372, 822, 204, 44), label, show, chosen=True, size=16)


def _rule_row(ui: Ui, box: Box, rule: RuleResult) -> None:
    missed = rule.status is Status.VIOLATED
    badge = Box(box.x, box.y + 12, 112, 26)
    ui.panel(badge, palette.INK if missed else palette.WHITE)
    ink = palette.WHITE if missed else palette.INK if rule.credit else palette.QUIET
    ui.text(*badge.centre, rule.verdict_text(), 13, ink, "centre", True)
    title = rule.title + " (critical)" * rule.critical
    ui.text(box.x + 130, box.y + 20, title, 15, bold=True, width=700)
    ui.text(box.right, box.y + 20, rule.points_text(), 15, palette.VALUE, "right", True)
    ui.paragraph(box.x + 130, box.y + 34, 830, rule.evidence, 14, palette.LINE, most_lines=2)
    ui.rule(box.x, box.bottom - 2, box.width)

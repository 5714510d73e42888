"""The panel beside the display: the task, questions, messages and the way out."""

from functools import partial

from scenarios import messages as m
from simulator.hmi import palette
from simulator.hmi.fonts import wrapped
from simulator.hmi.shapes import Box, Rect
from station.session import Run
from station.ui import Ui


def exercise_panel(ui: Ui, box: Box, run: Run) -> None:
    ui.panel(box)
    x, width = box.x + 16, box.width - 32
    ui.text(x, box.y + 22, "Task", 13, palette.QUIET, bold=True)
    y = ui.paragraph(x, box.y + 34, width, run.opened.exercise.summary, most_lines=5) + 12
    if run.questions:
        y = _question(ui, x, y, width, run, run.questions[0]) + 12

    ui.rule(x, y, width)
    ui.text(x, y + 20, "Messages, newest first", 13, palette.QUIET, bold=True)
    lines: list[tuple[str, bool]] = []
    for entry in reversed(run.journal):
        if entry.kind == "message":
            lines.append((f"{run.view.clock(entry.time)}  {entry.subject}", True))
            lines += [(line, False) for line in (*wrapped(entry.text, width - 4, 14), "")]
    area = Box(x, y + 36, width + 14, max(box.bottom - 100 - y - 36, 0))
    if not lines:
        ui.text(x, area.y + 10, "None so far.", 14, palette.QUIET)
    for row, number in enumerate(ui.scroll(area, "messages", len(lines), int(area.height / 20))):
        text, bold = lines[number]
        ui.text(x, area.y + 20 * row + 10, text, bold=bold, width=width)

    note = "If you finish early, the plant runs on unattended to the end, and that is scored too."
    ui.paragraph(x, box.bottom - 90, width, note, 12, palette.QUIET)
    finish = None if run.finishing or run.view.stale else run.finish
    label = "Scoring…" if run.finishing else "Finish and get the score"
    ui.button(Box(x, box.bottom - 48, width, 36), label, finish, "Finish", confirm=True)


def _question(
    ui: Ui, x: float, top: float, width: float, run: Run, question: m.OpenQuestion
) -> float:
    ground = len(ui.shapes)
    ui.text(x, top + 18, "Question", 13, palette.QUIET, bold=True)
    y = ui.paragraph(x, top + 30, width, question.text, bold=True, most_lines=8) + 8
    for choice in question.choices:
        lines = wrapped(choice, width - 20, 14)
        box = Box(x, y, width, 8 + 20 * min(len(lines), 2))
        label = choice if len(lines) == 1 else ""
        ui.button(box, label, partial(run.answer, question.name, choice), f"answer {choice}")
        if not label:
            ui.paragraph(x + 10, y + 4, width - 20, choice, most_lines=2)
        y = box.bottom + 4
    if not question.choices:
        send = partial(run.answer, question.name)
        ui.field(Box(x, y, 190, 30), "answer", "", send, hint="A number, then Enter")
        ui.text(x + 198, y + 15, question.unit, 14, palette.QUIET, width=width - 198)
        y += 34
    if refusal := run.refusals.get(question.name):
        y = ui.paragraph(x, y, width, refusal, 13, most_lines=3)
    frame = Box(x - 8, top, width + 16, y + 6 - top)
    ui.shapes.insert(ground, Rect(frame, palette.BAND, palette.SELECTED, 2))
    return frame.bottom

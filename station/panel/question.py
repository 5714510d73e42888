"""A scenario's question, with its choices or a field for a number."""

from functools import partial

from scenarios import messages as m
from simulator.hmi import palette
from simulator.hmi.fonts import wrapped
from simulator.hmi.shapes import Box, Rect
from station.run import Run
from station.ui import Ui


def question_box(ui: Ui, place: Box, run: Run, question: m.OpenQuestion) -> float:
    """It is as tall as it needs to be. Return its bottom."""
    ground, x, width = len(ui.shapes), place.x + 8, place.width - 16
    y = ui.paragraph(x, place.y + 8, width, question.text, bold=True, most_lines=8) + 8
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
        ui.field(Box(x, y, 176, 30), "answer", "", send, hint="A number, then Enter")
        ui.paragraph(x + 182, y + 6, width - 182, question.unit, 13, palette.QUIET, most_lines=2)
        y += 44
    if refusal := run.refusals.get(question.name):
        y = ui.paragraph(x, y, width, refusal, 13, most_lines=3)
    frame = place._replace(height=y + 6 - place.y)
    ui.shapes.insert(ground, Rect(frame, palette.BAND, palette.SELECTED, 2))
    return frame.bottom

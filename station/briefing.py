"""The briefing, beside a picture of the plant as the trainee will find it."""

from functools import partial

from simulator.hmi import display, palette
from simulator.hmi.shapes import Box, Hotspot, moved, scaled
from station.lobby import facts
from station.prose_box import prose_box
from station.session import Run, Session
from station.top_bar import TOP, title_bar
from station.ui import Ui


def briefing_screen(ui: Ui, session: Session, run: Run) -> None:
    exercise, screen = run.opened.exercise, ui.screen
    title_bar(ui, f"Briefing: {exercise.plant}")
    sheet = Box(24, TOP + 24, 700, screen.height - TOP - 112)
    ui.panel(sheet)
    x, width = sheet.x + 32, sheet.width - 64
    ui.text(x, sheet.y + 44, exercise.title, 26, bold=True, width=width)
    ui.text(x, sheet.y + 80, facts(exercise), 14, palette.QUIET)
    ui.rule(x, sheet.y + 104, width)
    text = Box(x, sheet.y + 118, width + 20, sheet.height - 134)
    prose_box(ui, text, "briefing", run.opened.briefing, 16)
    beside = Box(sheet.right + 20, sheet.y, screen.right - sheet.right - 44, sheet.height)
    _picture(ui, beside, run)

    y, ready = sheet.bottom + 20, run.has_values and not session.lost
    ui.button(Box(sheet.x, y, 120, 44), "Back", session.to_list, size=16)
    hint = session.lost or "In practice you can freeze, change speed, rewind and ask for hints."
    ui.text(beside.right - 400, y + 22, hint, 14, palette.QUIET, "right", width=680)
    exam = partial(run.begin, exam=True) if ready else None
    ui.button(Box(beside.right - 384, y, 180, 44), "Start as an exam", exam, size=16)
    start = run.begin if ready else None
    ui.button(Box(beside.right - 192, y, 192, 44), "Start practice", start, "Start", ready, size=16)


def _picture(ui: Ui, box: Box, run: Run) -> None:
    ui.panel(box, palette.GROUND)
    if run.has_values and run.view.plant.displays:
        scale = min((box.width - 8) / display.WIDTH, (box.height - 8) / display.HEIGHT)
        x, y = box.centre[0] - scale * display.WIDTH / 2, box.centre[1] - scale * display.HEIGHT / 2
        shapes = run.view.plant.displays[0].shapes(run.view)
        ui.draw(moved(scaled(s, scale), x, y) for s in shapes if not isinstance(s, Hotspot))

"""The briefing, beside a picture of the plant as the trainee will find it."""

from functools import partial

from simulator.hmi import display, palette
from simulator.hmi.shapes import Box, Hotspot, moved, scaled
from station.lobby import facts
from station.prose_box import prose_box
from station.run import Run
from station.session import Session
from station.top_bar import TOP, title_bar
from station.ui import Ui


def briefing_screen(ui: Ui, session: Session, run: Run) -> None:
    exercise, screen = run.opened.exercise, ui.screen
    title_bar(ui, f"Briefing: {exercise.plant}")
    sheet = Box(24, TOP + 24, 700, screen.height - TOP - 112)
    ui.panel(sheet)
    x, width = sheet.x + 32, sheet.width - 64
    ui.text(x, sheet.y + 44, exercise.title, 26, bold=True, width=width)
    ui.text(x, sheet.y + 80, facts(exercise) if run.opened.scored else "", 14, palette.QUIET)
    ui.rule(x, sheet.y + 104, width)
    text = Box(x, sheet.y + 118, width + 20, sheet.height - 134)
    prose_box(ui, text, "briefing", run.opened.briefing, 16)
    beside = Box(sheet.right + 20, sheet.y, screen.right - sheet.right - 44, sheet.height)
    _picture(ui, beside, run)

    foot = Box(sheet.x, sheet.bottom + 20, beside.right - sheet.x, 44)
    ready, standing = run.has_values and not session.lost, session.standing
    if not (standing and standing.assigned):
        back = session.leave if standing else session.to_list
        ui.button(foot._replace(width=120), "Back", back, size=16)
    last = foot._replace(x=foot.right - 192, width=192)
    label = "Start the exam" if run.mode == "exam" else "Start practice"
    ui.button(last, label, run.begin if ready else None, "Start", ready, size=16)
    if not (standing or session.study):
        last = foot._replace(x=foot.right - 384, width=180)
        exam = partial(run.begin, exam=True) if ready else None
        ui.button(last, "Start as an exam", exam, size=16)
    words = session.lost or run.refusals.get("finish") or _advice(run)
    ui.text(last.x - 16, foot.centre[1], words, 14, palette.QUIET, "right", width=last.x - 180)


def _advice(run: Run) -> str:
    if run.held:
        return "You can go to the desk and look around. The instructor starts the clock."
    if len(run.opened.crew) > 1:
        return f"It starts for the whole crew: {', '.join(run.opened.crew)}."
    if run.mode == "exam":
        return "Once it has started, the clock cannot be frozen or rewound."
    return "In practice you can freeze, change speed, rewind and ask for hints."


def _picture(ui: Ui, box: Box, run: Run) -> None:
    ui.panel(box, palette.GROUND)
    if run.has_values:
        scale = min((box.width - 8) / display.WIDTH, (box.height - 8) / display.HEIGHT)
        x, y = box.centre[0] - scale * display.WIDTH / 2, box.centre[1] - scale * display.HEIGHT / 2
        shapes = run.view.plant.displays[0].shapes(run.view)
        ui.draw(moved(scaled(s, scale), x, y) for s in shapes if not isinstance(s, Hotspot))
    else:
        ui.text(*box.centre, "Preparing the plant…", 15, palette.QUIET, "centre")

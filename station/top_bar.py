"""The dark bar along the top of every screen."""

from functools import partial

from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.shapes import Box
from station.preferences import Preferences
from station.run import Run
from station.ui import Action, Ui

TOP = 44
_WINDOW_BUTTONS, _HAND = 250, 104


def title_bar(ui: Ui, title: str, width: float = 800) -> None:
    ui.panel(Box(0, 0, ui.screen.width, TOP), palette.SELECTED, None)
    ui.text(16, 22, "Shiftlab", 18, palette.WHITE, bold=True)
    ui.text(108, 23, title, 15, palette.WHITE, width=width)


def window_buttons(ui: Ui, preferences: Preferences, show_help: Action) -> None:
    x = ui.screen.right - _WINDOW_BUTTONS
    for setting, key in (("large_text", "F12"), ("full_screen", "F11")):
        label, toggle = setting.replace("_", " ").capitalize(), partial(preferences.toggle, setting)
        ui.flat_button(Box(x, 8, 90, 28), label, toggle, getattr(preferences, setting), key)
        x += 94
    ui.flat_button(Box(x, 8, 52, 28), "Help", show_help, False, "F1")


def hand_button(ui: Ui, raised: bool, toggle: Action) -> None:
    box = Box(ui.screen.right - _WINDOW_BUTTONS - _HAND, 8, _HAND - 10, 28)
    label = "Lower hand" if raised else "Raise hand"
    ui.flat_button(box, label, toggle, raised, "The instructor sees a raised hand on the console.")


def run_bar(ui: Ui, run: Run) -> Box:
    """The title and the clock. Return the place that is left for the search field."""
    exercise, view = run.opened.exercise, run.view
    dated = view.calendar is not None
    right = ui.screen.right - _WINDOW_BUTTONS - 24 - _HAND * run.in_class
    end = ""
    if exercise.duration is not None:
        end = f"{'to' if dated else 'of'} {view.clock(exercise.duration)}"
    clock = right - text_width(end, 13) - 8
    label = clock - (140 if dated else 90)
    search = Box(label - 264, 8, 180, 28)
    title = exercise.title if exercise.duration else f"{exercise.title}: {exercise.plant}"
    title_bar(ui, title, search.x - 120)
    state = "Last seen" if view.stale else "Frozen at" if run.frozen else "Plant time"
    ui.text(label, 23, state, 13, palette.WHITE, "right", run.frozen)
    ui.text(clock, 22, view.clock(view.time), 20, palette.WHITE, "right", True)
    ui.text(right, 23, end, 13, palette.WHITE, "right")
    return search

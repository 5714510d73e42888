"""The sheet that F1 brings: the keys, and what the symbols mean."""

from functools import partial

from simulator.core.declarations import Priority
from simulator.hmi import palette
from simulator.hmi.marks import priority_mark
from simulator.hmi.shapes import Box, Circle, Polygon
from station.banner import BANNER
from station.preferences import Preferences
from station.top_bar import TOP
from station.ui import Action, Ui

KEYS = {
    "F1": "This help",
    "F2": "The overview",
    "F3, F4, F5, F6": "Trends, alarms, trips, journal",
    "Page Up, Page Down": "The previous or next display",
    "Alt+Left, Alt+Right": "Back and forward",
    "Ctrl+F": "Search by tag or description",
    "F7": "With large text, the exercise panel",
    "F8": "Freeze or run, in practice",
    "F9": "Silence the horn",
    "F10": "Acknowledge the alarms",
    "F11, F12": "Full screen; large text",
    "Escape": "Close the top faceplate",
}
_PRIORITIES = {
    Priority.HIGH: "Priority 1: act now",
    Priority.MEDIUM: "Priority 2: act soon",
    Priority.LOW: "Priority 3: look into it",
}
_WORDS = {
    "BAD": "The signal has failed",
    "----": "There is no contact with the plant",
    "HELD": "A trip holds it. See its Interlocks page.",
    "BYP": "Its trip is bypassed",
    "MAN": "You set the output, OP",
    "AUTO": "The loop holds your set point, SP",
    "CAS": "Another loop gives the set point",
}


def help_sheet(ui: Ui, preferences: Preferences, close: Action, tour: Action | None) -> None:
    over = Box(0, TOP, ui.screen.width, ui.screen.height - TOP - BANNER * bool(tour))
    box = ui.dialog(over, 920, 520, "Help")
    left, right, top = box.x + 24, box.x + 500, box.y + 98
    ui.heading(left, top - 28, "Keys")
    for row, (keys, meaning) in enumerate(KEYS.items()):
        ui.text(left, top + 29 * row, keys, bold=True)
        ui.text(left + 170, top + 29 * row, meaning)

    ui.heading(right, top - 28, "On the displays")
    meanings = [*_PRIORITIES.values(), "Open or running", "Shut or stopped", *_WORDS.values()]
    for row, meaning in enumerate(meanings):
        ui.text(right + 76, top + 29 * row, meaning)
    for row, priority in enumerate(_PRIORITIES):
        ui.draw(priority_mark(right + 14, top + 29 * row, priority))
    for row, fill in enumerate((palette.WHITE, palette.STOPPED), len(_PRIORITIES)):
        x, y = right + 14, top + 29 * row
        for side in (-13, 13):
            ui.shapes.append(
                Polygon([(x, y), (x + side, y - 8), (x + side, y + 8)], fill, palette.LINE, 1.5)
            )
        ui.shapes.append(Circle(x + 34, y, 10, fill, palette.LINE, 1.5))
    for row, word in enumerate(_WORDS, len(_PRIORITIES) + 2):
        ui.text(right, top + 29 * row, word, 14, palette.VALUE, bold=True)

    y = box.bottom - 58
    ui.button(Box(left, y, 140, 36), "Take the tour", tour)
    sound = f"Horn: {'on' if preferences.sound else 'off'}"
    ui.button(Box(left + 150, y, 120, 36), sound, partial(preferences.toggle, "sound"), "Horn")
    ui.button(Box(box.right - 144, y, 120, 36), "Close", close, chosen=True)

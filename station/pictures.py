"""Draw a plant's displays as the station shows them, with no window."""

import io
from collections.abc import Iterator

import pygame

from scenarios import messages as m
from simulator.hmi import palette
from simulator.hmi.painters.screen import ScreenPainter
from simulator.hmi.shapes import Box
from station.desk import Desk
from station.horn import Horn
from station.preferences import Preferences
from station.run import Run
from station.top_bar import window_buttons
from station.ui import Ui
from station.window import PAGE

SCALE = 1.2
"""Gives 1920 × 1080."""


def display_pictures(opened: m.Opened, frame: m.Frame) -> Iterator[tuple[str, bytes]]:
    """Each display's id, and its picture as PNG."""
    run = Run(opened, send=lambda request: None)
    run.show(frame)
    desk, ui = Desk(run, Horn(), leave=lambda: None), Ui()
    for display in opened.plant.displays:
        desk.navigation.open(display.id)
        ui.begin(Box(0, 0, *PAGE))
        ui.panel(ui.screen, palette.GROUND, None)
        desk.draw(ui)
        window_buttons(ui, Preferences(), lambda: None)
        surface = pygame.Surface((PAGE[0] * SCALE, PAGE[1] * SCALE))
        ScreenPainter(surface, SCALE).paint(ui.shapes)
        png = io.BytesIO()
        pygame.image.save(surface, png, "png")
        yield display.id, png.getvalue()

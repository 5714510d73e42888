"""Draw a plant's displays as the station shows them, with no window."""

import io
from collections.abc import Iterator

import pygame

from scenarios import messages as m
from simulator.hmi import palette
from simulator.hmi.painters.screen import ScreenPainter
from station.desk import Desk
from station.horn import Horn
from station.session import Run
from station.ui import HEIGHT, SCREEN, WIDTH, Ui

SCALE = 1.2
"""Gives 1920 × 1080."""


def display_pictures(opened: m.Opened, frame: m.Frame) -> Iterator[tuple[str, bytes]]:
    """Each display's id, and its picture as PNG."""
    run = Run(opened, send=lambda request: None)
    run.show(frame)
    desk = Desk(run, Horn())
    for display in opened.plant.displays:
        desk.page, ui = display.id, Ui()
        ui.panel(SCREEN, palette.GROUND, None)
        desk.draw(ui)
        surface = pygame.Surface((WIDTH * SCALE, HEIGHT * SCALE))
        ScreenPainter(surface, SCALE).paint(ui.shapes)
        png = io.BytesIO()
        pygame.image.save(surface, png, "png")
        yield display.id, png.getvalue()

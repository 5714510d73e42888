"""The window. Screens are laid out on a page that is scaled to it, and so are always sharp."""

import os
import sys
from collections.abc import Sequence

import pygame

from simulator.errors import ShiftlabError
from simulator.hmi.painters.canvas import Canvas
from simulator.hmi.shapes import XY, Box, Shape

PAGE, LARGE_TEXT_PAGE = (1600, 900), (1280, 720)
"""The least that a page measures. It is wider or taller in a window of another shape."""
SMALLEST = (800, 450)


def has_screen() -> bool:
    """Without a screen SDL either fails or picks a driver that shows nothing."""
    asked_for = {"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"} & os.environ.keys()
    if sys.platform == "linux" and not asked_for:
        return False  # asking SDL would make Wayland's library print an error of its own
    try:
        pygame.display.init()
    except pygame.error:
        return False
    return pygame.display.get_driver() not in ("offscreen", "dummy", "evdev")


def _first_size() -> tuple[int, int]:
    width, height = pygame.display.get_desktop_sizes()[0]
    scale = min(0.96 * width / PAGE[0], 0.88 * height / PAGE[1])
    return round(PAGE[0] * scale), round(PAGE[1] * scale)


class Window:
    def __init__(self, size: tuple[int, int] | None = None) -> None:
        try:
            pygame.display.init()
            if pygame.display.get_driver() == "x11":
                # X takes the pixels as they are. Through OpenGL with no GPU, a frame takes 20 ms.
                os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
            self.frame = pygame.Window(
                "Shiftlab", size or _first_size(), resizable=True, allow_high_dpi=True
            )
            self.frame.minimum_size = SMALLEST
            self.frame.get_surface()
        except pygame.error as error:
            raise ShiftlabError(f"The station's window cannot be opened: {error}.") from None
        pygame.key.set_repeat(400, 40)
        pygame.key.start_text_input()
        self._full_screen, self._scale = False, 1.0
        self._canvas: Canvas | None = None
        self._fitted: object = None

    def fit(self, large_text: bool, full_screen: bool) -> Box:
        """Follow the settings and the window's size, and give the page to lay out on."""
        if full_screen != self._full_screen:
            self._full_screen = full_screen
            self.frame.set_fullscreen(desktop=True) if full_screen else self.frame.set_windowed()
        surface, least = self.frame.get_surface(), LARGE_TEXT_PAGE if large_text else PAGE
        width, height = surface.get_size()
        if self._fitted != (width, height, least):
            self._fitted = (width, height, least)
            self._scale = max(min(width / least[0], height / least[1]), 0.1)
            self._canvas = Canvas(surface, self._scale)
        return Box(0, 0, round(width / self._scale, 2), round(height / self._scale, 2))

    def spoil(self) -> None:
        """The system may have lost the picture."""
        self._fitted = None

    def show(self, shapes: Sequence[Shape]) -> None:
        if self._canvas and self._canvas.show(shapes):
            self.frame.flip()

    def close(self) -> None:
        self.frame.destroy()
        pygame.display.quit()

    @property
    def _mouse_scale(self) -> float:
        """On a high-density screen the mouse moves in units of more than one pixel."""
        return self._scale * self.frame.size[0] / self.frame.get_surface().get_width()

    def to_page(self, position: XY) -> XY:
        return position[0] / self._mouse_scale, position[1] / self._mouse_scale

    def from_page(self, position: XY) -> XY:
        return position[0] * self._mouse_scale, position[1] * self._mouse_scale

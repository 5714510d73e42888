"""Where mouse and key events go.

Every screen is laid out afresh each time it is drawn. Each widget leaves a region behind, and the
next mouse event goes to the topmost region under it.
"""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

import pygame

from simulator.hmi.shapes import XY, Box
from station.text_entry import TextEntry

CONFIRM_WITHIN = 5.0
"""Seconds in which a second click must come."""
_DOUBLE_CLICK = 0.25
"""Seconds. A second click sooner than this was a slip of the finger, not a decision."""
_TIP_AFTER = 0.5
_TREMOR = 4.0
"""How far the mouse may move in a tap."""

Action = Callable[[], object]


class Region(NamedTuple):
    box: Box
    key: str
    click: Action | None = None
    drag: Callable[[float, float], None] | None = None
    wheel: Callable[[int], None] | None = None
    tap: Action | None = None
    """For a region that is dragged too: a press and release in one place."""
    tip: str = ""


class Pointer:
    def __init__(self) -> None:
        self.regions: list[Region] = []
        self.mouse: XY = (-1, -1)
        self.entry: TextEntry | None = None
        self.inputs = 0
        """Counts the events that can change what a widget shows."""
        self._hovered, self._moved_at = "", 0.0
        self._armed, self._armed_at = "", 0.0
        self._pressed: Region | None = None
        self._pressed_at: XY | None = None
        """None once the press has become a drag."""

    def forget_regions(self) -> None:
        under = self.region_at(self.mouse)
        self._hovered = under.key if under else ""
        if self.entry and not any(region.key == self.entry.key for region in self.regions):
            self.entry = None
        if time.monotonic() - self._armed_at > CONFIRM_WITHIN:
            self._armed = ""
        self.regions = []

    def region_at(self, position: XY) -> Region | None:
        return next((r for r in reversed(self.regions) if r.box.holds(*position)), None)

    @property
    def state(self) -> object:
        return self.inputs, self._hovered, self._armed

    def hovering(self, key: str) -> bool:
        return self._hovered == key

    def editing(self, key: str) -> TextEntry | None:
        return self.entry if self.entry and self.entry.key == key else None

    def tip(self) -> str:
        """Of the region on which the mouse has come to rest."""
        under = (
            self.region_at(self.mouse) if time.monotonic() - self._moved_at > _TIP_AFTER else None
        )
        return under.tip if under else ""

    def armed(self, key: str) -> bool:
        return self._armed == key

    def confirmed(self, key: str) -> bool:
        """Count a click on something that takes two."""
        if self._armed != key:
            self._armed, self._armed_at = key, time.monotonic()
        elif time.monotonic() - self._armed_at >= _DOUBLE_CLICK:
            self._armed = ""
            return True
        return False

    def move(self, position: XY) -> None:
        if self._pressed_at and math.dist(position, self._pressed_at) > _TREMOR:
            self._pressed_at = None
        before, self.mouse, self._moved_at = self.mouse, position, time.monotonic()
        if self._pressed and self._pressed.drag and not (self._pressed.tap and self._pressed_at):
            self._pressed.drag(position[0] - before[0], position[1] - before[1])

    def press(self, position: XY) -> None:
        self.mouse = self._pressed_at = position
        self._moved_at = math.inf  # no tip until the mouse moves again
        region = self._pressed = self.region_at(position)
        key = region.key if region else ""
        if self.entry and self.entry.key != key:
            self._leave_entry(self.entry.sticky)
        if self._armed != key:
            self._armed = ""
        if region and region.click:
            region.click()

    def release(self) -> None:
        if self._pressed and self._pressed.tap and self._pressed_at:
            self._pressed.tap()
        self._pressed = self._pressed_at = None

    def wheel(self, steps: int) -> None:
        for region in reversed(self.regions):
            if region.wheel and region.box.holds(*self.mouse):
                region.wheel(steps)
                return

    def focus(self, key: str) -> None:
        self._leave_entry(bool(self.entry and self.entry.sticky))
        for region in self.regions:
            if region.key == key and region.click:
                region.click()

    def key(self, key: int, modifiers: int) -> bool:
        """Return whether a text field took the key."""
        if not self.entry:
            return False
        if key in (pygame.K_RETURN, pygame.K_KP_ENTER, pygame.K_ESCAPE):
            self._leave_entry(key != pygame.K_ESCAPE)
        else:
            self.entry.press(key, modifiers)
        return True

    def _leave_entry(self, keep: bool) -> None:
        entry, self.entry = self.entry, None
        if entry and keep:
            entry.commit(entry.text)

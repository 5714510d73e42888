"""Buttons, fields and lists, as shapes.

Every screen is laid out afresh from the session each time it is drawn. Each widget leaves a
region behind, and the next mouse event goes to the topmost region under it.
"""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import pygame

from simulator.hmi import palette
from simulator.hmi.fonts import shortened, text_width, wrapped
from simulator.hmi.shapes import XY, Anchor, Box, Line, Rect, Shape, Text
from station.text_entry import TextEntry

WIDTH, HEIGHT = 1600, 900
SCREEN = Box(0, 0, WIDTH, HEIGHT)
CONFIRM_WITHIN = 5.0
"""Seconds in which a second click must come."""
_DOUBLE_CLICK = 0.25
"""Seconds. A second click sooner than this was a slip of the finger, not a decision."""

Action = Callable[[], object]


@dataclass(frozen=True)
class Region:
    box: Box
    key: str
    click: Action | None = None
    drag: Callable[[float, float], None] | None = None
    wheel: Callable[[int], None] | None = None


class Ui:
    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.regions: list[Region] = []
        self.mouse: XY = (-1, -1)
        self.entry: TextEntry | None = None
        self._hovered = ""
        self._armed, self._armed_at = "", 0.0
        self._dragged: Region | None = None
        self._scrolled: dict[str, int] = {}

    def begin(self) -> None:
        under = self.region_at(self.mouse)
        self._hovered = under.key if under else ""
        if self.entry and not any(region.key == self.entry.key for region in self.regions):
            self.entry = None
        if time.monotonic() - self._armed_at > CONFIRM_WITHIN:
            self._armed = ""
        self.shapes, self.regions = [], []

    def region_at(self, position: XY) -> Region | None:
        return next((r for r in reversed(self.regions) if r.box.holds(*position)), None)

    def hovering(self, key: str) -> bool:
        return self._hovered == key

    # Events

    def move(self, position: XY) -> None:
        if self._dragged and self._dragged.drag:
            self._dragged.drag(position[0] - self.mouse[0], position[1] - self.mouse[1])
        self.mouse = position

    def press(self, position: XY) -> None:
        self.mouse = position
        region = self._dragged = self.region_at(position)
        key = region.key if region else ""
        if self.entry and self.entry.key != key:
            self._leave_entry(self.entry.sticky)
        if self._armed != key:
            self._armed = ""
        if region and region.click:
            region.click()

    def release(self) -> None:
        self._dragged = None

    def wheel(self, steps: int) -> None:
        for region in reversed(self.regions):
            if region.wheel and region.box.holds(*self.mouse):
                region.wheel(steps)
                return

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

    # Widgets

    def draw(self, shapes: Iterable[Shape]) -> None:
        self.shapes.extend(shapes)

    def panel(self, box: Box, fill: str = palette.PANEL, edge: str | None = palette.EDGE) -> None:
        self.shapes.append(Rect(box, fill, edge))

    def rule(self, x: float, y: float, width: float) -> None:
        self.shapes.append(Line([(x, y), (x + width, y)], palette.GRID))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 14,
        colour: str = palette.INK,
        anchor: Anchor = "left",
        bold: bool = False,
        width: float = WIDTH,
    ) -> None:
        self.shapes.append(
            Text(x, y, shortened(text, width, size, bold), size, colour, anchor, bold)
        )

    def paragraph(
        self,
        x: float,
        y: float,
        width: float,
        text: str,
        size: float = 14,
        colour: str = palette.INK,
        bold: bool = False,
        most_lines: int = 30,
    ) -> float:
        """Wrapped text whose top is at `y`. Return its bottom."""
        lines, pitch = wrapped(text, width, size, bold), 1.4 * size
        if len(lines) > most_lines:
            lines = (*lines[: most_lines - 1], " ".join(lines[most_lines - 1 :]))
        for row, line in enumerate(lines):
            self.text(x, y + (row + 0.5) * pitch, line, size, colour, bold=bold, width=width)
        return y + len(lines) * pitch

    def button(
        self,
        box: Box,
        label: str,
        action: Action | None,
        key: str = "",
        chosen: bool = False,
        confirm: bool = False,
        size: float = 14,
    ) -> None:
        """With no action it is greyed out. With `confirm` it takes a second click."""
        key = key or label
        armed = self._armed == key

        def click() -> None:
            if confirm and self._armed != key:
                self._armed, self._armed_at = key, time.monotonic()
            elif action and not (confirm and time.monotonic() - self._armed_at < _DOUBLE_CLICK):
                self._armed = ""
                action()

        dark = chosen or armed
        lit = palette.BAND if action and self.hovering(key) else palette.WHITE
        fill = palette.SELECTED if dark else lit if action else palette.PANEL
        self.panel(box, fill, palette.QUIET if action else palette.EDGE)
        ink = palette.WHITE if dark else palette.INK if action else palette.DISABLED
        words = "Confirm?" if armed else label
        self.text(*box.centre, words, size, ink, "centre", dark, box.width - 6)
        self.regions.append(Region(box, key, click if action else None))

    def field(
        self,
        box: Box,
        key: str,
        text: str,
        commit: Callable[[str], None],
        sticky: bool = False,
        hint: str = "",
    ) -> None:
        def focus() -> None:
            if not self.entry:
                self.entry = TextEntry(key, text, commit, sticky)

        self.regions.append(Region(box, key, focus))
        x, y, room = box.x + 8, box.centre[1], box.width - 16
        entry = self.entry if self.entry and self.entry.key == key else None
        if not entry:
            self.panel(box, palette.WHITE, palette.QUIET)
            colour = palette.VALUE if text else palette.DISABLED
            self.text(x, y, text or hint, 15, colour, bold=bool(text), width=room)
            return
        self.shapes.append(Rect(box, palette.WHITE, palette.VALUE, 2))
        first = 0
        while text_width(entry.text[first : entry.caret], 15) > room - 16:
            first += 1
        shown = shortened(entry.text[first:], room, 15)
        if entry.selected:
            self.panel(Box(x - 1, y - 9, text_width(shown, 15) + 2, 18), palette.BAND, None)
        self.text(x, y, shown, 15)
        caret = x + text_width(entry.text[first : entry.caret], 15)
        self.shapes.append(Line([(caret, y - 9), (caret, y + 9)], palette.INK))

    def scroll(self, box: Box, key: str, total: int, visible: int) -> range:
        """Which of `total` rows to show in `box`. It gets a scroll bar if they do not all fit."""
        most = max(total - visible, 0)
        first = self._scrolled[key] = min(max(self._scrolled.get(key, 0), 0), most)
        if most:
            track = Box(box.right - 10, box.y, 10, box.height)

            def turn(steps: int) -> None:
                self._scrolled[key] -= steps * max(1, min(3, visible // 4))

            def jump(*_: float) -> None:
                share = (self.mouse[1] - track.y) / track.height
                self._scrolled[key] = round(share * total - visible / 2)

            self.regions += [Region(box, key, wheel=turn), Region(track, f"{key} bar", jump, jump)]
            self.panel(track, palette.GRID, None)
            top, height = track.y + track.height * first / total, track.height * visible / total
            self.panel(Box(track.x, top, track.width, max(height, 4)), palette.STOPPED, None)
        return range(first, min(first + visible, total))

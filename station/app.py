"""The station's window: events in, pictures out."""

import os
import sys
import time

import pygame

from simulator.errors import ShiftlabError
from simulator.hmi import palette
from simulator.hmi.painters.screen import ScreenPainter
from simulator.hmi.shapes import XY
from station import lobby
from station.desk import Desk
from station.horn import Horn
from station.link import Link, Lost
from station.session import Session
from station.ui import HEIGHT, SCREEN, WIDTH, Ui

STALE_AFTER = 3.0
"""Seconds without a frame, after which values are no longer shown."""
_FLASH = 0.5
_IDLE_MS = 25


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
    scale = min(0.96 * width / WIDTH, 0.88 * height / HEIGHT)
    return round(WIDTH * scale), round(HEIGHT * scale)


class Station:
    def __init__(self, address: str, size: tuple[int, int] | None = None) -> None:
        try:
            pygame.display.init()
            pygame.display.set_caption("Shiftlab")
            pygame.display.set_mode(size or _first_size(), pygame.RESIZABLE)
        except pygame.error as error:
            raise ShiftlabError(f"The station's window cannot be opened: {error}.") from None
        pygame.key.set_repeat(400, 40)
        pygame.key.start_text_input()
        self._link = Link(address)
        self.session = Session(self._link.send)
        self.ui, self.horn = Ui(), Horn()
        self.desk: Desk | None = None
        self.running = True
        self._last_heard = time.monotonic()
        self._flash = -1

    def run(self) -> None:
        try:
            while self.running:
                self.step()
        finally:
            self.close()

    def close(self) -> None:
        self.horn.silence()
        self._link.close()
        pygame.display.quit()

    def step(self) -> None:
        """Wait briefly for input, take in what has come, and redraw if anything changed."""
        events = [pygame.event.wait(_IDLE_MS), *pygame.event.get()]
        changed = self._listen()
        for event in events:
            changed |= event.type != pygame.NOEVENT
            self._handle(event)
            # The next event must meet the screen as this one left it.
            if event.type in (pygame.MOUSEBUTTONDOWN, pygame.KEYDOWN):
                self._lay_out()
        flash = int(time.monotonic() / _FLASH)
        if changed or flash != self._flash:
            self._flash = flash
            self._lay_out()
            self._paint()

    def to_window(self, position: XY) -> XY:
        scale, (left, top) = self._fit()
        return left + position[0] * scale, top + position[1] * scale

    def _to_page(self, position: XY) -> XY:
        scale, (left, top) = self._fit()
        return (position[0] - left) / scale, (position[1] - top) / scale

    def _fit(self) -> tuple[float, XY]:
        width, height = pygame.display.get_window_size()
        scale = max(min(width / WIDTH, height / HEIGHT), 0.2)
        return scale, ((width - WIDTH * scale) // 2, (height - HEIGHT * scale) // 2)

    def _listen(self) -> bool:
        heard = False
        while not self._link.inbox.empty():
            reply, heard = self._link.inbox.get(), True
            self._last_heard = time.monotonic()
            if isinstance(reply, Lost):
                self.session.lost = reply.reason
            else:
                self.session.receive(reply)
        return heard

    def _handle(self, event: pygame.event.Event) -> None:
        ui = self.ui
        match event.type:
            case pygame.QUIT:
                self.running = False
            case pygame.MOUSEMOTION:
                ui.move(self._to_page(event.pos))
            case pygame.MOUSEBUTTONDOWN if event.button == pygame.BUTTON_LEFT:
                ui.press(self._to_page(event.pos))
            case pygame.MOUSEBUTTONUP:
                ui.release()
            case pygame.MOUSEWHEEL:
                ui.wheel(event.y)
            case pygame.TEXTINPUT if ui.entry:
                ui.entry.type(event.text)
            case pygame.KEYDOWN:
                alarm_key = event.key in (pygame.K_F9, pygame.K_F10)
                if (alarm_key or not ui.key(event.key, event.mod)) and self.desk:
                    self.desk.key(event.key)

    def _lay_out(self) -> None:
        session, run, ui = self.session, self.session.run, self.ui
        ui.begin()
        ui.panel(SCREEN, palette.GROUND, None)
        if run and run.begun and not session.scored:
            silent = time.monotonic() - self._last_heard > STALE_AFTER and not run.finishing
            trouble = session.lost or ("The server is not answering." if silent else "")
            run.view.stale, run.view.flash = bool(trouble), self._flash % 2 == 0
            self.horn.follow([] if trouble else run.view.alarms)
            self.desk = self.desk or Desk(run, self.horn)
            self.desk.draw(ui, trouble)
            return
        self.desk = None
        self.horn.follow([])
        if session.scored:
            lobby.result(ui, session, session.scored)
        elif run:
            lobby.briefing(ui, session, run)
        else:
            lobby.exercise_list(ui, session)

    def _paint(self) -> None:
        surface = pygame.display.get_surface()
        if surface and self.running:
            surface.fill(palette.LINE)
            ScreenPainter(surface, *self._fit()).paint(self.ui.shapes)
            pygame.display.flip()

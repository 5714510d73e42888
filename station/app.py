"""The station: events in, pictures out."""

import time
from functools import partial
from pathlib import Path

import pygame

from scenarios import messages as m
from simulator.hmi import palette
from station.briefing import briefing_screen
from station.course.outline import outline_screen
from station.course.reader import Reader
from station.desk import Desk
from station.help import help_sheet
from station.horn import Horn
from station.joining import JoinForm
from station.link import Link, trusting
from station.lobby import Lobby
from station.preferences import Preferences
from station.result import ResultScreen
from station.run import Run
from station.session import Session
from station.top_bar import hand_button, window_buttons
from station.ui import Ui
from station.waiting import waiting_screen
from station.window import Window

STALE_AFTER = 3.0
"""Seconds without a frame, after which values are no longer shown."""
_BEAT = 0.5
_IDLE_MS = 15
_FUNCTION_KEYS = range(pygame.K_F1, pygame.K_F12 + 1)


class Station:
    def __init__(
        self, address: str, size: tuple[int, int] | None = None, trust: Path | None = None
    ) -> None:
        self._address, self._trust = address, trusting(trust) if trust else None
        self.window, self.preferences = Window(size), Preferences.load()
        self.session = self._own = Session(Link(address, self._trust), self.preferences)
        """With the server that the station was started on, unless it has joined a class."""
        self._form = JoinForm(self.preferences, self._join)
        if self.preferences.in_class:
            self._form.show()
        self.ui, self.horn, self._lobby = Ui(), Horn(), Lobby(self._form.show, self._leave_class)
        self._result, self._reader = ResultScreen(), Reader()
        self.desk: Desk | None = None
        self.running, self._helping = True, False
        self._beat = -1
        self._held: set[int] = set()

    def run(self) -> None:
        try:
            while self.running:
                self.step()
        finally:
            self.close()

    def close(self) -> None:
        self.horn.silence()
        for session in {self.session, self._own}:
            session.link.close()
        self.window.close()

    def step(self) -> None:
        """Take in what has come, and redraw if anything changed. Otherwise wait briefly."""
        # A beat has a frame to itself, so that no one frame has all the work.
        beat = int(time.monotonic() / _BEAT)
        changed, self._beat = beat != self._beat or self._listen(), beat
        changed |= self._reading and self._reader.due
        for event in pygame.event.get():
            changed = True
            self._handle(event)
            # The next event must meet the screen as this one left it.
            if event.type in (pygame.MOUSEBUTTONDOWN, pygame.KEYDOWN):
                self._lay_out()
        if changed:
            self._lay_out()
            self.window.show(self.ui.shapes)
        else:
            pygame.time.wait(_IDLE_MS)

    @property
    def _for_a_class(self) -> bool:
        """Whether the station was started on a classroom, and so has no server of its own."""
        return bool(self._own.welcome and self._own.welcome.classroom)

    @property
    def _reading(self) -> bool:
        session = self.session
        busy = self._form.showing or session.run or session.scored
        return bool(session.study and session.study.reading and not busy)

    def _listen(self) -> bool:
        session, form = self.session, self._form
        greeted = session.welcome
        if not session.listen():
            return False
        if session is self._own:
            if self._for_a_class and not greeted:
                form.show(address=self._address)
        elif session.ended:
            self._leave_class(session.lost)
        elif session.standing and form.showing:
            form.admitted(session.standing)
        return True

    def _join(self, address: str, join: m.Join) -> None:
        self._hang_up()
        self.session = Session(Link(address, self._trust, join), self.preferences)

    def _leave_class(self, reason: str = "") -> None:
        self._hang_up()
        self._form.show(reason)

    def _practise_alone(self) -> None:
        self._hang_up()
        self._form.showing = False
        self.preferences.change("in_class", False)

    def _hang_up(self) -> None:
        if self.session is not self._own:
            self.session.link.close()
            self.session = self._own

    def _handle(self, event: pygame.event.Event) -> None:
        ui = self.ui
        ui.inputs += 1
        match event.type:
            case pygame.QUIT | pygame.WINDOWCLOSE:
                self.running = False
            case pygame.WINDOWEXPOSED | pygame.WINDOWSIZECHANGED:
                self.window.spoil()
            case pygame.MOUSEMOTION:
                ui.move(self.window.to_page(event.pos))
            case pygame.MOUSEBUTTONDOWN if event.button == pygame.BUTTON_LEFT:
                ui.press(self.window.to_page(event.pos))
            case pygame.MOUSEBUTTONDOWN if self.desk and event.button >= pygame.BUTTON_X1:
                self.desk.navigation.step(-1 if event.button == pygame.BUTTON_X1 else 1)
            case pygame.MOUSEBUTTONUP:
                ui.release()
            case pygame.MOUSEWHEEL:
                ui.wheel(event.y)
            case pygame.TEXTINPUT if ui.entry:
                ui.entry.type(event.text)
            case pygame.KEYDOWN:
                self._key(event.key, event.mod)
            case pygame.KEYUP:
                self._held.discard(event.key)

    def _key(self, key: int, modifiers: int) -> None:
        # A held F10 must not acknowledge the alarms that come while it repeats.
        if key in _FUNCTION_KEYS and key in self._held:
            return
        self._held.add(key)
        if self._form.showing and self._form.key(self.ui, key, modifiers):
            return
        if key not in _FUNCTION_KEYS and self.ui.key(key, modifiers):
            return
        if key == pygame.K_F1 or (key == pygame.K_ESCAPE and self._helping):
            self._helping = not self._helping
        elif key == pygame.K_F11:
            self.preferences.toggle("full_screen")
        elif key == pygame.K_F12:
            self.preferences.toggle("large_text")
        elif self.desk:
            self.desk.key(self.ui, key, modifiers)
        elif self._reading and self.session.study:
            self._reader.key(self.session.study, key)

    def _lay_out(self) -> None:
        session, run, ui = self.session, self.session.run, self.ui
        ui.begin(self.window.fit(self.preferences.large_text, self.preferences.full_screen))
        ui.panel(ui.screen, palette.GROUND, None)
        if run and run.at_desk and not session.scored:
            self._operate(run)
        else:
            self.desk = None
            self.horn.follow([])
            self._between_runs()
        if session.standing:
            hand_button(ui, session.standing.hand, session.toggle_hand)
        toggle_help = partial(setattr, self, "_helping", not self._helping)
        window_buttons(ui, self.preferences, toggle_help)
        if self._helping:
            tour = self._take_tour if self.desk else None
            help_sheet(ui, self.preferences, toggle_help, tour)
        ui.end()

    def _between_runs(self) -> None:
        session, ui = self.session, self.ui
        choice = (session.welcome and session.welcome.plants) or session.courses
        if self._form.showing:
            self._form.draw(ui, None if self._for_a_class else self._practise_alone)
        elif session.scored:
            self._result.draw(ui, session, session.scored)
        elif session.run:
            briefing_screen(ui, session, session.run)
        elif session.standing and (session.standing.run or not choice):
            waiting_screen(ui, session.standing, session.lost, self._leave_class)
        elif session.study and session.study.reading:
            self._reader.draw(ui, session.study, session.lost)
        elif session.study:
            trouble = session.lost or (session.standing.notice if session.standing else "")
            outline_screen(ui, session.study, trouble, partial(setattr, session, "study", None))
        else:
            self._lobby.draw(ui, session)

    def _operate(self, run: Run) -> None:
        session = self.session
        silent = time.monotonic() - session.link.last_heard > STALE_AFTER
        waiting = "The run is being scored." if run.finishing else "The server is not answering."
        notice = session.standing.notice if session.standing else ""
        trouble = session.lost or notice or (waiting if silent else "")
        run.view.stale, run.view.beat = bool(trouble), self._beat
        self.horn.follow([] if trouble else run.view.alarms, self.preferences.sound)
        if not self.desk or self.desk.run is not run:
            self.desk = Desk(run, self.horn, session.leave)
            # No tour covers a plant whose clock someone else has started.
            if self.preferences.toured or run.started:
                run.start_clock()
            else:
                self.desk.tour.begin(then=self._after_first_tour)
        if not run.frozen:
            self.desk.tour.give_way()
        self.desk.draw(self.ui, trouble)

    def _after_first_tour(self) -> None:
        self.preferences.change("toured", True)
        if self.session.run:
            self.session.run.start_clock()

    def _take_tour(self) -> None:
        self._helping = False
        if self.desk and not self.desk.tour.showing:
            self.desk.tour.begin()

"""All that the station knows, kept up to date from the server's messages."""

from pathlib import Path

from scenarios import course_messages as cm
from scenarios import messages as m
from simulator.errors import BadFile
from simulator.files.saving import new_pdf, save
from station.course.study import Study
from station.link import Link, Lost
from station.preferences import Preferences
from station.run import Run


class Session:
    def __init__(self, link: Link, preferences: Preferences) -> None:
        self.link, self._send, self.preferences = link, link.send, preferences
        self.standing: m.Standing | None = None
        """In a class."""
        self.welcome: m.Welcome | None = None
        self.opening = False
        self.study: Study | None = None
        """The course that is open. A run is shown before it."""
        self.run: Run | None = None
        self.scored: m.Scored | None = None
        self.report: Path | None = None
        self._reports: dict[str, Path] = {}
        self.notice = ""
        """Something that went wrong, apart from a refused command."""
        self.lost = ""
        """Why there is no connection."""
        self.ended = False
        """Whether that is for good."""

    def listen(self) -> bool:
        """Take in what has come. Return whether anything had."""
        heard = not self.link.inbox.empty()
        while not self.link.inbox.empty():
            self._receive(self.link.inbox.get())
        return heard

    def toggle_hand(self) -> None:
        if self.standing:
            self._send(m.Hand(raised=not self.standing.hand))

    def open(self, scenario: str) -> None:
        self._ask_for(m.Open(scenario=scenario, trainee=self.preferences.name))

    def open_free_play(self, plant: str, start: str) -> None:
        self._ask_for(m.OpenFreePlay(plant=plant, start=start, trainee=self.preferences.name))

    @property
    def courses(self) -> list[cm.CourseListing]:
        told = self.standing or self.welcome
        return told.courses if told else []

    def open_course(self, course: str) -> None:
        if self.standing or self.preferences.name:
            self.study, self.notice = Study(course, self.preferences.name, self._send), ""
        else:
            self.notice = "Type your name first. Your progress is kept under it."

    def again(self, scenario: str) -> None:
        """With a new seed."""
        if self.study and self.study.item:
            self._clear()
            self.study.take()
        else:
            self.open(scenario)

    def retry(self) -> None:
        self._ask_for(m.Retry())

    def _ask_for(self, request: m.Open | m.OpenFreePlay | m.Retry) -> None:
        self._clear()
        self.opening = True
        self._send(request)

    def leave(self) -> None:
        """Free play ends with no score, and so does a run in class that has not begun."""
        self._send(m.Finish())
        self.to_list()

    def to_list(self) -> None:
        self._clear()
        if self.study:
            self.study.back_from_plant()

    def _clear(self) -> None:
        self.run = self.scored = self.report = None
        self.notice = ""

    def _receive(self, reply: m.Reply | Lost) -> None:
        match reply:
            case Lost():
                self.lost, self.ended = reply
                if self.study:
                    self.study.lost_touch()
            case m.Standing():
                self._take_standing(reply)
            case m.Opened() if self.run and self.run.in_class and self.run.opened.run == reply.run:
                # Back in the same run: the desk stays as the trainee had arranged it.
                self.run.finishing = False
            case m.Welcome():
                self.welcome, self.notice = reply, reply.notice or self.notice
            case m.Opened():
                self._clear()
                self.run, self.opening = Run(reply, self._send), False
                if self.study:
                    self.study.plant_opened()
            case m.Frame() if self.run:
                self.run.show(reply)
            case cm.Outline() | cm.Reading() | cm.Marked() | cm.Document() if self.study:
                self.study.receive(reply)
            case m.Refusal(subject="study" | "take" | "hand in" | "fetch") if self.study:
                self.study.refused(reply.subject, reply.reason)
            case m.Refusal() if self.run:
                self.run.refused(reply.subject, reply.reason)
            case m.Refusal():
                self.notice, self.opening = reply.reason, False
            case m.Scored():
                self.scored, self.notice = reply, reply.warning
                self.save_report()
            case m.Debriefed():
                self._complete_report(reply)
            case m.Drafted() if self.run:
                self.run.draft = f"Saved as {reply.path}. It is among the plant's exercises."

    def _take_standing(self, standing: m.Standing) -> None:
        before, rejoined = self.standing, bool(self.lost)
        self.standing, self.lost = standing, ""
        self.opening &= standing.run is not None
        if self.run and self.run.opened.run != standing.run:
            self.run = None
            if self.study:
                self.study.back_from_plant()
        if self.study and self.study.course not in (each.id for each in standing.courses):
            self.study = None
        if self.study and (rejoined or standing != before):
            self.study.refresh()

    def _complete_report(self, news: m.Debriefed) -> None:
        """The trainee may have gone on to something else by now."""
        if self.scored and self.scored.name == news.name:
            update = {"what_if": news.what_if, "report": news.report}
            self.scored = self.scored.model_copy(update=update)
        if path := self._reports.get(news.name):
            try:
                save(path, news.report)
            except BadFile as error:  # a viewer may hold it open
                self.report, self.notice = None, f"The report lacks its what-if part. {error}"

    def save_report(self) -> None:
        assert self.scored
        path = new_pdf("reports", self.scored.name)
        try:
            save(path, self.scored.report)
            self.report = self._reports[self.scored.name] = path
        except BadFile as error:
            self.notice = f"The report was not saved. {error}"

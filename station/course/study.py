"""All that the station knows of the course that is open."""

from collections.abc import Callable
from pathlib import Path

from scenarios import course_messages as cm
from scenarios import messages as m
from simulator.errors import BadFile
from simulator.files.saving import new_pdf, save


class Study:
    def __init__(self, course: str, trainee: str, send: Callable[[m.Request], None]) -> None:
        self.course, self._trainee, self._send = course, trainee, send
        self.outline: cm.Outline | None = None
        self.module = 0
        self.item: cm.ItemStanding | None = None
        """The one that is being read, or whose plant is open."""
        self.reading: cm.Reading | None = None
        self.page = 0
        self.marked: cm.Marked | None = None
        self.notice = ""
        self.waiting = False
        self.documents: dict[cm.DocumentKind, Path | None] = {}
        """None while it is being prepared."""
        self._drafts: dict[str, cm.Answers] = {}
        self.refresh()

    @property
    def answers(self) -> cm.Answers:
        """They outlast leaving the item, until it is handed in."""
        assert self.reading
        draft = self._drafts.setdefault(self.reading.item, [])
        if len(draft) != len(self.reading.pages):
            draft[:] = [[] for _ in self.reading.pages]
        return draft

    @property
    def next_item(self) -> cm.ItemStanding | None:
        modules = self.outline.modules if self.outline else []
        items = [item for module in modules for item in module.items if not item.barred]
        untried = (item for item in items if item.state == "open" and not item.optional)
        wanting = (item for item in items if item.state == "failed" and item.points)
        return next(untried, None) or next(wanting, None)

    def refresh(self) -> None:
        self._send(cm.Study(course=self.course, trainee=self._trainee))

    def open(self, item: cm.ItemStanding) -> None:
        assert self.outline
        # By id, since a newer outline may have come after the item was drawn.
        homes = {each.id: i for i, one in enumerate(self.outline.modules) for each in one.items}
        self.module = homes.get(item.id, self.module)
        self.item, self.reading, self.marked, self.page = item, None, None, 0
        if item.kind == "exercise":
            self.take()
        else:
            self._ask(cm.Study(course=self.course, trainee=self._trainee, item=item.id))

    def take(self) -> None:
        assert self.item
        self._ask(cm.Take(course=self.course, trainee=self._trainee, item=self.item.id))

    def plant_opened(self) -> None:
        """A run that the instructor has given leaves the open pages as they are."""
        if self.waiting and self.item and self.item.kind in ("exercise", "lab"):
            self.reading, self.waiting = None, False

    def turn(self, pages: int) -> None:
        if self.reading:
            self.page = min(max(self.page + pages, 0), len(self.reading.pages) - 1)

    def hand_in(self) -> None:
        assert self.reading
        answers = self.answers if self.reading.pages[0].asked else []
        request = cm.HandIn(
            course=self.course, trainee=self._trainee, item=self.reading.item, answers=answers
        )
        if len(request.model_dump_json().encode()) > m.LONGEST_REQUEST:
            self.notice = "The answers are too long to send. Shorten the longest."
        else:
            self._ask(request)

    def back_from_plant(self) -> None:
        if not self.reading:
            self.close_item()

    def close_item(self) -> None:
        if self.marked:
            self._drafts.pop(self.marked.item, None)
        self.item = self.reading = self.marked = None
        self.waiting = False
        self.refresh()

    def fetch(self, kind: cm.DocumentKind) -> None:
        self.documents[kind], self.notice = None, ""
        self._send(cm.Fetch(course=self.course, trainee=self._trainee, document=kind))

    def receive(self, reply: cm.Outline | cm.Reading | cm.Marked | cm.Document) -> None:
        match reply:
            case cm.Outline() if reply.course == self.course:
                first, self.outline = not self.outline, reply
                self.module = min(self.module, len(reply.modules) - 1)
                if first and (due := self.next_item):
                    self.module = [due in each.items for each in reply.modules].index(True)
            case cm.Reading() if self.item and (reply.course, reply.item) == (
                self.course,
                self.item.id,
            ):
                self.reading, self.waiting = reply, False
            case cm.Marked() if self.item and reply.item == self.item.id:
                self.marked, self.page, self.waiting = reply, 0, False
                if not reply.feedback:
                    self.notice = reply.words * (self.item.kind == "quiz")
                    self.close_item()
            case cm.Document():
                self._keep(reply)

    def refused(self, subject: str, reason: str) -> None:
        self.notice = reason
        if subject == "fetch":
            self.documents = {kind: path for kind, path in self.documents.items() if path}
        else:
            self.waiting, self.item = False, self.item if self.reading else None

    def lost_touch(self) -> None:
        """Whatever was asked for will not come."""
        self.refused("fetch", "")
        self.refused("", "")

    def _ask(self, request: m.Request) -> None:
        self.waiting, self.notice = True, ""
        self._send(request)

    def _keep(self, document: cm.Document) -> None:
        path = new_pdf("documents", document.name)
        try:
            save(path, document.pdf)
        except BadFile as error:
            self.refused("fetch", str(error))
        else:
            self.documents[document.kind], self.notice = path, f"Saved as {path}"

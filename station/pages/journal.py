"""The event journal."""

from collections.abc import Callable
from functools import partial

from simulator.hmi import palette
from simulator.hmi.marks import priority_mark
from simulator.hmi.shapes import Box
from simulator.journal import Entry
from station.jumps import Jumps
from station.run import Run
from station.search import matches
from station.ui import Region, Ui

_FILTERS: dict[str, Callable[[Entry], bool]] = {
    "Everything": lambda entry: True,
    "Alarms and trips": lambda entry: entry.kind in ("alarm", "trip"),
    "Commands": lambda entry: entry.operated or entry.kind in ("refused", "radio"),
    "Messages": lambda entry: entry.kind in ("message", "hint", "question", "answer"),
}
_HEADINGS = {44: "Time", 150: "Kind", 240: "Who", 390: "What happened, newest first"}


class JournalPage:
    def __init__(self, run: Run, jumps: Jumps) -> None:
        self._run, self._jumps, self._filter = run, jumps, "Everything"

    def draw(self, ui: Ui, page: Box) -> None:
        x, y = page.x + 16, page.y + 14
        right = ui.options(x, y, "Show", _FILTERS, self._filter, partial(setattr, self, "_filter"))
        words = ui.filter_field(Box(right + 12, y, 200, 28), "journal words", "Tag or words")
        entries = list(filter(_FILTERS[self._filter], reversed(self._run.journal)))
        entries = [entry for entry in entries if matches(words, entry.text)] if words else entries
        table = Box(x, page.y + 54, page.width - 32, page.height - 68)
        for box, entry in ui.table(table, "journal", _HEADINGS, entries, 28, "Nothing so far."):
            self._row(ui, box, entry)

    def _row(self, ui: Ui, box: Box, entry: Entry) -> None:
        view, y = self._run.view, box.centre[1]
        if entry.raises_alarm:
            ui.draw(priority_mark(box.x + 20, y, view.declared_alarms[entry.subject].priority))
        kind = "Command" if entry.kind == "write" else entry.kind.capitalize()
        who = entry.subject if entry.kind == "message" else entry.source
        colour = palette.VALUE if entry.by_operator else palette.INK
        ui.text(box.x + 44, y, view.clock(entry.time), 14, colour)
        ui.text(box.x + 150, y, kind, 14, colour)
        ui.text(box.x + 240, y, who, 14, colour, width=144)
        ui.text(box.x + 390, y, entry.text, 14, colour, width=box.width - 400)
        tag = entry.subject.partition(".")[0]
        go = partial(self._jumps.display, tag) if tag in view.devices and tag != "ALARMS" else None
        tip = entry.text if len(entry.text) > 110 else ""
        ui.regions.append(Region(box, f"journal {entry.time:g} {entry.subject}", go, tip=tip))

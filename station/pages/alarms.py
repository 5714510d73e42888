"""The alarm list, with its help and shelving."""

from collections.abc import Callable
from functools import partial
from typing import Any

from simulator.core.declarations import AlarmState, Priority
from simulator.hmi import palette
from simulator.hmi.marks import alarm_mark, priority_mark
from simulator.hmi.shapes import Box
from simulator.hmi.view import LiveAlarm
from simulator.times import span
from station.jumps import Jumps
from station.run import Run
from station.search import matches
from station.ui import Region, Ui

_ROW, _HELP = 32, 160
_FILTERS: dict[str, Callable[[LiveAlarm], bool]] = {
    "In alarm": lambda live: live.annunciated,
    "Unacknowledged": lambda live: live.state.wants_acknowledging,
    "Priority 1 and 2": lambda live: live.annunciated and live.alarm.priority < Priority.LOW,
    "Shelved": lambda live: live.state is AlarmState.SHELVED,
    "Suppressed": lambda live: live.state in (AlarmState.SUPPRESSED, AlarmState.OUT_OF_SERVICE),
}
_ORDERS: dict[str, Callable[[LiveAlarm], Any]] = {
    "Priority": lambda live: (live.alarm.priority, -live.since),
    "Time": lambda live: -live.since,
    "Tag": lambda live: live.alarm.name,
}
_SHELF_MINUTES = (5, 15, 60, 480)


class AlarmList:
    def __init__(self, run: Run, jumps: Jumps) -> None:
        self._run, self._jumps = run, jumps
        self._filter, self._order, self._selected = "In alarm", "Priority", ""

    def draw(self, ui: Ui, page: Box) -> None:
        view, x, y = self._run.view, page.x + 16, page.y + 14
        right = ui.options(x, y, "Show", _FILTERS, self._filter, partial(setattr, self, "_filter"))
        words = ui.filter_field(Box(right + 12, y, 200, 28), "alarm words", "Tag or words")
        ui.options(
            right + 240, y, "Sort by", _ORDERS, self._order, partial(setattr, self, "_order")
        )
        alarms = [
            live
            for live in sorted(
                filter(_FILTERS[self._filter], view.alarms), key=_ORDERS[self._order]
            )
            if matches(words, f"{live.alarm.name} {live.alarm.message}")
        ]

        table = Box(x, page.y + 54, page.width - 32, page.height - 80 - _HELP)
        headings = {44: "Since", 144: "Alarm", 310: "Message", 690: "Value now", 820: "State"}
        rows = ui.table(table, "alarms", headings, alarms, _ROW, "No alarm is in this list.")
        selected = next((a for a in alarms if a.alarm.name == self._selected), None)
        selected = selected or next(iter(alarms), None)
        for box, live in rows:
            self._row(ui, box, live, live is selected)
        self._help(ui, Box(x, table.bottom + 12, table.width, _HELP), selected)

    def _row(self, ui: Ui, box: Box, live: LiveAlarm, selected: bool) -> None:
        run, alarm, y = self._run, live.alarm, box.centre[1]
        if selected:
            ui.panel(box.inset(1), palette.WHITE, None)
        select = partial(setattr, self, "_selected", alarm.name)
        ui.regions.append(Region(box, f"{alarm.name} row", select))
        if live.annunciated:
            ui.draw(alarm_mark(box.x + 20, y, live, run.view.flash))
        else:
            ui.draw(priority_mark(box.x + 20, y, alarm.priority, lit=False))
        point, new = run.view.points[alarm.limit.point], live.state.wants_acknowledging
        ui.text(box.x + 44, y, run.view.clock(live.since))
        ui.text(box.x + 144, y, alarm.name, 13, bold=new, width=162)
        ui.text(box.x + 310, y, alarm.message, 13, bold=new, width=376)
        ui.text(box.x + 690, y, f"{run.view.digits(point.name)} {point.unit}", 14, palette.VALUE)
        until = "" if live.until is None else f" until {run.view.clock(live.until)}"
        ui.text(box.x + 820, y, live.state.value + until)
        for place, label, action in (
            (218, "Acknowledge", partial(run.write, "ALARMS.ACK", alarm.name) if new else None),
            (110, "Go to display", partial(self._jumps.display, alarm.device)),
        ):
            button = Box(box.right - place, box.y + 4, 104, 24)
            ui.button(button, label, action, f"{alarm.name} {label.split()[0]}", size=13)

    def _help(self, ui: Ui, box: Box, live: LiveAlarm | None) -> None:
        ui.panel(box)
        if not live:
            words = "Click an alarm for its cause, consequence and action, or to shelve it."
            ui.text(*box.centre, words, 14, palette.QUIET, "centre")
            return
        alarm, width = live.alarm, box.width / 3
        title = f"{alarm.name}: {alarm.message}"
        ui.text(box.x + 16, box.y + 24, title, 15, bold=True, width=box.width - 400)
        if live.state is AlarmState.SHELVED:
            unshelve = partial(self._run.write, "ALARMS.UNSHELVE", alarm.name)
            ui.button(Box(box.right - 126, box.y + 10, 110, 28), "Unshelve", unshelve)
        elif live.annunciated:
            times = {span(60 * minutes): minutes for minutes in _SHELF_MINUTES}

            def shelve(time: str) -> None:
                self._run.write("ALARMS.SHELF_TIME", times[time])
                self._run.write("ALARMS.SHELVE", alarm.name)

            ui.options(box.right - 350, box.y + 10, "Shelve for", times, "", shelve)
        parts = {
            "Likely cause": alarm.help.cause,
            "Consequence": alarm.help.consequence,
            "Action": alarm.help.action,
        }
        for i, (heading, text) in enumerate(parts.items()):
            ui.heading(box.x + 16 + i * width, box.y + 58, heading)
            ui.paragraph(box.x + 16 + i * width, box.y + 70, width - 36, text, most_lines=4)

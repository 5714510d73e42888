"""The alarm banner, and the alarm list with its help and shelving."""

from collections.abc import Callable
from functools import partial

from simulator.core.declarations import AlarmState
from simulator.hmi import palette
from simulator.hmi.marks import alarm_mark, priority_mark
from simulator.hmi.shapes import Box
from simulator.hmi.view import LiveAlarm
from station.horn import Horn
from station.session import Run
from station.ui import Region, Ui

_ROW = 32
_FILTERS: dict[str, Callable[[LiveAlarm], bool]] = {
    "In alarm": lambda live: live.annunciated,
    "Unacknowledged": lambda live: live.state.wants_acknowledging,
    "Shelved or suppressed": lambda live: not live.annunciated,
}
_ORDERS: dict[str, Callable[[LiveAlarm], object]] = {
    "Priority": lambda live: (live.alarm.priority, -live.since),
    "Time": lambda live: -live.since,
    "Tag": lambda live: live.alarm.name,
}


def acknowledge_shown(run: Run) -> None:
    """By name, so that an alarm which comes at this very moment is not swallowed unseen."""
    for live in run.view.alarms:
        if live.state.wants_acknowledging:
            run.write("ALARMS.ACK", live.alarm.name)


def banner(ui: Ui, box: Box, run: Run, horn: Horn, go_to: Callable[[str], None]) -> None:
    """The four most urgent alarms. `go_to` shows a device on its display."""
    ui.panel(box)
    alarms = [live for live in run.view.alarms if live.annunciated]
    waiting = sum(live.state.wants_acknowledging for live in alarms)
    if not alarms:
        ui.text(box.x + 16, box.centre[1], "No alarms", 14, palette.QUIET)
    for place, live in enumerate(alarms[:4]):
        cell = Box(box.x + 8 + 540 * (place // 2), box.y + 2 + 26 * (place % 2), 530, 26)
        y, new = cell.centre[1], live.state.wants_acknowledging
        ui.draw(alarm_mark(cell.x + 14, y, live, run.view.flash))
        ui.text(cell.x + 34, y, run.view.clock(live.since), 13, palette.QUIET)
        words = f"{live.alarm.name}  {live.alarm.message}"
        words += " (returned)" if live.state is AlarmState.RETURNED else ""
        ui.text(cell.x + 120, y, words, 14, bold=new, width=406)
        show = partial(go_to, live.alarm.device)
        ui.regions.append(Region(cell, f"{live.alarm.name} banner", show))
    active = sum(live.state.active for live in alarms)
    ui.text(box.right - 344, box.y + 17, f"{active} active", 13, anchor="right")
    ui.text(box.right - 344, box.y + 39, f"{waiting} unacknowledged", 13, anchor="right")
    silence = horn.silence if horn.sounding else None
    ui.button(Box(box.right - 328, box.y + 10, 130, 36), "Silence (F9)", silence, "Silence")
    acknowledge = partial(acknowledge_shown, run) if waiting else None
    ui.button(
        Box(box.right - 188, box.y + 10, 176, 36), "Acknowledge (F10)", acknowledge, "Acknowledge"
    )


class AlarmList:
    def __init__(self, run: Run, go_to: Callable[[str], None]) -> None:
        self._run, self._go_to = run, go_to
        self._filter, self._order = "In alarm", "Priority"
        self._selected = ""

    def draw(self, ui: Ui, page: Box) -> None:
        view, x = self._run.view, page.x + 16
        ui.text(x, page.y + 28, "Show", 14, palette.QUIET)
        for i, name in enumerate(_FILTERS):
            box, choose = (
                Box(x + 48 + 176 * i, page.y + 14, 172, 28),
                partial(setattr, self, "_filter", name),
            )
            ui.button(box, name, choose, chosen=self._filter == name)
        ui.text(page.right - 320, page.y + 28, "Sort by", 14, palette.QUIET, "right")
        for i, name in enumerate(_ORDERS):
            box, choose = (
                Box(page.right - 308 + 98 * i, page.y + 14, 94, 28),
                partial(setattr, self, "_order", name),
            )
            ui.button(box, name, choose, chosen=self._order == name)

        alarms = sorted(filter(_FILTERS[self._filter], view.alarms), key=_ORDERS[self._order])  # type: ignore[arg-type]
        table = Box(x, page.y + 54, page.width - 32, 16 * _ROW + 4)
        ui.panel(table)
        headings = (
            (44, "Since"),
            (136, "Alarm"),
            (280, "Message"),
            (620, "Value now"),
            (760, "State"),
        )
        for dx, heading in headings:
            ui.text(x + dx, table.y + 18, heading, 13, palette.QUIET, bold=True)
        if not alarms:
            ui.text(*table.centre, "None", 16, palette.QUIET, "centre")
        selected = next((a for a in alarms if a.alarm.name == self._selected), None)
        selected = selected or next(iter(alarms), None)
        rows = Box(x + 1, table.y + _ROW, table.width - 2, 15 * _ROW)
        for row, number in enumerate(ui.scroll(rows, "alarms", len(alarms), 15)):
            box = Box(rows.x, rows.y + _ROW * row, rows.width - 12, _ROW)
            self._row(ui, box, alarms[number], alarms[number] is selected)
        self._help(ui, Box(x, table.bottom + 12, table.width, 164), selected)

    def _row(self, ui: Ui, box: Box, live: LiveAlarm, selected: bool) -> None:
        run, alarm, y = self._run, live.alarm, box.centre[1]
        if selected:
            ui.panel(box, palette.WHITE, None)
        ui.rule(box.x, box.y, box.width)
        ui.regions.append(
            Region(box, f"{alarm.name} row", partial(setattr, self, "_selected", alarm.name))
        )
        if live.annunciated:
            ui.draw(alarm_mark(box.x + 20, y, live, run.view.flash))
        else:
            ui.draw(priority_mark(box.x + 20, y, alarm.priority, lit=False))
        point, new = run.view.points[alarm.limit.point], live.state.wants_acknowledging
        ui.text(box.x + 43, y, run.view.clock(live.since))
        ui.text(box.x + 135, y, alarm.name, bold=new, width=142)
        ui.text(box.x + 279, y, alarm.message, bold=new, width=334)
        ui.text(box.x + 619, y, f"{run.view.digits(point.name)} {point.unit}", 14, palette.VALUE)
        ui.text(box.x + 759, y, live.state.value)

        shelved = live.state is AlarmState.SHELVED
        command = "ALARMS.UNSHELVE" if shelved else "ALARMS.SHELVE"
        shelve = partial(run.write, command, alarm.name) if shelved or live.annunciated else None
        buttons = (
            ("Acknowledge", partial(run.write, "ALARMS.ACK", alarm.name) if new else None),
            (
                "Unshelve" if shelved else f"Shelve {run.view.values['ALARMS.SHELF_TIME']:g} min",
                shelve,
            ),
            ("Go to display", partial(self._go_to, alarm.device)),
        )
        for i, (label, action) in enumerate(buttons):
            place = Box(box.x + 896 + 113 * i, box.y + 4, 109, 24)
            ui.button(place, label, action, f"{alarm.name} {label.split()[0]}", size=13)

    def _help(self, ui: Ui, box: Box, live: LiveAlarm | None) -> None:
        ui.panel(box)
        if not live:
            ui.text(
                *box.centre, "Help for the selected alarm shows here.", 14, palette.QUIET, "centre"
            )
            return
        alarm, width = live.alarm, box.width / 3
        ui.text(box.x + 16, box.y + 22, f"{alarm.name}: {alarm.message}", 15, bold=True)
        parts = {
            "Likely cause": alarm.help.cause,
            "Consequence": alarm.help.consequence,
            "Action": alarm.help.action,
        }
        for i, (heading, text) in enumerate(parts.items()):
            ui.text(box.x + 16 + i * width, box.y + 54, heading, 13, palette.QUIET, bold=True)
            ui.paragraph(box.x + 16 + i * width, box.y + 68, width - 36, text, most_lines=4)

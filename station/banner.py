"""The alarm banner, which is always in view."""

from collections.abc import Callable
from functools import partial

from simulator.core.declarations import AlarmState
from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.marks import alarm_mark
from simulator.hmi.shapes import Box
from station.horn import Horn
from station.run import Run
from station.ui import Region, Ui

BANNER = 56
_CONTROLS, _CELL = 470, 560


def acknowledge_shown(run: Run) -> None:
    """By name, so that an alarm which comes at this very moment is not swallowed unseen."""
    for live in [] if run.view.stale else run.view.alarms:
        if live.state.wants_acknowledging:
            run.write("ALARMS.ACK", live.alarm.name)


def banner(ui: Ui, box: Box, run: Run, horn: Horn, go_to: Callable[[str], None]) -> None:
    """The most urgent alarms. `go_to` shows a device on its display."""
    ui.panel(box)
    alarms = [live for live in run.view.alarms if live.annunciated]
    waiting = sum(live.state.wants_acknowledging for live in alarms)
    if not alarms:
        ui.text(box.x + 16, box.centre[1], "No alarms", 14, palette.QUIET)
    columns = max(int((box.width - _CONTROLS) / _CELL), 1)
    width = (box.width - _CONTROLS) / columns
    for place, live in enumerate(alarms[: 2 * columns]):
        cell = Box(box.x + 6 + width * (place // 2), box.y + 2 + 26 * (place % 2), width - 8, 26)
        y, new, since = cell.centre[1], live.state.wants_acknowledging, run.view.clock(live.since)
        ui.draw(alarm_mark(cell.x + 14, y, live, run.view.flash))
        ui.text(cell.x + 32, y, since, 13, palette.QUIET)
        words = f"{live.alarm.name}  {live.alarm.message}"
        words += " (returned)" if live.state is AlarmState.RETURNED else ""
        x = cell.x + 42 + text_width(since, 13)
        ui.text(x, y, words, 13, bold=new, width=cell.right - x)
        show = partial(go_to, live.alarm.device)
        ui.regions.append(Region(cell, f"{live.alarm.name} banner", show, tip=words))

    active, x = f"{sum(live.state.active for live in alarms)} active", box.right - 316
    if run.flood.flooding:
        badge = Box(x - text_width(active, 13) - 66, box.y + 7, 58, 19)
        ui.panel(badge, palette.INK, None)
        ui.text(*badge.centre, "FLOOD", 12, palette.WHITE, "centre", True)
        ui.regions.append(Region(badge, "flood", tip=f"{run.flood.count} alarms in 10 minutes"))
    ui.text(x, box.y + 17, active, 13, anchor="right")
    ui.text(x, box.y + 39, f"{waiting} unacknowledged", 13, anchor="right")
    silence = horn.silence if horn.sounding else None
    ui.button(Box(x + 14, box.y + 10, 116, 36), "Silence (F9)", silence, "Silence")
    acknowledge = partial(acknowledge_shown, run) if waiting else None
    ui.button(Box(x + 138, box.y + 10, 166, 36), "Acknowledge (F10)", acknowledge, "Acknowledge")

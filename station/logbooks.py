"""The journal page and the live cause-and-effect chart."""

from collections.abc import Callable
from functools import partial

from simulator.hmi import palette
from simulator.hmi.marks import priority_mark
from simulator.hmi.shapes import Box, Circle, Line
from simulator.times import clock
from station.session import Run
from station.ui import Region, Ui

_ROW = 28


def journal_page(ui: Ui, page: Box, run: Run) -> None:
    table = page.inset(16)
    ui.panel(table)
    for dx, heading in ((44, "Time"), (124, "Who"), (290, "What happened, newest first")):
        ui.text(table.x + dx, table.y + 18, heading, 13, palette.QUIET, bold=True)
    rows = Box(table.x + 1, table.y + 34, table.width - 2, table.height - 36)
    for row, number in enumerate(
        ui.scroll(rows, "journal", len(run.journal), int(rows.height / _ROW))
    ):
        entry, y = run.journal[-1 - number], rows.y + _ROW * (row + 0.5)
        ui.rule(rows.x, y - _ROW / 2, rows.width - 12)
        if (entry.kind, entry.value) == ("alarm", "unacknowledged"):
            ui.draw(priority_mark(rows.x + 20, y, run.view.declared_alarms[entry.subject].priority))
        who = (
            entry.subject if entry.kind == "message" else entry.source if entry.by_operator else ""
        )
        colour = palette.VALUE if entry.by_operator else palette.INK
        ui.text(table.x + 44, y, clock(entry.time), 14, colour)
        ui.text(table.x + 124, y, who, 14, colour, width=156)
        ui.text(table.x + 290, y, entry.text, 14, colour, width=table.width - 310)


def cause_and_effect_page(ui: Ui, page: Box, run: Run, show: Callable[[str], None]) -> None:
    """Causes run down and effects across. A dot joins them, and fills while the trip holds."""
    view, table = run.view, page.inset(16)
    ui.panel(table)
    effects = list(dict.fromkeys(e for trip in view.plant.trips for e in trip.effects))
    left, top = table.x + 520, table.y + 96
    pitch = min(66, (table.right - left - 14) / max(len(effects), 1))
    ui.text(table.x + 16, table.y + 26, "Cause and effect", 17, bold=True)
    hint = "A trip latches. Once its cause has cleared, click it to reset it."
    ui.text(table.x + 16, table.y + 54, hint, 14, palette.QUIET)
    ui.text(left + 6, table.y + 26, "Held in the safe state", 13, palette.QUIET, bold=True)
    for i, effect in enumerate(effects):
        x = left + pitch * (i + 0.5)
        ui.text(x, top - 38, effect, 13, anchor="centre", bold=True, width=pitch)
        ui.text(x, top - 18, view.digits(f"{effect}.INTERLOCK"), 12, palette.VALUE, "centre")

    lines = [(trip, n) for trip in view.plant.trips for n in range(len(trip.causes) + 1)]
    rows = Box(table.x + 1, top, table.width - 2, table.bottom - top)
    for row, number in enumerate(ui.scroll(rows, "trips", len(lines), int(rows.height / 42))):
        (trip, n), box = lines[number], Box(rows.x, top + 42 * row, rows.width - 12, 42)
        tripped, y = view.values[f"{trip.tag}.TRIPPED"] and not view.stale, box.centre[1]
        ui.regions.append(Region(box, f"{trip.tag} row {n}", partial(show, trip.tag)))
        first_out = view.digits(f"{trip.tag}.FIRST_OUT")
        if n == 0:
            ui.panel(box, palette.GRID, None)
            ui.text(box.x + 15, y, f"{trip.tag}  {trip.description}", 15, bold=True, width=370)
            ui.text(
                left - 14, y, view.digits(f"{trip.tag}.TRIPPED"), 14, palette.VALUE, "right", True
            )
            if tripped:
                ui.text(left + 6, y, f"First out: {first_out}", 14, bold=True)
            continue
        cause, present = trip.causes[n - 1], f"{trip.tag}.CAUSE_{n}"
        point = view.points[cause.limit.point]
        setting = f"{'above' if cause.limit.rising else 'below'} {point.text(cause.limit.level)}"
        now = f"{point.device} {setting}; now {view.digits(point.name)}"
        ui.text(box.x + 34, y - 9, cause.description, width=370)
        ui.text(
            box.x + 34, y + 10, now if point.kind == "number" else point.device, 12, palette.QUIET
        )
        ui.text(
            left - 14,
            y,
            view.digits(present),
            14,
            palette.VALUE,
            "right",
            bool(view.values[present]),
        )
        ui.rule(box.x, box.bottom, box.width)
        for i, effect in enumerate(effects):
            x = left + pitch * i
            ui.shapes.append(Line([(x, box.y), (x, box.bottom)], palette.GRID))
            if effect in trip.effects:
                fill = palette.INK if tripped else palette.WHITE
                ui.shapes.append(Circle(x + pitch / 2, y, 8, fill, palette.INK, 1.5))

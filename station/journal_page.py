"""The journal page."""

from simulator.hmi import palette
from simulator.hmi.marks import priority_mark
from simulator.hmi.shapes import Box
from station.session import Run
from station.ui import Ui

_ROW = 28


def journal_page(ui: Ui, page: Box, run: Run) -> None:
    table = page.inset(16)
    ui.panel(table)
    for dx, heading in ((44, "Time"), (140, "Who"), (290, "What happened, newest first")):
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
        ui.text(table.x + 44, y, run.view.clock(entry.time), 14, colour)
        ui.text(table.x + 140, y, who, 14, colour, width=144)
        ui.text(table.x + 290, y, entry.text, 14, colour, width=table.width - 310)

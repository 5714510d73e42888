"""A record as tables for a spreadsheet."""

import csv
import io
from collections.abc import Callable

from scenarios.record import Record
from simulator.files.writing import spreadsheet_text
from simulator.journal import Entry

EVENT_HEADINGS = ("time_s", "kind", "source", "subject", "value", "text")


def trends_csv(record: Record) -> bytes:
    """One row a scan: every trended point, then the modes and selections as words."""
    selections = [p for p in record.header.points if p.kind == "choice" and p.writer]
    words = [[p.choices[int(i)] for i in record.series(p.name)] for p in selections]
    row_format = ",".join(["%.10g", *["%.7g"] * len(record.columns), *["%s"] * len(words)])
    lines = [",".join(["time_s", *record.columns, *(point.name for point in selections)])]
    for i, time in enumerate(record.times.tolist()):
        lines.append(row_format % (time, *record.trends[i].tolist(), *(w[i] for w in words)))
    return "\n".join([*lines, ""]).encode()


def event_row(entry: Entry, cleaned: Callable[[str], str] = str) -> list[object]:
    cells = (entry.kind, entry.source, entry.subject, entry.value, entry.text)
    safe = (spreadsheet_text(cleaned(cell)) if isinstance(cell, str) else cell for cell in cells)
    return [f"{entry.time:.10g}", *safe]


def events_csv(record: Record) -> bytes:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    table.writerow(EVENT_HEADINGS)
    table.writerows(map(event_row, record.header.journal))
    return text.getvalue().encode()

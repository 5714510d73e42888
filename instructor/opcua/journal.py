"""The journal of a served plant, as lines for the screen and as a table in a file."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from scenarios.exports import EVENT_HEADINGS, event_row
from simulator.errors import BadFile
from simulator.journal import Entry
from simulator.times import clock

_HEADINGS = ",".join(EVENT_HEADINGS)


def line(entry: Entry) -> str:
    sender = f"{entry.source}: " if entry.source else ""
    return _printable(f"{clock(entry.time)}  {sender}{entry.text}")


def _printable(text: str) -> str:
    """A refusal quotes what the client sent, which must not forge a line or steer a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


class JournalFile:
    """Laid out as a run's events.csv. An earlier journal is added to; other files are refused."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with self._reporting():
            path.parent.mkdir(parents=True, exist_ok=True)
            begun = path.is_file() and path.stat().st_size > 0
            if begun:
                with path.open("rb") as earlier:
                    if earlier.readline(100).strip() != _HEADINGS.encode():
                        raise BadFile(str(path), "It is not a journal. Name another file.")
            self._file = path.open("a", encoding="utf-8", newline="")
            if not begun:
                self._file.write(f"{_HEADINGS}\n")
        self._table = csv.writer(self._file, lineterminator="\n")

    def add(self, entries: Sequence[Entry]) -> None:
        with self._reporting():
            self._table.writerows(event_row(entry, _printable) for entry in entries)
            self._file.flush()

    def close(self) -> None:
        # Whatever `add` could not write, it has reported.
        with suppress(OSError):
            self._file.close()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise BadFile(str(self._path), f"It cannot be written: {error.strerror}.") from None

"""Print without ever waiting, so that a paused terminal or a full pipe cannot stall the plant."""

import queue
import sys
import threading
from contextlib import suppress

MOST_WAITING = 10_000
"""Lines. Further ones are counted, and not printed."""
_LAST_WAIT = 1.0
"""Wall seconds that the waiting lines get when the program ends."""


class Screen:
    def __init__(self) -> None:
        self._lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._left_out = 0
        self._printer = threading.Thread(target=self._print, name="screen", daemon=True)
        self._printer.start()

    def say(self, line: str) -> None:
        if self._lines.qsize() >= MOST_WAITING:
            self._left_out += 1
        else:
            self._own_up()
            self._lines.put(line)

    def close(self) -> None:
        self._own_up()
        self._lines.put(None)
        self._printer.join(_LAST_WAIT)

    def _own_up(self) -> None:
        if self._left_out:
            self._lines.put(f"({self._left_out} lines came too fast to print.)")
            self._left_out = 0

    def _print(self) -> None:
        # A stream of its own: Python aborts at exit if a thread is stuck inside `sys.stdout`.
        with (
            suppress(OSError),
            open(
                sys.stdout.fileno(),
                "w",
                encoding=sys.stdout.encoding,
                errors="backslashreplace",
                closefd=False,
            ) as stream,
        ):
            while (line := self._lines.get()) is not None:
                stream.write(f"{line}\n")
                if self._lines.empty():
                    stream.flush()

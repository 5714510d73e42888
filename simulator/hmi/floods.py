"""An alarm flood begins above 10 new alarms in 10 minutes, and ends below 5."""

from collections import deque
from collections.abc import Iterable

from simulator.journal import Entry

WINDOW = 600.0
BEGINS_ABOVE, ENDS_BELOW = 10, 5


class FloodWatch:
    def __init__(self) -> None:
        self.flooding = False
        self._recent: deque[float] = deque()

    @property
    def count(self) -> int:
        """New alarms in the last 10 minutes."""
        return len(self._recent)

    def follow(self, entries: Iterable[Entry], now: float) -> None:
        """Give it each entry once, in order."""
        for entry in entries:
            if (entry.kind, entry.value) == ("alarm", "unacknowledged"):
                self._age(entry.time)
                self._recent.append(entry.time)
                self.flooding |= self.count > BEGINS_ABOVE
        self._age(now)

    def _age(self, now: float) -> None:
        while self._recent and self._recent[0] <= now - WINDOW:
            self._recent.popleft()
        self.flooding &= self.count >= ENDS_BELOW

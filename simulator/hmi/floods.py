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
            if entry.raises_alarm:
                self._age(entry.time)
                self._recent.append(entry.time)
                self.flooding |= self.count > BEGINS_ABOVE
        self._age(now)

    def _age(self, now: float) -> None:
        while self._recent and self._recent[0] <= now - WINDOW:
            self._recent.popleft()
        self.flooding &= self.count >= ENDS_BELOW


def flooded_seconds(journal: Iterable[Entry], end: float) -> float:
    """A flood can begin only as an alarm comes, and end only as one grows old."""
    raised = [e for e in journal if e.raises_alarm]
    moments: list[tuple[float, list[Entry]]] = [(entry.time, [entry]) for entry in raised]
    moments += [(min(entry.time + WINDOW + 1e-9, end), []) for entry in raised]
    watch, seconds, before = FloodWatch(), 0.0, 0.0
    for time, entries in sorted(moments, key=lambda moment: moment[0]):
        seconds += (time - before) * watch.flooding
        watch.follow(entries, before := time)
    return round(seconds, 3)

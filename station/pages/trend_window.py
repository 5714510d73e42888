"""Which stretch of time the trends show, and where their two cursors stand."""

import math

from simulator.hmi.live_trend import window
from simulator.hmi.view import PlantView

FEWEST_SCANS = 20


class TrendWindow:
    def __init__(self, view: PlantView, seconds: float | None) -> None:
        self._view = view
        self.seconds: float | None = seconds
        """None for the `whole`."""
        self.whole: tuple[float, float] = (0, math.inf)
        """All that there is to see, once its time has come."""
        self._end: float | None = None
        """None while it follows the clock."""
        self._cursors: list[float] = []

    @property
    def live(self) -> bool:
        return self._end is None

    @property
    def stretch(self) -> tuple[float, float]:
        now, least = self._view.time, 6 * FEWEST_SCANS * self._view.plant.scan
        first, length = self.whole[0], min(self.whole[1], now) - self.whole[0]
        seconds = self.seconds or least * 1.1 ** math.ceil(math.log(max(length / least, 1), 1.1))
        if self._end is None or self._end - seconds > now:
            return window(self._view, seconds) if self.seconds else (first, first + seconds)
        return self._end - seconds, self._end

    @property
    def cursors(self) -> list[float]:
        """A rewind may have left one in the future."""
        return [min(cursor, self._view.time) for cursor in self._cursors]

    def follow(self, seconds: float | None) -> None:
        self.seconds, self._end = seconds, None

    def pan(self, share: float) -> None:
        start, end = self.stretch
        self._set(end - start, end + share * (end - start))

    def zoom(self, factor: float, about: float | None = None) -> None:
        """`about` is the moment that stays put: by default the cursors, or else the present."""
        (start, end), now = self.stretch, self._view.time
        follows = self.live and about is None and not self._cursors
        if about is None:
            about = sum(self.cursors) / len(self.cursors) if self._cursors else min(end, now)
        least = max(FEWEST_SCANS * self._view.plant.scan, 2.0)
        seconds = min(max(factor * (end - start), least), max(2 * now, end - start, 100 * least))
        about = min(about, now)
        self._set(seconds, math.inf if follows else about + (end - about) * seconds / (end - start))

    def place_cursor(self, time: float, which: int | None = None) -> None:
        """On the nearest sample. With both placed, the nearer one moves."""
        time = self._view.nearest_scan(time)
        if which is None and len(self._cursors) < 2:
            self._cursors.append(time)
        else:
            nearer = min(range(len(self._cursors)), key=lambda i: abs(self._cursors[i] - time))
            self._cursors[nearer if which is None else which] = time

    def clear_cursors(self) -> None:
        self._cursors.clear()

    def _set(self, seconds: float, end: float) -> None:
        self.seconds, self._end = seconds, max(end, seconds)
        if self._end >= window(self._view, seconds)[1]:
            self._end = None

"""Run, freeze and speed: the only place where the wall clock meets simulated time."""

from simulator.errors import Refused

SLOWEST, FASTEST = 0.1, 3600.0

LONGEST_GAP = 0.5
"""Wall seconds. A longer gap was a stall or a sleep, and the run does not make up for it."""


class Pacer:
    def __init__(self, speed: float = 1.0) -> None:
        self.frozen = False
        self._last: float | None = None
        self.set_speed(speed)

    def set_speed(self, speed: float) -> None:
        if not SLOWEST <= speed <= FASTEST:
            raise Refused(f"Speed must be from {SLOWEST:g} to {FASTEST:g} times real time.")
        self.speed = speed

    def due(self, now: float) -> float:
        """The simulated seconds that have come due since the last call. `now` is wall time."""
        gap = 0.0 if self._last is None else min(max(now - self._last, 0.0), LONGEST_GAP)
        self._last = now
        return 0.0 if self.frozen else gap * self.speed

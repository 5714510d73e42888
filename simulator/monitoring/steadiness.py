"""Whether a plant holds still: every reading, smoothed, must stay within a band for a while."""

import math

import numpy as np

from simulator.core.compiler import Array

SMOOTHING = 5.0  # s
# In standard deviations of a sensor's noise:
BAND = 8.5
"""From the lowest smoothed reading to the highest, in the noise that smoothing leaves."""
JUMP = 6.0
"""From the smoothed reading to a single one."""


class Steadiness:
    def __init__(self, noise: Array) -> None:
        self._noise = noise
        self.smoothed, self.lowest, self.highest = np.zeros((3, len(noise)))
        self.looks = 0
        """Since the monitor was started, or the signals or the load were last unfit."""
        self.calm = 0.0
        """The seconds for which nothing has moved."""

    def watch(self, readings: Array, seconds: float) -> int | None:
        """Look again after so many seconds. If any sensor has moved, give the one that did most."""
        self.looks += 1
        share = -math.expm1(-seconds / SMOOTHING)
        jumps = np.abs(readings - self.smoothed) / JUMP
        self.smoothed += max(share, 1 / self.looks) * (readings - self.smoothed)
        if self.looks == 1 or self.looks * share < 2:
            # A plain mean of the first few, so that the band is not drawn around one noisy reading.
            self._begin()
            return None
        np.minimum(self.lowest, self.smoothed, out=self.lowest)
        np.maximum(self.highest, self.smoothed, out=self.highest)
        band = BAND * math.sqrt(share / (2 - share))
        moves = np.maximum((self.highest - self.lowest) / band, jumps) / self._noise
        if moves.max() > 1:
            self._begin()
            return int(moves.argmax())
        self.calm += seconds
        return None

    def _begin(self) -> None:
        self.lowest[:] = self.highest[:] = self.smoothed
        self.calm = 0.0

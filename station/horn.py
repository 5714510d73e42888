"""The alarm horn. It sounds for a new alarm only, and the station runs without it."""

from collections.abc import Iterable

import numpy as np
import pygame

from simulator.core.declarations import AlarmState, Priority
from simulator.hmi.view import LiveAlarm

_RATE = 22_050
_TONES = {Priority.HIGH: (880, 3), Priority.MEDIUM: (660, 2), Priority.LOW: (520, 1)}
"""Pitch in Hz, and beeps in each call."""


def _call(pitch: int, beeps: int) -> pygame.mixer.Sound:
    times = np.arange(int(0.16 * _RATE)) / _RATE
    beep = np.sin(2 * np.pi * pitch * times) * np.hanning(len(times)) * 7000
    pause = np.zeros(int(0.06 * _RATE))
    wave = np.concatenate([*[beep, pause] * beeps, np.zeros(int(1.6 * _RATE))])
    return pygame.mixer.Sound(buffer=wave.astype(np.int16).tobytes())


class Horn:
    def __init__(self) -> None:
        self.sounding: Priority | None = None
        self._calling: dict[tuple[str, float], Priority] = {}
        self._silenced: set[tuple[str, float]] = set()
        self._sounds: dict[Priority, pygame.mixer.Sound] | None = None

    def follow(self, alarms: Iterable[LiveAlarm], audible: bool = True) -> None:
        self._calling = {
            (live.alarm.name, live.since): live.alarm.priority
            for live in alarms
            if live.state is AlarmState.UNACKNOWLEDGED and audible
        }
        self._silenced &= self._calling.keys()
        loud = (p for key, p in self._calling.items() if key not in self._silenced)
        self._sound(min(loud, default=None))

    def silence(self) -> None:
        self._silenced = set(self._calling)
        self._sound(None)

    def _sound(self, priority: Priority | None) -> None:
        if priority == self.sounding:
            return
        self.sounding = priority
        if self._sounds is None:
            try:
                pygame.mixer.init(_RATE, -16, 1, allowedchanges=0)
                self._sounds = {p: _call(*tone) for p, tone in _TONES.items()}
            except (pygame.error, NotImplementedError):
                self._sounds = {}
        for own, sound in self._sounds.items():
            if own == priority:
                sound.play(loops=-1)
            else:
                sound.stop()

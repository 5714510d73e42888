"""Complex numbers whose parts are signals."""

from __future__ import annotations

from dataclasses import dataclass

from simulator.core.maths import Signal, atan2, cos, sin, sqrt

BASE_MVA = 100.0


@dataclass(frozen=True)
class Phasor:
    real: Signal = 0.0
    imag: Signal = 0.0

    @staticmethod
    def turned(angle: Signal) -> Phasor:
        return Phasor(cos(angle), sin(angle))

    def __add__(self, other: Phasor | complex) -> Phasor:
        return Phasor(self.real + other.real, self.imag + other.imag)

    def __sub__(self, other: Phasor | complex) -> Phasor:
        return Phasor(self.real - other.real, self.imag - other.imag)

    def __mul__(self, other: Phasor | complex) -> Phasor:
        a, b, c, d = self.real, self.imag, other.real, other.imag
        return Phasor(a * c - b * d, a * d + b * c)

    def scaled(self, factor: Signal) -> Phasor:
        return Phasor(factor * self.real, factor * self.imag)

    def conjugate(self) -> Phasor:
        return Phasor(self.real, -self.imag)

    def inverse(self) -> Phasor:
        return self.conjugate().scaled(1 / self.squared)

    @property
    def squared(self) -> Signal:
        return self.real * self.real + self.imag * self.imag

    @property
    def size(self) -> Signal:
        return sqrt(self.squared + 1e-24)

    @property
    def angle(self) -> Signal:
        return atan2(self.imag, self.real + 1e-24)


def phasor(number: complex) -> Phasor:
    return Phasor(number.real, number.imag)

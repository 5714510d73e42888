"""Levels in a horizontal cylinder, as shares of its diameter and of its volume."""

import math

from simulator.core.maths import Signal, choose, clip, cos, sin, smallest


def filled_at(level: float) -> float:
    angle = 2 * math.acos(1 - 2 * level)
    return (angle - math.sin(angle)) / (2 * math.pi)


def level_at(filled: Signal) -> Signal:
    """Solve angle - sin(angle) = 2π·filled, by its series and one Newton step."""
    filled = clip(filled, 0, 1)
    segment = 2 * math.pi * smallest(filled, 1 - filled) + 1e-12
    first = (6 * segment) ** (1 / 3)
    angle = first * (1 + first**2 * (1 / 60 + first**2 * (1 / 1400 + first**2 / 15_000)))
    angle -= (angle - sin(angle) - segment) / (1 - cos(angle))
    depth = (1 - cos(angle / 2)) / 2
    return choose(filled > 0.5, 1 - depth, depth)

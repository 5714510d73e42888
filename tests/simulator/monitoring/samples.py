"""Steady readings of the hydropower station, worked out apart from the plant and its monitor."""

import numpy as np
from scipy.optimize import brentq

from simulator.monitoring.measurements import Measurement

POINTS = (
    "LT-101.PV", "SURGE.LEVEL", "PT-102.PV", "PT-103.PV",
    "PT-104.PV", "PDT-105.PV", "ZT-106.PV", "JT-107.PV",
)  # fmt: skip
BIASES = ("LT101", "SURGE", "PT102", "PT103", "PT104", "PDT105", "ZT106", "JT107")
NOISE = np.array([0.05, 0.05, 0.1, 0.2, 0.05, 0.02, 0.2, 0.2])
CURVE = (
    (0, 0.38, 0.49, 0.60, 0.70, 0.80, 0.88, 0.95, 1),
    (0, 0.815, 0.875, 0.91, 0.93, 0.93, 0.91, 0.90, 0.88),
)


def loss(friction, length, diameter):
    return friction * length / (2 * 9.81 * diameter * (np.pi * diameter**2 / 4) ** 2)


KI, KP, KD = loss(0.036, 6600, 5.8), loss(0.0455, 600, 3), loss(0.036, 600, 5.8)


def predicted(flow, gross, **faults):
    size = lambda name: faults.get(name, 0.0)  # noqa: E731
    losses = np.cumsum([KI + size("HEADRACE"), size("RACK"), KP + size("PENSTOCK")]) * flow**2
    tail = (KD + size("TAILRACE")) * flow**2
    head = gross - losses[-1] - tail
    opening = flow / ((3.7 + size("CAPACITY")) * np.sqrt(997 * 9.81 * head / 101300))
    efficiency = np.interp(opening, *CURVE) + size("EFFICIENCY") / 100
    power = 0.99 * (efficiency * 997 * 9.81 * flow * head - 500 * 52.36**2) / 1e6
    above_tailwater = [gross, *(gross - losses), tail, 0.005 * flow**2, 100 * opening, power]
    datums = [0, 4.5 - 428.5, 4.5, 4.5, 4.5, 0, 0, 0]
    return np.array(above_tailwater) + datums + [size(name) for name in BIASES]


def readings(count, opening=75, seed=0, noise=1, gross=495, **faults):
    true = {name: size for name, size in faults.items() if name not in BIASES}
    flow = brentq(lambda flow: predicted(flow, gross, **true)[6] - opening, 1, 30)
    scatter = noise * NOISE * np.random.default_rng(seed).standard_normal((count, 8))
    return predicted(flow, gross, **faults) + scatter


def timed(*stretches, spacing=10):
    return [Measurement(spacing * i, row) for i, row in enumerate(np.concatenate(stretches))]

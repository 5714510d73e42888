"""A 104 MW Francis station after Sundsbarm. Heads are in metres above the turbine.

[V] Vytvytskyi and Lie, Comparison of elastic vs. inelastic penstock model using OpenModelica, 2017
[S] borrowed from another unit, in Sharefi, Zhou, Glemmestad and Lie, and so assumed
[A] assumed
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

GRAVITY = 9.81  # m/s² [V]
DENSITY = 997.0  # kg/m³ [V]
ATMOSPHERE = 101_300.0  # Pa [V]
WAVE_SPEED = 1000.0  # m/s, from a total compressibility of 1.003e-9 1/Pa [V]
VAPOUR_HEAD = -10.0  # m, where water boils


@dataclass(frozen=True)
class Conduit:
    length: float
    drop: float
    diameter: float
    friction: float
    """Darcy's factor."""

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @property
    def loss(self) -> float:
        """Metres of head per (m³/s)²."""
        return self.friction * self.length / (2 * GRAVITY * self.diameter * self.area**2)

    @property
    def inertia(self) -> float:
        """Metres of head that speed its flow up by 1 m³/s each second."""
        return self.length / (GRAVITY * self.area)


# Sizes [V]. The friction factors [A] are those of 0.05 m roughness, which gives the authors' flows.
HEADRACE = Conduit(length=6600, drop=23, diameter=5.8, friction=0.036)
PENSTOCK = Conduit(length=600, drop=428.5, diameter=3.0, friction=0.0455)
SHAFT = Conduit(length=140, drop=120, diameter=3.4, friction=0.043)
TAILRACE = Conduit(length=600, drop=0.5, diameter=5.8, friction=0.036)
RESERVOIR, TAILWATER = 499.5, 4.5  # m [V]
JUNCTION = PENSTOCK.drop  # m, the foot of the surge shaft

CAPACITY = 3.7  # m³/s through open vanes at one atmosphere [V]
OPENINGS = (0.0, 0.38, 0.49, 0.60, 0.70, 0.80, 0.88, 0.95, 1.0)
EFFICIENCIES = (0.0, 0.815, 0.875, 0.91, 0.93, 0.93, 0.91, 0.90, 0.88)  # [S]
RUNAWAY = 1.6  # pu of speed, at which the runner gives no torque [A]
INERTIA = 2e5  # kg·m² [V]
BEARINGS = 1000.0  # W·s²/rad² [V]
SYNCHRONOUS = 52.36  # rad/s, which is 500 rpm and 50 Hz [A]
RPM, HERTZ = 500.0, 50.0

GENERATOR_EFFICIENCY = 0.99  # [V]
RATING = 120e6  # VA [A]
INTERNAL_VOLTAGE, BUS_VOLTAGE, DAMPING = 1.1, 1.0, 20.0  # pu [A]
REACTANCE = 0.55  # pu, transient plus line [S]


class GovernorSettings(NamedTuple):
    droop: float
    temporary_droop: float
    reset_time: float


GRID_SETTINGS = GovernorSettings(0.10, 0.04, 1.75)  # [S]
ISLAND_SETTINGS = GovernorSettings(0.04, 0.5, 6.0)  # [A]
PILOT_LAG, SERVO_TIME = 0.04, 0.2  # s [S]
OPENING_RATE, CLOSING_RATE = 0.05, 0.2  # 1/s [S]
NO_LOAD = 0.072  # the opening that holds 500 rpm with the breaker open

# What each fault comes to at severity 1 [A]. Losses are added, in m per (m³/s)².
ROCKFALL = 0.003
CLOGGED_RACK = 0.04
FOULED_PENSTOCK = 0.01
SILTED_TAILRACE = 0.005
WORN_RUNNER = 0.10  # of efficiency, lost
ERODED_VANES = 0.40  # m³/s of capacity, gained

WINTER_KENNEDY = 0.005  # m across the spiral case's taps, per (m³/s)² [A]

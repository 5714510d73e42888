"""The data of Grønvollfoss, on the Tinnelva. Levels are metres above sea level, and flows m³/s.

Values are published unless marked assumed. The source is Ruan, Model based control of run-of-river
power plant Grønvollfoss, 2013.
"""

from typing import NamedTuple

GRAVITY, DENSITY = 9.81, 1000.0  # m/s², kg/m³

LENGTH, WIDTH = 5000.0, 100.0  # m
BED_AT_DAM = 140.5  # from a depth of 4 m; assumed
BED_SLOPE = 2e-4
CHEZY = 76.42  # √m/s
WAVE_DAMPING = 200.0  # m²/s; assumed. Without it, gate pulses build up standing waves.
REACHES = 20
REACH = LENGTH / REACHES
EXTRA_DELAY = 700.0  # s; assumed, to bring the waves' 13 minutes up to the 25 that are reported

REGULATED_LEVEL, BAND = 144.50, 0.01
CREST = 144.52
OVERFLOW = 85.0  # m³/s at 1 m over the crest; assumed
SILL = 143.2  # of the segment gate; assumed for the others
TAILWATER = 121.9  # from a head of 22.6 m; assumed to be fixed

NORMAL_INFLOW, NORMAL_TURBINE_FLOW, FLOOD = 130.0, 112.0, 600.0
MOST_INFLOW = 1500.0  # assumed


class GateSize(NamedTuple):
    capacity: float
    """Fully open, at the regulated level."""
    stroke: float
    """Seconds from shut to open; assumed."""


# Discharge coefficient, lift and width, in its rating curve. They give 270 m³/s.
SEGMENT_RATING = 0.857 * 4.8 * 13
SEGMENT = GateSize(SEGMENT_RATING * (2 * GRAVITY * (REGULATED_LEVEL - SILL)) ** 0.5, 300)
ROLLER, SPILLWAY, FLOOD_GATE = GateSize(350, 600), GateSize(150, 600), GateSize(90, 900)
FLOOD_GATES = 9

UNITS, RATED_POWER = 2, 16.0  # MW each

# All that follows is assumed.
EFFICIENCY = 0.90
LEAST_UNIT_FLOW, MOST_UNIT_FLOW = 16.0, 80.0
UNIT_LAG, TRIP_CLOSURE, RUN_UP = 10.0, 10.0, 120.0  # s
INTAKE_DRY, INTAKE_COVERED, INTAKE_TRIP = 142.0, 142.5, 142.7

# The published 600,000 m²/s and 180 s presume a gate that moves at once.
PI_GAIN, PI_INTEGRAL_TIME = 2000.0, 900.0  # m²/s, s
PULSE_PERIOD, PULSE = 60.0, 3.0  # s, of three-position control

NORMAL_OPENING = 100 * (NORMAL_INFLOW - NORMAL_TURBINE_FLOW) / SEGMENT.capacity  # %

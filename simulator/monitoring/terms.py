"""The monitor's names, which the plant and the station share."""

from enum import IntEnum

MONITOR = "MONITOR"
HYPOTHESIS, PROBABILITY, SIZE = "HYPOTHESIS", "PROBABILITY", "SIZE"
"""Devices with a point for each hypothesis."""

SURE = 0.9
"""The probability above which a fault is named."""
FEWEST_SAMPLES, MOST_SAMPLES = 20, 100_000
USUAL_SAMPLES, USUAL_INTERVAL = 500, 10.0
LONGEST_INTERVAL = 3600.0


class Activity(IntEnum):
    IDLE = 0
    WAITING = 1
    SAMPLING = 2
    DONE = 3
    STOPPED = 4


RUNNING = (Activity.WAITING, Activity.SAMPLING)


class Obstacle(IntEnum):
    """What keeps it from sampling."""

    NONE = 0
    MOVEMENT = 1
    SIGNAL = 2
    LOAD = 3


class Outcome(IntEnum):
    NONE = 0
    """There are too few samples."""
    HEALTHY = 1
    FAULT = 2
    AMBIGUOUS = 3
    """Another hypothesis predicts the same readings as the likeliest."""
    INCOMPLETE = 4
    """One that was left out would fit as well."""
    UNDECIDED = 5
    UNEXPLAINED = 6
    """Even the likeliest does not fit."""

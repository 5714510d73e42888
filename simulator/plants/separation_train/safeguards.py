"""Alarm and trip limits. They are assumed, unless marked.

Each trip has a transmitter of its own: 20-LZT-102 stands beside 20-LIC-102.
"""

import re
from dataclasses import replace
from typing import NamedTuple

from simulator.control.bypass import declare_bypass, declare_bypass_button, declare_override
from simulator.control.pid import Pid
from simulator.control.transmitter import Transmitter
from simulator.core.declarations import AlarmHelp, Cause, Limit, Priority, above, below
from simulator.core.flowsheet import condition
from simulator.core.maths import all_of, magnitude, no
from simulator.plants.separation_train import alarm_help as why
from simulator.plants.separation_train.gauges import LEVEL
from simulator.plants.separation_train.instruments import Instruments, Measurement
from simulator.plants.separation_train.train import Train

ALARM_DELAY = 3.0  # s
TRIP_DELAY = 2.0  # s
DEADBAND = 0.01  # of the range
DISCREPANCY = 0.06  # of the range
DRAINING = 1200.0
"""Seconds for which a high level trip can be overridden. It holds the very outlets that cure it."""
MACHINE_START = 60.0
"""Seconds after which a started pump or compressor must be clear of its low trip."""


class Limits(NamedTuple):
    low_trip: float | None
    low: float | None
    high: float | None
    high_trip: float | None
    if_low: AlarmHelp | None
    if_high: AlarmHelp | None


def _pressure(low_trip: float, low: float, high: float, high_trip: float) -> Limits:
    return Limits(low_trip, low, high, high_trip, why.PRESSURE_LOW, why.PRESSURE_HIGH)


def _high(alarm: float, help: AlarmHelp, trip: float | None = None) -> Limits:
    return Limits(None, None, alarm, trip, None, help)


INLET_PRESSURE = _pressure(26, 29, 34.5, 37)
SEPARATOR = Limits(25, 42, 60, 70, why.LEVEL_LOW, why.LEVEL_HIGH)
INTERFACE = Limits(8, 15, 32, 38, why.INTERFACE_LOW, why.INTERFACE_HIGH)
SCRUBBER = Limits(10, 20, 65, 80, why.LEVEL_LOW, why.LEVEL_HIGH)
COOLER = Limits(None, 18, 55, 70, why.COOLER_LOW, why.COOLER_HIGH)
DISCHARGE = _high(145, why.DISCHARGE_HOT, 160)
SURGE = Limits(0.65, 0.75, None, None, why.NEAR_SURGE, None)
VIBRATION = _high(7, why.SHAKING, 11)

# With each, what it belongs to. While that is idle its low limits are bypassed, and a stopped
# compressor's high trips are masked too.
LIMITS: dict[str, tuple[Limits, str]] = {
    "20-PIC-101": (INLET_PRESSURE, ""),
    "20-LIC-102": (SEPARATOR, ""),
    "20-LIC-103": (INTERFACE, ""),
    "20-PIC-401": (INLET_PRESSURE, "test"),
    "20-LIC-402": (SEPARATOR, "test"),
    "20-LIC-403": (INTERFACE, "test"),
    "20-PIC-201": (_pressure(6.5, 7.5, 10.5, 11.3), ""),
    "20-LIC-202": (SEPARATOR, ""),
    "20-PIC-301": (_pressure(1.5, 1.9, 3.15, 3.3), ""),
    "20-LIC-302": (SEPARATOR, ""),
    "20-TIC-303": (Limits(None, 62, 80, 90, why.CRUDE_COLD, why.TOO_HOT), "oil export"),
    "20-LIC-501": (INTERFACE, ""),
    "21-PI-101": (Limits(35, 45, 78, 85, why.DISCHARGE_LOW, why.DISCHARGE_HIGH), "oil export"),
    "21-AI-101": (_high(0.5, why.WET_OIL), ""),
    "21-AI-102": (_high(0.83, why.LIVE_OIL), ""),  # published
    "23-TIC-101": (COOLER, "23-KA-01"),
    "23-LIC-102": (SCRUBBER, ""),
    "23-UIC-104": (SURGE, "23-KA-01"),
    "23-TI-105": (DISCHARGE, "23-KA-01"),
    "23-VI-106": (VIBRATION, "23-KA-01"),
    "23-TIC-201": (COOLER, "23-KA-02"),
    "23-LIC-202": (SCRUBBER, ""),
    "23-PIC-203": (_pressure(5.5, 6.3, 12, 13), "23-KA-02"),
    "23-UIC-204": (SURGE, "23-KA-02"),
    "23-TI-205": (DISCHARGE, "23-KA-02"),
    "23-VI-206": (VIBRATION, "23-KA-02"),
    "24-TIC-101": (COOLER, "23-KA-02"),
    "24-LIC-102": (SCRUBBER, ""),
    "24-LIC-202": (SCRUBBER, ""),
    "24-TIC-203": (Limits(None, 190, 204, 208, why.REBOILER_COLD, why.TOO_HOT), "glycol"),
    "24-AI-201": (_high(110, why.WET_GAS), ""),
    "27-PIC-101": (_pressure(24, 27, 33, 36), "export suction"),
    "27-LIC-102": (_high(65, why.LEVEL_HIGH, 80), ""),
    "27-TIC-103": (COOLER, "27-KA-01"),
    "27-UIC-104": (SURGE, "27-KA-01"),
    "27-PI-105": (Limits(None, 85, 100, 108, why.DISCHARGE_LOW, why.DISCHARGE_HIGH), "27-KA-01"),
    "27-TI-105": (DISCHARGE, "27-KA-01"),
    "27-VI-106": (VIBRATION, "27-KA-01"),
    "40-TIC-101": (_high(30, why.MEDIUM_WARM), ""),
    "43-FI-100": (_high(3, why.FLARING), ""),
    "43-LI-100": (SCRUBBER, ""),
    "44-LIC-201": (SEPARATOR, ""),
    "44-AI-201": (_high(30, why.OILY_WATER), ""),  # published (OSPAR)
}

URGENT = ("20-PIC-101", "20-LIC-102", "20-PIC-201", "20-LIC-202", "20-PIC-301", "20-LIC-302")
"""Their high trips stop the wells."""
NO_SAMPLE = {"21-AI-101": ("21-XV-101.INTERLOCK",), "24-AI-201": ("27-KA-01.STOPPED",)}
"""An analyser's alarm is suppressed while nothing flows past it."""


class Causes(NamedTuple):
    """By the tag of the loop or indicator."""

    low: dict[str, Cause]
    high: dict[str, Cause]


def declare_safeguards(train: Train, kit: Instruments) -> Causes:
    # The main scrubber's high pressure trip must act with the compressor stopped.
    idle = train.idle | {"": 0.0, "export suction": train.idle["27-KA-01"]}
    causes = Causes({}, {})
    for tag, (limits, owner) in LIMITS.items():
        shown, gauge, true, instrument = kit.measured[tag]
        what, value = shown.description, shown.name("PV")
        deadband = DEADBAND * min(instrument.high, 2 * (limits.high or instrument.high))
        if limits.low_trip or limits.high_trip:
            trip_tag = re.sub("IC?-", "ZT-", tag)
            gauge = Transmitter(train.sheet, trip_tag, f"{what}, trip", true, instrument)
            shown.relate(gauge)
            _compare(kit.measured[tag], gauge)

        if limits.low and limits.if_low:
            longest = MACHINE_START if limits.low_trip and owner not in ("", "test") else None
            healthy = limits.low + 2 * deadband
            bypass = declare_bypass(
                gauge, limits.low_trip or limits.low, healthy, idle[owner], longest
            )
            low = below(value, limits.low, deadband, ALARM_DELAY)
            shown.alarm("LO", f"{what} low", low, Priority.LOW, limits.if_low, (bypass,))
            if limits.low_trip:
                limit = below(gauge.name("PV"), limits.low_trip, delay=TRIP_DELAY)
                causes.low[tag] = Cause(f"{what} low-low", replace(limit, mask=bypass))
        if limits.high and limits.if_high:
            priority = Priority.MEDIUM if tag in URGENT else Priority.LOW
            high = above(value, limits.high, deadband, ALARM_DELAY)
            shown.alarm(
                "HI", f"{what} high", high, priority, limits.if_high, NO_SAMPLE.get(tag, ())
            )
        if limits.high_trip:
            limit = above(gauge.name("PV"), limits.high_trip, delay=TRIP_DELAY)
            mask = f"{owner}.STOPPED" if "-KA-" in owner else ""
            if instrument is LEVEL:
                mask = declare_override(gauge, limits.high_trip, limits.high_trip - 3, DRAINING)
            causes.high[tag] = Cause(f"{what} high-high", replace(limit, mask=mask))

    _declare_utility_alarms(kit)
    declare_bypass_button(train.sheet, "START-UP")
    return causes


def _compare(measured: Measurement, twin: Transmitter) -> None:
    """Alarm when the control and the trip transmitter disagree. It does not say which is wrong."""
    shown, gauge, _, instrument = measured
    gap = magnitude(gauge.value - twin.value) / (instrument.high - instrument.low)
    apart = all_of(gap > DISCREPANCY, no(gauge.bad), no(twin.bad))
    shown.reading(condition("DISAGREES", "Transmitters disagree"), apart)
    words = f"{shown.description}: transmitters disagree"
    shown.alarm(
        "DEV", words, Limit(shown.name("DISAGREES"), delay=20), Priority.LOW, why.DISCREPANCY
    )


def _declare_utility_alarms(kit: Instruments) -> None:
    """A low flow is an alarm only while its loop asks for more."""
    low = Priority.LOW
    sea_water, medium = kit.measured["41-FI-101"].shown, kit.measured["40-TIC-101"].shown
    assert isinstance(medium, Pid)
    sea_water.reading(condition("UNWANTED", "Little is asked for"), medium.output < 50)
    little = below("41-FI-101.PV", 450, 50, 10)
    sea_water.alarm(
        "LO", "Sea water flow low", little, low, why.SEA_WATER_LOW, ("41-FI-101.UNWANTED",)
    )
    wide_open = above("40-TIC-101.OP", 95, 10, 20)
    medium.alarm(
        "FULL",
        "Cooling medium: all the sea water is asked for",
        wide_open,
        low,
        why.NO_COOLING_LEFT,
    )

    glycol = kit.measured["24-FIC-201"].shown
    little = below("24-FIC-201.PV", 2.5, 0.3, 30)
    glycol.alarm("LO", "Glycol flow low", little, low, why.GLYCOL_LOW, ("27-KA-01.STOPPED",))

    air = kit.measured["63-PI-101"].shown
    low_air = below(air.name("PV"), 6.5, 0.2, ALARM_DELAY)
    air.alarm("LO", "Instrument air pressure low", low_air, Priority.MEDIUM, why.AIR_LOW)

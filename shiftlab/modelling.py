"""All that a plant of your own is built from. The manual's "Your own plant" explains each name."""

from typing import Any, Protocol

from simulator.control.pid import Pid, Tuning
from simulator.control.safe_practice import declare_danger, declare_standing_rule
from simulator.control.transmitter import Instrument, Transmitter
from simulator.control.trips import declare_trip
from simulator.core.declarations import AlarmHelp, Cause, Priority, Trip, above, below
from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import (
    Signal,
    all_of,
    any_of,
    choose,
    clip,
    cos,
    exp,
    largest,
    log,
    magnitude,
    sin,
    smallest,
    sqrt,
)
from simulator.core.points import Point, Role
from simulator.core.standing_rules import Breach, Danger, StandingRule
from simulator.core.symptoms import Symptom
from simulator.definition import PlantDefinition, Start
from simulator.equipment.motor import Motor
from simulator.equipment.valve import Actuator, Valve, equal_percentage, linear
from simulator.hmi.display import Display, Element
from simulator.hmi.drafting import Connector, Label, Lead, Outline, Pipe
from simulator.hmi.process_symbols import ExchangerSymbol, PumpSymbol, TankSymbol
from simulator.hmi.readouts import Button, Loop, Readout, Scale, Trend
from simulator.hmi.shapes import Box
from simulator.hmi.symbols import ValveSymbol

__all__ = [  # noqa: RUF022
    "PlantDefinition", "Start", "NewPlant", "Flowsheet", "Device", "Point", "Role",
    "Signal", "choose", "clip", "cos", "exp", "largest", "log", "magnitude", "sin", "smallest",
    "sqrt", "all_of", "any_of",
    "Transmitter", "Instrument", "Pid", "Tuning", "Motor",
    "Valve", "Actuator", "equal_percentage", "linear",
    "AlarmHelp", "Priority", "above", "below", "declare_trip", "Trip", "Cause",
    "declare_standing_rule", "StandingRule", "Breach", "declare_danger", "Danger", "Symptom",
    "Display", "Element", "Box", "Button", "Connector", "Label", "Lead", "Loop", "Outline", "Pipe",
    "Readout", "Scale", "Trend", "ExchangerSymbol", "PumpSymbol", "TankSymbol", "ValveSymbol",
]  # fmt: skip


class NewPlant(Protocol):
    """What a start is prepared on."""

    def read(self, point: str) -> Any: ...
    def write(self, point: str, value: float | bool | str) -> None: ...
    def advance(self, seconds: float) -> None: ...
    def settle(self) -> None:
        """Jump to the steady state for the present modes and settings."""

"""What a station is told about a plant. It holds no equation, fault or true value."""

from dataclasses import dataclass

from simulator.core.declarations import Alarm, AlarmState, Nameplate, Trip
from simulator.core.points import Point
from simulator.hmi.display import Display


@dataclass(frozen=True)
class PlantDescription:
    id: str
    title: str
    scan: float
    points: tuple[Point, ...]
    devices: tuple[Nameplate, ...]
    alarms: tuple[Alarm, ...]
    trips: tuple[Trip, ...]
    displays: tuple[Display, ...]
    trends: tuple[str, ...]


@dataclass(frozen=True)
class AlarmStatus:
    name: str
    state: AlarmState
    since: float
    """Simulated seconds: when it came, or was shelved, suppressed or taken out of service."""
    until: float | None = None
    """When it comes off the shelf."""

"""What a station is told about a plant. It holds no equation, fault or true value."""

from collections.abc import Iterator
from dataclasses import dataclass

from simulator.core.declarations import Alarm, AlarmState, Nameplate, Trip
from simulator.core.points import Point
from simulator.errors import did_you_mean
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

    def mistakes(self) -> Iterator[str]:
        """What its displays refer to that does not exist."""
        visible, pages = {point.name for point in self.points}, {page.id for page in self.displays}
        shown = {f"The display {page.id}": page.points() for page in self.displays}
        if not pages:
            yield "The plant has no display."
        for where, names in {"A default trend": set(self.trends), **shown}.items():
            for name in sorted(names - visible):
                hint = did_you_mean(name, visible)
                yield f"{where} shows {name}, which is no point that operators see.{hint}"
        for page in self.displays:
            for link in sorted(page.links() - pages):
                yield f"The display {page.id} links to {link}, which does not exist."
        for point in self.points:
            if point.name in self.trends and not (point.trended and point.kind == "number"):
                yield f"A default trend shows {point.name}, which is not a trended number."


@dataclass(frozen=True)
class AlarmStatus:
    name: str
    state: AlarmState
    since: float
    """Simulated seconds: when it came, or was shelved, suppressed or taken out of service."""
    until: float | None = None
    """When it comes off the shelf."""

"""What a plant declares besides equations and points. All of it is plain data."""

from dataclasses import dataclass
from enum import IntEnum, StrEnum

from simulator.core.symptoms import Symptom


@dataclass(frozen=True)
class Nameplate:
    """A device as an operator knows it."""

    tag: str
    kind: str
    description: str
    related: tuple[str, ...] = ()
    """Tags that its faceplate links to, such as a controller's transmitter and valve."""

    @property
    def own_tags(self) -> set[str]:
        """A controller stands for its transmitter and valve too."""
        return {self.tag, *(self.related if self.kind == "controller" else ())}


@dataclass(frozen=True)
class Fault:
    """Something that can go wrong with a device. Its level runs from 0 to its severity."""

    kind: str
    device: str
    description: str
    severity: float = 1.0
    """Used when none is given."""
    signed: bool = False
    """Whether severity runs from -1 to 1 instead of from 0 to 1."""
    sign: str = ""
    """What a field operator who stands beside it would report, if anything."""
    symptoms: tuple[Symptom, ...] = ()
    """Each is a fair report of it at a positive severity. With none, any is."""

    def symptoms_at(self, severity: float | None) -> tuple[Symptom, ...]:
        """All that are a fair report of it, the best first."""
        symptoms = self.symptoms or tuple(Symptom)
        return tuple(each.opposite for each in symptoms) if (severity or 0) < 0 else symptoms

    @property
    def variable(self) -> str:
        return f"{self.device}.fault.{self.kind}"


@dataclass(frozen=True)
class Limit:
    """A point beyond a level. It comes after `delay` seconds, and goes past the `deadband`."""

    point: str
    level: float = 0.5
    """The default suits a flag."""
    rising: bool = True
    deadband: float = 0.0
    delay: float = 0.0
    mask: str = ""
    """A flag. While it is true the limit is not watched."""

    @property
    def side(self) -> str:
        return "above" if self.rising else "below"


def above(point: str, level: float, deadband: float = 0.0, delay: float = 0.0) -> Limit:
    return Limit(point, level, True, deadband, delay)


def below(point: str, level: float, deadband: float = 0.0, delay: float = 0.0) -> Limit:
    return Limit(point, level, False, deadband, delay)


class Priority(IntEnum):
    HIGH = 1
    MEDIUM = 2
    LOW = 3


class AlarmState(StrEnum):
    NORMAL = "normal"
    UNACKNOWLEDGED = "unacknowledged"
    ACKNOWLEDGED = "acknowledged"
    RETURNED = "returned"
    """Back to normal, but not yet acknowledged."""
    SHELVED = "shelved"
    SUPPRESSED = "suppressed"
    OUT_OF_SERVICE = "out of service"

    @property
    def active(self) -> bool:
        return self in (AlarmState.UNACKNOWLEDGED, AlarmState.ACKNOWLEDGED)

    @property
    def wants_acknowledging(self) -> bool:
        return self in (AlarmState.UNACKNOWLEDGED, AlarmState.RETURNED)


@dataclass(frozen=True)
class AlarmHelp:
    cause: str
    consequence: str
    action: str


@dataclass(frozen=True)
class Alarm:
    name: str
    """Also the name of a flag point, which is true while the alarm is active."""
    message: str
    limit: Limit
    priority: Priority
    help: AlarmHelp
    suppressed_by: tuple[str, ...] = ()
    """Flags; while any is true the alarm is suppressed by design."""

    @property
    def device(self) -> str:
        return self.name.rpartition(".")[0]


@dataclass(frozen=True)
class Cause:
    description: str
    limit: Limit


@dataclass(frozen=True)
class Trip:
    """One block of the cause-and-effect table. Any cause latches all of the effects."""

    tag: str
    description: str
    causes: tuple[Cause, ...]
    effects: tuple[str, ...]
    """Devices that are held in their safe state."""
    chart: str = ""
    """The sheet of the cause-and-effect chart that shows it, where one sheet is too few."""

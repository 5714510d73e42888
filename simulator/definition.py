"""What a plant's package offers, and the compiled form that all its running copies share."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from simulator.control.alarms import declare_alarm_panel
from simulator.control.safe_practice import add_general_rules
from simulator.control.trips import wire_interlocks
from simulator.core.compiler import CompiledModel, Method
from simulator.core.declarations import Fault
from simulator.core.flowsheet import Flowsheet
from simulator.core.maths import signals_are_not_numbers
from simulator.core.points import Points, Value
from simulator.core.timetable import Timetable
from simulator.errors import Refused, authors_mistakes, did_you_mean, quoted, unknown
from simulator.hmi.description import PlantDescription
from simulator.hmi.display import Display
from simulator.monitoring.model import SteadyModel
from simulator.monitoring.monitor import Monitor

if TYPE_CHECKING:
    from simulator.plant import Plant


def _settle(plant: Plant) -> None:
    plant.settle()


@dataclass(frozen=True)
class Start:
    """A starting condition, reached by operating a plant from its declared initial values."""

    description: str
    prepare: Callable[[Plant], None] = _settle
    steady: bool = True
    """Whether the plant, left alone, holds still with no alarm."""
    stored: Path | None = None
    """Where its snapshot is kept, if it takes too long to prepare each time."""


@dataclass(frozen=True, eq=False)
class PlantDefinition:
    id: str
    title: str
    build: Callable[[Flowsheet], None]
    starts: Mapping[str, Start]
    displays: tuple[Display, ...]
    """The overview comes first."""
    trends: tuple[str, ...]
    """The points that tell the plant's story, for a trend that nobody has set up."""
    step: float
    """Seconds per integration step."""
    scan: float
    """Seconds between alarm, trip and record scans: a whole number of steps."""
    method: Method = "runge-kutta"
    timetable: Callable[[Path | None], Timetable] | None = None
    """For a plant that follows the calendar: its timetable with a weather file, or with its own."""
    shutdown: Mapping[str, Value] = field(default_factory=dict)
    """The commands with which an operator stops it all. A scenario must not reward that."""
    product: tuple[str, str] | None = None
    """The flow or power that it is there for, and the word for that, such as "oil"."""
    monitor: SteadyModel | None = None
    """Gives the plant a condition monitor, which also runs on tables of its measurements."""
    scenarios: Path | None = None
    """A folder of exercises that come with it."""
    added_alarms: tuple[str, ...] = ()
    """Patterns, such as "*.DEV", for the alarms that exercises of formats 1 and 2 run without."""

    @cached_property
    def blueprint(self) -> Blueprint:
        """Compiled on first use, once per process."""
        with authors_mistakes(self.id):
            return Blueprint(self)


class Blueprint:
    """A plant's declarations, complete and compiled."""

    def __init__(self, definition: PlantDefinition) -> None:
        steps = round(definition.scan / definition.step)
        if abs(steps * definition.step - definition.scan) > 1e-9 * definition.scan:
            raise ValueError("The scan must be a whole number of steps.")
        self.sheet = sheet = Flowsheet(definition.step, definition.scan)
        with signals_are_not_numbers():
            definition.build(sheet)
        if definition.monitor:
            Monitor(sheet, definition.monitor)
        wire_interlocks(sheet)
        add_general_rules(sheet, has_product=definition.product is not None)
        declare_alarm_panel(sheet)
        self.model = CompiledModel(sheet.model, definition.method, steps)
        self.initial_values = self.model.initial_values()
        self.points = Points(sheet.points.values())
        self.priorities = {alarm.name: alarm.priority for alarm in sheet.alarms}
        self.prepared_starts: dict[str, bytes] = {}
        """Snapshots of the starts that this process has used."""

        visible = tuple(point for point in self.points.values() if not point.hidden)
        operated = {point.device for point in visible}
        self.description = PlantDescription(
            id=definition.id,
            title=definition.title,
            scan=definition.scan,
            points=visible,
            devices=tuple(
                replace(plate, related=tuple(tag for tag in plate.related if tag in operated))
                for plate in sheet.devices.values()
                if plate.tag in operated
            ),
            alarms=tuple(sheet.alarms),
            trips=tuple(sheet.trips),
            displays=definition.displays,
            trends=definition.trends,
        )
        """All that an operator may know of the plant."""
        self.field_devices = sorted(operated & {fault.device for fault in sheet.faults})
        """What a field operator can be sent to: all that an operator knows of and that can fail."""
        self.reportable = {
            tag: plate.description
            for tag, plate in sorted(sheet.devices.items())
            if tag != "ALARMS"
        }
        """What a trainee can name in a report: the whole plant, each with its description."""

    def find_fault(self, kind: object, device: object) -> Fault:
        tag = self._find_device(device)
        own = {fault.kind: fault for fault in self.sheet.faults if fault.device == tag}
        word = str(kind).strip().lower()
        if word in own:
            return own[word]
        related = self.sheet.devices[tag].related
        hint = did_you_mean(word, own)
        for fault in self.sheet.faults:
            if fault.kind == word and fault.device in related:
                hint = f" Did you mean {fault.device}?"
        listing = f" Its faults are: {', '.join(own)}." if own else ""
        raise Refused(f"{tag} has no fault {quoted(kind)}.{hint}{listing}")

    def match_faults(self, kind: object | None, device: object | None) -> list[Fault]:
        """The faults of a kind, of a device, or both. None stands for any."""
        if kind is not None and device is not None:
            return [self.find_fault(kind, device)]
        faults = self.sheet.faults
        if kind is not None:
            faults = [fault for fault in faults if fault.kind == str(kind).strip().lower()]
            if not faults:
                raise unknown("fault", kind, {fault.kind for fault in self.sheet.faults})
        if device is not None:
            tag = self._find_device(device)
            faults = [fault for fault in faults if fault.device == tag]
        return faults

    def _find_device(self, device: object) -> str:
        tag = str(device).strip().upper()
        if tag not in self.sheet.devices:
            raise unknown("device", device, self.sheet.devices)
        return tag

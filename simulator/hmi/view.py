"""The live picture of a plant from which displays are drawn."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from simulator.core.declarations import Alarm, AlarmState, Priority
from simulator.core.points import Points
from simulator.hmi.description import AlarmStatus, PlantDescription
from simulator.hmi.history import History
from simulator.times import clock


class LiveAlarm(NamedTuple):
    alarm: Alarm
    state: AlarmState
    since: float

    @property
    def annunciated(self) -> bool:
        return self.state.active or self.state.wants_acknowledging


class LimitMark(NamedTuple):
    level: float
    rising: bool
    priority: Priority | None
    """None for a trip."""


class PlantView:
    def __init__(self, plant: PlantDescription, calendar: float | None = None) -> None:
        self.plant, self.calendar = plant, calendar
        self.points = Points(plant.points)
        self.devices = {plate.tag: plate for plate in plant.devices}
        self.declared_alarms = {alarm.name: alarm for alarm in plant.alarms}
        self.history = History([point.name for point in plant.points if point.trended], plant.scan)
        self.time = 0.0
        self.values: dict[str, float] = dict.fromkeys(self.points, 0.0)
        self.alarms: list[LiveAlarm] = []
        """The alarms that are not normal, most urgent first."""
        self.flash = True
        """The phase of whatever flashes."""
        self.stale = False
        """Set when the values have stopped coming. They are then not shown."""
        self._worst: dict[str, LiveAlarm] = {}

        self.limits: defaultdict[str, list[LimitMark]] = defaultdict(list)
        watched = [(alarm.limit, alarm.priority) for alarm in plant.alarms]
        for limit, priority in [
            *watched,
            *((c.limit, None) for t in plant.trips for c in t.causes),
        ]:
            self.limits[limit.point].append(LimitMark(limit.level, limit.rising, priority))
        # A loop's bar also shows the trips of the separate transmitter beside it.
        for plate in plant.devices:
            if f"{plate.tag}.PV" in self.points and plate.kind == "controller":
                beside = (mark for tag in plate.related for mark in self.limits[f"{tag}.PV"])
                self.limits[f"{plate.tag}.PV"] += [m for m in beside if m.priority is None]

    def update(self, time: float, values: Iterable[float], alarms: Iterable[AlarmStatus]) -> None:
        """`values` are in the order of the description's points."""
        self.time = time
        self.values = dict(zip(self.points, values, strict=True))
        self.alarms = sorted(
            (LiveAlarm(self.declared_alarms[s.name], s.state, s.since) for s in alarms),
            key=lambda live: (
                not live.annunciated,
                not live.state.wants_acknowledging,
                live.alarm.priority,
                -live.since,
            ),
        )
        self._worst = {a.alarm.device: a for a in reversed(self.alarms) if a.annunciated}

    def clock(self, seconds: float) -> str:
        return clock(seconds, self.calendar)

    def bad(self, point: str) -> bool:
        quality = self.points[point].quality
        return self.stale or bool(quality and self.values[quality])

    def digits(self, point: str) -> str:
        if self.bad(point):
            return "----" if self.stale else "BAD"
        return self.points[point].digits_of(self.values[point])

    def worst_alarm(self, devices: Iterable[str]) -> LiveAlarm | None:
        found = [self._worst[tag] for tag in devices if tag in self._worst]
        return min(found, key=self.alarms.index, default=None)

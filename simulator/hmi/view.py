"""The live picture of a plant from which displays are drawn."""

from collections import defaultdict, deque
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from simulator.core.declarations import Alarm, AlarmState, Priority, Trip
from simulator.core.points import Points
from simulator.hmi.archive import Archive, Times
from simulator.hmi.description import AlarmStatus, PlantDescription
from simulator.hmi.history import Samples
from simulator.times import clock

MOST_CHANGES = 1000
"""Of a setting, that are kept for its trend."""


class LiveAlarm(NamedTuple):
    alarm: Alarm
    state: AlarmState
    since: float
    until: float | None = None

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
        self._settings: dict[str, deque[tuple[float, float]]] = {
            point.name: deque(maxlen=MOST_CHANGES)
            for point in plant.points
            if point.kind == "number" and not point.trended and point.page != "none"
        }
        self._names = list(self.points)
        self.time = 0.0
        self.values: dict[str, float] = dict.fromkeys(self.points, 0.0)
        self.alarms: list[LiveAlarm] = []
        """The alarms that are not normal, most urgent first."""
        self.beat = 0
        """Counts half seconds of wall time, for whatever flashes or is redrawn less often."""
        self.stale = False
        """Set when the values have stopped coming. They are then not shown."""
        self._worst: dict[str, int] = {}
        """The place in `alarms` of each device's most urgent one."""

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

    @cached_property
    def history(self) -> Archive:
        return Archive([p.name for p in self.plant.points if p.trended], self.plant.scan)

    def update(self, time: float, values: Iterable[float], alarms: Iterable[AlarmStatus]) -> None:
        """`values` are in the order of the description's points."""
        self.time = time
        self.values = dict(zip(self._names, values, strict=True))
        for name, changes in self._settings.items():
            while changes and changes[-1][0] >= time:
                changes.pop()
            if not changes or changes[-1][1] != self.values[name]:
                changes.append((time, self.values[name]))
        self.alarms = sorted(
            (LiveAlarm(self.declared_alarms[s.name], s.state, s.since, s.until) for s in alarms),
            key=lambda live: (
                not live.annunciated,
                not live.state.wants_acknowledging,
                live.alarm.priority,
                -live.since,
            ),
        )
        ranked = reversed(list(enumerate(self.alarms)))
        self._worst = {live.alarm.device: place for place, live in ranked if live.annunciated}

    @property
    def flash(self) -> bool:
        return self.beat % 2 == 0

    def series(self, name: str, start: float, end: float) -> tuple[Times, Samples]:
        """Times and values, with NaN where the signal was bad."""
        if changes := self._settings.get(name):
            times = self.history.times_between(start, end)
            since, levels = np.array(changes).T
            places = np.maximum(np.searchsorted(since, times + 1e-6) - 1, 0)
            return times, levels[places].astype(np.float32)
        times, values = self.history.between(name, start, end)
        if quality := self.points[name].quality:
            return times, np.where(self.history.between(quality, start, end)[1], np.nan, values)
        return times, values.copy()

    def value_at(self, name: str, time: float) -> float:
        """At the last sample up to then."""
        sampled = self.history.times_between(0, time)[-1:]
        return float(self.series(name, sampled[0], time)[1][-1]) if len(sampled) else np.nan

    def nearest_scan(self, time: float) -> float:
        """Its time, from the start to the present."""
        return min(max(round(time / self.plant.scan) * self.plant.scan, 0), self.time)

    def tripped(self, trip: Trip) -> bool:
        return bool(self.values[f"{trip.tag}.TRIPPED"]) and not self.stale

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
        """None while the values are stale, like everything else that is live."""
        if self.stale or not self._worst:
            return None
        place = min((self._worst[tag] for tag in devices if tag in self._worst), default=None)
        return None if place is None else self.alarms[place]

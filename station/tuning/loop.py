"""One controller as the lab works it. Every command is an ordinary operator's write."""

from simulator.core.points import Point
from simulator.errors import Refused
from simulator.tuning.rules import Settings
from station.faceplates.rows import nudge_size
from station.pages.trend_window import TrendWindow
from station.run import Run
from station.tuning.experiments import TUNING, Experiment, experiments
from station.tuning.units import Unit, units_of


class Loop:
    def __init__(self, run: Run, tag: str) -> None:
        self.run, self.view, self.tag = run, run.view, tag
        self.pv, self.scan = self.point("PV"), run.view.plant.scan
        self.units, self.window = units_of(self.pv, self.scan), TrendWindow(run.view, None)
        self.original = self.settings
        """As they were when the lab was first opened on it."""
        self.step_sizes = {"OP": 5.0, "SP": nudge_size(self.pv)}

    def point(self, field: str) -> Point:
        return self.view.points[f"{self.tag}.{field}"]

    def value(self, field: str) -> float:
        return self.view.values[f"{self.tag}.{field}"]

    @property
    def mode(self) -> str:
        return self.point("MODE").digits_of(self.value("MODE"))

    @property
    def settings(self) -> Settings:
        return Settings(*map(self.value, TUNING))

    def steps_of(self, field: str) -> list[Experiment]:
        return experiments(self.run, self.tag, field)

    @property
    def obstacle(self) -> str:
        """What keeps it from being tested: a trip, a bad signal or another source of its output."""
        values, mode = self.view.values, self.point("MODE")
        own = set(self.view.devices[self.tag].related)
        for trip in self.view.plant.trips:
            if values[f"{trip.tag}.TRIPPED"] and (held := own & set(trip.effects)):
                return f"{trip.tag} ({trip.description}) holds {min(held)}. Reset the trip first."
        guards = (g for g in self.point("OP").guards if g.point != mode.name)
        reasons = (g.reason for g in guards if values[g.point] not in g.allowed)
        return next(reasons, "") or mode.objection(mode.encode("AUTO"), values.__getitem__)

    def write(self, field: str, value: float | str) -> None:
        self.run.write(f"{self.tag}.{field}", value)

    def step(self, field: str, sign: int) -> None:
        self.write(field, self.value(field) + sign * self.step_sizes[field])

    def size_step(self, field: str, size: float) -> None:
        point = self.point(field)
        least, most = (point.high - point.low) / 10_000, point.high - point.low
        if not least <= size <= most:
            raise Refused(f"A step must be from {least:g} to {Unit(point.unit).text(most)}.")
        self.step_sizes[field] = size

    def allowed(self, settings: Settings) -> Settings:
        """Three figures of each, within the controller's ranges."""
        pairs = zip(settings, map(self.point, TUNING), strict=True)
        return Settings(*(min(max(float(f"{x:.3g}"), p.low), p.high) for x, p in pairs))

    def apply(self, settings: Settings) -> None:
        for field, value in zip(TUNING, settings, strict=True):
            if value != self.value(field):
                self.write(field, value)

    def in_words(self, settings: Settings) -> str:
        gain, time = Unit(self.point("GAIN").unit), Unit("s")
        ti = time.text(settings.integral_time)
        if settings.integral_time >= self.point("TI").high:
            ti = "at its longest"
        elif self.units.time != time:
            ti += f" ({self.units.time.text(settings.integral_time)})"
        td = f", Td {time.text(settings.derivative_time)}" if settings.derivative_time else ""
        return f"Kp {gain.text(settings.gain)}, Ti {ti}{td}"

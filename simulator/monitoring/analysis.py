"""Run the monitor on recorded measurements, just as it would have run in the plant."""

from collections import Counter
from collections.abc import Iterable, Sequence

from simulator.core.flowsheet import Flowsheet
from simulator.core.points import Point
from simulator.errors import Refused, unknown
from simulator.monitoring.measurements import Measurement
from simulator.monitoring.model import NORMAL, SteadyModel
from simulator.monitoring.monitor import LOOK, Monitor
from simulator.monitoring.terms import (
    HYPOTHESIS,
    LONGEST_INTERVAL,
    MONITOR,
    MOST_SAMPLES,
    PROBABILITY,
    USUAL_INTERVAL,
    Activity,
    Obstacle,
)
from simulator.monitoring.wording import Wording


class Analysis:
    def __init__(
        self,
        model: SteadyModel,
        hypotheses: Sequence[str] = (),
        samples: int = MOST_SAMPLES,
        interval: float = USUAL_INTERVAL,
    ) -> None:
        """With no `hypotheses`, all are weighed. That nothing is wrong always is."""
        if not LOOK <= interval <= LONGEST_INTERVAL:
            raise Refused(f"The interval must be from {LOOK:g} to {LONGEST_INTERVAL:g} seconds.")
        known = [hypothesis.name for hypothesis in model.hypotheses]
        wanted = {_find(name, known) for name in hypotheses or known} | {NORMAL.name}
        self.hypotheses = [name for name in known if name in wanted]
        self.history: list[tuple[float, ...]] = []
        """For each sample its time, and then the hypotheses' probabilities in per cent."""
        self.hindrances: Counter[str] = Counter()
        """What kept it from sampling, with the number of rows."""

        sheet = Flowsheet(LOOK, LOOK)
        self._monitor, self._points = Monitor(sheet, model), sheet.points
        self.values = {name: float(each.initial) for name, each in sheet.model.variables.items()}
        self.values |= {f"{HYPOTHESIS}.{name}": float(name in wanted) for name in known}
        self.values |= {f"{MONITOR}.SAMPLES": samples, f"{MONITOR}.INTERVAL": interval}
        for sensor in model.sensors:
            unit, digits = sensor.instrument.unit, sensor.instrument.digits
            self._points[sensor.point] = Point(sensor.point, "", unit, digits=digits)
        self.words = Wording(self._points, self.values)
        self._monitor.start(self.values)
        self._time: float | None = None

    def read(self, field: str) -> float:
        return self.values[f"{MONITOR}.{field}"]

    def word(self, field: str) -> str:
        return self._points[f"{MONITOR}.{field}"].digits_of(self.read(field))

    def follow(self, measurements: Iterable[Measurement]) -> "Analysis":
        for time, readings in measurements:
            if self.read("STATE") == Activity.DONE:
                break
            seconds, self._time = LOOK if self._time is None else time - self._time, time
            taken = self.read("TAKEN")
            self._monitor.look(self.values, readings, seconds)
            if self.read("TAKEN") != taken:
                shares = (self.values[f"{PROBABILITY}.{name}"] for name in self.hypotheses)
                self.history.append((time, *shares))
            elif self.read("OBSTACLE") != Obstacle.NONE:
                self.hindrances[self.words.obstacle()] += 1
        return self


def _find(name: str, known: list[str]) -> str:
    word = name.strip().upper().replace("-", "")
    if word not in known:
        raise Refused(f"{unknown('hypothesis', name, ())} Choose from: {', '.join(known)}.")
    return word

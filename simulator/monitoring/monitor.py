"""The condition monitor as a device: it waits for steady operation, samples, and gives a verdict.

It remembers nothing itself. All that it knows is in the values that it is handed.
"""

import numpy as np
from numpy.typing import NDArray

from simulator.core.compiler import Array
from simulator.core.flowsheet import Device, Flowsheet, Values
from simulator.errors import Refused
from simulator.monitoring import panel
from simulator.monitoring.evidence import Evidence
from simulator.monitoring.memory import Memory
from simulator.monitoring.model import SteadyModel
from simulator.monitoring.steadiness import Steadiness
from simulator.monitoring.terms import (
    HYPOTHESIS,
    MONITOR,
    PROBABILITY,
    RUNNING,
    SIZE,
    Activity,
    Obstacle,
)

LOOK = 1.0
"""Seconds between two looks at the readings."""
STATE = f"{MONITOR}.STATE"
SAME_LOAD = 10.0
"""In standard deviations of the load's noise."""
ASTONISHED = 10.0
"""A chi-square per sensor. A sample that surprises every filter so much is of a changed plant."""


class Monitor(Device):
    def __init__(self, sheet: Flowsheet, steady: SteadyModel) -> None:
        super().__init__(sheet, MONITOR, "monitor", "Condition monitor")
        self.steady = steady
        panel.declare_controls(self)
        panel.declare_results(self, steady)
        panel.declare_hypotheses(sheet, self, steady)
        self._evidence = Memory(
            self, Evidence(steady),
            "bank.estimates", "bank.covariances", "bank.probabilities",
            "residuals", "distances", "samples",
        )  # fmt: skip
        self._steadiness = Memory(
            self, Steadiness(steady.noise), "smoothed", "lowest", "highest", "looks", "calm"
        )
        self.model.input(self.name("unsampled"), "s", 0.0)
        for field, act in (("START", self.start), ("CONTINUE", self.go_on), ("STOP", self.stop)):
            sheet.write_hooks[self.name(field)] = act
        self._period = self.model.period(LOOK) * self.model.scan
        sheet.every(self._period, self._scan)

    def start(self, values: Values, pressed: float = 1.0) -> None:
        if pressed:
            self._run(values)
            self._publish(values, Evidence(self.steady))
            self._set(values, EARLIER=0, RENEWED=False)

    def go_on(self, values: Values, pressed: float) -> None:
        """Keep the evidence. Take the samples that are missing, or else as many again."""
        if pressed:
            finished = self._finished(values)
            self._run(values)
            if finished:
                self._set(values, EARLIER=values[self.name("TAKEN")])

    def stop(self, values: Values, pressed: float) -> None:
        if pressed:
            self._set(values, STATE=Activity.STOPPED, OBSTACLE=Obstacle.NONE, WAIT=0)

    def look(self, values: Values, readings: Array, seconds: float) -> None:
        """Look at the readings, `seconds` after the last time. A bad one is NaN."""
        resuming = values[STATE] == Activity.WAITING
        if not self._is_steady(values, readings, seconds):
            values[STATE] = Activity.WAITING
            return
        values[STATE] = Activity.SAMPLING
        values[self.name("unsampled")] += seconds
        # Half a look early is nearer than a whole one late.
        if resuming or values[self.name("unsampled")] > values[self.name("INTERVAL")] - seconds / 2:
            self._sample(values, readings, resuming)
            values[self.name("unsampled")] = 0
        if self._finished(values):
            values[STATE] = Activity.DONE

    def _scan(self, values: Values) -> None:
        if values[STATE] in RUNNING:
            sensors = self.steady.sensors
            readings = [np.nan if values[s.quality] else values[s.point] for s in sensors]
            self.look(values, np.array(readings), self._period)

    def _run(self, values: Values) -> None:
        if self._chosen(values).sum() < 2:
            raise Refused("Pick at least two hypotheses to weigh against each other.")
        self._steadiness.store(Steadiness(self.steady.noise), values)
        self._set(values, STATE=Activity.WAITING, OBSTACLE=Obstacle.NONE, WAIT=self.steady.settling)

    def _finished(self, values: Values) -> bool:
        taken = values[self.name("TAKEN")] - values[self.name("EARLIER")]
        return taken >= round(values[self.name("SAMPLES")])

    def _is_steady(self, values: Values, readings: Array, seconds: float) -> bool:
        steady, steadiness = self.steady, Steadiness(self.steady.noise)
        # At the end of its range, a reading only says that the truth lies beyond.
        lost = [
            not sensor.instrument.low < reading < sensor.instrument.high
            for sensor, reading in zip(steady.sensors, readings.tolist(), strict=True)
        ]
        if steady.load_in(readings) < steady.load.least:
            at = steady.points.index(steady.load.point)
            self._set(values, OBSTACLE=Obstacle.LOAD, OBSTACLE_AT=at)
        elif any(lost):
            self._set(values, OBSTACLE=Obstacle.SIGNAL, OBSTACLE_AT=lost.index(True))
        else:
            self._steadiness.load(steadiness, values)
            if (moved := steadiness.watch(readings, seconds)) is not None:
                self._set(values, OBSTACLE=Obstacle.MOVEMENT, OBSTACLE_AT=moved)
            elif (
                values[self.name("OBSTACLE")] != Obstacle.MOVEMENT
                or steadiness.calm >= steady.settling
            ):
                self._set(values, OBSTACLE=Obstacle.NONE)
        self._steadiness.store(steadiness, values)
        self._set(values, WAIT=max(steady.settling - steadiness.calm, 0))
        return steadiness.calm >= steady.settling

    def _sample(self, values: Values, readings: Array, resuming: bool) -> None:
        steady, chosen, evidence = self.steady, self._chosen(values), Evidence(self.steady)
        self._evidence.load(evidence, values)
        if resuming:
            evidence.bank.restart(readings)
        surprise = evidence.add(readings, chosen)

        load = steady.load_in(readings)
        moved = abs(load - values[self.name("LOAD")]) / steady.load_in(steady.noise)
        astonished = surprise.min() > ASTONISHED * len(readings)
        if resuming and evidence.samples > 1 and moved < SAME_LOAD and astonished:
            # A fault has come or gone, so the earlier samples are of another plant.
            evidence = Evidence(steady)
            evidence.bank.restart(readings)
            evidence.add(readings, chosen)
            self._set(values, EARLIER=0, RENEWED=True)
        self._set(values, LOAD=load)
        self._publish(values, evidence)

    def _publish(self, values: Values, evidence: Evidence) -> None:
        self._evidence.store(evidence, values)
        steady, bank = self.steady, evidence.bank
        for i, hypothesis in enumerate(steady.hypotheses):
            share = bank.probabilities[i] if evidence.samples else 0
            values[f"{PROBABILITY}.{hypothesis.name}"] = 100 * share
            if i:
                values[f"{SIZE}.{hypothesis.name}"] = bank.sizes[i]
        outcome, suspect, rivals = evidence.finding(self._chosen(values))
        effects = bank.effects()[suspect] if suspect else np.zeros(len(steady.sensors))
        symptom = int(np.abs(effects / steady.noise).argmax())
        load = values[self.name("LOAD")]
        self._set(
            values,
            TAKEN=evidence.samples,
            VERDICT=outcome,
            SUSPECT=suspect,
            RIVAL=rivals[0] if rivals else 0,
            RIVALS=len(rivals),
            SYMPTOM=symptom,
            EFFECT=effects[symptom],
            NEXT_LOAD=max(steady.load.choices, key=lambda other: abs(other - load)),
        )

    def _chosen(self, values: Values) -> NDArray[np.bool_]:
        return np.array([values[f"{HYPOTHESIS}.{h.name}"] for h in self.steady.hypotheses], bool)

    def _set(self, values: Values, **fields: float) -> None:
        for field, value in fields.items():
            values[self.name(field)] = float(value)

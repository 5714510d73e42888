"""What a plant tells its condition monitor: sensors, suspects and steady-state equations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import casadi as ca
import numpy as np

from simulator.control.transmitter import Instrument
from simulator.core.compiler import Array
from simulator.core.maths import Signal


class State(NamedTuple):
    """Something that the filters must estimate whatever is wrong, such as a flow."""

    name: str
    spread: float
    """The standard deviation of its first guess."""
    wander: float
    """The standard deviation of its change from one sample to the next."""


class Hypothesis(NamedTuple):
    """That one parameter has changed, and nothing else."""

    name: str
    """In capitals, as the field of its points."""
    description: str
    unit: str
    digits: int
    spread: float
    """The standard deviation of the change, before any sample."""


NORMAL = Hypothesis("NORMAL", "No fault", "", 0, 0.0)


class Sensor(NamedTuple):
    point: str
    instrument: Instrument
    bias: float
    """The standard deviation of a bias, before any sample."""

    @property
    def tag(self) -> str:
        return self.point.rpartition(".")[0]

    @property
    def quality(self) -> str:
        return f"{self.tag}.BAD"

    @property
    def biased(self) -> Hypothesis:
        name, unit, digits = self.tag.replace("-", ""), self.instrument.unit, self.instrument.digits
        return Hypothesis(name, f"Bias on {self.tag}", unit, digits + 1, self.bias)


class Load(NamedTuple):
    """The reading that says how hard the plant works."""

    point: str
    least: float
    """Below this the equations do not hold."""
    choices: tuple[float, ...]
    """Loads that may be suggested for a second look."""


@dataclass(frozen=True, eq=False)
class SteadyModel:
    states: tuple[State, ...]
    sensors: tuple[Sensor, ...]
    faults: tuple[Hypothesis, ...]
    """Of the process. No fault at all, and a bias on each sensor, are added to them."""
    predict: Callable[[Sequence[Signal], Mapping[str, Signal]], Sequence[Signal]]
    """What each sensor reads, given the states and the size of each fault by name."""
    guess: Callable[[Mapping[str, float]], Sequence[float]]
    """The states, roughly, given the readings by point."""
    load: Load
    settling: float
    """Seconds for which readings must hold still. A period of the slowest swing will do."""

    @cached_property
    def hypotheses(self) -> tuple[Hypothesis, ...]:
        return NORMAL, *self.faults, *(sensor.biased for sensor in self.sensors)

    @cached_property
    def points(self) -> list[str]:
        return [sensor.point for sensor in self.sensors]

    @cached_property
    def noise(self) -> Array:
        return np.array([sensor.instrument.noise for sensor in self.sensors])

    def load_in(self, readings: Array) -> float:
        return float(readings[self.points.index(self.load.point)])

    def linearised(self, estimates: Array) -> tuple[Array, Array]:
        """The readings that each hypothesis predicts, and their Jacobians.

        `estimates` has a row for each hypothesis: the states, and then the size of its fault.
        """
        both = self._equations(estimates.T).full().reshape(len(estimates), len(self.sensors), -1)
        return both[..., 0], both[..., 1:]

    @cached_property
    def _equations(self) -> ca.Function:
        estimates = ca.SX.sym("estimates", len(self.states) + 1, len(self.hypotheses))
        blocks = []
        for hypothesis, estimate in zip(self.hypotheses, ca.horzsplit(estimates), strict=True):
            *states, size = ca.vertsplit(estimate)
            sizes = {other.name: size if other is hypothesis else 0 for other in self.hypotheses}
            biases = (sizes[sensor.biased.name] for sensor in self.sensors)
            readings = ca.vertcat(*self.predict(states, sizes)) + ca.vertcat(*biases)
            blocks.append(ca.horzcat(readings, ca.jacobian(readings, estimate)))
        return ca.Function("readings", [estimates], [ca.densify(ca.vertcat(*blocks))])

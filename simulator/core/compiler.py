"""Turn a model into one fixed-step CasADi function, and its companions."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Literal

import casadi as ca
import numpy as np
from numpy.typing import NDArray

from simulator.core.maths import Signal
from simulator.core.model import Kind, Model

Array = NDArray[np.float64]
Method = Literal["runge-kutta", "euler"]

_MERGE_REPEATS = {"cse": True}


def runge_kutta(rates: Callable[[Signal], Signal], state: Signal, step: float) -> Signal:
    """One step of the classical fourth-order method."""
    k1 = rates(state)
    k2 = rates(state + step / 2 * k1)
    k3 = rates(state + step / 2 * k2)
    k4 = rates(state + step * k3)
    return state + step / 6 * (k1 + 2 * (k2 + k3) + k4)


def euler(rates: Callable[[Signal], Signal], state: Signal, step: float) -> Signal:
    return state + step * rates(state)


def _column(signals: Iterable[Signal]) -> Signal:
    return ca.densify(ca.vertcat(ca.SX(0, 1), *signals))


class CompiledModel:
    """Shared by every running copy of a plant.

    A copy's values lie in one array: differential states, sampled states, outputs, inputs.
    """

    def __init__(self, model: Model, method: Method, steps_per_scan: int) -> None:
        model.check_complete()
        self.step = model.step
        self.variables = model.of_kind(Kind.DIFFERENTIAL, Kind.SAMPLED, Kind.OUTPUT, Kind.INPUT)
        self.index = {variable.name: i for i, variable in enumerate(self.variables)}
        self.noise_count = len(model.noises)

        differential, sampled, outputs, inputs = (model.of_kind(kind) for kind in Kind)
        self.differential = slice(0, len(differential))
        self.states = slice(0, len(differential) + len(sampled))
        self.outputs = slice(self.states.stop, self.states.stop + len(outputs))
        self.inputs = slice(self.outputs.stop, len(self.variables))

        x, z, u = (_column(v.symbol for v in group) for group in (differential, sampled, inputs))
        self._symbols = [x, z, u, _column(model.noises)]
        self._rates = self._function("rates", _column(v.equation for v in differential))
        self._sample = self._function(
            "sample", _column(v.equation for v in sampled), _column(v.equation for v in outputs)
        )
        self.scan = self._compile_scan(method, steps_per_scan)
        """(states, inputs, noise) -> states and outputs after one scan; 1 if all are in range."""

    def _function(self, name: str, *results: Signal) -> ca.Function:
        return ca.Function(name, self._symbols, list(results), _MERGE_REPEATS)

    def _compile_scan(self, method: Method, steps: int) -> ca.Function:
        x, z, u, noise = self._symbols
        integrate = runge_kutta if method == "runge-kutta" else euler
        x_next = integrate(lambda state: self._rates(state, z, u, noise), x, self.step)
        z_next, outputs = self._sample(x_next, z, u, noise)
        in_range = ca.SX(1)
        for i, variable in enumerate(self.variables[self.differential]):
            if math.isfinite(variable.low) or math.isfinite(variable.high):
                in_range *= (x_next[i] >= variable.low) * (x_next[i] <= variable.high)

        arguments = [ca.vertcat(x, z), u, noise]
        results = [_column([x_next, z_next, outputs]), ca.densify(in_range)]
        last = ca.Function("last_step", arguments, results, _MERGE_REPEATS)
        if steps == 1:
            return last
        # The earlier steps skip the outputs, and are called, not unrolled, to keep the code small.
        early = ca.Function("step", arguments, [_column([x_next, z_next])], _MERGE_REPEATS)
        outer = [ca.MX.sym(f"a{i}", argument.numel()) for i, argument in enumerate(arguments)]
        state = outer[0]
        for _ in range(steps - 1):
            state = early(state, *outer[1:])
        return ca.Function("scan", outer, last(state, *outer[1:]))

    @cached_property
    def motion(self) -> ca.Function:
        """(states, inputs) -> how fast each state moves, without noise, and its Jacobian."""
        x, z, u, noise = self._symbols
        quiet = ca.SX.zeros(noise.shape)
        z_next, _ = self._sample(x, z, u, quiet)
        state = ca.vertcat(x, z)
        speed = _column([self._rates(x, z, u, quiet), (z_next - z) / self.step])
        return ca.Function("motion", [state, u], [speed, ca.jacobian(speed, state)])

    def _arguments(self, values: Array) -> list[Array]:
        sampled = values[self.differential.stop : self.states.stop]
        quiet = np.zeros(self.noise_count)
        return [values[self.differential], sampled, values[self.inputs], quiet]

    def refresh_outputs(self, values: Array) -> None:
        """Evaluate the outputs in place, after states were set by hand."""
        values[self.outputs] = self._sample(*self._arguments(values))[1].full().ravel()

    def initial_values(self) -> Array:
        """The declared initial values. Those that depend on others are swept until they agree."""
        sweep = self._function("initial", _column(ca.SX(v.initial) for v in self.variables))
        values = np.zeros(len(self.variables))
        for _ in self.variables:
            before, values = values, sweep(*self._arguments(values)).full().ravel()
            if np.array_equal(before, values, equal_nan=True):
                break
        self.refresh_outputs(values)
        return values

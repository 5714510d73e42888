"""Turn a model into one fixed-step CasADi function, and its companions."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Literal

import casadi as ca
import numpy as np
from numpy.typing import NDArray

from simulator.core.maths import Signal, clip
from simulator.core.model import Kind, Model

if TYPE_CHECKING:
    from simulator.core.machine_code import MachineCode

Array = NDArray[np.float64]
Method = Literal["runge-kutta", "euler"]
Call = Callable[[], None]

INTERPRETED_UP_TO = 20_000
"""Operations in a scan. Above this, machine code repays the time that it takes to make."""


def runge_kutta(rates: Callable[[Signal], Signal], state: Signal, step: float) -> Signal:
    """One step of the classical fourth-order method."""
    k1 = rates(state)
    k2 = rates(state + step / 2 * k1)
    k3 = rates(state + step / 2 * k2)
    k4 = rates(state + step * k3)
    return state + step / 6 * (k1 + 2 * (k2 + k3) + k4)


def _column(signals: Iterable[Signal]) -> Signal:
    return ca.densify(ca.vertcat(ca.SX(0, 1), *signals))


def _machine_code(function: ca.Function) -> "MachineCode | None":
    try:
        from simulator.core.machine_code import MachineCode

        return MachineCode(function)
    except (ImportError, OSError, NotImplementedError):
        return None


def _bind(function: ca.Function, arrays: list[Array]) -> Call:
    """Call through fixed arrays, arguments then results, which spares CasADi's conversions."""
    buffer, evaluate = function.buffer()
    for i, array in enumerate(arrays[: function.n_in()]):
        buffer.set_arg(i, array.data)
    for i, array in enumerate(arrays[function.n_in() :]):
        buffer.set_res(i, array.data)
    call = partial(evaluate)
    # CasADi holds bare pointers to these.
    vars(call)["kept_alive"] = buffer, arrays
    return call


class CompiledModel:
    """Shared by every running copy of a plant.

    A copy's values lie in one array: differential states, sampled states, outputs, inputs.
    """

    def __init__(self, model: Model, method: Method, steps_per_scan: int) -> None:
        model.check_complete()
        self.step, self.scan, self.steps_per_scan = model.step, model.scan, steps_per_scan
        self.variables = model.of_kind(Kind.DIFFERENTIAL, Kind.SAMPLED, Kind.OUTPUT, Kind.INPUT)
        self.index = {variable.name: i for i, variable in enumerate(self.variables)}
        self.noise_count = len(model.noises)

        differential, sampled, outputs, inputs = (model.of_kind(kind) for kind in Kind)
        self.differential = slice(0, len(differential))
        self.states = slice(0, len(differential) + len(sampled))
        self.outputs = slice(self.states.stop, self.states.stop + len(outputs))
        self.inputs = slice(self.outputs.stop, len(self.variables))

        x, z, u = (_column(v.symbol for v in group) for group in (differential, sampled, inputs))
        self._symbols = [x, z, u, _column(model.noises), model.scan_ends]
        self._equations = [
            _column(v.equation for v in group) for group in (differential, sampled, outputs)
        ]
        self.one_step = self._compile_step(method)
        """(states, inputs, noise, whether a scan ends) -> states and outputs; 1 if in range."""
        self._studies = {
            scans: (
                np.array([self.index[name] for name in values]),
                ca.Function(
                    "study", [ca.vertcat(x, z), u], [_column(values.values())], {"cse": True}
                ),
            )
            for scans, values in model.studies.items()
        }
        self.periodic = {self.index[name] for values in model.studies.values() for name in values}
        heavy = self.one_step.n_instructions() * steps_per_scan > INTERPRETED_UP_TO
        self.machine_code = _machine_code(self.one_step) if heavy else None

    def _function(self, name: str, *results: Signal) -> ca.Function:
        return ca.Function(name, self._symbols, list(results))

    def _stopped(self, moved: Signal) -> Signal:
        for i, variable in enumerate(self.variables[self.differential]):
            if variable.stops:
                moved[i] = clip(moved[i], *variable.stops)
        return moved

    def _compile_step(self, method: Method) -> ca.Function:
        x, z, *held = self._symbols
        speed, z_next, outputs = self._equations
        if method == "euler":
            # Everything moves from the same instant, so nothing is worked out twice.
            x_next = self._stopped(x + self.step * speed)
        else:
            rates, sample = self._function("rates", speed), self._function("z", z_next, outputs)
            x_next = self._stopped(runge_kutta(lambda state: rates(state, z, *held), x, self.step))
            z_next, outputs = sample(x_next, z, *held)
        in_range = ca.SX(1)
        for i, variable in enumerate(self.variables[self.differential]):
            if math.isfinite(variable.low) or math.isfinite(variable.high):
                in_range *= (x_next[i] >= variable.low) * (x_next[i] <= variable.high)
        results = [_column([x_next, z_next, outputs]), ca.densify(in_range)]
        return ca.Function("step", [ca.vertcat(x, z), *held], results, {"cse": True})

    def bind_scan(self, values: Array, noise: Array, result: Array, in_range: Array) -> Call:
        """A call that works out the next scan. It reads and fills these very arrays."""
        given = [values[self.states], values[self.inputs], noise]
        if self.steps_per_scan == 1 and not self.machine_code:
            return _bind(self.one_step, [*given, np.ones(1), result, in_range])

        if self.machine_code:
            arrays, step = self.machine_code.workspace()
        else:
            arrays = [np.zeros(len(each)) for each in (*given, in_range, result, in_range)]
            step = _bind(self.one_step, arrays)
        states, _, _, scan_ends, stepped, stepped_in_range = arrays
        next_states = stepped[self.states]

        def scan() -> None:
            for own, source in zip(arrays, given, strict=False):
                own[:] = source
            scan_ends[0] = 0
            for _ in range(self.steps_per_scan - 1):
                step()
                states[:] = next_states
            scan_ends[0] = 1
            step()
            result[:], in_range[:] = stepped, stepped_in_range

        return scan

    def bind_studies(self, values: Array) -> list[tuple[int, Call]]:
        """The calls that refresh this array's periodic values, each with its period in scans."""

        def bound(places: NDArray[np.intp], function: ca.Function) -> Call:
            found = np.zeros(len(places))
            evaluate = _bind(function, [values[self.states], values[self.inputs], found])

            def study() -> None:
                evaluate()
                values[places] = np.nan_to_num(found, nan=0, posinf=0, neginf=0)

            return study

        return [(scans, bound(*study)) for scans, study in self._studies.items()]

    def _parts(self, states: Signal, inputs: Signal, scan_ends: float) -> list[Signal]:
        """The arguments of the equations, without noise."""
        x, z = ca.vertsplit(states, [0, self.differential.stop, self.states.stop])
        return [x, z, inputs, ca.SX.zeros(self.noise_count), scan_ends]

    def speed(self, states: Signal, inputs: Signal, scan_ends: float) -> Signal:
        """How fast each state moves, as an expression."""
        x, z, *_ = self._symbols
        rates, z_next = ca.SX(self._equations[0]), self._equations[1]
        landed = self._stopped(x + self.step * rates)
        for i, variable in enumerate(self.variables[self.differential]):
            if variable.stops:
                rates[i] = (landed[i] - x[i]) / self.step
        speed = self._function("speed", _column([rates, (z_next - z) / self.step]))
        return speed(*self._parts(states, inputs, scan_ends))

    def all_values(self, states: Signal, inputs: Signal) -> Signal:
        """Every value as an expression, periodic ones included."""
        values = _column([states, self._outputs(*self._parts(states, inputs, 1)), inputs])
        for places, study in self._studies.values():
            values[places.tolist()] = study(states, inputs)
        return values

    @cached_property
    def motion(self) -> ca.Function:
        """(states, inputs) -> how fast each state moves, without noise, and its Jacobian."""
        x, z, u, *_ = self._symbols
        state = ca.vertcat(x, z)
        speed = self.speed(state, u, 1)
        return ca.Function("motion", [state, u], [speed, ca.jacobian(speed, state)])

    @cached_property
    def _outputs(self) -> ca.Function:
        return self._function("outputs", self._equations[2])

    def _arguments(self, values: Array) -> list[Array]:
        sampled = values[self.differential.stop : self.states.stop]
        quiet = np.zeros(self.noise_count)
        return [values[self.differential], sampled, values[self.inputs], quiet, np.ones(1)]

    def refresh_outputs(self, values: Array) -> None:
        """Evaluate the outputs in place, after states were set by hand."""
        values[self.outputs] = self._outputs(*self._arguments(values)).full().ravel()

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

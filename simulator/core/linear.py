"""Linear models, from the exact Jacobians of the equations that a plant runs on."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import casadi as ca
import numpy as np
from scipy import sparse

from simulator.core.compiler import Array, CompiledModel
from simulator.errors import Refused


class Quantity(NamedTuple):
    name: str
    unit: str
    value: float
    """At the operating point. The model is of deviations from it."""


@dataclass(frozen=True, eq=False)
class LinearModel:
    """dx/dt = A x + B u and y = C x + D u, with time in seconds.

    With a `dt`, A x + B u is instead the state `dt` seconds later.
    """

    A: Array
    B: Array
    C: Array
    D: Array
    states: tuple[Quantity, ...]
    inputs: tuple[Quantity, ...]
    outputs: tuple[Quantity, ...]
    dt: float | None

    def to_scipy(self) -> Any:
        """A `scipy.signal.StateSpace`."""
        from scipy.signal import StateSpace

        matrices = self.A, self.B, self.C, self.D
        return StateSpace(*matrices, dt=self.dt) if self.dt else StateSpace(*matrices)

    def to_control(self) -> Any:
        """A `control.StateSpace`. It allows no dots in names, so they become underscores."""
        try:
            import control
        except ImportError:
            raise Refused("This needs python-control: pip install control") from None
        names = {
            role: [each.name.replace(".", "_") for each in getattr(self, role)]
            for role in ("states", "inputs", "outputs")
        }
        return control.ss(self.A, self.B, self.C, self.D, self.dt or 0, **names)


class _Slopes(NamedTuple):
    """Two Jacobians with respect to all of a plant's values."""

    motion: sparse.csr_array
    """A row for each value: its rate, or its next value."""
    readings: sparse.csr_array
    """A row for each chosen output."""


def linear_model(
    model: CompiledModel,
    values: Array,
    inputs: Sequence[str],
    outputs: Sequence[str],
    discrete: bool,
) -> LinearModel:
    """It keeps only the states that the inputs can move and that can move the outputs."""
    moved, read = ([model.index[name] for name in names] for names in (inputs, outputs))
    for name, place in zip(outputs, read, strict=True):
        if place >= model.inputs.start and place not in moved and place not in model.periodic:
            raise Refused(f"{name} is set from outside the equations, so it cannot be an output.")
    motion, readings = (_by_scan if discrete else _by_rates)(model, values, moved, read)

    free = np.ones(len(values), bool)
    free[moved] = False
    driven = _reached(motion, _any_of(motion[:, moved], axis=1), free)
    seen = _reached(motion.T, _any_of(readings, axis=0), free)
    kept = np.flatnonzero(driven & seen).tolist()

    def quantities(places: list[int]) -> tuple[Quantity, ...]:
        variables = model.variables
        return tuple(Quantity(variables[i].name, variables[i].unit, values.item(i)) for i in places)

    columns = kept + moved
    whole = sparse.vstack([motion[kept], readings]).tocsc()[:, columns].toarray()
    if broken := np.flatnonzero(~np.isfinite(whole).all(axis=0)).tolist():
        name = model.variables[columns[broken[0]]].name
        raise Refused(f"The equations have no slope in {name} here. Move the plant off its limit.")
    n = len(kept)
    return LinearModel(
        whole[:n, :n], whole[:n, n:], whole[n:, :n], whole[n:, n:],
        quantities(kept), quantities(moved), quantities(read),
        model.scan if discrete else None,
    )  # fmt: skip


def _by_rates(model: CompiledModel, values: Array, moved: list[int], read: list[int]) -> _Slopes:
    """What jumps once a step, or once a scan, is taken to move steadily in between."""
    symbols = ca.SX.sym("values", len(values))
    states, inputs = symbols[model.states], symbols[model.inputs]
    last = 1 / model.steps_per_scan
    speed = (1 - last) * model.speed(states, inputs, 0) + last * model.speed(states, inputs, 1)
    rates = ca.vertcat(speed, ca.SX(len(values) - model.states.stop, 1))
    readings = model.all_values(states, inputs)[read]
    return _Slopes(*(_slope(each, symbols, model, moved)(values) for each in (rates, readings)))


def _by_scan(model: CompiledModel, values: Array, moved: list[int], read: list[int]) -> _Slopes:
    """The plant holds its readings from one scan to the next, so the outputs are states too."""
    symbols = ca.SX.sym("values", len(values))
    states, inputs = symbols[model.states], symbols[model.inputs]
    quiet = ca.SX(model.noise_count, 1)
    motion = identity = sparse.eye_array(len(values), format="csr")
    for ends, steps in ((0, model.steps_per_scan - 1), (1, 1)):
        if not steps:
            continue
        stepped = ca.vertcat(model.one_step(states, inputs, quiet, ends)[0], inputs)
        if ends and (periodic := sorted(set(read) & model.periodic)):
            stepped[periodic] = model.all_values(stepped[model.states], inputs)[periodic]
        stepped[moved] = symbols[moved]
        step = ca.Function("step", [symbols], [stepped])
        slope = _slope(stepped, symbols, model, moved)
        for _ in range(steps):
            motion, values = slope(values) @ motion, step(values).full().ravel()
    return _Slopes(motion, identity[read])


def _slope(results: ca.SX, symbols: ca.SX, model: CompiledModel, moved: list[int]) -> Any:
    """A function from values to the Jacobian. Inputs that stay put get columns of zeros."""
    varied = sorted({*range(model.states.stop), *moved})
    jacobian = ca.Function("slope", [symbols], [ca.jacobian(results, symbols[varied])])
    spread = sparse.eye_array(symbols.numel(), format="csr")[varied]
    return lambda values: sparse.csr_array(jacobian(values).sparse()) @ spread


def _any_of(matrix: sparse.csr_array, axis: int) -> Any:
    return (matrix != 0).sum(axis=axis) > 0


def _reached(matrix: sparse.csr_array, first: Any, free: Any) -> Any:
    """The free values that `first` leads to, where each column leads to its rows."""
    links = (matrix != 0).astype(float)
    found = first & free
    while (more := (links @ found > 0) & free & ~found).any():
        found |= more
    return found

"""A plant's equations: named variables with units, and how each one changes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import casadi as ca

from simulator.core.maths import Signal, choose, clip, lag_share


class Kind(Enum):
    DIFFERENTIAL = "differential state"
    SAMPLED = "sampled state"
    OUTPUT = "output"
    INPUT = "input"


@dataclass
class Variable:
    name: str
    kind: Kind
    unit: str
    symbol: Signal
    initial: Signal = 0.0
    """A number, or an expression of other variables."""
    low: float = -math.inf
    high: float = math.inf
    equation: Signal = None
    """The rate of a differential state, the next value of a sampled one, or an output's value."""
    accumulates: bool = False
    """A running total, which has no steady state."""
    stops: tuple[Signal, Signal] | None = None
    """The limits to which a differential state is put back after each step."""


@dataclass(frozen=True)
class Balance:
    """A conservation law, as the names of the variables that must satisfy it."""

    name: str
    held: str
    entered: str
    left: str


@dataclass(frozen=True)
class Lag:
    """A first-order lag. Its `value` can be used before what it follows is known."""

    model: "Model"
    value: Signal
    seconds: float

    def follow(self, signal: Signal) -> None:
        share = lag_share(self.model.step, self.seconds)
        self.model.next(self.value, self.value + share * (signal - self.value))


class Model:
    """Collects variables and equations.

    One step integrates the differential states, with everything else held. It evaluates the
    sampled states' next values and the outputs at the end of a Runge-Kutta step, or at the start
    of an Euler step.
    """

    def __init__(self, step: float, scan: float | None = None) -> None:
        self.step, self.scan = step, scan or step
        self.scan_ends = ca.SX.sym("scan_ends")
        """1 in the last step of each scan, else 0."""
        self.variables: dict[str, Variable] = {}
        self.noises: list[Signal] = []
        self.balances: list[Balance] = []
        self.studies: dict[int, dict[str, Signal]] = {}
        """Periodic values, by the scans between their turns."""

    def state(
        self, name: str, unit: str, initial: Signal, low: float = -math.inf, high: float = math.inf
    ) -> Signal:
        """A differential state. The run stops if it leaves the range from `low` to `high`."""
        variable = self._declare(name, Kind.DIFFERENTIAL, unit, initial)
        variable.low, variable.high = low, high
        return variable.symbol

    def states(
        self, name: str, parts: Sequence[str], unit: str, initial: Signal, low: float = -math.inf
    ) -> Signal:
        """A column of differential states, one for each of `parts`."""
        each = (self.state(f"{name}.{part}", unit, initial[i], low) for i, part in enumerate(parts))
        return ca.vertcat(*each)

    def sampled(self, name: str, unit: str, initial: Signal) -> Signal:
        """A state that jumps once a step."""
        return self._declare(name, Kind.SAMPLED, unit, initial).symbol

    def input(self, name: str, unit: str, initial: float) -> Signal:
        """A value that only changes from outside."""
        return self._declare(name, Kind.INPUT, unit, initial).symbol

    def output(self, name: str, unit: str, value: Signal) -> None:
        self._declare(name, Kind.OUTPUT, unit, 0.0).equation = ca.SX(value)

    def periodic(self, name: str, unit: str, value: Signal, seconds: float) -> None:
        """A value too costly for every step. It is worked out so often, and held in between."""
        self.input(name, unit, 0.0)
        self.studies.setdefault(self.period(seconds), {})[name] = ca.SX(value)

    def period(self, seconds: float) -> int:
        """The nearest whole number of scans, and at least one."""
        return max(round(seconds / self.scan), 1)

    def noise(self) -> Signal:
        """A standard normal number, drawn anew for each scan."""
        self.noises.append(ca.SX.sym(f"noise{len(self.noises)}"))
        return self.noises[-1]

    def rate(self, state: Signal, per_second: Signal) -> None:
        self._define(state, Kind.DIFFERENTIAL, per_second)

    def limit(self, state: Signal, low: Signal, high: Signal) -> Signal:
        """Hold a differential state between limits, with no wind-up. Use the value returned."""
        self.variables[state.name()].stops = low, high
        return clip(state, low, high)

    def rates(self, states: Signal, per_second: Signal) -> None:
        for state, rate in zip(ca.vertsplit(states), ca.vertsplit(per_second), strict=True):
            self.rate(state, rate)

    def lagged(self, name: str, unit: str, initial: Signal, seconds: float) -> "Lag":
        return Lag(self, self.sampled(name, unit, initial), seconds)

    def next(self, state: Signal, value: Signal) -> None:
        self._define(state, Kind.SAMPLED, value)

    def delayed(self, name: str, unit: str, signal: Signal, seconds: float) -> Signal:
        """`signal` as it was `seconds` ago, to the nearest scan."""
        for place in range(round(seconds / self.scan)):
            cell = self.sampled(f"{name}.{place}", unit, initial=signal)
            self.next(cell, choose(self.scan_ends, signal, cell))
            signal = cell
        return signal

    def balance(self, name: str, unit: str, held: Signal, inflow: Signal, outflow: Signal) -> None:
        """Declare what the whole plant holds, and what crosses its boundary each second."""
        balance = Balance(name, *(f"balance.{name}.{part}" for part in ("held", "in", "out")))
        self.output(balance.held, unit, held)
        for total, flow in ((balance.entered, inflow), (balance.left, outflow)):
            # Read as an output, so that it is of the same instant as what is held.
            counted = self.state(f"{total}.count", unit, 0.0)
            self.variables[counted.name()].accumulates = True
            self.rate(counted, flow)
            self.output(total, unit, counted)
        self.balances.append(balance)

    def of_kind(self, *kinds: Kind) -> list[Variable]:
        return [v for kind in kinds for v in self.variables.values() if v.kind is kind]

    def check_complete(self) -> None:
        states = self.of_kind(Kind.DIFFERENTIAL, Kind.SAMPLED)
        if missing := [state.name for state in states if state.equation is None]:
            loose = any(name.endswith((".MODE", ".POSITION")) for name in missing)
            hint = " A controller needs connect(), and a valve that or operate_by_hand()." * loose
            raise ValueError(f"No equation was given for {', '.join(missing)}.{hint}")

    def _declare(self, name: str, kind: Kind, unit: str, initial: Signal) -> Variable:
        if name in self.variables:
            raise ValueError(f"{name} is declared twice.")
        self.variables[name] = Variable(name, kind, unit, ca.SX.sym(name), initial)
        return self.variables[name]

    def _define(self, state: Signal, kind: Kind, equation: Signal) -> None:
        variable = self.variables[state.name()]
        if variable.kind is not kind:
            raise ValueError(f"{variable.name} is not a {kind.value}.")
        if variable.equation is not None:
            raise ValueError(f"{variable.name} has two equations.")
        variable.equation = ca.SX(equation)

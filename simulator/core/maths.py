"""Small building blocks for equations. They take numbers and CasADi expressions alike."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from typing import Any, TypeAlias

import casadi as ca

Signal: TypeAlias = Any
"""A number or a CasADi expression. A condition is a signal that is 0 or 1."""


def largest(*signals: Signal) -> Signal:
    return reduce(ca.fmax, signals)


def smallest(*signals: Signal) -> Signal:
    return reduce(ca.fmin, signals)


def clip(signal: Signal, low: Signal, high: Signal) -> Signal:
    return ca.fmin(ca.fmax(signal, low), high)


def magnitude(signal: Signal) -> Signal:
    return ca.fabs(signal)


def sqrt(signal: Signal) -> Signal:
    return ca.sqrt(signal)


def exp(signal: Signal) -> Signal:
    return ca.exp(signal)


def log(signal: Signal) -> Signal:
    return ca.log(signal)


def sin(signal: Signal) -> Signal:
    return ca.sin(signal)


def cos(signal: Signal) -> Signal:
    return ca.cos(signal)


def atan2(up: Signal, across: Signal) -> Signal:
    return ca.atan2(up, across)


def column(*signals: Signal) -> Signal:
    """Arithmetic on a column works on each of its entries."""
    return ca.vertcat(*signals)


def total(entries: Signal) -> Signal:
    return ca.sum1(entries)


def dot(one: Signal, other: Signal) -> Signal:
    return ca.sum1(one * other)


def smooth_step(signal: Signal) -> Signal:
    """0 up to 0 and 1 from 1, joined with no kink."""
    x = clip(signal, 0, 1)
    return x * x * (3 - 2 * x)


def choose(condition: Signal, then: Signal, otherwise: Signal) -> Signal:
    return ca.if_else(condition, then, otherwise)


def all_of(*conditions: Signal) -> Signal:
    return reduce(ca.logic_and, conditions)


def any_of(*conditions: Signal) -> Signal:
    return reduce(ca.logic_or, conditions)


def no(condition: Signal) -> Signal:
    return ca.logic_not(condition)


def lag_share(step: float, time_constant: float) -> float:
    """The share of the remaining way that a first-order lag covers in one step."""
    return -math.expm1(-step / time_constant) if time_constant > 0 else 1.0


@contextmanager
def signals_are_not_numbers() -> Iterator[None]:
    """CasADi lets `math.sqrt(signal)` pass as NaN. While a plant is built, that is an error."""
    usual = ca.SX.__float__

    def strict(signal: ca.SX) -> float:
        if not signal.is_constant():
            raise ValueError(
                "A signal is no number. Use sqrt, exp and so on from Shiftlab, not math."
            )
        return float(usual(signal))

    ca.SX.__float__ = strict
    try:
        yield
    finally:
        ca.SX.__float__ = usual

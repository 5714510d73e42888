"""Checks on what a command to a plant is given."""

from numbers import Integral, Real

from simulator.core.declarations import Fault
from simulator.core.points import Point, Role
from simulator.errors import Refused, quoted
from simulator.times import YEAR

LONGEST_TIME = 100 * YEAR
LARGEST_SEED = 2**63 - 1


def checked_number(what: str, value: object, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not low <= value <= high:  # type: ignore[operator]
        raise Refused(f"{what} must be a number from {low:g} to {high:g}, not {quoted(value)}.")
    return float(value)


def checked_seed(seed: object) -> int:
    if not isinstance(seed, Integral) or not 0 <= int(seed) <= LARGEST_SEED:
        raise Refused(f"The seed must be a whole number from 0 to 2^63 - 1, not {quoted(seed)}.")
    return int(seed)


def checked_severity(fault: Fault, severity: object) -> float:
    if severity is None:
        return fault.severity
    return checked_number("Severity", severity, -1.0 if fault.signed else 0.0, 1.0)


def check_writable(point: Point, role: Role) -> None:
    if point.writer is None:
        raise Refused(f"{point.name} can only be read.")
    if point.writer is Role.INSTRUCTOR and role is not Role.INSTRUCTOR:
        raise Refused(f"Only the instructor may write {point.name}.")

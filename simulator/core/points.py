"""Points: the named values through which a plant is read and operated."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from numbers import Real
from typing import Literal

import numpy as np

from simulator.errors import Refused, did_you_mean, quoted, unknown

Value = bool | float | str

_FLAG_WORDS = {"TRUE": 1.0, "YES": 1.0, "ON": 1.0, "1": 1.0}
_FLAG_WORDS |= {"FALSE": 0.0, "NO": 0.0, "OFF": 0.0, "0": 0.0}


class Role(StrEnum):
    OPERATOR = "operator"
    INSTRUCTOR = "instructor"


@dataclass(frozen=True)
class Guard:
    """A write is refused with `reason` unless `point` holds one of the `allowed` values."""

    point: str
    allowed: tuple[float, ...]
    reason: str
    only: tuple[float, ...] = ()
    """The written values that the guard concerns; empty for all."""


@dataclass(frozen=True)
class Point:
    """One `DEVICE.FIELD`. Inside the plant every value is a float: a choice is its index."""

    name: str
    description: str
    unit: str = ""
    low: float = 0.0
    high: float = 1.0
    digits: int = 1
    kind: Literal["number", "choice", "flag"] = "number"
    choices: tuple[str, ...] = ()
    """A choice's options, or a flag's words for false and true."""
    writer: Role | None = None
    """The least role that may write it."""
    guards: tuple[Guard, ...] = ()
    confirm: bool = False
    """Whether an operator must click twice."""
    momentary: bool = False
    """A push button: writing it does something, and no value is kept."""
    hidden: bool = False
    """A true value, which scoring sees and an operator does not."""
    trended: bool = False
    """Whether it moves all the time. Other points are recorded only when they change."""
    quality: str = ""
    """The flag that says this value is bad."""
    page: Literal["main", "tuning", "none"] = "main"
    """Where its device's faceplate shows it."""

    @property
    def device(self) -> str:
        return self.name.rpartition(".")[0]

    @property
    def field(self) -> str:
        return self.name.rpartition(".")[2]

    def encode(self, value: object) -> float:
        """Check a value from outside and turn it into the float that the plant holds."""
        if isinstance(value, np.generic):
            value = value.item()
        if self.kind == "number":
            return self._number(value)
        word = str(value).strip().upper()
        for index, choice in enumerate(self.choices):
            if choice.upper() == word:
                return float(index)
        if self.kind == "choice":
            raise unknown(f"{self.name} option", value, self.choices)
        if isinstance(value, Real) and value in (0, 1):
            return float(value)
        if word in _FLAG_WORDS:
            return _FLAG_WORDS[word]
        raise Refused(f"{self.name} takes true or false, not {quoted(value)}.")

    def _number(self, value: object) -> float:
        try:
            if isinstance(value, bool) or not isinstance(value, Real | str):
                raise ValueError
            number = float(value)
        except (ValueError, OverflowError):
            raise Refused(f"{self.name} takes a number, not {quoted(value)}.") from None
        if not math.isfinite(number):
            raise Refused(f"{self.name} takes a finite number, not {quoted(value)}.")
        if not self.low <= number <= self.high:
            limits = f"{self.low:g} to {self.high:g} {self.unit}".strip()
            raise Refused(f"{number:g} is out of range: {self.name} takes {limits}.")
        return number

    def decode(self, number: float) -> Value:
        if self.kind == "choice":
            return self.choices[int(number)]
        return bool(number) if self.kind == "flag" else float(number)

    def digits_of(self, number: float) -> str:
        """The value as a display shows it, without its unit."""
        if self.kind == "number":
            return f"{number:z.{self.digits}f}"
        return self.choices[int(number)]

    def text(self, number: float) -> str:
        return f"{self.digits_of(number)} {self.unit}".strip()

    def objection(self, number: float | None, read: Callable[[str], float]) -> str:
        """Why writing `number` (None: any value) would be refused now; empty if it would not."""
        for guard in self.guards:
            if (not guard.only or number in guard.only) and read(guard.point) not in guard.allowed:
                return guard.reason
        return ""


class Points(Mapping[str, Point]):
    """A plant's points by name."""

    def __init__(self, points: Iterable[Point]) -> None:
        self._points = {point.name: point for point in points}

    def __getitem__(self, name: str) -> Point:
        return self._points[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._points)

    def __len__(self) -> int:
        return len(self._points)

    def find(self, name: object, role: Role = Role.INSTRUCTOR) -> Point:
        """Look up a name as a user typed it. For an operator, true values do not exist."""
        point = self._points.get(str(name).strip().upper())
        if point is None or (point.hidden and role is Role.OPERATOR):
            known = (p.name for p in self.values() if role is Role.INSTRUCTOR or not p.hidden)
            raise Refused(f"There is no point {quoted(name)}.{did_you_mean(str(name), known)}")
        return point

"""What a browser has sent, read as what it should be."""

import base64
import math
from collections.abc import Collection, Iterable
from typing import TypeVar

from starlette.datastructures import ImmutableMultiDict

from scenarios.schema import read_time
from simulator.errors import Refused, unknown
from simulator.files.numbers import read_typed_number

T = TypeVar("T", bound=str)


class Form:
    def __init__(self, items: Iterable[tuple[str, object]]) -> None:
        self._fields = ImmutableMultiDict([(k, v) for k, v in items if isinstance(v, str)])

    def raw(self, name: str) -> str:
        return str(self._fields.get(name, ""))

    def text(self, name: str, longest: int = 200, required: bool = True) -> str:
        """On one line, with no control characters."""
        words = " ".join(self.raw(name).split())
        words = "".join(c for c in words if c >= " " and not "\x7f" <= c <= "\x9f")
        if required and not words:
            raise Refused(f"The {name} is missing.")
        if len(words) > longest:
            raise Refused(f"The {name} is at most {longest} characters long.")
        return words

    def file(self, name: str) -> bytes:
        """It comes in base64, so that its encoding is read here as it is on disk."""
        try:
            return base64.b64decode(self.raw(name), validate=True)
        except ValueError:
            raise Refused("The file did not arrive whole.") from None

    def has(self, name: str) -> bool:
        return bool(self.raw(name).strip())

    def choice(self, name: str, choices: Collection[T]) -> T:
        given = self.text(name)
        for each in choices:
            if each == given:
                return each
        raise unknown(name, given, choices)

    def number(self, name: str, low: float = -math.inf, high: float = math.inf) -> float:
        number = read_typed_number(self.text(name).removesuffix("%"))
        if not math.isfinite(number):
            raise Refused(f"The {name} is too large.")
        if not low <= number <= high:
            raise Refused(f"The {name} must be from {low:g} to {high:g}.")
        return number

    def seconds(self, name: str) -> float:
        """As a scenario has them, such as `90` or `5 min`. An empty field is 0."""
        return read_time(self.text(name)) if self.has(name) else 0.0

    def ids(self, name: str) -> list[int]:
        given = self._fields.getlist(name)
        if not all(each.isdecimal() and len(each) < 18 for each in given):
            raise Refused(f"The choice of {name} cannot be read.")
        return list(dict.fromkeys(map(int, given)))

    def id(self, name: str) -> int:
        if not (given := self.ids(name)):
            raise Refused(f"The {name} is missing.")
        return given[0]

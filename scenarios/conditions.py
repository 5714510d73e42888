"""Conditions on points, such as `PIC-100.PV < 195 and FIC-111.MODE == MAN`.

They are parsed into plain functions. The same function judges one moment of a running plant, or
every moment of a record at once, because each operation works on numbers and arrays alike.
"""

import operator
import re
from collections.abc import Callable
from functools import reduce
from typing import Any, Literal, NamedTuple

import numpy as np

from simulator.core.points import Point, Points, Role
from simulator.errors import Refused, did_you_mean, quoted

LONGEST = 1000
DEEPEST = 20

TIME = "time"
Read = Callable[[str], Any]
"""Gives a point's value or values by name, and seconds from the start for `TIME`."""

_TOKEN = re.compile(
    r"""\s*(?:
        (?P<point>[A-Za-z0-9][\w-]*\.[A-Za-z]\w*)
      | (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)
      | (?P<word>[A-Za-z]\w*(?:-[A-Za-z0-9]+)*)
      | '(?P<single>[^']*)' | "(?P<double>[^"]*)"
      | (?P<sign><=|>=|==|!=|[-+*/<>(),=])
    )""",
    re.VERBOSE | re.ASCII,
)
_COMPARISONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "=": operator.eq, "!=": operator.ne,
}  # fmt: skip


def _divide(top: Any, bottom: Any) -> Any:
    with np.errstate(all="ignore"):
        return np.divide(top, bottom)


_ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": _divide,
}  # fmt: skip
_FUNCTIONS: dict[str, Callable[[list[Any]], Any]] = {
    "abs": lambda values: abs(values[0]),
    "min": lambda values: reduce(np.minimum, values),
    "max": lambda values: reduce(np.maximum, values),
}


class _Term(NamedTuple):
    kind: Literal["number", "truth", "choice", "word"]
    text: str
    evaluate: Callable[[Read], Any]
    point: Point | None = None


class Condition:
    def __init__(self, text: str, points: Points, role: Role = Role.INSTRUCTOR) -> None:
        """For an operator's role, only what an operator can see may be used."""
        parser = _Parser(text, points, role)
        self.holds = parser.parse()
        self.points = list(parser.used.values())


def clauses(text: str) -> list[str]:
    """The parts of a sound condition that must all hold."""
    parts, start, depth = [], 0, 0
    for token in _TOKEN.finditer(text):
        word = token[0].strip().lower()
        depth += (word == "(") - (word == ")")
        if word == "or" and not depth:
            return [text]
        if word == "and" and not depth:
            parts.append(text[start : token.start()])
            start = token.end()
    return [*parts, text[start:]]


def _combine(how: Callable[[Any, Any], Any], left: _Term, right: _Term) -> Callable[[Read], Any]:
    first, second = left.evaluate, right.evaluate
    return lambda read: how(first(read), second(read))


class _Parser:
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, text: str, points: Points, role: Role) -> None:
        if len(text) > LONGEST:
            raise Refused(f"A condition is at most {LONGEST} characters long.")
        self._points, self._role = points, role
        self.used: dict[str, Point] = {}
        self._depth = 0
        self._tokens: list[tuple[str, str]] = []
        text, position = text.replace("\u00a0", " ").replace("−", "-").rstrip(), 0
        while position < len(text):
            match = _TOKEN.match(text, position)
            if not match or not match.lastgroup:
                raise Refused(f"The condition cannot be read at {quoted(text[position:].strip())}.")
            self._tokens.append((match.lastgroup, match[match.lastgroup]))
            position = match.end()
        self._tokens = [("end", ""), *reversed(self._tokens)]

    def parse(self) -> Callable[[Read], Any]:
        term = self._either()
        kind, text = self._tokens[-1]
        if kind != "end":
            hint = " Write decimals with a point." if text == "," else ""
            hint = " Numbers take no unit." if kind == "word" else hint
            raise Refused(f"The condition has an unexpected {quoted(text)}.{hint}")
        return self._as("truth", term).evaluate

    def _take(self, *wanted: str) -> str | None:
        kind, text = self._tokens[-1]
        if kind in ("sign", "word") and text.lower() in wanted:
            return self._tokens.pop()[1].lower()
        return None

    def _close(self) -> None:
        if not self._take(")"):
            raise Refused("The condition lacks a closing bracket.")

    def _as(self, kind: str, term: _Term) -> _Term:
        if term.kind == kind:
            return term
        if term.kind == "word":
            hint = did_you_mean(term.text, self._points) or " A point is written DEVICE.FIELD."
            raise Refused(f"There is no point {quoted(term.text)}.{hint}")
        if term.kind == "choice" and term.point:
            raise Refused(f"Compare {term.text} with one of: {', '.join(term.point.choices)}.")
        if kind == "truth":
            raise Refused(f"{term.text} is a number. Compare it with something.")
        raise Refused(f"{term.text} is true or false, not a number.")

    def _nested(self, parse: Callable[[], _Term]) -> _Term:
        self._depth += 1
        if self._depth > DEEPEST:
            raise Refused(f"A condition nests at most {DEEPEST} deep.")
        term = parse()
        self._depth -= 1
        return term

    def _chain(
        self,
        kind: Literal["number", "truth"],
        operators: dict[str, Callable[[Any, Any], Any]],
        operand: Callable[[], _Term],
    ) -> _Term:
        first, rest = operand(), []
        while sign := self._take(*operators):
            rest.append((operators[sign], self._as(kind, operand()).evaluate))
        if not rest:
            return first
        start = self._as(kind, first).evaluate

        def evaluate(read: Read) -> Any:
            value = start(read)
            for how, other in rest:
                value = how(value, other(read))
            return value

        return _Term(kind, f"{first.text} …", evaluate)

    def _either(self) -> _Term:
        return self._chain("truth", {"or": operator.or_}, self._both)

    def _both(self) -> _Term:
        return self._chain("truth", {"and": operator.and_}, self._negation)

    def _negation(self) -> _Term:
        if not self._take("not"):
            return self._comparison()
        term = self._as("truth", self._nested(self._negation))
        return _Term("truth", f"not {term.text}", lambda read: term.evaluate(read) ^ True)

    def _comparison(self) -> _Term:
        left, tests = self._sum(), []
        text = left.text
        while sign := self._take(*_COMPARISONS):
            right = self._sum()
            tests.append(self._compare(left, sign, right))
            left, text = right, f"{text} {sign} {right.text}"
        if len(tests) < 2:
            return _Term("truth", text, tests[0]) if tests else left
        return _Term("truth", text, lambda read: reduce(operator.and_, [t(read) for t in tests]))

    def _compare(self, left: _Term, sign: str, right: _Term) -> Callable[[Read], Any]:
        how = _COMPARISONS[sign]
        if how in (operator.eq, operator.ne):
            for named, other in ((left, right), (right, left)):
                if named.point and named.kind != "number" and other.kind in ("word", "number"):
                    name, number = named.point.name, named.point.encode(other.text)
                    return lambda read: how(read(name), number)
            if left.kind == right.kind == "truth":
                return _combine(how, left, right)
        return _combine(how, self._as("number", left), self._as("number", right))

    def _sum(self) -> _Term:
        return self._chain("number", {s: _ARITHMETIC[s] for s in "+-"}, self._product)

    def _product(self) -> _Term:
        return self._chain("number", {s: _ARITHMETIC[s] for s in "*/"}, self._atom)

    def _atom(self) -> _Term:
        if self._take("-"):
            term = self._as("number", self._nested(self._atom))
            return _Term("number", f"-{term.text}", lambda read: -term.evaluate(read))
        if self._take("("):
            term = self._nested(self._either)
            self._close()
            return term
        kind, text = self._tokens.pop()
        if kind == "end":
            raise Refused("The condition ends too early.")
        if kind == "sign":
            raise Refused(f"The condition has an unexpected {quoted(text)}.")
        if kind == "number":
            number = float(text)
            return _Term("number", text, lambda _: number)
        if kind == "point":
            return self._point(text)
        word = text.lower() if kind == "word" else ""
        if word and self._take("("):
            return self._call(word)
        if word == TIME:
            return _Term("number", TIME, lambda read: read(TIME))
        if word in ("true", "false"):
            return _Term("truth", word, lambda _: word == "true")
        return _Term("word", text, lambda _: None)

    def _point(self, text: str) -> _Term:
        point = self._points.find(text)
        name = point.name
        if point.hidden and self._role is Role.OPERATOR:
            raise Refused(f"An operator cannot see {name}, so a response may not use it.")
        if point.momentary:
            raise Refused(f"{name} is a push button and keeps no value.")
        self.used[name] = point
        if point.kind == "flag":
            return _Term("truth", name, lambda read: read(name) > 0.5, point)
        return _Term(point.kind, name, lambda read: read(name), point)

    def _call(self, name: str) -> _Term:
        if name not in _FUNCTIONS:
            raise Refused(f"There is no function {quoted(name)}. Use abs, min or max.")
        arguments = [self._as("number", self._nested(self._sum)).evaluate]
        while self._take(","):
            arguments.append(self._as("number", self._nested(self._sum)).evaluate)
        self._close()
        if (name == "abs") != (len(arguments) == 1):
            raise Refused("abs takes one number; min and max take two or more.")
        function = _FUNCTIONS[name]
        return _Term("number", f"{name}(…)", lambda read: function([a(read) for a in arguments]))

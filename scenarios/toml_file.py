"""A user's TOML file, whose mistakes are reported with their lines."""

import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from pydantic import ValidationError

from scenarios.schema import Mistake
from scenarios.toml_lines import Place, line_of
from simulator.errors import BadFile, Refused, quoted

DEEPEST = 10

_TYPES = {
    "tuple": "a list", "list": "a list", "dict": "a table", "model": "a table",
    "string": "text in quotes", "float": "a number", "int": "a whole number",
    "bool": "true or false", "finite": "a finite number",
}  # fmt: skip


class TomlFile:
    def __init__(self, name: str, text: str) -> None:
        self.name, self.text = name, text
        self.data = self._parse()

    @contextmanager
    def located(self, in_file: Callable[[Place], Place] = tuple) -> Iterator[None]:
        """Turn a mistake into an error that names this file and the line."""
        try:
            yield
        except (Mistake, ValidationError) as error:
            mistake = error if isinstance(error, Mistake) else _first_mistake(error)
            line = line_of(self.text, in_file(mistake.place))
            raise BadFile(self.name, str(mistake), line or 1) from None

    def _parse(self) -> dict[str, Any]:
        too_deep = BadFile(self.name, f"It nests more than {DEEPEST} deep.")
        # TOML's parser takes quadratic time over a key with very many dots.
        if re.search(r"(?m)^[\s\[]{0,99}(?:[\w\"'-]{1,99}[ \t]*\.[ \t]*){100}", self.text):
            raise too_deep
        try:
            data = tomllib.loads(self.text)
        except RecursionError:
            raise too_deep from None
        except ValueError as error:
            raise self._syntax_error(str(error)) from None
        if _depth(data, DEEPEST + 1) > DEEPEST:
            raise too_deep
        return data

    def _syntax_error(self, message: str) -> BadFile:
        lines = self.text.rstrip().split("\n")
        found = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message)
        line = min(int(found[1]), len(lines)) if found and found[1] else len(lines)
        cause = f"This is not valid TOML: {message[: found.start()] if found else message}."
        if re.search("[“”„‘’]", lines[line - 1]):
            cause += " Use straight quotation marks, not curly ones."
        elif "\u00a0" in lines[line - 1]:
            cause += " The line has a no-break space; type an ordinary one."
        elif re.search(r"=\s*\d+,\d", lines[line - 1]):
            cause += " Write decimals with a point."
        elif "Invalid value" in message:
            cause += ' Text goes in quotes, as in "5 min"; true and false are in lower case.'
        return BadFile(self.name, cause, line)


def _depth(data: Any, most: int) -> int:
    if most == 0 or not isinstance(data, dict | list):
        return 0
    items = data.values() if isinstance(data, dict) else data
    return 1 + max((_depth(item, most - 1) for item in items), default=0)


def _first_mistake(error: ValidationError) -> Mistake:
    problem = error.errors()[0]
    place: Place = problem["loc"]
    cause = problem.get("ctx", {}).get("error")
    if isinstance(cause, Refused):
        return Mistake((*place, *getattr(cause, "place", ())), str(cause))
    # The place also names the members of a union of types; a key is a plain word.
    keys = [p for p in place if isinstance(p, str) and re.fullmatch(r"\w+", p)]
    key = next((k for k in reversed(keys) if k not in ("bool", "int", "float", "str")), "This")
    if problem["type"] == "missing":
        return Mistake(place, f"The key {quoted(key)} is missing, or incomplete.")
    if wanted := _TYPES.get(problem["type"].rpartition("_")[0]):
        tables = f" Write its tables as [[{key}]]." if isinstance(problem["input"], dict) else ""
        return Mistake(place, f"{key} must be {wanted}, not {quoted(problem['input'])}.{tables}")
    if problem["type"] == "string_pattern_mismatch":
        return Mistake(
            place, f"{quoted(problem['input'])} is no id. Use letters, digits and dashes."
        )
    words = re.sub(r"^\w+ should", "must", problem["msg"]).replace(" after validation", "")
    return Mistake(place, f"{key} {words}.")

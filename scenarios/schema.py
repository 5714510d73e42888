"""What the parts of a scenario, course or quiz share: strict keys, and times with units."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from scenarios.toml_lines import Place
from simulator.errors import Refused, did_you_mean, quoted
from simulator.files.numbers import read_typed_number

_SECONDS = {"s": 1, "sec": 1, "second": 1, "min": 60, "minute": 60}
_SECONDS |= {"h": 3600, "hour": 3600, "d": 86_400, "day": 86_400}
_AMOUNT = re.compile(r"\s*(\d[\d.,]*)\s*([a-z]+)")


class Mistake(Refused):
    """Something wrong at a known place in a scenario, course or quiz."""

    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(cause)
        self.place = place


@contextmanager
def at(*place: str | int) -> Iterator[None]:
    """Whatever is refused inside is a mistake at this place."""
    try:
        yield
    except Refused as refusal:
        raise Mistake((*place, *getattr(refusal, "place", ())), str(refusal)) from None


def read_time(value: object) -> float:
    """Seconds from `90`, `"90 s"`, `"1.5 min"` or `"1 h 30 min"`."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    text = str(value).lower().strip()[:100]
    if text.isdecimal():
        return float(text)
    parts = [(number, unit.removesuffix("s") or "s") for number, unit in _AMOUNT.findall(text)]
    if not parts or _AMOUNT.sub("", text) or any(unit not in _SECONDS for _, unit in parts):
        raise Refused(f'{quoted(value)} is not a time. Write it like "90 s", "5 min" or "2 h".')
    return sum(read_typed_number(number) * _SECONDS[unit] for number, unit in parts)


def _lower(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


Time = Annotated[float, BeforeValidator(read_time), Field(ge=0, le=1e9)]
Words = Annotated[str, Field(min_length=1, max_length=1000)]
Prose = Annotated[str, Field(max_length=20_000)]
AnyCase = BeforeValidator(_lower)


class Section(BaseModel):
    model_config = ConfigDict(
        frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, str_strip_whitespace=True
    )

    @classmethod
    def keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @model_validator(mode="before")
    @classmethod
    def _no_unknown_keys(cls, data: Any) -> Any:
        """A misspelt key is reported first, because it usually explains a missing one."""
        known = cls.keys()
        for key in data if isinstance(data, dict) else ():
            if key not in known:
                hint = did_you_mean(key, known) or f" The keys here are: {', '.join(known)}."
                raise Mistake((key,), f"The key {quoted(key)} is not known here.{hint}")
        return data

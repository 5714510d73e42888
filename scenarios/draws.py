"""Values drawn from a run's seed, and their `{name}` slots in the rest of a scenario."""

import math
import random
import re
from collections.abc import Iterator, Mapping
from itertools import islice, product
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from scenarios.schema import Mistake, Section
from scenarios.toml_lines import Place
from simulator.errors import Refused, unknown

Drawn = int | float | str
MOST_COMBINATIONS = 64

_SLOT = re.compile(r"\{\{|\}\}|\{([A-Za-z_]\w*)\}")


class Draw(Section):
    one_of: Annotated[tuple[Drawn, ...], Field(min_length=1, max_length=50)] | None = None
    between: tuple[int | float, int | float] | None = None
    step: Annotated[int | float, Field(gt=0)] | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.one_of is None) == (self.between is None):
            raise Refused("A draw needs either one_of or between.")
        if self.between and not -1e12 < self.between[0] < self.between[1] < 1e12:
            raise Mistake(("between",), "between takes a low number, then a higher one.")
        if self.between and self.step and (self.between[1] - self.between[0]) / self.step > 1e9:
            raise Mistake(("step",), "The step is too small for the range.")
        return self

    def at(self, share: float) -> Drawn:
        """The value at `share`, which is from 0 up to but not including 1."""
        if self.between is None:
            assert self.one_of
            return self.one_of[int(share * len(self.one_of))]
        low, high = self.between
        whole = isinstance(low, int) and isinstance(high, int)
        step = self.step or (1 if whole else (high - low) / 100)
        count = math.floor((high - low) / step + 1e-9) + 1
        return round(low + step * int(share * count), 10)

    def extremes(self) -> tuple[Drawn, ...]:
        return self.one_of or (self.at(0.0), self.at(1 - 1e-12))


def draw_values(draws: Mapping[str, Draw], seed: int) -> dict[str, Drawn]:
    """Each name has its own stream, so adding a draw leaves the others as they were."""
    return {name: draw.at(random.Random(f"{seed}:{name}").random()) for name, draw in draws.items()}


def cases(draws: Mapping[str, Draw]) -> Iterator[dict[str, Drawn]]:
    """Values for checking a file: all combinations of extremes if few, else each extreme once."""
    extremes = [draw.extremes() for draw in draws.values()]
    combinations = list(islice(product(*extremes), MOST_COMBINATIONS + 1))
    if len(combinations) > MOST_COMBINATIONS:
        longest = max(map(len, extremes))
        combinations = [tuple(e[i % len(e)] for e in extremes) for i in range(longest)]
    for combination in combinations:
        yield dict(zip(draws, combination, strict=True))


def fill_in(data: Any, values: Mapping[str, Drawn], place: Place = ()) -> Any:
    """Replace each `{name}`. A string that is nothing else becomes the value itself."""
    if isinstance(data, dict):
        return {key: fill_in(item, values, (*place, key)) for key, item in data.items()}
    if isinstance(data, list):
        return [fill_in(item, values, (*place, i)) for i, item in enumerate(data)]
    if not isinstance(data, str):
        return data

    def value(match: re.Match[str]) -> Drawn:
        if match[1] is None:
            return match[0][0]
        if match[1] not in values:
            raise Mistake(place, str(unknown("drawn value", match[1], values)))
        return values[match[1]]

    if whole := _SLOT.fullmatch(data):
        return value(whole)
    return _SLOT.sub(lambda match: str(value(match)), data)

"""A scenario file's text, and the scenario that it gives for a set of drawn values."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from functools import cached_property, partial
from pathlib import Path

from pydantic import Field

from scenarios.draws import Draw, Drawn, check_names, draw_values, fill_in
from scenarios.scenario import VERSION, Scenario
from scenarios.schema import Mistake, Section
from scenarios.toml_file import TomlFile
from scenarios.variants import check_variants, kept, narrowed, place_in_file
from simulator.errors import quoted

_NEVER_DRAWN = ("title", "summary", "plant", "level")
"""The exercise list shows these before there is a seed."""


class _Draws(Section):
    draw: dict[str, Draw] = Field(max_length=30)


class Source(TomlFile):
    """Needs no plant, so a record can be scored from its own copy of the text."""

    def __init__(self, scenario_id: str, name: str, text: str) -> None:
        super().__init__(name, text)
        self.id = scenario_id
        self.weather: Path | None = None
        """A file to use instead of the weather that the scenario has."""
        with self.located():
            version = self.data.get("format", VERSION)
            if str(version) not in map(str, range(1, VERSION + 1)):
                cause = f"It has format {quoted(version)}, and this Shiftlab reads 1 to {VERSION}."
                raise Mistake(("format",), cause)
            self.draws = _Draws.model_validate({"draw": self.data.pop("draw", {})}).draw
            check_names(self.draws)
            check_variants(self.data, self.draws)

    def draw(self, seed: int) -> dict[str, Drawn]:
        return draw_values(self.draws, seed)

    def scenario(self, drawn: Mapping[str, Drawn]) -> Scenario:
        with self.located_in(drawn):
            fixed = {key: self.data[key] for key in _NEVER_DRAWN if key in self.data}
            rest = {key: item for key, item in self.data.items() if key not in fixed}
            return Scenario.model_validate(fixed | fill_in(narrowed(rest, drawn), drawn))

    def located_in(self, drawn: Mapping[str, Drawn]) -> AbstractContextManager[None]:
        """As `located`, for a mistake in the scenario of these values."""
        return self.located(partial(place_in_file, self.data, drawn))

    def rule_numbers(self, drawn: Mapping[str, Drawn]) -> list[int]:
        """Each rule's place in the file, which is the same whatever is drawn."""
        return kept("rule", self.data.get("rule", ()), drawn)

    @cached_property
    def specimen(self) -> Scenario:
        """On seed 0, for what is asked before there is a run."""
        return self.scenario(self.draw(0))

    def weather_file(self, scenario: Scenario) -> Path | None:
        return self.weather or (
            Path(self.name).parent / scenario.weather if scenario.weather else None
        )

"""Load scenario files, and find the built-in ones, those of added plants, and the user's own."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple, get_args

from scenarios.draws import cases
from scenarios.scenario import Level
from scenarios.schema import at
from scenarios.source import Source
from scenarios.validation import validate
from simulator.errors import BadFile, unknown
from simulator.files.saving import home_folder
from simulator.files.text import decode, read_bytes
from simulator.registry import find_plant, installed_plants

LARGEST_FILE = 2**18
LIBRARY = Path(__file__).parent / "library"

_LEVELS = get_args(Level)


def read_source(path: Path) -> Source:
    return Source(path.stem, str(path), decode(read_bytes(path, LARGEST_FILE), str(path)))


def check_source(source: Source) -> Source:
    """Check it whole, against its plant, and for every extreme of its drawn values."""
    for drawn in cases(source.draws):
        scenario = source.scenario(drawn)
        with source.located_in(drawn):
            validate(scenario, drawn)
    return source


def load_scenario(path: Path) -> Source:
    return check_source(read_source(path))


def scenario_files(folder: Path) -> list[Path]:
    """Editors and some systems leave hidden files beside the real ones."""
    return [path for path in sorted(Path(folder).glob("[!.~]*")) if path.suffix.lower() == ".toml"]


def _library_files() -> Iterator[Path]:
    """The built-in ones come first, so that one of them is found without loading every plant."""
    yield from scenario_files(LIBRARY)
    for plant in installed_plants().plants:
        yield from scenario_files(plant.scenarios) if plant.scenarios else ()


def library_paths() -> dict[str, Path]:
    """The built-in scenarios, and then those that came with an added plant."""
    paths: dict[str, Path] = {}
    for path in _library_files():
        paths.setdefault(path.stem.lower(), path)
    return paths


class Found(NamedTuple):
    sources: list[Source]
    problems: list[str]
    """One for each file that is left out."""


def _read_all(paths: Iterable[Path], taken: set[str]) -> Found:
    """No plant is compiled, so a wrong tag shows only on opening."""
    found = Found([], [])
    for path in paths:
        try:
            if path.stem.lower() in taken:
                raise BadFile(str(path), "Another scenario has this name. Rename the file.")
            source = read_source(path)
            with source.located(), at("plant"):
                find_plant(source.specimen.plant)
            found.sources.append(source)
            taken.add(path.stem.lower())
        except BadFile as error:
            found.problems.append(str(error))
    return found


def read_library() -> Found:
    """By plant, and easiest first."""

    def rank(source: Source) -> tuple[str, int]:
        scenario = source.specimen
        return scenario.plant, _LEVELS.index(scenario.level)

    sources, problems = _read_all(library_paths().values(), set())
    return Found(sorted(sources, key=rank), installed_plants().problems + problems)


def library() -> list[Source]:
    return read_library().sources


def own_folder() -> Path:
    return home_folder() / "scenarios"


def _own_paths(folders: Sequence[Path] | None) -> list[Path]:
    return [path for folder in folders or [own_folder()] for path in scenario_files(folder)]


def own_scenarios(folders: Sequence[Path] | None = None) -> Found:
    return _read_all(_own_paths(folders), set(library_paths()))


def _find(scenario_id: str, paths: Iterable[Path]) -> Source:
    """The first of that name."""
    others = []
    for path in paths:
        if path.stem.lower() == scenario_id.lower():
            return load_scenario(path)
        others.append(path.stem.lower())
    raise unknown("scenario", scenario_id, dict.fromkeys(others))


def built_in(scenario_id: str) -> Source:
    return _find(scenario_id, _library_files())


def by_id(scenario_id: str, folders: Sequence[Path] | None = None) -> Source:
    """A built-in one, or one of the user's."""
    return _find(scenario_id, chain(_library_files(), _own_paths(folders)))


def find_scenario(id_or_path: str) -> Source:
    path = Path(id_or_path)
    if path.suffix or len(path.parts) > 1 or (path.is_file() and id_or_path not in library_paths()):
        return load_scenario(path)
    return by_id(id_or_path)

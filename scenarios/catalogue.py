"""Load scenario files, and find the built-in ones."""

from pathlib import Path

from scenarios.draws import cases
from scenarios.source import Source
from scenarios.validation import validate
from simulator.errors import unknown
from simulator.files.text import decode, read_bytes

LARGEST_FILE = 2**18
LIBRARY = Path(__file__).parent / "library"

_LEVELS = ("introduction", "normal", "abnormal")


def _read(path: Path) -> Source:
    return Source(path.stem, str(path), decode(read_bytes(path, LARGEST_FILE), str(path)))


def check_source(source: Source) -> Source:
    """Check it whole, against its plant, and for every extreme of its drawn values."""
    for drawn in cases(source.draws):
        scenario = source.scenario(drawn)
        with source.located():
            validate(scenario)
    return source


def load_scenario(path: Path) -> Source:
    return check_source(_read(path))


def library_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted(LIBRARY.glob("*.toml"))}


def library() -> list[Source]:
    """The built-in scenarios, easiest first. They are read, but no plant is compiled."""

    def rank(source: Source) -> tuple[str, int]:
        scenario = source.scenario(source.draw(0))
        return scenario.plant, _LEVELS.index(scenario.level)

    return sorted(map(_read, library_paths().values()), key=rank)


def built_in(scenario_id: str) -> Source:
    paths = library_paths()
    if scenario_id.lower() not in paths:
        raise unknown("scenario", scenario_id, paths)
    return load_scenario(paths[scenario_id.lower()])


def find_scenario(id_or_path: str) -> Source:
    path = Path(id_or_path)
    if path.suffix or len(path.parts) > 1 or (id_or_path not in library_paths() and path.is_file()):
        return load_scenario(path)
    return built_in(id_or_path)

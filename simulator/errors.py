"""The errors that a user can cause. Each carries a message fit to show as it is."""

import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path


class ShiftlabError(Exception):
    """Base of every error that is the user's to read, not a defect's traceback."""


class Refused(ShiftlabError, ValueError):
    """A command or request was not carried out, and nothing changed."""


class BadFile(ShiftlabError, ValueError):
    """A file cannot be used. The message names the file, the line if known, and the cause."""

    def __init__(self, name: str, cause: str, line: int | None = None) -> None:
        super().__init__(f"{name}, line {line}: {cause}" if line else f"{name}: {cause}")
        self._parts = name, cause, line

    def __reduce__(self) -> tuple[type["BadFile"], tuple[str, str, int | None]]:
        """So that it can come back from a worker process."""
        return BadFile, self._parts


class SimulationStopped(ShiftlabError):
    """The equations left their valid range. The plant stands at its last good scan."""


@contextmanager
def authors_mistakes(plant: str) -> Iterator[None]:
    """Turn whatever a plant's own code raises into a refusal that gives the author's line."""
    try:
        yield
    except Exception as error:
        raise Refused(f"The plant {plant} is faulty. {_line_of(error)}{_cause(error)}") from error


_ADVICE = {
    "truth value of a CasADi": "A signal cannot be used with if, min, max, and or or. "
    "Use choose, smallest, largest, all_of or any_of.",
    "for &: 'SX'": "Join conditions with all_of.",
    "for |: 'SX'": "Join conditions with any_of.",
    "'SX' object cannot be interpreted": "This must be a constant, and not a signal.",
}


def _cause(error: Exception) -> str:
    usual = isinstance(error, ValueError | ShiftlabError)
    words = str(error) if usual else f"{type(error).__name__}: {error}"
    return next((advice for sign, advice in _ADVICE.items() if sign in words), words)


def _line_of(error: Exception) -> str:
    ours = Path(__file__).parent
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        path = Path(frame.filename)
        in_library = not {"casadi", "importlib", "numpy", "contextlib.py"}.isdisjoint(path.parts)
        if path.is_file() and not (in_library or path.is_relative_to(ours)):
            return f"{path}, line {frame.lineno}: "
    return ""


def quoted(value: object, most: int = 60) -> str:
    """A user's value as it should appear in a message: in quotes, and not too long."""
    text = str(value)
    return f"'{text[:most]}…'" if len(text) > most else f"'{text}'"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, with a leading space, or nothing."""
    by_case = {name.casefold(): name for name in known}
    close = get_close_matches(word[:80].casefold(), by_case, n=1)
    return f" Did you mean {by_case[close[0]]}?" if close else ""


def unknown(what: str, word: object, known: Iterable[str]) -> Refused:
    """The refusal for a name that does not exist. It lists the known names if they are few."""
    names = list(known)
    hint = did_you_mean(str(word), names)
    if 0 < len(names) <= 12:
        hint += f" Choose from: {', '.join(names)}."
    return Refused(f"There is no {what} {quoted(word)}.{hint}")

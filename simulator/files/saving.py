"""Write files so that a failure loses nothing, and choose where users' files go."""

import os
import re
from contextlib import suppress
from pathlib import Path

import platformdirs

from simulator.errors import BadFile


def home_folder() -> Path:
    """Where runs and reports are kept: `SHIFTLAB_HOME`, or Shiftlab in the user's documents."""
    chosen = os.environ.get("SHIFTLAB_HOME")
    return Path(chosen) if chosen else platformdirs.user_documents_path() / "Shiftlab"


def safe_name(text: str) -> str:
    """Text as part of a file name, on any system."""
    return re.sub(r"[\W_]+", "-", text).strip("-")[:40]


def unused(path: Path) -> Path:
    """`path`, numbered if it is taken."""
    candidate, number = path, 1
    while candidate.exists():
        number += 1
        candidate = path.with_stem(f"{path.stem}-{number}")
    return candidate


def new_pdf(folder: str, name: str) -> Path:
    """An unused place in the user's folder, for a name from a server. `_` parts its pieces."""
    return unused(home_folder() / folder / f"{'_'.join(map(safe_name, name.split('_')))}.pdf")


def save(path: Path, data: bytes, *, private: bool = False) -> None:
    """Replace the file whole, or leave it as it was.

    A private one is open to its owner alone, from its first moment.
    """
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if private:
            partial.unlink(missing_ok=True)
            partial.touch(0o600, exist_ok=False)
        with partial.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        with suppress(OSError):
            partial.unlink()
        cause = "a file is in its folder's place" if path.parent.is_file() else error.strerror
        raise BadFile(str(path), f"It cannot be written: {cause}.") from None

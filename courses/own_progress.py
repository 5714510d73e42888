"""The progress of someone who studies alone: a file for each trainee and course."""

import hashlib
import json
from pathlib import Path

from pydantic import BaseModel

from courses.folder import CourseFolder
from courses.progress import Attempt, Progress
from scenarios.names import checked_name
from simulator.errors import BadFile
from simulator.files.saving import home_folder, safe_name, save
from simulator.files.text import decode, read_bytes

VERSION = 1
LARGEST = 2**24


class _Stored(BaseModel):
    version: int = VERSION
    trainee: str
    course: str
    attempts: list[Attempt]


def _path(course_id: str, name: str) -> Path:
    """Two names may share a file name, but not a digest."""
    key = name.casefold()
    digest = hashlib.sha256(key.encode()).hexdigest()[:6]
    return home_folder() / "progress" / f"{safe_name(key)}-{digest}" / f"{course_id}.json"


def own_progress(folder: CourseFolder, trainee: str) -> Progress:
    name = checked_name(trainee)
    if not (path := _path(folder.id, name)).exists():
        return Progress(folder, name, [])
    text = decode(read_bytes(path, LARGEST), str(path))
    try:
        if (version := json.loads(text)["version"]) == VERSION:
            return Progress(folder, name, _Stored.model_validate_json(text).attempts)
    except (ValueError, LookupError, TypeError, RecursionError):
        raise BadFile(str(path), "It is damaged. Move it away to begin the course anew.") from None
    raise BadFile(str(path), f"It has format version {version}. A newer Shiftlab may open it.")


def keep(folder: CourseFolder, trainee: str, attempt: Attempt) -> Progress:
    before = own_progress(folder, trainee)
    stored = _Stored(trainee=before.name, course=folder.id, attempts=[*before.attempts, attempt])
    save(_path(folder.id, before.name), stored.model_dump_json(indent=1).encode())
    return Progress(folder, before.name, stored.attempts)

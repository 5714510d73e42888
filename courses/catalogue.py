"""Find the built-in courses and the teacher's own, and copy one to change it."""

import shutil
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from courses.folder import MAIN_FILE, CourseFolder, read_course, read_main_file
from simulator.errors import BadFile, unknown
from simulator.files.saving import home_folder

LIBRARY = Path(__file__).parent / "library"


def own_folder() -> Path:
    return home_folder() / "courses"


def _inside(folder: Path) -> list[Path]:
    return [path.parent for path in sorted(folder.glob(f"[!.]*/{MAIN_FILE}"))]


def library_folders() -> list[Path]:
    return _inside(LIBRARY)


def _all_folders(folders: Sequence[Path] | None) -> list[Path]:
    return [path for folder in (LIBRARY, *(folders or [own_folder()])) for path in _inside(folder)]


def load_course(path: Path) -> CourseFolder:
    """It is read again only if a file has changed."""
    if not (path / MAIN_FILE).is_file():
        raise BadFile(str(path), f"It is no course's folder: it has no {MAIN_FILE}.")
    try:
        files = {each: each.stat() for each in path.rglob("[!.]*") if each.is_file()}
    except OSError as error:
        raise BadFile(str(path), f"It cannot be read: {error.strerror}.") from None
    return _read(
        path, tuple((name, file.st_mtime_ns, file.st_size) for name, file in files.items())
    )


@lru_cache(maxsize=32)
def _read(path: Path, edition: object) -> CourseFolder:
    return read_course(path)


class Courses(NamedTuple):
    found: list[CourseFolder]
    problems: list[str]
    """One for each folder that is left out."""


def all_courses(folders: Sequence[Path] | None = None) -> Courses:
    """To list them. A mistake outside `course.toml` shows only on opening."""
    courses = Courses([], [])
    for path in _all_folders(folders):
        try:
            if any(course.id == path.name.lower() for course in courses.found):
                raise BadFile(str(path), "Another course has this name. Rename the folder.")
            courses.found.append(read_main_file(path))
        except BadFile as error:
            courses.problems.append(str(error))
    return courses


def course_by_id(course_id: str, folders: Sequence[Path] | None = None) -> CourseFolder:
    paths = {path.name.lower(): path for path in reversed(_all_folders(folders))}
    if course_id.lower() not in paths:
        raise unknown("course", course_id, sorted(paths))
    return load_course(paths[course_id.lower()])


def find_course(id_or_path: str) -> CourseFolder:
    path = Path(id_or_path)
    path = path.parent if path.name == MAIN_FILE else path
    known = any(each.name.lower() == id_or_path.lower() for each in _all_folders(None))
    by_path = (path / MAIN_FILE).is_file() or len(path.parts) > 1 or (path.is_dir() and not known)
    return load_course(path) if by_path else course_by_id(id_or_path)


def copy_course(folder: CourseFolder, to: Path) -> None:
    if to.parent == own_folder() and to.name.lower() in (each.name for each in library_folders()):
        raise BadFile(str(to), "A built-in course has this name. Give the copy a new one.")
    if to.exists():
        raise BadFile(str(to), "It exists already. Give the copy a new name.")
    try:
        shutil.copytree(folder.path, to, copy_function=shutil.copyfile)
    except OSError as error:
        shutil.rmtree(to, ignore_errors=True)
        raise BadFile(str(to), f"It cannot be written: {error.strerror or error}.") from None

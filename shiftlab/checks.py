"""The `check` and `conformance` commands."""

from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from assessment.checking import check
from courses.catalogue import all_courses, find_course, library_folders
from courses.checking import problems_of
from courses.folder import MAIN_FILE, read_quiz
from instructor.workers.processes import SPAWN, become_worker, cores
from scenarios.catalogue import find_scenario, library, library_paths, scenario_files
from simulator.conformance import CHECKS
from simulator.errors import BadFile, Refused, ShiftlabError, counted
from simulator.registry import find_plant, installed_plants, plant_ids
from simulator.times import span

_WORTH_WORKERS = 4
"""Files. For fewer, starting processes takes longer than it saves."""


class _Target(NamedTuple):
    kind: Literal["scenarios", "courses", "quizzes"]
    path: Path


def check_all(paths: list[Path], seeds: int) -> bool:
    """Report on every file and course, and return whether all are sound."""
    faulty = [] if paths else installed_plants().problems
    for problem in faulty:
        print(f"Error: {problem}")
    paths = paths or [*library_paths().values(), *library_folders()]
    targets = list(dict.fromkeys(target for path in paths for target in _targets(path)))
    sound = Counter[str]()
    workers = ProcessPoolExecutor(min(cores(), len(targets)), SPAWN, become_worker)
    each = workers.map if len(targets) >= _WORTH_WORKERS else map
    try:
        outcomes = each(partial(_check, seeds=seeds), targets)
        for target, (holds, lines) in zip(targets, outcomes, strict=True):
            print("\n".join(lines), flush=True)
            sound[target.kind] += holds
    finally:
        workers.shutdown(cancel_futures=True)
    proven = f"proven, on {counted(seeds, 'seed')}"
    for kind, count in Counter(target.kind for target in targets).items():
        print(f"{sound[kind]} of {count} {kind} {proven if kind == 'scenarios' else 'valid'}.")
    return sound.total() == len(targets) and not faulty


def _is_course(path: Path) -> bool:
    if path.name == MAIN_FILE or (path / MAIN_FILE).is_file():
        return True
    if path.is_file() or _holds_work(path) or str(path) in library_paths():
        return False
    return any(str(path).lower() == each.id for each in all_courses().found)


def _targets(path: Path) -> Iterator[_Target]:
    """A course's own scenarios follow it."""
    if _is_course(path):
        yield _Target("courses", path)
        with suppress(ShiftlabError):  # its own check says why
            for source in find_course(str(path)).own_scenarios:
                yield _Target("scenarios", Path(source.name))
    elif str(path) in plant_ids() and str(path) not in library_paths() and not path.exists():
        yield from (_Target("scenarios", each) for each in _scenarios_of(str(path)))
    elif path.is_dir() and _holds_work(path):
        for inner in filter(_holds_work, sorted(path.glob("[!.~]*"))):
            yield from _targets(inner)
    else:
        yield _Target("quizzes" if path.suffix.lower() == ".gift" else "scenarios", path)


def _holds_work(path: Path) -> bool:
    files = path.rglob("[!.~]*") if path.is_dir() else [path]
    return any(each.suffix.lower() in (".toml", ".gift") for each in files)


def _scenarios_of(plant: str) -> list[Path]:
    if folder := find_plant(plant).scenarios:
        paths = scenario_files(folder)
    else:
        paths = [Path(source.name) for source in library() if source.specimen.plant == plant]
    if not paths:
        raise Refused(f"No scenario came with the plant {plant}.")
    return paths


def _check(target: _Target, seeds: int) -> tuple[bool, list[str]]:
    try:
        if target.kind == "scenarios":
            return _prove(target.path, seeds)
        return _check_course(target.path) if target.kind == "courses" else _list_quiz(target.path)
    except ShiftlabError as error:
        return False, [f"Error: {error}"]


def _prove(path: Path, seeds: int) -> tuple[bool, list[str]]:
    if path.is_dir():
        raise BadFile(str(path), "The folder holds no .toml or .gift file.")
    source = find_scenario(str(path))
    found = check(source, range(seeds))
    return not found.problems, [
        f"{source.id}: {found.verdict}",
        *(f"  {response:<25} {outcome}" for response, outcome in found.outcomes().items()),
        *(f"  {problem}" for problem in found.problems),
        *(f"  With format = 2: {note}" for note in found.notes),
    ]


def _check_course(path: Path) -> tuple[bool, list[str]]:
    folder = find_course(str(path))
    problems = problems_of(folder)
    return not problems, [
        f"{folder.id}: {'NOT VALID' if problems else 'valid'}",
        *(f"  {module.title}: {span(module.seconds)}" for module in folder.course.modules),
        *(f"  {problem}" for problem in problems),
    ]


def _list_quiz(path: Path) -> tuple[bool, list[str]]:
    """So that the teacher sees how each question was understood."""
    lines = (
        f"  {number}. ({each.kind}) {each.wording} [{each.solution()}]"
        for number, each in enumerate(read_quiz(path), 1)
    )
    return True, [f"{path.stem}: valid", *lines]


def conform(plant: str) -> bool:
    """Report on each of the checks that every plant must pass."""
    definition = find_plant(plant)
    print(f"{definition.blueprint.description.title}:")
    failed = 0
    for each in CHECKS:
        title = each.__name__.replace("_", " ").capitalize()
        try:
            each(definition)
            print(f"  passed  {title}", flush=True)
        except (AssertionError, ShiftlabError) as complaint:
            failed += 1
            hint = " Widen that range, or shorten the step." * ("model's range" in str(complaint))
            print(f"  FAILED  {title}: {complaint}{hint}", flush=True)
    print(f"{len(CHECKS) - failed} of {len(CHECKS)} checks passed.")
    return not failed

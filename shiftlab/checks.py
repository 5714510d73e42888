"""The `check` and `conformance` commands."""

from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from assessment.checking import check
from courses.catalogue import all_courses, find_course, library_folders
from courses.checking import problems_of, remarks_on
from courses.folder import MAIN_FILE, read_quiz
from instructor.workers.processes import SPAWN, become_worker, cores
from scenarios.catalogue import find_scenario, library, library_paths, scenario_files
from scenarios.standards import check_standing_rules
from simulator.conformance import CHECKS
from simulator.errors import BadFile, Refused, ShiftlabError, counted
from simulator.registry import find_plant, installed_plants, plant_ids
from simulator.times import span

_WORTH_WORKERS = 4
"""Files. For fewer, starting processes takes longer than it saves."""


class _Target(NamedTuple):
    kind: Literal["scenarios", "courses", "quizzes"]
    path: Path


class _Outcome(NamedTuple):
    holds: bool
    lines: list[str]
    copies: Sequence[bool] = ()
    """Whether each copied run of an abnormal exercise passed."""


def check_all(paths: list[Path], seeds: int, thorough: bool = False) -> bool:
    """Report on every file and course, and return whether all are sound."""
    faulty = [] if paths else installed_plants().problems
    for problem in faulty:
        print(f"Error: {problem}")
    paths = paths or [*library_paths().values(), *library_folders()]
    targets = list(dict.fromkeys(target for path in paths for target in _targets(path)))
    sound, copies = Counter[str](), list[bool]()
    workers = ProcessPoolExecutor(min(cores(), len(targets)), SPAWN, become_worker)
    each = workers.map if len(targets) >= _WORTH_WORKERS else map
    try:
        outcomes = each(partial(_check, seeds=seeds, thorough=thorough), targets)
        for target, outcome in zip(targets, outcomes, strict=True):
            print("\n".join(outcome.lines), flush=True)
            sound[target.kind] += outcome.holds
            copies += outcome.copies
    finally:
        workers.shutdown(cancel_futures=True)
    if copies:
        print(f"In the abnormal exercises, {sum(copies)} of {len(copies)} copied runs passed.")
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


def _check(target: _Target, seeds: int, thorough: bool) -> _Outcome:
    try:
        if target.kind == "scenarios":
            return _prove(target.path, seeds, thorough)
        return _check_course(target.path) if target.kind == "courses" else _list_quiz(target.path)
    except ShiftlabError as error:
        return _Outcome(False, [f"Error: {error}"])


def _prove(path: Path, seeds: int, thorough: bool) -> _Outcome:
    if path.is_dir():
        raise BadFile(str(path), "The folder holds no .toml or .gift file.")
    source = find_scenario(str(path))
    found = check(source, range(seeds), thorough)
    lines = [
        f"{source.id}: {found.verdict}",
        *(f"  {response:<25} {outcome}" for response, outcome in found.outcomes().items()),
        *(f"  With format = 2: {note}" for note in found.notes),
        *(f"  {words}" for words in (*found.remarks, *found.problems)),
    ]
    if found.blind:
        lines.append(found.blind.as_csv())
    elif thorough:
        lines.append("  The search found no blind sequence that passes.")
    abnormal = source.specimen.level == "abnormal"
    return _Outcome(not found.problems, lines, found.copies if abnormal else ())


def _check_course(path: Path) -> _Outcome:
    folder = find_course(str(path))
    problems = problems_of(folder)
    lines = [
        f"{folder.id}: {'NOT VALID' if problems else 'valid'}",
        *(f"  {module.title}: {span(module.seconds)}" for module in folder.course.modules),
        *(f"  {problem}" for problem in problems),
        *(f"  {remark}" for remark in remarks_on(folder)),
    ]
    return _Outcome(not problems, lines)


def _list_quiz(path: Path) -> _Outcome:
    """So that the teacher sees how each question was understood."""
    lines = (
        f"  {number}. ({each.kind}) {each.wording} [{each.solution()}]"
        for number, each in enumerate(read_quiz(path), 1)
    )
    return _Outcome(True, [f"{path.stem}: valid", *lines])


def conform(plant: str) -> bool:
    """Report on each of the checks that every plant must pass."""
    definition = find_plant(plant)
    check_standing_rules(definition)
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

"""The `check` command."""

from collections import defaultdict
from pathlib import Path

from assessment.proof import Trial, prove
from scenarios.catalogue import find_scenario, library_paths
from simulator.errors import BadFile, ShiftlabError


def check_scenarios(paths: list[Path], seeds: int) -> bool:
    """Report on every file, and return whether all are sound."""
    files = [] if paths else list(library_paths().values())
    for path in paths:
        files += (path.is_dir() and sorted(path.rglob("*.toml"))) or [path]
    sound = sum(_check(path, seeds) for path in files)
    print(f"{sound} of {len(files)} scenarios proven, on {seeds} seed{'s' * (seeds > 1)}.")
    return sound == len(files)


def _check(path: Path, seeds: int) -> bool:
    trials: defaultdict[str, list[Trial]] = defaultdict(list)
    try:
        if path.is_dir():
            raise BadFile(str(path), "The folder holds no .toml file.")
        source = find_scenario(str(path))
        for trial in prove(source, range(seeds)):
            trials[trial.response].append(trial)
    except ShiftlabError as error:
        print(f"Error: {error}")
        return False

    problems = [(t, problem) for each in trials.values() for t in each for problem in t.problems]
    print(f"{source.id}: {'NOT PROVEN' if problems else 'proven'}")
    for response, each in trials.items():
        passes = sum(trial.result.passed for trial in each)
        scores = ", ".join(f"{trial.result.score:g}" for trial in each)
        print(f"  {response:<22}passes {passes} of {len(each)}, scoring {scores}")
    for trial, problem in problems:
        print(f"  {trial.response}, seed {trial.result.seed}: {problem}")
    return not problems

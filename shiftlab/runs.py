"""The commands that play and score runs."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from rich.console import Console
from rich.progress import track

from assessment.filing import REPORT, assess, file_run, new_run_folder
from assessment.score import score
from scenarios.action_table import TimedAction, read_actions
from scenarios.catalogue import find_scenario, library
from scenarios.play import play_actions, play_response
from scenarios.record import SUFFIX, Record, read_record
from scenarios.result import Result
from scenarios.scenario import REFERENCE
from simulator.errors import BadFile, Refused, ShiftlabError


def _headline(result: Result) -> str:
    return f"Score {result.score:g} of 100: {result.verdict_text().lower()}."


def _report(record: Record, folder: Path) -> None:
    run = assess(record)
    file_run(run, folder)
    for entry in record.header.journal:
        if (entry.kind, entry.subject) == ("note", "weather"):
            print(entry.text, file=sys.stderr)
    print(run.result.title)
    for rule in run.result.rules:
        print(f"  {rule.verdict_text():<14}{rule.title}")
    print(_headline(run.result), run.result.reason)
    print(f"Report: {folder / REPORT}")


def demonstrate() -> None:
    print("There is no screen, so the station cannot open. Playing a demonstration exercise.\n")
    record = play_response(find_scenario(library()[0].id), 0, REFERENCE, "Demonstration")
    _report(record, new_run_folder(record))


def run_scenario(
    scenario: str,
    out: Path,
    response: str | None,
    actions: Path | None,
    seed: int,
    trainee: str,
    weather: Path | None,
) -> None:
    def complain(action: TimedAction, reason: str) -> None:
        print(f"{actions}, line {action.line}: refused. {reason}", file=sys.stderr)

    if response and actions:
        raise Refused("Give either --response or --actions, not both.")
    source = find_scenario(scenario)
    source.weather = weather
    if actions:
        _report(play_actions(source, seed, read_actions(actions), trainee, complain), out)
    else:
        _report(play_response(source, seed, response or REFERENCE, trainee), out)


def _record_files(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        yield from (path.is_dir() and sorted(path.rglob(f"*{SUFFIX}"))) or [path]


def _score_file(path: Path) -> Result:
    if path.is_dir():
        raise BadFile(str(path), f"The folder holds no {SUFFIX} record.")
    record = read_record(path)
    try:
        return score(record)
    except ShiftlabError as error:
        raise BadFile(str(path), str(error)) from None


def score_records(paths: list[Path], as_json: bool) -> bool:
    """Return whether all could be scored. One that cannot is named, and the others go on."""
    files, console = list(_record_files(paths)), Console(stderr=True)
    results, problems = [], []
    for path in track(
        files, "Scoring", console=console, transient=True, disable=not console.is_terminal
    ):
        try:
            results.append((path, _score_file(path)))
        except BadFile as error:
            problems.append(error)
    if as_json:
        rows = [{"record": str(path), **result.model_dump(mode="json")} for path, result in results]
        print(json.dumps(rows, indent=2))
    else:
        for path, result in results:
            print(f"{path}: {result.trainee}, {result.scenario}. {_headline(result)}")
    for problem in problems:
        print(f"Error: {problem}", file=sys.stderr)
    return not problems

"""The commands that play a run."""

import sys
from pathlib import Path

from assessment.filing import REPORT, assess, file_report, file_run, new_run_folder, with_what_if
from scenarios.action_table import TimedAction, read_actions
from scenarios.catalogue import LIBRARY, find_scenario, library
from scenarios.play import play_actions, play_response
from scenarios.record import Record
from scenarios.result import Result, Status
from scenarios.scenario import REFERENCE
from shiftlab.records import headline
from simulator.errors import Refused


def _report(record: Record, folder: Path) -> Result:
    run = assess(record)
    file_run(run, folder)
    for entry in record.header.journal:
        if (entry.kind, entry.subject) == ("note", "weather"):
            print(entry.text, file=sys.stderr)
    print(run.result.title)
    for rule in run.result.rules:
        print(f"  {rule.verdict_text():<14}{rule.title}")
    for standing in run.result.standing:
        if standing.status is Status.VIOLATED:
            print(f"  {standing.verdict_text():<14}{standing.title} (standing rule)")
    print(headline(run.result), run.result.reason)
    print(f"Report: {folder / REPORT}")
    return run.result


def demonstrate() -> None:
    print("There is no screen, so the station cannot open. Playing a demonstration exercise.\n")
    first = next(source for source in library() if Path(source.name).parent == LIBRARY)
    record = play_response(find_scenario(first.id), 0, REFERENCE, "Demonstration")
    _report(record, new_run_folder(record))


def run_scenario(
    scenario: str,
    out: Path,
    response: str | None,
    actions: Path | None,
    seed: int,
    trainee: str,
    weather: Path | None,
    what_if: bool = False,
) -> None:
    def complain(action: TimedAction, reason: str) -> None:
        print(f"{actions}, line {action.line}: refused. {reason}", file=sys.stderr)

    if response and actions:
        raise Refused("Give either --response or --actions, not both.")
    source = find_scenario(scenario)
    source.weather = weather
    if actions:
        record = play_actions(source, seed, read_actions(actions), trainee, complain)
    else:
        record = play_response(source, seed, response or REFERENCE, trainee)
    result = _report(record, out)
    if what_if:
        file_report(run := with_what_if(record, result, source), out)
        assert run.what_if
        print("", *run.what_if.sentences(), sep="\n")

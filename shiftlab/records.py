"""The commands that work on stored records. One that is damaged is named, and the others go on."""

import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from rich.console import Console
from rich.progress import track

from assessment.class_report import Entrant, class_report_pdf
from assessment.filing import Assessed, run_name, with_what_if
from assessment.observation import Observation
from assessment.report import report_pdf
from assessment.score import score
from scenarios.record import SUFFIX, Record, read_record
from scenarios.result import Result, lasting_competencies
from simulator.errors import BadFile, ShiftlabError, counted
from simulator.files.saving import safe_name, save, unused


def headline(result: Result) -> str:
    if result.score is None:
        return f"{result.verdict_text()}."
    return f"Score {result.score:g} of 100: {result.verdict_text().lower()}."


def _record_files(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        yield from (path.is_dir() and sorted(path.rglob(f"*{SUFFIX}"))) or [path]


def _scored(path: Path) -> tuple[Record, Result]:
    if path.is_dir():
        raise BadFile(str(path), f"The folder holds no {SUFFIX} record.")
    record = read_record(path)
    try:
        return record, score(record)
    except ShiftlabError as error:
        raise BadFile(str(path), str(error)) from None


def _for_each(paths: list[Path], doing: str, use: Callable[[Path, Record, Result], object]) -> bool:
    """Return whether all could be used."""
    files, console, sound = list(_record_files(paths)), Console(stderr=True), True
    for path in track(files, doing, console=console, disable=not console.is_terminal):
        try:
            use(path, *_scored(path))
        except BadFile as error:
            print(f"Error: {error}", file=sys.stderr)
            sound = False
    return sound


def score_records(paths: list[Path], as_json: bool) -> bool:
    results: list[tuple[Path, Result]] = []
    sound = _for_each(paths, "Scoring", lambda path, _, result: results.append((path, result)))
    if as_json:
        rows = [{"record": str(path), **result.model_dump(mode="json")} for path, result in results]
        print(json.dumps(rows, indent=2))
        return sound
    for path, result in results:
        print(f"{path}: {result.trainee}, {result.scenario}. {headline(result)}")
    return sound


def report_records(paths: list[Path], out: Path, what_if: bool) -> bool:
    by_scenario: dict[str, list[Entrant]] = {}

    def write(name: str, pdf: bytes) -> None:
        save(path := unused(out / f"{name}.pdf"), pdf)
        print(path)

    def report(path: Path, record: Record, result: Result) -> None:
        if not result.rules:
            raise BadFile(str(path), "It is of free play, which has no score and no report.")
        run = (
            with_what_if(record, result)
            if what_if
            else Assessed(record, result, report_pdf(record, result))
        )
        write(run_name(record), run.report)
        if run.what_if and not run.what_if.comparison:
            print(f"{path}: {run.what_if.note}", file=sys.stderr)
        entrants = by_scenario.setdefault(record.header.scenario_text, [])
        entrants.append(
            Entrant(result.trainee, len(entrants), result, Observation().final_mark(result))
        )

    sound = _for_each(paths, "Reporting", report)
    by_trainee: dict[str, list[Result]] = {}
    for entrants in by_scenario.values():
        if len(entrants) > 1:
            name = f"class_{safe_name(entrants[0].result.scenario)}"
            write(name, class_report_pdf({"Records": str(len(entrants))}, entrants))
        for entrant in entrants:
            by_trainee.setdefault(entrant.name, []).append(entrant.result)
    for trainee, results in sorted(by_trainee.items()):
        shares = lasting_competencies(results).items()
        figures = ", ".join(f"{name} {share.percent} %" for name, share in shares)
        print(f"{trainee}, over {counted(len(results), 'run')}: {figures or 'not scored'}")
    return sound

"""A finished run's files: its record, report and what-if analysis."""

from functools import lru_cache
from pathlib import Path

from pydantic import ValidationError

from assessment.filing import REPORT, WHAT_IF, Assessed, assess, file_report, with_what_if
from assessment.observation import Observation
from assessment.report import report_pdf
from instructor.conversation import retry_order, scored
from instructor.orders import Restore
from instructor.storage.database import NotSaved
from instructor.storage.runs import Assignment
from instructor.workers.scene import Look, Scene, scene
from scenarios import messages as m
from scenarios.play import with_reference
from scenarios.record import Record, read_record
from scenarios.result import Result
from scenarios.what_if import WhatIf
from simulator.errors import BadFile
from simulator.files.saving import save
from simulator.files.text import read_bytes


def file_record(record: Record, assignment: Assignment, path: Path) -> Result | None:
    """Keep a finished run, and give its result if it has rules."""
    record = with_reference(record, assignment.source())
    run = assess(record) if record.scenario.rules else None
    try:
        save(path, record.to_bytes())
        if run:
            save(path.with_name(REPORT), run.report)
    except BadFile as error:
        raise NotSaved(f"The run is not filed yet. {error}") from None
    return run.result if run else None


_cached_record = lru_cache(maxsize=2)(read_record)


def replay(path: Path, look: Look) -> Scene:
    return scene(_cached_record(path), look)


def own_report(
    path: Path, result: Result, name: str, observation: Observation, all_runs: list[Result]
) -> m.Scored:
    """For one trainee of the run's crew."""
    record, plain = read_record(path), path.with_name(REPORT)
    own = result.model_copy(update={"trainee": name})
    what_if = filed_what_if(path)
    unchanged = own == result and not observation and plain.is_file()
    report = plain.read_bytes() if unchanged else report_pdf(record, own, observation, what_if)
    return scored(Assessed(record, own, report, what_if), all_runs)


def file_what_if(path: Path, result: Result, assignment: Assignment) -> None:
    file_report(with_what_if(read_record(path), result, assignment.source()), path.parent)


def filed_what_if(path: Path) -> WhatIf | None:
    """Of the record at `path`. One that is damaged is as good as none, and is worked out again."""
    try:
        return WhatIf.model_validate_json(read_bytes(path.with_name(WHAT_IF), 2**24))
    except (BadFile, ValidationError):
        return None


def retry_of(path: Path) -> tuple[str, Restore]:
    """The moment to try again from, in words and as the order that goes there."""
    order = retry_order(record := read_record(path), filed_what_if(path))
    return record.clock(order.scan * record.header.scan), order

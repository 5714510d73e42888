"""What every server says to a station, whether it is alone or in a class."""

import secrets
from collections.abc import Iterable, Sequence

from pydantic import ValidationError

from assessment.filing import Assessed, run_name
from instructor.feed import listing
from instructor.orders import Restore
from scenarios import messages as m
from scenarios.catalogue import read_library
from scenarios.record import Record
from scenarios.result import Result, lasting_competencies
from scenarios.source import Source
from scenarios.what_if import WhatIf
from simulator.errors import Refused
from simulator.registry import installed_plants

SEEDS = 1_000_000


class _Mismatch(Refused):
    pass


def new_seed() -> int:
    return secrets.randbelow(SEEDS)


def understood(text: str | bytes, greeted: bool) -> m.Request:
    try:
        request = m.REQUEST.validate_json(text)
    except ValidationError:
        raise Refused("The server did not understand the message.") from None
    if isinstance(request, m.Hello) and request.protocol != m.PROTOCOL:
        raise _Mismatch(
            f"This station speaks protocol {request.protocol} and the server "
            f"{m.PROTOCOL}. Install the same version of Shiftlab on both."
        )
    if not (greeted or isinstance(request, m.Hello)):
        raise Refused("A station must say hello first.")
    return request


def refusal(request: object, reason: object) -> m.Refusal:
    if isinstance(reason, _Mismatch):
        return m.Refusal(subject="hello", reason=str(reason))
    subjects = (getattr(request, key, "") for key in ("point", "question", "type"))
    return m.Refusal(subject=next(filter(None, subjects), ""), reason=str(reason))


def welcome(own: Sequence[Source] = ()) -> m.Welcome:
    sources, problems = read_library()
    return m.Welcome(
        notice=" ".join(problems[:1]),
        exercises=[listing(source.id, source.specimen) for source in (*sources, *own)],
        plants=[
            m.PlantListing(
                id=plant.id,
                title=plant.title,
                starts={name: start.description for name, start in plant.starts.items()},
            )
            for plant in installed_plants().plants
        ],
    )


def scored(run: Assessed, all_runs: Iterable[Result] = (), warning: str = "") -> m.Scored:
    return m.Scored(
        result=run.result,
        debrief=run.record.scenario.whole_debrief,
        name=run_name(run.record, run.result.trainee),
        report=run.report,
        warning=warning,
        all_runs=lasting_competencies(all_runs),
        what_if=run.what_if,
    )


def retry_order(record: Record, what_if: WhatIf | None) -> Restore:
    if not what_if or what_if.retry_from is None:
        raise Refused("This run has no moment to try again from.")
    scan = round(what_if.retry_from / record.header.scan)
    return Restore(scan=scan, commands=[g for g in record.header.commands if g.scan < scan])

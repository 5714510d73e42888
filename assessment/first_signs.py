"""When a scenario's event came, and when an operator could first have known of it."""

from scenarios.record import Record
from simulator.journal import Entry


def onset(record: Record, event: str) -> float | None:
    fired = record.entries("event", event)
    return fired[0].time if fired else None


def first_alarm(record: Record, since: float) -> Entry | None:
    raised = (entry for entry in record.header.journal if entry.raises_alarm)
    return next((entry for entry in raised if entry.time >= since), None)


def cue_time(record: Record, event_name: str) -> float | None:
    """From the event's `cue`, or else its own message, or else the first alarm after it.

    None if it never came, or never showed.
    """
    event, began = record.scenario.event(event_name), onset(record, event_name)
    if began is None:
        return None
    # Somebody who has shelved an alarm in advance gains no time by its silence.
    if event.is_its_own_cue or shelved_in_advance(record):
        return began
    if event.cue:
        first = record.sample_at(began)
        shows = record.truths(event.cue)[first:]
        return float(record.times[first + shows.argmax()]) if shows.any() else None
    alarm = first_alarm(record, began)
    return alarm.time if alarm else None


def shelved_in_advance(record: Record) -> list[Entry]:
    """The trainee's commands that shelved an alarm which had never come."""
    known = {status.name for status in record.alarms_at(-1.0)}
    found = []
    for entry in record.header.journal:
        if entry.raises_alarm:
            known.add(entry.subject)
        elif entry.kind == "write" and entry.by_operator and entry.subject == "ALARMS.SHELVE":
            found += [] if entry.value in known else [entry]
    return found

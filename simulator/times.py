"""Simulated time in words."""

import re
from datetime import datetime, timedelta

from simulator.errors import Refused, quoted

MINUTE, HOUR, DAY = 60.0, 3600.0, 86_400.0
YEAR = 365 * DAY

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
NEW_YEAR = datetime(2001, 1, 1)
"""Of a year with no leap day. Simulated dates have no year of their own."""


def clock(seconds: float, calendar: float | None = None) -> str:
    """A moment as `h:mm:ss`. The hour is always there, so that nobody takes it for minutes.

    On a plant with a `calendar`, the second of the year at the start, it is a date and time of day.
    """
    if calendar is not None:
        return date_text(calendar + seconds)
    minutes, second = divmod(round(seconds), 60)
    hour, minute = divmod(minutes, 60)
    return f"{hour}:{minute:02}:{second:02}"


def date_text(second: float) -> str:
    moment = NEW_YEAR + timedelta(seconds=round(second) % YEAR)
    return f"{moment.day} {_MONTHS[moment.month - 1]} {moment:%H:%M}"


def read_date(text: object) -> float:
    """The second of the year, from `14 Feb` or `14 February 06:30`."""
    found = re.fullmatch(
        r"(\d\d?)\.? *([a-z]{3})[a-z]*,?(?: +(\d\d?)[:.](\d\d))?", str(text).strip().lower()
    )
    try:
        if not found:
            raise ValueError
        month = _MONTHS.index(found[2].title()) + 1
        moment = datetime(
            NEW_YEAR.year, month, int(found[1]), int(found[3] or 0), int(found[4] or 0)
        )
    except ValueError:
        raise Refused(
            f'{quoted(text)} is not a date in a year of 365 days. Write it like "14 Feb 06:00".'
        ) from None
    return (moment - NEW_YEAR).total_seconds()


def span(seconds: float) -> str:
    """A length of time, such as `45 s`, `12 min 5 s`, `2 h` or `3 d`."""
    if seconds < 60:
        return f"{round(seconds, 2):g} s"
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    day, hour = divmod(hours, 24) if hours >= 48 else (0, hours)
    parts = ((day, "d"), (hour, "h"), (minute, "min"), (second, "s"))
    return " ".join(f"{n} {unit}" for n, unit in parts if n)

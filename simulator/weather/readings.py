"""Read EPW, PVGIS and plain weather tables. A missing value comes out as NaN."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

from simulator.errors import BadFile, Refused, quoted
from simulator.files.numbers import MISSING, possible_marks, read_number
from simulator.files.tables import LARGEST_FILE, Row, Table, read_table
from simulator.files.text import decode, read_bytes

TYPICAL_YEAR = "pvlib/data/703165TY.csv"
DEFAULT_LATITUDE = 59.0

_TIME = ("tid", "date", "dato", "zeit")
_TEMPERATURE = ("temp", "t2m", "drybulb")
_HORIZONTAL = ("g(h)", "ghi", "global", "horizontal")
_MISSING = (*MISSING, ".", "x")
_STAMPS = ("%Y%m%d:%H%M", "%d.%m.%Y %H:%M", "%d.%m.%Y %H:%M:%S", "%Y/%m/%d %H:%M", "%d %b %Y %H:%M")
_SLASHED = re.compile(r"^(\d\d?)/(\d\d?)/(\d{4} )")


class Site(NamedTuple):
    latitude: float
    longitude: float
    zone: float
    """Hours by which its standard time is ahead of UTC."""


class Reading(NamedTuple):
    """Irradiances are in W/m². `moment` is the local standard time for which they hold."""

    moment: datetime
    celsius: float
    total: float
    beam: float = math.nan
    diffuse: float = math.nan


@dataclass
class WeatherFile:
    name: str
    site: Site | None
    """None if the irradiance is already that on the collector's plane."""
    readings: list[Reading]
    typical: bool = False
    """Whether its months come from different years."""
    notes: list[str] = field(default_factory=list)


def _reading(moment: datetime, celsius: float, *irradiances: float) -> Reading:
    """Codes such as 99.9, 9999 and -9900 lie outside anything that weather does."""
    possible = (max(value, 0.0) if -50 < value < 2000 else math.nan for value in irradiances)
    return Reading(moment, celsius if -90 < celsius < 70 else math.nan, *possible)


def typical_year() -> WeatherFile:
    """Sand Point, Alaska, from the US National Solar Radiation Data Base, as pvlib ships it."""
    from pvlib.iotools import read_tmy3

    table, site = read_tmy3(distribution("pvlib").locate_file(TYPICAL_YEAR), coerce_year=2001)
    middles = (table.index.tz_localize(None) - timedelta(minutes=30)).to_pydatetime()
    columns = (table[name].tolist() for name in ("temp_air", "ghi", "dni", "dhi"))
    readings = [_reading(*row) for row in zip(middles, *columns, strict=True)]
    return WeatherFile(
        "The typical year", Site(site["latitude"], site["longitude"], site["TZ"]), readings, True
    )


def read_weather(path: Path) -> WeatherFile:
    data = read_bytes(path, LARGEST_FILE)
    if not data.startswith((b"PK", b"\xd0\xcf")):
        text = decode(data, str(path))
        if opening := re.match(r'\s*"?LOCATION"?([,;\t])', text, re.IGNORECASE):
            return _epw(str(path), text, opening[1])
    return _table(path)


def _stated(text: str, name: str) -> float | None:
    found = re.search(rf"{name}[^\n\d+-]*([+-]?\d+(?:[.,]\d+)?)", text, re.IGNORECASE)
    return float(found[1].replace(",", ".")) if found else None


def _site(name: str, latitude: float, longitude: float, zone: float) -> Site:
    if not (abs(latitude) <= 90 and abs(longitude) <= 180 and abs(zone) <= 14):
        raise BadFile(name, f"There is no place at latitude {latitude:g}, longitude {longitude:g}.")
    return Site(latitude, longitude, zone)


def _epw(name: str, text: str, separator: str) -> WeatherFile:
    """Its hours run from 1 to 24, and each covers the hour before."""
    lines = [
        (n, line.replace('"', "").split(separator)) for n, line in enumerate(text.split("\n"), 1)
    ]
    lines = [(n, cells) for n, cells in lines if any(cell.strip() for cell in cells)]

    def number(cell: str) -> float:
        missing = cell.strip().casefold() in _MISSING
        return math.nan if missing else read_number(cell, "," if "," in cell else ".")

    line = lines[0][0]
    try:
        site = _site(name, *map(number, lines[0][1][6:9]))
        # PVGIS writes UTC, whatever zone it states, and says when within the hour its sun is.
        offset = _stated(text[:5000], "Irradiance Time Offset")
        shift = -0.5 if offset is None else offset + site.zone
        readings = []
        for line, cells in lines:  # noqa: B007 (for the error below)
            if cells[0].strip().isdigit():
                month, day, hour = (int(cell) for cell in cells[1:4])
                if (month, day) != (2, 29):
                    moment = datetime(2001, month, day) + timedelta(hours=hour + shift)
                    readings.append(_reading(moment, *(number(cells[i]) for i in (6, 13, 14, 15))))
    except BadFile:
        raise
    except (ValueError, TypeError, IndexError, OverflowError) as error:
        cause = error if isinstance(error, Refused) else "A field is missing or wrong."
        raise BadFile(name, f"This is not a line of an EPW file. {cause}", line) from None
    return WeatherFile(name, site, readings, typical=True)


def _stamp(text: str) -> datetime | None:
    """A zone is ignored: the clock of the file is the clock of the house."""
    late = re.fullmatch(r"(.+[ T])24:00(?::00)?", text)
    text, extra = (f"{late[1]}00:00", timedelta(1)) if late else (text, timedelta(0))
    for form in _STAMPS:
        with suppress(ValueError, OverflowError):
            return datetime.strptime(text, form) + extra
    with suppress(ValueError, OverflowError):
        return datetime.fromisoformat(text).replace(tzinfo=None) + extra if "-" in text else None
    return None


def _moments(table: Table) -> list[datetime | None]:
    """Whether 01/03/2024 has its day or its month first shows in which makes the shorter record."""
    texts = [row.text("time") for row in table.rows]
    if not any(map(_SLASHED.match, texts)):
        return [_stamp(text) for text in texts]

    def oddness(moments: list[datetime | None]) -> tuple[int, timedelta]:
        known = [moment for moment in moments if moment] or [datetime.min]
        return moments.count(None), max(known) - min(known)

    orders = (r"\1.\2.\3", r"\2.\1.\3")
    one, other = ([_stamp(_SLASHED.sub(order, text)) for text in texts] for order in orders)
    if one != other and oddness(one) == oddness(other):
        doubt = f"In {quoted(texts[0])} the day or the month may come first."
        raise BadFile(table.name, f"{doubt} Write it like 2024-02-14 06:00.", table.rows[0].line)
    return min(one, other, key=oddness)


def _is_reading(row: Row) -> bool:
    return bool(_stamp(row.text("time")) or possible_marks(row.text("temperature")))


def _value(table: Table, row: Row, column: str) -> float:
    absent = column not in row.cells or row.text(column).casefold() in _MISSING
    return math.nan if absent else table.number(row, column)


def _table(path: Path) -> WeatherFile:
    columns = {
        "time": _TIME,
        "temperature": _TEMPERATURE,
        "irradiance": (*_HORIZONTAL, "radiation"),
    }
    optional = {"beam": ("gb(n)", "dni"), "diffuse": ("gd(h)", "dhi")}
    table = read_table(path, columns, _is_reading, optional, within_headings=True)
    name, heading = table.name, table.headings["irradiance"].casefold()
    latitude, longitude = (_stated(table.titles, word) for word in ("latitude", "longitude"))
    offset = _stated(table.titles, "Irradiance Time Offset")

    zone, notes, site = round((longitude or 0) / 15), [], None
    shift = zone * ("utc" in table.headings["time"].casefold()) + (offset or 0)
    if re.search(r"\(1 ?[th]\)", heading):
        shift -= 0.5  # MET Norway's mean of the hour before
    if any(word in heading for word in _HORIZONTAL):
        if latitude is None:
            notes.append(
                f"It has no line with its latitude, so {DEFAULT_LATITUDE:g}° N is assumed."
            )
        site = _site(name, DEFAULT_LATITUDE if latitude is None else latitude, longitude or 0, zone)

    readings = []
    for row, moment in zip(table.rows, _moments(table), strict=True):
        if moment is None or not 1800 < moment.year < 2300:
            forms = "Write it like 2024-02-14 06:00 or 14.02.2024 06:00."
            raise BadFile(name, f"{quoted(row.text('time'))} is not a time. {forms}", row.line)
        values = (_value(table, row, c) for c in ("temperature", "irradiance", "beam", "diffuse"))
        readings.append(_reading(moment + timedelta(hours=shift), *values))
    return WeatherFile(name, site, readings, bool(re.search(r"month\W+year", table.titles)), notes)

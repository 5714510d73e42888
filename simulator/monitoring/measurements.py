"""Read a table of measurements, whose columns are named as the transmitters' points."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

from simulator.core.compiler import Array
from simulator.errors import BadFile, quoted
from simulator.files.numbers import MISSING, possible_marks
from simulator.files.tables import Row, Table, read_table
from simulator.monitoring.model import Sensor

TIME = "time_s"
_TIME_HEADINGS = ("time", "seconds", "timestamp", "date time", "clock", "tid")
_MISSING = (*MISSING, "bad")
_GOOD = ("", "0", "0.0", "0,0", "good", "false", "no")
_CLOCK = re.compile(r"(\d{1,6}):([0-5]\d):([0-5]\d(?:\.\d+)?)")
_DATES = ("%d.%m.%Y %H:%M:%S", "%d.%m.%Y %H:%M")


class Measurement(NamedTuple):
    time: float
    """Seconds. Dates are counted from the first row."""
    readings: Array
    """NaN for one that is missing or bad."""


def read_measurements(
    path: Path, sensors: Sequence[Sensor], spacing: float, least_gap: float
) -> list[Measurement]:
    """Rows within `least_gap` seconds of the last are skipped. Untimed ones are `spacing` apart."""

    def is_data(row: Row) -> bool:
        numbers = sum(bool(possible_marks(row.text(sensor.point))) for sensor in sensors)
        return 2 * numbers > len(sensors) and bool(re.search(r"\d", str(row.cells.get(TIME, 0))))

    columns = {sensor.point: _headings(sensor) for sensor in sensors}
    optional = {TIME: _TIME_HEADINGS} | {sensor.quality: () for sensor in sensors}
    table = read_table(path, columns, is_data, optional)
    if table.rows and _names_the_units(table, table.rows[0], sensors):
        del table.rows[0]
    if not table.rows:
        raise BadFile(table.name, "There are no measurements below the headings.")
    timed = TIME in table.headings
    times = _times(table) if timed else [spacing * i for i in range(len(table.rows))]

    kept: list[Measurement] = []
    for time, row in zip(times, table.rows, strict=True):
        if not kept or time - kept[-1].time > least_gap - 1e-6:
            kept.append(Measurement(time, np.array([_reading(table, row, s) for s in sensors])))
    return kept


def _headings(sensor: Sensor) -> tuple[str, ...]:
    """With no unit or with its own, so that a column in another unit is not taken for it."""
    unit = sensor.instrument.unit
    return f"{sensor.point} {unit}", sensor.tag, f"{sensor.tag} {unit}"


def _names_the_units(table: Table, row: Row, sensors: Sequence[Sensor]) -> bool:
    units = [row.text(sensor.point).strip("[]() ") for sensor in sensors]
    if any(possible_marks(unit) or unit.casefold() in _MISSING for unit in units):
        return False
    for sensor, unit in zip(sensors, units, strict=True):
        if unit.casefold() != sensor.instrument.unit.casefold():
            cause = f"{sensor.point} must be in {sensor.instrument.unit}, not {quoted(unit)}."
            raise BadFile(table.name, cause, row.line)
    return True


def _reading(table: Table, row: Row, sensor: Sensor) -> float:
    flagged = sensor.quality in row.cells and row.text(sensor.quality).casefold() not in _GOOD
    if flagged or row.text(sensor.point).casefold() in _MISSING:
        return math.nan
    return table.number(row, sensor.point)


def _times(table: Table) -> list[float]:
    times: list[float] = []
    first_date = _date(table.rows[0].text(TIME))
    for row in table.rows:
        text = row.text(TIME)
        if first_date and (date := _date(text)):
            time = (date - first_date).total_seconds()
        elif not first_date and (clock := _CLOCK.fullmatch(text)):
            time = 3600 * float(clock[1]) + 60 * float(clock[2]) + float(clock[3])
        else:
            time = table.number(row, TIME) if possible_marks(text) and not first_date else math.nan
        if not abs(time) < 1e12:
            forms = "seconds, as 0:01:30 or as 2024-02-14 06:00:00, the same way in every row"
            raise BadFile(table.name, f"{quoted(text)} is not a time. Write {forms}.", row.line)
        if times and time < times[-1]:
            raise BadFile(table.name, "The time goes backwards. Sort the rows by time.", row.line)
        times.append(time)
    return times


def _date(text: str) -> datetime | None:
    if ":" in text:
        with suppress(ValueError, OverflowError):
            date = datetime.fromisoformat(text)
            return (date - offset if (offset := date.utcoffset()) else date).replace(tzinfo=None)
        for form in _DATES:
            with suppress(ValueError):
                return datetime.strptime(text, form)
    return None

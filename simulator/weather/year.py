"""Make an unbroken year of hourly values out of a weather file's readings."""

from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from simulator.errors import BadFile
from simulator.times import DAY, HOUR, NEW_YEAR, YEAR, date_text
from simulator.weather.readings import Site, WeatherFile

Array = NDArray[np.float64]
HOURS, A_DAY = round(YEAR / HOUR), round(DAY / HOUR)
SHORT_GAP = 3
"""Hours that a straight line bridges. A longer gap is copied from the day before or after."""
LONGEST_GAP = 3 * A_DAY
ALBEDO = 0.2


class WeatherYear(NamedTuple):
    celsius: Array
    irradiance: Array
    """W/m² on the collector's plane."""
    covers: tuple[float, float]
    notes: tuple[str, ...]


def on_the_plane(site: Site, moments: list[datetime], irradiances: Array, tilt: float) -> Array:
    """By Hay and Davies, facing the equator. Beam and diffuse that are missing come from Erbs."""
    import pandas as pd  # with pvlib, these take a second to import
    from pvlib import irradiance, solarposition

    times = pd.DatetimeIndex(moments).tz_localize("UTC") - timedelta(hours=site.zone)
    sun = solarposition.get_solarposition(times, site.latitude, site.longitude)
    zenith, azimuth = sun["apparent_zenith"].to_numpy(), sun["azimuth"].to_numpy()
    (total, beam, diffuse), days = irradiances.T, times.day_of_year.to_numpy()
    split, parted = irradiance.erbs(total, zenith, days), np.isfinite(beam + diffuse)
    plane = irradiance.get_total_irradiance(
        tilt, 180 if site.latitude >= 0 else 0, zenith, azimuth,
        np.where(parted, beam, split["dni"]), total, np.where(parted, diffuse, split["dhi"]),
        dni_extra=irradiance.get_extra_radiation(days), albedo=ALBEDO, model="haydavies",
    )  # fmt: skip
    return np.asarray(np.where(np.isfinite(total), plane["poa_global"], np.nan))


def _hour_of_year(moment: datetime) -> int:
    return int((moment.replace(year=NEW_YEAR.year) - NEW_YEAR).total_seconds() // HOUR)


def weather_year(file: WeatherFile, tilt: float) -> WeatherYear:
    """A leap day is left out, and so is all that follows the first year."""
    readings = [r for r in file.readings if (r.moment.month, r.moment.day) != (2, 29)]
    notes = list(file.notes)
    if readings and not file.typical:
        readings.sort(key=lambda reading: reading.moment)
        opening = readings[0].moment.replace(minute=0, second=0)
        kept = [r for r in readings if r.moment < opening.replace(year=opening.year + 1)]
        notes += ["Only its first year is used."] * (len(readings) - len(kept) > A_DAY)
        readings = kept
    hours = np.array([_hour_of_year(reading.moment) for reading in readings], int)
    first = int(hours[0]) if readings else 0
    hours = (hours - first) % HOURS
    length = int(hours.max(initial=0)) + 1
    if length < A_DAY:
        raise BadFile(file.name, "It must hold at least 24 hours of weather.")

    values = np.array([reading[1:] for reading in readings])
    moments = [reading.moment for reading in readings]
    sun = on_the_plane(file.site, moments, values[:, 1:], tilt) if file.site else values[:, 1]
    # A file that ends within a day of a whole year is taken as one, with a gap at its end.
    length = HOURS if length > HOURS - A_DAY else length
    columns = []
    for what, series in (("temperature", values[:, 0]), ("irradiance", sun)):
        known = np.isfinite(series)
        counts = np.bincount(hours[known], minlength=length)
        means = np.bincount(hours[known], series[known], length) / np.where(counts, counts, np.nan)
        filled = _filled(means, first, what, file.name, notes)
        # Whole days are repeated, so that the sun keeps its hours.
        year = np.resize(filled[: length // A_DAY * A_DAY], HOURS)
        year[:length] = filled
        columns.append(np.roll(year, first))
    covers = (first * HOUR, (first + length) * HOUR)
    if length < HOURS:
        notes.append(f"It ends at {date_text(covers[1])}. After that its days repeat.")
    return WeatherYear(columns[0], columns[1], covers, tuple(f"{file.name}: {n}" for n in notes))


def _filled(series: Array, first: int, what: str, name: str, notes: list[str]) -> Array:
    missing = np.isnan(series)
    edges = np.flatnonzero(np.diff(missing, prepend=False, append=False)).reshape(-1, 2)
    series, hours = series.copy(), np.arange(len(series))
    for start, stop in edges.tolist():
        if stop - start > LONGEST_GAP or missing.all():
            when = f"{date_text((first + start) * HOUR)} to {date_text((first + stop) * HOUR)}"
            raise BadFile(name, f"The {what} is missing from {when}. At most 3 days are filled in.")
        for hour in range(start, stop) if stop - start > SHORT_GAP else ():
            others = (hour + days * A_DAY for days in (-1, 1, 2, 3))
            found = (series[h] for h in others if 0 <= h < len(series) and np.isfinite(series[h]))
            series[hour] = next(found, np.nan)
    if len(edges):
        since = date_text((first + edges[0, 0]) * HOUR)
        notes.append(f"{missing.sum()} h of missing {what} were filled in, the first at {since}.")
    known = np.isfinite(series)
    return np.asarray(np.interp(hours, hours[known], series[known]))

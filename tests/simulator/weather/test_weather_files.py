import math
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import shiftlab
from simulator.errors import BadFile
from simulator.weather.readings import read_weather, typical_year
from simulator.weather.year import weather_year

MARCH = 59 * 24


def celsius(hour):
    return hour % 24 - 5 + hour // 24 / 2


def sun(hour):
    return max(0, 500 - 100 * abs(hour % 24 - 12))


def plain(hours=120, stamp="%Y-%m-%d %H:%M", first=datetime(2023, 3, 1)):
    rows = [[f"{first + timedelta(hours=h):{stamp}}", celsius(h), sun(h)] for h in range(hours)]
    return [["time", "temperature", "irradiance"], *rows]


def epw(year=2019):
    """At 45° N on the prime meridian. All of the light is diffuse."""
    rows = [["LOCATION", "Here", "-", "-", "-", "-", 45, 0, 0, 10], ["DATA PERIODS", 1, 1]]
    day = datetime(year, 1, 1)
    while day.year == year:
        for hour in range(24):
            warmth, light = (40 if (day.month, day.day) == (2, 29) else hour), sun(hour) / 5
            when = [year - day.month, day.month, day.day, hour + 1, 0, "?"]
            rows.append([*when, warmth, 0, 50, 101325, 9999, 9999, 300, light, 0, light])
        day += timedelta(1)
    return rows


@pytest.fixture
def save(tmp_path):
    def save(rows, separator=",", encoding="utf-8"):
        text = "\r\n".join(separator.join(map(str, row)) for row in rows)
        path = tmp_path / "weather.txt"
        path.write_bytes((text.replace(".5", ",5") if separator == ";" else text).encode(encoding))
        return path

    return save


def year_of(path, tilt=45):
    return weather_year(read_weather(path), tilt)


@pytest.mark.parametrize(
    ("stamp", "separator", "encoding"),
    [
        ("%Y-%m-%d %H:%M", ",", "utf-8"),
        ("%Y-%m-%dT%H:%M:%SZ", "\t", "utf-16"),
        ("%d.%m.%Y %H:%M", ";", "utf-8-sig"),
        ("%d/%m/%Y %H:%M", ",", "cp1252"),
        ("%m/%d/%Y %H:%M", ",", "cp1252"),
    ],
)
def test_a_plain_table_reads_the_same_however_it_is_saved(save, stamp, separator, encoding):
    year = year_of(save(plain(stamp=stamp), separator, encoding))
    assert year.celsius[MARCH : MARCH + 120].tolist() == [celsius(h) for h in range(120)]
    assert year.irradiance[MARCH : MARCH + 120].tolist() == [sun(h) for h in range(120)]


def test_a_date_that_reads_two_ways_is_refused(save):
    with pytest.raises(BadFile, match="day or the month"):
        year_of(save(plain(24, "%d/%m/%Y %H:%M")))


@pytest.mark.parametrize("code", ["99.9", "-9900", "9999", "-", "", "NaN"])
def test_a_missing_value_is_filled_in_and_named(save, code):
    rows = plain()
    rows[31][1] = code
    year = year_of(save(rows))
    assert year.celsius[MARCH + 30] == approx(celsius(30))
    assert "1 h of missing temperature were filled in, the first at 2 Mar 06:00" in year.notes[0]


def test_a_long_gap_is_copied_from_the_day_before_and_a_longer_one_is_refused(save):
    rows = plain(240)
    year = year_of(save(rows[:31] + rows[43:]))
    assert year.irradiance[MARCH + 36] == 500
    with pytest.raises(BadFile, match="missing from 2 Mar 06:00 to 6 Mar 06:00"):
        year_of(save(rows[:31] + rows[127:]))


@pytest.mark.parametrize("calendar_year", [2019, 2020])
def test_an_epw_hour_covers_the_hour_before_and_a_leap_day_is_left_out(save, calendar_year):
    rows = epw(calendar_year)
    rows[2 + 30][6], rows[2 + 36][13] = 99.9, 9999
    year = year_of(save(rows), tilt=0)
    assert year.celsius.tolist() == list(range(24)) * 365
    assert year.irradiance[MARCH + 9 : MARCH + 16] == approx([40, 60, 80, 100, 80, 60, 40], abs=0.5)
    assert year.irradiance[36] == approx(80, abs=0.5)
    assert len(year.notes) == 2


def test_a_broken_epw_line_is_named(save):
    rows = epw()
    rows[99] = rows[99][:5]
    with pytest.raises(BadFile, match="line 100"):
        read_weather(save(rows))


def test_a_pvgis_beam_is_turned_onto_the_collector(save):
    """At noon on the equinox, a plane tilted by its latitude faces the sun."""
    level = 800 * math.cos(math.radians(45))
    rows = [
        ["Latitude (decimal degrees): 45.0"], ["Longitude (decimal degrees): 2.0"],
        ["month", "year"], [1, 2018], ["time(UTC)", "T2m", "RH", "G(h)", "Gb(n)", "Gd(h)"],
        *([f"20180321:{h:02}00", 8, 50, level * (h == 12), 800 * (h == 12), 0] for h in range(24)),
        [], ["T2m: 2-m air temperature (degree Celsius)"], ["PVGIS (c) European Union"],
    ]  # fmt: skip
    from_the_ground = 0.2 * level * (1 - math.cos(math.radians(45))) / 2
    assert year_of(save(rows)).irradiance[79 * 24 + 12] == approx(800 + from_the_ground, rel=0.005)


def test_met_norways_download_is_read(save):
    head = ["Navn", "Stasjon", "Tid(norsk normaltid)", "Lufttemperatur", "Globalstråling (1 t)"]
    rows = [["Ås", "SN17850", *row] for row in plain(stamp="%d.%m.%Y %H:%M")[1:]]
    year = year_of(save([head, *rows, ["Data er gyldig per 01.04.2023 (CC BY 4.0)"]], ";"), tilt=0)
    assert year.celsius[MARCH + 30] == celsius(31)
    assert "59° N is assumed" in year.notes[0]


def test_the_typical_year_is_a_cool_coast():
    year = weather_year(typical_year(), 45)
    assert 3 < year.celsius.mean() < 6
    assert np.isfinite(year.irradiance).all()
    assert year.irradiance.reshape(365, 24)[:, :4].max() == 0
    assert not year.notes


def test_a_plant_follows_its_file_and_a_snapshot_carries_it(save):
    with pytest.warns(UserWarning, match="It ends at 6 Mar"):
        plant = shiftlab.open_plant("solar-house", weather=save(plain()), date="2 Mar 09:00")
    other = shiftlab.open_plant("solar-house")
    other.restore(plant.snapshot())
    other.advance(3.5 * 3600)
    assert other.read("WEATHER.TEMPERATURE") == approx(celsius(36), abs=0.01)


def test_a_date_that_the_file_lacks_is_refused(save):
    with pytest.raises(shiftlab.Refused, match="covers 1 Mar"), pytest.warns(UserWarning):
        shiftlab.open_plant("solar-house", weather=save(plain()), date="2 Jul")


@given(st.integers(0, 47), st.integers(0, 2), st.text(max_size=12) | st.floats().map(str))
def test_a_spoilt_cell_gives_weather_or_a_clear_error(tmp_path_factory, row, column, cell):
    rows, path = plain(48), tmp_path_factory.getbasetemp() / "spoilt.csv"
    rows[row][column] = cell
    path.write_text("\n".join(",".join(map(str, each)) for each in rows), encoding="utf-8")
    try:
        year = year_of(path)
    except BadFile as error:
        assert "spoilt.csv" in str(error)
    else:
        assert np.abs(year.celsius).max() < 90
        assert 0 <= year.irradiance.min() <= year.irradiance.max() < 2000

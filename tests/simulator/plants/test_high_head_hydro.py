"""The high-head station against published and separately computed figures, and its procedures."""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import shiftlab
from simulator.conformance import balance_readings, require_balances_closed
from simulator.definition import Start
from simulator.errors import Refused
from simulator.plant import Plant, start_plant
from simulator.plants.high_head_hydro import PLANT, build, starts


def station(start="normal"):
    return start_plant(PLANT, start)


def at_opening(percent):
    plant = station()
    starts.on_grid(plant, percent)
    return plant


def watch(plant, seconds, *points):
    """Times from now, then each point's values."""
    board, scans = plant.board, round(seconds / PLANT.scan)
    rows = [(plant.scan(), *(board[point] for point in points))[1:] for _ in range(scans)]
    return PLANT.scan * np.arange(1, scans + 1), *np.array(rows).T


def wait_for(plant, point, value, seconds):
    deadline = plant.time + seconds
    while plant.read(point) != value:
        assert plant.time < deadline, f"{point} is still {plant.read(point)}."
        plant.scan()


def alarms(plant):
    return {entry.subject for entry in plant.board.journal if entry.kind == "alarm"}


def test_the_published_steady_state():
    plant = shiftlab.open_plant("high-head-hydro")
    assert (plant.read("GOVERNOR.SP"), plant.read("UNIT.CLOSED")) == (75, True)
    plant.write("GOVERNOR.SP", 74.93)
    plant.advance(60)
    assert plant.read("UNIT.FLOW") == approx(19.07, abs=0.03)
    assert plant.read("SURGE.LEVEL") == approx(69.91, abs=0.03)


@pytest.mark.parametrize(
    ("opening", "figures"),
    [
        (100, {"UNIT.FLOW": 25.37, "TURBINE.HEAD": 486.9, "SURGE.LEVEL": 69.07, "UNIT.P": 103.9}),
        (50, {"UNIT.FLOW": 12.76, "UNIT.P": 52.14}),
    ],
)
def test_computed_steady_states(opening, figures):
    plant = at_opening(opening)
    assert {point: plant.read(point) for point in figures} == approx(figures, rel=0.002)


def test_with_stiff_water_it_has_the_published_eigenvalues_of_a_rigid_penstock():
    rigid = replace(
        PLANT,
        build=partial(build, wave_speed=300_000),
        step=1e-4,
        starts={"normal": Start("", lambda plant: None)},
    )
    plant = Plant(rigid, "normal")
    plant.write("GOVERNOR.SP", 74.93)
    plant.settle()
    plant.inject("stuck", "GOVERNOR")
    model = shiftlab.Plant(plant).linearise("RESERVOIR.LEVEL", "PT-103.TRUE")
    roots = np.linalg.eigvals(model.A)
    fast, surge = (roots[abs(roots - guess).argmin()] for guess in (-4.367, 0.06j - 0.003))
    assert fast == approx(-4.367, abs=0.02)
    assert (surge.real, surge.imag) == approx((-0.003, 0.06), rel=0.05)


def test_an_emergency_trip_from_full_load():
    plant = station("full-load")
    plant.write("ESD.TRIP", True)
    points = ("SURGE.LEVEL", "PT-103.PV", "PT-104.PV", "ST-108.PV")
    time, level, inlet, outlet, speed = watch(plant, 110, *points)
    assert (level.max(), level.min()) == approx((108.3, 36.6), abs=0.5)
    assert (time[level.argmax()], time[level.argmin()]) == approx((30.5, 82), abs=2)
    assert inlet[time < 8].max() == approx(567, abs=5)
    assert outlet[time < 8].min() == approx(-9.1, abs=0.7)
    assert speed.max() / 500 == approx(1.353, abs=0.01)
    assert (plant.read("MIV.POSITION"), plant.read("UNIT.CLOSED")) == (0, False)


def test_a_governed_load_rejection():
    plant = station("full-load")
    plant.write("UNIT.CLOSED", False)
    time, speed = watch(plant, 200, "ST-108.PV")
    assert speed.max() / 500 == approx(1.355, abs=0.01)
    assert time[speed.argmax()] == approx(4.5, abs=0.2)
    assert speed[-1] / 500 == approx(1, abs=0.02)
    assert not plant.read("ESD.TRIPPED")


def test_loading_at_the_vanes_full_rate():
    plant = at_opening(7.2)
    plant.write("GOVERNOR.SP", 100)
    time, level = watch(plant, 60, "SURGE.LEVEL")
    assert level.min() == approx(38.2, abs=0.5)
    assert time[level.argmin()] == approx(36, abs=1)


def test_droop_and_the_rotor_s_swing_on_the_grid():
    plant = station()
    before = plant.read("UNIT.P")
    plant.write("GRID.F", 49.9)
    _, power = watch(plant, 3, "JT-107.TRUE")
    # The poles of a two-term recurrence through the swing's increments.
    swing = np.diff(power)[:16]
    fit = np.linalg.lstsq(np.column_stack([swing[1:-1], swing[:-2]]), swing[2:])[0]
    hertz = abs(np.angle(np.roots([1, *-fit])[0])) / (2 * np.pi * PLANT.scan)
    assert hertz == approx(1.78, abs=0.1)
    plant.advance(400)
    assert plant.read("ZT-106.PV") == approx(77.0, abs=0.1)
    assert plant.read("UNIT.P") - before == approx(2.3, abs=0.1)


def test_a_load_step_on_an_island():
    plant = station("island")
    assert plant.read("UNIT.P") == approx(65.0, abs=0.05)
    plant.write("TOWN.DEMAND", 70)
    time, hertz = watch(plant, 420, "BUS.F")
    assert hertz.min() == approx(49.29, abs=0.05)
    assert hertz[time > 210].mean() == approx(49.92, abs=0.02)


def test_grid_settings_hunt_on_an_island():
    plant = station("island")
    plant.write("GOVERNOR.SETTINGS", "GRID")
    plant.write("TOWN.DEMAND", 65.5)
    time, hertz = watch(plant, 30, "BUS.F")
    crests = time[1:-1][(hertz[1:-1] > hertz[:-2]) & (hertz[1:-1] > hertz[2:])]
    assert 1 / np.diff(crests).mean() == approx(0.15, abs=0.02)
    assert "BUS.ISLANDED" in alarms(plant)


def test_the_sequences_start_and_stop_it_with_no_alarm():
    plant = station("standstill")
    plant.write("SEQUENCE.RUN", "START")
    wait_for(plant, "SEQUENCE.RUN", "OFF", 200)
    plant.write("SYNC.SELECT", "AUTO")
    wait_for(plant, "UNIT.CLOSED", True, 90)
    _, power = watch(plant, 40, "UNIT.P")
    assert abs(power).max() < 15 and power[-1] > 1
    assert (plant.read("GOVERNOR.SETTINGS"), plant.read("SYNC.SELECT")) == ("GRID", "OFF")
    plant.write("SEQUENCE.RUN", "STOP")
    wait_for(plant, "SEQUENCE.RUN", "OFF", 700)
    assert (plant.read("UNIT.F"), plant.read("MIV.POSITION")) == approx((0, 0), abs=1e-3)
    assert not alarms(plant)


def test_a_stalled_step_is_alarmed_and_goes_on_with_the_standby_until_a_trip_ends_it():
    plant = station("standstill")
    plant.inject("no-start", "COOLING-A")
    plant.write("SEQUENCE.RUN", "START")
    wait_for(plant, "SEQUENCE.OVERDUE", True, 25)
    plant.write("COOLING-B.RUN", True)
    wait_for(plant, "SEQUENCE.STEP", "Charge governor oil", 10)
    plant.write("ESD.TRIP", True)
    plant.advance(1)
    plant.write("ESD.RESET", True)
    plant.advance(60)
    assert (plant.read("SEQUENCE.RUN"), plant.read("MIV.FILL")) == ("OFF", False)


@pytest.mark.parametrize(
    ("start", "point", "value", "reason"),
    [
        ("standstill", "MIV.OPEN", True, "open its bypass first"),
        ("standstill", "GOVERNOR.RUN", True, "cannot start"),
        ("standstill", "EXCITER.ON", True, "425 rpm"),
        ("standstill", "UNIT.CLOSED", True, "synchronising check"),
        ("no-load", "UNIT.CLOSED", True, "synchroscope must be on"),
        ("no-load", "GOVERNOR.SETTINGS", "GRID", "needs the island settings"),
        ("island", "LINE.CLOSED", True, "synchronising check"),
        ("normal", "TURBINE.BRAKE", True, "before you brake"),
        ("normal", "EXCITER.ON", False, "breaker before its field"),
    ],
)
def test_what_would_do_harm_is_refused(start, point, value, reason):
    with pytest.raises(Refused, match=reason):
        station(start).write(point, value)


def test_the_needle_turns_with_the_slip_and_the_breaker_closes_only_at_the_top():
    plant = station("no-load")
    plant.write("SYNC.SELECT", "MAN")
    plant.write("GOVERNOR.SP", 12.2)  # 5 % at 4 % droop is 0.1 Hz
    plant.advance(120)
    _, angle, permitted = watch(plant, 20, "SYNC.ANGLE", "UNIT.MAY_CLOSE")
    assert np.median(np.diff(angle)) / PLANT.scan == approx(36, rel=0.1)
    assert list(permitted) == list(abs(angle) < 10)


def test_an_island_joins_the_grid_with_hardly_a_bump():
    plant = station("island")
    plant.write("SYNC.SELECT", "AUTO")
    wait_for(plant, "LINE.CLOSED", True, 120)
    assert abs(watch(plant, 5, "UNIT.P")[1] - 65).max() < 15


def test_stuck_vanes_end_in_the_overspeed_trip_and_the_inlet_valve_stops_the_water():
    plant = station("full-load")
    plant.inject("stuck", "GOVERNOR")
    plant.write("UNIT.CLOSED", False)
    _, speed = watch(plant, 75, "ST-108.PV")
    assert 725 < speed.max() < 800
    assert (plant.read("ESD.FIRST_OUT"), plant.read("TURBINE.FLOW")) == ("Overspeed", 0)


@pytest.mark.parametrize(
    ("pump", "cause"), [("OIL-A", "Governor oil lost"), ("COOLING-A", "Thrust bearing too hot")]
)
def test_a_lost_pump_trips_the_unit_but_leaves_time_for_the_standby(pump, cause):
    plant = station()
    plant.inject("trip", pump)
    wait_for(plant, "ESD.FIRST_OUT", cause, 300)
    assert plant.time > 140


def test_the_rake_clears_the_rack_only_at_low_flow():
    plant = station()
    plant.inject("clogged", "RACK", 0.25)
    plant.write("RAKE.RUN", True)
    plant.advance(100)
    assert plant.read("RACK.LOSS") == approx(0.01 * plant.read("UNIT.FLOW") ** 2, rel=0.03)
    plant.write("GOVERNOR.SP", 40)
    plant.advance(120)
    assert plant.read("RACK.DEBRIS") == 0


@settings(max_examples=15)
@given(st.lists(st.tuples(st.floats(0, 100), st.floats(1, 30)), min_size=1, max_size=4))
def test_any_orders_keep_the_water_and_the_vanes_rates(orders):
    plant = station()
    before = balance_readings(plant)
    for opening, seconds in orders:
        if plant.read("GOVERNOR.RUN"):
            plant.write("GOVERNOR.SP", opening)
        rates = np.diff(watch(plant, seconds, "ZT-106.TRUE")[1]) / PLANT.scan
        assert rates.min() > -20.001 and rates.max() < 5.001
        require_balances_closed(plant, before)


def test_a_stop_in_mid_start_leaves_no_bypass_open_and_no_pump_running():
    plant = station("standstill")
    plant.write("SEQUENCE.RUN", "START")
    wait_for(plant, "MIV.FILL", True, 100)
    plant.inject("trip", "COOLING-A")
    plant.advance(10)
    plant.write("SEQUENCE.RUN", "STOP")
    wait_for(plant, "SEQUENCE.RUN", "OFF", 100)
    assert not (plant.read("MIV.FILL") or plant.read("OIL-A.RUNNING"))

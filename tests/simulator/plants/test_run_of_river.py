"""The run-of-river station against its check figures, hand sums and the shallow-water theory."""

import random
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import shiftlab
from simulator.conformance import balance_readings, require_balances_closed
from simulator.definition import Start
from simulator.errors import Refused
from simulator.plant import Plant, start_plant
from simulator.plants.run_of_river import PLANT
from simulator.plants.run_of_river.pond import Pond, River

HOUR = 3600
GATES = ("SEGMENT", "ROLLER", "SPILLWAY", *(f"FLOOD-{n}" for n in range(1, 10)))


def station(start="normal", strategy="PI", **options):
    plant = start_plant(PLANT, start, **options)
    plant.write("LIC-DAM.STRATEGY", strategy)
    return plant


def watch(plant, seconds, *points):
    """Once a second, from the first."""
    rows = [(plant.scan(), [plant.board[point] for point in points])[1] for _ in range(seconds)]
    return np.array(rows).T


def errors(plant, seconds):
    return watch(plant, seconds, "LT-DAM.TRUE")[0] - 144.5


def settling_time(error):
    return np.flatnonzero(abs(error) > 0.01)[-1] + 1


def released(to, strategy="PI", **options):
    plant = station(strategy=strategy, **options)
    plant.ramp("RIVER.INFLOW", to, 300)
    return plant


def with_gates_shut(mode):
    """At rest, with all of an inflow of 112 going through the units."""
    plant = station()
    plant.write("RIVER.INFLOW", 112)
    plant.write("LIC-DAM.MODE", "MAN")
    plant.write("LIC-DAM.OP", 0)
    plant.board["SEGMENT.POSITION"] = plant.board["SEGMENT.OP"] = 0
    for pond in ("RIVER", "POND", "PI-SHADOW"):
        for reach in range(20):
            plant.board[f"{pond}.flow.{reach}"] = 112
        # The friction slope goes as the flow squared.
        for node in (f"{pond}.level.{node}" for node in range(21)):
            plant.board[node] = 144.5 + (plant.board[node] - 144.5) * (112 / 130) ** 2
    plant.advance(10)
    plant.write("LIC-DAM.MODE", mode)
    return plant


def trip_both(plant):
    plant.write("TRIP-1.TRIP", True)
    plant.write("TRIP-2.TRIP", True)


def profile(plant):
    return np.array([plant.board[f"RIVER.level.{node}"] for node in range(21)])


def test_the_normal_start_under_its_fixed_names():
    plant = shiftlab.open_plant("run-of-river")
    assert (plant.read("RIVER.INFLOW"), plant.read("LIC-DAM.MODE")) == (130, "AUTO")
    assert plant.read("LIC-DAM.PV") == approx(144.5, abs=1e-6)
    assert plant.read("STATION.FLOW") == approx(112)
    assert plant.read("STATION.POWER") == approx(22.35, abs=0.05)
    assert plant.read("RIVER.HEAD_LEVEL") == approx(144.533, abs=0.003)


@pytest.mark.parametrize(
    ("tag", "capacity", "stroke"),
    [("SEGMENT", 270, 300), ("ROLLER", 350, 600), ("SPILLWAY", 150, 600), ("FLOOD-9", 90, 900)],
)
def test_a_gate_opens_in_its_time_and_passes_its_capacity(tag, capacity, stroke):
    plant = with_gates_shut("MAN")
    plant.write("LIC-DAM.OP" if tag == "SEGMENT" else f"{tag}.OP", 100)
    plant.advance(stroke / 2)
    assert plant.read(f"{tag}.POSITION") == approx(50)
    plant.advance(stroke / 2)
    head = plant.read("LT-DAM.TRUE") - 143.2
    spill = plant.read("RIVER.OUTFLOW") - 112
    assert spill * (1.3 / head) ** 0.5 == approx(capacity, abs=1)


def test_a_flood_of_600_stands_higher_upstream():
    plant = station()
    plant.ramp("RIVER.INFLOW", 600, 600)
    plant.write("ROLLER.OP", 100)
    plant.advance(HOUR / 2)
    plant.settle()
    assert plant.read("LT-DAM.TRUE") == approx(144.5, abs=1e-6)
    assert plant.read("RIVER.HEAD_LEVEL") == approx(145.09, abs=0.01)


def test_a_wave_takes_802_seconds():
    plant = station()
    depth = profile(plant) - np.linspace(141.5, 140.5, 21)
    slowness = 1 / (130 / (100 * depth) + np.sqrt(9.81 * depth))
    assert 250 * (slowness[1:] + slowness[:-1]).sum() / 2 == approx(802, abs=1)


def test_a_step_with_the_outflow_fixed_arrives_in_time_and_is_all_stored():
    def bare_pond(sheet):
        river, pond = River(sheet), Pond(sheet.model, "RIVER")
        sheet.model.rates(pond.states, pond.rates(river.arriving, 130))

    plant = start_plant(
        replace(PLANT, build=bare_pond, starts={"normal": Start("", lambda plant: None)})
    )
    before = profile(station())
    for node, level in enumerate(before):
        plant.board[f"RIVER.level.{node}"] = level
    plant.write("RIVER.INFLOW", 140)
    (level,) = watch(plant, HOUR, "RIVER.level.20")
    assert np.argmax(level >= 144.51) + 1 == approx(780, abs=40)
    rise = profile(plant) - before
    stored = 100 * 250 * (rise[1:] + rise[:-1]).sum() / 2
    assert (stored, stored / (100 * 5000)) == approx((36_000, 0.0720), rel=1e-3)


def test_the_extra_delay_holds_a_release_back_by_700_seconds():
    arrivals = []
    for start in ("normal", "delayed"):
        plant = station(start)
        plant.write("RIVER.INFLOW", 160)
        arrivals.append(np.argmax(errors(plant, 1600) > 0.005))
    assert arrivals[1] - arrivals[0] == approx(700, abs=10)


def test_both_units_trip_against_shut_gates():
    plant = with_gates_shut("MAN")
    trip_both(plant)
    flow, level = watch(plant, 600, "STATION.FLOW", "LT-DAM.TRUE")
    # A reading shows the flow during the second that has just passed.
    assert flow[:12] == approx([*np.linspace(112, 0, 11), 0])
    assert level[59:].mean() - 144.5 == approx(0.18, abs=0.01)
    assert plant.read("DAM.OVERFLOW") == approx(85 * (level[-1] - 144.52) ** 1.5)


def test_both_units_trip_under_pi():
    plant = with_gates_shut("AUTO")
    trip_both(plant)
    error = errors(plant, 4500)
    assert error.max() == approx(0.18, abs=0.02)
    assert settling_time(error) == approx(2200, abs=400)


def test_pi_meets_a_large_release():
    plant = released(250)
    error = errors(plant, 2 * HOUR)
    assert error.max() == approx(0.062, abs=0.006)
    assert settling_time(error) == approx(2540, abs=300)
    assert plant.read("SEGMENT.POSITION") == approx(51, abs=1)


def test_pi_meets_a_small_release():
    assert errors(released(150), HOUR // 2).max() == approx(0.011, abs=0.002)


def test_three_position_control_pulses_and_hunts():
    plant = released(150, "3-POS")
    level, opening = watch(plant, 3 * HOUR, "LT-DAM.TRUE", "SEGMENT.POSITION")
    error = level - 144.5
    assert error.max() == approx(0.039, abs=0.005)
    assert 0.01 < abs(error[HOUR:]).max() <= 0.025
    assert set(np.diff(opening[30::60]).round(6)) == {-1, 0, 1}  # 3 s of a 300 s stroke


def test_pi_freezes_its_integral_while_the_gate_is_shut():
    plant = station()
    plant.write("LIC-DAM.SP", 144.6)
    plant.advance(20)
    plant.write("LIC-DAM.SP", 144.5)
    plant.advance(1)
    proportional = 2000 * (plant.read("LIC-DAM.PV") - 144.5)
    # It integrates only in the first second, before the output is at its limit.
    assert plant.read("LIC-DAM.OP") * 2.7 == approx(18 + proportional, abs=0.3)


def test_mpc_holds_the_band_where_pi_cannot_and_the_shadow_shows_what_pi_does():
    points = ("LT-DAM.TRUE", "SEGMENT.POSITION", "PI-SHADOW.ERROR")
    pi_level, pi_opening, _ = watch(released(250), HOUR, *points)
    level, opening, shadow = watch(released(250, "MPC"), HOUR, *points)
    assert abs(level - 144.5).max() < 0.005
    assert (abs(pi_level - 144.5) > 0.01).sum() > 25 * 60
    assert shadow / 100 == approx(pi_level - 144.5, abs=0.001)
    assert 1 < abs(np.diff(opening)).sum() / abs(np.diff(pi_opening)).sum() < 1.5
    # It moves before the wave has raised the level.
    assert level[np.argmax(opening > 10)] < 144.5


def test_mpc_draws_the_pond_down_ahead_of_a_wave_that_its_gate_is_too_slow_for():
    peaks = {}
    for strategy in ("PI", "MPC"):
        plant = station(strategy=strategy)
        plant.write("LIC-DAM.GATE", "ROLLER")
        plant.write("RIVER.INFLOW", 280)
        level, command = watch(plant, 1200, "LT-DAM.TRUE", "ROLLER.OP")
        peaks[strategy] = level.max() - 144.5
    assert level.min() < 144.49 and peaks["MPC"] < peaks["PI"] / 2
    assert abs(np.diff(command)).max() == approx(100 / 600, rel=1e-6)


def test_mpc_ends_a_trip_s_wave_sooner_than_pi():
    times = []
    for strategy in ("PI", "MPC"):
        plant = station(strategy=strategy)
        plant.write("TRIP-1.TRIP", True)
        times.append((abs(errors(plant, 900)) > 0.01).sum())
    assert times[1] < 120 < times[0] / 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "device", "severity"),
    [("plugged", "SEGMENT", 0.4), ("bias", "FT-INFLOW", 0.1), ("fail-low", "FT-INFLOW", 1)],
)
def test_mpc_leaves_no_offset_when_its_model_is_wrong(fault, device, severity):
    plant = released(200, "MPC")
    plant.inject(fault, device, severity)
    plant.advance(4 * HOUR)
    assert abs(errors(plant, 600)).max() < 0.002


def test_a_snapshot_under_mpc_continues_identically():
    plant, copy = released(250, "MPC", noise=True), station()
    plant.advance(803)
    copy.restore(plant.snapshot())
    plant.advance(100)
    copy.advance(33)
    copy.advance(67)
    assert plant.snapshot() == copy.snapshot()


@pytest.mark.parametrize("strategy", ["PI", "3-POS", "MPC"])
def test_changes_of_strategy_mode_and_gate_move_nothing(strategy):
    plant = station("high-water", strategy)
    plant.advance(30)
    plant.write("LIC-DAM.MODE", "MAN")
    plant.write("LIC-DAM.OP", plant.read("SEGMENT.POSITION"))
    plant.advance(30)
    plant.write("LIC-DAM.MODE", "AUTO")
    plant.write("LIC-DAM.GATE", "ROLLER")
    plant.advance(30)
    assert plant.read("SEGMENT.POSITION") == approx(140 / 2.7, abs=0.1)
    assert plant.read("ROLLER.POSITION") == approx(0, abs=0.01)
    plant.write("SEGMENT.OP", 50)
    with pytest.raises(Refused, match="LIC-DAM moves ROLLER"):
        plant.write("ROLLER.OP", 50)


def test_a_frozen_gate_is_alarmed_and_stays_put_when_it_thaws_after_a_changeover():
    plant = station()
    plant.inject("stuck", "SEGMENT")
    plant.write("UNIT-1.SP", 40)
    plant.advance(90)
    assert plant.read("SEGMENT.DEV") and plant.read("LIC-DAM.OP") > 15
    plant.write("LIC-DAM.GATE", "ROLLER")
    plant.clear()
    plant.advance(600)
    assert plant.read("SEGMENT.POSITION") == approx(18 / 2.7, abs=0.02)
    assert plant.read("ROLLER.POSITION") > 1 and not plant.read("SEGMENT.DEV")


def test_a_unit_lags_its_demand_and_restarts_only_by_hand():
    plant = station()
    plant.write("UNIT-1.SP", 76)
    plant.advance(11)
    assert plant.read("UNIT-1.FLOW") == approx(76 - 20 / np.e)
    plant.inject("grid-loss", "STATION")
    plant.advance(15)
    assert plant.read("TRIP-2.FIRST_OUT") == "Line to the grid lost"
    with pytest.raises(Refused, match="Reset the trip first"):
        plant.write("UNIT-1.RUN", "START")
    plant.clear()
    plant.advance(1)
    plant.write("TRIP-1.RESET", True)
    plant.advance(200)
    assert (plant.read("UNIT-1.STATE"), plant.read("STATION.FLOW")) == ("STOPPED", 0)
    plant.write("UNIT-1.RUN", "START")
    plant.advance(119)
    assert (plant.read("UNIT-1.STATE"), plant.read("STATION.FLOW")) == ("STARTING", 0)
    plant.advance(100)
    assert plant.read("STATION.FLOW") == approx(76, abs=0.1)


def test_the_units_trip_before_they_drain_the_pond():
    plant = station("high-water")
    plant.write("RIVER.INFLOW", 0)
    lowest = errors(plant, 2 * HOUR).min() + 144.5
    assert plant.read("TRIP-1.FIRST_OUT") == "Intake level very low"
    assert lowest == approx(142.7, abs=0.1)


def handle_at_random(plant: Plant, dice: random.Random, moves: int):
    faults = PLANT.blueprint.sheet.faults
    before = balance_readings(plant)
    for _ in range(moves):
        plant.write("RIVER.INFLOW", dice.choice([0, 1500, *(dice.uniform(0, 900),) * 2]))
        plant.write("LIC-DAM.STRATEGY", dice.choice(["PI", "3-POS", "MPC"]))
        plant.write("LIC-DAM.GATE", dice.choice(GATES[:2]))
        fault = dice.choice(faults)
        plant.inject(fault.kind, fault.device)
        for gate in dice.sample(GATES, 6):
            with suppress(Refused):
                plant.write(f"{gate}.OP", dice.choice([0, 100]))
        plant.advance(dice.choice([5, 60, 600]))
        require_balances_closed(plant, before)
        assert all(-1e-9 <= plant.read(f"{gate}.POSITION") <= 100 + 1e-9 for gate in GATES)
        assert 141 < profile(plant).min() <= profile(plant).max() < 153


@pytest.mark.parametrize("seed", range(2))
def test_any_river_and_any_gates_keep_the_water_and_its_levels_physical(seed):
    handle_at_random(station(seed=seed, noise=True), random.Random(seed), 12)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2, 10))
def test_the_same_holds_over_a_long_shift(seed):
    handle_at_random(station(seed=seed, noise=True), random.Random(seed), 100)

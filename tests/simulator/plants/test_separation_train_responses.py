"""Responses, against a separately computed trial (±30 %) and Peng-Robinson changes (±25 %)."""

import numpy as np
import pytest
from pytest import approx

from simulator.conformance import balance_readings, require_balances_closed
from simulator.errors import Refused
from simulator.plant import start_plant
from simulator.plants.separation_train import PLANT
from simulator.plants.separation_train.parameters import FLUID
from simulator.plants.separation_train.procedures import Operator
from tests.simulator.plants.test_separation_train_balance import hydrocarbon_drain

MINUTE = 60


@pytest.fixture
def plant():
    return start_plant(PLANT)


def about(expected):
    return approx(expected, rel=0.3)


def trace(plant, seconds, *points):
    rows = [plant.advance(1) or [plant.read(point) for point in points] for _ in range(seconds)]
    return np.array(rows, float).T.squeeze()


def step(plant, loop, size):
    plant.write(f"{loop}.MODE", "MAN")
    plant.write(f"{loop}.OP", plant.read(f"{loop}.OP") + size)


def first(plant, subject):
    return next(entry.time for entry in plant.board.journal if entry.subject == subject)


def reaches(change, share):
    return 1 + np.argmax(change / change[-1] >= share)


def assert_at_full_export(plant):
    """The level loops pass on a slow swing after a change of rate, so the oil is averaged."""
    plant.advance(15 * MINUTE)
    oil = trace(plant, 30 * MINUTE, "21-FI-101.PV")
    assert not Operator(plant).tags("TRIPPED")
    assert plant.read("27-FI-101.PV") == approx(110.1, rel=0.02)
    assert oil.mean() == approx(557.7, rel=0.05)
    assert plant.read("43-FI-100.PV") < 0.1


@pytest.mark.parametrize(
    ("loop", "drain", "machine", "meter", "valve", "condensate", "flow", "power"),
    [
        ("23-TIC-101", ("23-FI-102", "23-VG-01"), "23-KA-01", "23-FI-104", 36, -121, 2.3, 6.4),
        ("23-TIC-201", ("23-FI-202", "23-VG-02"), "23-KA-02", "23-FI-204", 31, -606, 2.9, 5.2),
        ("24-TIC-101", ("24-FI-102", "24-VG-01"), "27-KA-01", "27-FI-104", 34, -222, 0.17, 4.5),
    ],
)
def test_a_suction_10_k_warmer(plant, loop, drain, machine, meter, valve, condensate, flow, power):
    def readings():
        values = plant.read(f"{meter}.PV"), plant.read(f"{machine}.POWER")
        return hydrocarbon_drain(plant, *drain), np.array(values)

    drained, before = readings()
    plant.write(f"{loop}.SP", 40)
    plant.advance(100 * MINUTE)
    drained_now, after = readings()
    assert plant.read(f"{loop}.OP") == about(valve)
    assert drained_now - drained == approx(condensate, rel=0.25)
    assert 100 * (after / before - 1) == approx([flow, power], rel=0.25)
    if loop == "24-TIC-101":
        assert plant.read("24-AI-201.PV") == approx(189, rel=0.1)


def test_a_failed_export_pump_fills_the_lp_separator(plant):
    plant.inject("trip", "21-PA-01A")
    assert trace(plant, 10, "21-PI-101.PV")[-1] < 5
    with pytest.raises(Refused, match="locked it out"):
        plant.write("21-PA-01A.RUN", True)
    plant.advance(200)
    assert (first(plant, "20-LIC-302.HI"), first(plant, "PSD-3")) == about((80, 155))


def test_the_standby_pump_started_within_a_minute_avoids_the_alarm(plant):
    plant.inject("trip", "21-PA-01A")
    plant.advance(MINUTE)
    plant.write("21-PA-01B.RUN", True)
    assert trace(plant, 600, "20-LT-302.TRUE").max() < 60


def test_psd_4_1_and_back_with_the_balances_closed(plant):
    before = balance_readings(plant)
    Operator(plant).set("PSD-41", "TRIP", True)
    hp, speed, margin = trace(plant, 600, "20-PIC-101.PV", "27-KA-01.SPEED", "27-UT-104.TRUE")
    assert hp.max() - 32.5 == about(33.7 - 32.5)
    assert margin[speed > 21].min() > 0.7
    settled = [
        plant.read(f"{tag}.PV") for tag in ("43-FI-100", "21-FI-101", "27-PI-102", "27-PI-105")
    ]
    assert settled == approx([110, 557.7, 43, 43], rel=0.03)
    require_balances_closed(plant, before)

    Operator(plant).set("PSD-41", "RESET", True)
    Operator(plant).start_gas_export()
    assert plant.read("43-FI-100.PV") < 1
    assert_at_full_export(plant)
    assert plant.read("24-AI-201.PV") == approx(73, rel=0.1)
    require_balances_closed(plant, before)


def test_in_mid_upset_a_vessels_temperature_agrees_with_the_energy_in_it(plant):
    plant.write("PSD-41.TRIP", True)
    plant.advance(20)
    gas, liquid = (
        np.array([plant.board[f"27-VG-01.{phase}.{name}"] for name in FLUID.names])
        for phase in ("gas", "liquid")
    )
    bara, kelvin = plant.read("27-PI-102.TRUE"), plant.board["27-VG-01.temperature"]
    enthalpy = FLUID.gas_enthalpy(gas, bara, kelvin) + FLUID.liquid_enthalpy(liquid, bara, kelvin)
    implied = float(enthalpy) - 100 * bara * 45 + 5000 * (kelvin - 273.15)
    assert abs(implied - plant.board["27-VG-01.energy"]) < 0.05 * 5000  # 0.05 K of its steel


@pytest.mark.parametrize(
    ("size", "alarm", "trip", "minutes"),
    [(5, "20-LIC-102.LO", "PSD-501", (15, 24)), (-5, "20-LIC-102.HI", "PSD-3", (18, 36))],
)
def test_a_level_in_manual_ramps_to_a_trip(plant, size, alarm, trip, minutes):
    step(plant, "20-LIC-102", size)
    level = trace(plant, 2 * MINUTE, "20-LIC-102.PV")
    slope = (level[-1] - level[59]) / 60
    assert 60 * slope == about(-0.58 * size / 5)
    assert 120 - (level[-1] - 50) / slope == about(6)
    plant.advance(40 * MINUTE)
    assert (first(plant, alarm) / 60, first(plant, trip) / 60) == about(minutes)


@pytest.mark.parametrize(("size", "final"), [(5, -0.38), (-5, 0.48)])
def test_a_pressure_in_manual_settles_with_no_delay(plant, size, final):
    step(plant, "20-PIC-101", size)
    change = trace(plant, 5 * MINUTE, "20-PIC-101.PV") - 32.5
    assert (change[-1], reaches(change, 0.632)) == about((final, 27))
    assert reaches(change, 0.05) <= 4


@pytest.mark.parametrize("size", [1, -1])
def test_a_temperature_in_manual_settles_after_a_delay(plant, size):
    step(plant, "27-TIC-103", size)
    change = trace(plant, 8 * MINUTE, "27-TIC-103.PV") - 40
    lag = 1.5 * (reaches(change, 0.632) - reaches(change, 0.283))
    assert (change[-1], reaches(change, 0.632) - lag, lag) == about((-0.39 * size, 28, 44))


def test_fire_blows_the_plant_down_and_it_can_be_started_again(plant):
    before = balance_readings(plant)
    plant.inject("fire", "70-FG-01")
    plant.advance(15 * MINUTE)
    assert plant.read("ESD-1.FIRST_OUT") == "Confirmed fire or gas"
    assert first(plant, "ESD-1B") - first(plant, "ESD-1") == 30
    gauges = "20-PT-101 20-PT-401 20-PT-201 23-PT-203 23-PI-205 27-PT-101 27-PI-102 27-PI-105"
    assert max(plant.read(f"{tag}.TRUE") for tag in gauges.split()) < 7.9
    plant.clear()
    plant.advance(10 * MINUTE)
    Operator(plant).start_up()
    assert_at_full_export(plant)
    require_balances_closed(plant, before)


@pytest.mark.parametrize(
    ("faults", "point", "passes", "first_out"),
    [
        ("frozen 20-LZT-102, fail-shut 20-LV-102", "20-LT-102.TRUE", 85, "Main scrubber level"),
        ("frozen 20-LZT-102, fail-open 20-LV-102", "20-PT-201.TRUE", 11.3, "MP pressure"),
    ],
    ids=["overfilling", "blow-by from an empty vessel"],
)
def test_a_defeated_trip_has_its_consequence_and_the_plant_recovers(
    plant, faults, point, passes, first_out
):
    for fault in faults.split(", "):
        plant.inject(*fault.split())
    assert trace(plant, 8 * MINUTE, point).max() > passes
    assert plant.read("PSD-3.FIRST_OUT") == f"{first_out} high-high"
    plant.clear()
    plant.advance(MINUTE)
    Operator(plant).start_up()
    assert_at_full_export(plant)


def test_a_recycle_stuck_shut_surges_the_compressor_at_low_rate(plant):
    plant.inject("stuck", "27-UV-104")
    plant.inject("frozen", "27-UZT-104")
    operator = Operator(plant)
    operator.ramp_chokes(55, 35, 5 * MINUTE)
    operator.chokes(22)
    flow, running = trace(plant, 4 * MINUTE, "27-KA-01.FLOW", "27-KA-01.RUNNING")
    assert flow[running > 0].min() < 0
    assert plant.read("PSD-41.TRIPPED")
    plant.clear()
    plant.advance(MINUTE)
    operator.set("PSD-41", "RESET", True)
    operator.start_gas_export()
    operator.ramp_chokes(22, 55, 15 * MINUTE)
    assert_at_full_export(plant)


def test_at_low_rate_the_recycles_keep_the_compressors_out_of_surge(plant):
    Operator(plant).ramp_chokes(55, 25, 15 * MINUTE)
    margins = trace(plant, 600, "23-UT-104.TRUE", "23-UT-204.TRUE", "27-UT-104.TRUE")
    assert margins == approx(0.85, abs=0.02)


def test_without_its_heater_the_oil_keeps_more_gas(plant):
    plant.inject("medium-loss", "20-HA-01")
    plant.advance(80 * MINUTE)
    assert plant.read("20-TIC-303.PV") == approx(57, abs=1)
    assert plant.read("21-AI-102.PV") == approx(0.77, rel=0.05)


@pytest.mark.parametrize(
    ("fault", "device", "alarm"),
    [
        ("sea-water-loss", "40-HA-01", "24-AI-201.HI"),
        ("fouling", "24-HA-01", "24-AI-201.HI"),
        ("trip", "24-PA-01", "24-AI-201.HI"),
        ("burnt-out", "24-FE-01", "24-TIC-203.LO"),
        ("trip", "20-EG-01", "21-AI-101.HI"),
        ("blocked-reject", "44-CE-01", "44-AI-201.HI"),
        ("emulsion", "20-VA-01", "44-AI-201.HI"),
        ("foam", "20-VA-01", "24-LIC-102.HI"),
        ("trip", "23-KA-01", "43-FI-100.HI"),
        ("trip", "63-KA-01", "ESD-2.ALARM"),
    ],
)
def test_a_fault_shows_its_signature(plant, fault, device, alarm):
    plant.inject(fault, device)
    plant.advance(10 * MINUTE)
    assert alarm in [entry.subject for entry in plant.board.journal]

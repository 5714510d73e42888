"""The solar house against the published model's figures, and its controls against hand sums."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import shiftlab
from simulator.plant import start_plant
from simulator.plants.solar_house import PLANT
from tests.simulator.plants.tables import reference_rows

HOUR, DAY = 3600, 86_400


def house(sun=0, outdoors=0):
    """Under control, in weather that is held."""
    plant = shiftlab.open_plant("solar-house")
    plant.write("WEATHER.IRRADIANCE", sun)
    plant.write("WEATHER.TEMPERATURE", outdoors)
    return plant


def watch(plant, seconds, point):
    return np.array([(plant.advance(60), plant.read(point))[1] for _ in range(seconds // 60)])


def test_the_nominal_steady_state_and_its_balance():
    plant = start_plant(PLANT, "nominal")
    temperatures = [plant.board[f"HOUSE.{name}"] for name in ("solar_coil", "floor_coil")]
    temperatures += [plant.read(f"TI-{name}.PV") for name in ("TANK", "FLOOR-LOOP", "SLAB", "ROOM")]
    assert temperatures == approx([47.86, 42.26, 44.88, 31.25, 30.46, 24.04], abs=0.05)
    assert plant.read("AI-CO2.PV") == approx(675.6, abs=0.1)
    flows = ("SOLAR", "VENTILATION", "ENVELOPE", "TAP", "TANK_LOSS")
    kilowatts = [plant.read(f"HEAT.{name}") for name in flows]
    assert kilowatts == approx([1.828, 1.185, 0.421, 0.193, 0.029], abs=0.001)


def test_steps_in_sun_heater_and_outdoor_temperature():
    plant = shiftlab.open_plant("solar-house", "nominal")
    steps = {
        1: ("WEATHER.IRRADIANCE", 0),
        12: ("HEATER.OP", 200 / 3),
        30: ("WEATHER.TEMPERATURE", -5),
    }
    for row in reference_rows("solar-house-steps.csv"):
        plant.advance(float(row.pop("time_s")) - plant.time)
        for point, value in row.items():
            tolerance = 1 if point == "AI-CO2.PV" else 0.2
            assert plant.read(point) == approx(float(value), abs=tolerance), (plant.time, point)
        if step := steps.pop(plant.time / HOUR, None):
            plant.write(*step)
    assert not steps


def test_co2_is_counted_in_moles_outside_the_published_start():
    plant = shiftlab.open_plant("solar-house", date="1 Mar 17:00")
    plant.write("FAN.MODE", "MAN")
    plant.write("FAN.OP", 50)
    plant.advance(5 * HOUR)
    kilomoles_of_co2, kilomoles_of_air = 2 / 44, (4 + 0.2) * 24 * 75.584 / 29
    assert plant.read("AI-CO2.PV") == approx(400 + 1e6 * kilomoles_of_co2 / kilomoles_of_air, 1e-3)


def test_a_year_keeps_its_energy_and_its_comfort_with_no_alarm():
    """The meters are summed here, apart from the model's own balance."""
    plant = start_plant(replace(PLANT, scan=600.0))
    capacities = {
        "solar_coil": 15.93 * 3.5, "floor_coil": 15.93 * 3.5, "tank": 120 * 4.19,
        "floor": 53.09 * 3.5, "slab": 3000 * 0.63, "room": 75.6 * 1.005,
    }  # fmt: skip

    def stored():
        return sum(plant.board[f"HOUSE.{name}"] * size for name, size in capacities.items())

    meters = ("SOLAR", "HEATER", "TAP", "TANK_LOSS", "ENVELOPE", "VENTILATION")
    names = [*(f"HEAT.{name}" for name in meters), "TI-ROOM.PV", "TI-TANK.PV", "AI-CO2.PV"]
    places, before, rows = [plant.board.index[name] for name in names], stored(), []
    for _ in range(365 * 144):
        plant.scan()
        rows.append(plant.board.values[places])
    *powers, room, tank, co2 = np.array(rows).T
    solar, heater, *losses = (600 * power.sum() for power in powers)
    assert solar + heater - sum(losses) == approx(stored() - before, abs=0.003 * (solar + heater))
    assert 0.1 < solar / (solar + heater) < 0.5
    assert 19 < room.min() < room.max() < 25
    assert 55 < tank.min() < tank.max() < 90
    assert co2.max() < 1000
    assert not [entry for entry in plant.board.journal if entry.kind == "alarm"]


def test_a_collector_with_no_flow_stagnates_where_its_losses_meet_the_sun():
    plant = house(sun=900, outdoors=20)
    plant.inject("trip", "P-SOLAR")
    plant.advance(HOUR)
    excess = brentq(lambda d: 0.719 * 0.9 - 3.83e-3 * d - 6.5e-6 * d**2, 0, 300)
    assert plant.read("TI-COLLECTOR.PV") == approx(20 + excess, abs=0.1)
    assert plant.read("HEAT.SOLAR") == 0


def test_a_pump_handed_back_to_its_control_waits_for_the_collector_to_cool():
    plant = house(sun=900, outdoors=20)
    plant.inject("trip", "P-SOLAR")
    plant.advance(HOUR)
    plant.clear()
    plant.advance(60)
    plant.write("P-SOLAR.RUN", "START")
    assert not watch(plant, HOUR, "P-SOLAR.RUNNING").any()
    plant.write("WEATHER.IRRADIANCE", 600)
    assert watch(plant, HOUR, "P-SOLAR.RUNNING").any()


def test_the_high_limit_cuts_off_a_heater_that_is_stuck_on():
    plant = house(outdoors=15)
    plant.inject("stuck-on", "ELEMENT")
    assert 90 < watch(plant, 6 * HOUR, "TI-TANK.PV").max() < 91
    assert plant.read("HIGH-LIMIT.TRIPPED")
    assert plant.read("ELEMENT.POWER") == approx(0)


def test_the_relief_valve_holds_the_published_tank_with_the_heater_full_on_and_the_floor_shut():
    plant = shiftlab.open_plant("solar-house", "nominal")
    plant.write("HEATER.OP", 100)
    plant.write("TIC-ROOM.OP", 0)
    tank = watch(plant, 2 * DAY, "TI-TANK.TRUE")
    # The collector gives nothing this hot. Of the heater's 3 kW, the tap and the tank's wall take
    # 0.54, and the valve lets out the rest at 1 kW/K above 99 °C.
    assert tank[-1] == approx(99 + 3 - 0.54, abs=0.02)
    assert tank.max() == approx(tank[-1], abs=0.01)


@pytest.mark.parametrize("start", PLANT.starts)
def test_the_relief_valve_holds_the_tank_against_a_collector_pump_left_running(start):
    plant = shiftlab.open_plant("solar-house", start)
    plant.write("WEATHER.IRRADIANCE", 1000)
    plant.write("WEATHER.TEMPERATURE", 30)
    plant.write("TDC-SOLAR.MODE", "MAN")
    plant.write("P-SOLAR.RUN", "START")
    plant.write("P-FLOOR.RUN", "STOP")
    assert 100 < watch(plant, DAY, "TI-TANK.TRUE").max() < 104


@pytest.mark.parametrize(("start", "by_moles"), [("normal", 29 / 44), ("nominal", 1)])
def test_with_the_fan_stopped_the_leaks_put_a_ceiling_on_the_co2(start, by_moles):
    plant = shiftlab.open_plant("solar-house", start)
    plant.write("M-FAN.RUN", "STOP")
    rise = 1e6 * 2 * by_moles / (0.2 * 24 * 75.584)  # with two people always at home
    assert 0.9 * rise < watch(plant, 5 * DAY, "AI-CO2.TRUE").max() - 400 < 1.001 * rise


@pytest.mark.parametrize("start", PLANT.starts)
@pytest.mark.parametrize("heater", [0, 100])
@pytest.mark.parametrize("floor", [0, 100])
@pytest.mark.parametrize("air", [0, 100])
def test_a_week_with_every_output_at_an_end_stays_within_the_model(start, heater, floor, air):
    plant = shiftlab.open_plant("solar-house", start)
    plant.write("TDC-SOLAR.MODE", "MAN")
    plant.write("P-SOLAR.RUN", "START")
    plant.write("WINDOW.OP", air)
    for loop, output in (
        ("HEATER", heater),
        ("TIC-ROOM", floor),
        ("FAN", air),
        ("TIC-BYPASS", air),
    ):
        plant.write(f"{loop}.MODE", "MAN")
        plant.write(f"{loop}.OP", output)
    plant.advance(7 * DAY)
    assert plant.read("TI-TANK.TRUE") < 104
    assert plant.read("AI-CO2.TRUE") < 6000


@pytest.mark.parametrize("cycle", ["ON", "OFF"])
def test_the_tank_is_disinfected_weekly_or_an_alarm_says_that_it_is_not(cycle):
    plant = house()
    plant.write("DISINFECTION.WEEKLY", cycle)
    plant.advance(DAY)
    assert (watch(plant, 8 * DAY, "TI-TANK.PV").max() >= 65) == (cycle == "ON")
    assert plant.read("DISINFECTION.DUE") == (cycle == "OFF")


@pytest.mark.parametrize(("bypass", "share"), [(0, 0.8), (50, 0.4), (100, 0)])
def test_heat_recovery_follows_the_bypass(bypass, share):
    plant = house()
    for loop, output in (("FAN", 25), ("TIC-BYPASS", bypass)):
        plant.write(f"{loop}.MODE", "MAN")
        plant.write(f"{loop}.OP", output)
    plant.advance(HOUR)
    carried = 2 * 75.584 / HOUR * 1.005 * plant.read("TI-ROOM.TRUE")
    assert plant.read("HEAT.RECOVERED") == approx(share * carried, abs=1e-3)


def test_the_forecast_is_tomorrows_weather():
    plant = shiftlab.open_plant("solar-house", date="1 Jul 12:30")
    plant.advance(60)
    promised = plant.read("FORECAST.I12"), plant.read("FORECAST.T12")
    plant.advance(DAY)
    came = plant.read("WEATHER.IRRADIANCE"), plant.read("WEATHER.TEMPERATURE")
    assert came == approx(promised, rel=0.01)

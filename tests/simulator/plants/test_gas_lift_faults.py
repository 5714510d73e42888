"""The size of each gas-lift fault, against its description and the published flow equations.

Most are measured in their first second, before the pressures and the controllers answer them.
"""

import math

import pytest
from pytest import approx

from simulator.plant import start_plant
from simulator.plants.gas_lift import PLANT

HOUR = 3600
STANDARD_DENSITY = 0.8459  # kg/Sm³
SEVERITIES = pytest.mark.parametrize("severity", [0.4, 1.0])


def field_after(seconds, fault, device, severity):
    plant = start_plant(PLANT)
    plant.inject(fault, device, severity)
    plant.advance(seconds)
    return plant


def first_second(variable, fault, device, severity):
    """How far a variable moves from the steady state in the first second of a fault."""
    before = start_plant(PLANT).board[variable]
    return field_after(1, fault, device, severity).board[variable] - before


def hole_flow(constant, upstream, downstream):
    """kg/h through an orifice, by the published equation for an injection valve with that K."""
    z = 1 - 0.005077 * upstream + 2.322e-5 * upstream**2 - 2.572e-8 * upstream**3
    density = upstream * 1e5 * 0.020 / (z * 8.314 * 280)
    drop = upstream - downstream
    return constant * (1 - 0.66 * drop / upstream) * math.sqrt(density * drop)


@SEVERITIES
def test_a_pipe_leak_loses_about_10_000_standard_cubic_metres_an_hour(severity):
    shown = field_after(1, "leak", "PIPE", severity).read("PIPE.LEAK")
    lost = -first_second("PIPE.gas", "leak", "PIPE", severity) * HOUR / STANDARD_DENSITY
    assert shown == approx(severity * 10_000, rel=0.1)
    assert lost == approx(shown, rel=0.005)


def test_a_pipe_leak_is_a_hole_with_a_k_of_120_that_passes_less_as_the_pressure_falls():
    plant = field_after(0, "leak", "PIPE", 1.0)
    plant.write("K-100.RUN", False)
    plant.advance(HOUR)
    pressure = plant.read("PT-100.TRUE")
    assert pressure < 180
    expected = hole_flow(120, pressure, 1.01325) / STANDARD_DENSITY
    assert plant.read("PIPE.LEAK") == approx(expected, rel=0.002)


@SEVERITIES
def test_back_pressure_adds_40_bar_to_the_manifolds_30(severity):
    plant = field_after(1, "back-pressure", "MANIFOLD", severity)
    assert plant.read("PI-200.TRUE") == approx(30 + 40 * severity)


def test_the_wells_produce_against_the_back_pressure():
    plant = field_after(HOUR, "back-pressure", "MANIFOLD", 0.4)
    assert plant.read("PI-116.TRUE") > 46 > start_plant(PLANT).read("PI-116.TRUE")


@pytest.mark.parametrize(
    ("fault", "severity", "times"),
    [
        ("valve-eroded", 1.0, 3),
        ("valve-eroded", 0.5, 2),
        ("valve-plugged", 1.0, 0),
        ("valve-plugged", 0.4, 0.6),
    ],
)
def test_an_injection_valve_passes_three_times_as_much_eroded_and_nothing_plugged(
    fault, severity, times
):
    plant = field_after(1, fault, "WELL-1", severity)
    assert plant.read("WELL-1.INJECTION") == approx(times * 8000, rel=0.02)
    assert plant.read("WELL-2.INJECTION") == approx(8000, rel=0.001)


@SEVERITIES
@pytest.mark.parametrize("well", [1, 5])
def test_a_tubing_leak_is_a_hole_with_a_k_of_60_from_the_casing_to_the_wellhead(well, severity):
    normal, tag = start_plant(PLANT), f"WELL-{well}"
    casing, wellhead = normal.read(f"PI-1{well}5.TRUE"), normal.read(f"PI-1{well}6.TRUE")
    lost = -first_second(f"{tag}.annulus_gas", "tubing-leak", tag, severity) * HOUR
    assert lost == approx(severity * hole_flow(60, casing, wellhead), rel=0.01)


def test_gas_from_a_tubing_leak_leaves_by_the_open_choke_and_lifts_nothing():
    lost, gained = (
        first_second(f"WELL-1.{space}_gas", "tubing-leak", "WELL-1", 1.0)
        for space in ("annulus", "tubing")
    )
    assert abs(gained) < 0.01 * abs(lost)


@pytest.mark.parametrize("severity", [0.3, 0.6])
def test_a_loss_of_productivity_takes_its_share_of_the_reservoirs_oil(severity):
    plant = field_after(HOUR, "productivity-loss", "WELL-1", severity)
    healthy = 25_100 * (192.0 - plant.read("PI-113.TRUE")) / HOUR  # PI (Pr - Pwf), kg/s
    assert plant.read("FI-112.TRUE") == approx((1 - severity) * healthy, abs=0.3)


@pytest.mark.parametrize(("severity", "left"), [(0.25, 30_000), (0.6, 16_000), (1.0, 0)])
def test_a_loss_of_supply_takes_its_share_of_40_000_whatever_the_set_point(severity, left):
    plant = field_after(0, "supply-loss", "K-100", severity)
    plant.write("K-100.SP", 60_000)
    plant.advance(180)
    assert plant.read("FI-100.TRUE") == approx(left, abs=1)


@SEVERITIES
def test_a_worn_compressor_loses_half_of_its_delivery(severity):
    plant = field_after(180, "worn", "K-100", severity)
    assert plant.read("FI-100.TRUE") == approx(40_000 * (1 - severity / 2), abs=1)


@SEVERITIES
def test_hydrate_takes_its_share_of_a_lift_gas_chokes_flow(severity):
    plant = field_after(1, "plugged", "FV-121", severity)
    assert plant.read("FT-121.TRUE") == approx(8000 * (1 - severity), rel=0.01)

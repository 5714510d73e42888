import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from simulator.equipment.compressor import head_made
from simulator.equipment.exchanger import mean_difference
from simulator.equipment.flash import equilibrium_vapour, flash
from simulator.equipment.geometry import level_at
from simulator.equipment.pump import PumpData, Pumps
from simulator.equipment.shutdown_valve import ShutdownValve
from simulator.equipment.valve import Actuator
from simulator.plants.separation_train.parameters import FLUID
from tests.simulator.rigs import knob, running

AMOUNTS = st.lists(st.just(0.0) | st.floats(1e-6, 100), min_size=9, max_size=9).map(np.array)


@given(st.floats(0, 1))
def test_a_level_inverts_the_area_of_a_circles_segment(level):
    area = math.acos(1 - 2 * level) - (1 - 2 * level) * math.sqrt(1 - (1 - 2 * level) ** 2)
    assert float(level_at(area / math.pi)) == approx(level, abs=1e-6)


@given(AMOUNTS, st.floats(0.5, 120), st.floats(230, 450), st.floats(-15, 15))
def test_an_unconverged_flash_never_makes_more_vapour_than_there_is(moles, bara, kelvin, start):
    vapour = flash(FLUID, moles, bara, kelvin, start, 0.0).vapour.full().ravel()
    assert ((vapour >= 0) & (vapour <= moles)).all()


@given(AMOUNTS, st.floats(1, 42), st.floats(283, 368))
def test_a_converged_flash_solves_rachford_rice(moles, bara, kelvin):
    moles[[0, 7, 8]] = moles[0] + 50, moles[7] + 1, 1e4
    vapour = equilibrium_vapour(FLUID, moles, bara, kelvin).full().ravel()
    k = FLUID.k_values(bara, kelvin).full().ravel() / (1 - vapour[-1] / vapour.sum())
    z = moles[:-1] / moles[:-1].sum()

    def residual(share):
        return (z * (k - 1) / (1 + share * (k - 1))).sum()

    share = brentq(residual, 0, 1) if residual(0) > 0 else 0
    assert vapour[:-1].sum() / moles[:-1].sum() == approx(share, abs=1e-4)


def test_a_compressors_head_peaks_on_its_surge_line():
    flows = np.linspace(0.2, 1.4, 1201)
    for speed in (0.7, 1.0, 1.1):
        assert flows[np.argmax(head_made(speed, flows))] == approx(0.7 * speed, abs=2e-3)
    assert head_made(1.0, 1.0) == approx(1)


def test_the_mean_difference_is_near_the_logarithmic_one_and_never_negative():
    assert mean_difference(70, 20) == approx(50 / math.log(3.5), rel=0.01)
    assert mean_difference(70, -5) == 0


@pytest.mark.parametrize(
    ("started", "cv", "flow", "discharge"),
    [
        ("A", 1e6, 1.0, 40),  # 40 (1.25 - 0.25 q²) = 30 + 10 q²
        ("AB", 1e6, 1.6**0.5, 46),  # 40 (1.25 - 0.25 (q/2)²) = 30 + 10 q²
        ("A", 0, 0, 49.1),  # on its 30 % recycle
        ("", 1e6, 0, 0),
    ],
)
def test_pumps_meet_their_line(started, cv, flow, discharge):
    def build(sheet):
        pumps = Pumps(sheet, "P", PumpData("Pump", flow=3.6, rise=40, friction=10))
        sheet.model.output("flow", "kg/s", pumps.solve(0, 30, cv, 1000))
        sheet.model.output("discharge", "bar", pumps.discharge)

    plant = running(build)
    for side in started:
        plant.write(f"P{side}.RUN", True)
    plant.advance(100)
    assert (plant.board["flow"], plant.board["discharge"]) == approx((flow, discharge), abs=1e-3)


def test_an_on_off_valve_hesitates_when_sticky_and_shuts_without_air():
    plant = running(lambda s: ShutdownValve(s, "XV", "", Actuator(10, lag=0, air=knob(s))))
    plant.inject("sticky", "XV", 0.5)
    plant.write("XV.OPEN", "OPEN")
    positions = [plant.advance(seconds) or plant.read("XV.POSITION") for seconds in (20, 5, 10)]
    plant.clear()
    plant.write("KNOB.VALUE", 0)
    plant.advance(10)
    assert [*positions, plant.read("XV.POSITION")] == approx([0, 50, 100, 0])

import math

import numpy as np
import pytest
from pytest import approx

from simulator.control.transmitter import Instrument, Transmitter
from tests.simulator.rigs import knob, running


def gauge(seed=0, on=False, **data):
    instrument = Instrument("%", 0, 100, **{"lag": 0, **data})
    return running(lambda sheet: Transmitter(sheet, "XT", "X", knob(sheet), instrument), seed, on)


def readings(plant, count):
    return np.array([plant.advance(1) or plant.read("XT.PV") for _ in range(count)])


def test_a_step_comes_through_after_the_delay_and_with_the_lag():
    plant = gauge(lag=10, delay=3)
    plant.write("KNOB.VALUE", 60)
    expected = [60 - 10 * math.exp(-max(t - 3, 0) / 10) for t in range(1, 31)]
    assert readings(plant, 30) == approx(expected)


def test_a_value_past_the_range_saturates_and_stays_good():
    plant = gauge()
    plant.write("KNOB.VALUE", 150)
    plant.advance(1)
    assert [plant.read(f"XT.{field}") for field in ("PV", "BAD", "TRUE")] == [100, False, 150]


def test_noise_has_its_stated_size_and_follows_the_seed():
    first, again, other = (readings(gauge(seed, True, noise=2), 2000) for seed in (1, 1, 2))
    assert (first.mean(), first.std()) == approx((50, 2), abs=0.15)
    assert (first == again).all()
    assert abs(np.corrcoef(first, other)[0, 1]) < 0.1
    assert (readings(gauge(noise=2), 10) == 50).all()


@pytest.mark.parametrize(
    ("fault", "severity", "reads", "bad"),
    [
        ("frozen", 1, 50, False),
        ("bias", 0.5, 70, False),
        ("bias", -1, 40, False),
        ("drift", 1, 62, False),
        ("fail-high", 1, 100, True),
        ("fail-low", 1, 0, True),
    ],
)
def test_a_fault_misreads_as_described_until_it_is_cleared(fault, severity, reads, bad):
    plant = gauge()
    plant.inject(fault, "XT", severity)
    plant.write("KNOB.VALUE", 60)
    plant.advance(120)
    assert plant.read("XT.PV") == approx(reads)
    assert plant.read("XT.BAD") is plant.read("XT.FAILED") is bad
    assert plant.read("XT.TRUE") == 60
    plant.clear(fault, "XT")
    plant.advance(1)
    assert (plant.read("XT.PV"), plant.read("XT.BAD")) == (approx(60), False)


def test_the_noisy_fault_acts_even_with_normal_noise_off():
    plant = gauge()
    plant.inject("noisy", "XT", 1)
    assert readings(plant, 2000).std() == approx(5, rel=0.06)


def test_a_fault_ramps_to_its_severity():
    plant = gauge()
    plant.inject("bias", "XT", 1, ramp=4)
    assert readings(plant, 6) == approx([55, 60, 65, 70, 70, 70])


def test_a_true_value_below_the_range_reads_as_its_bottom_in_spite_of_noise():
    plant = gauge(on=True, noise=1.0)
    plant.write("KNOB.VALUE", -80)
    assert set(readings(plant, 500)) == {0}

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from simulator.control.pid import Pid, Remote, Tuning
from simulator.control.transmitter import Instrument, Transmitter
from simulator.errors import Refused
from simulator.plant import start_plant
from tests.simulator.rigs import definition, knob, tank_definition


def open_loop(sheet):
    """Gain 2 and integral time 100 s, on a measurement that the output does not move."""
    gauge = Transmitter(sheet, "XT", "X", knob(sheet), Instrument("%", 0, 100, lag=0))
    loop = Pid(sheet, "XC", gauge, Tuning(2, 100), set_point=50, output=40, direct=True, slave=True)
    loop.connect(remote=Remote(knob(sheet, tag="MASTER"), glide=10))


OPEN_LOOP = definition(open_loop)


@pytest.fixture
def loop():
    plant = start_plant(OPEN_LOOP)
    plant.write("XC.MODE", "AUTO")
    plant.advance(1)
    return plant


def output_after(plant, seconds):
    plant.advance(seconds)
    return plant.read("XC.OP")


def test_integral_action_repeats_the_proportional_step_once_per_integral_time(loop):
    loop.write("KNOB.VALUE", 55)
    assert output_after(loop, 1) == approx(50)
    assert output_after(loop, 100) == approx(60)


def test_derivative_acts_on_the_measurement_and_not_the_set_point(loop):
    loop.write("XC.TD", 20)
    loop.write("XC.TI", 1e5)
    loop.write("XC.SP", 45)
    assert output_after(loop, 1) == approx(50)
    loop.ramp("KNOB.VALUE", 55, 50)
    assert output_after(loop, 50) == approx(40 + 2 * (10 + 20 * 0.1), abs=0.02)


def test_the_output_leaves_its_limit_as_soon_as_the_error_turns(loop):
    loop.write("KNOB.VALUE", 90)
    assert output_after(loop, 5000) == 100
    loop.write("KNOB.VALUE", 49)
    assert output_after(loop, 1) == approx(98)


@given(st.floats(30, 70), st.floats(5, 95), st.sampled_from(["AUTO", "CAS"]))
def test_leaving_manual_gives_no_bump(measurement, output, mode):
    plant = start_plant(OPEN_LOOP)
    plant.write("XC.MODE", "MAN")
    plant.write("XC.OP", output)
    plant.write("KNOB.VALUE", measurement)
    assert output_after(plant, 5) == output
    plant.write("XC.MODE", mode)
    assert output_after(plant, 1) == approx(output)


def test_an_output_set_by_hand_counts_even_if_no_scan_passed_in_manual(loop):
    for point, value in (("XC.MODE", "MAN"), ("XC.OP", 70), ("XC.MODE", "AUTO")):
        loop.write(point, value)
    assert output_after(loop, 10) == approx(70)


def test_new_tuning_gives_no_bump(loop):
    loop.write("KNOB.VALUE", 55)
    before = output_after(loop, 10)
    loop.write("XC.GAIN", 8)
    assert output_after(loop, 1) == approx(before + 0.1)


def test_in_cascade_the_set_point_glides_to_the_masters(loop):
    loop.write("MASTER.VALUE", 60)
    loop.advance(5)
    assert loop.read("XC.SP") == 50
    loop.write("XC.MODE", "CAS")
    loop.advance(10)
    assert loop.read("XC.SP") == approx(60 - 10 / 2.71828)


def test_a_bad_signal_sheds_to_manual_and_holds_the_output(loop):
    loop.inject("fail-high", "XT")
    assert output_after(loop, 30) == 40
    assert loop.read("XC.MODE") == "MAN"
    with pytest.raises(Refused, match="signal from XT is bad"):
        loop.write("XC.MODE", "AUTO")


@pytest.mark.parametrize(
    ("mode", "point", "needs"),
    [("AUTO", "OP", "MAN"), ("CAS", "OP", "MAN"), ("MAN", "SP", "AUTO"), ("CAS", "SP", "AUTO")],
)
def test_a_write_in_the_wrong_mode_is_refused(loop, mode, point, needs):
    loop.write("XC.MODE", mode)
    with pytest.raises(Refused, match=f"only in {needs}"):
        loop.write(f"XC.{point}", 10)


def test_a_closed_loop_removes_a_disturbance():
    plant = start_plant(tank_definition())
    plant.inject("worn", "P", 1)
    plant.advance(1500)
    assert (plant.read("LIC.PV"), plant.read("LIC.OP")) == approx((50, 25), abs=0.01)

import math

import numpy as np
import pytest
from pytest import approx
from scipy import signal

import shiftlab
from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device
from simulator.core.maths import sqrt
from simulator.core.points import Point
from tests.simulator.rigs import knob, running


def step_response(plant, point, size, outputs, scans, scan):
    """Less what the plant does when it is left alone."""
    saved, runs = plant.snapshot(), []
    for change in (0, size):
        plant.restore(saved)
        plant.write(point, plant.read(point) + change)
        runs.append([])
        for _ in range(scans):
            runs[-1].append([plant.read(name) for name in outputs])
            plant.advance(scan)
    return np.subtract(runs[1], runs[0])


@pytest.mark.parametrize(
    ("name", "point", "size", "outputs", "seconds"),
    [
        ("gas-lift", "K-100.SP", -10, ["PIC-100.PV"], 1800),
        ("high-head-hydro", "GOVERNOR.SP", 0.02, ["SURGE.LEVEL", "UNIT.FLOW"], 120),
        ("run-of-river", "RIVER.INFLOW", 0.2, ["LIC-DAM.ERROR", "LIC-DAM.OP"], 3600),
        ("ten-bus", "G2.VSP", 0.001, ["BUS-7.V", "G3.IFD"], 20),
        ("solar-house", "WEATHER.TEMPERATURE", 0.1, ["TI-ROOM.PV"], 900),
        pytest.param(
            *("separation-train", "10-HV-101.OP", 0.01, ["20-PIC-101.PV", "27-FI-101.PV"], 300),
            marks=pytest.mark.slow,
        ),
    ],
)
def test_both_forms_foretell_a_small_step_on_the_plant(name, point, size, outputs, seconds):
    plant = shiftlab.open_plant(name)
    before = plant.snapshot()
    smooth, exact = (plant.linearise(point, outputs, discrete=each) for each in (False, True))
    assert plant.snapshot() == before

    times = np.arange(0, seconds, exact.dt)
    real = step_response(plant, point, size, outputs, len(times), exact.dt)
    held, largest = np.full(len(times), size), np.abs(real).max(axis=0)
    for foretold, share in (
        (signal.lsim(smooth.to_scipy(), held, times)[1], 0.05),
        (signal.dlsim(exact.to_scipy(), held)[1], 0.02),
    ):
        assert np.abs((foretold.reshape(real.shape) - real) / largest).max() < share


def test_the_high_head_station_s_surge_and_rotor_swing():
    """The surge is published, as -0.003 ± 0.06j. The swing was computed apart, as 1.78 Hz."""
    plant = shiftlab.open_plant("high-head-hydro")
    model = plant.linearise("GOVERNOR.SP", ["SURGE.LEVEL", "UNIT.P"], discrete=True).to_control()
    poles = np.log([pole for pole in model.poles() if abs(pole) > 1e-6]) / model.dt
    surge, swing = (poles[abs(poles - guess).argmin()] for guess in (0.06j, 11j - 3))
    assert (surge.real, surge.imag) == approx((-0.003, 0.06), rel=0.05)
    assert swing.imag / (2 * math.pi) == approx(1.78, abs=0.1)
    assert model.output_labels == ["SURGE_LEVEL", "UNIT_P"]


def draining(sheet):
    """dh/dt = knob - 10 √h, seen 3 s late, and with its square worked out now and then."""
    level = sheet.model.state("h", "m", 25.0)
    sheet.model.rate(level, knob(sheet) - 10 * sqrt(level))
    Transmitter(sheet, "LT", "Level", level, Instrument("m", 0, 100, lag=0, delay=3))
    Device(sheet, "STUDY", "study", "Study").periodic(Point("SQUARE", "", "m²"), level**2, 5)


def test_slopes_dead_times_and_periodic_values_are_as_worked_out_by_hand():
    plant = shiftlab.Plant(running(draining, step=0.1, scan=1.0))
    square = plant.linearise("knob.value", ["STUDY.SQUARE", "KNOB.VALUE"])
    assert (approx(-1), approx(1)) == (square.A, square.B)
    assert (square.C.ravel(), square.D.ravel()) == (approx([50, 0]), approx([0, 1]))
    assert (square.inputs, square.states) == ((("KNOB.VALUE", "%", 50),), (("h", "m", 25),))
    sampled = plant.linearise("KNOB.VALUE", "STUDY.SQUARE", discrete=True)
    assert (sampled.C @ sampled.B).item() == approx(50 * (1 - math.exp(-1)), rel=1e-5)

    late = plant.linearise("KNOB.VALUE", "LT.PV")
    inverse = np.linalg.inv(late.A)
    mean_delay = (late.C @ inverse @ inverse @ late.B).item()
    assert mean_delay == approx(1 + 3)


def test_an_infinite_slope_is_refused():
    plant = running(draining)
    plant.board["h"] = 0
    with pytest.raises(shiftlab.Refused, match="no slope in h"):
        shiftlab.Plant(plant).linearise("KNOB.VALUE", "LT.TRUE")


@pytest.mark.parametrize(
    ("inputs", "outputs", "complaint"),
    [
        ("FIC-111.OP", "PIC-100.PV", "only in MAN"),
        ("PIC-100.PV", "PIC-100.PV", "can only be read"),
        ("FIC-111.MODE", "PIC-100.PV", "not a number"),
        ("K-100.SP", "PIC-10.PV", "Did you mean PIC-100.PV"),
        ("K-100.SP", "PIC-100.GAIN", "cannot be an output"),
        (["K-100.SP", "k-100.sp"], "PIC-100.PV", "twice"),
        ([], "PIC-100.PV", "at least one input"),
        ("K-100.SP", None, "no point 'None'"),
    ],
)
def test_what_makes_no_sense_is_refused(inputs, outputs, complaint):
    with pytest.raises(shiftlab.Refused, match=complaint):
        shiftlab.open_plant("gas-lift").linearise(inputs, outputs)

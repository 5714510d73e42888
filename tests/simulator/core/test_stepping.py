import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from simulator.core.model import Model
from simulator.errors import Refused, SimulationStopped
from simulator.plant import Plant
from tests.simulator.rigs import knob, running, tank


def van_der_pol(sheet):
    x, v = sheet.model.state("x", "m", 2.0), sheet.model.state("v", "m/s", 0.0)
    sheet.model.rate(x, v)
    sheet.model.rate(v, (1 - x * x) * v - x)


def error_against_scipy(**stepping):
    def rates(_, y):
        return [y[1], (1 - y[0] ** 2) * y[1] - y[0]]

    exact = solve_ivp(rates, (0, 5), [2, 0], "DOP853", rtol=1e-12, atol=1e-12).y[:, -1]
    plant = running(van_der_pol, **stepping)
    plant.advance(5)
    return math.dist(exact, [plant.board["x"], plant.board["v"]])


@pytest.mark.parametrize(("method", "order"), [("runge-kutta", 4), ("euler", 1)])
def test_each_method_converges_on_scipy_at_its_order(method, order):
    coarse, fine = (error_against_scipy(step=step, method=method) for step in (0.01, 0.005))
    assert math.log2(coarse / fine) == approx(order, abs=0.2)


def test_steps_folded_into_a_scan_give_the_same_result():
    assert error_against_scipy(step=0.05, scan=0.5) == approx(error_against_scipy(step=0.05))


def test_a_scan_must_be_whole_steps():
    with pytest.raises(ValueError, match="whole number of steps"):
        running(van_der_pol, step=0.3, scan=1)


def test_a_delay_line_gives_the_signal_back_later():
    def build(sheet):
        late = sheet.model.sampled("late", "%", 50.0)
        sheet.model.next(late, sheet.model.delayed("line", "%", knob(sheet), 3))

    plant, seen = running(build), []
    plant.write("KNOB.VALUE", 70)
    for _ in range(5):
        plant.advance(1)
        seen.append(plant.board["late"])
    assert seen == [50, 50, 50, 70, 70]


def test_leaving_the_range_stops_at_the_last_good_scan_and_names_the_variable():
    plant = running(lambda sheet: sheet.model.rate(sheet.model.state("fill", "kg", 0, 0, 3.5), 1))
    with pytest.raises(SimulationStopped, match="fill reached 4 kg"):
        plant.advance(10)
    assert (plant.time, plant.board["fill"]) == (3, 3)


def test_a_value_that_is_not_finite_stops_the_run():
    plant = running(lambda sheet: sheet.model.output("root", "", knob(sheet) ** 0.5))
    plant.write("KNOB.VALUE", -1)
    with pytest.raises(SimulationStopped, match="root is no longer a finite number"):
        plant.advance(1)
    assert np.isfinite(plant.board.values).all()


def test_a_model_must_be_complete_and_unambiguous():
    model = Model(1.0)
    level = model.state("level", "m", 0)
    with pytest.raises(ValueError, match="No equation was given for level"):
        model.check_complete()
    with pytest.raises(ValueError, match="declared twice"):
        model.input("level", "m", 0)
    with pytest.raises(ValueError, match="not a sampled state"):
        model.next(level, 0)
    model.rate(level, 0)
    with pytest.raises(ValueError, match="two equations"):
        model.rate(level, 1)


@pytest.mark.parametrize("step", [1.0, 0.01])
def test_the_steady_state_is_solved_through_the_controller(step):
    plant = running(tank, step=step)
    plant.write("LIC.SP", 60)
    plant.settle()
    # (100 - 60) / 50 kg/s flows in, and 2 · opening · 60 / 50 flows out.
    assert plant.read("LIC.PV") == approx(60)
    assert plant.read("LV.POSITION") == approx(100 / 3)


def test_a_plant_with_no_steady_state_says_what_moves():
    def build(sheet):
        sheet.model.rate(sheet.model.state("fill", "kg", 0, 0, 10), 1)

    with pytest.raises(Refused, match="fill keeps moving"):
        running(build, prepare=Plant.settle)


def test_a_routine_has_its_turns_and_a_snapshot_holds_what_it_remembers():
    def add_up(values):
        values["sum"] += values["KNOB.VALUE"]

    def build(sheet):
        knob(sheet, 2.0)
        sheet.model.input("sum", "%", 0.0)
        sheet.every(10, add_up)

    plant = running(build)
    plant.advance(25)
    saved = plant.snapshot()
    plant.advance(100)
    plant.restore(saved)
    plant.advance(5)
    assert plant.board["sum"] == 6

import pytest
from pytest import approx

from simulator.equipment.valve import Actuator, Valve, equal_percentage, linear
from simulator.plant import start_plant
from tests.simulator.rigs import definition


def valve(sheet):
    hand = Valve(sheet, "V", "Valve", linear(200), Actuator(stroke=20, lag=0), 50)
    hand.operate_by_hand()
    sheet.model.output("cv", "", hand.cv)


RIG = definition(valve)


def move(plant, command, seconds=60):
    plant.write("V.OP", command)
    plant.advance(seconds)
    return plant.read("V.POSITION")


def test_it_travels_no_faster_than_its_stroke_time():
    assert move(start_plant(RIG), 100, 4) == approx(70)


def test_equal_percentage_shuts_tight_and_gains_by_equal_ratios():
    cv = equal_percentage(100, rangeability=49)
    assert [cv(0), cv(50), cv(100)] == approx([0, 12.5, 100])


@pytest.mark.parametrize(
    ("fault", "severity", "command", "position", "cv"),
    [
        ("stuck", 1, 80, 50, 100),
        ("sticky", 1, 59, 50, 100),
        ("sticky", 1, 61, 61, 122),
        ("leaking", 1, 0, 0, 20),
        ("plugged", 0.75, 80, 80, 40),
        ("fail-open", 1, 10, 100, 200),
        ("fail-shut", 1, 80, 0, 0),
    ],
)
def test_a_fault_acts_as_described_until_it_is_cleared(fault, severity, command, position, cv):
    plant = start_plant(RIG)
    plant.inject(fault, "V", severity)
    assert (move(plant, command), plant.board["cv"]) == approx((position, cv))
    plant.clear()
    assert (move(plant, command), plant.board["cv"]) == approx((command, 2 * command))

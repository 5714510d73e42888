import pytest

from simulator.equipment.motor import Motor
from simulator.errors import Refused
from simulator.plant import start_plant
from tests.simulator.rigs import definition

RIG = definition(lambda sheet: sheet.model.output("drive", "", Motor(sheet, "M", "", True).drive))


@pytest.fixture
def motor():
    return start_plant(RIG)


def runs_after(plant, seconds, command=None):
    if command is not None:
        plant.write("M.RUN", command)
    plant.advance(seconds)
    return plant.read("M.RUNNING")


def test_a_tripped_motor_does_not_restart_by_itself(motor):
    motor.inject("trip", "M")
    assert not runs_after(motor, 1)
    with pytest.raises(Refused, match="locked it out"):
        motor.write("M.RUN", "START")
    motor.clear()
    assert not runs_after(motor, 60)
    assert motor.read("M.OVERLOAD")
    assert runs_after(motor, 1, "START")
    assert not motor.read("M.OVERLOAD")


def test_a_mild_overload_takes_minutes_to_trip(motor):
    motor.inject("trip", "M", 0.5)
    assert runs_after(motor, 299)
    assert not runs_after(motor, 2)


def test_a_motor_that_will_not_start_keeps_running_until_it_is_stopped(motor):
    motor.inject("no-start", "M")
    assert runs_after(motor, 60)
    assert not runs_after(motor, 1, "STOP")
    assert not runs_after(motor, 600, "START")
    assert motor.read("M.NO_START")


def test_wear_takes_output_away(motor):
    motor.inject("worn", "M", 0.4)
    assert runs_after(motor, 1)
    assert motor.board["drive"] == pytest.approx(0.8)

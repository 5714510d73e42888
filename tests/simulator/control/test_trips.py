import pytest

from simulator.errors import Refused
from simulator.plant import start_plant
from tests.simulator.rigs import definition, watched_knob

RIG = definition(watched_knob)


def hold(plant, point, value, seconds):
    plant.write(point, value)
    plant.advance(seconds)


@pytest.fixture
def tripped():
    plant = start_plant(RIG)
    hold(plant, "KNOB.VALUE", 99, 20)
    return plant


def test_a_trip_waits_for_its_delay_then_sets_off_lower_trips_in_the_same_scan():
    plant = start_plant(RIG)
    hold(plant, "KNOB.VALUE", 99, 2)
    assert not plant.read("UPPER.TRIPPED")
    plant.advance(1)
    trips = [(e.time, e.subject) for e in plant.board.journal if e.kind == "trip"]
    assert trips == [(3, "UPPER"), (3, "LOWER")]


def test_a_trip_latches_and_holds_its_effects(tripped):
    hold(tripped, "KNOB.VALUE", 50, 20)
    assert (tripped.read("V.POSITION"), tripped.read("M.RUNNING")) == (100, False)
    for point, value, trip in (("V.OP", 0, "UPPER"), ("M.RUN", True, "LOWER")):
        with pytest.raises(Refused, match=f"{trip} .* holds"):
            tripped.write(point, value)


def test_the_first_out_stays_when_other_causes_follow(tripped):
    hold(tripped, "OTHER.VALUE", 5, 1)
    hold(tripped, "KNOB.VALUE", 50, 1)
    assert tripped.read("UPPER.FIRST_OUT") == "High-high"
    assert (tripped.read("UPPER.CAUSE_1"), tripped.read("UPPER.CAUSE_2")) == (False, True)


def test_a_reset_is_refused_while_a_cause_holds(tripped):
    with pytest.raises(Refused, match="while this holds: High-high"):
        tripped.write("UPPER.RESET", True)
    hold(tripped, "KNOB.VALUE", 50, 1)
    with pytest.raises(Refused, match="while this holds: Up"):
        tripped.write("LOWER.RESET", True)


def test_a_reset_moves_nothing_but_frees_the_equipment(tripped):
    hold(tripped, "KNOB.VALUE", 50, 1)
    tripped.write("UPPER.RESET", True)
    hold(tripped, "LOWER.RESET", True, 20)
    assert (tripped.read("V.POSITION"), tripped.read("M.RUNNING")) == (100, False)
    hold(tripped, "M.RUN", True, 1)
    assert tripped.read("M.RUNNING")


def test_the_push_button_trips_at_once():
    plant = start_plant(RIG)
    plant.write("UPPER.TRIP", True)
    assert plant.read("UPPER.FIRST_OUT") == "Push button"
    assert plant.read("LOWER.ALARM")

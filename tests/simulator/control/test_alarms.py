from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.errors import Refused
from simulator.plant import start_plant
from tests.simulator.rigs import definition, watched_knob

RIG = definition(watched_knob)
"""XT.HI comes 3 s above 80, and goes below 75."""

MOVES = {
    "rise": ("KNOB.VALUE", 85), "fall": ("KNOB.VALUE", 50), "hover": ("KNOB.VALUE", 78),
    "ack": ("ALARMS.ACK", "XT.HI"),
    "shelve": ("ALARMS.SHELVE", "XT.HI"), "unshelve": ("ALARMS.UNSHELVE", "XT.HI"),
    "disable": ("ALARMS.DISABLE", "XT.HI"), "enable": ("ALARMS.ENABLE", "XT.HI"),
    "idle": ("XT.IDLE", True), "busy": ("XT.IDLE", False),
}  # fmt: skip


def state(plant):
    return next((a.state for a in plant.alarms() if a.name == "XT.HI"), "normal")


def after(moves):
    plant = start_plant(RIG)
    for move in moves.split():
        plant.write(*MOVES[move])
        plant.advance(5)
    return plant


@pytest.mark.parametrize(
    ("moves", "expected"),
    [
        ("hover", "normal"),
        ("rise", "unacknowledged"),
        ("rise ack", "acknowledged"),
        ("rise ack hover", "acknowledged"),
        ("rise ack fall", "normal"),
        ("rise fall", "returned"),
        ("rise fall ack", "normal"),
        ("rise fall rise", "unacknowledged"),
        ("shelve rise", "shelved"),
        ("rise ack shelve unshelve", "unacknowledged"),
        ("rise shelve fall unshelve", "normal"),
        ("idle rise", "suppressed"),
        ("idle rise busy", "unacknowledged"),
        ("disable rise", "out of service"),
        ("disable rise enable", "unacknowledged"),
    ],
)
def test_an_alarm_goes_through_its_states(moves, expected):
    assert state(after(moves)) == expected


@pytest.mark.parametrize(("seconds", "expected"), [(3, "normal"), (4, "returned")])
def test_an_excursion_shorter_than_the_delay_raises_nothing(seconds, expected):
    plant = after("")
    for value, time in ((85, seconds), (50, 5)):
        plant.write("KNOB.VALUE", value)
        plant.advance(time)
    assert state(plant) == expected


def test_shelving_is_timed_and_logged():
    plant = after("rise shelve")
    plant.advance(15 * 60 - 6)
    assert state(plant) == "shelved"
    plant.advance(1)
    logged = [entry.value for entry in plant.board.journal if entry.kind == "alarm"]
    assert logged == ["unacknowledged", "shelved", "unacknowledged"]


def test_a_failed_transmitter_alarms_as_failed_and_not_as_high():
    plant = after("")
    plant.inject("fail-high", "XT")
    plant.advance(10)
    assert (state(plant), plant.read("XT.FAILED")) == ("suppressed", True)


def test_all_alarms_cannot_be_shelved_at_once():
    with pytest.raises(Refused, match="one at a time"):
        after("").write("ALARMS.SHELVE", "ALL")


@given(st.lists(st.sampled_from(list(MOVES)), max_size=25))
def test_a_high_value_is_never_hidden_without_a_stated_reason(moves):
    plant = after("")
    for move in moves:
        with suppress(Refused):
            plant.write(*MOVES[move])
        plant.advance(5)
        active = state(plant) in ("unacknowledged", "acknowledged")
        assert plant.read("XT.HI") == plant.read("ALARMS.ACTIVE") == active
        if plant.read("XT.PV") > 80:
            assert state(plant) not in ("normal", "returned")
        if plant.read("XT.PV") < 75:
            assert not active

from dataclasses import replace

import pytest

from simulator.control.bypass import declare_bypass, declare_bypass_button, declare_override
from simulator.control.transmitter import Instrument, Transmitter
from simulator.control.trips import declare_trip
from simulator.core.declarations import Cause, Trip, above, below
from simulator.errors import Refused
from simulator.plant import start_plant
from tests.simulator.rigs import definition, knob


def guarded(sheet):
    """It trips below 20 and above 80. IDLE.VALUE stands for a stopped machine."""
    gauge = Transmitter(sheet, "XT", "X", knob(sheet, 0.0), Instrument("%", 0, 100, lag=0))
    bypass = declare_bypass(gauge, 20, healthy=40, idle=knob(sheet, 0.0, "IDLE"), longest=100)
    override = declare_override(gauge, 80, healthy=70, longest=100)
    low = Cause("Low", replace(below("XT.PV", 20, delay=2), mask=bypass))
    high = Cause("High", replace(above("XT.PV", 80, delay=2), mask=override))
    declare_trip(sheet, Trip("T", "Trip", (low, high), ()), "")
    declare_bypass_button(sheet, "ALL")


RIG = definition(guarded)


def trips_at(plant, *values, seconds=10):
    for value in values:
        plant.write("KNOB.VALUE", value)
        plant.advance(seconds)
    return plant.read("T.TRIPPED")


def test_a_low_trip_is_armed_once_the_value_is_first_healthy():
    plant = start_plant(RIG)
    assert not trips_at(plant, 0, 30, 10, 50)
    assert trips_at(plant, 10)


def test_a_bypass_holds_while_idle_and_lapses_afterwards():
    plant = start_plant(RIG)
    plant.write("IDLE.VALUE", 1)
    assert not trips_at(plant, 50, 0, seconds=500)
    plant.write("IDLE.VALUE", 0)
    assert not trips_at(plant, 0, seconds=95)
    assert trips_at(plant, 0)


@pytest.mark.parametrize(
    ("switch", "near", "beyond"), [("XT.BYPASS", 25, 10), ("XT.OVERRIDE", 75, 90)]
)
def test_a_bypass_cannot_head_off_a_trip_but_lets_it_be_reset_for_a_time(switch, near, beyond):
    plant = start_plant(RIG)
    assert not trips_at(plant, 50, near)
    with pytest.raises(Refused, match="nothing to bypass"):
        plant.write(switch, True)
    plant.write("ALL.BYPASS", True)
    assert trips_at(plant, beyond)
    plant.write(switch, True)
    plant.advance(1)
    plant.write("T.RESET", True)
    assert not trips_at(plant, beyond, seconds=90)
    assert trips_at(plant, beyond, seconds=20)

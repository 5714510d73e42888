import math
from functools import partial

import pytest

from shiftlab import checks
from simulator import conformance
from simulator.control.trips import declare_trip
from simulator.core.declarations import Cause, Trip, above
from simulator.core.flowsheet import Device
from simulator.core.points import Point
from simulator.equipment.valve import Actuator, Valve, linear
from simulator.errors import Refused
from simulator.hmi.display import Display
from simulator.hmi.drafting import Connector
from simulator.hmi.readouts import Readout
from simulator.registry import find_plant, plant_ids
from tests.simulator.rigs import knob, tank, tank_definition

EACH_CHECK = pytest.mark.parametrize("check", conformance.CHECKS, ids=lambda check: check.__name__)


@pytest.mark.slow
@EACH_CHECK
@pytest.mark.parametrize("plant", plant_ids())
def test_every_registered_plant_conforms(plant, check):
    check(find_plant(plant))


@EACH_CHECK
def test_a_sound_tank_conforms(check):
    check(tank_definition())


def with_clock(sheet, per_second=0.0, per_step=0.0, high=1e9):
    tank(sheet)
    clock = sheet.model.state("clock", "", 0.0, high=high)
    sheet.model.rate(clock, per_second + per_step / sheet.model.step)
    reading = Point("PV", "Clock", high=100, trended=True)
    Device(sheet, "CLOCK", "clock", "Clock").reading(reading, clock)


def unsettled(**clock):
    return tank_definition(partial(with_clock, **clock), prepare=lambda plant: None)


def tripping(limit, sheet):
    tank(sheet)
    declare_trip(sheet, Trip("PSD", "", (Cause("", limit(sheet)),), ("P",)), "")


def showing(element):
    return tank_definition(displays=(Display("tank", "Tank", (element,)),))


@pytest.mark.parametrize(
    ("check", "flawed", "complaint"),
    [
        (conformance.steady_starts_hold_still, unsettled(per_second=0.001), "CLOCK.PV drifts"),
        (
            conformance.balances_close,
            tank_definition(partial(tank, hidden_leak=1e-4)),
            "water is off",
        ),
        (conformance.halving_the_step_changes_little, unsettled(per_step=0.1), "CLOCK.PV changes"),
        (
            conformance.every_fault_changes_something,
            tank_definition(partial(tank, idle_fault=True)),
            "haunted on P",
        ),
        (conformance.rough_handling_stays_physical, unsettled(per_second=1, high=99), "clock"),
        (conformance.displays_show_what_exists, showing(Readout(0, 0, "LT.TRUE")), "LT.TRUE"),
        (conformance.displays_show_what_exists, showing(Connector(0, 0, "", "attic")), "attic"),
        (conformance.displays_show_what_exists, tank_definition(trends=("LIC.PVV",)), "LIC.PV.$"),
        (conformance.displays_show_what_exists, tank_definition(displays=()), "no display"),
    ],
)
def test_a_flawed_plant_is_caught(check, flawed, complaint):
    with pytest.raises(AssertionError, match=complaint):
        check(flawed)


@pytest.mark.parametrize(
    ("flawed", "complaint"),
    [
        (showing(Readout("left", 0, "LT.PV")), "valid number"),
        (tank_definition(lambda sheet: Device(sheet, "Tank", "", "")), "in capitals"),
        (tank_definition(lambda s: Device(s, "T", "", "").fault("Leak", "")), "small letters"),
        (tank_definition(lambda sheet: math.sqrt(knob(sheet)) > 1), "not math"),
        (tank_definition(lambda sheet: max(knob(sheet), 1)), "Use choose, smallest, largest"),
        (tank_definition(lambda sheet: (knob(sheet) > 1) & True), "all_of"),
        (
            tank_definition(lambda sheet: Valve(sheet, "V", "", linear(1), Actuator(1), 0)),
            "by_hand",
        ),
        (tank_definition(partial(tripping, lambda s: knob(s) > 1)), "made by above"),
        (tank_definition(partial(tripping, lambda s: above("LT.PVV", 1))), "Did you mean LT.PV"),
        (tank_definition(lambda sheet: sheet.tank), r"conformance.py, line \d+: AttributeError"),
        (tank_definition(prepare=lambda plant: plant.write("LIC.OP", 5)), "only in MAN"),
    ],
)
def test_an_author_s_mistake_is_named(flawed, complaint):
    with pytest.raises(Refused, match=complaint):
        conformance.displays_show_what_exists(flawed)


def test_an_author_is_told_what_to_do_about_a_state_that_leaves_its_range(monkeypatch, capsys):
    monkeypatch.setattr(checks, "find_plant", lambda _: unsettled(per_second=1, high=5))
    assert not checks.conform("tank")
    assert "range of -inf to 5. Widen that range" in capsys.readouterr().out

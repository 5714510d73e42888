"""The monitor in a running plant: a water heater, and then the hydropower station."""

import pytest

from simulator.control.transmitter import Instrument, Transmitter
from simulator.errors import Refused
from simulator.hmi.display import HEIGHT, WIDTH
from simulator.hmi.shapes import Box, Text
from simulator.hmi.view import PlantView
from simulator.monitoring.model import Hypothesis, Load, Sensor, State, SteadyModel
from simulator.monitoring.terms import Outcome
from simulator.plant import start_plant
from simulator.registry import find_plant
from tests.simulator.hmi.proofreading import text_faults
from tests.simulator.rigs import definition, knob

GAUGES = {
    "JT": Instrument("kW", 0, 200, noise=0.2),
    "ET": Instrument("kW", 0, 200, noise=0.2),
    "TT": Instrument("K", 0, 100, noise=0.1),
}


def heater(sheet):
    """Two meters read its power. It warms its water by 0.5 K per kW, less what scale costs."""
    power, scale = knob(sheet, 80), knob(sheet, 0, "SCALE")
    for tag, true in zip(GAUGES, (power, power, power * (100 - scale) / 200), strict=True):
        Transmitter(sheet, tag, tag, true, GAUGES[tag])


HEATER = definition(
    heater,
    monitor=SteadyModel(
        states=(State("power", 5, 0.01),),
        sensors=tuple(Sensor(f"{tag}.PV", gauge, 2) for tag, gauge in GAUGES.items()),
        faults=(Hypothesis("SCALE", "Scale", "%", 1, 5),),
        predict=lambda x, size: (x[0], x[0], 0.5 * x[0] * (1 - size["SCALE"] / 100)),
        guess=lambda readings: [readings["JT.PV"]],
        load=Load("JT.PV", 10, (40, 120)),
        settling=20,
    ),
)


def started(plant=HEATER, interval=1):
    plant = start_plant(plant, seed=3, noise=True)
    plant.write("MONITOR.SAMPLES", 40)
    plant.write("MONITOR.INTERVAL", interval)
    plant.write("MONITOR.START", True)
    return plant


def said(plant, *fields):
    return tuple(plant.read(f"MONITOR.{field}") for field in fields)


def test_another_plant_finds_its_own_twins_and_parts_them_at_a_second_load():
    plant = started()
    plant.write("SCALE.VALUE", 6)
    plant.advance(100)
    assert said(plant, "STATE", "TAKEN", "VERDICT") == ("DONE", 40, "AMBIGUOUS")
    assert set(said(plant, "SUSPECT", "RIVAL")) == {"SCALE", "TT"}
    plant.write("KNOB.VALUE", plant.read("MONITOR.NEXT_LOAD"))
    plant.write("MONITOR.CONTINUE", True)
    plant.advance(120)
    assert said(plant, "TAKEN", "VERDICT", "SUSPECT") == (80, "FAULT", "SCALE")
    assert plant.read("SIZE.SCALE") == pytest.approx(6, rel=0.05)


def test_it_keeps_its_interval_stops_goes_on_and_begins_anew():
    plant = started(interval=5)
    plant.advance(60)
    (before,) = said(plant, "TAKEN")
    plant.advance(50)
    plant.write("MONITOR.STOP", True)
    plant.advance(50)
    assert said(plant, "STATE", "TAKEN") == ("STOPPED", before + 10)
    plant.write("MONITOR.CONTINUE", True)
    plant.advance(300)
    assert said(plant, "STATE", "TAKEN", "VERDICT") == ("DONE", 40, "HEALTHY")
    plant.write("MONITOR.START", True)
    assert said(plant, "STATE", "TAKEN", "VERDICT") == ("WAITING", 0, "NONE")


def test_it_waits_out_a_bad_signal():
    plant = started()
    plant.inject("fail-low", "ET")
    plant.advance(100)
    assert said(plant, "TAKEN", "OBSTACLE", "OBSTACLE_AT") == (0, "SIGNAL", "ET.PV")
    plant.clear()
    plant.advance(100)
    assert said(plant, "STATE", "VERDICT") == ("DONE", "HEALTHY")


def test_what_makes_no_sense_is_refused():
    plant = started()
    with pytest.raises(Refused, match="Stop the monitor first"):
        plant.write("HYPOTHESIS.TT", False)
    plant.write("MONITOR.STOP", True)
    for name in ("SCALE", *GAUGES):
        plant.write(f"HYPOTHESIS.{name}", False)
    with pytest.raises(Refused, match="at least two"):
        plant.write("MONITOR.START", True)


def test_a_snapshot_in_mid_analysis_goes_on_identically():
    plant, copy = started(interval=2), start_plant(HEATER)
    plant.inject("bias", "ET", 0.05)
    plant.advance(71)
    assert 0 < plant.read("MONITOR.TAKEN") < 40
    copy.restore(plant.snapshot())
    for each in (plant, copy):
        each.advance(100)
    assert said(copy, "VERDICT", "SUSPECT") == ("FAULT", "ET")
    assert plant.snapshot() == copy.snapshot()


def test_the_station_s_clogged_rack_is_named_and_every_verdict_is_legible():
    plant = started(find_plant("high-head-hydro"))
    plant.inject("clogged", "RACK", 0.1)
    plant.advance(200)
    assert said(plant, "VERDICT", "SUSPECT") == ("FAULT", "RACK")
    assert plant.read("SIZE.RACK") == pytest.approx(0.004, rel=0.05)

    view = PlantView(plant.definition.blueprint.description)
    view.update(plant.time, [plant.board[name] for name in view.points], [])
    (page,) = (page for page in view.plant.displays if page.id == "monitor")
    texts = [shape.text for shape in page.shapes(view) if isinstance(shape, Text)]
    assert texts.index("Trash rack loss") < texts.index("No fault")
    for outcome in Outcome:
        view.values |= {"MONITOR.VERDICT": outcome, "MONITOR.RIVAL": 5, "MONITOR.RIVALS": 3}
        assert text_faults(page.shapes(view), Box(0, 0, WIDTH, HEIGHT)) == []

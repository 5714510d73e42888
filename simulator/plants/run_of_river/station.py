"""The station put together: the river, the pond, the dam with its gates and units, and control."""

from typing import NamedTuple

from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.maths import any_of, magnitude, no
from simulator.core.points import Point
from simulator.core.symptoms import Symptom
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river import predictive
from simulator.plants.run_of_river.equations import dam_outflow, gate_flow, overflow
from simulator.plants.run_of_river.gates import Gate
from simulator.plants.run_of_river.level_control import LevelController
from simulator.plants.run_of_river.pond import Pond, River
from simulator.plants.run_of_river.pond_models import Estimate, shadow_under_pi
from simulator.plants.run_of_river.units import Unit
from simulator.plants.run_of_river.water_orders import weigh_orders

# All assumed. The dam's level is taken in a stilling well.
DAM_GAUGE = Instrument("m", 143, 146, 3, noise=0.0002)
INTAKE_GAUGE = Instrument("m", 141, 149, 2, lag=5, noise=0.001)
FLOW_GAUGE = Instrument("m³/s", 0, p.MOST_INFLOW, 0, noise=0.2)


class Station(NamedTuple):
    controller: LevelController
    intake_gauge: Transmitter
    inflow_gauge: Transmitter
    units: list[Unit]
    gates: list[Gate]
    house: Device
    estimate: Estimate


def build_station(sheet: Flowsheet) -> Station:
    model = sheet.model
    river, pond = River(sheet), Pond(model, "RIVER")
    level = pond.at_dam
    inflow_gauge = Transmitter(sheet, "FT-INFLOW", "Flow into the pond", river.arriving, FLOW_GAUGE)
    dam_gauge = Transmitter(sheet, "LT-DAM", "Level at the dam", level, DAM_GAUGE)
    intake_gauge = Transmitter(sheet, "LT-INTAKE", "Level at the intakes", level, INTAKE_GAUGE)

    units = [Unit(sheet, number, level) for number in range(1, p.UNITS + 1)]
    gauged = dam_gauge.value
    segment = Gate(sheet, "SEGMENT", "Segment gate", p.SEGMENT, gauged, p.NORMAL_OPENING)
    roller = Gate(sheet, "ROLLER", "Roller gate", p.ROLLER, gauged)
    by_hand = [Gate(sheet, "SPILLWAY", "Spillway gate", p.SPILLWAY, gauged)]
    for number in range(1, p.FLOOD_GATES + 1):
        by_hand.append(Gate(sheet, f"FLOOD-{number}", f"Flood gate {number}", p.FLOOD_GATE, gauged))
    for gate in by_hand:
        gate.drive(gate.command)
    gates = [segment, roller, *by_hand]

    drawn, rated = sum(unit.drawn for unit in units), sum(gate.rated for gate in gates)
    outflow = dam_outflow(level, drawn, sum(gate.passing for gate in gates))
    model.rates(pond.states, pond.rates(river.arriving, outflow))
    model.balance("water", "m³", pond.volume, river.arriving, outflow)
    river.true_value("HEAD_LEVEL", "Level at the head of the pond", "m", 150, pond.at_head, 3)
    river.true_value("OUTFLOW", "Flow below the dam", "m³/s", p.MOST_INFLOW, outflow)

    controller = LevelController(sheet, dam_gauge, segment, roller)
    estimate = Estimate(sheet, dam_gauge, inflow_gauge, drawn, rated)
    shadow_under_pi(sheet, estimate, controller)
    sheet.every(predictive.GLANCE, predictive.steer)

    turbines, spill = sum(unit.flow for unit in units), gate_flow(rated, gauged)
    dam = Device(sheet, "DAM", "dam", "The dam")
    for field, words, high, flow in (
        ("OUTFLOW", "Total outflow", p.MOST_INFLOW, turbines + spill + overflow(level)),
        ("SPILL", "Flow through the gates", p.MOST_INFLOW, spill),
        ("OVERFLOW", "Flow over the crest", 100, overflow(level)),
    ):
        quality = "" if field == "OVERFLOW" else dam_gauge.point.quality
        dam.reading(Point(field, words, "m³/s", 0, high, trended=True, quality=quality), flow)
    weigh_orders(dam, river.arriving, turbines, gates, controller)
    house = Device(sheet, "STATION", "power station", "The power station")
    house.reading(
        Point("POWER", "Station power", "MW", 0, 40, 2, trended=True),
        sum(unit.power for unit in units),
    )
    house.reading(Point("FLOW", "Turbine flow", "m³/s", 0, 160, trended=True), turbines)
    outage = house.fault(
        "grid-loss",
        "The line trips, and both units with it",
        sign="The line breaker is open.",
        symptoms=(Symptom.STOPPED,),
    )
    house.reading(flag("LINE", "Line to the grid", "LIVE", "DEAD"), outage > 0)

    apart = Point("GAP", "The two level gauges differ by", "m", 0, 8, 3, trended=True, page="none")
    gap = magnitude(dam_gauge.value - intake_gauge.value)
    controller.reading(apart, gap * no(any_of(dam_gauge.bad, intake_gauge.bad)))
    missing = Point(
        "MISSING", "Power short of the demands", "MW", -40, 40, 2, trended=True, page="none"
    )
    house.reading(missing, sum(unit.expected_power - unit.power for unit in units))
    return Station(controller, intake_gauge, inflow_gauge, units, gates, house, estimate)

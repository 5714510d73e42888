"""The station put together: water, machine, electricity and what measures them."""

from simulator.control.transmitter import Transmitter
from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import choose, largest, magnitude, sqrt
from simulator.core.points import Point
from simulator.plants.high_head_hydro import instruments as i
from simulator.plants.high_head_hydro import parameters as p
from simulator.plants.high_head_hydro.auxiliaries import GovernorOil, cool_bearing
from simulator.plants.high_head_hydro.governor import Governor
from simulator.plants.high_head_hydro.inlet_valve import InletValve
from simulator.plants.high_head_hydro.switchyard import Switchyard
from simulator.plants.high_head_hydro.turbine import Turbine, flow_coefficient
from simulator.plants.high_head_hydro.waterway import Waterway

RACK_FILTER = 10.0  # s


def build_station(sheet: Flowsheet, wave_speed: float) -> dict[str, Device]:
    """Give the devices that have alarms, by tag."""
    water, turbine, governor = Waterway(sheet, wave_speed), Turbine(sheet), Governor(sheet)
    vanes = flow_coefficient(governor.opening, turbine.capacity)
    valve = InletValve(sheet, vanes)
    water.discharge(vanes * valve.passing)
    across = water.heads[-1] - water.outlet_head
    head = valve.passing**2 * across

    yard, oil = Switchyard(sheet, turbine.speed), GovernorOil(sheet)
    raised = yard.advance(turbine.turn(governor.opening, water.flow, head, yard.power))
    oil.serve(governor.govern(turbine.speed, yard.unit.closed, yard.on_grid, raised, oil.pressure))
    governor.relate(yard.unit)

    spiral = water.outlet_head + choose(valve.shut, valve.filled * across, head)
    gauges = {
        gauge: gauge.measure(sheet, true)
        for gauge, true in (
            (i.GROSS_HEAD, water.reservoir - p.TAILWATER),
            (i.SHAFT_LEVEL, water.level),
            (i.BEHIND_RACK, water.heads[0]),
            (i.TURBINE_INLET, water.heads[-1]),
            (i.TURBINE_OUTLET, water.outlet_head),
            (i.SPIRAL_TAPS, p.WINTER_KENNEDY * water.flow**2),
            (i.OPENING, 100 * governor.opening),
            (i.POWER, yard.power / 1e6),
            (i.SPEED, p.RPM * turbine.speed),
            (i.SPIRAL_CASE, spiral),
        )
    }
    _unit_readings(yard.unit, gauges)
    _cross_checks(yard, gauges)
    turbine.true_value("FLOW", "Flow", "m³/s", 30, water.flow, 2)
    turbine.true_value("HEAD", "Net head", "m", 700, head)

    loss = water.rack.lag("loss", "m", RACK_FILTER)
    loss.follow(p.JUNCTION + gauges[i.SHAFT_LEVEL].value - gauges[i.BEHIND_RACK].value)
    point = Point("LOSS", "Loss, from SURGE and PT-102", "m", -10, 30, 2, trended=True)
    water.rack.reading(point, loss.value)
    for gauge in (i.SHAFT_LEVEL, i.BEHIND_RACK):
        water.rack.relate(gauges[gauge])
    others = (water.rack, yard.unit, yard.bus, oil.gauge, *cool_bearing(sheet, turbine.speed))
    return {device.tag: device for device in (*gauges.values(), *others)}


def _unit_readings(unit: Device, gauges: dict[i.Gauge, Transmitter]) -> None:
    """They are worked out from transmitters, and share their faults."""
    power, speed, taps = (gauges[gauge] for gauge in (i.POWER, i.SPEED, i.SPIRAL_TAPS))
    for field, words, unit_of, low, high, digits, source, value in (
        ("P", "Power", "MW", -40, 160, 1, power, power.value),
        ("F", "Frequency", "Hz", 0, 85, 2, speed, speed.value * p.HERTZ / p.RPM),
        ("FLOW", "Flow", "m³/s", 0, 32, 2, taps, sqrt(taps.value / p.WINTER_KENNEDY + 1e-12)),
    ):
        bad = source.point.quality
        point = Point(field, words, unit_of, low, high, digits, trended=True, quality=bad)
        unit.reading(point, value)


def _cross_checks(yard: Switchyard, gauges: dict[i.Gauge, Transmitter]) -> None:
    """How far apart two ways of measuring the same thing are, while the unit is on line."""
    read = {gauge: transmitter.value for gauge, transmitter in gauges.items()}
    head = largest(read[i.SPIRAL_CASE] - read[i.TURBINE_OUTLET], 1)
    by_opening = flow_coefficient(read[i.OPENING] / 100, p.CAPACITY) * sqrt(head)
    by_taps = sqrt(read[i.SPIRAL_TAPS] / p.WINTER_KENNEDY + 1e-12)
    for field, words, unit_of, gap in (
        ("F_GAP", "Frequencies", "Hz", read[i.SPEED] * p.HERTZ / p.RPM - yard.bus_frequency),
        ("P_GAP", "Powers", "MW", read[i.POWER] - yard.power / 1e6),
        ("FLOW_GAP", "Flows", "m³/s", by_taps - by_opening),
    ):
        point = Point(field, f"{words} differ by", unit_of, 0, 200, 2, trended=True, page="none")
        yard.unit.reading(point, yard.unit.closed * magnitude(gap))

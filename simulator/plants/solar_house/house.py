"""The house's heat and CO₂ balances, and its meters."""

from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, condition
from simulator.core.maths import Signal, all_of, choose, largest, log, no, smallest
from simulator.core.points import Point
from simulator.core.symptoms import Symptom
from simulator.plants.solar_house import equations as eq
from simulator.plants.solar_house import parameters as p
from simulator.plants.solar_house.controls import FLOWING, STEAM, Controls
from simulator.plants.solar_house.surroundings import Surroundings

KELVIN = 273.15
STEAM_LASTS = 120.0  # s


def build_house(sheet: Flowsheet, around: Surroundings) -> Controls:
    model, outdoors, trainer = sheet.model, around.outdoors, no(around.published)
    solar_coil, floor_coil, tank, floor, slab, room = (
        model.state(f"HOUSE.{name}", "°C", 30.0, -70, 250)
        for name in ("solar_coil", "floor_coil", "tank", "floor", "slab", "room")
    )
    co2 = model.state("HOUSE.co2", "ppm", p.OUTDOOR_CO2, 0, 1e5)
    collector = model.lagged("COLLECTOR.outlet", "°C", 20.0, 120.0)
    controls = Controls(sheet, around, collector.value, tank, floor, slab, room, co2)

    panel = Device(sheet, "COLLECTOR", "collector", "Solar collector")
    snow = panel.fault(
        "snow",
        "Snow covers all of it",
        sign="There is snow on it.",
        symptoms=(Symptom.BLOCKED, Symptom.WEAK),
    )
    air_lock = panel.fault(
        "air-lock",
        "Air in the loop stops its flow",
        sign="The loop gurgles.",
        symptoms=(Symptom.BLOCKED,),
    )
    sun = around.irradiance / 1000 * (1 - snow)
    flow = controls.solar_flow * (1 - air_lock) ** 3
    inlet_excess = solar_coil - outdoors
    excess = eq.collector_excess(sun, inlet_excess, flow)
    solar = eq.collector_heat(excess, inlet_excess, flow)
    stagnation = eq.collector_excess(sun, 0, 0)
    collector.follow(
        outdoors + smallest(largest(2 * excess - inlet_excess, excess), largest(stagnation, excess))
    )

    _watch_for_steam(panel, controls.solar_pump.running, flow, collector.value)

    scaled = Device(sheet, "TANK", "tank", "Hot water tank").fault(
        "scaled", "Its coils lose 95 % of their transfer", 0.9, symptoms=(Symptom.WEAK,)
    )
    coil_ua = p.COIL_UA * (1 - 0.95 * scaled)
    from_solar_coil, from_floor_coil = coil_ua * (solar_coil - tank), coil_ua * (floor_coil - tank)
    circulated = controls.floor_flow * p.FLUID_CP * (floor_coil - floor)
    tap = around.tap_water * p.WATER_CP * (tank - p.COLD_WATER)
    relieved = p.RELIEF_UA * largest(tank - p.BOILING, 0)
    tank_loss = p.TANK_UA * (tank - p.PLANT_ROOM) + relieved
    to_slab, to_room = p.FLOOR_UA * (floor - slab), p.SLAB_UA * (slab - room)
    envelope = p.ENVELOPE_UA * (room - outdoors)

    fanned = controls.fan_changes * p.AIR_CHANGE / p.HOUR
    # The paper's room has no leaks, and unventilated its CO₂ would rise without end. So there the
    # leaks only make up what the fan falls short of them.
    leak_changes = choose(
        trainer, p.LEAK_CHANGES, largest(p.LEAK_CHANGES - controls.fan_changes, 0)
    )
    aired = (controls.window_changes + leak_changes) * p.AIR_CHANGE / p.HOUR
    recovered = controls.recovery * fanned * p.AIR_CP * (room - outdoors)
    ventilation = (fanned + aired) * p.AIR_CP * (room - outdoors) - recovered
    air, heater = p.ROOM_AIR / (room + KELVIN), controls.element.power

    stores = (
        (solar_coil, p.COIL_FLUID * p.FLUID_CP, solar - from_solar_coil),
        (floor_coil, p.COIL_FLUID * p.FLUID_CP, -circulated - from_floor_coil),
        (
            tank,
            p.TANK_WATER * p.WATER_CP,
            from_solar_coil + from_floor_coil + heater - tap - tank_loss,
        ),
        (floor, p.FLOOR_FLUID * p.FLUID_CP, circulated - to_slab),
        (slab, p.SLAB * p.SLAB_CP, to_slab - to_room),
    )
    for temperature, capacity, gain in stores:
        model.rate(temperature, gain / capacity)
    model.rate(room, (to_room - envelope - ventilation) / (air * p.AIR_CP))
    # The paper adds a mass flow to a mole fraction, which overstates the rise by 44/29.
    breathed = 1e6 * around.people * p.BREATHING * choose(trainer, p.CO2_BY_MOLES, 1)
    model.rate(co2, ((fanned + aired) * (p.OUTDOOR_CO2 - co2) + breathed) / air)

    held = sum(temperature * capacity for temperature, capacity, _ in stores)
    held += p.ROOM_AIR * p.AIR_CP * log(1 + room / KELVIN)
    model.balance("energy", "kJ", held, solar + heater, tap + tank_loss + envelope + ventilation)

    panel.reading(Point("FLOW", "Loop flow", "kg/h", 0, 2500, 0, trended=True), p.HOUR * flow)
    flows = {
        "SOLAR": ("Heat from the collector", solar),
        "HEATER": ("Heat from the heater", heater),
        "FLOOR": ("Heat to the floor", circulated),
        "TAP": ("Heat in tap water", tap),
        "TANK_LOSS": ("Tank loss", tank_loss),
        "ENVELOPE": ("Loss through walls", envelope),
        "VENTILATION": ("Loss with air", ventilation),
        "RECOVERED": ("Heat recovered", recovered),
    }
    _meter(sheet, flows, around.price)
    controls.check_plausibility(around, flow, ventilation)
    return controls


def _watch_for_steam(panel: Device, running: Signal, flow: Signal, temperature: Signal) -> None:
    """Flags for scoring. Each outlasts its cause, since flow cools the collector within a scan."""
    model, was_running = panel.model, panel.memory("was_running", "", running)
    model.next(was_running, running)
    for field, words, cause in (
        ("STEAMING", "Fluid flashes to steam", flow > FLOWING),
        ("HOT_START", "Pump started into stagnation", all_of(running, no(was_running))),
    ):
        left = panel.memory(f"{field.lower()}_left", "s", 0.0)
        comes = all_of(cause, temperature > STEAM + 2)
        model.next(left, choose(comes, STEAM_LASTS, largest(left - model.step, 0)))
        panel.reading(replace(condition(field, words), hidden=True), left > 0)


def _meter(sheet: Flowsheet, flows: dict[str, tuple[str, Signal]], price: Signal) -> None:
    heat = Device(sheet, "HEAT", "meter", "Heat flows")
    for field, (description, power) in flows.items():
        heat.reading(Point(field, description, "kW", 0, 6, 2, trended=True), power)

    meter = Device(sheet, "METER", "meter", "Energy and cost")
    solar, bought = flows["SOLAR"][1], flows["HEATER"][1]
    means = []
    for name, value in (("solar", solar), ("bought", bought), ("cost", bought * price)):
        means.append(meter.lag(name, "", p.DAY))
        means[-1].follow(value)
    mean_solar, mean_bought, mean_cost = (mean.value for mean in means)
    for point, value in (
        (Point("PRICE", "Price", "€/kWh", 0, 1, 2), price),
        (Point("COST", "Cost now", "€/h", 0, 2, 2), bought * price),
        (Point("DAILY_COST", "Cost, daily mean", "€/d", 0, 30, 2), 24 * mean_cost),
        (
            Point("SOLAR_FRACTION", "Solar fraction", "%", 0, 100, 0),
            100 * mean_solar / (mean_solar + mean_bought + 1e-6),
        ),
    ):
        meter.reading(replace(point, trended=True), value)

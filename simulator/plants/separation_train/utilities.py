"""Instrument air, the heating medium, and the cooling medium with its sea water."""

from simulator.core.flowsheet import Flowsheet
from simulator.core.maths import Signal, smallest
from simulator.core.symptoms import Symptom
from simulator.equipment.exchanger import MEDIUM_CP, MEDIUM_DENSITY, Exchanger
from simulator.equipment.fluid import ATMOSPHERE, ZERO_CELSIUS
from simulator.equipment.holdup import AMBIENT
from simulator.equipment.motor import Motor
from simulator.equipment.piping import liquid_flow
from simulator.equipment.pump import Pumps
from simulator.equipment.streams import TONNES_AN_HOUR
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train.gauges import bara, celsius, flow
from simulator.plants.separation_train.instruments import Instruments
from simulator.plants.separation_train.train import Train

AIR_UNLOADS = 8.5  # bara
AIR_FILLING, AIR_USE = 40.0, 600.0  # s
VALVES_FAIL = 3.5  # bara


def instrument_air(sheet: Flowsheet) -> Instruments:
    """The air supply, and the instruments that live on it."""
    compressor = Motor(sheet, "63-KA-01", "Air compressor", running=False)
    leak = compressor.fault(
        "air-leak",
        "The header loses air twenty times as fast",
        sign="Air is hissing from the header.",
        symptoms=(Symptom.LEAKING,),
    )
    pressure = sheet.model.state("63-KA-01.receiver", "bara", ATMOSPHERE, 0, 10)
    used = (pressure - ATMOSPHERE) * (1 + 19 * leak) / AIR_USE
    sheet.model.rate(pressure, compressor.drive * (AIR_UNLOADS - pressure) / AIR_FILLING - used)
    kit = Instruments(sheet, air=pressure > VALVES_FAIL)
    kit.indicator("63-PI-101", "Instrument air pressure", pressure, bara(12))
    return kit


def join_heater(train: Train, kit: Instruments) -> None:
    heater = Exchanger(train.sheet, "20-HA-01", p.HEATER)
    lost = heater.fault(
        "medium-loss",
        "The heating medium stops",
        symptoms=(Symptom.STOPPED, Symptom.BLOCKED, Symptom.WEAK),
    )
    valve = kit.loop("20-TIC-303", train.lp.celsius)
    medium = liquid_flow(valve.cv, MEDIUM_DENSITY, p.MEDIUM_VALVE_DROP) * (1 - lost)
    heater.serve(train.lp, p.HEATING_MEDIUM, medium)


def join_cooling(train: Train, kit: Instruments) -> None:
    sheet = train.sheet
    supply = sheet.model.state("40-HA-01.medium", "K", AMBIENT, 200, 700)
    users = (
        ("23-HA-01", p.STAGE_1_COOLER, "23-TIC-101", train.stage_1_scrubber),
        ("23-HA-02", p.STAGE_2_COOLER, "23-TIC-201", train.stage_2_scrubber),
        ("24-HA-01", p.MAIN_COOLER, "24-TIC-101", train.main_scrubber),
        ("27-HA-01", p.EXPORT_COOLER, "27-TIC-103", train.export_discharge),
    )
    cvs = [kit.loop(loop, vessel.celsius).cv for _, _, loop, vessel in users]
    circulating = _supplied(Pumps(sheet, "40-PA-01", p.MEDIUM_PUMP), sum(cvs))
    warming: Signal = 0.0
    for (tag, data, _, vessel), cv in zip(users, cvs, strict=True):
        cooler, medium = Exchanger(sheet, tag, data), circulating * cv / (sum(cvs) + 1e-9)
        cooler.serve(vessel, supply, medium)
        warming += medium * (cooler.outlet - supply)
    returning = supply + warming / (circulating + 1e-3)

    sea_cooler = Exchanger(sheet, "40-HA-01", p.SEA_WATER_COOLER)
    blocked = sea_cooler.fault(
        "sea-water-loss",
        "The sea water strainer blocks",
        sign="The strainer is full of weed.",
        symptoms=(Symptom.BLOCKED,),
    )
    sea_valve = kit.loop("40-TIC-101", supply - ZERO_CELSIUS)
    sea_water = _supplied(Pumps(sheet, "41-PA-01", p.SEA_WATER_PUMP), sea_valve.cv * (1 - blocked))
    cooling = sea_cooler.transfer(returning, supply, p.SEA, sea_water)
    sheet.model.rate(supply, (warming + cooling / MEDIUM_CP) / p.COOLING_LOOP)

    kit.indicator("40-TI-102", "Cooling medium return", returning - ZERO_CELSIUS, celsius(150))
    kit.indicator("40-FI-101", "Cooling medium", TONNES_AN_HOUR * circulating, flow(1000))
    kit.indicator("41-FI-101", "Sea water", TONNES_AN_HOUR * sea_water, flow(1800))


def _supplied(pumps: Pumps, cv: Signal) -> Signal:
    """kg/s. A spill-back holds the drop across the valves until the pumps run out of head."""
    regulated = liquid_flow(cv, MEDIUM_DENSITY, p.MEDIUM_VALVE_DROP)
    return smallest(regulated, pumps.solve(0, 0, cv, MEDIUM_DENSITY))

"""A run-of-river station: a 5 km pond, twelve gates and two Kaplan units, held to ±1 cm."""

from simulator.core.flowsheet import Flowsheet
from simulator.definition import PlantDefinition, Start
from simulator.plant import Plant
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.displays import DISPLAYS
from simulator.plants.run_of_river.safe_practice import declare_safe_practice
from simulator.plants.run_of_river.safeguarding import declare_safeguarding
from simulator.plants.run_of_river.station import build_station


def build(sheet: Flowsheet) -> None:
    station = build_station(sheet)
    declare_safeguarding(sheet, station)
    declare_safe_practice(sheet, station)


def with_delay(plant: Plant) -> None:
    plant.settle()
    plant.write("RIVER.DELAYED", True)


def high_water(plant: Plant) -> None:
    plant.write("RIVER.INFLOW", 300)
    for number in range(1, p.UNITS + 1):
        plant.write(f"UNIT-{number}.SP", p.MOST_UNIT_FLOW)
    plant.advance(3600)
    plant.settle()


PLANT = PlantDefinition(
    id="run-of-river",
    title="Run-of-river station",
    build=build,
    starts={
        "normal": Start("130 m³/s in the river and 112 through the units, under PI"),
        "delayed": Start("The same, with Årlifoss 25 minutes away and not 13", with_delay),
        "high-water": Start("300 m³/s in the river, with both units at full load", high_water),
    },
    displays=DISPLAYS,
    trends=("LIC-DAM.ERROR", "LIC-DAM.OP", "FT-INFLOW.PV", "DAM.OUTFLOW", "STATION.POWER"),
    step=1.0,
    scan=1.0,
    added_alarms=("LIC-DAM.GAUGES", "POND.BALANCE", "STATION.SHORT"),
    shutdown={"TRIP-1.TRIP": "TRIP", "TRIP-2.TRIP": "TRIP"},
    product=("STATION.POWER", "energy"),
)

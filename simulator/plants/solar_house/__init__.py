"""A solar-heated house: a collector, a tank with a heater, a heated floor and a ventilated room."""

from simulator.core.flowsheet import Flowsheet
from simulator.definition import PlantDefinition, Start
from simulator.plant import Plant
from simulator.plants.solar_house import parameters as p
from simulator.plants.solar_house.displays import DISPLAYS
from simulator.plants.solar_house.house import build_house
from simulator.plants.solar_house.safe_practice import declare_safe_practice
from simulator.plants.solar_house.safeguarding import declare_safeguarding
from simulator.plants.solar_house.surroundings import Surroundings, timetable
from simulator.times import read_date

RUN_IN = 3 * p.DAY


def build(sheet: Flowsheet) -> None:
    declare_safeguarding(sheet, build_house(sheet, Surroundings(sheet)))
    declare_safe_practice(sheet)


def live_in(plant: Plant) -> None:
    plant.write("WEATHER.IRRADIANCE_FROM", "FILE")
    plant.write("WEATHER.TEMPERATURE_FROM", "FILE")
    plant.set_date(read_date("16 Apr 10:00") - RUN_IN)
    plant.advance(RUN_IN)


def as_published(plant: Plant) -> None:
    plant.write("HOUSE.AS_PUBLISHED", True)
    plant.write("TDC-SOLAR.MODE", "MAN")
    for loop, output in (("HEATER", 0), ("FAN", 50), ("TIC-ROOM", 50), ("TIC-BYPASS", 100)):
        plant.write(f"{loop}.MODE", "MAN")
        plant.write(f"{loop}.OP", output)
    plant.settle()


PLANT = PlantDefinition(
    id="solar-house",
    title="Solar-heated house",
    build=build,
    starts={
        "normal": Start(
            "A sunny April morning, on real weather, with control on", live_in, steady=False
        ),
        "nominal": Start("The published steady state, with all control in MAN", as_published),
    },
    displays=DISPLAYS,
    trends=("TI-ROOM.PV", "TI-TANK.PV", "AI-CO2.PV", "WEATHER.IRRADIANCE"),
    # The fastest mode is 64 s.
    step=20.0,
    scan=60.0,
    timetable=timetable,
    added_alarms=("FAN.LO", "FAN.LOSS", "TDC-SOLAR.NO_FLOW", "*.DIFFERS"),
    shutdown={
        "HIGH-LIMIT.TRIP": "TRIP",
        "TDC-SOLAR.MODE": "MAN",
        "P-SOLAR.RUN": "STOP",
        "P-FLOOR.RUN": "STOP",
        "M-FAN.RUN": "STOP",
    },
)

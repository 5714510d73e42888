"""How each starting condition is reached."""

from simulator.plant import Plant
from simulator.plants.high_head_hydro import parameters as p


def on_grid(plant: Plant, opening: float) -> None:
    plant.write("GOVERNOR.SP", opening)
    plant.advance(30)
    plant.settle()
    plant.advance(1)


def island(plant: Plant) -> None:
    on_grid(plant, 60)
    plant.write("TOWN.DEMAND", plant.board["JT-107.TRUE"])
    plant.write("GOVERNOR.SETTINGS", "ISLAND")
    plant.write("LINE.CLOSED", False)
    plant.advance(1)


def no_load(plant: Plant) -> None:
    on_grid(plant, 100 * p.NO_LOAD)
    plant.write("UNIT.CLOSED", False)
    plant.advance(60)


def standstill(plant: Plant) -> None:
    plant.begin_at("no-load")
    plant.write("SEQUENCE.RUN", "STOP")
    plant.advance(70)
    plant.board["TURBINE.speed"] = 0.01  # to spare the eight minutes of running down
    plant.advance(20)
    plant.write("GOVERNOR.RAMP", 0)
    plant.settle()
    plant.advance(1)

"""The ten-bus BPA power system: two remote sources, five lines, a local unit and two loads."""

from functools import partial

from simulator.core.flowsheet import Flowsheet
from simulator.definition import PlantDefinition, Start
from simulator.equipment.electrical.generator import balance_hydro_unit, balance_remote
from simulator.equipment.electrical.load import balance_load
from simulator.equipment.electrical.power_flow import power_flow
from simulator.plant import Plant
from simulator.plants.ten_bus import parameters as p
from simulator.plants.ten_bus.alarms import declare_alarms
from simulator.plants.ten_bus.displays import DISPLAYS
from simulator.plants.ten_bus.grid import Grid
from simulator.plants.ten_bus.protection import declare_protection
from simulator.plants.ten_bus.safe_practice import declare_safe_practice


def build(sheet: Flowsheet) -> None:
    declare_alarms(Grid(sheet))
    declare_protection(sheet)
    declare_safe_practice(sheet)


def dispatch(plant: Plant, level: int, loads: str, check_case: bool) -> None:
    """Solve the power flow, and put everything in equilibrium on it."""
    bus_8, bus_11, tap = p.LEVELS[level]
    branches = {tag: branch for tag, (branch, _) in p.BRANCHES.items()}
    branches["T6"] = branches["T6"]._replace(ratio=1 + p.TAPS.step * tap)
    injections: dict[int, complex] = {**p.DISPATCH, 8: -bus_8, 11: -bus_11}
    solved = power_flow(list(branches.values()), p.CAPACITORS, injections, p.VOLTAGES, slack=1)

    values = plant.board
    balance_remote(values, "G1", p.REMOTE, *solved[1])
    for tag, data in p.UNITS.items():
        balance_hydro_unit(values, tag, data, *solved[data.bus])
    for bus, power in ((8, bus_8), (11, bus_11)):
        balance_load(values, f"LOAD-{bus}", solved[bus][0], power)
    values["T6.TAP"] = values["T6.tap"] = tap
    plant.write("T6.SP", abs(solved[11][0]))
    plant.write("GRID.LOADS", loads)
    plant.write("GRID.INFINITE", check_case)
    plant.write("GRID.PROTECTION", not check_case)
    plant.advance(4)


PLANT = PlantDefinition(
    id="ten-bus",
    title="Ten-bus power system",
    build=build,
    starts={
        "normal": Start(
            "Load level 1, with moving frequency and protection on",
            partial(dispatch, level=1, loads="M", check_case=False),
        ),
        **{
            f"level-{level}-{loads.lower()}": Start(
                f"Load level {level}, {kind} loads, an infinite bus and no protection",
                partial(dispatch, level=level, loads=loads, check_case=True),
            )
            for loads, kind in (("Z", "impedance"), ("M", "mixed"))
            for level in p.LEVELS
        },
    },
    displays=DISPLAYS,
    trends=("BUS-7.V", "BUS-11.V", "G3.IFD", "GRID.F"),
    step=0.01,
    scan=0.05,
    added_alarms=("BUS-11.DEVIATION", "GRID.SCHEDULE"),
    shutdown={"LOAD-8.SHED": 100, "LOAD-11.SHED": 100},
    product=("GRID.LOAD", "energy served"),
)

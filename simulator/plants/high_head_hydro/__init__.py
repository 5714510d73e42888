"""A high-head hydropower station with one Francis unit."""

from functools import partial

from simulator.control.sequence import Sequencer
from simulator.core.flowsheet import Flowsheet
from simulator.definition import PlantDefinition, Start
from simulator.plants.high_head_hydro import parameters as p
from simulator.plants.high_head_hydro import starts
from simulator.plants.high_head_hydro.displays import DISPLAYS
from simulator.plants.high_head_hydro.monitor import STEADY_MODEL
from simulator.plants.high_head_hydro.monitor_display import MONITOR_DISPLAY
from simulator.plants.high_head_hydro.protection import declare_protection
from simulator.plants.high_head_hydro.safe_practice import declare_safe_practice
from simulator.plants.high_head_hydro.sequences import PROGRAMS
from simulator.plants.high_head_hydro.station import build_station


def build(sheet: Flowsheet, wave_speed: float = p.WAVE_SPEED) -> None:
    devices = build_station(sheet, wave_speed)
    Sequencer(sheet, "SEQUENCE", "Start and stop sequence", PROGRAMS)
    declare_protection(sheet, devices)
    declare_safe_practice(sheet)


PLANT = PlantDefinition(
    id="high-head-hydro",
    title="High-head hydropower station",
    build=build,
    starts={
        "normal": Start("On the grid at 75 % opening", partial(starts.on_grid, opening=75)),
        "full-load": Start("On the grid with open vanes", partial(starts.on_grid, opening=100)),
        "island": Start("Alone with the town's 65 MW, at 60 % opening", starts.island),
        "no-load": Start("At speed and excited, with the breaker open", starts.no_load),
        "standstill": Start("Stopped and braked, with the inlet valve shut", starts.standstill),
    },
    displays=(*DISPLAYS, MONITOR_DISPLAY),
    trends=("UNIT.P", "UNIT.F", "SURGE.LEVEL", "ZT-106.PV"),
    step=0.02,
    scan=0.1,
    method="euler",
    added_alarms=("RACK.LO", "UNIT.*_DEV"),
    shutdown={"ESD.TRIP": True},
    product=("JT-107.TRUE", "energy"),
    monitor=STEADY_MODEL,
)

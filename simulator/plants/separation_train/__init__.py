"""An oil and gas separation train, from four wells to the export pipelines."""

from pathlib import Path

from simulator.core.flowsheet import Flowsheet
from simulator.definition import PlantDefinition, Start
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train import procedures
from simulator.plants.separation_train.compression import join_gas_export, join_recompression
from simulator.plants.separation_train.displays import DISPLAYS
from simulator.plants.separation_train.flaring import join_flare
from simulator.plants.separation_train.safe_practice import declare_safe_practice
from simulator.plants.separation_train.safeguards import declare_safeguards
from simulator.plants.separation_train.separation import (
    join_inlet_separator,
    join_oil_export,
    join_stabilisation,
)
from simulator.plants.separation_train.shutdowns import declare_shutdowns
from simulator.plants.separation_train.train import Train
from simulator.plants.separation_train.utilities import instrument_air, join_cooling, join_heater
from simulator.plants.separation_train.water import join_degasser
from simulator.plants.separation_train.wells import join_wells

STARTS = Path(__file__).parent / "starts"


def build(sheet: Flowsheet) -> None:
    train, kit = Train(sheet), instrument_air(sheet)
    join_wells(train, kit)
    cyclones = [
        join_inlet_separator(train, kit, train.hp, "HP", 1, size=1.0),
        join_inlet_separator(train, kit, train.test, "Test", 4, size=p.TEST_SHARE),
    ]
    join_stabilisation(train, kit)
    join_oil_export(train, kit)
    join_recompression(train, kit)
    join_gas_export(train, kit)
    join_degasser(train, kit, cyclones)
    join_flare(train, kit)
    join_heater(train, kit)
    join_cooling(train, kit)
    train.limits.close()
    declare_shutdowns(sheet, declare_safeguards(train, kit))
    declare_safe_practice(sheet)


PLANT = PlantDefinition(
    id="separation-train",
    title="Oil and gas separation train",
    build=build,
    starts={
        "normal": Start(
            "Four wells at full rate, exporting oil and gas",
            procedures.reach_normal,
            stored=STARTS / "normal.json",
        ),
        "cold": Start(
            "Empty, depressurised and shut down, with every loop in MAN",
            procedures.leave_cold,
            steady=False,
            stored=STARTS / "cold.json",
        ),
        "gas-export-tripped": Start(
            "Ten minutes after PSD 4.1, with all the gas going to flare",
            procedures.trip_gas_export,
            steady=False,
            stored=STARTS / "gas-export-tripped.json",
        ),
    },
    displays=DISPLAYS,
    trends=("20-PIC-101.PV", "21-FI-101.PV", "27-FI-101.PV", "43-FI-100.PV"),
    step=0.1,
    scan=1.0,
    method="euler",
    shutdown={"PSD-3.TRIP": "TRIP"},
    product=("21-FI-101.TRUE", "oil"),
    added_alarms=("*.DEV", "41-FI-101.LO", "40-TIC-101.FULL", "24-FIC-201.LO"),
)

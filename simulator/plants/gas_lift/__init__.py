"""A gas-lifted oil field: one compressor, a 13 km pipe and five wells."""

from simulator.core.flowsheet import Flowsheet
from simulator.definition import PlantDefinition, Start
from simulator.plant import Plant
from simulator.plants.gas_lift.controls import Controls
from simulator.plants.gas_lift.cross_checks import add_cross_checks
from simulator.plants.gas_lift.displays import DISPLAYS
from simulator.plants.gas_lift.field import Field
from simulator.plants.gas_lift.parameters import HOUR, WELLS
from simulator.plants.gas_lift.safe_practice import declare_safe_practice
from simulator.plants.gas_lift.safeguarding import declare_alarms, declare_trips


def build(sheet: Flowsheet) -> None:
    field = Field(sheet)
    controls = Controls(sheet, field)
    add_cross_checks(field)
    declare_alarms(field, controls)
    declare_trips(sheet, field)
    declare_safe_practice(sheet)


def shut_in(plant: Plant) -> None:
    """Let the wells die, then shut them in and wait for their pressures to settle."""
    plant.settle()
    plant.write("K-100.RUN", False)
    for well in WELLS:
        plant.write(f"FIC-1{well.number}1.MODE", "MAN")
        plant.write(f"FIC-1{well.number}1.OP", 0)
    plant.advance(HOUR)
    for well in WELLS:
        plant.write(f"HV-1{well.number}4.OP", 0)
    plant.advance(HOUR)


PLANT = PlantDefinition(
    id="gas-lift",
    title="Gas-lifted oil field",
    build=build,
    starts={
        "normal": Start("Five wells on 8000 Sm³/h each, under cascade control"),
        "shut-in": Start("Compressor stopped, all chokes shut, flow loops in MAN", shut_in),
    },
    displays=DISPLAYS,
    trends=("PIC-100.PV", "FI-100.PV", "FI-200.PV"),
    # The fastest mode is 1.9 s.
    step=1.0,
    scan=1.0,
    shutdown={"PSD-100.TRIP": "TRIP", "PSD-200.TRIP": "TRIP"},
    product=("FI-200.TRUE", "oil"),
    added_alarms=("PIPE.*", "*.FALLING", "*.RAISED"),
)

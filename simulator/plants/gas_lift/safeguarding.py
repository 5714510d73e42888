"""The field's alarms and its cause-and-effect table. All settings are assumed."""

from simulator.control.pid import Pid
from simulator.control.trips import declare_trip
from simulator.core.declarations import AlarmHelp, Cause, Limit, Priority, Trip, above, below
from simulator.core.flowsheet import Flowsheet
from simulator.plants.gas_lift import parameters as p
from simulator.plants.gas_lift.controls import Controls
from simulator.plants.gas_lift.field import Field
from simulator.plants.gas_lift.well import Well

LOW, MEDIUM = Priority.LOW, Priority.MEDIUM

MANIFOLD_TRIP_PRESSURE = 60.0  # bar
TRIP_DELAY = 2.0  # s
IMBALANCE = 1200.0  # Sm³/h: 3 % of the normal supply
LOW_OIL = {1: 30.0, 2: 30.0, 3: 30.0, 4: 35.0, 5: 12.0}  # kg/s: about 40 % of normal

PIPE_LOW = AlarmHelp(
    "The wells take more gas than the compressor delivers, or the pipe leaks.",
    "The chokes run out of pressure drop, the flow loops lose control and deep wells may die.",
    "Compare FI-100 with the wells' flows. Raise the supply, or take less gas.",
)
PIPE_HIGH = AlarmHelp(
    "The compressor delivers more gas than the wells take.",
    f"The compressor trips at {p.TRIP_PRESSURE:g} bar.",
    "Lower K-100's delivery, or let the wells take more gas.",
)
SUPPLY_SHORT = AlarmHelp(
    "Too little gas reaches the compressor, or the machine is worn.",
    "Pipe pressure falls unless the wells take less.",
    "Check that the strategy can shed what is missing. If not, share the gas out anew.",
)
GAS_MISSING = AlarmHelp(
    "The pipe leaks, a well's meter reads low, FI-100 reads high, or PI-101 is drifting down.",
    "Gas may be escaping, or a well may get far more than its meter shows.",
    "Compare the chokes, the casing pressures and the pipe's two gauges with their past.",
)
GAS_IN_EXCESS = AlarmHelp(
    "A well's meter reads high, FI-100 reads low, or PI-101 is drifting up.",
    "A well may get far less than its meter shows.",
    "Compare the chokes, the casing pressures and the pipe's two gauges with their past.",
)
GAUGES_DISAGREE = AlarmHelp(
    "PT-100 or PI-101 has drifted or frozen.",
    "PIC-100 drives the real pressure away, or the compressor's trip comes too soon or too late.",
    "See which gauge the flows bear out. If PT-100 is the wrong one, put PIC-100 in MAN.",
)
MANIFOLD_HIGH = AlarmHelp(
    "A restriction downstream of the manifold.",
    f"Every well gives less oil, and the field shuts down at {MANIFOLD_TRIP_PRESSURE:g} bar.",
    "Tell the separation plant, and watch for wells that stop flowing.",
)
LIFT_LOW = AlarmHelp(
    "The strategy has cut this well back, or its choke or injection valve is blocked.",
    "The well gives less oil, may start heading, and dies without gas.",
    "Compare SP, PV and the choke's position. Check the supply and the casing pressure.",
)
LIFT_HIGH = AlarmHelp(
    "The choke is too far open.",
    "The other wells go short, and the fast gas erodes the injection valve.",
    "Close the choke in MAN, or lower the supply.",
)
LIFT_DEVIATION = AlarmHelp(
    "The choke does not follow its command, is plugged, or has too little pressure drop.",
    "The output runs away from the choke's position. A choke that comes free will jump.",
    "Compare OP with the position. If it is stuck, go to MAN and set OP to the position.",
)
OIL_LOW = AlarmHelp(
    "Too little lift gas reaches the tubing, or the reservoir gives less.",
    "Lost production. The well may be heading or dead.",
    "Check the lift gas, the casing pressure and the production choke.",
)
CASING_HIGH = AlarmHelp(
    "The injection valve is plugged, or gas is fed to a well whose production choke is shut.",
    "Gas stops flowing as the casing reaches the pipe's pressure.",
    "Check the production choke. Give the gas to other wells.",
)
CASING_FALLING = AlarmHelp(
    "The tubing has a hole, the injection valve is eroded, or less gas goes in than is metered.",
    "The well gives less oil. Gas that goes through a hole cuts it wider.",
    "See whether the gas balance holds. If it does, the fault is in the well: shut off its gas.",
)
WELLHEAD_RAISED = AlarmHelp(
    "The production choke is throttled or blocked.",
    "The well gives less oil, and its tubing fills with gas.",
    "Compare the choke's position with its command, and the wellhead with the manifold.",
)
WELLHEAD_HIGH = AlarmHelp(
    "Lift gas is entering a well whose production choke is shut or plugged.",
    "The tubing fills with gas, and surges into the manifold when it is opened.",
    "Shut off the lift gas, then open the production choke slowly.",
)


def declare_alarms(field: Field, controls: Controls) -> None:
    pipe = controls.pressure
    pipe.alarm("LO", "Pipe pressure low", below("PIC-100.PV", 190, 1, 5), MEDIUM, PIPE_LOW)
    pipe.alarm("HI", "Pipe pressure high", above("PIC-100.PV", 215, 1, 5), MEDIUM, PIPE_HIGH)
    short = above("FI-100.SHORTFALL", 2000, 500, 40)
    field.supply_meter.alarm("DEV", "Supply below its set point", short, LOW, SUPPLY_SHORT)
    high = above("PI-200.PV", 36, 1, 5)
    field.manifold_gauge.alarm("HI", "Manifold pressure high", high, MEDIUM, MANIFOLD_HIGH)
    missing = above("PIPE.BALANCE", IMBALANCE, 500, 20)
    field.pipe.alarm("LOSS", "Gas balance: gas is missing", missing, MEDIUM, GAS_MISSING)
    excess = below("PIPE.BALANCE", -IMBALANCE, 500, 20)
    field.pipe.alarm("EXCESS", "Gas balance: more out than in", excess, LOW, GAS_IN_EXCESS)
    apart = above("PIPE.DIFFERENCE", 3, 1, 10)
    field.pipe.alarm("DEV", "Pipe pressure gauges disagree", apart, MEDIUM, GAUGES_DISAGREE)
    for well, flow in zip(field.wells, controls.flows, strict=True):
        _well_alarms(well, flow)


def _well_alarms(well: Well, flow: Pid) -> None:
    name, shut_in = well.description, (well.name("SHUT_IN"),)
    lift, oil = flow.name("PV"), well.oil_meter
    casing, wellhead = well.casing_gauge, well.wellhead_gauge

    flow.alarm("LO", f"{name} lift gas low", below(lift, 3000, 300, 10), LOW, LIFT_LOW, shut_in)
    flow.alarm("HI", f"{name} lift gas high", above(lift, 12_000, 300, 5), LOW, LIFT_HIGH)
    off = above(flow.name("DEVIATION"), 800, 200, 90)
    flow.alarm("DEV", f"{name} lift gas off set point", off, LOW, LIFT_DEVIATION)
    little = below(oil.name("PV"), LOW_OIL[well.data.number], 3, 20)
    oil.alarm("LO", f"{name} oil flow low", little, LOW, OIL_LOW, shut_in)
    high = above(casing.name("PV"), 192, 2, 10)
    casing.alarm("HI", f"{name} casing pressure high", high, LOW, CASING_HIGH)
    falling = above(casing.name("FALL"), 3, 1, 20)
    words = f"{name} casing pressure falling on steady gas"
    casing.alarm("FALLING", words, falling, LOW, CASING_FALLING, shut_in)
    # Masked, so that its delay starts only when a shut-in well is opened.
    raised = Limit(wellhead.name("PV"), 40, deadband=2, delay=60, mask=well.name("SHUT_IN"))
    words = f"{name} wellhead pressure above normal"
    wellhead.alarm("RAISED", words, raised, LOW, WELLHEAD_RAISED, ("PI-200.HI",))
    high = above(wellhead.name("PV"), 110, 3, 10)
    wellhead.alarm("HI", f"{name} wellhead pressure high", high, MEDIUM, WELLHEAD_HIGH)


def declare_trips(sheet: Flowsheet, field: Field) -> None:
    pipe_high = above("PI-101.PV", p.TRIP_PRESSURE, delay=TRIP_DELAY)
    manifold_high = above("PI-200.PV", MANIFOLD_TRIP_PRESSURE, delay=TRIP_DELAY)
    chokes = [well.lift_choke.tag for well in field.wells]
    chokes += [well.production_choke.tag for well in field.wells]
    compressor = Trip(
        "PSD-100",
        "Compressor shutdown",
        causes=(
            Cause("Pipe pressure high-high", pipe_high),
            Cause("Field shutdown", Limit("PSD-200.TRIPPED")),
        ),
        effects=("K-100",),
    )
    whole_field = Trip(
        "PSD-200",
        "Field shutdown",
        causes=(Cause("Manifold pressure high-high", manifold_high),),
        effects=tuple(chokes),
    )
    declare_trip(sheet, compressor, "The lift-gas supply stops, and the wells die in time.")
    declare_trip(sheet, whole_field, "All chokes shut and the compressor stops.")

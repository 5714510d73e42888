"""The station's alarms and trips. The levels are published, and the rest assumed."""

from simulator.control.trips import declare_trip
from simulator.core.declarations import AlarmHelp, Cause, Limit, Priority, Trip, above, below
from simulator.core.flowsheet import Flowsheet
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.station import Station

LOW, MEDIUM, HIGH = Priority.LOW, Priority.MEDIUM, Priority.HIGH
HIGH_WATER = 400.0  # m³/s, a little less than the units and the segment gate can pass together
DANGER_LEVEL = 144.80

LEVEL_HIGH = AlarmHelp(
    "More water arrives than leaves: a release from Årlifoss, a unit lost, or a stuck gate.",
    f"The level is out of its band, and the dam overflows at {p.CREST:.2f} m.",
    "Compare inflow and outflow. Load the units, or open a gate.",
)
OVERFLOWING = AlarmHelp(
    "The regulating gate is too slow, fully open, or not following.",
    "Water goes over the crest. In winter it takes ice with it, which damages the gates.",
    "Open another gate by as much as the inflow exceeds the outflow.",
)
DANGER = AlarmHelp(
    "Far too little is open for the river's flow.",
    "The banks and the power house may flood. Nobody may go onto the dam.",
    "Open the roller, spillway and flood gates together: each is slow.",
)
LEVEL_LOW = AlarmHelp(
    "The units and gates take more than the river brings.",
    f"Head and stored water are lost. The units trip at {p.INTAKE_TRIP:g} m.",
    "Shut the gates that were opened by hand. If all are shut, unload the units.",
)
NO_RESERVE = AlarmHelp(
    "The river brings more than the units and the regulating gate can pass.",
    "The controller can do nothing about a further rise.",
    "Open other gates until the regulating gate is back near the middle of its travel.",
)
RIVER_HIGH = AlarmHelp(
    "Årlifoss is spilling.",
    "It reaches the dam in about 12 minutes, and a flood gate takes 15 to open.",
    "Load both units fully, and start opening gates for what the regulating gate cannot take.",
)
IN_FLOOD = AlarmHelp(
    "The river is in flood.",
    "The upper end of the pond stands more than half a metre above the dam's level.",
    "Match the inflow with the flood gates, and keep the regulating gate in mid-travel.",
)
INTAKE_LOW = AlarmHelp(
    "The pond has been drawn far down.",
    f"Both units trip at {p.INTAKE_TRIP:g} m, before they draw air.",
    "Shut all gates and unload the units.",
)
GAUGES_DIFFER = AlarmHelp(
    "LT-DAM and LT-INTAKE measure the same water, so one of them is wrong or frozen.",
    "If it is LT-DAM, the controller holds a false level, and the dam may overflow with no alarm.",
    "See which one moved and whether water goes over the crest, or have the staff gauge read.",
)
BALANCE_OFF = AlarmHelp(
    "A gate passes less than its rating, or the inflow or the level is measured wrong.",
    "The flows on the display cannot be trusted, and MPC plans by them.",
    "Compare the inflow with the release, and the two levels. Then suspect an open gate.",
)
POWER_SHORT = AlarmHelp(
    "A unit's trash rack is blocked, or its runner is worn.",
    "Power is lost. Water that a unit does not take must go through the gates.",
    "Compare each unit's flow with its demand, and its power with its flow.",
)


def declare_safeguarding(sheet: Flowsheet, station: Station) -> None:
    controller, level = station.controller, "LIC-DAM.PV"
    top, bottom = p.REGULATED_LEVEL + p.BAND, p.REGULATED_LEVEL - 2 * p.BAND
    for field, words, limit, priority, help in (
        ("HI", "Level high", above(level, top, 0.003, 20), LOW, LEVEL_HIGH),
        ("HH", "Dam overflowing", above(level, p.CREST, 0.005, 10), MEDIUM, OVERFLOWING),
        ("HHH", "Level dangerously high", above(level, DANGER_LEVEL, 0.05, 5), HIGH, DANGER),
        ("LO", "Level low", below(level, bottom, 0.005, 30), LOW, LEVEL_LOW),
        ("FULL", "Regulating gate fully open", above("LIC-DAM.OP", 98, 8, 120), LOW, NO_RESERVE),
    ):
        controller.alarm(field, words, limit, priority, help)
    differ = above("LIC-DAM.GAP", 0.025, 0.01, 30)
    controller.alarm("GAUGES", "Level gauges disagree", differ, MEDIUM, GAUGES_DIFFER)
    unbalanced = above("POND.IMBALANCE", 10, 3, 30)
    station.estimate.alarm("BALANCE", "Water balance is off", unbalanced, LOW, BALANCE_OFF)
    short = above("STATION.MISSING", 1.2, 0.4, 60)
    station.house.alarm("SHORT", "Power short of the demands", short, LOW, POWER_SHORT)
    for field, words, flow, priority, help in (
        ("HI", "River high", HIGH_WATER, LOW, RIVER_HIGH),
        ("HH", "River in flood", p.FLOOD, MEDIUM, IN_FLOOD),
    ):
        station.inflow_gauge.alarm(
            field, words, above("FT-INFLOW.PV", flow, 20, 10), priority, help
        )
    drawn_down = below("LT-INTAKE.PV", p.SILL, 0.1, 10)
    station.intake_gauge.alarm("LO", "Intake level low", drawn_down, MEDIUM, INTAKE_LOW)

    for number, unit in enumerate(station.units, 1):
        causes = (
            Cause("Generator protection", Limit(unit.name("RELAY"))),
            Cause("Line to the grid lost", Limit("STATION.LINE")),
            Cause("Intake level very low", below("LT-INTAKE.PV", p.INTAKE_TRIP, 0.1, 5)),
        )
        declare_trip(
            sheet,
            Trip(f"TRIP-{number}", f"Unit {number} shutdown", causes, (unit.tag,)),
            "The unit shuts in 10 s, and the water that it took piles up at the dam at once.",
        )

"""The station's trips and alarms. All settings are assumed."""

from collections.abc import Mapping
from dataclasses import replace

from simulator.control.trips import declare_trip
from simulator.core.declarations import AlarmHelp, Cause, Limit, Priority, Trip, above, below
from simulator.core.flowsheet import Device, Flowsheet
from simulator.plants.high_head_hydro import parameters as p

LOW, MEDIUM, HIGH = Priority.LOW, Priority.MEDIUM, Priority.HIGH
IDLE = "GOVERNOR.STOPPED"

SHAFT_HIGH = AlarmHelp(
    "The flow was cut, and the headrace's water is still coming.",
    "The shaft spills at 120 m. The level falls as far below normal within a minute.",
    "Do not take load while the level is falling.",
)
SHAFT_LOW = AlarmHelp(
    "Load was taken quickly, or while the level was already falling.",
    "The unit trips at 10 m, before the penstock draws air.",
    "Stop loading. Use the governor's ramp.",
)
RACK_LOSS = AlarmHelp(
    "Debris on the rack, or one of the two transmitters beside it reads wrong.",
    "Power is lost, and the bars may bend.",
    "Compare with PT-103 and the power, or run the condition monitor. Rake below 12 m³/s.",
)
HAMMER = AlarmHelp(
    "The flow was cut quickly.",
    "The penstock is near its design head.",
    "Let the waves die away before moving the vanes again.",
)
VAPOUR = AlarmHelp(
    "The vanes shut so fast that the tailrace's water pulled away from the runner.",
    "The water column may part, and strike the runner as it comes back.",
    "Have the runner and the draft tube inspected.",
)
OVERSPEED = AlarmHelp(
    "The unit has lost its load.",
    "The emergency stop acts at 725 rpm.",
    "Keep people away. If the vanes do not shut, press the emergency stop, which shuts the MIV.",
)
MOTORING = AlarmHelp(
    "The vanes are below their no-load opening, or the water is shut off.",
    "The grid drives the unit, which trips after 30 s.",
    "Raise the governor's set point, or open the breaker.",
)
FREQUENCY = AlarmHelp(
    "Generation and load differ, and the droop leaves an error. On an island it may be hunting.",
    "The unit trips outside 45 to 60 Hz.",
    "On an island, choose the island settings, then trim the set point or the load.",
)
ISLANDED = AlarmHelp(
    "The line to the grid is open.",
    "This unit alone holds the town's frequency, and hunts on its grid settings.",
    "Choose the governor's island settings. Keep the opening below 90 %.",
)
BLACKOUT = AlarmHelp(
    "Both the line and the unit are open.",
    "The town has no power.",
    "Close the line. If it is out, shed the town, close the unit, and restore load in small steps.",
)
OIL_LOW = AlarmHelp(
    "The oil pump has stopped or delivers too little, or the transmitter reads low.",
    "The unit trips at 24 bar, while there is still oil to shut the vanes.",
    "Start the standby pump. If the pressure stays low, have the local gauge read.",
)
COOLING_LOW = AlarmHelp(
    "The cooling water pump has stopped or is worn, or the meter reads low.",
    "The thrust bearing reaches its trip in about four minutes.",
    "Start the standby pump. A real shortage also warms the bearing.",
)
BEARING_HOT = AlarmHelp(
    "It lacks cooling water, the unit has run too fast, or the transmitter reads high.",
    "The unit trips at 80 °C.",
    "Restore the cooling water, or stop the unit.",
)
RACK_GAIN = AlarmHelp(
    "A rack cannot add head, so one of the two transmitters beside it is wrong or frozen.",
    "The rack's alarm cannot be trusted, and perhaps not the surge shaft's alarms and trip.",
    "Compare both with PT-103, and move the load gently until it is mended.",
)
TWO_SPEEDS = AlarmHelp(
    "The unit's frequency and the bus's are measured apart, and one of them is wrong.",
    "The speed and frequency trips may act too late, or with no cause.",
    "Have the speed read at the shaft. Do not trim an island by a reading that is in doubt.",
)
TWO_POWERS = AlarmHelp(
    "What the unit gives is not what the town and the line take, so a meter is wrong.",
    "Orders may be missed, and the reverse-power trip may not act.",
    "Compare each with the power that this opening usually gives.",
)
TWO_FLOWS = AlarmHelp(
    "The opening or the flow is measured wrong, or the guide vanes are eroded.",
    "A set point or a start of the rake that goes by the wrong one is wrong too.",
    "See which of them agrees with the power and with the headrace's flow.",
)

ALARMS = (
    ("SURGE.HI", "Surge shaft level high", above("SURGE.LEVEL", 105, 25), LOW, SHAFT_HIGH, ""),
    ("SURGE.LO", "Surge shaft level low", below("SURGE.LEVEL", 35, 25), MEDIUM, SHAFT_LOW, ""),
    ("RACK.HI", "Trash rack loss high", above("RACK.LOSS", 2, 0.5, 60), LOW, RACK_LOSS, ""),
    ("PT-103.HI", "Penstock head high", above("PT-103.PV", 590, 60), MEDIUM, HAMMER, ""),
    ("PT-104.LO", "Vapour under the runner", below("PT-104.PV", p.VAPOUR_HEAD, 5), LOW, VAPOUR, ""),
    ("ST-108.HI", "Speed high", above("ST-108.PV", 600, 50), MEDIUM, OVERSPEED, ""),
    ("UNIT.MOTORING", "Reverse power", below("UNIT.P", -0.8, 0.6, 5), MEDIUM, MOTORING, ""),
    ("BUS.F_LO", "Frequency low", below("BUS.F", 49.5, 0.3, 3), MEDIUM, FREQUENCY, "BUS.DEAD"),
    ("BUS.F_HI", "Frequency high", above("BUS.F", 50.5, 0.3, 3), MEDIUM, FREQUENCY, ""),
    ("BUS.ISLANDED", "Islanded on grid settings", Limit("GOVERNOR.UNSUITED"), HIGH, ISLANDED, ""),
    ("BUS.BLACKOUT", "Station bus dead", Limit("BUS.DEAD"), HIGH, BLACKOUT, ""),
    ("PT-110.LO", "Governor oil low", below("PT-110.PV", 32, 2), MEDIUM, OIL_LOW, IDLE),
    ("FT-111.LO", "Cooling water low", below("FT-111.PV", 25, 2, 2), MEDIUM, COOLING_LOW, IDLE),
    ("TT-112.HI", "Thrust bearing hot", above("TT-112.PV", 70, 2), HIGH, BEARING_HOT, ""),
    ("RACK.LO", "Trash rack loss below zero", below("RACK.LOSS", -4, 2, 10), LOW, RACK_GAIN, ""),
    ("UNIT.F_DEV", "Speeds disagree", above("UNIT.F_GAP", 0.15, 0.05, 15), LOW, TWO_SPEEDS, ""),
    ("UNIT.P_DEV", "Powers disagree", above("UNIT.P_GAP", 3, 1, 15), LOW, TWO_POWERS, ""),
    ("UNIT.FLOW_DEV", "Flows disagree", above("UNIT.FLOW_GAP", 2, 1, 15), LOW, TWO_FLOWS, ""),
)  # fmt: skip

EMERGENCY_STOP = Trip(
    "ESD",
    "Emergency stop",
    (
        Cause("Overspeed", above("ST-108.PV", 725)),
        Cause("Surge shaft nearly empty", below("SURGE.LEVEL", 10, delay=0.5)),
        Cause("Governor oil lost", replace(below("PT-110.PV", 24), mask=IDLE)),
        Cause("Thrust bearing too hot", above("TT-112.PV", 80, delay=2)),
    ),
    ("UNIT", "EXCITER", "GOVERNOR", "MIV", "SEQUENCE"),
)
GENERATOR_TRIP = Trip(
    "GEN-TRIP",
    "Generator protection",
    tuple(
        Cause(words, replace(limit, mask="UNIT.OPEN"))
        for words, limit in {
            "Underfrequency": below("UNIT.F", 45, delay=3),
            "Overfrequency": above("UNIT.F", 60, delay=3),
            "Reverse power": below("UNIT.P", -0.8, 0.6, 30),
            "Loss of synchronism": Limit("UNIT.SLIPPING"),
        }.items()
    ),
    ("UNIT",),
)


def declare_protection(sheet: Flowsheet, devices: Mapping[str, Device]) -> None:
    for name, message, limit, priority, help, unless in ALARMS:
        tag, _, field = name.rpartition(".")
        devices[tag].alarm(field, message, limit, priority, help, (unless,) if unless else ())
    declare_trip(sheet, EMERGENCY_STOP, "The breaker opens, and the vanes and the MIV shut.")
    declare_trip(sheet, GENERATOR_TRIP, "The breaker opens, and the unit runs on at no load.")

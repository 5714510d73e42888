"""The house's alarms and its high limit. The comfort limits are published, and the rest assumed."""

from dataclasses import replace

from simulator.control.trips import declare_trip
from simulator.core.declarations import AlarmHelp, Cause, Limit, Priority, Trip, above, below
from simulator.core.flowsheet import Flowsheet
from simulator.plants.solar_house.controls import Controls
from simulator.times import MINUTE

LOW, MEDIUM = Priority.LOW, Priority.MEDIUM
TANK_COOL_AT, TANK_HOT_AT, HIGH_LIMIT = 52.0, 88.0, 90.0  # °C
PUBLISHED = "HOUSE.AS_PUBLISHED"

ROOM_COLD = AlarmHelp(
    "The tank is cool, the floor loop has stopped, or too much cold air comes in.",
    "The slab takes hours to warm again.",
    "Check the tank, the floor pump, the bypass and the windows.",
)
ROOM_WARM = AlarmHelp(
    "The floor valve is open, or the bypass is shut on a warm day.",
    "Discomfort, and wasted heat.",
    "Check the floor valve and the bypass. Open the window.",
)
STUFFY = AlarmHelp(
    "The fan has stopped or moves too little air, or the sensor reads high.",
    "Headaches and poor sleep.",
    "Check the fan. If it has failed, air through the window, no more than is needed.",
)
TANK_COOL = AlarmHelp(
    "The heater is off or has failed, or the floor takes more than it gives.",
    "Legionella grows in water that stays below about 55 °C.",
    "Put the heater in AUTO. Cut the house's losses.",
)
TANK_HOT = AlarmHelp(
    "The heater is stuck on, or the collector pump runs in MAN.",
    f"The high limit cuts the heater off at {HIGH_LIMIT:g} °C.",
    "Check the heater's power against its command.",
)
STAGNATION = AlarmHelp(
    "No flow in sunshine: the pump has failed, the loop holds air, or the tank is full of heat.",
    "The sun's heat is lost, and the fluid ages.",
    "Check the pump and its flow. The pump waits until the collector has cooled.",
)
OVERDUE = AlarmHelp(
    "The weekly cycle is off, or the heater could not reach 65 °C.",
    "Legionella may have built up.",
    "Raise the heater's set point above 65 °C for an hour.",
)
SENSORS_DIFFER = AlarmHelp(
    "One of the tank's two sensors is wrong.",
    "The water may be lukewarm or scalding, or the cut-out may act at the wrong temperature.",
    "See which reading moved with no cause in the heat flows, or have a local gauge read.",
)
ROOM_ABOVE_SLAB = AlarmHelp(
    "The room reads warmer than the floor that heats it, so one of the two sensors is wrong.",
    "If it is the room's, the floor valve shuts and the room grows cold.",
    "See which reading moved with no cause in the heat flows, or have a local gauge read.",
)
NO_SOLAR_FLOW = AlarmHelp(
    "The pump is stopped or moves nothing, the loop holds air, snow lies, or a sensor is wrong.",
    "The sun's heat is lost, and the collector may be far hotter than it reads.",
    "Compare the pump, the flow and the collector's reading. Do not start the pump by hand.",
)
FAN_IDLE = AlarmHelp(
    "The CO₂ reading is too low, air comes in elsewhere, or the fan is held down in MAN.",
    "The air may go stale with no other alarm.",
    "Compare the CO₂ with the 400 ppm outdoors, and look at the heat lost with the air.",
)
AIR_LOSS = AlarmHelp(
    "A window stands open, or the air goes round the heat recovery.",
    "The heater may not keep up in a frost, and the bill rises.",
    "Compare the heat recovered, the fan's output, and the bypass with its command.",
)


def declare_safeguarding(sheet: Flowsheet, controls: Controls) -> None:
    room, tank, trainer_only = controls.room_gauge, controls.tank_gauge, (PUBLISHED,)
    for device, field, words, limit, priority, help in (
        (room, "LO", "Room cold", below("TI-ROOM.PV", 18.5, 0.3, 15 * MINUTE), LOW, ROOM_COLD),
        (room, "HI", "Room warm", above("TI-ROOM.PV", 27, 0.5, 15 * MINUTE), LOW, ROOM_WARM),
        (
            controls.co2_gauge,
            "HI",
            "CO₂ high",
            above("AI-CO2.PV", 1000, 50, 5 * MINUTE),
            MEDIUM,
            STUFFY,
        ),
        (
            tank,
            "LO",
            "Tank cool",
            below("TI-TANK.PV", TANK_COOL_AT, 2, 30 * MINUTE),
            LOW,
            TANK_COOL,
        ),
        (tank, "HI", "Tank hot", above("TI-TANK.PV", TANK_HOT_AT, 2, 2 * MINUTE), LOW, TANK_HOT),
        (
            controls.disinfection,
            "DUE",
            "Disinfection overdue",
            above("DISINFECTION.DAYS", 8),
            LOW,
            OVERDUE,
        ),
    ):
        device.alarm(field, words, limit, priority, help, trainer_only)
    # With the tank at its limit, stagnation is by design.
    stagnant = above("TI-COLLECTOR.PV", 110, 10, 10 * MINUTE)
    controls.roof_gauge.alarm(
        "HI", "Collector stagnating", stagnant, LOW, STAGNATION, ("TDC-SOLAR.RESTING",)
    )
    _declare_comparisons(controls)

    too_hot = Cause("Tank too hot", replace(above("TI-LIMIT.PV", HIGH_LIMIT), mask=PUBLISHED))
    declare_trip(
        sheet,
        Trip("HIGH-LIMIT", "Tank high limit", (too_hot,), ("ELEMENT",)),
        "The heater is cut off.",
    )


def _declare_comparisons(controls: Controls) -> None:
    """The alarms for faults that a controller would otherwise hide."""
    apart = above("TI-TANK.GAP", 5, 1, 15 * MINUTE)
    controls.tank_gauge.alarm("DIFFERS", "Tank sensors disagree", apart, MEDIUM, SENSORS_DIFFER)

    too_warm, unknown = Limit("TI-ROOM.ABOVE_SLAB", delay=15 * MINUTE), ("TI-ROOM.BAD", PUBLISHED)
    controls.room_gauge.alarm(
        "DIFFERS", "Room and slab sensors disagree", too_warm, LOW, ROOM_ABOVE_SLAB, unknown
    )

    idle, resting = Limit("TDC-SOLAR.IDLE", delay=20 * MINUTE), ("TDC-SOLAR.RESTING", PUBLISHED)
    controls.solar_control.alarm(
        "NO_FLOW", "No solar flow in sunshine", idle, LOW, NO_SOLAR_FLOW, resting
    )

    fan, airing = controls.fan, ("WINDOW.AIRING", PUBLISHED)
    fan.alarm("LO", "Fan all but idle", below("FAN.OP", 4, 1, 15 * MINUTE), LOW, FAN_IDLE, airing)
    draughty = Limit("FAN.DRAUGHTY", delay=20 * MINUTE)
    fan.alarm("LOSS", "Much heat lost with the air", draughty, LOW, AIR_LOSS, airing)

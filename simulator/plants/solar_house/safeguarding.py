"""The house's alarms and its high limit. The comfort limits are published, and the rest assumed."""

from dataclasses import replace

from simulator.control.trips import declare_trip
from simulator.core.declarations import AlarmHelp, Cause, Priority, Trip, above, below
from simulator.core.flowsheet import Flowsheet
from simulator.plants.solar_house.controls import Controls
from simulator.times import MINUTE

LOW, MEDIUM = Priority.LOW, Priority.MEDIUM
HIGH_LIMIT = 90.0  # °C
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
    "The fan has stopped or is too slow.",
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
        (tank, "LO", "Tank cool", below("TI-TANK.PV", 52, 2, 30 * MINUTE), LOW, TANK_COOL),
        (tank, "HI", "Tank hot", above("TI-TANK.PV", 88, 2, 2 * MINUTE), LOW, TANK_HOT),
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

    too_hot = Cause("Tank too hot", replace(above("TI-LIMIT.PV", HIGH_LIMIT), mask=PUBLISHED))
    declare_trip(
        sheet,
        Trip("HIGH-LIMIT", "Tank high limit", (too_hot,), ("ELEMENT",)),
        "The heater is cut off.",
    )

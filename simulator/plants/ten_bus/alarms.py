"""The dispatcher's alarms. All settings are assumed."""

from simulator.core.declarations import AlarmHelp, Limit, Priority, above, below
from simulator.plants.ten_bus.grid import Grid

LOW, MEDIUM, HIGH = Priority.LOW, Priority.MEDIUM, Priority.HIGH
VOLTAGE_LIMITS = {5: (1.03, 1.14), 6: (1.03, 1.14), 7: (1.04, 1.14), 8: (0.96, 1.08)}
OTHER_VOLTAGES = (0.895, 1.08)

VOLTAGE_LOW = AlarmHelp(
    "A line, unit or capacitor is lost, or the load has grown.",
    "The tap changer restores the load, and drags the transmission voltage lower still.",
    "Close capacitors, put T6 in MAN, and shed load before a field limiter acts.",
)
VOLTAGE_HIGH = AlarmHelp(
    "Load is lost while its capacitors are still in.",
    "Insulation is stressed, and the units' fields are driven down until they lose step.",
    "Open capacitors, nearest first.",
)
OVERLOAD = AlarmHelp(
    "A parallel branch is out, or a unit's output has moved elsewhere.",
    "It overheats in time, and takes much reactive power now.",
    "Restore the other branch, raise G3, or shed load.",
)
FIELD_HIGH = AlarmHelp(
    "The unit is holding up a sagging system.",
    "Within a minute or so its limiter acts, and it no longer holds its voltage.",
    "Relieve it: close capacitors, raise the other units' voltages, or shed load.",
)
LIMITING = AlarmHelp(
    "The field has been above its limit for too long.",
    "The other unit takes over, and when it too is limited the voltage can collapse.",
    "Put T6 in MAN and shed load, now.",
)
SLIPPING = AlarmHelp(
    "A fault lasted too long, or the unit's field or its connection is too weak for its power.",
    "Violent swings of power and voltage.",
    "Open its breaker.",
)
FREQUENCY = AlarmHelp(
    "Generation and load differ, and the governors' droop leaves an error.",
    "Relays shed load from 59.3 Hz, and units trip outside 57 to 63 Hz.",
    "Change the units' power set points, or the load.",
)
COLLAPSE = AlarmHelp(
    "The load is more than the network can carry.",
    "Motors stall, and the units trip.",
    "Shed a large block of load at once.",
)
MARGIN = AlarmHelp(
    "The load is near the most that can be carried once the field limiters have acted.",
    "A little more load, or more tapping, takes the system over the nose of its P-V curve.",
    "Put T6 in MAN. Restore lines and capacitors, or shed load.",
)
LAST_TAP = AlarmHelp(
    "It has tapped on without reaching its target, or has run away.",
    "Bus 11 is no longer regulated.",
    "Put it in MAN, and look at the voltages on both sides.",
)
OFF_SCHEDULE = AlarmHelp(
    "A field limiter is acting, a regulator has drifted or failed, or the reading is false.",
    "The other unit works against the error, and uses up its own field to do it.",
    "Compare each unit's terminal voltage with its set point, and with its bus.",
)
OFF_TARGET = AlarmHelp(
    "The tap changer has not caught up, is blocked or has failed, or the reading is false.",
    "The homes get a wrong voltage.",
    "See which way the tap moves. Compare the bus with the voltage at the load's relays.",
)


def declare_alarms(grid: Grid) -> None:
    for bus, gauge in grid.buses.items():
        low, high = VOLTAGE_LIMITS.get(bus, OTHER_VOLTAGES)
        voltage, what = gauge.name("V"), gauge.description
        gauge.alarm("LO", f"{what} low", below(voltage, low, 0.005, 2), LOW, VOLTAGE_LOW)
        gauge.alarm("HI", f"{what} high", above(voltage, high, 0.005, 2), LOW, VOLTAGE_HIGH)
    for switch in grid.switches.values():
        loaded = above(switch.name("LOADING"), 100, 2, 5)
        switch.alarm("HI", f"{switch.description}: overloaded", loaded, LOW, OVERLOAD)
    for unit in grid.hydro:
        for field, words, flag, delay, priority, help in (
            ("FIELD_HI", "field above its limit", "OVEREXCITED", 3, LOW, FIELD_HIGH),
            ("LIMITED", "field limiter acting", "LIMITING", 0, MEDIUM, LIMITING),
            ("OUT_OF_STEP", "has lost synchronism", "SLIPPING", 0, HIGH, SLIPPING),
        ):
            unit.alarm(
                field, f"{unit.tag} {words}", Limit(unit.name(flag), delay=delay), priority, help
            )
    grid.switches["T6"].alarm("END", "T6 at its last tap", Limit("T6.AT_END"), LOW, LAST_TAP)
    slow, fast = below("GRID.F", 59.9, 0.02, 2), above("GRID.F", 60.1, 0.02, 2)
    grid.alarm("F_LO", "Frequency low", slow, MEDIUM, FREQUENCY, ("GRID.DEAD",))
    grid.alarm("F_HI", "Frequency high", fast, MEDIUM, FREQUENCY)
    grid.alarm("COLLAPSE", "Voltage collapse", Limit("GRID.COLLAPSED", delay=0.3), HIGH, COLLAPSE)
    for device, field, words, flag, help in (
        (grid, "SCHEDULE", "A unit's voltage is off schedule", "OFF_SCHEDULE", OFF_SCHEDULE),
        (grid.buses[11], "DEVIATION", "Bus 11 is off its target", "OFF_TARGET", OFF_TARGET),
    ):
        device.alarm(field, words, Limit(device.name(flag), delay=10), LOW, help, ("GRID.DEAD",))
    narrow = below("PV.MARGIN", 100, 20, 4)
    grid.study.alarm("LO", "Voltage stability margin low", narrow, MEDIUM, MARGIN, ("GRID.DEAD",))

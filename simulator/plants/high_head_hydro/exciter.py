"""The generator's field. All figures are assumed."""

from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, condition, flag
from simulator.core.maths import (
    Signal,
    all_of,
    no,
)
from simulator.core.points import Guard, Point, Role
from simulator.plants.high_head_hydro import parameters as p

FIELD_LAG = 2.0  # s
EXCITING_SPEED, LOWEST_SPEED = 0.85, 0.6  # pu
LIVE = 0.9  # pu


def excite(sheet: Flowsheet, unit: Device, speed: Signal) -> Signal:
    """The generator's voltage in pu. It is on or off: its regulation is not modelled."""
    field = Device(sheet, "EXCITER", "exciter", "Excitation")
    field.relate(unit)
    switch = replace(flag("ON", "Field", "OFF", "ON"), writer=Role.OPERATOR, confirm=True)
    command = field.register(switch, 1.0)
    on = all_of(command, no(field.interlock()), speed > LOWEST_SPEED)
    sheet.model.next(command, on)
    sheet.interlocked.append((field.tag, "EXCITER.ON", (1.0,)))
    voltage = field.lag("voltage", "pu", FIELD_LAG, 1.0)
    voltage.follow(on)
    field.reading(Point("V", "Generator voltage", "pu", 0, 1.2, 2, trended=True), voltage.value)
    for name, state in (("FAST", speed > EXCITING_SPEED), ("LIVE", voltage.value > LIVE)):
        field.reading(condition(name, name.title()), state)
    for point, value, needs, allowed, reason in (
        (
            "EXCITER.ON",
            1,
            "EXCITER.FAST",
            1,
            f"The field needs {EXCITING_SPEED * p.RPM:g} rpm.",
        ),
        ("EXCITER.ON", 0, "UNIT.CLOSED", 0, "Open the unit's breaker before its field."),
        ("UNIT.CLOSED", 1, "EXCITER.LIVE", 1, "The generator has no voltage. Excite it first."),
    ):
        sheet.guard(point, Guard(needs, (allowed,), reason, only=(value,)))
    return voltage.value

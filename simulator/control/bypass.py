"""Bypasses. A plant cannot be started with its low trips armed, nor drained with its high ones."""

from dataclasses import replace

from simulator.control.transmitter import Transmitter
from simulator.core.flowsheet import Device, Flowsheet, Values, flag
from simulator.core.maths import Signal, all_of, any_of, choose, no
from simulator.core.points import Guard, Role


def declare_bypass(
    gauge: Transmitter,
    trip: float,
    healthy: float,
    idle: Signal = 0.0,
    longest: float | None = None,
) -> str:
    """Give a flag that masks a low limit until the value first rises above `healthy`.

    It is set while the equipment is `idle`, and lapses `longest` seconds after that. An operator
    can set it only below the `trip` level, so it cannot be used to head off a trip.
    """
    model = gauge.model
    point = replace(flag("BYPASS", "Start-up bypass", "OFF", "ON"), writer=Role.OPERATOR)
    bypassed = gauge.register(replace(point, confirm=True), 1.0)
    wanted = any_of(bypassed, idle)
    if longest is not None:
        waited = gauge.memory("bypassed_for", "s", 0.0)
        model.next(waited, choose(all_of(bypassed, no(idle)), waited + model.step, 0))
        wanted = all_of(wanted, waited < longest)
    model.next(bypassed, all_of(wanted, gauge.value < healthy))
    _allow_only(gauge, "BYPASS", "BELOW_TRIP", "below its low trip", gauge.value < trip)
    return gauge.name("BYPASS")


def declare_override(gauge: Transmitter, trip: float, healthy: float, longest: float) -> str:
    """Give a flag that masks a high trip until the value falls below `healthy`.

    An operator can set it only above the `trip` level, and it lapses after `longest` seconds.
    """
    point = replace(flag("OVERRIDE", "Drain override", "OFF", "ON"), writer=Role.OPERATOR)
    overridden = gauge.register(replace(point, confirm=True), 0.0)
    waited = gauge.memory("overridden_for", "s", 0.0)
    gauge.model.next(waited, choose(overridden, waited + gauge.model.step, 0))
    gauge.model.next(overridden, all_of(overridden, gauge.value > healthy, waited < longest))
    _allow_only(gauge, "OVERRIDE", "ABOVE_TRIP", "above its high trip", gauge.value > trip)
    return gauge.name("OVERRIDE")


def _allow_only(gauge: Transmitter, switch: str, field: str, words: str, holds: Signal) -> None:
    gauge.reading(replace(flag(field, words.capitalize(), "NO", "YES"), page="none"), holds)
    reason = f"{gauge.tag} is not {words}, so there is nothing to bypass."
    gauge.sheet.guard(gauge.name(switch), Guard(gauge.name(field), (1.0,), reason, only=(1.0,)))


def declare_bypass_button(sheet: Flowsheet, tag: str) -> None:
    """One button that sets the bypass of every value that is below its low trip."""
    gauges = [point.device for point in sheet.points.values() if point.field == "BELOW_TRIP"]

    def bypass_all(values: Values, pressed: float) -> None:
        for gauge in gauges:
            if pressed and values[f"{gauge}.BELOW_TRIP"]:
                values[f"{gauge}.BYPASS"] = 1.0

    panel = Device(sheet, tag, "push button", "Start-up bypass")
    button = flag("BYPASS", "Low trips", "", "BYPASS")
    panel.setting(replace(button, writer=Role.OPERATOR, momentary=True, confirm=True))
    sheet.write_hooks[panel.name("BYPASS")] = bypass_all

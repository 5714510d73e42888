"""Flags that remember how something was switched. The standing rules are judged from them.

Whether switching was sound depends on the moment before it, which the state afterwards does not
show. The flags act on nothing, and an operator does not see them.
"""

from dataclasses import replace

from simulator.core.flowsheet import Device, condition
from simulator.core.maths import Signal, all_of, any_of, magnitude, no
from simulator.equipment.electrical.breaker import Switched
from simulator.plants.ten_bus import parameters as p


def _remember(device: Device, field: str, words: str, begins: Signal, lasts: Signal) -> None:
    kept = device.register(replace(condition(field, words), hidden=True), 0.0)
    device.model.next(kept, all_of(lasts, any_of(kept, begins)))


def record_opening(switch: Switched, megawatts: Signal, emergency: Signal) -> None:
    """`DROPPED` stands from an opening on load, outside an emergency, until it is closed."""
    was_loaded = switch.memory("loaded", "", 0.0)
    switch.model.next(was_loaded, all_of(magnitude(megawatts) > p.ON_LOAD, no(emergency)))
    _remember(switch, "DROPPED", "Opened on load", was_loaded, no(switch.closed))


def record_closing(line: Switched, shorted: Signal) -> None:
    """`ONTO_FAULT` stands from a closing onto a short circuit, until that is cleared."""
    line.reading(replace(condition("SHORTED", "Short circuit or earths"), hidden=True), shorted)
    was_open = line.memory("open", "", 0.0)
    line.model.next(was_open, no(line.closed))
    _remember(line, "ONTO_FAULT", "Closed onto a fault", all_of(was_open, line.closed), shorted)


def record_tapping(transformer: Device, ratio: Signal) -> None:
    """`THROWN` stands from a jump of several taps to an end of the range, until it leaves there."""
    tap = (ratio - 1) / p.TAPS.step
    before = transformer.memory("tap_before", "", tap)
    transformer.model.next(before, tap)
    jumped = magnitude(tap - before) > 2.5
    at_an_end = magnitude(tap) > p.TAPS.positions - 1.5
    _remember(transformer, "THROWN", "Sent to an end by hand", jumped, at_an_end)

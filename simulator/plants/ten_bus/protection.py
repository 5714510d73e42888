"""The system's protection. All settings are assumed.

Line protection is always on, and acts inside the equations because it is faster than a scan. The
rest are trips, which `GRID.PROTECTION` arms.
"""

from collections.abc import Sequence
from dataclasses import replace

from simulator.control.trips import declare_trip
from simulator.core.declarations import Cause, Limit, Priority, Trip, above, below
from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, all_of, any_of, choose, no
from simulator.core.symptoms import Symptom
from simulator.equipment.electrical.breaker import Switched
from simulator.equipment.electrical.phasor import Phasor
from simulator.plants.ten_bus import parameters as p
from simulator.plants.ten_bus.switching_record import record_closing

SHEDDING = {  # percent of bus 11's load, and when
    **{f"UV-{n}": (5, below("LOAD-8.V", 0.92, delay=3 * n)) for n in (1, 2, 3)},
    **{f"UF-{n}": (10, below("GRID.F", 59.6 - 0.3 * n, delay=0.2)) for n in (1, 2, 3)},
}


class LineProtection:
    """Short circuits at the bus 7 end of parallel lines.

    If a line's breaker sticks, back-up protection clears the fault, and takes the next line too.
    """

    def __init__(self, lines: Sequence[Switched]) -> None:
        self._lines, strength, self._lasted = list(lines), 0.0, []
        for line in lines:
            present = line.fault(
                "short-circuit",
                "Three phases, solid, at bus 7",
                sign="There is a fault on the line.",
                symptoms=(Symptom.STOPPED,),
            )
            record_closing(line, present > 0)
            short = line.closed * present
            lasted = line.memory("faulted", "s", 0.0)
            self._lasted.append(choose(short > 0, lasted + line.model.step, 0))
            line.model.next(lasted, self._lasted[-1])
            strength += short
        self.faulted = strength > 0
        self.admittance = Phasor(0.0, -strength / p.FAULT_REACTANCE)

    def orders(self, switch: Switched) -> dict[str, Signal]:
        if switch not in self._lines:
            return {}
        place, slack = self._lines.index(switch), switch.model.step / 2
        own, neighbour = self._lasted[place], self._lasted[place - 1]
        return {
            "opens": any_of(own > p.CLEARING_TIME - slack, neighbour > p.BACK_UP_TIME - slack),
            "isolated": own > p.BACK_UP_TIME - slack,
        }


def automatic_shedding(sheet: Flowsheet) -> Signal:
    """The percentage that is shed in this step. It stays off until the operator restores it."""
    shed: Signal = 0.0
    for tag, (percent, _) in SHEDDING.items():
        feeders = Device(
            sheet, f"FEED-{tag}", "feeders", f"Feeders with {percent} % of bus 11's load"
        )
        held, before = feeders.interlock(), feeders.memory("before", "", 0.0)
        sheet.model.next(before, held)
        shed += percent * all_of(held, no(before))
    return shed


def tap_blocking(sheet: Flowsheet) -> Signal:
    return Device(sheet, "T6-AUTO", "relay", "Automatic tapping of T6").interlock()


def declare_protection(sheet: Flowsheet) -> None:
    def trip(
        tag: str, name: str, causes: dict[str, Limit], mask: str, holds: str, then: str
    ) -> None:
        masked = tuple(Cause(words, replace(limit, mask=mask)) for words, limit in causes.items())
        chart = "Units and capacitors" if holds[0] in "GC" else "Load area"
        priority = Priority.HIGH if holds in p.UNITS else Priority.MEDIUM
        declare_trip(sheet, Trip(tag, name, masked, (holds,), chart), then, priority)

    sagging = {"Bus 8 voltage low": below("LOAD-8.V", 0.95, delay=3)}
    trip("TAP-BLOCK", "Tap blocking", sagging, "GRID.DISARMED", "T6-AUTO", "T6 stops tapping.")
    for tag, (percent, limit) in SHEDDING.items():
        what = "voltage" if tag.startswith("UV") else "frequency"
        name, causes = (
            f"Under{what} shedding, stage {tag[-1]}",
            {f"Low {what} for {limit.delay:g} s": limit},
        )
        trip(tag, name, causes, "GRID.DISARMED", f"FEED-{tag}", f"{percent} % of bus 11 is shed.")
    for bus in p.CAPACITORS:
        bank, causes = f"CAP-{bus}", {"Overvoltage": above(f"CAP-{bus}.V", 1.20, delay=0.2)}
        trip(
            f"OV-{bus}",
            f"Bus {bus} overvoltage",
            causes,
            "GRID.UNPROTECTED",
            bank,
            f"{bank} opens.",
        )
    for unit in p.UNITS:
        causes = {
            "Terminal voltage low": below(f"{unit}.V", 0.80, delay=2),
            "Underspeed": below(f"{unit}.F", 57, delay=1),
            "Overspeed": above(f"{unit}.F", 63, delay=1),
            "Loss of synchronism": Limit(f"{unit}.SLIPPING"),
        }
        trip(
            f"{unit}-TRIP", f"{unit} protection", causes, f"{unit}.DISARMED", unit, f"{unit} opens."
        )

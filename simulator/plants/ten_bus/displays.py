"""The dispatcher's displays: the one-line diagram, the units, and voltage stability."""

import math
from collections.abc import Iterator

from simulator.equipment.electrical.generator import HydroUnitData
from simulator.equipment.electrical.pv_curve import SCALES
from simulator.hmi.display import Display, Element
from simulator.hmi.drafting import Label
from simulator.hmi.machine_map import Curve, MachineMap
from simulator.hmi.one_line import Apparatus, BreakerSymbol, Busbar, Conductor, LineFlow
from simulator.hmi.readouts import Readout, Scale, Trend
from simulator.hmi.shapes import Box
from simulator.plants.ten_bus import parameters as p

RECENT = 120.0  # s
POWER = (("", "P"), ("", "Q"))
LOADED = (("", "P"), ("", "LOADING"))
BUSES = {  # x, top, bottom
    1: (136, 190, 250), 5: (280, 190, 250), 2: (136, 410, 470), 6: (430, 150, 520),
    7: (670, 90, 700), 8: (830, 90, 240), 9: (810, 350, 500), 10: (970, 350, 410),
    11: (1112, 350, 410), 3: (830, 610, 660),
}  # fmt: skip


def _feeder(tag: str, y: float, bus: int, far: float, breaker: float) -> Iterator[Element]:
    """From a bus, through a breaker, as far as `far`."""
    voltage = f"BUS-{bus}.V"
    yield Conductor(((BUSES[bus][0], y), (breaker, y)), (voltage,))
    yield Conductor(((breaker, y), (far, y)), (voltage, f"{tag}.CLOSED"))
    yield BreakerSymbol(breaker, y, tag)


def _branch(tag: str, y: float) -> Iterator[Element]:
    start, end = p.BRANCHES[tag][0][:2]
    (left, near), (right, _) = sorted((BUSES[bus][0], bus) for bus in (start, end))
    yield from _feeder(tag, y, near, right, left + 28)
    if tag.startswith("T"):
        tapped = (("Tap", "TAP"), ("", "MODE")) if tag == "T6" else ()
        yield Apparatus((left + right) / 2 + 16, y, tag, "transformer", LOADED + tapped)
    else:
        yield LineFlow((left + right) / 2 + 4 * (tag not in p.LINES), y, tag)


def _one_line() -> Iterator[Element]:
    yield Label(16, 24, "Ten-bus system", 17, bold=True)
    rows = {"T1": 220, "LINE-56": 220, "T2": 440, "T4": 130, "T5": 380, "LINE-910": 380, "T6": 380}
    rows |= {"T3": 635} | {line: 170 + 82 * i for i, line in enumerate(p.LINES)}
    for tag, y in rows.items():
        yield from _branch(tag, y)
    for line in p.LINES:
        yield BreakerSymbol(BUSES[7][0] - 28, rows[line], line)
    for tag, y, bus, x, breaker in (
        ("G1", 220, 1, 52, 106),
        ("G2", 440, 2, 52, 106),
        ("G3", 635, 3, 920, 860),
    ):
        yield from _feeder(tag, y, bus, x, breaker)
        field = (("Field", "IFD"),) if tag != "G1" else ()
        yield Apparatus(x, y, tag, "generator", POWER + field)
    for tag, y, bus, x in (("LOAD-8", 110, 8, 1010), ("LOAD-11", 380, 11, 1210)):
        yield from _feeder(tag, y, bus, x, BUSES[bus][0] + 30)
        yield Apparatus(x, y, tag, "load", (*POWER, ("Shed", "SHED")))
    for bus, y in ((8, 220), (9, 480), (7, 540)):
        x = BUSES[bus][0] + (84 if bus != 7 else 74)
        yield from _feeder(f"CAP-{bus}", y, bus, x, BUSES[bus][0] + 30)
        yield Apparatus(x, y, f"CAP-{bus}", "capacitor", POWER[1:])
    for bus, place in BUSES.items():
        yield Busbar(*place, f"BUS-{bus}.V", p.KILOVOLTS[bus])

    yield Readout(16, 48, "GRID.F", "frequency", 170, Scale(59, 61, (59.95, 60.05)))
    yield Readout(196, 48, "PV.MARGIN", "margin", 170, Scale(0, 800))
    yield Readout(1094, 48, "GRID.LOAD", "load served", 170)
    yield Readout(1094, 96, "GRID.COLLAPSED", "voltage", 170)
    yield Trend(Box(16, 560, 620, 186), (("Voltage", ("BUS-7.V", "BUS-8.V", "BUS-11.V")),), RECENT)
    yield Trend(Box(984, 520, 280, 226), (("Frequency", ("GRID.F",)),), RECENT)


def _capability(x: float, tag: str, data: HydroUnitData) -> MachineMap:
    """At 1 pu, for a round rotor. Reactive power runs across."""
    mva, centre = data.machine.mva, -data.machine.mva / data.machine.xd
    field = data.excitation.field_limit * mva / data.machine.xd

    def arc(
        middle: float, radius: float, first: float, last: float
    ) -> tuple[tuple[float, float], ...]:
        angles = (math.radians(first + (last - first) * i / 24) for i in range(25))
        return tuple((middle + radius * math.cos(a), radius * math.sin(a)) for a in angles)

    turbine = mva * data.turbine.gain * (1 - data.turbine.no_load_flow)
    curves = (
        Curve(
            "Field limit",
            arc(centre, field, 0, math.degrees(math.asin(1.07 * mva / field))),
            "limit",
        ),
        Curve("Stator", arc(0, mva, 112, 45), "plain"),
        Curve("Stability", ((centre, 1.08 * mva), (centre, 0)), "guide"),
        Curve("Turbine", ((centre, turbine), (0.7 * mva, turbine)), "guide"),
    )
    step = 500 if mva < 2000 else 1000
    across, up = (
        tuple(range(-2 * step, 4 * step, step)),
        tuple(range(0, round(1.3 * mva) + 200, 500)),
    )
    title = f"{tag} capability, at 1 pu"
    return MachineMap(Box(x, 48, 440, 430), title, f"{tag}.Q", f"{tag}.P", across, up, curves)


def _units() -> Iterator[Element]:
    yield Label(16, 24, "Hydro units", 17, bold=True)
    readings = {
        "SP": "power set point", "VSP": "voltage set point", "V": "terminal",
        "IFD": "field current", "ANGLE": "rotor angle", "PSS": "stabiliser",
        "OXL": "field limiter", "LIMITING": "limiter now", "CLOSED": "breaker",
    }  # fmt: skip
    for x, (tag, data) in zip((16, 648), p.UNITS.items(), strict=True):
        yield _capability(x, tag, data)
        for row, (field, caption) in enumerate(readings.items()):
            yield Readout(x + 450, 48 + 48.5 * row, f"{tag}.{field}", caption, 166)
        strips = (("Field current", (f"{tag}.IFD",)), ("Speed", (f"{tag}.F",)))
        yield Trend(Box(x, 490, 616, 256), strips, RECENT)


def _stability() -> Iterator[Element]:
    yield Label(16, 24, "Voltage stability", 17, bold=True)
    curve = tuple((f"PV.P{n}", f"PV.V{n}") for n in range(1, len(SCALES) + 1))
    yield MachineMap(
        Box(16, 48, 700, 560), "P-V curve of the load area, at bus 8", "GRID.LOAD", "LOAD-8.V",
        tuple(range(4000, 8500, 500)), (0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2), (), curve,
    )  # fmt: skip
    yield Readout(16, 620, "PV.MARGIN", "margin to the nose", 220, Scale(0, 800))
    note = (
        "The curve is worked out every 2 s, for the switching and the tap as they stand, with both "
        "loads scaled alike. It takes the field limiters as having acted. So the present point can "
        "lie beyond it for a while, until they do."
    )
    yield Label(256, 632, note, width=460)
    strips = (
        ("Margin", ("PV.MARGIN",)),
        ("Voltage", ("BUS-10.V", "BUS-11.V")),
        ("Field current", ("G2.IFD", "G3.IFD")),
        ("Tap", ("T6.TAP",)),
    )
    yield Trend(Box(732, 48, 532, 698), strips, 2.5 * RECENT)


DISPLAYS = (
    Display("overview", "One-line", tuple(_one_line())),
    Display("units", "Units", tuple(_units())),
    Display("stability", "P-V curve", tuple(_stability())),
)

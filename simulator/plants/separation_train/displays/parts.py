"""Groups of elements that the train's displays share."""

from collections.abc import Iterator
from typing import Literal

from simulator.hmi.display import Element
from simulator.hmi.drafting import Connector, Label, Lead, Pipe
from simulator.hmi.process_symbols import PumpSymbol
from simulator.hmi.readouts import Loop, Readout, Scale
from simulator.hmi.shapes import XY
from simulator.hmi.symbols import ValveSymbol
from simulator.plants.separation_train.loops import LOOPS

Elements = Iterator[Element]
Carries = Literal["gas", "liquid", "water", "utility"]
EXIT = 1134
"""Where the connectors on the right begin."""


def title(text: str) -> Label:
    return Label(16, 24, text, 17, bold=True)


def pipe(carries: Carries, *route: XY, arrow: bool = True, bridges: bool = False) -> Pipe:
    return Pipe(route, carries, arrow, bridges)


def lead(*route: XY) -> Lead:
    return Lead(route)


def signal(*route: XY) -> Lead:
    return Lead(route, signal=True)


def link(x: float, y: float, text: str, display: str = "") -> Connector:
    return Connector(x, y, text, display, width=130)


def valve(x: float, y: float, tag: str) -> ValveSymbol:
    return ValveSymbol(x, y, tag, on_off="-XV-" in tag or "-BDV-" in tag, stacked=True)


def loop(x: float, y: float, tag: str, caption: str) -> Loop:
    """200 by 80. Its bar spans a stretch around the usual set point."""
    usual, unit = LOOPS[tag].set_point, LOOPS[tag].instrument.unit
    below, above, band = {
        "%": (usual, 100 - usual, 5),
        "bara": (0.4 * usual, 0.4 * usual, 0.03 * usual),
        "°C": (min(usual, 30), 45 if usual < 100 else 15, 3),
    }.get(unit, (0.5 * usual, usual, 0.1 * usual))
    normal = None if tag.startswith("43-") else (usual - band, usual + band)
    return Loop(x, y, tag, Scale(usual - below, usual + above, normal), caption)


def controlled(x: float, y: float, tag: str, caption: str) -> Elements:
    """A control valve at (x, y). Its loop stands from 130 to 50 above it, centred."""
    yield signal((x, y - 50), (x, y - 26))
    yield loop(x - 100, y - 130, tag, caption)
    yield valve(x, y, tag.replace("IC", "V"))


def reading(x: float, y: float, tag: str, caption: str = "", width: float = 132) -> Readout:
    """42 high."""
    return Readout(x, y, tag if "." in tag else f"{tag}.PV", caption, width)


def gauge(x: float, y: float, tag: str, caption: str = "", below: bool = False) -> Elements:
    """A reading on a level pipe at (x, y)."""
    width = 132 if caption else 104
    yield lead((x, y), (x, y + (22 if below else -22)))
    yield reading(x - width / 2, y + (22 if below else -64), tag, caption, width)


def trip_gauges(x: float, y: float, gauges: dict[str, str], across: int = 1) -> Elements:
    yield Label(x, y + 8, "Trip transmitters", 12, bold=True)
    for place, (tag, caption) in enumerate(gauges.items()):
        yield reading(
            x + 150 * (place % across), y + 20 + 46 * (place // across), tag, caption, 146
        )


def pumps(x: float, y: float, tag: str, carries: Carries) -> Elements:
    """A and B in parallel. The pipe before them ends at x - 50, and goes on from x + 50."""
    for side, row in (("A", y - 44), ("B", y + 44)):
        yield pipe(carries, (x - 50, y), (x - 50, row), (x + 50, row), (x + 50, y), arrow=False)
        yield PumpSymbol(x, row, tag + side)

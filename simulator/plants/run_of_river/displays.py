"""The river in profile with the dam below it, and the level control."""

from collections.abc import Iterator

from simulator.hmi import palette
from simulator.hmi.display import Display, Element
from simulator.hmi.drafting import Connector, Label, Lead, Outline, Pipe, block
from simulator.hmi.one_line import Apparatus
from simulator.hmi.readouts import Loop, Readout, Scale, Trend
from simulator.hmi.river import GateSymbol, RiverProfile
from simulator.hmi.shapes import Box
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.pond_models import FLOWS, LEVELS
from simulator.times import HOUR

LEVEL = Scale(144.45, 144.55, (p.REGULATED_LEVEL - p.BAND, p.REGULATED_LEVEL + p.BAND))
GATES = (
    "SEGMENT",
    "ROLLER",
    "SPILLWAY",
    *(f"FLOOD-{number}" for number in range(1, p.FLOOD_GATES + 1)),
)
SIZES = (p.SEGMENT, p.ROLLER, p.SPILLWAY, *[p.FLOOD_GATE] * p.FLOOD_GATES)


def _profile(box: Box) -> RiverProfile:
    return RiverProfile(box, LEVELS, FLOWS, p.LENGTH, p.REGULATED_LEVEL, p.CREST)


def _river() -> Iterator[Element]:
    yield Label(16, 24, "Grønvollfoss", 17, bold=True)
    yield _profile(Box(180, 14, 840, 356))
    yield Readout(16, 64, "RIVER.INFLOW", "Årlifoss", 156)
    yield Pipe(((94, 106), (94, 150)), "water")
    yield Readout(16, 150, "FT-INFLOW.PV", "into pond", 156)
    yield Pipe(((94, 192), (94, 284), (240, 284)), "water")

    yield Lead(((1020, 84), (1044, 84)))
    yield Loop(1044, 44, "LIC-DAM", LEVEL, "level", 220)
    yield Readout(1164, 130, "LIC-DAM.GATE", "gate", 100)
    yield Readout(1044, 130, "LIC-DAM.STRATEGY", "method", 116)
    yield Connector(1124, 22, "Level control", "control", 140)
    yield Trend(Box(1044, 180, 220, 190), (("Above set point", ("LIC-DAM.ERROR",)),), HOUR / 2)


def _dam() -> Iterator[Element]:
    yield Label(16, 394, "The dam, from downstream", 13, bold=True)
    yield block(16, 410, 1248, 22, palette.WATER)
    yield block(16, 432, 1248, 226, palette.ROCK)
    yield block(16, 658, 1248, 26, palette.WATER)
    # From the right, so that no gate covers its neighbour's alarm mark.
    for place, (tag, size) in reversed(list(enumerate(zip(GATES, SIZES, strict=True)))):
        x = 24 + 82 * place if place < 3 else 50 + 74 * place
        yield GateSymbol(Box(x, 440, 76 if place < 3 else 70, 210), tag, f"{size.capacity:.0f}")

    yield block(944, 440, 312, 210, palette.GROUND)
    for number, x in ((1, 950), (2, 1104)):
        tag = f"UNIT-{number}"
        yield Pipe(((x + 20, 430), (x + 20, 452)), "water")
        yield Pipe(((x + 20, 484), (x + 20, 670)), "water")
        yield Pipe(((x + 34, 468), (x + 74, 468)), arrow=False)
        casing = ((x + 12, 452), (x + 28, 452), (x + 40, 484), (x, 484))
        yield Outline(casing, palette.PANEL)
        readings = (("", "STATE"), ("", "POWER"), ("", "FLOW"))
        yield Apparatus(x + 92, 468, tag, "generator", readings)
        yield Readout(x + 36, 557, f"{tag}.SP", "demand", 112)
        yield Readout(x + 36, 603, f"TRIP-{number}.TRIPPED", width=112)

    for x, point, caption in (
        (16, "DAM.OUTFLOW", "total outflow"),
        (182, "DAM.SPILL", "through gates"),
        (348, "DAM.OVERFLOW", "over the crest"),
        (612, "LT-INTAKE.PV", "level"),
        (778, "STATION.LINE", "line to the grid"),
        (944, "STATION.FLOW", "turbine flow"),
        (1108, "STATION.POWER", "power"),
    ):
        yield Readout(x, 700, point, caption, 156)


def _control() -> Iterator[Element]:
    yield Label(16, 24, "Level control", 17, bold=True)
    yield Loop(16, 48, "LIC-DAM", LEVEL, "level", 220)
    yield Readout(136, 134, "LIC-DAM.GATE", "gate", 100)
    yield Readout(16, 134, "LIC-DAM.STRATEGY", "method", 116)
    yield Readout(16, 182, "LIC-DAM.ERROR", "above set point", 220)
    yield Readout(16, 230, "PI-SHADOW.ERROR", "the same under PI", 220)
    yield Readout(16, 278, "POND.UNEXPLAINED", "unexplained outflow", 220)
    for place in (1, 0):
        capacity = f"{SIZES[place].capacity:.0f}"
        yield GateSymbol(Box(256 + 82 * place, 48, 76, 210), GATES[place], capacity)
    shadow = "PI-SHADOW is what PI would have done since it last had control."
    yield Label(256, 280, shadow, 12, width=190)
    yield Readout(434, 48, "FT-INFLOW.PV", "into pond", 156)
    yield Readout(434, 96, "DAM.OUTFLOW", "total outflow", 156)
    yield Readout(434, 144, "STATION.FLOW", "turbine flow", 156)
    yield Readout(434, 192, "LT-INTAKE.PV", "level", 156)
    yield _profile(Box(16, 336, 574, 410))
    strips = (
        ("Above set point", ("LIC-DAM.ERROR", "PI-SHADOW.ERROR")),
        ("Regulating gate", ("LIC-DAM.OP", "PI-SHADOW.OP")),
        ("In and out", ("FT-INFLOW.PV", "DAM.OUTFLOW")),
    )
    yield Trend(Box(606, 14, 658, 732), strips, HOUR)


DISPLAYS = (
    Display("overview", "River and dam", (*_river(), *_dam())),
    Display("control", "Level control", tuple(_control())),
)

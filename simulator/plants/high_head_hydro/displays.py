"""The station's displays: the waterway in profile, the unit, and its governor."""

from simulator.hmi import palette
from simulator.hmi.display import Display, Element
from simulator.hmi.drafting import Label, Lead, Outline, Pipe, block
from simulator.hmi.head_line import Elevations, HeadLine, Tapping, WaterColumn
from simulator.hmi.machine_map import Curve, MachineMap
from simulator.hmi.one_line import Apparatus, BreakerSymbol, Conductor
from simulator.hmi.process_symbols import PumpSymbol
from simulator.hmi.readouts import Button, Readout, Trend
from simulator.hmi.shapes import XY, Box
from simulator.hmi.step_list import ROW, StepList
from simulator.hmi.symbols import ValveSymbol
from simulator.hmi.synchroscope import Synchroscope
from simulator.plants.high_head_hydro import parameters as p
from simulator.plants.high_head_hydro.sequences import PROGRAMS
from simulator.plants.high_head_hydro.switchyard import CHECK_ANGLE

HEIGHTS = Elevations((-20, 20, 420, 600), (640, 580, 340, 34))
GRID, GENERATOR, BUS = ("LINE.CLOSED",), ("EXCITER.LIVE",), ("BUS.LIVE",)


def _conduit(*route: XY) -> Outline:
    """Full of water, and 14 high."""
    top, floor = ([(x, y + side) for x, y in route] for side in (-7, 7))
    return Outline((*top, *reversed(floor)), palette.WATER)


def _readouts(x: float, y: float, dx: float, dy: float, width: float, *each: str) -> list[Readout]:
    """A row or a column. Each is a point, then a space and a caption."""
    named = (text.partition(" ")[::2] for text in each)
    return [Readout(x + dx * n, y + dy * n, *pair, width) for n, pair in enumerate(named)]


def _waterway() -> tuple[Element, ...]:
    intake, junction, turbine = (
        HEIGHTS.y(h) for h in (p.JUNCTION + p.HEADRACE.drop, p.JUNCTION, 0)
    )
    brim, lake, tail = (HEIGHTS.y(h) for h in (p.JUNCTION + p.SHAFT.drop, 508, p.TAILWATER))
    hill = ((190, lake), (330, 142), (520, brim), (600, brim), (700, 260), (1000, 520), (1190, 560))
    tappings = (
        Tapping(190, "RESERVOIR.LEVEL"),
        Tapping(560, "SURGE.LEVEL", p.JUNCTION),
        Tapping(640, "PT-102.PV"),
        *(Tapping(640 + 80 * n, f"PENSTOCK.HEAD_{n}") for n in (1, 2, 3)),
        Tapping(960, "PT-103.PV"),
        Tapping(1050, "PT-109.PV"),
        Tapping(1090, "PT-104.PV"),
        Tapping(1190, datum=p.TAILWATER),
    )
    return (
        Outline(
            (
                (56, intake + 12),
                (190, intake + 12),
                *hill,
                (1190, 625),
                (1270, 625),
                (1270, 750),
                (56, 750),
            ),
            palette.ROCK,
        ),
        WaterColumn(Box(56, lake, 134, intake + 12 - lake), HEIGHTS, "RESERVOIR.LEVEL"),
        WaterColumn(Box(546, brim, 28, junction - brim), HEIGHTS, "SURGE.LEVEL", p.JUNCTION),
        block(1190, tail, 80, 625 - tail, palette.WATER),
        _conduit((190, intake), (540, junction), (640, junction), (960, turbine), (1190, turbine)),
        block(610, junction - 13, 6, 26, palette.LINE),
        block(974, turbine - 66, 146, 112, palette.GROUND),
        Pipe(((974, turbine), (1120, turbine)), "water", arrow=False),
        ValveSymbol(1012, turbine, "MIV", on_off=True, stacked=True),
        Outline(
            (
                (1052, turbine - 16),
                (1088, turbine - 16),
                (1080, turbine + 14),
                (1060, turbine + 14),
            ),
            palette.WHITE,
        ),
        block(1067, turbine - 34, 6, 18, palette.LINE),
        block(1046, turbine - 58, 48, 24, palette.WHITE),
        HeadLine(HEIGHTS, tappings, 46, (0, 100, 200, 300, 400, 450, 500, 550, 600)),
        Label(
            56, 16, "Head in metres above the turbine. The scale is squeezed from 20 to 420 m.", 12
        ),
        Label(250, 318, "Headrace, 6600 m", 12, bold=True),
        Label(800, 490, "Penstock, 600 m", 12, "right", True),
        Label(1132, 640, "Tailrace, 600 m", 12, bold=True),
        *_readouts(56, 76, 0, 48, 150, "RESERVOIR.LEVEL", "LT-101.PV gross head"),
        Readout(250, 236, "HEADRACE.FLOW", width=124),
        Readout(498, 70, "SURGE.LEVEL", "shaft", 124),
        Lead(((613, junction + 13), (613, 356))),
        *_readouts(150, 356, 172, 0, 164, "RAKE.WORK", "RACK.LOSS loss", "PT-102.PV behind rack"),
        *_readouts(
            1120,
            250,
            0,
            48,
            150,
            "UNIT.P power",
            "UNIT.FLOW flow",
            "ST-108.PV speed",
            "ZT-106.PV opening",
            "GOVERNOR.SP set point",
        ),
        *_readouts(
            800, 676, 158, 0, 150, "PT-103.PV inlet", "PT-109.PV spiral case", "PT-104.PV outlet"
        ),
        Trend(
            Box(66, 412, 590, 330),
            (
                ("Surge shaft", ("SURGE.LEVEL",)),
                ("Flow", ("HEADRACE.FLOW", "UNIT.FLOW")),
                ("Head before the inlet valve", ("PT-103.PV",)),
            ),
            seconds=300,
        ),
    )


def _pumps(x: float, y: float, name: str, source: str, serves: str) -> tuple[Element, ...]:
    """A duty pump above its standby."""
    return (
        Label(x, y + 45, source, 12, "right"),
        Pipe(((x + 6, y + 45), (x + 30, y + 45)), "utility", arrow=False),
        Pipe(
            ((x + 30, y), (x + 140, y), (x + 140, y + 90), (x + 30, y + 90), (x + 30, y)),
            "utility",
            arrow=False,
        ),
        Pipe(((x + 140, y + 45), (x + 176, y + 45)), "utility"),
        *(PumpSymbol(x + 85, y + 90 * n, f"{name}-{tag}") for n, tag in enumerate("AB")),
        Label(x + 182, y + 45, serves, 12),
    )


def _electrical(x: float, y: float) -> tuple[Element, ...]:
    """From a generator at (x, y) to the town and the grid."""
    return (
        Conductor(((x, y), (x + 110, y)), GENERATOR),
        Conductor(((x + 110, y), (x + 270, y)), BUS),
        Conductor(((x + 190, y), (x + 190, y + 70), (x + 260, y + 70)), BUS),
        Conductor(((x + 270, y), (x + 340, y)), GRID),
        BreakerSymbol(x + 110, y, "UNIT"),
        BreakerSymbol(x + 270, y, "LINE"),
        *(
            Label(x + dx, y - 42, tag, 12, "centre", True)
            for dx, tag in ((110, "UNIT"), (270, "LINE"))
        ),
        Label(x + 346, y, "Grid", 13, bold=True),
        Apparatus(x + 260, y + 70, "TOWN", "load", (("", "P"), ("shed", "SHED"))),
    )


def _steps(y: float, program: str) -> StepList:
    names = tuple(step.name for step in PROGRAMS[program])
    box = Box(1040, y, 230, 45 + ROW * len(names))
    return StepList(box, "SEQUENCE", f"{program.title()} sequence", names)


def _unit() -> tuple[Element, ...]:
    return (
        Label(70, 380, "Penstock", 13, "right"),
        Pipe(((76, 380), (340, 380)), "water"),
        Pipe(((140, 380), (140, 310), (270, 310), (270, 380)), "utility", arrow=False),
        Readout(153, 289, "MIV.FILL", "bypass", 104),
        ValveSymbol(205, 380, "MIV", on_off=True, stacked=True),
        block(424, 170, 12, 180, palette.LINE),
        block(360, 90, 140, 80, palette.WHITE),
        Label(430, 130, "Generator", 13, "centre", True),
        block(398, 222, 64, 14, palette.STOPPED),
        Outline(
            (
                (340, 350),
                (520, 350),
                (520, 410),
                (460, 410),
                (475, 480),
                (385, 480),
                (400, 410),
                (340, 410),
            ),
            palette.WATER,
        ),
        Label(430, 380, "Francis turbine", 13, "centre", True),
        Pipe(((430, 480), (430, 510), (640, 510)), "water"),
        Label(646, 510, "Tailrace", 13),
        *_electrical(500, 130),
        *_readouts(200, 60, 0, 48, 140, "EXCITER.ON field", "EXCITER.V voltage", "ST-108.PV speed"),
        Lead(((340, 229), (398, 229))),
        Readout(200, 208, "TT-112.PV", "bearing", 140),
        Readout(456, 262, "TURBINE.BRAKE", "brakes", 130),
        *_readouts(500, 16, 128, 0, 120, "JT-107.PV power", "BUS.F", "LINE.P export", "GRID.F"),
        *_readouts(
            540,
            350,
            158,
            0,
            150,
            "ZT-106.PV opening",
            "GOVERNOR.SP set point",
            "GOVERNOR.RUN command",
        ),
        *_readouts(540, 398, 158, 0, 150, "UNIT.FLOW flow", "PDT-105.PV taps"),
        *_readouts(20, 440, 158, 0, 150, "PT-103.PV inlet", "PT-109.PV spiral case"),
        Readout(178, 488, "MIV.BALANCED", "pressures", 150),
        Readout(500, 456, "PT-104.PV", "outlet", 130),
        *_pumps(70, 600, "OIL", "Sump", "Vane servomotor"),
        Readout(252, 668, "PT-110.PV", "oil", 140),
        *_pumps(560, 600, "COOLING", "Tailwater", "Bearing cooler"),
        Readout(742, 668, "FT-111.PV", "cooling", 140),
        Readout(1040, 14, "SEQUENCE.RUN", width=230),
        _steps(66, "START"),
        _steps(328, "STOP"),
        *_readouts(
            1040, 580, 0, 48, 230, "ESD.TRIPPED emergency stop", "GEN-TRIP.TRIPPED generator"
        ),
        Button(Box(1040, 684, 230, 40), "ESD.TRIP", "Emergency stop"),
    )


def _governor() -> tuple[Element, ...]:
    line = (
        ("GOVERNOR.LOW_OPENING", "GOVERNOR.HIGH_F"),
        ("GOVERNOR.HIGH_OPENING", "GOVERNOR.LOW_F"),
    )
    return (
        *(Lead(((200, 41 + 50 * n), (420, 41 + 50 * n)), True) for n in range(3)),
        Lead(((420, 41), (420, 141)), True),
        Lead(((420, 91), (640, 91)), True),
        *_readouts(
            20,
            20,
            0,
            50,
            180,
            "UNIT.F speed",
            "GOVERNOR.SP set point",
            "GOVERNOR.SETTINGS settings",
        ),
        *_readouts(
            222,
            20,
            0,
            50,
            176,
            "GOVERNOR.SPEED_ERROR speed error",
            "GOVERNOR.PERMANENT droop signal",
            "GOVERNOR.TEMPORARY dashpot signal",
        ),
        block(444, 66, 170, 50, palette.WHITE),
        Label(529, 83, "Their sum moves the servomotor", 12, "centre", width=130),
        *_readouts(
            640, 20, 0, 50, 170, "GOVERNOR.LIMIT limit", "ZT-106.PV opening", "UNIT.P power"
        ),
        *_readouts(
            20,
            178,
            200,
            0,
            190,
            "GOVERNOR.RAMP ramp time",
            "GOVERNOR.DROOP permanent droop",
            "GOVERNOR.DASHPOT temporary droop",
            "GOVERNOR.RESET reset time",
        ),
        MachineMap(
            Box(20, 234, 340, 510),
            "Droop line",
            "ZT-106.PV",
            "UNIT.F",
            (0, 25, 50, 75, 100),
            (48, 49, 50, 51, 52),
            (Curve("", ((0, p.HERTZ), (100, p.HERTZ)), "guide"),),
            line,
        ),
        Trend(
            Box(370, 234, 440, 510),
            (
                ("Frequency", ("UNIT.F", "GRID.F")),
                ("Opening", ("ZT-106.PV", "GOVERNOR.REFERENCE")),
                ("Power", ("UNIT.P",)),
                ("Surge shaft", ("SURGE.LEVEL",)),
            ),
            seconds=180,
        ),
        Synchroscope(1050, 160, 135, "SYNC", CHECK_ANGLE),
        *_readouts(840, 320, 144, 0, 136, "SYNC.SELECT", "SYNC.SLIP slip", "SYNC.IN_STEP check"),
        block(840, 420, 44, 40, palette.WHITE),
        Label(862, 440, "G", 15, "centre", True),
        *_electrical(884, 440),
        *_readouts(840, 600, 144, 0, 136, "EXCITER.V voltage", "BUS.F", "GRID.F"),
        *_readouts(
            840, 650, 144, 0, 136, "SURGE.LEVEL shaft", "TOWN.DEMAND demand", "LINE.P export"
        ),
    )


DISPLAYS = (
    Display("overview", "Waterway", _waterway()),
    Display("unit", "Unit", _unit()),
    Display("governor", "Governor", _governor()),
)

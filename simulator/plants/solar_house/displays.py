"""The house in section, and its energy and forecast."""

from collections.abc import Iterator

from simulator.hmi import palette
from simulator.hmi.bars import Bars, FlowArrow
from simulator.hmi.display import Display, Element
from simulator.hmi.drafting import Label, Lead, Outline, Pipe, block
from simulator.hmi.process_symbols import ExchangerSymbol, PumpSymbol, VesselSymbol
from simulator.hmi.readouts import Loop, Readout, Scale, Trend
from simulator.hmi.shapes import XY, Box
from simulator.hmi.symbols import ValveSymbol
from simulator.times import DAY

ROOM, TANK, CO2 = Scale(14, 28, (19, 22)), Scale(30, 100, (55, 85)), Scale(400, 1400, (400, 600))


def _coil(left: float, right: float, top: float, turns: int) -> tuple[XY, ...]:
    """Back and forth, downwards, from the left."""
    ends = ((left, right), (right, left))
    return tuple((x, top + 12 * i) for i in range(turns) for x in ends[i % 2])


def _building() -> Iterator[Element]:
    yield block(16, 676, 1248, 70, palette.ROCK)
    yield Outline(((186, 300), (590, 20), (994, 300)), palette.EDGE)
    yield Outline(((246, 286), (590, 48), (934, 286)), palette.GAS)
    yield block(200, 300, 780, 376, palette.EDGE)
    yield block(214, 300, 330, 364, palette.GAS)
    yield block(558, 300, 408, 306, palette.WHITE)
    yield block(558, 606, 408, 58, palette.CRUDE)
    yield block(966, 420, 14, 110, palette.WATER)
    yield Outline(((262, 247), (251, 231), (455, 89), (466, 105)), palette.SELECTED)
    yield Label(326, 160, "Collector, 9 m²", 13, "right")


def _house() -> Iterator[Element]:
    yield Label(16, 24, "Solar-heated house", 17, bold=True)
    yield from _building()

    tank = Box(372, 400, 110, 230)
    yield VesselSymbol(tank, holds="water")
    yield Pipe(
        (
            (456, 112),
            (456, 330),
            (352, 330),
            (352, 560),
            *_coil(386, 468, 560, 4),
            (270, 596),
            (270, 242),
        ),
        "liquid",
    )
    yield PumpSymbol(312, 596, "P-SOLAR", leftwards=True)
    yield Lead(((440, 99), (440, 66), (420, 66)))
    yield Readout(290, 45, "TI-COLLECTOR.PV", width=130)
    yield Readout(16, 330, "TDC-SOLAR.MODE", "pump", 170)
    yield Readout(16, 376, "COLLECTOR.FLOW", "flow", 170)
    yield Readout(16, 422, "HEAT.SOLAR", "from the sun", 170)

    yield Pipe(((450, tank.y + 4), (450, 366), (510, 366)), "water")
    yield Label(496, 350, "Hot tap", 12, "centre")
    yield Pipe(((427, 700), (427, tank.bottom)), "water")
    yield Label(438, 700, "Cold water", 12)
    yield Pipe(((372, 524), (456, 524)), arrow=False)
    yield Label(424, 512, "Heater", 12, "centre")
    yield Loop(16, 480, "HEATER", TANK, "tank", 176)
    yield Readout(16, 566, "ELEMENT.POWER", "heater", 176)
    yield Readout(16, 612, "DISINFECTION.DAYS", "since", 176)
    yield Readout(386, 412, "TI-TANK.PV", width=82)
    yield Readout(214, 690, "TI-LIMIT.PV", width=90)

    coil = ((468, 482), (396, 482), (396, 470), (572, 470), (572, 540), (950, 540))
    floor = ((950, 622), (590, 622), (590, 636), (950, 636), (950, 650), (520, 650), (520, 482))
    yield Pipe((*coil, *floor, (468, 482)), "water", arrow=False)
    yield PumpSymbol(630, 540, "P-FLOOR")
    yield ValveSymbol(760, 540, "FV-FLOOR", stacked=True)
    yield Lead(((760, 490), (760, 514)), signal=True)
    yield Loop(590, 410, "TIC-ROOM", ROOM, "room")
    yield Readout(806, 410, "COMFORT.STATE", width=140)
    yield Readout(806, 456, "HOUSE.PEOPLE", "people", 140)
    yield Readout(590, 690, "TI-FLOOR-LOOP.PV", width=130)
    yield Readout(730, 690, "TI-SLAB.PV", width=104)
    yield Readout(844, 690, "TI-ROOM.PV", width=104)

    yield Label(494, 24, "Fresh air", 12, "centre")
    yield Pipe(((494, 36), (494, 226), (790, 226), (790, 320)))
    yield Pipe(((590, 226), (590, 164), (740, 164), (740, 225)))
    yield Pipe(((690, 316), (690, 170)), arrow=False)
    yield Pipe(((690, 158), (690, 36)))
    yield Label(690, 24, "Stale air", 12, "centre")
    yield ExchangerSymbol(690, 226)
    yield Label(682, 268, "Heat recovery", 12, "right")
    yield ValveSymbol(632, 164, "BYPASS", stacked=True)
    yield PumpSymbol(540, 226, "M-FAN")
    yield Loop(746, 324, "FAN", CO2, "room CO₂")
    yield Readout(590, 340, "AI-CO2.PV", width=120)
    yield Lead(((632, 138), (632, 126), (706, 126), (706, 80), (830, 80)), signal=True)
    yield Loop(830, 40, "TIC-BYPASS", ROOM, "room")
    yield Lead(((980, 476), (1004, 476)))
    yield Readout(1004, 452, "WINDOW.OP", "opening", 140)

    yield Readout(16, 60, "WEATHER.IRRADIANCE", "sun", 170, Scale(0, 1100))
    yield Readout(16, 128, "WEATHER.TEMPERATURE", "outdoors", 170, Scale(-20, 30))
    yield Readout(1110, 14, "METER.SOLAR_FRACTION", "solar share", 154, Scale(0, 100))
    yield Readout(1110, 82, "METER.DAILY_COST", "cost", 154)
    yield Readout(1110, 128, "METER.PRICE", "price", 154)
    yield Trend(Box(1004, 200, 260, 240), (("Room", ("TI-ROOM.PV",)),), DAY)
    yield Trend(Box(1004, 506, 260, 160), (("Tank", ("TI-TANK.PV",)),), DAY)


def _energy() -> Iterator[Element]:
    yield Label(16, 24, "Energy and forecast", 17, bold=True)
    for x, name in ((150, "Tank"), (410, "Room")):
        yield block(x, 110, 120, 190, palette.PANEL)
        yield Label(x + 60, 205, name, 17, "centre", True)
    for start, end, field, words in (
        ((20, 160), (150, 160), "SOLAR", "Collector"),
        ((20, 260), (150, 260), "HEATER", "Heater"),
        ((270, 205), (410, 205), "FLOOR", "Floor"),
        ((175, 300), (175, 380), "TANK_LOSS", "Lost"),
        ((250, 300), (250, 380), "TAP", "Tap water"),
        ((530, 160), (660, 160), "ENVELOPE", "Walls"),
        ((530, 260), (660, 260), "VENTILATION", "Air, after recovery"),
    ):
        yield FlowArrow(start, end, f"HEAT.{field}", words)
    yield Readout(410, 380, "HEAT.RECOVERED", "recovered from stale air", 250)
    for place, (field, words) in enumerate(
        (
            ("SOLAR_FRACTION", "solar share"),
            ("PRICE", "price"),
            ("COST", "cost now"),
            ("DAILY_COST", "daily mean"),
        )
    ):
        yield Readout(16 + 164 * place, 48, f"METER.{field}", words, 156)

    hours = tuple(f"{hour:02}:00" if hour % 6 == 0 else "" for hour in range(24))
    for x, letter, title, least in (
        (16, "I", "Tomorrow's sun", 400),
        (348, "T", "Tomorrow's temperature", 5),
    ):
        points = tuple(f"FORECAST.{letter}{hour}" for hour in range(24))
        yield Bars(Box(x, 450, 320, 296), title, points, hours, least)
    strips = (
        ("Heat", ("HEAT.SOLAR", "HEAT.HEATER", "HEAT.FLOOR")),
        ("Outdoors", ("WEATHER.TEMPERATURE",)),
        ("Price", ("METER.PRICE",)),
        ("Cost", ("METER.COST",)),
    )
    yield Trend(Box(684, 14, 580, 732), strips, 2 * DAY)


DISPLAYS = (
    Display("overview", "House", tuple(_house())),
    Display("energy", "Energy", tuple(_energy())),
)

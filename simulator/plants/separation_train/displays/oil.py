"""Displays of the oil's way, from the wells to the pipeline."""

from simulator.hmi.drafting import Connector, Label
from simulator.hmi.process_symbols import CycloneSymbol, ExchangerSymbol, VesselSymbol
from simulator.hmi.readouts import Trend
from simulator.hmi.shapes import Box
from simulator.plants.separation_train.displays.parts import (
    EXIT,
    Elements,
    controlled,
    gauge,
    lead,
    link,
    loop,
    pipe,
    pumps,
    reading,
    signal,
    title,
    trip_gauges,
    valve,
)
from simulator.plants.separation_train.parameters import WELLS


def wells() -> Elements:
    first, pitch, test_header, hp_header = 110, 164, 700, 750
    yield title("Wells and manifolds")
    for x, words in ((160, "Master"), (330, "Wing"), (440, "Choke"), (610, "Routing")):
        yield Label(x, 62, words, 13, "centre")
    yield pipe("liquid", (test_header, first + 76), (test_header, 726), (800, 726))
    yield pipe("liquid", (hp_header, first + 3 * pitch), (hp_header, 40), (800, 40))
    yield link(800, 40, "HP separator", "hp")
    yield link(800, 726, "Test separator", "test")
    for n in WELLS:
        y = first + pitch * (n - 1)
        middle, lower = y + 38, y + 76
        yield Connector(16, middle, f"Well {n}", width=76)
        yield pipe("liquid", (92, middle), (520, middle), arrow=False)
        yield pipe("liquid", (520, y), (520, lower), (test_header - 2, lower))
        yield pipe("liquid", (520, y), (hp_header - 2, y), bridges=True)
        yield from gauge(245, middle, f"10-PI-10{n}")
        yield valve(160, middle, f"10-XV-1{n}1")
        yield valve(330, middle, f"10-XV-1{n}2")
        yield valve(440, middle, f"10-HV-10{n}")
        yield valve(610, y, f"10-XV-1{n}3")
        yield valve(610, lower, f"10-XV-1{n}4")
    yield reading(1084, 19, "20-FI-100", "all wells", 180)
    strips = (
        ("Wellstream", ("20-FI-100.PV",)),
        ("Oil levels", ("20-LIC-102.PV", "20-LIC-402.PV")),
        ("Separators", ("20-PIC-101.PV", "20-PIC-401.PV")),
    )
    yield Trend(Box(790, 80, 474, 612), strips)


def inlet_separator(name: str, tag: str, n: int) -> Elements:
    """HP and test are drawn alike. Their tags are in the hundred `n`."""
    vessel, gas, oil, water = Box(300, 270, 440, 150), 170, 560, 700
    pressure, level, interface = f"20-PIC-{n}01", f"20-LIC-{n}02", f"20-LIC-{n}03"
    yield title(f"{name} separator")
    yield link(16, 320, "Wells", "wells")
    yield pipe("liquid", (146, 320), (vessel.x + 2, 320))
    if name == "HP":
        yield link(16, 380, "Coalescer water", "oil-export")
        yield pipe("water", (146, 380), (220, 380), (220, 322))

    yield pipe("gas", (660, vessel.y), (660, gas), (EXIT, gas))
    yield link(EXIT, gas, "Main cooler", "main-scrubber")
    yield lead((720, gas), (720, 80), (780, 80))
    yield from controlled(880, gas, pressure, "pressure")
    yield from gauge(1054, gas, f"20-FI-{n}01", "gas")
    yield pipe("gas", (400, vessel.y), (400, gas), (460, gas))
    yield link(460, gas, "Flare and relief", "flare")
    yield from gauge(540, vessel.y, f"20-TI-{n}01")

    yield pipe("liquid", (690, vessel.bottom), (690, oil), (EXIT, oil))
    yield link(EXIT, oil, "MP separator", "mp-lp")
    yield valve(760, oil, f"20-XV-{n}02")
    yield lead((vessel.right, 345), (880, 345), (880, 430))
    yield from controlled(880, oil, level, "oil level")
    yield from gauge(1054, oil, f"20-FI-{n}02", "oil")

    yield pipe("water", (380, vessel.bottom), (380, water), (EXIT, water))
    yield link(EXIT, water, "Degasser", "water")
    yield valve(430, water, f"20-XV-{n}03")
    yield CycloneSymbol(520, water)
    yield Label(520, water + 30, "Hydrocyclone", 12, "centre")
    yield lead((540, vessel.bottom), (540, 500))
    yield signal((620, 580), (620, water - 26))
    yield loop(440, 500, interface, "interface")
    yield valve(620, water, f"20-LV-{n}03")
    yield from gauge(1054, water, f"20-FI-{n}03", "water")

    yield VesselSymbol(vessel, tag, f"{level}.PV", f"{interface}.PV", inside="weir")
    guards = {
        f"20-PZT-{n}01": "pressure",
        f"20-LZT-{n}02": "oil level",
        f"20-LZT-{n}03": "interface",
    }
    yield from trip_gauges(16, 60, guards)
    strips = (("Pressure", (f"{pressure}.PV",)), ("Oil level", (f"{level}.PV",)))
    yield Trend(Box(16, 440, 336, 306), strips)


def stabilisation() -> Elements:
    mp, lp, gas, oil, medium = Box(180, 250, 220, 110), Box(820, 250, 240, 110), 170, 510, 700
    yield title("MP and LP separators")
    yield link(16, 290, "HP and test oil", "hp")
    yield pipe("liquid", (146, 290), (mp.x + 1, 290))
    yield pipe("gas", (340, mp.y), (340, gas), (700, gas))
    yield Connector(700, gas, "Stage 2", "stage-2", width=80)
    yield lead((360, gas), (360, 80), (380, 80))
    yield from controlled(480, gas, "20-PIC-201", "pressure")
    yield from gauge(620, gas, "20-FI-201", "gas", below=True)
    yield from gauge(260, mp.y, "20-TI-201")

    yield pipe("liquid", (340, mp.bottom), (340, oil), (770, oil), (770, 290), (lp.x + 1, 290))
    yield valve(390, oil, "20-XV-202")
    yield lead((mp.right, 310), (500, 310), (500, 380))
    yield from controlled(500, oil, "20-LIC-202", "level")
    yield lead((756, 340), (770, 340))
    yield reading(624, 319, "20-FI-202", "oil")
    yield link(350, medium, "Heating medium")
    yield pipe("utility", (480, medium), (690, medium), (690, 440))
    yield Label(690, 428, "Return", 12, "centre")
    yield ExchangerSymbol(690, oil)
    yield reading(536, 566, "20-HA-01.DUTY", "heater", 128)
    yield valve(590, medium, "20-TV-303")
    yield lead((870, lp.bottom), (870, 600))
    yield signal((720, 640), (590, 640), (590, medium - 26))
    yield loop(720, 600, "20-TIC-303", "heater")

    yield pipe("gas", (1020, lp.y), (1020, gas), (EXIT, gas))
    yield link(EXIT, gas, "Stage 1", "stage-1")
    yield from gauge(1090, gas, "20-FI-301", "gas")
    yield lead((900, lp.y), (900, 200))
    yield loop(800, 120, "20-PIC-301", "pressure")
    yield Label(900, 108, "Sets the speed of stage 1", 12, "centre")
    yield pipe("liquid", (1000, lp.bottom), (1000, oil), (EXIT, oil))
    yield link(EXIT, oil, "Coalescer", "oil-export")
    yield lead((lp.right, 310), (1164, 310), (1164, 380))
    yield loop(1064, 380, "20-LIC-302", "level")

    yield VesselSymbol(mp, "MP, 20-VA-02", "20-LIC-202.PV")
    yield VesselSymbol(lp, "LP, 20-VA-03", "20-LIC-302.PV")
    guards = {"20-PZT-201": "MP", "20-PZT-301": "LP", "20-LZT-202": "MP", "20-LZT-302": "LP"}
    yield from trip_gauges(16, 586, guards | {"20-TZT-303": "LP"}, across=2)
    yield Trend(Box(944, 556, 320, 190), (("Level", ("20-LIC-202.PV", "20-LIC-302.PV")),))


def export() -> Elements:
    vessel, oil, water = Box(200, 270, 260, 110), 200, 600
    yield title("Coalescer and oil export")
    yield link(16, 325, "LP separator", "mp-lp")
    yield pipe("liquid", (146, 325), (vessel.x, 325))
    yield lead((172, 325), (172, 386), (150, 386))
    yield reading(18, 365, "20-FI-302", "feed")
    yield from gauge(290, vessel.y, "20-EG-01.RUNNING", "grid")

    yield pipe("liquid", (410, vessel.y), (410, oil), (490, oil), arrow=False)
    yield from pumps(540, oil, "21-PA-01", "liquid")
    yield pipe("liquid", (590, oil), (EXIT, oil))
    yield link(EXIT, oil, "Oil pipeline")
    yield from gauge(660, oil, "21-PI-101", below=True)
    yield from controlled(760, oil, "20-LIC-302", "LP level")
    yield valve(870, oil, "21-XV-101")
    yield valve(1080, oil, "21-XV-102")
    yield Label(1080, oil - 42, "Riser", 12, "centre")
    yield from gauge(975, oil, "21-FI-101", "export")
    yield lead((975, oil), (975, 316))
    yield reading(860, 266, "21-AI-101", "water", 190)
    yield reading(860, 316, "21-AI-102", "vapour pressure", 190)

    yield pipe("water", (260, vessel.bottom), (260, water), (330, water), arrow=False)
    yield from pumps(380, water, "20-PA-01", "water")
    yield pipe("water", (430, water), (720, water))
    yield link(720, water, "HP separator", "hp")
    yield lead((vessel.right - 8, 355), (560, 355), (560, 470))
    yield from controlled(560, water, "20-LIC-501", "interface")
    yield from gauge(668, water, "20-FI-501", below=True)

    yield VesselSymbol(vessel, "20-VJ-01", interface="20-LIC-501.PV")
    yield from trip_gauges(16, 630, {"20-LZT-501": "interface", "21-PZT-101": "pumps"})
    strips = (("LP level", ("20-LIC-302.PV",)), ("Export oil", ("21-FI-101.PV",)))
    yield Trend(Box(880, 390, 384, 356), strips)

"""Displays of produced water, the utilities and the flare."""

from simulator.hmi.drafting import Connector, Label
from simulator.hmi.process_symbols import (
    CycloneSymbol,
    ExchangerSymbol,
    FlareSymbol,
    PumpSymbol,
    VesselSymbol,
)
from simulator.hmi.readouts import Trend
from simulator.hmi.shapes import Box
from simulator.hmi.symbols import CompressorSymbol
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


def water() -> Elements:
    degasser, injection, sea = Box(640, 300, 200, 100), 520, 690
    yield title("Produced water")
    for name, n, y in (("HP", 1, 300), ("Test", 4, 640)):
        reject = y - 90
        yield Connector(16, y, name, name.lower(), width=60)
        yield pipe("water", (76, y), (580, y), (580, 350), arrow=False)
        yield from gauge(140, y, f"20-FI-{n}03", below=True)
        yield pipe("liquid", (210, y), (210, reject), (420, reject))
        yield Connector(420, reject, "Closed drain", width=110)
        yield CycloneSymbol(240, y)
        yield Label(250, y + 30, f"44-CE-0{n}", 12, "centre")
        yield from controlled(320, reject, f"44-PDIC-{n}01", "ratio")
        yield valve(480, y, f"20-LV-{n}03")
    yield pipe("water", (580, 350), (degasser.x, 350))

    yield pipe("gas", (690, degasser.y), (690, 200), (730, 200))
    yield Connector(730, 200, "LP flare", "flare", width=90)
    yield from gauge(780, degasser.y, "44-PI-201")
    yield pipe("water", (700, degasser.bottom), (700, sea), (EXIT, sea))
    yield link(EXIT, sea, "Sea")
    yield pipe("water", (700, injection), (760, injection), arrow=False)
    yield from pumps(810, injection, "44-PA-01", "water")
    yield pipe("water", (860, injection), (EXIT, injection))
    yield link(EXIT, injection, "Injection wells")
    yield from gauge(920, injection, "44-PI-202")
    yield valve(990, injection, "44-LV-201")
    yield valve(990, sea, "44-LV-202")
    yield from gauge(1085, injection, "44-FI-201", below=True)
    yield from gauge(1085, sea, "44-FI-202", below=True)
    yield from gauge(810, sea, "44-AI-201", "oil", below=True)
    yield lead((degasser.right, 350), (880, 350))
    yield loop(880, 310, "44-LIC-201", "level")
    yield signal((1080, 350), (1120, 350))
    yield reading(1120, 329, "44-HS-201.ROUTE", "route", 144)
    yield signal((1190, 371), (1190, 430), (990, 430), (990, injection - 26))
    yield signal((1264, 350), (1272, 350), (1272, 630), (990, 630), (990, sea - 26))

    yield VesselSymbol(degasser, "Degasser, 44-VD-01", "44-LIC-201.PV", holds="water")
    yield from trip_gauges(640, 40, {"44-LZT-201": "level"})
    strips = (("Level", ("44-LIC-201.PV",)), ("Oil in water", ("44-AI-201.PV",)))
    yield Trend(Box(880, 14, 384, 270), strips)


def utilities() -> Elements:
    supply, back, sea, cooler = 190, 470, 660, 350
    yield title("Cooling medium, sea water and instrument air")
    yield pipe("water", (1190, back), (70, back), (70, supply), (130, supply))
    yield from pumps(180, supply, "40-PA-01", "water")
    yield pipe("water", (230, supply), (1060, supply), arrow=False)
    yield from gauge(320, supply, "40-FI-101", "supply")
    yield from gauge(690, back, "40-TI-102", "return", below=True)
    users = (
        ("Stage 1", "23-TV-101", "23-HA-01", "stage-1"),
        ("Stage 2", "23-TV-201", "23-HA-02", "stage-2"),
        ("Main", "24-TV-101", "24-HA-01", "main-scrubber"),
        ("Export", "27-TV-103", "27-HA-01", "gas-export"),
    )
    for place, (name, control, exchanger, display) in enumerate(users):
        x = 430 + 210 * place
        yield pipe("water", (x, supply), (x, 260), (x + 130, 260), (x + 130, back - 2))
        yield valve(x + 60, 260, control)
        yield ExchangerSymbol(x + 130, 370)
        yield reading(x - 20, 349, f"{exchanger}.DUTY", width=116)
        yield Connector(x - 20, 414, f"{name} cooler", display, width=116)

    yield Connector(16, sea, "Sea", width=60)
    yield pipe("utility", (76, sea), (130, sea), arrow=False)
    yield from pumps(180, sea, "41-PA-01", "utility")
    yield pipe("utility", (230, sea), (cooler, sea), (cooler, 390))
    yield Label(cooler, 378, "To sea", 12, "centre")
    yield ExchangerSymbol(cooler, back)
    yield reading(210, 400, "40-HA-01.DUTY", width=116)
    yield lead((cooler, 520), (380, 520))
    yield reading(380, 499, "41-FI-101", "sea water", 150)
    yield valve(290, sea, "40-TV-101")
    yield signal((400, 600), (290, 600), (290, sea - 26))
    yield loop(400, 566, "40-TIC-101", "medium")

    air = 660
    yield Connector(800, air, "Air", width=56)
    yield pipe("gas", (856, air), (EXIT, air))
    yield CompressorSymbol(930, air, "63-KA-01")
    yield from gauge(1050, air, "63-PI-101", "air")
    yield link(EXIT, air, "Valve actuators")
    yield Trend(Box(640, 14, 624, 150), (("Cooling medium", ("40-TIC-101.PV",)),))


def flare() -> Elements:
    header, drum = 760, Box(860, 520, 220, 100)
    yield title("Flare and blowdown")
    spills = (
        ("HP", "hp", "43-PIC-101"),
        ("MP", "mp-lp", "43-PIC-201"),
        ("LP", "mp-lp", "43-PIC-301"),
        ("Wet gas", "main-scrubber", "43-PIC-401"),
    )
    for row, (name, display, tag) in enumerate(spills):
        y = 180 + 178 * row
        yield Connector(16, y, name, display, width=84)
        yield pipe("gas", (100, y), (378, y))
        yield lead((120, y), (120, y - 90), (150, y - 90))
        yield from controlled(250, y, tag, name)
    yield pipe("gas", (380, 180), (380, 714), (header, 714), arrow=False)

    blowdowns = (
        ("HP", "hp", "20-BDV-101"),
        ("Test", "test", "20-BDV-401"),
        ("MP", "mp-lp", "20-BDV-201"),
        ("Stage 2", "stage-2", "23-BDV-201"),
        ("Wet gas", "main-scrubber", "24-BDV-101"),
        ("Export", "gas-export", "27-BDV-102"),
    )
    yield Label(620, 50, "Blowdown", 13, "centre")
    for row, (name, display, tag) in enumerate(blowdowns):
        y = 100 + 88 * row
        yield Connector(440, y, name, display, width=84)
        yield pipe("gas", (524, y), (header - 2, y))
        yield valve(620, y, tag)
    yield Connector(440, 640, "Relief valves", width=110)
    yield pipe("gas", (550, 640), (header - 2, 640))
    yield pipe("gas", (header, 100), (header, 714), arrow=False)
    yield pipe("gas", (header, 580), (drum.x, 580))

    yield pipe("gas", (1040, drum.y), (1040, 470), (1193, 470))
    yield FlareSymbol(1200, 110, 380, "43-FL-01.PILOT", "43-FI-100.PV")
    yield from gauge(1110, 470, "43-FI-100", "flared")
    yield from gauge(930, drum.y, "43-PI-100", "header")
    yield lead((1170, 130), (1193, 130))
    yield reading(1070, 109, "43-FL-01.PILOT", "pilot", 100)
    yield pipe("liquid", (1000, drum.bottom), (1000, 690), (1154, 690))
    yield Connector(1154, 690, "Closed drain", width=110)
    yield PumpSymbol(1080, 690, "43-PA-01")
    yield lead((drum.right, 570), (1120, 570))
    yield reading(1120, 549, "43-LI-100", "level")
    yield VesselSymbol(drum, "Knock-out drum", "43-LI-100.PV")
    yield from trip_gauges(800, 670, {"43-LZT-100": "level"})
    yield Trend(Box(790, 170, 380, 210), (("Gas to flare", ("43-FI-100.PV",)),))

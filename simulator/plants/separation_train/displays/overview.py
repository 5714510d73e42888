"""The whole train on one page, and its shutdown levels on another."""

from simulator.hmi.drafting import Connector, Label
from simulator.hmi.process_symbols import (
    CycloneSymbol,
    ExchangerSymbol,
    FlareSymbol,
    PumpSymbol,
    VesselSymbol,
)
from simulator.hmi.readouts import Button, Trend
from simulator.hmi.shapes import Box
from simulator.hmi.symbols import CompressorSymbol
from simulator.plants.separation_train.displays.parts import Elements, gauge, pipe, reading, title
from simulator.plants.separation_train.shutdowns import LOCAL_TRIPS


def _stage(x: float, y: float, level: str, display: str) -> Elements:
    """A cooler and a scrubber on the gas line at `y`. The gas leaves at x + 50, 60 higher."""
    yield ExchangerSymbol(x, y, 14)
    yield VesselSymbol(Box(x + 34, y - 38, 32, 76), "", level, inside="demister", display=display)


def whole_train() -> Elements:
    yield title("Separation train")
    yield from _gas()
    yield from _liquids()
    strips = (
        ("Oil export", ("21-FI-101.PV",)),
        ("Gas", ("27-FI-101.PV", "43-FI-100.PV")),
    )
    yield Trend(Box(930, 400, 334, 346), strips)


def _gas() -> Elements:
    yield pipe("gas", (480, 510), (480, 480), (554, 480))
    yield pipe("gas", (570, 442), (570, 420), (680, 420), (680, 322))
    yield from _stage(520, 480, "23-LIC-102.PV", "stage-1")
    yield CompressorSymbol(630, 420, "23-KA-01")
    yield pipe("gas", (370, 350), (370, 320), (744, 320))
    yield pipe("gas", (760, 282), (760, 260), (866, 260), (866, 152))
    yield from _stage(710, 320, "23-LIC-202.PV", "stage-2")
    yield CompressorSymbol(816, 260, "23-KA-02")
    yield pipe("gas", (270, 190), (270, 150), (924, 150))
    yield pipe("gas", (940, 112), (940, 96), (976, 96), (976, 160), (996, 160))
    yield from _stage(892, 150, "24-LIC-102.PV", "main-scrubber")
    yield pipe("gas", (1012, 106), (1012, 84), (1200, 84))
    column = Box(996, 106, 32, 96)
    yield VesselSymbol(column, "", "24-LIC-202.PV", holds="water", inside="trays", display="glycol")
    yield CompressorSymbol(1080, 84, "27-KA-01")
    yield ExchangerSymbol(1150, 84, 14)
    yield Connector(1200, 84, "Gas", "gas-export", width=64)
    yield reading(1132, 120, "27-FI-101", "export")
    yield reading(1132, 166, "27-PI-105", "export")
    yield reading(996, 212, "24-AI-201", "water", 130)
    yield from gauge(780, 150, "27-PIC-101")
    yield from gauge(380, 150, "20-FI-101", "HP gas")
    yield from gauge(500, 320, "20-FI-201", "MP gas")
    yield pipe("gas", (480, 150), (480, 126), (543, 126))
    yield FlareSymbol(550, 76, 60, "43-FL-01.PILOT", "43-FI-100.PV")
    yield reading(574, 76, "43-FI-100", "flare")
    yield reading(996, 300, "PSD-3.TRIPPED", "wells", 130)
    yield reading(1132, 300, "PSD-41.TRIPPED", "gas export")
    yield reading(996, 346, "PSD-422.TRIPPED", "stage 2", 130)
    yield reading(1132, 346, "PSD-43.TRIPPED", "oil export")


def _liquids() -> Elements:
    hp, test = Box(130, 190, 170, 70), Box(130, 70, 100, 44)
    mp, lp = Box(270, 350, 130, 64), Box(370, 510, 140, 64)
    yield Connector(16, 215, "Wells", "wells", width=66)
    yield pipe("liquid", (82, 215), (hp.x + 1, 215))
    yield pipe("liquid", (100, 215), (100, 88), (test.x, 88))
    yield pipe("gas", (210, test.y), (210, 56), (270, 56), (270, 148))
    yield pipe("water", (154, test.bottom - 2), (154, 146))
    yield pipe("liquid", (218, test.bottom - 2), (218, 146))
    for x, where in ((154, "Water"), (218, "To MP")):
        yield Label(x, 158, where, 12, "centre")
    yield reading(16, 240, "20-FI-100", width=104)
    yield pipe("liquid", (276, hp.bottom), (276, 300), (236, 300), (236, 376), (mp.x, 376))
    yield pipe("liquid", (300, mp.bottom), (300, 536), (lp.x, 536))
    yield ExchangerSymbol(332, 536, 14)
    yield pipe("liquid", (470, lp.bottom), (470, 620), (540, 620))
    yield pipe("liquid", (640, 620), (846, 620))
    yield PumpSymbol(700, 620, "21-PA-01A")
    yield pipe("liquid", (660, 620), (660, 550), (740, 550), (740, 620), arrow=False)
    yield PumpSymbol(700, 550, "21-PA-01B")
    yield Connector(846, 620, "Oil", "oil-export", width=64)
    yield from gauge(830, 620, "21-FI-101", "export")

    yield pipe("water", (160, hp.bottom), (160, 715), (340, 715))
    yield CycloneSymbol(240, 715)
    yield pipe("water", (440, 715), (846, 715))
    yield Connector(846, 715, "Water", "water", width=64)
    yield from gauge(560, 715, "44-AI-201", "oil")

    yield VesselSymbol(hp, "HP", "20-LIC-102.PV", "20-LIC-103.PV", inside="weir", display="hp")
    yield VesselSymbol(
        test, "Test", "20-LIC-402.PV", "20-LIC-403.PV", inside="weir", display="test"
    )
    yield VesselSymbol(mp, "MP", "20-LIC-202.PV", display="mp-lp")
    yield VesselSymbol(lp, "LP", "20-LIC-302.PV", display="mp-lp")
    yield VesselSymbol(
        Box(540, 596, 100, 48), "Coalescer", "", "20-LIC-501.PV", display="oil-export"
    )
    degasser = Box(340, 692, 100, 46)
    yield VesselSymbol(degasser, "Degasser", "44-LIC-201.PV", holds="water", display="water")
    for x, y, tags in (
        (310, 176, ("20-PIC-101", "20-LIC-102")),
        (410, 338, ("20-PIC-201", "20-LIC-202")),
        (184, 500, ("20-PIC-301", "20-LIC-302", "20-TIC-303")),
    ):
        for row, tag in enumerate(tags):
            yield reading(x, y + 45 * row, tag, width=104)


def shutdown_levels() -> Elements:
    yield title("Shutdown levels")
    levels = (
        (40, 70, "70-FG-01.CONFIRMED", "fire and gas", "Two detectors must agree."),
        (40, 180, "ESD-1.TRIPPED", "utilities stop", "Air, cooling and injection stop."),
        (520, 180, "ESD-1B.TRIPPED", "blowdown", "Follows after 30 s."),
        (40, 290, "ESD-2.TRIPPED", "master and riser valves", "Also on loss of instrument air."),
        (40, 400, "PSD-3.TRIPPED", "wells and liquid outlets", "Also on a separator's limits."),
        (40, 550, "PSD-41.TRIPPED", "gas export", "All the gas goes to flare."),
        (280, 550, "PSD-422.TRIPPED", "stage 2", "MP gas goes to flare."),
        (280, 670, "PSD-421.TRIPPED", "stage 1", "LP gas goes to flare."),
        (520, 550, "PSD-43.TRIPPED", "oil export", "The pumps and the heater stop."),
    )
    for x, top, bottom in ((56, 112, 180), (56, 222, 290), (56, 332, 400), (56, 442, 550)):
        yield pipe("gas", (x, top), (x, bottom))
    yield pipe("gas", (260, 201), (520, 201))
    yield pipe("gas", (536, 222), (536, 311), (260, 311))
    yield pipe("gas", (296, 592), (296, 670))
    for x in (296, 536):
        yield pipe("gas", (56, 505), (x, 505), (x, 550))
    for x, y, point, caption, remark in levels:
        yield reading(x, y, point, caption, 220)
        yield Label(x + 28, y + 56, remark, 12)

    yield Label(340, 78, "Resetting", 13, bold=True)
    yield Label(
        340,
        100,
        "Reset from the top down: each level trips those that its arrows point to.",
        width=400,
    )
    yield Button(Box(340, 350, 180, 38), "START-UP.BYPASS", "Start-up bypass")
    advice = (
        "A low trip stops a reset until it is bypassed. The bypass ends by itself once the value "
        "is first healthy. To drain an overfilled vessel, set the override on its trip transmitter."
    )
    yield Label(340, 408, advice, width=400)

    yield Label(790, 50, "PSD 5: one outlet, pump or heater", 13, bold=True)
    for place, (name, _, _) in enumerate(LOCAL_TRIPS):
        x, y = 790 + 240 * (place // 8), 70 + 86 * (place % 8)
        yield reading(x, y, f"PSD-{501 + place}.TRIPPED", name, 226)

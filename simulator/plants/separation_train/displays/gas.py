"""Displays of the gas's way: recompression, cooling, drying and export."""

from simulator.equipment.compressor import SURGE_LINE, CompressorData, head_made
from simulator.hmi.drafting import Connector, Label
from simulator.hmi.machine_map import Curve, MachineMap
from simulator.hmi.process_symbols import ExchangerSymbol, PumpSymbol, VesselSymbol
from simulator.hmi.readouts import Trend
from simulator.hmi.shapes import Box
from simulator.hmi.symbols import CompressorSymbol
from simulator.plants.separation_train import parameters as p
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
from simulator.plants.separation_train.loops import LOOPS

SCRUBBER = Box(320, 240, 84, 200)
INLET, SUCTION, RECYCLE, DRAIN = 320, 200, 98, 650


def _map(tag: str, data: CompressorData, anti_surge: str) -> MachineMap:
    def at(speed: float, margin: float) -> tuple[float, float]:
        return data.flow * speed * margin, data.head * float(head_made(speed, speed * margin))

    margins = [SURGE_LINE + 0.05 * i for i in range(12)]
    curves = [Curve(f"{n} %", tuple(at(n / 100, m) for m in margins)) for n in range(70, 111, 10)]
    speeds = [0.6 + 0.13 * i for i in range(5)]
    curves.append(Curve("Surge", tuple(at(n, SURGE_LINE) for n in speeds), "limit"))
    control = LOOPS[anti_surge].set_point
    curves.append(Curve("Recycle opens", tuple(at(n, control) for n in speeds), "guide"))
    across = 500 if data.flow < 2500 else 1000
    return MachineMap(
        Box(840, 400, 424, 346), f"{tag} map", f"{tag}.FLOW", f"{tag}.HEAD",
        tuple(range(0, round(1.5 * data.flow) + across - 100, across)),
        tuple(range(0, round(1.5 * data.head) + 40, 40)),
        tuple(curves),
    )  # fmt: skip


def _cooled_inlet(cooler: str, temperature: str) -> Elements:
    """From x = 146 through a cooler into the scrubber."""
    medium = 546
    yield pipe("gas", (146, INLET), (SCRUBBER.x, INLET))
    yield Connector(16, medium, "Medium", "utilities", width=80)
    yield pipe("utility", (96, medium), (250, medium), (250, INLET - 60))
    yield Label(250, INLET - 72, "Return", 12, "centre")
    yield ExchangerSymbol(250, INLET)
    yield lead((294, INLET), (294, 450), (230, 450))
    yield from controlled(130, medium, temperature, "cooler")
    yield reading(96, 354, f"{cooler}.DUTY", "duty", 120)


def _scrubber(tag: str, level: str, valve_x: float) -> Elements:
    """With its level valve on the drain."""
    yield lead((SCRUBBER.right, 420), (valve_x, 420), (valve_x, DRAIN - 130))
    yield from controlled(valve_x, DRAIN, level, "level")
    yield VesselSymbol(SCRUBBER, tag, f"{level}.PV", inside="demister")


def _machine(tag: str, data: CompressorData, speed: str, what: str) -> Elements:
    """Its suction runs from the scrubber's top, and its recycle leaves from x = 1000."""
    area, n, x = tag[:2], tag[-1], 640
    anti_surge = f"{area}-UIC-{n}04"
    yield lead((470, SUCTION), (470, 222))
    yield reading(418, 222, f"{area}-FI-{n}04", width=104)
    yield CompressorSymbol(x, SUCTION, tag)
    yield loop(x - 100, 290, speed, what)
    yield signal((x + 100, 310), (x + 112, 310), (x + 112, 148), (x + 12, 148))
    yield reading(764, 290, f"{tag}.SPEED", "speed", 118)
    yield reading(764, 336, f"{tag}.POWER", "power", 118)
    yield reading(888, 336, f"{area}-VI-{n}06", "vibration", 132)
    yield from gauge(820, SUCTION, f"{area}-TI-{n}05", below=True)
    yield valve(480, RECYCLE, f"{area}-UV-{n}04")
    yield signal((540, 40), (480, 40), (480, RECYCLE - 26))
    yield loop(540, 6, anti_surge, "anti-surge")
    yield _map(tag, data, anti_surge)


def recompression(n: int) -> Elements:
    first, tag = n == 1, f"23-KA-0{n}"
    yield title(f"Recompression, stage {n}")
    yield link(16, INLET, "LP gas" if first else "MP gas, stage 1", "mp-lp")
    yield pipe("gas", (362, SCRUBBER.y), (362, SUCTION), (EXIT, SUCTION))
    yield link(
        EXIT, SUCTION, *(("Stage 2", "stage-2") if first else ("Main cooler", "main-scrubber"))
    )
    yield pipe("gas", (1020, SUCTION), (1020, RECYCLE), (186, RECYCLE), (186, INLET - 2))
    yield from gauge(936, SUCTION, f"23-PI-{n}05", below=True)
    yield from _cooled_inlet(f"23-HA-0{n}", f"23-TIC-{n}01")
    if first:
        yield from gauge(400, SUCTION, "23-PI-103")
        yield from _machine(tag, p.STAGE_1, "20-PIC-301", "LP gas")
        yield pipe("liquid", (362, SCRUBBER.bottom), (362, DRAIN), (390, DRAIN), arrow=False)
        yield from pumps(440, DRAIN, "23-PA-01", "liquid")
    else:
        yield from _machine(tag, p.STAGE_2, "23-PIC-203", "suction")
        yield pipe("liquid", (362, SCRUBBER.bottom), (362, DRAIN), (490, DRAIN), arrow=False)
        yield valve(440, DRAIN, "23-XV-202")
    yield pipe("liquid", (490, DRAIN), (764, DRAIN))
    yield Connector(764, DRAIN, "LP", "mp-lp", width=60)
    yield from gauge(700, DRAIN, f"23-FI-{n}02", below=True)
    yield from _scrubber(f"23-VG-0{n}", f"23-LIC-{n}02", 590)
    guards = {f"23-LZT-{n}02": "level", f"23-TZT-{n}01": "suction", f"23-UZT-{n}04": "margin"}
    guards |= {f"23-TZT-{n}05": "discharge", f"23-VZT-{n}06": "vibration"}
    yield from trip_gauges(16, 598, guards | ({} if first else {"23-PZT-203": "suction"}), across=2)


def main_scrubber() -> Elements:
    bypass = 90
    yield title("Main cooler and scrubber")
    yield link(16, INLET, "HP gas, stage 2", "hp")
    yield from _cooled_inlet("24-HA-01", "24-TIC-101")
    yield pipe("gas", (362, SCRUBBER.y), (362, SUCTION), (EXIT, SUCTION))
    yield link(EXIT, SUCTION, "Contactor", "glycol")
    yield pipe("gas", (860, SUCTION), (860, bypass), (1040, bypass), (1040, SUCTION - 2))
    yield valve(950, SUCTION, "24-XV-101")
    yield valve(950, bypass, "24-XV-103")
    yield Label(950, bypass - 42, "Pressurising bypass", 12, "centre")
    yield from gauge(770, SUCTION, "24-FI-101", "wet gas")
    yield pipe("gas", (400, SUCTION), (400, bypass), (460, bypass))
    yield link(460, bypass, "Flare and relief", "flare")
    yield lead((560, SUCTION), (560, 240))
    yield loop(460, 240, "27-PIC-101", "pressure")
    yield Label(560, 334, "Sets the export compressor's speed", 12, "centre")

    yield pipe("liquid", (362, SCRUBBER.bottom), (362, DRAIN), (764, DRAIN))
    yield Connector(764, DRAIN, "MP", "mp-lp", width=60)
    yield valve(440, DRAIN, "24-XV-102")
    yield from gauge(700, DRAIN, "24-FI-102", below=True)
    yield from _scrubber("24-VG-01", "24-LIC-102", 590)
    guards = {"27-PZT-101": "pressure", "24-LZT-102": "level", "24-TZT-101": "cooler"}
    yield from trip_gauges(16, 630, guards, across=2)
    strips = (
        ("Pressure", ("27-PIC-101.PV",)),
        ("Temperature", ("24-TIC-101.PV",)),
        ("Gas", ("24-FI-101.PV", "43-FI-100.PV")),
    )
    yield Trend(Box(840, 280, 424, 466), strips)


def glycol() -> Elements:
    column, reboiler, lean, rich = Box(220, 170, 96, 320), Box(780, 480, 200, 90), 260, 640
    yield title("Glycol contactor and regeneration")
    yield link(16, 370, "Wet gas", "main-scrubber")
    yield pipe("gas", (146, 370), (column.x, 370))
    yield pipe("gas", (268, column.y), (268, 110), (EXIT, 110))
    yield link(EXIT, 110, "Suction drum", "gas-export")
    yield from gauge(820, 110, "24-AI-201", "water")

    yield pipe(
        "water", (268, column.bottom), (268, rich), (700, rich), (700, 510), (reboiler.x + 1, 510)
    )
    yield Label(630, rich - 14, "Rich glycol", 12, "centre")
    yield valve(340, rich, "24-XV-202")
    yield lead((column.right, 450), (470, 450), (470, rich - 130))
    yield from controlled(470, rich, "24-LIC-202", "level")

    yield pipe("water", (reboiler.right - 2, 540), (1030, 540), (1030, lean), (column.right, lean))
    yield Label(370, lean - 14, "Lean glycol", 12, "centre")
    yield PumpSymbol(700, lean, "24-PA-01")
    yield from controlled(530, lean, "24-FIC-201", "flow")
    yield from gauge(880, lean, "24-AI-202", "strength")
    yield pipe("gas", (900, reboiler.y), (900, 420))
    yield Label(900, 408, "Water vapour", 12, "centre")
    yield lead((820, reboiler.y), (820, 400))
    yield reading(700, 358, "24-VE-01.STRIPPING", "stripping", 140)
    yield lead((830, reboiler.bottom), (830, 620))
    yield loop(730, 620, "24-TIC-203", "reboiler")
    yield signal((930, 680), (960, 680))
    yield lead((950, reboiler.bottom), (950, 600), (1020, 600), (1020, 658))
    yield reading(960, 658, "24-FE-01.POWER", "heater")

    yield VesselSymbol(column, "24-VB-01", "24-LIC-202.PV", holds="water", inside="trays")
    yield VesselSymbol(reboiler, "Reboiler and surge tank", holds="water")
    yield from trip_gauges(16, 630, {"24-LZT-202": "level", "24-TZT-203": "reboiler"})
    strips = (("Water", ("24-AI-201.PV",)), ("Reboiler", ("24-TIC-203.PV",)))
    yield Trend(Box(1050, 170, 214, 420), strips)


def export() -> Elements:
    cooler, line = 930, SUCTION
    yield title("Gas export")
    yield Label(cooler, line - 72, "Return", 12, "centre")
    yield link(16, INLET, "Dry gas", "glycol")
    yield pipe("gas", (146, INLET), (SCRUBBER.x, INLET))
    yield from gauge(250, INLET, "27-TI-102", below=True)
    yield pipe("gas", (362, SCRUBBER.y), (362, line), (1200, line))
    yield Connector(1200, line, "Pipeline", width=72)
    yield pipe("gas", (990, line), (990, RECYCLE), (186, RECYCLE), (186, INLET - 2))
    yield from gauge(400, line, "27-PI-102")
    yield from _machine("27-KA-01", p.EXPORT, "27-PIC-101", "suction")
    yield valve(1050, line, "27-XV-101")
    yield valve(1140, line, "27-XV-103")
    yield from gauge(1095, line - 20, "27-FI-101", "export")
    yield lead((1095, line - 20), (1095, line))
    yield from gauge(820, line, "27-PI-105")

    yield Connector(1190, 290, "Medium", "utilities", width=80)
    yield pipe("utility", (1190, 290), (cooler, 290), (cooler, line - 60))
    yield ExchangerSymbol(cooler, line)
    yield valve(1095, 290, "27-TV-103")
    yield reading(1026, 336, "27-HA-01.DUTY", "cooler", 132)
    yield loop(1064, 2, "27-TIC-103", "cooler")
    yield signal((1184, 82), (1184, 252), (1095, 252), (1095, 264))
    yield lead((970, line), (970, 42), (1064, 42))

    yield pipe("liquid", (362, SCRUBBER.bottom), (362, DRAIN), (764, DRAIN))
    yield Connector(764, DRAIN, "MP", "mp-lp", width=60)
    yield valve(440, DRAIN, "27-XV-102")
    yield from _scrubber("27-VG-01", "27-LIC-102", 590)
    guards = {"27-LZT-102": "level", "27-UZT-104": "margin", "27-PZT-105": "discharge"}
    guards |= {"27-TZT-105": "discharge", "27-TZT-103": "cooler", "27-VZT-106": "vibration"}
    yield from trip_gauges(16, 598, guards, across=2)
    yield Trend(Box(16, 410, 296, 176), (("Gas", ("27-FI-101.PV", "43-FI-100.PV")),))

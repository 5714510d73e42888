"""The field's mimics: an overview, the lift-gas supply, and each well in section."""

from collections.abc import Iterator

from simulator.hmi.display import Display, Element
from simulator.hmi.drafting import Connector, Label, Lead, Pipe
from simulator.hmi.readouts import Loop, Readout, Scale, Trend
from simulator.hmi.shapes import Box
from simulator.hmi.symbols import CompressorSymbol, ValveSymbol, Wellbore
from simulator.plants.gas_lift.parameters import WELLS, WellData

SHUT_BELOW = 5.0  # %: the chokes pass nothing below this

PRESSURE = Scale(170, 230, normal=(196, 204))
LIFT = Scale(0, 16_000, normal=(6000, 10_000))
SUPPLY = Scale(0, 60_000, normal=(36_000, 44_000))
NORMAL_OIL = {1: (70, 85), 2: (62, 76), 3: (62, 76), 4: (80, 97), 5: (24, 34)}


def _oil(n: int) -> Scale:
    return Scale(0, 120, NORMAL_OIL[n])


def _wellbore(n: int, casing: Box) -> Wellbore:
    return Wellbore(casing, flows=(f"FIC-1{n}1.PV", f"FI-1{n}2.PV"))


def _overview() -> Iterator[Element]:
    gas_header, oil_header, first, pitch = 384, 1250, 66, 138
    last = first + 4 * pitch

    yield Label(16, 24, "Gas-lifted oil field", 17, bold=True)
    yield Connector(16, 164, "Gas", "supply", width=56)
    yield Pipe(((72, 164), (102, 164)))
    yield Pipe(((158, 164), (gas_header, 164), (gas_header, last + 98)), arrow=False)
    yield CompressorSymbol(130, 164, "K-100")
    yield Lead(((270, 164), (270, 134)))
    yield Readout(190, 70, "FI-100.PV", "supply", 170, SUPPLY)
    yield Label(275, 182, "13 km pipe", 12, "centre")
    yield Lead(((gas_header, 280), (360, 280)))
    yield Loop(160, 240, "PIC-100", PRESSURE, "pipe pressure")
    yield Readout(16, 240, "K-100.SP", "set point", 136)
    yield Readout(16, 285, "PSD-100.TRIPPED", "compressor", 136)
    yield Readout(16, 330, "PSD-200.TRIPPED", "field", 136)
    yield Readout(160, 330, "STRATEGY.SELECTED", "in use", 200)
    strips = (("Pipe pressure", ("PIC-100.PV", "PIC-100.SP")), ("Field oil", ("FI-200.PV",)))
    yield Trend(Box(16, 386, 344, 360), strips)

    yield Pipe(((oil_header, last + 28), (oil_header, 22)), "liquid")
    yield Label(1274, 12, "To separation", 12, "right")
    yield Lead(((1176, 44), (oil_header, 44)))
    yield Lead(((980, 50), (980, 58), (oil_header, 58)))
    yield Readout(1058, 8, "FI-200.PV", "field oil", 118)
    yield Readout(922, 8, "PI-200.PV", "manifold", 124)

    for row, well in enumerate(WELLS):
        n, top = well.number, first + row * pitch
        gas, oil, casing = top + 98, top + 28, Box(826, top + 40, 40, 88)
        yield Pipe(((gas_header, gas), (690, gas), (690, top + 52), (casing.x, top + 52)))
        yield Lead(((500, gas), (500, top + 84)))
        yield Lead(((604, top + 44), (640, top + 44), (640, gas - 26)), signal=True)
        yield Loop(404, top + 4, f"FIC-1{n}1", LIFT, "lift gas")
        yield ValveSymbol(640, gas, f"FV-1{n}1", SHUT_BELOW)
        yield Connector(700, top + 28, f"Well {n}", f"well-{n}", width=104)
        yield Lead(((752, top + 52), (752, top + 66)))
        yield Readout(700, top + 66, f"PI-1{n}5.PV", "casing", 104)
        yield Pipe(((846, casing.y), (846, oil), (oil_header - 2, oil)), "liquid")
        yield Lead(((casing.right, top + 110), (892, top + 110)))
        yield _wellbore(n, casing)
        yield Lead(((950, oil), (950, top + 40)))
        yield Readout(892, top + 40, f"PI-1{n}6.PV", "wellhead", 118)
        yield Readout(892, top + 87, f"PI-1{n}3.PV", "bottom", 118)
        yield ValveSymbol(1066, oil, f"HV-1{n}4", SHUT_BELOW)
        yield Lead(((1170, oil), (1170, top + 65)))
        yield Readout(1040, top + 65, f"FI-1{n}2.PV", "oil", 186, _oil(n))


def _supply() -> Iterator[Element]:
    line, header, first, pitch = 170, 800, 76, 134

    yield Label(16, 24, "Lift-gas supply and distribution", 17, bold=True)
    yield Connector(16, line, "Gas inlet", width=84)
    yield Pipe(((100, line), (152, line)))
    yield Pipe(((208, line), (header, line), (header, first + 4 * pitch + 94)), arrow=False)
    yield CompressorSymbol(180, line, "K-100")
    yield Readout(16, 76, "K-100.SP", "set point", 128)
    yield Lead(((144, 108), (156, 108), (156, 118), (168, 118)), signal=True)
    yield Lead(((330, line), (330, 140)))
    yield Readout(244, 76, "FI-100.PV", "supply", 170, SUPPLY)
    yield Lead(((380, line), (380, 196)))
    yield Readout(244, 196, "PI-101.PV", "trip gauge", 170, Scale(170, 260, PRESSURE.normal))
    yield Lead(((414, 217), (434, 217)), signal=True)
    yield Readout(434, 196, "PSD-100.TRIPPED", "compressor", 136)
    yield Label(494, 156, "13 km pipe", 12, "centre")
    yield Lead(((676, line), (676, 140)))
    yield Loop(576, 60, "PIC-100", PRESSURE, "pipe pressure")
    yield Readout(606, 196, "STRATEGY.SELECTED", "in use", 170)
    yield Readout(16, 272, "PIPE.BALANCE", "gas unaccounted for", 200)
    yield Readout(16, 320, "PIPE.DIFFERENCE", "gauges differ by", 200)

    strategies = (
        ("CASCADE", "PIC-100 moves all five flow set points alike."),
        ("DROOP", "Set points follow the pressure; the poorest well gives up most."),
        ("DROOP-I", "As DROOP, and the pressure returns to its set point."),
        ("SWING", "Wells 1 to 4 stay at 8000 Sm³/h; PIC-100 moves well 5's choke."),
    )
    for row, (name, meaning) in enumerate(strategies):
        yield Label(244, 288 + 20 * row, name, bold=True)
        yield Label(330, 288 + 20 * row, meaning)
    flows = tuple(f"FIC-1{well.number}1.PV" for well in WELLS)
    strips = (
        ("Pipe pressure", ("PIC-100.PV", "PIC-100.SP")),
        ("Supply", ("FI-100.PV", "K-100.SP")),
        ("Lift gas", flows),
    )
    yield Trend(Box(16, 372, 760, 374), strips)

    for row, well in enumerate(WELLS):
        n, top = well.number, first + row * pitch
        gas = top + 94
        yield Pipe(((header, gas), (1164, gas)))
        yield Lead(((924, gas), (924, top + 80)))
        yield Lead(((1024, top + 40), (1076, top + 40), (1076, gas - 26)), signal=True)
        yield Loop(824, top, f"FIC-1{n}1", LIFT, "lift gas")
        yield ValveSymbol(1076, gas, f"FV-1{n}1", SHUT_BELOW)
        yield Connector(1164, gas, f"Well {n}", f"well-{n}", width=100)


def _well(well: WellData) -> Iterator[Element]:
    n, gas, oil, casing = well.number, 250, 110, Box(400, 210, 96, 520)
    centre = casing.centre[0]

    def depth(share: float) -> float:
        return casing.y + share * casing.height

    yield Label(16, 24, f"Well {n}", 17, bold=True)
    yield Connector(16, gas, "Lift gas", "supply", width=84)
    yield Pipe(((100, gas), (casing.x, gas)))
    yield Lead(((130, gas), (130, 200)))
    yield Lead(((230, 160), (280, 160), (280, gas - 26)), signal=True)
    yield Loop(30, 120, f"FIC-1{n}1", LIFT, "lift gas")
    yield ValveSymbol(280, gas, f"FV-1{n}1", SHUT_BELOW)
    yield Lead(((170, gas), (170, 300)))
    yield Readout(30, 300, "PI-101.PV", "pipe", 160, PRESSURE)
    yield Lead(((356, gas), (356, 300)))
    yield Readout(216, 300, f"PI-1{n}5.PV", "casing", 160, Scale(100, 220, (160, 185)))

    yield Pipe(((centre, casing.y), (centre, oil), (760, oil)), "liquid")
    yield Connector(760, oil, "Manifold", "overview", width=92)
    yield Lead(((casing.right, depth(0.81)), (560, depth(0.81))))
    yield _wellbore(n, casing)
    yield Lead(((centre, 150), (420, 150)))
    yield Readout(300, 96, f"PI-1{n}6.PV", "wellhead", 120, Scale(0, 150, (30, 40)))
    yield ValveSymbol(560, oil, f"HV-1{n}4", SHUT_BELOW)
    yield Lead(((680, oil), (680, 170)))
    yield Readout(560, 170, f"FI-1{n}2.PV", "oil", 190, _oil(n))
    bottom_hole = Scale(100, 220)
    yield Readout(560, depth(0.81) - 32, f"PI-1{n}3.PV", "bottom hole", 190, bottom_hole)

    for share, words in ((0.36, "Annulus"), (0.66, f"Injection valve, {well.depth:g} m deep")):
        yield Lead(((370, depth(share)), (casing.x + 8, depth(share))))
        yield Label(364, depth(share), words, anchor="right")
    yield Lead(((370, depth(0.742)), (casing.x, depth(0.742))))
    yield Label(364, depth(0.742), "Packer", anchor="right")
    yield Lead(((centre + 16, depth(0.36)), (554, depth(0.36))))
    yield Label(560, depth(0.36), f"Tubing, {well.length:g} m to the valve")
    yield Label(354, depth(0.92), f"Reservoir, {well.reservoir_pressure:g} bar", anchor="right")

    strips = (
        ("Lift gas", (f"FIC-1{n}1.PV", f"FIC-1{n}1.SP")),
        ("Lift-gas choke", (f"FV-1{n}1.POSITION", f"FV-1{n}1.OP")),
        ("Casing pressure", (f"PI-1{n}5.PV",)),
        ("Bottom-hole pressure", (f"PI-1{n}3.PV",)),
        ("Oil", (f"FI-1{n}2.PV",)),
    )
    yield Trend(Box(868, 14, 398, 732), strips)


DISPLAYS = (
    Display("overview", "Overview", tuple(_overview())),
    Display("supply", "Supply", tuple(_supply())),
    *(Display(f"well-{w.number}", f"Well {w.number}", tuple(_well(w)), "Wells") for w in WELLS),
)

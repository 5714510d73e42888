"""Two pumps, each of which feeds one lower tank and the upper tank above the other."""

from collections.abc import Iterator
from pathlib import Path

import shiftlab.modelling as m

AREA, HEIGHT = 12.57, 20.0  # cm², cm
OUTLET = {1: 9.82, 2: 5.76, 3: 9.02, 4: 8.71}  # cm³/s per √cm
PUMP_GAIN, PUMP_LAG = {1: 6.94, 2: 8.72}, {1: 6.15, 2: 13.2}  # cm³/s per volt, and s
TUNING = {1: m.Tuning(8, 12), 2: m.Tuning(3, 25)}  # % per cm, and s
NORMAL = {1: (4.068, 60), 2: (10.264, 40)}  # cm, and % of 5 V
GAUGE = m.Instrument("cm", 0, HEIGHT, digits=2, noise=0.02)
HIGH = m.AlarmHelp("More comes in than runs out.", "It will overflow.", "Slow its pumps.")


def build(sheet: m.Flowsheet) -> None:
    model = sheet.model
    h = {n: model.state(f"h{n}", "cm", 5.0) for n in OUTLET}
    q = {n: model.state(f"q{n}", "cm³/s", 20.0) for n in PUMP_GAIN}
    gauges = {n: m.Transmitter(sheet, f"LT-{n}", f"Tank {n} level", h[n], GAUGE) for n in h}
    drain = {n: OUTLET[n] * m.sqrt(m.largest(h[n], 0)) for n in h}
    spill = {n: 100 * m.largest(h[n] - HEIGHT, 0) for n in h}

    feed = {}
    for n, upper in ((1, 4), (2, 3)):
        pump = m.Motor(sheet, f"P-{n}", f"Pump {n}", running=True)
        split = m.Valve(sheet, f"HV-{n}", f"Share to tank {n}", m.linear(1), m.Actuator(10), 70)
        split.operate_by_hand()
        level, speed = NORMAL[n]
        loop = m.Pid(
            sheet, f"LIC-{n}", gauges[n], TUNING[n], set_point=level, output=speed, direct=False
        )
        loop.alarm("HI", f"Tank {n} high", m.above(f"LIC-{n}.PV", 16, 1), m.Priority.HIGH, HIGH)
        volts = 5 * loop.connect() / 100
        model.rate(q[n], (PUMP_GAIN[n] * volts * pump.drive - q[n]) / PUMP_LAG[n])
        feed[n], feed[upper] = split.cv * q[n] + drain[n + 2], (1 - split.cv) * q[n]

    for n in h:
        model.rate(h[n], (feed[n] - drain[n] - spill[n]) / AREA)
    lost = drain[1] + drain[2] + sum(spill.values())
    model.balance("water", "cm³", AREA * sum(h.values()), q[1] + q[2], lost)

    spills = (m.Breach(f"LT-{n}", f"Tank {n} overflowed", f"LT-{n}.TRUE > {HEIGHT}") for n in h)
    why = "The water runs over the pumps' motors."
    m.declare_standing_rule(
        sheet, m.StandingRule("no-spill", "safety", "Let no tank overflow", why, tuple(spills))
    )


def cross(plant: m.NewPlant) -> None:
    for n in (1, 2):
        plant.write(f"LIC-{n}.MODE", "MAN")
        plant.write(f"HV-{n}.OP", 30)
    plant.settle()


def half(n: int, side: int) -> Iterator[m.Element]:
    """The mimic is symmetrical. `side` is -1 for the left half, and 1 for the right."""
    tank, valve, riser, far = (410 + side * x for x in (70, 240, 360, -50))
    for number, y in ((n + 2, 140), (n, 400)):
        yield m.TankSymbol(m.Box(tank - 50, y, 100, 160), f"LT-{number}.PV")
    yield m.Pipe(((tank, 300), (tank, 400)), "water")
    yield m.Pipe(((tank, 560), (tank, 660)), "water")
    yield m.Pipe(((tank, 690), (riser, 690), (riser, 350)), "water", arrow=False)
    yield m.Pipe(((riser, 350), (tank + side * 30, 350), (tank + side * 30, 400)), "water")
    top = 80 + 15 * side
    yield m.Pipe(((riser, 350), (riser, top), (far, top), (far, 140)), "water", bridges=True)
    yield m.ValveSymbol(valve, 350, f"HV-{n}")
    yield m.PumpSymbol(valve, 690, f"P-{n}", leftwards=side < 0)
    yield m.Readout(valve - 100, 200, f"LT-{n + 2}.PV", f"tank {n + 2}", 200)
    yield m.Loop(valve - 100, 440, f"LIC-{n}", m.Scale(0, HEIGHT), f"tank {n}")


STRIPS = ("Levels", ("LT-1.PV", "LT-2.PV")), ("Pumps", ("LIC-1.OP", "LIC-2.OP"))
SUMP = m.Outline(((290, 660), (530, 660), (530, 720), (290, 720))), m.Label(394, 690, "Sump")
MIMIC = (*half(1, -1), *half(2, 1), *SUMP, m.Trend(m.Box(800, 40, 460, 690), STRIPS, seconds=600))

PLANT = m.PlantDefinition(
    id="four-tank",
    title="Four-tank rig",
    build=build,
    starts={
        "normal": m.Start("70 % of each flow goes to the lower tank"),
        "crossed": m.Start("Only 30 % does, and the loops are in MAN", cross),
    },
    displays=(m.Display("rig", "Rig", MIMIC),),
    trends=("LT-1.PV", "LT-2.PV", "LIC-1.OP", "LIC-2.OP"),
    step=0.1,
    scan=0.5,
    shutdown={"P-1.RUN": "STOP", "P-2.RUN": "STOP"},
    scenarios=Path(__file__).parent / "scenarios",
)

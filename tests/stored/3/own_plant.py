"""A heated tank, written against `shiftlab.modelling` with every name that its reference gives."""

import shiftlab.modelling as m

HELP = m.AlarmHelp("Cause", "Consequence", "Action")


def build(sheet: m.Flowsheet) -> None:
    model = sheet.model
    mass = model.state("mass", "kg", 50.0, -1, 101)
    warmth: m.Signal = model.state("warmth", "°C", 20.0, low=-50, high=300)
    supply = m.Device(sheet, "SUPPLY", "boundary", "Supply")
    cold = supply.setting(m.Point("T", "Temperature", "°C", 0, 30, 1, writer=m.Role.INSTRUCTOR), 10)
    leak = supply.fault("leak", "A tenth is lost", 0.5)
    pump = m.Motor(sheet, "P", "Pump", running=True)
    outlet = m.Valve(sheet, "LV", "Outlet", m.linear(2), m.Actuator(10, 1, "open"), 50)
    steam = m.Valve(sheet, "TV", "Steam", m.equal_percentage(20, 50), m.Actuator(stroke=5), 100)
    steam.operate_by_hand()

    inflow = pump.drive * (1 - leak / 10) * m.clip((100 - mass) / 10, 0, 1)
    outflow = outlet.cv * m.largest(mass, 0) / 50
    model.rate(mass, inflow - outflow)
    model.rate(warmth, (inflow * (cold - warmth) + steam.cv - (warmth - 20) / 10) / 50)
    model.balance("water", "kg", mass, inflow, outflow)
    one = m.smallest(m.sin(cold) ** 2 + m.cos(cold) ** 2, m.exp(m.log(2)), m.sqrt(m.magnitude(-4)))
    shown = m.Point("FLOW", "Flow", "kg/s", 0, 2, 2, trended=True)
    supply.reading(
        shown, m.choose(m.any_of(m.all_of(cold > 20, mass > 1), mass > 200), 0, inflow * one)
    )

    late = model.delayed("pipe", "°C", warmth, 4)
    gauge = m.Transmitter(sheet, "TT", "Outlet", late, m.Instrument("°C", 0, 100, 1, 2, 0, 0.05))
    gauge.alarm("LO", "Cold", m.below("TT.PV", 5, 1, 2), m.Priority.LOW, HELP)
    level = m.Transmitter(sheet, "LT", "Level", mass, m.Instrument("%", 0, 100))
    loop = m.Pid(sheet, "LIC", level, m.Tuning(2, 60, 0), set_point=50, output=50, direct=True)
    loop.connect(outlet)
    supply.reading(m.Point("ROOM", "Room left", "%", 0, 100), 100 - level.value)
    hot = m.Cause("Hot", m.above("TT.PV", 45, deadband=1, delay=2))
    m.declare_trip(sheet, m.Trip("PSD", "Heating", (hot,), ("TV",)), "The steam shuts.")


def stopped(plant: m.NewPlant) -> None:
    plant.settle()
    plant.write("P.RUN", not plant.read("P.RUNNING"))
    plant.advance(10)


ELEMENTS: tuple[m.Element, ...] = (
    m.Outline(((0, 0), (10, 0), (5, 10))),
    m.Label(20, 20, "Tank", 14),
    m.Connector(20, 100, "More", "more"),
    m.Pipe(((132, 100), (300, 100)), "water", True, False),
    m.Lead(((300, 50), (400, 50)), True),
    m.PumpSymbol(200, 100, "P", False),
    m.ExchangerSymbol(250, 200),
    m.ValveSymbol(500, 200, "LV"),
    m.TankSymbol(m.Box(300, 80, 100, 150), "LT.PV"),
    m.Readout(20, 300, "TT.PV", "outlet", 140, m.Scale(0, 100, (20, 40))),
    m.Loop(200, 300, "LIC", m.Scale(0, 100), "level", 200),
    m.Button(m.Box(450, 300, 100, 40), "PSD.TRIP", "Trip"),
)
TREND = m.Trend(m.Box(20, 20, 600, 400), (("Level", ("LT.PV",)),), 600)

PLANT = m.PlantDefinition(
    "heated-tank",
    "Heated tank",
    build,
    {"normal": m.Start("Running"), "stopped": m.Start("Stopped", stopped, False)},
    (m.Display("tank", "Tank", ELEMENTS, "Plant"), m.Display("more", "More", (TREND,), "Plant")),
    ("LT.PV", "TT.PV"),
    0.5,
    1.0,
    method="euler",
    shutdown={"PSD.TRIP": "TRIP"},
    product=("SUPPLY.FLOW", "water"),
    scenarios=None,
)

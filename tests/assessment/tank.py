"""A small plant with standing rules of its own, and a watch on it, for the tests of format 3.

The level stands at 50 %. With its outlet plugged it rises by 0.1 % a second, so the high alarm
at 55.05 % comes 52 s after the fault, the transmitter's lag included.
"""

from importlib.metadata import EntryPoint

import pytest

import shiftlab.modelling as m
from assessment.score import score
from simulator import registry
from tests.scenarios.samples import played

HELP = m.AlarmHelp("Cause.", "Consequence.", "Action.")


def build(sheet):
    level = sheet.model.state("level", "%", 50.0)
    gauge = m.Transmitter(sheet, "LT-1", "Level", level, m.Instrument("%", 0, 100))
    pump = m.Motor(sheet, "P-1", "Feed pump", running=True)
    m.Motor(sheet, "FAN-1", "Extractor fan", running=True)
    valve = m.Valve(sheet, "LV-1", "Outlet", m.linear(1), m.Actuator(5), 50)
    loop = m.Pid(sheet, "LIC-1", gauge, m.Tuning(5, 60), set_point=50, output=50, direct=True)
    loop.connect(valve)
    sheet.model.rate(level, 0.1 * pump.drive - 0.2 * valve.cv * m.clip(level, 0, 1))
    m.Device(sheet, "FI-1", "meter", "Feed").reading(
        m.Point("FLOW", "Flow", "m³/h", 0, 100, trended=True), 36 * pump.drive
    )
    loop.alarm("HI", "Level high", m.above("LIC-1.PV", 55.05, 1), m.Priority.MEDIUM, HELP)
    loop.alarm("LO", "Level low", m.below("LIC-1.PV", 20, 1), m.Priority.LOW, HELP)
    cause = m.Cause("Level very high", m.above("LT-1.PV", 95))
    m.declare_trip(sheet, m.Trip("SD-1", "Shutdown", (cause,), ("P-1",)), "The feed stops.")

    off = m.Breach(
        "FAN-1", "The fan was stopped", "not FAN-1.RUN", "P-1.RUN", {"FAN-1.RUN": "STOP"}
    )
    m.declare_standing_rule(
        sheet, m.StandingRule("fan", "safety", "Run the fan", "Gas.", (off,), 10)
    )
    m.declare_danger(sheet, m.Danger("It is about to overflow.", "LT-1.PV > 80", ("P-1",)))


PLANT = m.PlantDefinition(
    id="tank",
    title="Tank",
    build=build,
    starts={"normal": m.Start("Half full")},
    displays=(m.Display("tank", "Tank", ()),),
    trends=("LT-1.PV",),
    step=0.5,
    scan=1.0,
    shutdown={"SD-1.TRIP": "TRIP"},
    product=("FI-1.FLOW", "water"),
)

HEAD = """\
format = 3
title = "A watch"
plant = "tank"
duration = "600 s"
noise = false
briefing = "Mind the tank."
field = { walk = 20, repair = 20 }
"""
PLUG = """
[[event]]
name = "plug"
at = 100
report = true
do = [{ fault = "plugged", device = "LV-1", severity = 1 }]
"""
ALARM = 152
REPORT = """
[[rule]]
kind = "report"
title = "Report"
within = 60
partial = 100
"""
NOTICE = REPORT.replace("report", "notice").replace("Report", "Notice")


@pytest.fixture(autouse=True)
def installed(monkeypatch):
    entry = EntryPoint("tank", f"{__name__}:PLANT", registry.GROUP)
    monkeypatch.setitem(registry._entries(), "tank", entry)


def watched(body="", *actions, head=HEAD):
    return score(played(body, *actions, head=head))


def report(time, words):
    return time, "ANSWER.report", words


def broken(result):
    """Each standing rule that was broken, with its cost."""
    return {rule.id: rule.cost for rule in result.standing if rule.status == "violated"}

"""All that goes to flare: spill valves, relief valves and blowdown."""

from simulator.core.declarations import AlarmHelp, Limit, Priority
from simulator.core.flowsheet import condition
from simulator.core.maths import no
from simulator.equipment.motor import Motor
from simulator.equipment.piping import pipe
from simulator.equipment.relief_valve import ReliefValve
from simulator.equipment.shutdown_valve import ShutdownValve
from simulator.equipment.valve import Actuator
from simulator.plants.separation_train import parameters as p
from simulator.plants.separation_train.gauges import LEVEL, bara, flow
from simulator.plants.separation_train.instruments import SHUTDOWN_STROKE, Instruments
from simulator.plants.separation_train.train import Train
from simulator.times import HOUR

# These have their own air bottles, so a loss of air does not blow the plant down.
BLOWDOWN = Actuator(SHUTDOWN_STROKE, lag=0, fails="open")

PILOT_OUT = AlarmHelp(
    "The pilot was never lit, or wind or water has put it out.",
    "Gas sent to flare leaves the tip unburnt.",
    "Light the pilot. Until it burns, keep flaring as low as you can.",
)


def join_flare(train: Train, kit: Instruments) -> None:
    flare = train.flare
    for tag, vessel, header in (
        ("43-PIC-101", train.hp, flare.high),
        ("43-PIC-201", train.mp, flare.high),
        ("43-PIC-301", train.lp, flare.low),
        ("43-PIC-401", train.main_scrubber, flare.high),
    ):
        pipe(vessel.top, kit.loop(tag, vessel.pressure).cv, header)

    for tag, holdup, set_pressure, cv, header in (
        ("20-PSV-101", train.hp, 42, 200, flare.high),
        ("20-PSV-401", train.test, 42, 200, flare.high),
        ("20-PSV-201", train.mp, 14, 700, flare.high),
        ("20-PSV-301", train.lp, 4.5, 1300, flare.low),
        ("23-PSV-201", train.stage_2_scrubber, 16, 100, flare.high),
        ("24-PSV-101", train.main_scrubber, 42, 200, flare.high),
        ("27-PSV-102", train.drum, 55, 100, flare.high),
        ("27-PSV-105", train.export_discharge, 120, 60, flare.high),
        ("44-PSV-201", train.degasser, 3.5, 600, flare.low),
    ):
        ReliefValve(tag, holdup.top, set_pressure, cv, header)

    for tag, vessel, cv in (
        ("20-BDV-101", train.hp, 55),
        ("20-BDV-401", train.test, 15),
        ("20-BDV-201", train.mp, 15),
        ("23-BDV-201", train.stage_2_scrubber, 2),
        ("24-BDV-101", train.main_scrubber, 14),
        ("27-BDV-102", train.drum, 28),
    ):
        valve = ShutdownValve(train.sheet, tag, f"{vessel.description} blowdown", BLOWDOWN, cv)
        pipe(vessel.top, valve.cv, flare.high)

    pump = Motor(train.sheet, "43-PA-01", "Flare drum pump", running=False)
    flared = flare.close(pump.drive * p.FLARE_DRUM_PUMP / HOUR)
    kit.indicator("43-FI-100", "Gas to flare", flared, flow(400))
    kit.indicator("43-PI-100", "Flare header pressure", flare.high.pressure, bara(20))
    kit.indicator("43-LI-100", "Flare drum level", flare.level, LEVEL)
    flare.reading(condition("UNLIT", "Unlit"), no(flare.lit))
    unlit = Limit(flare.name("UNLIT"), delay=5)
    flare.alarm("OUT", "Flare pilot out", unlit, Priority.MEDIUM, PILOT_OUT)

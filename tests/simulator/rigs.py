"""Small plants for testing one thing at a time."""

from simulator.control.pid import Pid, Tuning
from simulator.control.transmitter import Instrument, Transmitter
from simulator.control.trips import declare_trip
from simulator.core.declarations import AlarmHelp, Cause, Limit, Priority, Trip, above
from simulator.core.flowsheet import Device, flag
from simulator.core.points import Point, Role
from simulator.definition import PlantDefinition, Start
from simulator.equipment.motor import Motor
from simulator.equipment.valve import Actuator, Valve, linear
from simulator.hmi.display import Display
from simulator.hmi.readouts import Readout
from simulator.plant import Plant, start_plant

HELP = AlarmHelp("cause", "consequence", "action")


def definition(build, step=1.0, scan=None, prepare=lambda plant: None, **more):
    fields = {"displays": (), "trends": (), **more}
    starts = {"normal": Start("", prepare)}
    return PlantDefinition("rig", "Rig", build, starts, step=step, scan=scan or step, **fields)


def running(build, seed=0, noise=False, **more):
    return start_plant(definition(build, **more), seed=seed, noise=noise)


def knob(sheet, initial=50.0, tag="KNOB"):
    """A true value that a test sets by hand, as `KNOB.VALUE`."""
    point = Point("VALUE", "Value", "%", -100, 200, writer=Role.INSTRUCTOR)
    return Device(sheet, tag, "boundary", "Knob").setting(point, initial)


def watched_knob(sheet):
    """The knob, with an alarm above 80 and two trips, of which the first sets off the second."""
    gauge = Transmitter(sheet, "XT", "Gauge", knob(sheet), Instrument("%", 0, 100, lag=0))
    gauge.setting(Point("IDLE", "Idle", kind="flag", choices=("NO", "YES"), writer=Role.OPERATOR))
    gauge.alarm("HI", "High", above("XT.PV", 80, 5, 3), Priority.LOW, HELP, ("XT.IDLE",))
    knob(sheet, 0.0, "OTHER")
    Motor(sheet, "M", "Motor", running=True)
    Valve(sheet, "V", "Vent", linear(1), Actuator(10, 0, "open"), 0).operate_by_hand()
    causes = (
        Cause("High-high", above("XT.PV", 95, delay=2)),
        Cause("Other", above("OTHER.VALUE", 1)),
    )
    declare_trip(sheet, Trip("UPPER", "Upper", causes, ("V",)), "")
    declare_trip(sheet, Trip("LOWER", "Lower", (Cause("Up", Limit("UPPER.TRIPPED")),), ("M",)), "")


def tank(sheet, hidden_leak=0.0, idle_fault=False):
    """A tank of 100 kg, fed by a pump at 1 kg/s, whose level is held by its outlet valve."""
    model = sheet.model
    pump = Motor(sheet, "P", "Pump", running=True)
    valve = Valve(sheet, "LV", "Outlet", linear(2), Actuator(stroke=10), 50)
    mass = model.state("TANK.mass", "kg", 50.0, 0, 100)
    inflow, outflow = pump.drive * (100 - mass) / 50, valve.cv * mass / 50
    model.rate(mass, inflow - outflow - hidden_leak * mass)
    model.balance("water", "kg", mass, inflow, outflow)
    level = Transmitter(sheet, "LT", "Level", mass, Instrument("%", 0, 100, noise=0.05))
    loop = Pid(sheet, "LIC", level, Tuning(2, 60), set_point=50, output=50, direct=True)
    loop.connect(valve)
    loop.alarm("HI", "Level high", above("LIC.PV", 70), Priority.LOW, HELP)
    if idle_fault:
        pump.fault("haunted", "Nothing comes of it")
        pump.reading(flag("QUIET", "Quiet", "NO", "YES"), 1)


def tank_definition(build=tank, **more):
    displays = (Display("tank", "Tank", (Readout(0, 0, "LIC.PV"),)),)
    return definition(build, **{"prepare": Plant.settle, "displays": displays, **more})

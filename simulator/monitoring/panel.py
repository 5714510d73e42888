"""The monitor's points."""

from dataclasses import replace
from enum import IntEnum

from simulator.core.flowsheet import Device, Flowsheet, choice, flag
from simulator.core.points import Guard, Point, Role
from simulator.monitoring import terms
from simulator.monitoring.model import NORMAL, SteadyModel
from simulator.monitoring.terms import Activity, Obstacle, Outcome

_WIDEST = 50
"""The range of a size, in its initial standard deviations."""


def _words(options: type[IntEnum]) -> tuple[str, ...]:
    return tuple(option.name for option in options)


def _while(activities: tuple[Activity, ...], otherwise: str) -> tuple[Guard]:
    return (Guard(f"{terms.MONITOR}.STATE", tuple(map(float, activities)), otherwise),)


def declare_controls(monitor: Device) -> None:
    paused = (Activity.DONE, Activity.STOPPED)
    for field, description, guards in (
        ("START", "New analysis", ()),
        ("CONTINUE", "Add samples", _while(paused, "Only a finished or stopped analysis goes on.")),
        ("STOP", "Stop sampling", _while(terms.RUNNING, "The monitor is not running.")),
    ):
        button = flag(field, description, "", field)
        monitor.setting(replace(button, writer=Role.OPERATOR, momentary=True, guards=guards))
    samples = Point("SAMPLES", "Samples to take", "", terms.FEWEST_SAMPLES, 2000, 0)
    interval = Point("INTERVAL", "Interval", "s", 1, 120, 0)
    for point, usual in ((samples, terms.USUAL_SAMPLES), (interval, terms.USUAL_INTERVAL)):
        monitor.setting(replace(point, writer=Role.OPERATOR), usual)


def declare_results(monitor: Device, model: SteadyModel) -> None:
    names, sensors = tuple(each.name for each in model.hypotheses), tuple(model.points)
    load = model.sensors[model.points.index(model.load.point)].instrument
    count = Point("", "", high=terms.MOST_SAMPLES, digits=0)
    at_load = Point("", "", load.unit, load.low, load.high, 0)

    monitor.setting(choice("STATE", "State", _words(Activity)))
    monitor.setting(choice("VERDICT", "Verdict", _words(Outcome)))
    for point in (
        replace(count, name="TAKEN", description="Samples taken"),
        replace(count, name="EARLIER", description="Samples taken before it was continued"),
        choice("OBSTACLE", "What keeps it from sampling", _words(Obstacle)),
        choice("OBSTACLE_AT", "The reading that keeps it from sampling", sensors),
        Point("WAIT", "Steady time still needed", "s", high=model.settling, digits=0),
        flag("RENEWED", "Begun again, because the plant changed", "NO", "YES"),
        choice("SUSPECT", "Likeliest hypothesis", names),
        choice("RIVAL", "Hypothesis that is not ruled out", names),
        Point("RIVALS", "Hypotheses that are not ruled out", high=len(names), digits=0),
        choice("SYMPTOM", "The reading that the suspect moves most", sensors),
        Point("EFFECT", "How far it moves it, in that reading's unit", "", -1e6, 1e6, 2),
        replace(at_load, name="LOAD", description="Load at the last sample"),
        replace(at_load, name="NEXT_LOAD", description="Load for a second look"),
    ):
        monitor.setting(replace(point, page="none"))
    least = replace(at_load, name="LEAST_LOAD", description="Least load to sample at", page="none")
    monitor.setting(least, model.load.least)


def declare_hypotheses(sheet: Flowsheet, monitor: Device, model: SteadyModel) -> None:
    picks = Device(sheet, terms.HYPOTHESIS, "monitor", "Hypotheses to weigh")
    probabilities = Device(sheet, terms.PROBABILITY, "monitor", "Probability of each hypothesis")
    sizes = Device(sheet, terms.SIZE, "monitor", "Size of each fault, if it is the one")
    for device in (probabilities, sizes):
        monitor.relate(device)
    at_rest = _while((Activity.IDLE, Activity.DONE, Activity.STOPPED), "Stop the monitor first.")
    for each in model.hypotheses:
        pick = flag(each.name, each.description, "OUT", "IN")
        picks.setting(replace(pick, writer=Role.OPERATOR, guards=at_rest), 1)
        probabilities.setting(Point(each.name, each.description, "%", 0, 100, trended=True))
        if each is not NORMAL:
            most = _WIDEST * each.spread
            sizes.setting(Point(each.name, each.description, each.unit, -most, most, each.digits))

"""The instructor's functions: what the console offers for some runs, and the order that each is."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from instructor import orders as o
from instructor.classroom.floor import LiveRun
from instructor.classroom.room import Classroom
from instructor.console.forms import Form
from instructor.workers.choices import Menu
from scenarios import commands as c
from scenarios import messages as m
from simulator.core.pacing import FASTEST, SLOWEST
from simulator.errors import Refused
from simulator.files.numbers import possible_marks


@dataclass(frozen=True)
class Controls:
    menus: list[Menu]
    """One for each plant."""
    jobs: dict[str, str]
    snapshots: list[str]


async def controls_for(room: Classroom, runs: Sequence[LiveRun]) -> Controls:
    jobs: dict[str, str] = {}
    for run in {run.assignment.id: run for run in runs}.values():
        source = run.assignment.source()
        jobs |= {
            job.name: job.request for job in source.scenario(source.draw(run.stored.seed)).jobs
        }
    plants = dict.fromkeys(run.assignment.plant for run in runs)
    names = (snapshot.name for run in runs for snapshot in room.runs.snapshots_for(run.stored))
    return Controls([await room.menu(plant) for plant in plants], jobs, list(dict.fromkeys(names)))


def _inject(form: Form) -> c.Inject:
    device, _, fault = form.text("fault").partition("|")
    return c.Inject(
        fault=fault,
        device=device,
        severity=form.number("severity", -100, 100) / 100 if form.has("severity") else None,
        ramp=form.seconds("ramp"),
        delay=form.seconds("delay"),
        when=form.text("trigger", 1000, required=False),
    )


def _clear(form: Form) -> c.Clear:
    device, _, fault = form.text("fault").partition("|")
    return c.Clear(fault=fault, device=device)


def _set(form: Form) -> c.Write | c.Ramp:
    point, value = form.text("point"), form.text("value")
    if ramp := form.seconds("ramp"):
        return c.Ramp(point=point, to=form.number("value"), over=ramp)
    return c.Write(point=point, value=form.number("value") if possible_marks(value) else value)


def _back(form: Form) -> o.Back:
    if not (seconds := form.seconds("time")):
        raise Refused("Say how far to go back, such as 2 min.")
    return o.Back(seconds=seconds)


ORDERS: dict[str, Callable[[Form], o.Order]] = {
    "run": lambda form: m.Pace(frozen=False),
    "freeze": lambda form: m.Pace(frozen=True),
    "step": lambda form: o.Step(),
    "speed": lambda form: m.Pace(speed=form.number("speed", SLOWEST, FASTEST)),
    "back": _back,
    "restart": lambda form: m.Rewind(time=0),
    "say": lambda form: c.Say(
        text=form.text("message", 1000),
        speaker=form.text("speaker", 40, required=False) or "Instructor",
    ),
    "inject": _inject,
    "clear": _clear,
    "clear all": lambda form: c.Clear(),
    "set": _set,
    "check": lambda form: c.FieldAction(errand="check", subject=form.text("device")),
    "repair": lambda form: c.FieldAction(errand="repair", subject=form.text("device")),
    "job": lambda form: c.FieldAction(errand="job", subject=form.text("job")),
    "finish": lambda form: m.Finish(),
    "stop": lambda form: o.Stop(),
}

"""Play the runs from which a course takes its pictures and its figures."""

from functools import lru_cache

from courses.course import Demo, Timed
from courses.folder import CourseFolder
from scenarios import actions as act
from scenarios import commands as c
from scenarios.catalogue import check_source
from scenarios.exercise import SCENARIO, Exercise
from scenarios.no_script import MOST_SCANS, NoScript
from scenarios.play import play_response
from scenarios.record import Record
from scenarios.schema import at
from scenarios.source import Source
from simulator.core.points import Role
from simulator.errors import Refused, unknown
from simulator.registry import find_plant
from simulator.times import span

SCANS_AT_REST = 600


def demo_run(folder: CourseFolder, name: str, to_look_at: bool, file: str = "") -> Record:
    """Each start is a demo too: with noise `to_look_at`, and otherwise just its first moment.

    The starts are those of the plant that `file` is about, or else of the course's own.
    """
    course, demos = folder.course, folder.course.demos
    plant = find_plant(folder.plant_of_file[file] if file else course.plant)
    if name not in demos and name not in plant.starts:
        raise unknown("demo", name, [*demos, *plant.starts])
    scans = SCANS_AT_REST if to_look_at else 1
    demo = demos.get(name) or Demo(start=name, duration=scans * plant.scan, noise=to_look_at)
    with folder.main.located(), at("demo", name):
        if demo.scenario:
            return scenario_run(folder.scenarios[demo.scenario], demo.seed, demo.response)
        return played(course.plant_of(demo) if name in demos else plant.id, demo)


def scenario_run(source: Source, seed: int, response: str) -> Record:
    return _responded(source.id, source.name, source.text, seed, response)


@lru_cache(maxsize=4)
def _responded(scenario_id: str, name: str, text: str, seed: int, response: str) -> Record:
    return play_response(check_source(Source(scenario_id, name, text)), seed, response)


@lru_cache(maxsize=8)
def played(plant: str, demo: Demo) -> Record:
    if demo.duration > (longest := MOST_SCANS * find_plant(plant).scan):
        raise Refused(f"On this plant, duration is at most {span(longest)}.")
    keys = demo.model_dump(include={"duration", "noise", "date"})
    exercise = Exercise(NoScript.at(plant, demo.start, True, **keys), demo.seed)
    for i, timed in sorted(enumerate(demo.do), key=lambda each: each[1].at):
        exercise.advance(max(timed.at - exercise.plant.time, 0))
        with at("do", i):
            _perform(exercise, timed)
    exercise.run_to_end()
    if exercise.ending == "failure":
        raise Refused(exercise.plant.board.journal[-1].text)
    return exercise.record("actions")


def _perform(exercise: Exercise, timed: Timed) -> None:
    """Whatever an operator could do is done by one, so that trends mark it as an action."""
    match action := timed.action:
        case act.Write():
            own = exercise.plant.points.find(action.write).writer is Role.OPERATOR
            write = c.Write(point=action.write, value=exercise.value_of(action))
            exercise.obey(write, None if own else SCENARIO)
        case act.Inject():
            exercise.obey(c.Inject(**action.model_dump()), SCENARIO)
        case act.Clear():
            exercise.obey(c.Clear(fault=action.clear, device=action.device), SCENARIO)
        case act.Ramp():
            exercise.obey(c.Ramp(point=action.ramp, to=action.to, over=action.over), SCENARIO)

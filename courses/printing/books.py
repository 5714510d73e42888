"""The workbook and the solutions manual, from a course's own files."""

from functools import partial
from typing import NamedTuple

from assessment.report_trends import charts
from assessment.score import score
from courses.course import Item, Module
from courses.demos import demo_run, scenario_run
from courses.folder import CourseFolder
from courses.pages import pages_of, questions_of, text_pages
from courses.pictures import mimic
from courses.printing.typesetting import Book
from scenarios.draws import Drawn, cases
from scenarios.play import measured_against, play_response, play_steps
from scenarios.record import Record
from scenarios.result import Result
from scenarios.rules import Diagnosis
from scenarios.scenario import NO_RESPONSE, REFERENCE, Response
from scenarios.source import Source
from scenarios.standards import standards_of
from scenarios.variants import applies
from simulator.hmi.description import PlantDescription
from simulator.hmi.trend import Chart
from simulator.journal import Entry
from simulator.registry import find_plant

SEED = 0
_MOST_PLOTS = 4
KINDS = {
    "lesson": "Briefing", "lab": "Simulation", "exercise": "Simulation", "quiz": "Quiz",
    "task": "Task", "questionnaire": "Evaluation",
}  # fmt: skip


class Solved(NamedTuple):
    record: Record
    result: Result
    story: list[Entry]
    """What the scenario did, and what the reference response did about it."""
    chart: Chart
    others: list[tuple[str, Result]]
    causes: list[str]
    """That a seed can draw."""


def _solved(source: Source) -> Solved:
    record = scenario_run(source, SEED, REFERENCE)
    others = [
        (response.description or name, _tried(source, name, response, record))
        for name, response in record.scenario.responses.items()
        if name != REFERENCE
    ]
    others.append(("Do nothing.", _tried(source, NO_RESPONSE, Response.model_construct(), record)))
    causes = sorted({cause for drawn in cases(source.draws) for cause in _causes(source, drawn)})
    told = ("fault", "trip", "message", "answer", "radio")
    story = [entry for entry in record.header.journal if entry.operated or entry.kind in told]
    return Solved(record, score(record), story, next(charts(record, _MOST_PLOTS)), others, causes)


def _tried(source: Source, name: str, response: Response, reference: Record) -> Result:
    """On the first seed whose draw it was written for."""
    seeds = (seed for seed in range(SEED, SEED + 1000) if applies(response.only, source.draw(seed)))
    if (seed := next(seeds, SEED)) != SEED:
        return score(play_response(source, seed, name))
    return score(measured_against(play_steps(source, SEED, response.steps, name), reference))


def _causes(source: Source, drawn: dict[str, Drawn]) -> list[str]:
    scenario = source.scenario(drawn)
    if not scenario.needs_a_report:
        return [str(rule.correct) for rule in scenario.rules if isinstance(rule, Diagnosis)]
    troubles = standards_of(scenario, find_plant(scenario.plant)).troubles
    return [trouble.fair_reports[0].words for trouble in troubles] or ["no fault to report"]


def _briefing(source: Source) -> tuple[str, bool]:
    """And whether another seed may give other words."""
    briefings = {source.scenario(drawn).briefing for drawn in cases(source.draws)}
    return source.scenario(source.draw(SEED)).briefing, len(briefings) > 1


def _book(folder: CourseFolder, kind: str, template: str) -> bytes:
    def source(item: Item) -> Source:
        return folder.scenarios[item.scenario]

    def plant_of(module: Module) -> PlantDescription:
        return find_plant(folder.course.plant_of(module)).blueprint.description

    plant = find_plant(folder.course.plant).blueprint.description
    at_rest = demo_run(folder, "normal", to_look_at=True)
    return Book(kind, folder.course.title, plant).pdf(
        template,
        course=folder.course,
        titles=folder.titles,
        kinds=KINDS,
        plant_of=plant_of,
        several_plants=len(folder.plants) > 1,
        overview=mimic(at_rest, plant.displays[0].id),
        pages_of=partial(pages_of, folder),
        text_pages=partial(text_pages, folder),
        questions_of=partial(questions_of, folder),
        briefing_of=lambda item: _briefing(source(item)),
        solved=lambda item: _solved(source(item)),
    )


def workbook(folder: CourseFolder) -> bytes:
    return _book(folder, "Workbook", "workbook")


def solutions(folder: CourseFolder) -> bytes:
    """Every exercise is played for it, several times, so it can take a minute or two."""
    return _book(folder, "Solutions manual", "solutions")

"""The PDF report on a class's runs of one scenario."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from reportlab.platypus import Flowable, Spacer

from assessment import report_parts as parts
from assessment.advice import MOST
from assessment.class_results import RuleTally, by_rule, summary
from assessment.observation import Mark
from assessment.report_parts import BAD, WIDTH, heading, table, text
from scenarios.result import NOT_SCORED, NOTHING_BETTER, Result, competencies
from simulator.hmi import palette


class Entrant(NamedTuple):
    name: str
    run: int
    """A crew shares one."""
    result: Result
    mark: Mark


def class_report_pdf(facts: dict[str, str], entrants: Sequence[Entrant]) -> bytes:
    """`facts` head the first page, and the first of them names the class."""
    results = {entrant.run: entrant.result for entrant in entrants}
    title, tallies, figures = (
        entrants[0].result.title,
        by_rule(results),
        summary([e.mark for e in entrants]),
    )
    headline, spread = NOT_SCORED, "No run went far enough for a mark."
    if figures:
        headline = f"{figures.passed} of {figures.marked} passed"
        spread = (
            f"Marks run from {figures.lowest:g} to {figures.highest:g}, with a median of "
            f"{figures.median:g}. The pass mark is {entrants[0].result.pass_mark:g}."
        )
    story = [
        *parts.masthead("class", title),
        parts.verdict_box(facts, headline, palette.VALUE, spread),
        *_common_mistakes(tallies),
        Spacer(0, 14),
        parts.competency_table(competencies(results.values()), WIDTH),
        *_rules(tallies),
        *_trainees(entrants),
        parts.signature(),
    ]
    return parts.document(f"{next(iter(facts.values()))} · {title}", story)


def _common_mistakes(tallies: Sequence[RuleTally]) -> Iterator[Flowable]:
    yield from heading("To do better")
    common = [tally for tally in tallies[:MOST] if tally.missed]
    if not common:
        yield text(NOTHING_BETTER, 9.5)
    for number, tally in enumerate(common, 1):
        missed = f"Missed in {tally.missed} of {tally.exercised} runs."
        yield parts.numbered(number, tally.title, missed, tally.why)


def _rules(tallies: Sequence[RuleTally]) -> Iterator[Flowable]:
    rows: list[list[Any]] = [
        [
            tally.title + " (critical)" * tally.critical,
            parts.bar(tally.missed / (tally.exercised or 1), 128, BAD),
            f"{tally.missed} of {tally.exercised}" if tally.exercised else "not exercised",
        ]
        for tally in tallies
    ]
    yield from heading("By rule")
    yield table(["Rule", "Runs that missed it", ""], rows, [WIDTH - 214, 140, 74], 2)


def _trainees(entrants: Sequence[Entrant]) -> Iterator[Flowable]:
    rows: list[list[Any]] = [
        [
            name,
            result.score_text(),
            text(mark.points_text(), bold=True),
            text(mark.verdict_text(), 9, parts.mark_colour(mark), True),
            result.advice[0].title if result.advice else "",
        ]
        for name, _, result, mark in entrants
    ]
    headings = ["Trainee", "Score", "Mark", "Result", "First to do better"]
    yield from heading("By trainee")
    yield table(headings, rows, [130, 40, 40, 68, WIDTH - 278], 2)

"""Turn a course's files into pages, with the pictures and figures that its demos give."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import zip_longest

from courses.course import Item
from courses.demos import demo_run
from courses.folder import CourseFolder
from courses.pictures import picture
from courses.quantities import SLOT, Quantity, quantity
from courses.questions import Option, Question
from scenarios.course_messages import Asked, Page, Reading
from scenarios.figures import Figure
from scenarios.prose import Block, blocks, plain
from simulator.errors import BadFile, Refused, did_you_mean, quoted, unknown
from simulator.files.numbers import read_typed_number
from simulator.registry import find_plant

AGREEMENT = ("Disagree", "Rather disagree", "Rather agree", "Agree")
COMMENT = "What would you keep, and what would you change?"
_TAG = re.compile(r"[A-Z0-9]+(-[A-Z0-9]+)+|[A-Z0-9][A-Z0-9_-]*\.[A-Z][A-Z0-9_]*")
_PICTURE = re.compile(r"^(mimic|trend):|\.(png|jpe?g)$", re.IGNORECASE)
_WEB = ("https://", "http://", "mailto:")


@contextmanager
def _on_line(folder: CourseFolder, file: str, line: int) -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        raise BadFile(folder.name_of(file), str(refusal), line) from None


def _figure(folder: CourseFolder, file: str, slot: re.Match[str]) -> Quantity:
    return quantity(demo_run(folder, slot[1].lower(), to_look_at=False, file=file), slot[2])


def _filled(folder: CourseFolder, file: str, text: str) -> str:
    return SLOT.sub(lambda slot: _figure(folder, file, slot).words, text)


def _filled_file(folder: CourseFolder, file: str) -> str:
    """A Markdown file with its figures put in. Its lines keep their numbers."""
    text = folder.texts[file]

    def words(slot: re.Match[str]) -> str:
        with _on_line(folder, file, text.count("\n", 0, slot.start()) + 1):
            return _figure(folder, file, slot).words + "\n" * slot[0].count("\n")

    return SLOT.sub(words, text)


def _with_their_lines(markdown: str) -> Iterator[tuple[Block, list[str]]]:
    lines, found = markdown.split("\n"), blocks(markdown)
    for block, following in zip_longest(found, found[1:]):
        yield block, lines[block.line : following.line if following else None]


def text_pages(folder: CourseFolder, file: str) -> list[Page]:
    """A heading of the first two levels begins a page, and so does a second picture."""
    pages = [Page(title="", text="")]
    for block, lines in _with_their_lines(_filled_file(folder, file)):
        with _on_line(folder, file, block.line + 1):
            if block.kind == "heading" and len(block.marker) <= 2:
                pages.append(Page(title=block.text, text=""))
                continue
            if block.kind == "picture" and pages[-1].figure:
                pages.append(Page(title=pages[-1].title, text=""))
            _add(folder, file, pages[-1], block, lines)
    return [page for page in pages if page.text or page.figure] or pages[-1:]


def _add(folder: CourseFolder, file: str, page: Page, block: Block, lines: list[str]) -> None:
    if block.kind == "picture":
        page.figure = picture(folder, block, file)
        return
    page.text += "".join(f"{line}\n" for line in lines)
    for span in block.all_spans():
        if span.code and _TAG.fullmatch(span.text):
            _check_tag(folder.plant_of_file[file], span.text)
        if _PICTURE.search(span.link) and not span.link.startswith(_WEB):
            raise Refused("A picture stands by itself, with an empty line before and after it.")
        if span.link and not span.link.startswith(_WEB):
            if span.link not in folder.titles:
                raise unknown("item to link to called", span.link, folder.titles)
            page.links[span.link] = folder.titles[span.link]


def _check_tag(plant_id: str, tag: str) -> None:
    plant = find_plant(plant_id)
    points, devices = plant.blueprint.points, plant.blueprint.sheet.devices
    if tag in points or tag in devices or any(tag in point.choices for point in points.values()):
        return
    hint = did_you_mean(tag, points if "." in tag else devices)
    raise Refused(f"{plant.id} has no point or device {quoted(tag)}.{hint}")


def questions_of(folder: CourseFolder, item: Item) -> list[Question]:
    """With their figures put in. Only a quiz has any."""
    filled = partial(_filled, folder, item.file)

    def number(text: str) -> str:
        slot = SLOT.fullmatch(text)
        value = _figure(folder, item.file, slot).value if slot else read_typed_number(text)
        if not math.isfinite(value):
            raise Refused(f"{quoted(text)} is too large.")
        return repr(value)

    def option(question: Question, old: Option) -> Option:
        text = number(old.text) if question.kind == "number" else filled(old.text)
        return old._replace(text=text, prompt=filled(old.prompt))

    questions = []
    for each in folder.quizzes.get(item.file, ()):
        with _on_line(folder, item.file, each.line):
            text, explanation = filled(each.text), filled(each.explanation)
            options = tuple(option(each, old) for old in each.options)
            questions.append(replace(each, text=text, explanation=explanation, options=options))
    return questions


def question_pages(folder: CourseFolder, item: Item) -> list[Page]:
    pages = []
    for number, question in enumerate(questions_of(folder, item), 1):
        page = Page(title=f"Question {number}", text="", asked=question.asked())
        found = list(_with_their_lines(question.text))
        with _on_line(folder, item.file, question.line):
            if sum(block.kind == "picture" for block, _ in found) > 1:
                raise Refused("A question has at most one picture.")
            for block, lines in found:
                _add(folder, item.file, page, block, lines)
        if isinstance(page.figure, Figure):  # a mark's words may be the answer
            page.figure.marks = [mark._replace(text="") for mark in page.figure.marks]
        pages.append(page)
    return pages


def pages_of(folder: CourseFolder, item: Item) -> list[Page]:
    if item.kind == "quiz":
        return question_pages(folder, item)
    if item.kind == "questionnaire":
        scale = Asked(kind="choice", options=list(AGREEMENT))
        pages = [
            Page(title=f"Statement {number}", text=plain(statement), asked=scale)
            for number, statement in enumerate(item.statements, 1)
        ]
        return [*pages, Page(title="Comments", text=COMMENT, asked=Asked(kind="essay"))]
    if item.kind == "exercise":
        raise Refused("An exercise has a briefing, and no pages.")
    return text_pages(folder, item.file)


def reading(folder: CourseFolder, item: Item) -> Reading:
    pages, plant = pages_of(folder, item), None
    if shown := {p.figure.display for p in pages if isinstance(p.figure, Figure)} - {""}:
        plant = find_plant(folder.course.plant_of(item)).blueprint.description
        plant = replace(plant, displays=tuple(each for each in plant.displays if each.id in shown))
    return Reading(course=folder.id, item=item.id, pages=pages, plant=plant)

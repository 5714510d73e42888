"""What comes of handing an item in, and the plant for an item that has one."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from courses.course import Item
from courses.folder import CourseFolder
from courses.pages import AGREEMENT, text_pages
from courses.progress import Attempt, Progress
from courses.questions import Question, quiz_mark
from scenarios.catalogue import check_source
from scenarios.course_messages import LONGEST_ESSAY, Answers, Feedback, Marked
from scenarios.no_script import NoScript
from scenarios.source import Source
from simulator.errors import Refused


class HandedIn(NamedTuple):
    attempt: Attempt
    feedback: list[Feedback]

    def told(self, progress: Progress) -> Marked:
        """An exam's answers wait for the solutions, so that a second try still means something."""
        attempt, item = self.attempt, progress.folder.course.item(self.attempt.item)
        words = "Handed in."
        if attempt.mark is not None:
            verdict = "Passed" if attempt.passed else "Not passed"
            words = f"{verdict}: {attempt.mark:g} of 100. The pass mark is {item.pass_mark:g}."
        secret = item.exam and "solutions" not in progress.documents
        return Marked(item=item.id, words=words, feedback=[] if secret else self.feedback)


def hand_in(item: Item, questions: Sequence[Question], answers: Answers) -> HandedIn:
    if item.kind in ("exercise", "lab"):
        raise Refused("This one is done on the plant.")
    if item.kind == "questionnaire":
        _check_opinions(item, answers)
        return HandedIn(Attempt(item=item.id, answers=answers), [])
    if item.kind != "quiz":
        return HandedIn(Attempt(item=item.id), [])
    if len(answers) != len(questions):
        raise Refused("The quiz has changed since it was opened. Open it again.")
    feedback = [each.mark(answer) for each, answer in zip(questions, answers, strict=True)]
    mark = quiz_mark(questions, feedback)
    passed = mark is None or mark >= item.pass_mark
    return HandedIn(Attempt(item=item.id, mark=mark, passed=passed, answers=answers), feedback)


def _check_opinions(item: Item, answers: Answers) -> None:
    *ratings, comment = answers or [[]]
    on_the_scale = all(each == [] or each in ([word] for word in AGREEMENT) for each in ratings)
    brief = len(comment) <= 1 and sum(map(len, comment)) <= LONGEST_ESSAY
    if not (len(ratings) == len(item.statements) and on_the_scale and brief):
        raise Refused("These answers do not fit the questionnaire. Open it again.")


def lab_keys(folder: CourseFolder, item: Item) -> dict[str, Any]:
    """A lab is free play, with the lab's text as its briefing."""
    briefing = "\n".join(page.text for page in text_pages(folder, item.file))
    return {"title": item.title, "briefing": briefing, "speed": item.speed}


def plant_for(folder: CourseFolder, item: Item) -> Source:
    if item.kind == "exercise":
        return check_source(folder.scenarios[item.scenario])
    if item.kind != "lab":
        raise Refused("This one has no plant to run.")
    return NoScript.at(folder.course.plant_of(item), item.start, True, **lab_keys(folder, item))

"""A quiz's questions, and how an answer is marked."""

import hashlib
import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scenarios.course_messages import LONGEST_ESSAY, Asked, Feedback, QuestionKind
from scenarios.prose import blocks
from scenarios.result import rounded_down
from simulator.errors import Refused, quoted
from simulator.files.numbers import read_typed_number

MOST_QUESTIONS, MOST_OPTIONS = 100, 10
TRUTHS = ("True", "False")


class Option(NamedTuple):
    text: str
    """An option, a word that is accepted, or a number. A number may be a demo's figure."""
    credit: float = 0.0
    feedback: str = ""
    prompt: str = ""
    """What it is the match of."""
    tolerance: float = 0.0
    share: float = 0.0

    def room(self) -> float:
        return max(self.tolerance, self.share * abs(float(self.text)))


@dataclass(frozen=True)
class Question:
    kind: QuestionKind
    text: str
    """Markdown."""
    options: tuple[Option, ...] = ()
    explanation: str = ""
    unit: str = ""
    points: float = 1.0
    line: int = 1

    def __post_init__(self) -> None:
        texts, credits = [o.text for o in self.options], [o.credit for o in self.options]
        if not self.text.strip():
            raise Refused("The question has no text.")
        if len(texts) > MOST_OPTIONS or any(not 0 < len(text) <= 300 for text in texts):
            raise Refused(f"A question has up to {MOST_OPTIONS} answers, of 1 to 300 characters.")
        if self.kind in ("choice", "several") and not 2 <= len(set(texts)) == len(texts):
            raise Refused("A choice needs at least two options, and no two alike.")
        if self.kind == "matching" and sum(bool(o.prompt) for o in self.options) < 2:
            raise Refused("A matching question needs at least two pairs.")
        # Thirds and the like are written rounded.
        best = sum(c for c in credits if c > 0) if self.kind == "several" else max(credits or [1])
        if not math.isclose(best, 1, abs_tol=0.02):
            raise Refused(f"Its best answer earns {100 * best:g} % of the points, and not 100 %.")

    @property
    def wording(self) -> str:
        """Its text, without the Markdown."""
        return " ".join(block.text for block in blocks(self.text))

    def asked(self) -> Asked:
        """Options come in an order that says nothing, and is the same on screen and on paper."""
        if self.kind not in ("choice", "several", "matching"):
            return Asked(kind=self.kind, unit=self.unit)

        def place(text: str) -> tuple[bool, bytes]:
            last = text == TRUTHS[1] or bool(re.search(r"\babove\W*$", text))
            return last, hashlib.sha256(f"{self.text}{text}".encode()).digest()

        options = sorted({option.text for option in self.options}, key=place)
        prompts = [option.prompt for option in self.options if option.prompt]
        return Asked(kind=self.kind, options=options, prompts=prompts)

    def right_answer(self) -> list[str]:
        if self.kind in ("several", "matching"):
            return [option.text for option in self.options if option.credit > 0]
        return [max(self.options, key=lambda o: o.credit).text] if self.options else []

    def solution(self) -> str:
        """In words."""
        best = max(self.options, key=lambda option: option.credit, default=None)
        if best and self.kind == "number":
            return f"{_with_room(float(best.text), best.room())} {self.unit}".strip()
        if self.kind == "matching":
            return "; ".join(f"{o.prompt}: {o.text}" for o in self.options if o.prompt)
        return "; ".join(self.right_answer())

    def mark(self, answer: Sequence[str]) -> Feedback:
        if sum(map(len, answer)) > LONGEST_ESSAY + 300 * len(self.options):
            raise Refused("The answer is too long.")
        if self.kind == "essay":
            return Feedback(credit=None, words=self.explanation)
        if self.kind == "matching":
            pairs = [option for option in self.options if option.prompt]
            hits = [o for o, given in zip(pairs, answer, strict=False) if o.text == given]
            credit = len(hits) / len(pairs)
        elif self.kind == "several":
            hits = [option for option in self.options if option.text in answer]
            credit = sum(option.credit for option in hits)
            credit = 1.0 if credit > 0.98 else credit
        else:
            fitting = [o for o in self.options if answer and self._fits(o, answer[0].strip())]
            hits = sorted(fitting, key=lambda option: option.credit)[-1:]
            credit = sum(option.credit for option in hits)
        right = "" if credit >= 1 else f"The answer is: {self.solution().rstrip('.')}."
        words = (*(option.feedback for option in hits), right, self.explanation)
        return Feedback(credit=min(max(credit, 0), 1), words=" ".join(filter(None, words)))

    def _fits(self, option: Option, given: str) -> bool:
        if self.kind == "choice" or not given:
            return option.text == given
        if self.kind == "short":
            return _folded(option.text) == _folded(given)
        typed = given.removesuffix(self.unit)
        try:
            number = read_typed_number(typed)
        except Refused as refusal:
            raise Refused(f"{refusal} It answers {quoted(self.text, 40)}.") from None
        return abs(number - float(option.text)) <= option.room() + 1e-9 * abs(number) < math.inf


def _with_room(value: float, room: float) -> str:
    """To the place of the tolerance's second digit."""
    if not room:
        return f"{value:.10g}"
    places = 1 - math.floor(math.log10(room))
    return f"{round(value, places):.10g} ± {round(room, places):.10g}"


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split()).rstrip(".")


def quiz_mark(questions: Sequence[Question], feedback: Sequence[Feedback]) -> float | None:
    """Out of 100, rounded down to a tenth. Essays are left out, and if all are, there is none."""
    marked = [
        (question.points, each.credit)
        for question, each in zip(questions, feedback, strict=True)
        if each.credit is not None
    ]
    if not (worth := sum(points for points, _ in marked)):
        return None
    return rounded_down(100 * sum(points * credit for points, credit in marked) / worth)

"""Set a book: a template writes its Markdown, which has insets for what Markdown cannot say."""

import io
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import jinja2
from reportlab.platypus import CondPageBreak, Flowable, Image, PageBreak, Spacer

from assessment import report_parts as parts
from assessment.report_parts import WIDTH, text
from courses.printing.flowables import Together, Turned, blanks, contents, ruled
from scenarios.course_messages import Page
from scenarios.figures import MIMIC, Figure, FigureView, Illustration
from scenarios.prose import Block, blocks, plain
from simulator.hmi import palette
from simulator.hmi.description import PlantDescription
from simulator.hmi.painters.pdf import Picture
from simulator.hmi.shapes import Box, Rect
from simulator.hmi.trend import Chart
from simulator.times import span


class Markdown(str):
    """Any other value in a template is text, and is never taken for Markdown."""


_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    finalize=lambda value: value if isinstance(value, Markdown) else plain(str(value)),
)
_TEMPLATES.filters |= {"span": span, "g": "{:g}".format}
_SIZES = {1: 19, 2: 14, 3: 11}
_INSET = "inset:"
_PAGE_HEIGHT = 690.0
"""Points that a turned picture may take."""


class Book:
    """Templates call its methods."""

    def __init__(self, kind: str, title: str, plant: PlantDescription) -> None:
        self.kind, self.title, self._plant = kind, title, plant
        self._insets: dict[str, list[Flowable]] = {}
        self._figures = 0

    def pdf(self, template: str, **values: object) -> bytes:
        markdown = self.written(template, **values)
        return parts.document(f"{self.title} · {self.kind}", self._story(blocks(markdown)))

    def written(self, template: str, **values: object) -> Markdown:
        return Markdown(_TEMPLATES.get_template(f"{template}.md").render(book=self, **values))

    def turn_to(self, plant: PlantDescription) -> Markdown:
        """The mimics that follow are this plant's."""
        self._plant = plant
        return Markdown()

    def cover(self, summary: str, figure: Figure, labels: Iterable[str] = ()) -> Markdown:
        story = [
            Spacer(0, 60),
            text(f"SHIFTLAB {self.kind.upper()}", 11, palette.QUIET, True),
            text(self.title, 28, bold=True),
            Spacer(0, 10),
            text(summary, 13),
            Spacer(0, 30),
            self._mimic(figure, WIDTH),
        ]
        for label in labels:
            story += [Spacer(0, 12), ruled(1), text(label, 9, palette.QUIET)]
        listed = [text("Contents", _SIZES[1], bold=True), Spacer(0, 6), contents()]
        return self._inset(*story, PageBreak(), *listed)

    def pages(self, pages: Iterable[Page]) -> Markdown:
        """A lesson's. Its own headings go below the book's."""
        written, last = [], ""
        for page in pages:
            heading = f"### {plain(page.title)}" * (page.title not in ("", last))
            written += [heading, page.text, self.figure(page.figure)]
            last = page.title
        return Markdown("\n\n".join(written))

    def briefing(self, markdown: str) -> Markdown:
        return self._inset(*(f for block in blocks(markdown) for f in parts.flowing(block)))

    def figure(self, figure: Figure | Illustration | None) -> Markdown:
        return self._inset(Together(self._drawn(figure))) if figure else Markdown()

    def chart(self, chart: Chart, caption: str) -> Markdown:
        return self._inset(Together(self._captioned(parts.picture(chart), caption)), Spacer(0, 2))

    def plate(self, figure: Figure) -> Markdown:
        """A mimic, turned so that it fills a page."""
        return self._inset(Turned(self._mimic(figure, _PAGE_HEIGHT)))

    def halves(self, headings: list[str], rows: list[list[str]]) -> Markdown:
        """For a run of tables whose two columns should line up."""
        return self._inset(parts.table(headings, rows, [WIDTH / 2] * 2, 2), Spacer(0, 5))

    def lines(self, count: int) -> Markdown:
        return self._inset(ruled(count), Spacer(0, 8))

    def question(self, number: int, page: Page, answer: str = "") -> Markdown:
        """To fill in, or with its `answer`."""
        assert page.asked
        story = [Spacer(0, 6), text(f"Question {number}", 8.5, palette.QUIET, True)]
        story += [flowable for block in blocks(page.text) for flowable in parts.flowing(block)]
        story += self._drawn(page.figure) if page.figure else ()
        story += [text(answer, 9.5, palette.VALUE)] if answer else blanks(page)
        return self._inset(Together(story), Spacer(0, 2))

    def _mimic(self, figure: Figure, width: float) -> Flowable:
        view = FigureView(self._plant, figure)
        shapes = [Rect(MIMIC, palette.GROUND), *view.display.shapes(view)]
        return Picture(shapes, (MIMIC.width, MIMIC.height), width)

    def _drawn(self, figure: Figure | Illustration) -> list[Flowable]:
        if isinstance(figure, Illustration):
            image = Image(io.BytesIO(figure.image), *figure.fitted(WIDTH, 0.6 * WIDTH))
            return self._captioned(image, figure.caption)
        if figure.display:
            return self._captioned(self._mimic(figure, WIDTH), figure.caption)
        chart = figure.chart(Box(0, 0, 840, 120 + 104 * len(figure.plots)))
        return self._captioned(parts.picture(chart), figure.caption)

    def _captioned(self, picture: Flowable, caption: str) -> list[Flowable]:
        self._figures += 1
        words = text(f"Figure {self._figures}. {caption}", 8.5, palette.QUIET)
        return [Spacer(0, 4), picture, Spacer(0, 3), words, Spacer(0, 8)]

    def _inset(self, *story: Flowable) -> Markdown:
        self._insets[name := f"{_INSET}{len(self._insets)}"] = list(story)
        return Markdown(f"\n\n![]({name})\n\n")

    def _story(self, written: list[Block]) -> Iterator[Flowable]:
        """A lesson's picture keeps the text that leads up to it, and its headings, on its page."""
        section: list[Flowable] = []
        for before, block in pairwise([written[0], *written]):
            heading = block.kind == "heading" and len(block.marker) in _SIZES
            if heading and (before.kind != "heading" or before.marker == "#"):
                yield from section
                section = []
            section += (own := list(self._set(block)))
            if len(own) == 1 and isinstance(own[0], Together):
                yield Together([*section[:-1], *own[0].story])
                section = []
        yield from section

    def _set(self, block: Block) -> Iterator[Flowable]:
        if block.kind == "picture" and block.spans[0].link in self._insets:
            yield from self._insets[block.spans[0].link]
        elif block.kind == "heading" and (level := len(block.marker)) in _SIZES:
            yield PageBreak() if level == 1 else CondPageBreak(170 if level == 2 else 80)
            yield Spacer(0, {1: 0, 2: 16, 3: 7}[level])
            heading = text(block.text, _SIZES[level], bold=True)
            heading.contents_entry = (level - 1, block.text) if level < 3 else None
            yield from (heading, Spacer(0, 4))
        else:
            yield from parts.flowing(block)

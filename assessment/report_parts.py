"""What every PDF report is made of: its pages, text, headings, tables and bars."""

import io
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from reportlab.graphics.shapes import Drawing, Rect
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    KeepTogether,
    Paragraph,
    SimpleDocTemplate,
    Spacer,
    Table,
)

from assessment.observation import Mark
from scenarios.competencies import Competency
from scenarios.prose import Block, Span, blocks, column_widths
from scenarios.result import Share
from simulator.hmi import palette
from simulator.hmi.fonts import shortened
from simulator.hmi.painters.pdf import Picture
from simulator.hmi.painters.pdf_fonts import main_font, markup
from simulator.hmi.trend import Chart

MARGIN = 44.0
WIDTH = A4[0] - 2 * MARGIN
GOOD, BAD = "#1E6B3C", "#B3261E"
_NARROWEST = 13.0
"""Of a column. A table that needs narrower ones is set as lines."""


class _Pages(SimpleDocTemplate):  # type: ignore[misc]
    def afterFlowable(self, flowable: Flowable) -> None:
        """A heading with a `contents_entry`, its level and words, goes in the table of contents."""
        if entry := getattr(flowable, "contents_entry", None):
            level, words = entry
            self.canv.bookmarkPage(key := f"{self.page} {words}")
            self.canv.addOutlineEntry(words, key, level, closed=True)
            self.notify("TOCEntry", (level, markup(words, bold=not level), self.page))


def document(title: str, story: Iterable[Flowable]) -> bytes:
    pdf = io.BytesIO()
    pages = _Pages(
        pdf,
        pagesize=A4,
        # The page's frame adds 6 points of its own.
        leftMargin=MARGIN - 6,
        rightMargin=MARGIN - 6,
        topMargin=MARGIN - 6,
        bottomMargin=MARGIN + 6,
        title=title,
        author="Shiftlab",
        initialFontName=main_font(),
    )

    def footer(canvas: Any, _: Any) -> None:
        words = f"{shortened(title, WIDTH - 120, 8)} · page {canvas.getPageNumber()}"
        line = text(words, 8, palette.QUIET)
        line.wrapOn(canvas, WIDTH, 20)
        line.drawOn(canvas, MARGIN, 26)

    pages.multiBuild(list(story), onFirstPage=footer, onLaterPages=footer)
    return pdf.getvalue()


def _style(size: float, colour: str = palette.INK, **more: object) -> ParagraphStyle:
    font = main_font()
    return ParagraphStyle(
        "", fontName=font, bulletFontName=font, bulletFontSize=size,
        fontSize=size, leading=1.38 * size, textColor=colour, **more,
    )  # fmt: skip


def text(words: str, size: float = 9, colour: str = palette.INK, bold: bool = False) -> Paragraph:
    """All text goes through here or `markup`, so none of it is taken for ReportLab's markup."""
    return Paragraph(markup(words, bold), _style(size, colour))


def masthead(kind: str, title: str) -> list[Flowable]:
    label = text(f"SHIFTLAB {kind.upper()} REPORT", 8.5, palette.QUIET, True)
    return [label, text(title, 20, bold=True), Spacer(0, 8)]


def heading(words: str) -> list[Flowable]:
    return [CondPageBreak(90), Spacer(0, 14), text(words, 13, bold=True), Spacer(0, 5)]


def layout(rows: list[list[Any]], widths: list[float], *more: tuple[Any, ...]) -> Table:
    """A table with no lines, and with no padding but what `more` gives."""
    sides = ("TOP", "BOTTOM", "LEFT", "RIGHT")
    style: list[tuple[Any, ...]] = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in sides]
    style += [("FONTNAME", (0, 0), (-1, -1), main_font()), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    return Table(rows, widths, style=[*style, *more], splitInRow=1, hAlign="LEFT")


class _WholeRows(Table):  # type: ignore[misc]
    """A row goes whole to the next page, unless that would leave a quarter of this one empty."""

    def split(self, width: float, height: float) -> Any:
        self.splitInRow = int(height > 180)
        return super().split(width, height)


def table(
    headings: Iterable[str], rows: list[list[Any]], widths: list[float], padding: float
) -> Table:
    style = [
        ("FONTNAME", (0, 0), (-1, -1), main_font()),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("BACKGROUND", (0, 0), (-1, 0), palette.PANEL),
        ("LINEBELOW", (0, 0), (-1, -1), 0.4, palette.GRID),
        ("TOPPADDING", (0, 0), (-1, -1), padding),
        ("BOTTOMPADDING", (0, 0), (-1, -1), padding + 1),
    ]
    first = [text(words, 8.5, palette.QUIET, True) for words in headings]
    cells = [[text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    return _WholeRows([first, *cells], widths, style=style, repeatRows=1, hAlign="LEFT")


def mark_colour(mark: Mark) -> str:
    if mark.points is None:
        return palette.QUIET
    return GOOD if mark.passed else BAD


def verdict_box(facts: Mapping[str, str], headline: str, colour: str, reason: str) -> Table:
    """The first fact is bold."""
    rows = [
        [text(name, 9, palette.QUIET), text(fact, 9, bold=not place)]
        for place, (name, fact) in enumerate(facts.items())
    ]
    left = layout(rows, [52, WIDTH / 2 - 64], ("BOTTOMPADDING", (0, 0), (-1, -1), 2))
    right, box = [text(headline, 17, colour, True), Spacer(0, 3), text(reason)], ((1, 0), (1, 0))
    return layout(
        [[left, right]],
        [WIDTH / 2] * 2,
        ("BACKGROUND", *box, palette.PANEL),
        ("LINEBEFORE", *box, 3, colour),
        ("LEFTPADDING", *box, 12),
        *((f"{side}PADDING", *box, 6) for side in ("TOP", "BOTTOM", "RIGHT")),
    )


def numbered(number: int, title: str, evidence: str, why: str) -> Table:
    story = [text(title, 10.5, bold=True), text(evidence, 9.5), text(why, 9, palette.QUIET)]
    row = [text(str(number), 15, palette.VALUE, True), [*story, Spacer(0, 6)]]
    return layout([row], [22, WIDTH - 22])


def bar(share: float, width: float, colour: str = palette.VALUE) -> Drawing:
    drawing = Drawing(width, 11)
    drawing.add(Rect(0, 1, width, 7, fillColor=HexColor(palette.GRID), strokeColor=None))
    if share:
        drawing.add(Rect(0, 1, width * share, 7, fillColor=HexColor(colour), strokeColor=None))
    return drawing


def tick_box() -> Drawing:
    drawing = Drawing(10, 12)
    drawing.add(
        Rect(0, 1, 8, 8, fillColor=None, strokeColor=HexColor(palette.LINE), strokeWidth=0.6)
    )
    return drawing


def competency_table(shares: Mapping[Competency, Share], width: float) -> Table:
    rows = [
        [name.capitalize(), bar(share.percent / 100, width - 156), f"{share.percent} %"]
        for name, share in shares.items()
    ]
    return table(["Competency", "", "Earned"], rows, [96, width - 144, 48], 2)


def signature() -> Flowable:
    labels = [text(label, 8.5, palette.QUIET) for label in ("Instructor", "Signature", "Date")]
    row = layout(
        [labels],
        [0.4 * WIDTH, 0.4 * WIDTH, 0.2 * WIDTH],
        ("LINEABOVE", (0, 0), (-1, 0), 0.5, palette.LINE),
    )
    return KeepTogether([Spacer(0, 40), row])


def picture(chart: Chart) -> Flowable:
    return Picture(chart.shapes(), (chart.box.width, chart.box.height), WIDTH)


def prose(title: str, markdown: str) -> Iterator[Flowable]:
    if markdown:
        yield from heading(title)
    for block in blocks(markdown):
        yield from flowing(block)


def flowing(block: Block) -> Iterator[Flowable]:
    def marked_up(spans: list[Span]) -> str:
        return "".join(markup(span.text, span.bold) for span in spans)

    widths = column_widths(block, WIDTH, 8.5, 13) if block.kind == "table" else []
    if widths and min(widths) < _NARROWEST:
        yield from (Paragraph(" · ".join(map(marked_up, row)), _style(8.5)) for row in block.rows)
    elif widths:
        first, *rest = block.rows
        cells = [[Paragraph(marked_up(cell), _style(8.5)) for cell in row] for row in rest]
        headings = ("".join(span.text for span in cell) for cell in first)
        yield table(headings, cells, widths, 2)
        yield Spacer(0, 7)
    elif block.kind == "note":
        style = _style(
            9, backColor=palette.PANEL, borderPadding=5,
            leftIndent=5, rightIndent=5, spaceBefore=9, spaceAfter=10,
        )  # fmt: skip
        yield Paragraph(marked_up(block.spans), style)
    else:
        indent = {"item": 16, "formula": 24}.get(block.kind, 0)
        style = _style(9.5, spaceAfter=4, leftIndent=indent, keepWithNext=block.kind == "heading")
        bullet = block.marker if block.kind == "item" else None
        yield Paragraph(marked_up(block.spans), style, bulletText=bullet or None)

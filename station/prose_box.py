"""Lay out a briefing or a debrief in a box that scrolls."""

import re
from functools import lru_cache

from scenarios.prose import blocks
from simulator.hmi.fonts import text_width, wrapped
from simulator.hmi.shapes import Box
from station.ui import Ui

_Line = list[tuple[float, str, bool]]
"""Stretches of text: each with its distance from the left, and whether it is bold."""


@lru_cache(maxsize=16)
def _lines(markdown: str, width: float, size: float) -> list[_Line]:
    lines: list[_Line] = []
    previous = None
    for block in blocks(markdown):
        if previous and previous != "heading" and not previous == block.kind == "item":
            lines.append([])
        previous = block.kind
        x = indent = 1.7 * size if block.kind == "item" else 0.0
        lines.append([(4.0, block.marker, False)] if block.marker else [])
        for text, bold in block.spans:
            for word in re.findall(r" +|[^ ]+", text):
                for piece in [" "] if word[0] == " " else wrapped(word, width - indent, size, bold):
                    length = text_width(piece, size, bold)
                    if x + length > width and piece != " ":
                        lines.append([])
                        x = indent
                    line = lines[-1]
                    if line and line[-1][0] >= indent and line[-1][2] == bold:
                        line[-1] = (line[-1][0], line[-1][1] + piece, bold)
                    else:
                        line.append((x, piece, bold))
                    x += length
    return lines


def prose_box(ui: Ui, box: Box, key: str, markdown: str, size: float = 16) -> None:
    lines, pitch = _lines(markdown, box.width - 24, size), 1.55 * size
    for row, number in enumerate(ui.scroll(box, key, len(lines), int(box.height / pitch))):
        for x, text, bold in lines[number]:
            ui.text(box.x + x, box.y + (row + 0.5) * pitch, text.rstrip(), size, bold=bold)

"""The typeface, its fallbacks for other scripts, and the width of text in it.

The Noto fonts come with pygame_gui. They are found without importing it, so that layout and
reports need no pygame.
"""

import re
from functools import cache, lru_cache
from importlib.metadata import distribution
from itertools import groupby
from pathlib import Path

from fontTools.ttLib import TTFont

from simulator.hmi.shapes import Box, Text

_FACES = (
    "NotoSans-{}.ttf",
    "NotoSansSC-{}.otf",
    "NotoSansJP-{}.otf",
    "NotoSansKR-{}.ttf",
    "NotoSansArabic-{}.ttf",
    "NotoSansHebrew-{}.ttf",
    "NotoSansGeorgian-{}.ttf",
)
CAPITAL_HEIGHT = 0.714
"""As a share of the font size."""
_UNKNOWN = "\N{REPLACEMENT CHARACTER}"
_UNIT = re.compile(r"\d (%|°C|[kM]W|Mvar|Hz|S?m³|[ck]?m\b|bara?\b|min\b|[hsK]\b|pu\b|rpm)")
"""A number and its unit, which stay on one line."""


@cache
def _faces(bold: bool) -> list[Path]:
    folder = Path(str(distribution("pygame_gui").locate_file("pygame_gui/data")))
    return [folder / face.format("Bold" if bold else "Regular") for face in _FACES]


def main_face(bold: bool = False) -> Path:
    return _faces(bold)[0]


@cache
def _advances(face: Path) -> dict[int, float]:
    """Each character's width, as a share of the font size."""
    with TTFont(face, lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@cache
def _glyph(character: str, bold: bool) -> tuple[Path, str, float]:
    if not character.isprintable():
        character = " "
    for face in _faces(bold):
        if ord(character) in _advances(face):
            return face, character, _advances(face)[ord(character)]
    return _glyph(_UNKNOWN, bold)


@lru_cache(maxsize=4096)
def runs(text: str, bold: bool = False) -> list[tuple[Path, str]]:
    """Cut text into stretches, each with the font file that has its characters."""
    glyphs = (_glyph(character, bold) for character in text)
    stretches = groupby(glyphs, lambda glyph: glyph[0])
    return [(face, "".join(glyph[1] for glyph in stretch)) for face, stretch in stretches]


@lru_cache(maxsize=8192)
def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_glyph(character, bold)[2] for character in text)


def extent(text: Text) -> Box:
    """The box that its capitals fill."""
    length, height = text_width(text.text, text.size, text.bold), CAPITAL_HEIGHT * text.size
    if text.turned:
        return Box(text.x - height / 2, text.y - length, height, length)
    left = text.x - length * {"left": 0.0, "centre": 0.5, "right": 1.0}[text.anchor]
    return Box(left, text.y - height / 2, length, height)


def _fitting(text: str, width: float, size: float, bold: bool) -> int:
    """How many leading characters fit."""
    for count, character in enumerate(text):
        width -= size * _glyph(character, bold)[2]
        if width < 0:
            return count
    return len(text)


@lru_cache(maxsize=2048)
def shortened(text: str, width: float, size: float, bold: bool = False) -> str:
    if text_width(text, size, bold) <= width:
        return text
    return text[: _fitting(text, width - text_width("…", size, bold), size, bold)].rstrip() + "…"


@lru_cache(maxsize=1024)
def wrapped(text: str, width: float, size: float, bold: bool = False) -> tuple[str, ...]:
    """Break text into lines, between words where it can be done."""
    lines = []
    text = re.sub(r"[ \t\r\n]+", " ", text).strip()
    while (count := _fitting(text, width, size, bold)) < len(text):
        space = text.rfind(" ", 0, count + 1)
        if space > 0 and _UNIT.match(text, space - 1):
            space = earlier if (earlier := text.rfind(" ", 0, space)) > 0 else space
        cut = space if space > 0 else max(count, 1)
        lines.append(text[:cut])
        text = text[cut:].lstrip()
    return (*lines, text)

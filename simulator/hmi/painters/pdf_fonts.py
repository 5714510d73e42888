"""Embed in a PDF whichever fonts a text needs."""

from functools import cache
from io import BytesIO
from pathlib import Path
from threading import Lock
from xml.sax.saxutils import escape

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont as FontFile
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from simulator.hmi.fonts import main_face, runs

_lock = Lock()
_converted: dict[tuple[Path, str], str] = {}
"""The registered font that holds a character of an OpenType face."""


@cache
def _register(face: Path) -> str:
    pdfmetrics.registerFont(TTFont(face.stem, str(face)))
    return face.stem


def main_font() -> str:
    return _register(main_face())


@cache
def _outlines(face: Path) -> FontFile:
    return FontFile(BytesIO(face.read_bytes()), lazy=True)


def _convert(face: Path, characters: set[str]) -> None:
    """ReportLab embeds TrueType outlines only, and the Chinese and Japanese faces are cubic."""
    source = _outlines(face)
    source_glyphs, source_names = source.getGlyphSet(), source.getBestCmap()
    name = f"{face.stem}-{len(_converted)}"
    glyph_names = {ord(character): f"u{ord(character):X}" for character in sorted(characters)}
    glyphs, widths = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (500, 0)}
    for code, glyph_name in glyph_names.items():
        pen = TTGlyphPen(None)
        source_glyphs[source_names[code]].draw(Cu2QuPen(pen, max_err=1, reverse_direction=True))
        glyphs[glyph_name], widths[glyph_name] = pen.glyph(), source["hmtx"][source_names[code]]

    builder = FontBuilder(source["head"].unitsPerEm)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(glyph_names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(widths)
    builder.setupHorizontalHeader(ascent=source["hhea"].ascent, descent=source["hhea"].descent)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    data = BytesIO()
    builder.save(data)
    data.seek(0)
    pdfmetrics.registerFont(TTFont(name, data))
    _converted.update({(face, character): name for character in characters})


def font_runs(text: str, bold: bool = False) -> list[tuple[str, str]]:
    """Cut text into stretches, each with the name of a registered font that can show it."""
    stretches: list[tuple[str, str]] = []
    with _lock:
        for face, stretch in runs(text, bold):
            if face.suffix == ".ttf":
                stretches.append((_register(face), stretch))
                continue
            if missing := {c for c in stretch if (face, c) not in _converted}:
                _convert(face, missing)
            stretches += [(_converted[face, character], character) for character in stretch]
    return stretches


def markup(text: str, bold: bool = False) -> str:
    """Plain text, made safe for a ReportLab paragraph."""
    return "".join(f'<font name="{n}">{escape(part)}</font>' for n, part in font_runs(text, bold))

"""Find a device or a display by its tag or its description."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station.ui import Region, Ui

KEY = "search"
MOST_RESULTS = 12


class Findable(NamedTuple):
    name: str
    description: str
    open: Callable[[], object]


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    """So that `lic102` finds 20-LIC-102, and `co2` finds CO₂."""
    return re.sub(r"[-_.]", "", unicodedata.normalize("NFKC", text).casefold())


def matches(query: str, text: str) -> bool:
    return all(word in _plain(text) for word in _plain(query).split())


def found(query: str, items: Iterable[Findable]) -> list[Findable]:
    """Those that hold every word. A match in the name comes first."""
    hits = (item for item in items if matches(query, f"{item.name} {item.description}"))
    return sorted(hits, key=lambda i: (_plain(query) != _plain(i.name), not matches(query, i.name)))


def search_field(ui: Ui, box: Box, items: list[Findable]) -> None:
    entry = ui.editing(KEY)
    hits = found(entry.text, items) if entry and entry.text.strip() else []
    shown = hits[:MOST_RESULTS]
    row = entry.row % len(shown) if entry and shown else 0
    ui.field(box, KEY, "", lambda _: shown[row].open() if shown else None, hint="Search (Ctrl+F)")
    if not (entry and entry.text.strip()):
        return
    sheet = Box(box.x, box.bottom + 4, 520, 30 * len(shown) + 34)
    ui.card(sheet)
    for i, item in enumerate(shown):
        line, key = (
            Box(sheet.x + 1, sheet.y + 4 + 30 * i, sheet.width - 2, 30),
            f"found {item.name}",
        )
        if i == row or ui.hovering(key):
            ui.panel(line, palette.BAND if i == row else palette.WHITE, None)
        ui.text(line.x + 12, line.centre[1], item.name, bold=True, width=130)
        ui.text(line.x + 150, line.centre[1], item.description, width=360)
        ui.regions.append(Region(line, key, item.open))
    more = len(hits) - len(shown)
    words = f"{more} more. Type another word." if more else "Up and Down choose; Enter opens."
    words = words if hits else "No tag or description has those words."
    ui.text(sheet.x + 13, sheet.bottom - 16, words, 13, palette.QUIET)

"""The one reader for users' tables: CSV and its relatives, and xlsx."""

import csv
import datetime
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from simulator.errors import BadFile, Refused
from simulator.files.numbers import DecimalMark, possible_marks, read_number
from simulator.files.text import decode, read_bytes

LARGEST_FILE = 10 * 2**20
LARGEST_UNPACKED = 100 * 2**20
MOST_ROWS = 100_000
MOST_COLUMNS = 500
MOST_TITLE_ROWS = 100

Cell = str | float
"""A workbook's numbers arrive as floats. Everything else is text, so `00123` keeps its zeros."""
_Lines = list[tuple[int, list[Cell]]]
# A spreadsheet's errors, such as #N/A and #DIV/0!, also start with the comment sign.
_COMMENT = re.compile(r"#(?!(N/[AV]|[A-Z/0]+[!?]|#+)$)")


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, Cell]

    def text(self, column: str) -> str:
        cell = self.cells[column]
        return cell if isinstance(cell, str) else f"{cell:.15g}"


@dataclass(frozen=True)
class Table:
    name: str
    rows: list[Row]
    _decimal_marks: dict[str, DecimalMark | None]
    headings: dict[str, str]
    """Each wanted column's heading, as the file spells it."""
    titles: str
    """The lines above the headings."""

    def number(self, row: Row, column: str) -> float:
        cell = row.cells[column]
        if isinstance(cell, float):
            return cell
        try:
            return read_number(cell, self._decimal_marks["," if "," in cell else "."])
        except Refused as refusal:
            raise BadFile(self.name, f"In the column {column}, {refusal}", row.line) from None


def read_table(
    path: Path,
    columns: Mapping[str, Sequence[str]],
    is_data: Callable[[Row], bool],
    optional: Mapping[str, Sequence[str]] | None = None,
    within_headings: bool = False,
) -> Table:
    """Read the wanted `columns`, each given with the other headings that it may go by.

    With `within_headings`, such a name need only be part of a heading.
    Rows above the headings are titles. Rows at the end that fail `is_data` are a footer.
    """
    name, data = str(path), read_bytes(path, LARGEST_FILE)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadFile(name, "This is an old or protected Excel file. Save it as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        candidates = [("", sheet) for sheet in _sheets(data, name)]
    else:
        text = decode(data, name)
        candidates = [(mark, _split(text, mark, name, MOST_TITLE_ROWS)) for mark in ",;\t|"]

    for separator, lines in candidates:
        for top, (_, headings) in enumerate(lines[:MOST_TITLE_ROWS]):
            places = _places(headings, {**columns, **(optional or {})}, within_headings)
            if places.keys() >= columns.keys():
                lines = _split(text, separator, name, MOST_ROWS + 1) if separator else lines
                if len(lines) > MOST_ROWS:
                    raise BadFile(name, f"It has more than {MOST_ROWS} rows.")
                rows = _rows(name, lines[top + 1 :], headings, places, is_data)
                spelt = {column: str(headings[place]) for column, place in places.items()}
                titles = "\n".join(
                    (separator or " ").join(map(str, cells)) for _, cells in lines[:top]
                )
                return Table(name, rows, _decimal_marks(rows, separator), spelt, titles)
    raise BadFile(name, f"No row has the headings {', '.join(columns)}.")


def _clean(cell: str) -> str:
    visible = "".join(c for c in cell if unicodedata.category(c) != "Cf").strip()
    # Spreadsheets protect text as ="text", or with a leading apostrophe.
    return re.sub(r"""^="(.*)"$|^'([^']*)'?$""", lambda match: match[1] or match[2] or "", visible)


def _split(text: str, separator: str, name: str, most: int) -> _Lines:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, [_clean(c) for c in row]) for row in islice(reader, most)]
    except csv.Error:
        cause = "A cell is too long; a closing quotation mark may be missing."
        raise BadFile(name, cause, reader.line_num) from None


def _sheets(data: bytes, name: str) -> list[_Lines]:
    import openpyxl  # slow to import, and seldom needed

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > (
            LARGEST_UNPACKED
        ):
            raise BadFile(name, f"It unpacks to more than {LARGEST_UNPACKED // 2**20} MB.")
        sheets = []
        for sheet in openpyxl.load_workbook(io.BytesIO(data), True, data_only=True).worksheets:
            # The size that a sheet states for itself is often wrong.
            sheet.reset_dimensions()
            rows = islice(sheet.iter_rows(values_only=True), MOST_ROWS + 1)
            cells = ([_workbook_cell(value) for value in row[:MOST_COLUMNS]] for row in rows)
            sheets.append(list(enumerate(cells, 1)))
    except BadFile:
        raise
    except Exception:  # openpyxl lets its parsers' many errors through
        raise BadFile(name, "It is not an xlsx workbook, or it is damaged.") from None
    return sheets


def _workbook_cell(value: object) -> Cell:
    if isinstance(value, datetime.timedelta):
        return value.total_seconds()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else _clean(str(value))


def _key(heading: Cell) -> str:
    return "".join(c for c in unicodedata.normalize("NFKC", str(heading)).casefold() if c.isalnum())


def _places(
    headings: list[Cell], columns: Mapping[str, Sequence[str]], within: bool
) -> dict[str, int]:
    """Those that are found. A whole heading goes before a part of one, and none is used twice."""
    keys, places = [_key(heading) for heading in headings], dict[str, int]()
    for column, others in columns.items():
        names = [_key(name) for name in (column, *others)]
        found = [i for name in names for i, key in enumerate(keys) if key == name]
        if within:
            found += [
                i for name in names for i, key in enumerate(keys) if len(name) > 2 and name in key
            ]
        if unused := [i for i in found if i not in places.values()]:
            places[column] = unused[0]
    return places


def _rows(
    name: str,
    lines: _Lines,
    headings: list[Cell],
    places: dict[str, int],
    is_data: Callable[[Row], bool],
) -> list[Row]:
    rows, too_long = [], set()
    width = max(i for i, heading in enumerate(headings) if heading != "") + 1
    for line, cells in lines:
        row = Row(line, {c: cells[i] if i < len(cells) else "" for c, i in places.items()})
        empty = all(cell == "" for cell in row.cells.values())
        if not (empty or cells == headings or _COMMENT.match(str(cells[0]))):
            rows.append(row)
            if len(cells) > width and str(cells[width]).isdigit():
                too_long.add(line)
    while rows and not is_data(rows[-1]):
        rows.pop()
    for row in rows:
        if row.line in too_long:
            cause = "The row has more cells than the headings. Put a decimal comma in quotes."
            raise BadFile(name, cause, row.line)
    return rows


def _decimal_marks(rows: Iterable[Row], separator: str) -> dict[str, DecimalMark | None]:
    """What the file's own numbers say that `8.000` and `8,000` mean."""
    cells = (cell for row in rows for cell in row.cells.values() if isinstance(cell, str))
    shown = {marks[0] for marks in map(possible_marks, cells) if len(marks) == 1}
    if len(shown) == 1:
        return dict.fromkeys(".,", shown.pop())
    # Semicolons part the columns where the comma is the decimal mark.
    return {".": None, ",": ","} if separator == ";" else {".": ".", ",": None}


def spreadsheet_text(text: str) -> str:
    """Keep text from being taken for a formula when a spreadsheet opens it."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text

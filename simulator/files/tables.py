"""The one reader for users' tables: CSV and its relatives, and xlsx."""

import csv
import datetime
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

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
Lines = list[tuple[int, list[Cell]]]
"""Each row, with the number of the line on which it ends."""
# A spreadsheet's errors, such as #N/A and #DIV/0!, also start with the comment sign.
_COMMENT = re.compile(r"#(?!(N/[AV]|[A-Z/0]+[!?]|#+)$)")


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


@dataclass(frozen=True)
class Grid:
    """One way to read a file: a sheet of a workbook, or its text split at one separator."""

    name: str
    separator: str
    """Empty for a workbook."""
    sheet: str
    top: Lines
    """Enough of the lines to find the headings in."""
    _whole: str | Lines

    def lines(self) -> Lines:
        lines = self._whole
        if isinstance(lines, str):
            text, lines = lines, _split(lines, self.separator, self.name, MOST_ROWS + 1)
            _check_quotes(text, self.separator, self.name, lines)
        if len(lines) > MOST_ROWS:
            raise BadFile(self.name, f"It has more than {MOST_ROWS} rows.")
        return lines


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, Cell]

    def text(self, column: str) -> str:
        return cell_text(self.cells[column])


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
    name = str(path)
    for grid in read_grids(read_bytes(path, LARGEST_FILE), name):
        for top, (_, headings) in enumerate(grid.top):
            places = _places(headings, {**columns, **(optional or {})}, within_headings)
            if places.keys() >= columns.keys():
                lines, separator = grid.lines(), grid.separator
                rows = _rows(name, lines[top + 1 :], headings, places, is_data)
                spelt = {column: str(headings[place]) for column, place in places.items()}
                titles = "\n".join(
                    (separator or " ").join(map(str, cells)) for _, cells in lines[:top]
                )
                return Table(name, rows, _decimal_marks(rows, separator), spelt, titles)
    raise BadFile(name, f"No row has the headings {', '.join(columns)}.")


def read_grids(data: bytes, name: str) -> list[Grid]:
    """Each way in which the file may be a table, whatever its name ends in."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadFile(name, "This is an old or protected Excel file. Save it as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        if b"opendocument" in data[:100]:
            raise BadFile(name, "This is an OpenDocument file. Save it as xlsx or CSV.")
        sheets = _sheets(data, name).items()
        return [Grid(name, "", title, lines[:MOST_TITLE_ROWS], lines) for title, lines in sheets]
    if data.startswith(b"%PDF"):
        raise BadFile(name, "This is a PDF file. Export the table as xlsx or CSV.")
    text = decode(data, name)
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise BadFile(name, "This is a web page or XML. Save it as xlsx or CSV.")
    return [
        Grid(name, mark, "", _split(text, mark, name, MOST_TITLE_ROWS), text) for mark in ",;\t|"
    ]


def _clean(cell: str) -> str:
    if not cell.isascii():
        cell = "".join(c for c in cell if unicodedata.category(c) != "Cf")
    if not (visible := cell.strip()).startswith(("=", "'")):
        return visible
    # Spreadsheets protect text as ="text", or with a leading apostrophe.
    return re.sub(r"""^="(.*)"$|^'([^']*)'?$""", lambda match: match[1] or match[2] or "", visible)


def _split(text: str, separator: str, name: str, most: int) -> Lines:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, [_clean(c) for c in row]) for row in islice(reader, most)]
    except csv.Error:
        cause = "A cell is too long; a closing quotation mark may be missing."
        raise BadFile(name, cause, reader.line_num) from None


def _check_quotes(text: str, separator: str, name: str, lines: Lines) -> None:
    """A quotation mark that is left open would swallow the rows after it."""
    typed = text.split("\n")
    for before, last in pairwise([0, *(line for line, _ in lines)]):
        if last - before > 1:
            record = [line.rstrip() for line in typed[before:last]]
            try:
                next(csv.reader(record, delimiter=separator, skipinitialspace=True, strict=True))
            except csv.Error:
                raise BadFile(name, "A closing quotation mark is missing.", before + 1) from None


def _sheets(data: bytes, name: str) -> dict[str, Lines]:
    import openpyxl  # slow to import, and seldom needed

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > (
            LARGEST_UNPACKED
        ):
            raise BadFile(name, f"It unpacks to more than {LARGEST_UNPACKED // 2**20} MB.")
        sheets = {}
        for sheet in openpyxl.load_workbook(io.BytesIO(data), True, data_only=True).worksheets:
            # The size that a sheet states for itself is often wrong.
            sheet.reset_dimensions()
            rows = islice(sheet.iter_rows(), MOST_ROWS + 1)
            cells = ([_workbook_cell(cell) for cell in row[:MOST_COLUMNS]] for row in rows)
            sheets[sheet.title] = list(enumerate(cells, 1))
    except BadFile:
        raise
    except Exception:  # openpyxl lets its parsers' many errors through
        raise BadFile(name, "It is not an xlsx workbook, or it is damaged.") from None
    return sheets


def _workbook_cell(cell: Any) -> Cell:
    value = cell.value
    if type(value) is int and re.fullmatch("00+", cell.number_format):
        return f"{value:0{len(cell.number_format)}}"  # an identifier, as the sheet shows it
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
    lines: Lines,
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

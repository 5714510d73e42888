"""Write tables for spreadsheets, and change cells in a user's own. Text never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from simulator.errors import BadFile
from simulator.files.numbers import DecimalMark
from simulator.files.tables import Cell, Grid, cell_text
from simulator.files.text import decode_exactly

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
Changes = Mapping[int, Mapping[int, Cell]]
"""By a row's place among the grid's lines, and then by column. Both count from 0."""
_WIDEST_COLUMN = 45


def csv_file(rows: Iterable[Iterable[object]]) -> bytes:
    """With the mark that tells Excel that it is UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(
        (spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in row) for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def xlsx_file(title: str, rows: Sequence[Sequence[Cell]]) -> bytes:
    """The first row is the headings."""
    import openpyxl  # slow to import, and seldom needed

    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = title, "A2"
    _fill(sheet, {place: dict(enumerate(row)) for place, row in enumerate(rows)})
    for heading, cells in zip(sheet[1], zip(*rows, strict=True), strict=True):
        heading.font = openpyxl.styles.Font(bold=True)
        widest = max(len(cell_text(cell)) for cell in cells)
        sheet.column_dimensions[heading.column_letter].width = min(widest + 3, _WIDEST_COLUMN)
    return _saved(book)


def with_changes(data: bytes, grid: Grid, changes: Changes, mark: DecimalMark) -> bytes:
    """The file that `grid` was read from. In text, every other byte stays as it was."""
    if not grid.separator:
        return _changed_workbook(data, grid, changes)
    text, encoding = decode_exactly(data, grid.name)
    opening = "\ufeff" * text.startswith("\ufeff")
    body = text.removeprefix(opening).rstrip("\x1a")
    parts = [opening]
    for place, (cells, ending) in enumerate(_records(body, grid.separator)):
        all_quoted = any(cells) and all(cell.startswith('"') for cell in cells if cell)
        for column, value in changes.get(place, {}).items():
            cells += [""] * (column + 1 - len(cells))
            quoted = all_quoted or cells[column].startswith('"')
            cells[column] = _typed(value, grid.separator, mark, quoted)
        parts += [grid.separator.join(cells), ending]
    return "".join([*parts, text[len(opening + body) :]]).encode(encoding, "replace")


def _records(text: str, separator: str) -> Iterable[tuple[list[str], str]]:
    """Cells as they are typed, quotes and all, cut where the `csv` module cuts them."""
    mark = re.escape(separator)
    cell = re.compile(rf'((?: *"(?:[^"]|"")*+"?)?[^{mark}\r\n]*)({mark}|\r\r\n|\r\n|\r|\n|\Z)')
    cells = []
    for found in cell.finditer(text):
        cells.append(found[1])
        if found[2] != separator:
            yield cells, found[2]
            cells = []


def _typed(value: Cell, separator: str, mark: DecimalMark, quoted: bool) -> str:
    text = (
        spreadsheet_text(value) if isinstance(value, str) else cell_text(value).replace(".", mark)
    )
    if quoted or any(sign in text for sign in (separator, '"', "\n", "\r")):
        return '"' + text.replace('"', '""') + '"'
    return text


def _changed_workbook(data: bytes, grid: Grid, changes: Changes) -> bytes:
    import openpyxl

    try:
        book = openpyxl.load_workbook(io.BytesIO(data), rich_text=True)
        _fill(book[grid.sheet], changes)
        return _saved(book)
    except Exception:  # openpyxl lets its parsers' many errors through
        cause = "The workbook cannot be written to, and may have merged cells. Save it as CSV."
        raise BadFile(grid.name, cause) from None


def _fill(sheet: Any, changes: Changes) -> None:
    for row, values in changes.items():
        for column, value in values.items():
            cell = sheet.cell(row + 1, column + 1)
            if not isinstance(value, str):
                cell.value = value
            elif value:
                cell.value = re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", value)
                cell.data_type, cell.number_format = "s", "@"


def _saved(book: Any) -> bytes:
    book.save(file := io.BytesIO())
    return file.getvalue()


def spreadsheet_text(text: str) -> str:
    """Keep text from being taken for a formula when a spreadsheet opens it."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text

"""Write grades into the teacher's own exported file, which is what each system takes back."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from instructor.roster.class_list import ClassList, Entry
from instructor.roster.grade_columns import (
    FEWEST_POINTS,
    MOST_POINTS,
    USUAL_POINTS,
    Column,
    columns_called,
    decimal_mark,
    new_heading,
)
from instructor.roster.grades import Graded
from instructor.roster.headings import System
from instructor.roster.layout import width
from instructor.roster.matching import match
from instructor.storage.register import Trainee
from simulator.errors import BadFile, Refused, counted, quoted
from simulator.files.tables import Cell
from simulator.files.writing import with_changes

_NEW_COLUMN_ADVICE = {
    System.BLACKBOARD: "Blackboard takes a new column as text worth no points. Edit it there "
    "after the upload, or create it there first and export again.",
    System.MOODLE: "In Moodle's import, map a new column to a new grade item.",
}
_MOODLE_ADVICE = (
    "In Moodle's import, map only the columns that were written. Feedback that is imported "
    "without its grades erases them."
)


class Target(NamedTuple):
    graded: Graded
    column: Column | None
    """None for a new one."""
    points: float | None = None
    """What a full mark is worth, where the file does not say."""


@dataclass(frozen=True)
class Written:
    content: bytes
    columns: list[str]
    """What was done to each."""
    unmatched: list[str]
    advice: list[str]


def usual_column(graded: Graded, export: ClassList, columns: Sequence[Column]) -> Column | None:
    """The one that bears its name, so that a second round adds none."""
    found = columns_called(new_heading(export.layout.system, graded.heading), columns)
    return found[0] if found else None


def write_grades(
    data: bytes, export: ClassList, trainees: Sequence[Trainee], targets: Sequence[Target]
) -> Written:
    """`export` is `data`, as it was read. A cell for which there is no mark stays as it is."""
    _check(export, targets)
    system, top = export.layout.system, export.layout.heading_row or 0
    pairs, unmatched = _pairs(export, trainees, targets)
    changes = defaultdict[int, dict[int, Cell]](dict)
    table = [top, *(row for entry in export.entries for row in entry.rows)]
    free, told = max(width(export.rows[row]) for row in table), []
    for graded, column, chosen_points in targets:
        points = (column and column.points) or chosen_points or USUAL_POINTS
        if column:
            place, heading = column.place, column.heading
        else:
            place, heading, free = free, new_heading(system, graded.heading), free + 1
            for row in range(top, len(export.rows)):
                if width(export.headings) <= len(export.rows[row]) <= place:
                    changes[row][place] = ""
            changes[top][place] = heading
            if export.points_row is not None:
                changes[export.points_row][place] = points
        marked = [(entry, graded.marks[t.id]) for entry, t in pairs if t.id in graded.marks]
        for entry, mark in marked:
            for row in entry.rows:
                changes[row][place] = _scaled(mark, points)
        count = counted(len(marked), "grade")
        where = f"the {'' if column else 'new '}column {quoted(heading, 120)}"
        told.append(f"{graded.heading}: {count} out of {points:g}, in {where}.")
    advice = [_MOODLE_ADVICE] * (system is System.MOODLE)
    if system in _NEW_COLUMN_ADVICE and not all(target.column for target in targets):
        advice.append(_NEW_COLUMN_ADVICE[system])
    content = with_changes(data, export.layout.grid, changes, decimal_mark(export))
    return Written(content, told, unmatched, advice)


def _check(export: ClassList, targets: Sequence[Target]) -> None:
    if not targets:
        raise Refused("There are no grades to write.")
    columns = [target.column for target in targets if target.column]
    for _, column, points in targets:
        if column and columns.count(column) > 1:
            raise Refused(f"The column {quoted(column.heading)} can take one activity only.")
        if column and column.points == 0 and not points:
            raise Refused(
                f"The column {quoted(column.heading)} is worth no points. State the points that "
                "a full mark should give."
            )
        if points is not None and not FEWEST_POINTS <= points <= MOST_POINTS:
            raise Refused(f"The points must be from {FEWEST_POINTS:g} to {MOST_POINTS:g}.")
    for entry in export.entries if export.layout.grid.separator == "," else ():
        cells, headed = export.rows[entry.rows[0]], len(export.headings)
        if len(cells) > headed and "".join(cells[headed:]).isdigit():
            cause = "The row has more cells than the headings. Put a decimal comma in quotes."
            raise BadFile(export.layout.grid.name, cause, entry.line)


def _pairs(
    export: ClassList, trainees: Sequence[Trainee], targets: Sequence[Target]
) -> tuple[list[tuple[Entry, Trainee]], list[str]]:
    """A grade is never given on a guess. The second list says who is left over, and why."""
    matches = match([entry.person for entry in export.entries], trainees)
    pairs, unmatched = [], []
    for place, entry in enumerate(export.entries):
        if (found := matches.get(place)) and found.sure:
            pairs.append((entry, found.trainee))
        else:
            why = "has a namesake, and no id to tell them apart" if found else "is not in the class"
            unmatched.append(f"{entry.person.name}, on line {entry.line}, {why}.")
    if not matches:
        cause = "Nobody in it is in this class. Choose another class, or import the list first."
        raise BadFile(export.layout.grid.name, cause)
    met = {each.trainee.id for each in matches.values()}
    for trainee in trainees:
        if trainee.id not in met and any(trainee.id in each.graded.marks for each in targets):
            unmatched.append(f"{trainee.name} has a mark, but no row in the file.")
    return pairs, unmatched


def _scaled(mark: float, points: float) -> float:
    exact = Decimal(str(mark)) * Decimal(str(points)) / 100
    return float(exact.quantize(Decimal("0.01"), ROUND_HALF_UP))

"""The `course` commands."""

from pathlib import Path
from typing import Annotated

import typer

from shiftlab.options import Out

course = typer.Typer(no_args_is_help=True, rich_markup_mode=None)

CourseId = Annotated[str, typer.Argument(metavar="COURSE", help="A course's id, or its folder.")]


@course.command()
def copy(
    name: CourseId,
    to: Annotated[
        str, typer.Argument(metavar="NEW", help="The copy's id, or a folder to put it in.")
    ],
) -> None:
    """Copy a course to change it. By its id, the copy is found in Shiftlab/courses."""
    from courses.catalogue import copy_course, find_course, own_folder

    folder = Path(to) if Path(to).name != to else own_folder() / to
    copy_course(find_course(name), folder)
    print(folder)


@course.command("print")
def print_course(
    name: CourseId,
    out: Out,
    solutions: Annotated[
        bool, typer.Option("--solutions", help="Add the teacher's solutions manual.")
    ] = False,
) -> None:
    """Write the trainee's workbook and the manual of the course's plants as PDF."""
    from courses.catalogue import find_course
    from courses.printing.documents import printed
    from simulator.files.saving import save

    folder = find_course(name)
    books = [printed(folder, "workbook"), printed(folder, "manual")]
    for document in [*books, printed(folder, "solutions")] if solutions else books:
        save(path := out / f"{document.name}.pdf", document.pdf)
        print(path)

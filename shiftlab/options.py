"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

PlantId = Annotated[str, typer.Argument(metavar="PLANT", help="A plant's id.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
Data = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="The classroom's folder. Default: Shiftlab/classroom."),
]


def data_folder(chosen: Path | None) -> Path:
    from simulator.files.saving import home_folder

    return chosen or home_folder() / "classroom"

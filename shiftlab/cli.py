"""The `shiftlab` command. Each command imports what it needs, so that the others start quickly."""

import io
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from shiftlab.course_cli import course
from shiftlab.monitor_cli import monitor
from shiftlab.opcua_cli import opcua
from shiftlab.options import Data, Json, Out, PlantId, data_folder
from shiftlab.roster_cli import roster
from simulator.errors import Refused, ShiftlabError

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
listing = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(listing, name="list", help="List plants, scenarios, courses, points or faults.")
app.add_typer(course, name="course", help="Copy a course, or print its books.")
app.add_typer(roster, name="roster", help="Import a class list, and export grades and results.")
app.command()(monitor)
app.command()(opcua)

WhatIf = Annotated[
    bool, typer.Option("--what-if", help="Add what would have happened. It takes up to a minute.")
]
Records = Annotated[list[Path], typer.Argument(help="Records, or folders that hold them.")]


@app.callback(invoke_without_command=True)
def shiftlab(context: typer.Context) -> None:
    """An operator-training simulator. Without a command, it opens the station."""
    if context.invoked_subcommand:
        return
    from station.window import has_screen

    if has_screen():
        station()
    else:
        from shiftlab.runs import demonstrate

        demonstrate()


@app.command()
def station(
    join: Annotated[
        str | None, typer.Option(metavar="URL", help="Join this server instead of starting one.")
    ] = None,
    trust: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A server's own TLS certificate.")
    ] = None,
) -> None:
    """Open the trainee's station."""
    from contextlib import nullcontext

    from instructor.practice import practice_server
    from station.app import Station
    from station.window import has_screen

    if not has_screen() and not os.environ.get("SDL_VIDEODRIVER"):
        raise Refused("There is no screen to open the station on. `shiftlab run` needs none.")
    with nullcontext(join) if join else practice_server() as address:
        Station(address, trust=trust).run()


@app.command()
def classroom(
    host: Annotated[
        str, typer.Option(metavar="H", help="0.0.0.0 lets other computers join.")
    ] = "127.0.0.1",
    port: Annotated[
        int | None, typer.Option(metavar="P", min=0, max=65535, help="Default: 8470.")
    ] = None,
    data: Data = None,
    tls_cert: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Encrypt, with this PEM certificate.")
    ] = None,
    tls_key: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Its key, if that is a file of its own.")
    ] = None,
    reset_password: Annotated[
        bool, typer.Option("--reset-password", help="Set the instructor's password anew.")
    ] = False,
) -> None:
    """Start the server for a class, with the instructor's console."""
    from instructor.classroom_server import serve
    from scenarios.messages import CLASSROOM_PORT

    if tls_key and not tls_cert:
        raise Refused("--tls-key needs --tls-cert.")
    certificate = (tls_cert, tls_key) if tls_cert else None
    port = CLASSROOM_PORT if port is None else port
    serve(data_folder(data), host, port, certificate, reset_password)


@app.command()
def backup(
    to: Annotated[Path, typer.Argument(metavar="FILE", help="The zip file to write.")],
    data: Data = None,
) -> None:
    """Copy all that a classroom keeps, even while it runs."""
    from instructor.storage.backup import back_up

    back_up(data_folder(data), to)
    print(f"Backed up to {to}. To restore it, unpack it and give that folder to --data.")


@app.command()
def run(
    scenario: Annotated[str, typer.Argument(help="A scenario's id, or its file.")],
    out: Out,
    response: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="reference (the default), none, or another in the file."),
    ] = None,
    actions: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of time_s, point, value.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Fixes the noise and the draws.")] = 0,
    trainee: Annotated[str, typer.Option(metavar="NAME", help="The name on the report.")] = "",
    weather: Annotated[
        Path | None, typer.Option(metavar="FILE", help="An EPW, PVGIS or plain weather table.")
    ] = None,
    what_if: WhatIf = False,
) -> None:
    """Play a scenario without a screen, and write its record, result, tables and report."""
    from shiftlab.runs import run_scenario

    run_scenario(scenario, out, response, actions, seed, trainee, weather, what_if)


@app.command()
def score(records: Records, as_json: Json = False) -> None:
    """Score records again."""
    from shiftlab.records import score_records

    raise typer.Exit(0 if score_records(records, as_json) else 1)


@app.command()
def report(records: Records, out: Out, what_if: WhatIf = False) -> None:
    """Write the reports of records again, and a class's report for each scenario with several."""
    from shiftlab.records import report_records

    raise typer.Exit(0 if report_records(records, out, what_if) else 1)


@app.command()
def check(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(help="Ids, files or folders. Default: all that are installed."),
    ] = None,
    seeds: Annotated[int, typer.Option(min=1, max=1000, help="How many seeds to play.")] = 3,
    thorough: Annotated[
        bool, typer.Option("--thorough", help="Also search for a blind sequence that passes.")
    ] = False,
) -> None:
    """Validate scenarios and courses, and prove that responses pass or fail as they should."""
    from shiftlab.checks import check_all

    raise typer.Exit(0 if check_all(paths or [], seeds, thorough) else 1)


@app.command()
def conformance(plant: PlantId) -> None:
    """Hold a plant to the checks that every plant must pass."""
    from shiftlab.checks import conform

    raise typer.Exit(0 if conform(plant) else 1)


@app.command()
def show(
    plant: PlantId,
    out: Out,
    start: Annotated[str, typer.Option(help="The starting condition to draw.")] = "normal",
) -> None:
    """Draw each of a plant's displays, as the station shows it, to PNG."""
    from instructor.still import still_life
    from simulator.files.saving import save
    from station.pictures import display_pictures

    for name, png in display_pictures(*still_life(plant, start)):
        save(out / f"{name}.png", png)
        print(out / f"{name}.png")


@listing.command()
def plants(as_json: Json = False) -> None:
    """The installed plants."""
    from shiftlab import listings

    listings.show(listings.plants(), as_json)


@listing.command()
def scenarios(as_json: Json = False) -> None:
    """The built-in scenarios, and your own."""
    from shiftlab import listings

    listings.show(listings.scenarios(), as_json)


@listing.command()
def courses(as_json: Json = False) -> None:
    """The built-in courses, and your own."""
    from shiftlab import listings

    listings.show(listings.courses(), as_json)


@listing.command()
def points(plant: PlantId, as_json: Json = False) -> None:
    """A plant's points, and who may write them."""
    from shiftlab import listings

    listings.show(listings.points(plant), as_json)


@listing.command()
def faults(plant: PlantId, as_json: Json = False) -> None:
    """A plant's faults. Each description says what severity 1 does."""
    from shiftlab import listings

    listings.show(listings.faults(plant), as_json)


@listing.command()
def rules(plant: PlantId, as_json: Json = False) -> None:
    """A plant's standing rules, which hold in all its exercises."""
    from shiftlab import listings

    listings.show(listings.rules(plant), as_json)


def main() -> None:
    # A console that cannot show a letter must not lose the rest of the line.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="shiftlab")
    except ShiftlabError as error:
        sys.exit(f"Error: {error}")

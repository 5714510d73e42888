"""The `opcua` command."""

import getpass
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from shiftlab.options import PlantId
from simulator.errors import Refused

PASSWORD_VARIABLE = "SHIFTLAB_OPCUA_PASSWORD"


def opcua(
    plant: PlantId,
    host: Annotated[
        str, typer.Option(metavar="H", help="0.0.0.0 lets other computers connect.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(metavar="P", min=0, max=65535, help="0 takes a free one.")
    ] = 4840,
    allow_anonymous_writes: Annotated[
        bool, typer.Option("--allow-anonymous-writes", help="Let every client operate the plant.")
    ] = False,
    user: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="Encrypt, and admit only this user, who may write. The password is taken from "
            f"{PASSWORD_VARIABLE}, or asked for.",
        ),
    ] = None,
    start: Annotated[str, typer.Option(metavar="NAME", help="The starting condition.")] = "normal",
    speed: Annotated[float, typer.Option(metavar="X", help="Times real time.")] = 1.0,
    noise: Annotated[bool, typer.Option("--noise", help="Add the transmitters' noise.")] = False,
    journal: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Add the journal to this CSV file.")
    ] = None,
) -> None:
    """Serve a running plant over OPC UA, to a SCADA client, a PLC or your own controller."""
    if user is not None and allow_anonymous_writes:
        raise Refused("--user admits no anonymous clients. Leave out --allow-anonymous-writes.")

    from instructor.opcua.access import Access, Account
    from instructor.opcua.serving import Settings, serve

    account = None if user is None else Account(user, _password(user))
    access = Access(account, allow_anonymous_writes)
    serve(Settings(plant, start, noise, speed, host, port, access, journal))


def _password(user: str) -> str:
    if PASSWORD_VARIABLE in os.environ:
        return os.environ[PASSWORD_VARIABLE]
    if not (sys.stdin and sys.stdin.isatty()):
        raise Refused(f"--user needs a password. Set {PASSWORD_VARIABLE}, or run in a terminal.")
    return getpass.getpass(f"Choose a password for {user}: ")

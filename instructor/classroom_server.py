"""`shiftlab classroom`: the stations' socket and the instructor's console, on one port."""

import asyncio
import signal
import socket
import ssl
from contextlib import closing, suppress
from pathlib import Path

import uvicorn

from instructor.classroom.addresses import Addresses, addresses_of, listen
from instructor.classroom.room import Classroom
from instructor.classroom.stations import station_routes
from instructor.console.access import Access
from instructor.console.app import console_app
from instructor.storage.database import sole_server
from instructor.storage.register import FIRST_TITLE
from scenarios.messages import LONGEST_REQUEST
from simulator.errors import BadFile, counted

Certificate = tuple[Path, Path | None]
"""The certificate, and its key if that has a file of its own."""


def serve(
    folder: Path, host: str, port: int, certificate: Certificate | None, reset_password: bool
) -> None:
    """Until it is interrupted."""
    if certificate:
        _check(*certificate)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with sole_server(folder), listen(host, port) as listener, suppress(KeyboardInterrupt):
        asyncio.run(_serve(folder.absolute(), listener, certificate, reset_password))


def _check(certificate: Path, key: Path | None) -> None:
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, password="")
    except OSError as error:
        cause = (
            "It and its key must be a matching pair of PEM files, with no pass phrase."
            if isinstance(error, ssl.SSLError)
            else f"It or its key cannot be read: {error.strerror}."
        )
        raise BadFile(str(certificate), cause) from None


async def _serve(
    folder: Path, listener: socket.socket, certificate: Certificate | None, reset_password: bool
) -> None:
    with closing(Classroom(folder)) as room:
        access, addresses = Access(room.database), addresses_of(listener, bool(certificate))
        if reset_password:
            access.forget_password()
        if not room.register.classes():
            room.register.open_class(FIRST_TITLE)
        room.resume()
        app = console_app(room, access, addresses)
        app.include_router(station_routes(room))
        config = uvicorn.Config(
            app,
            ws="websockets-sansio",
            ws_max_size=LONGEST_REQUEST,
            ws_per_message_deflate=False,
            proxy_headers=False,
            lifespan="off",
            log_level="error",
            timeout_graceful_shutdown=3,
            ssl_certfile=certificate[0] if certificate else None,
            ssl_keyfile=certificate[1] if certificate else None,
        )
        print(_announcement(room, access, addresses), flush=True)
        await uvicorn.Server(config).serve([listener])


def _announcement(room: Classroom, access: Access, addresses: Addresses) -> str:
    newest, resumed = room.register.classes()[0], len(room.floor.live)
    lines = [
        f"Console:    {addresses.console}",
        f"Stations:   {'  or  '.join(addresses.stations)}",
        f"Join code:  {newest.code}  ({newest.title})",
        f"Data:       {room.folder}",
    ]
    if not access.has_password:
        lines.append("Open the console on this computer to set the instructor's password.")
    if resumed:
        lines.append(f"Resuming {counted(resumed, 'run')}, frozen.")
    if addresses.local_only:
        lines.append("Only this computer can connect. For a class, add --host 0.0.0.0.")
    elif not addresses.encrypted:
        lines.append("The traffic is not encrypted. Outside a trusted network, add --tls-cert.")
    return "\n".join([*lines, "Stop with Ctrl+C. Nothing is lost."])

"""`shiftlab opcua` as a process: what it says, what it keeps, and how it ends."""

import asyncio
import gc
import logging
import signal
import threading
from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

from instructor.classroom.addresses import listen
from instructor.opcua.access import Access
from instructor.opcua.journal import JournalFile, line
from instructor.opcua.nodes import INDEX, NAMESPACE
from instructor.opcua.screen import Screen
from instructor.opcua.server import Listening, PlantServer
from simulator.core.pacing import Pacer
from simulator.journal import Entry
from simulator.plant import start_plant
from simulator.registry import find_plant


@dataclass(frozen=True)
class Settings:
    plant: str
    start: str
    noise: bool
    speed: float
    host: str
    port: int
    access: Access
    journal: Path | None


def serve(settings: Settings) -> None:
    """Until it is interrupted."""
    # A taken port is reported at once, but the port stays shut until the nodes are complete.
    listen(settings.host, settings.port).close()
    stop = threading.Event()
    for interruption in (signal.SIGINT, signal.SIGTERM):
        signal.signal(interruption, lambda *_: stop.set())
    # asyncua logs every client's mistake as an error. The client is told, and that is enough.
    logging.getLogger("asyncua").setLevel(logging.CRITICAL + 1)
    asyncio.run(_serve(settings, stop))


async def _serve(settings: Settings, stop: threading.Event) -> None:
    # The nodes last as long as the process, and searching them for garbage would slow the start.
    gc.disable()
    pacer = Pacer(settings.speed)
    plant = start_plant(find_plant(settings.plant), settings.start, noise=settings.noise)
    server = PlantServer(plant, pacer, settings.access)
    await server.build()
    gc.freeze()
    gc.enable()
    if stop.is_set():
        return
    with ExitStack() as opened:
        async with server.listening(settings.host, settings.port) as listening:
            path = settings.journal
            file = opened.enter_context(closing(JournalFile(path))) if path else None
            screen = opened.enter_context(closing(Screen()))

            def keep(entries: Sequence[Entry]) -> None:
                for entry in entries:
                    screen.say(line(entry))
                if file:
                    file.add(entries)

            screen.say(announcement(settings, listening))
            begun = f"Started {plant.definition.id} from {settings.start}, at {pacer.speed:g}x."
            plant.board.log("note", "", None, begun)
            await server.running.run(keep, stop.is_set)


def announcement(settings: Settings, listening: Listening) -> str:
    access = settings.access
    lines = [
        f"Serving:      {'  or  '.join(listening.urls)}",
        f"Namespace:    {NAMESPACE}  (index {INDEX})",
    ]
    if access.account and (identity := listening.identity):
        lines += [
            f"Certificate:  {identity.public_file}",
            f"Thumbprint:   {identity.thumbprint}",
            f"Only {access.account.name} can connect, with SignAndEncrypt.",
        ]
    elif not access.anonymous_writes:
        lines.append("Clients can only read. For writes, add --user or --allow-anonymous-writes.")
    elif listening.local_only:
        lines.append("Clients can write without signing in.")
    else:
        lines.append("Warning: anybody on the network can operate the plant. Prefer --user.")
    if listening.local_only:
        lines.append("Only this computer can connect. For others, add --host 0.0.0.0.")
    return "\n".join([*lines, "Stop with Ctrl+C."])

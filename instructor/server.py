"""The WebSocket for a station that is used alone. A class's is in `classroom/stations.py`."""

import asyncio
import secrets
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

from fastapi import FastAPI, WebSocket, WebSocketDisconnect

from instructor.hosting import TICK
from instructor.seat import Seat
from scenarios.messages import Reply


def create_app(key: str) -> FastAPI:
    """Only a station that knows `key` may join."""
    app = FastAPI(openapi_url=None)
    # All simulation is done on this one thread, in the order asked, so nothing needs a lock.
    simulation = ThreadPoolExecutor(1, "simulation")

    @app.websocket("/station")
    async def station(socket: WebSocket) -> None:
        offered = socket.query_params.get("key", "")
        # A browser always states an origin, and no web page has any business here.
        if "origin" in socket.headers or not secrets.compare_digest(offered.encode(), key.encode()):
            await socket.close()
            return
        await socket.accept()
        seat, loop = Seat(), asyncio.get_running_loop()

        async def relay(work: Callable[[], list[Reply]]) -> None:
            for reply in await loop.run_in_executor(simulation, work):
                await socket.send_text(reply.model_dump_json())

        incoming = asyncio.ensure_future(socket.receive())
        next_tick = time.monotonic()
        try:
            with suppress(WebSocketDisconnect):
                while True:
                    await asyncio.wait([incoming], timeout=max(next_tick - time.monotonic(), 0))
                    if incoming.done():
                        message = incoming.result()
                        if message["type"] == "websocket.disconnect":
                            break
                        incoming = asyncio.ensure_future(socket.receive())
                        text = message.get("text") or message.get("bytes") or ""
                        await relay(partial(seat.receive, text))
                    if (now := time.monotonic()) >= next_tick:
                        next_tick = now + TICK
                        await relay(partial(seat.tick, now))
        finally:
            incoming.cancel()
            await loop.run_in_executor(simulation, seat.leave)

    return app

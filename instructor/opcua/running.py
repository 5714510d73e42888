"""A plant that keeps pace with the wall clock while clients write to it."""

import asyncio
import time
from collections.abc import Callable, Sequence

from asyncua import ua
from asyncua.server.address_space import AddressSpace

from instructor.opcua.readings import Readings
from instructor.opcua.writes import Writes
from simulator.core.pacing import Pacer
from simulator.journal import Entry, Sender
from simulator.plant import Plant

# All in wall seconds.
TICK = 0.05
LONGEST_ADVANCE = 0.1
"""What is still due after so much work is dropped: the plant runs as fast as it can."""
SHORTEST_REST = 0.01
"""Clients are served in this time even if the plant cannot keep up."""
LONGEST_WRITING = 0.02
"""A longer batch of writes gives way to the clock and to other clients."""

Keeper = Callable[[Sequence[Entry]], None]
"""Takes the journal's entries as they come. The plant then forgets them."""


class RunningPlant:
    """Everything happens on the event loop, so no client ever sees half a scan."""

    def __init__(self, plant: Plant, pacer: Pacer, space: AddressSpace, writable: bool) -> None:
        self.plant, self._pacer = plant, pacer
        self.readings = Readings(plant, space)
        self._writes = Writes(plant, space, writable)
        self._turn = asyncio.Lock()

    async def run(self, keep: Keeper, stopped: Callable[[], bool]) -> None:
        """Until `stopped` says so, or the equations fail."""
        try:
            while not stopped():
                began = time.monotonic()
                self._advance(began)
                await self.readings.publish()
                self._hand_over(keep)
                await asyncio.sleep(max(began + TICK - time.monotonic(), SHORTEST_REST))
        finally:
            self._hand_over(keep)

    def _advance(self, now: float) -> None:
        for _ in range(self.plant.scans_due(self._pacer.due(now))):
            self.plant.scan()
            if time.monotonic() > now + LONGEST_ADVANCE:
                break

    def _hand_over(self, keep: Keeper) -> None:
        if entries := self.plant.board.journal.copy():
            self.plant.board.journal.clear()
            keep(entries)

    async def write(self, items: Sequence[ua.WriteValue], sender: Sender) -> list[ua.StatusCode]:
        """In order, and with no other client's write between them."""
        statuses = []
        async with self._turn:
            # Requests that have queued up would otherwise be served with no pause between them.
            await asyncio.sleep(0)
            since = time.monotonic()
            for item in items:
                if time.monotonic() > since + LONGEST_WRITING:
                    await asyncio.sleep(0)
                    since = time.monotonic()
                statuses.append(ua.StatusCode(ua.UInt32(self._writes.apply(item, sender))))
            await self.readings.publish()
        return statuses

"""A plant that keeps pace with the wall clock while clients write to it."""

import asyncio
import time
from collections.abc import Callable, Sequence

from asyncua import ua
from asyncua.server.address_space import AddressSpace

from instructor.opcua.readings import Readings
from instructor.opcua.writes import Writes
from simulator.core.pacing import Pacer
from simulator.errors import SimulationStopped
from simulator.journal import Entry, Sender
from simulator.plant import Plant
from simulator.times import clock

# All in wall seconds.
TICK = 0.05
LONGEST_ADVANCE = 0.1
"""What is still due after so much work is dropped: the plant runs as fast as it can."""
SHORTEST_REST = 0.01
"""Clients are served in this time even if the plant cannot keep up."""
LONGEST_TURN = 0.01
"""A batch of writes that takes longer is done in several turns."""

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
        except SimulationStopped as trouble:
            when = clock(self.plant.time)
            raise SimulationStopped(f"The simulation stopped at {when}. {trouble}") from None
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
        """In order. Clients take short turns, so that none can hold up the clock or the rest."""
        statuses: list[ua.StatusCode] = []
        while len(statuses) < len(items):
            async with self._turn:
                # Requests that have queued up would otherwise be served with no pause between.
                await asyncio.sleep(0)
                end = time.monotonic() + LONGEST_TURN
                for item in items[len(statuses) :]:
                    statuses.append(ua.StatusCode(ua.UInt32(self._writes.apply(item, sender))))
                    if time.monotonic() > end:
                        break
                await self.readings.publish()
        return statuses

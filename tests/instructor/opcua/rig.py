"""Servers for the tests: the real command, and one in this process whose clock a test moves."""

import asyncio
import os
import re
import subprocess
import sys
from contextlib import AsyncExitStack, contextmanager

from asyncua import Client, ua

from instructor.opcua.access import Access
from instructor.opcua.server import PlantServer
from simulator.core.pacing import Pacer
from simulator.plant import start_plant
from simulator.registry import find_plant

PATIENCE = 60
"""Wall seconds, after which a test fails instead of hanging."""


def patient_client(url):
    """asyncua's own limits, of a second and of four, are too short for a busy machine."""
    return Client(url, timeout=PATIENCE, watchdog_intervall=PATIENCE)


def node(client, name):
    return client.get_node(f"ns=2;s={name}")


def item(name, value, **more):
    target = name if isinstance(name, ua.NodeId) else ua.NodeId(name, 2)
    data = value if isinstance(value, ua.DataValue) else ua.DataValue(value)
    return ua.WriteValue(NodeId=target, Value=data, **{"AttributeId": 13} | more)


async def send(client, *items):
    """One request. Give the name of each item's status."""
    statuses = await client.uaclient.write(ua.WriteParameters(list(items)))
    return [status.name for status in statuses]


async def write(client, name, value):
    return (await send(client, item(name, value)))[0]


async def read(client, name):
    return await node(client, name).read_value()


async def until(condition):
    while not condition():
        await asyncio.sleep(0.005)


class Bench:
    """A frozen plant with its server and a client, all on one loop."""

    def __init__(self, plant_id):
        self.plant, self.pacer, self.journal = start_plant(find_plant(plant_id)), Pacer(), []
        self.server = PlantServer(self.plant, self.pacer, Access(anonymous_writes=True))
        self._start, self._opened = self.plant.snapshot(), AsyncExitStack()
        self._runner, self._closing = asyncio.Runner(), False
        self.pacer.frozen = True
        self.run(self._open())

    def run(self, coroutine):
        return self._runner.run(asyncio.wait_for(coroutine, PATIENCE))

    async def _open(self):
        await self.server.build()
        listening = await self._opened.enter_async_context(self.server.listening("127.0.0.1", 0))
        self.url = listening.urls[0]
        running = self.server.running.run(self.journal.extend, lambda: self._closing)
        self._clock = asyncio.create_task(running)

    async def play(self, test):
        self.pacer.frozen = True
        self.plant.restore(self._start)
        self.plant.board.journal.clear()
        self.journal.clear()
        await self.server.running.readings.publish()
        async with patient_client(self.url) as self.client:
            await test

    async def advance(self, seconds):
        self.plant.advance(seconds)
        await self.server.running.readings.publish()

    async def entries(self):
        await until(lambda: not self.plant.board.journal)
        return self.journal

    def close(self):
        self._closing = True
        self.run(self._clock)
        self.run(self._opened.aclose())
        self._runner.close()


class Changes:
    """What a subscription reports: a value, or the name of a bad status."""

    def __init__(self):
        self.told = []

    def datachange_notification(self, _, value, data):
        status = data.monitored_item.Value.StatusCode
        self.told.append(value if status.is_good() else status.name)


def launch(home, *arguments, password=None):
    environment = {k: v for k, v in os.environ.items() if k != "SHIFTLAB_OPCUA_PASSWORD"}
    environment |= {"SHIFTLAB_HOME": str(home), "PYTHONIOENCODING": "utf-8"}
    if password is not None:
        environment["SHIFTLAB_OPCUA_PASSWORD"] = password
    return subprocess.Popen(
        [sys.executable, "-m", "shiftlab", "opcua", *map(str, arguments)],
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    )


@contextmanager
def command(home, *arguments, password=None):
    """The running command, with its `url` and its `announcement`."""
    with launch(home, *arguments, "--port", 0, password=password) as process:
        try:
            process.announcement = ""
            while "Started" not in process.announcement:
                line = process.stdout.readline()
                assert line, process.stderr.read()
                process.announcement += line
            process.url = re.search(r"opc\.tcp://\S+", process.announcement)[0]
            yield process
        finally:
            process.kill()

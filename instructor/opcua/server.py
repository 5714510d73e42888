"""The OPC UA server of one plant: its endpoints, their security, and its start and stop."""

from asyncio import CancelledError
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version

from asyncua import ua
from asyncua.server.server import Server
from asyncua.ua.object_ids import ObjectIds

from instructor.classroom.addresses import addresses_of, listen
from instructor.opcua.access import Access
from instructor.opcua.certificate import Identity, application_uri, kept_identity
from instructor.opcua.nodes import NAMESPACE, Nodes
from instructor.opcua.sessions import MOST_WRITES, Services
from simulator.core.pacing import Pacer
from simulator.errors import Refused
from simulator.files.saving import home_folder
from simulator.plant import Plant

LONGEST_MESSAGE = 4 * 2**20
"""Bytes. The plant waits while a request is decoded."""

_ENCRYPTED = [
    ua.SecurityPolicyType.Basic256Sha256_SignAndEncrypt,
    ua.SecurityPolicyType.Aes128Sha256RsaOaep_SignAndEncrypt,
    ua.SecurityPolicyType.Aes256Sha256RsaPss_SignAndEncrypt,
]


@dataclass(frozen=True)
class Listening:
    urls: list[str]
    """The likeliest comes first."""
    local_only: bool
    identity: Identity | None


class PlantServer:
    """Call `build`, and then await `running.run` while it is `listening`."""

    def __init__(self, plant: Plant, pacer: Pacer, access: Access) -> None:
        self._plant, self._access = plant, access
        self._services = Services(plant, pacer, access)
        self._server = Server(self._services)
        self.running = self._services.running

    async def build(self) -> None:
        server, definition = self._server, self._plant.definition
        server.name, server.product_uri = f"Shiftlab: {definition.title}", NAMESPACE
        server.application_type = ua.ApplicationType.Server
        server.limits.max_message_size = LONGEST_MESSAGE
        await server.init()
        await server.set_application_uri(application_uri())
        await server.register_namespace(NAMESPACE)
        release = version("shiftlab")
        await server.set_build_info(
            NAMESPACE, "Shiftlab", "Shiftlab", release, release, datetime.now(UTC)
        )
        limit = ObjectIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerWrite
        await server.get_node(limit).write_value(MOST_WRITES, ua.VariantType.UInt32)
        nodes = Nodes(self._services, self._access.writable)
        nodes.lock_standard_nodes()
        nodes.add_plant(definition.blueprint.description)
        await self.running.readings.publish()

    @asynccontextmanager
    async def listening(self, host: str, port: int) -> AsyncIterator[Listening]:
        # asyncua opens a socket of its own. This one settles the address, or says what is wrong.
        with listen(host, port) as trial:
            address, port = trial.getsockname()[:2]
            addresses = addresses_of(trial, encrypted=False)
        urls = [f"opc.tcp://{place}" for place in addresses.stations]
        identity = await self._secure(
            [place.rpartition(":")[0].strip("[]") for place in addresses.stations]
        )
        self._server.set_endpoint(urls[0])
        self._server.socket_address = address, port
        try:
            await self._server.start()
        except OSError as error:
            raise Refused(f"The server cannot listen on port {port}: {error.strerror}.") from None
        try:
            yield Listening(urls, addresses.local_only, identity)
        finally:
            await self._stop()

    async def _secure(self, hosts: list[str]) -> Identity | None:
        server = self._server
        if not self._access.account:
            server.set_security_policy([ua.SecurityPolicyType.NoSecurity])
            server.set_identity_tokens([ua.AnonymousIdentityToken])
            return None
        identity = kept_identity(home_folder() / "opcua", hosts)
        self._services.certificate, self._services.private_key = identity.certificate, identity.key
        await server.set_application_uri(identity.uri)
        server.set_security_policy(_ENCRYPTED)
        server.set_identity_tokens([ua.UserNameIdentityToken])
        return identity

    async def _stop(self) -> None:
        # asyncua would wait for its own clock to finish a second's sleep.
        if clock := self._services.time_task:
            self._services.time_task = None
            clock.cancel()
            with suppress(CancelledError):
                await clock
        # A client that has stopped reading must not keep its connection, and so the server, open.
        for transport in self._services.asyncio_transports:
            transport.abort()
        await self._server.stop()

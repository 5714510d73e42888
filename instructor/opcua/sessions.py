"""Clients' sessions: signing in, and the way from their requests to the plant."""

import secrets
from collections.abc import Callable
from typing import Any

from asyncua import ua
from asyncua.common.utils import ServiceError
from asyncua.crypto.permission_rules import User, UserRole
from asyncua.server.internal_server import InternalServer
from asyncua.server.internal_session import InternalSession
from asyncua.server.user_managers import UserManager
from asyncua.ua.status_codes import StatusCodes

from instructor.opcua.access import ANONYMOUS, Access
from instructor.opcua.running import RunningPlant
from instructor.opcua.subscriptions import MonitoredItems
from simulator.core.pacing import Pacer
from simulator.core.points import Role
from simulator.journal import Sender
from simulator.plant import Plant

MOST_WRITES = 2000
"""In one request."""


class Services(InternalServer):
    """asyncua's services, with every client's session a `ClientSession`."""

    def __init__(self, plant: Plant, pacer: Pacer, access: Access) -> None:
        super().__init__(_Users(plant, access))
        self.access = access
        self.running = RunningPlant(plant, pacer, self.aspace, access.writable)
        self.allow_remote_admin = False

    def create_session(
        self, name: str, user: User | None = None, external: bool = False
    ) -> InternalSession:
        return ClientSession(self, name)

    def register_server(self, server: object, conf: object = None) -> None:
        """asyncua would let anybody list other servers here, without signing in."""
        raise ServiceError(StatusCodes.BadServiceUnsupported)


class _Users(UserManager):
    """Nobody gets asyncua's admin role, which alone may add and delete nodes."""

    def __init__(self, plant: Plant, access: Access) -> None:
        self._plant, self._account = plant, access.account

    def get_user(
        self,
        iserver: InternalServer,
        username: str | None = None,
        password: str | None = None,
        certificate: Any = None,
    ) -> User | None:
        if self._account is None:
            return User(UserRole.User, ANONYMOUS)
        if self._account.matches(username or "", password or ""):
            return User(UserRole.User, self._account.name)
        # The name is left out, since people type their password there by mistake.
        self._plant.board.log("refused", "", None, "Refused: a wrong user name or password.")
        return None


class ClientSession(InternalSession):
    def __init__(self, services: Services, name: str) -> None:
        super().__init__(services, services.aspace, services.subscription_service, name)
        self._services = services
        # Whoever knows the token can take the session over, and asyncua's own are 1000, 1001, …
        self.auth_token = ua.ByteStringNodeId(ua.ByteString(secrets.token_bytes(32)))
        self.external = True
        services.register_external_session(self)

    def activate_session(
        self, params: ua.ActivateSessionParameters, peer_certificate: bytes | None
    ) -> ua.ActivateSessionResult:
        # A plain channel is always open, for discovery, and asyncua allows sessions on it. With
        # an account every other channel is encrypted, and only those have a client's certificate.
        if self._services.access.account and not peer_certificate:
            raise ServiceError(StatusCodes.BadSecurityPolicyRejected)
        return super().activate_session(params, peer_certificate)

    async def write(self, params: ua.WriteParameters) -> list[ua.StatusCode]:
        if not params.NodesToWrite:
            raise ServiceError(StatusCodes.BadNothingToDo)
        if len(params.NodesToWrite) > MOST_WRITES:
            raise ServiceError(StatusCodes.BadTooManyOperations)
        sender = Sender(self.user.name or ANONYMOUS, Role.OPERATOR)
        return await self._services.running.write(params.NodesToWrite, sender)

    async def create_subscription(
        self,
        params: ua.CreateSubscriptionParameters,
        callback: Callable[..., Any],
        request_callback: Callable[..., Any] | None = None,
    ) -> ua.CreateSubscriptionResult:
        result = await super().create_subscription(params, callback, request_callback)
        subscription = self.subscription_service.subscriptions[result.SubscriptionId]
        subscription.monitored_item_srv = MonitoredItems(subscription, self.aspace)
        return result

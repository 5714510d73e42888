"""The station's connection to its server. It has its own thread, so the window never waits."""

import re
import threading
import time
from contextlib import suppress
from queue import SimpleQueue
from typing import NamedTuple

from pydantic import ValidationError
from websockets.exceptions import InvalidStatus, WebSocketException
from websockets.sync.client import ClientConnection, connect

from scenarios import messages as m

LONGEST_REPLY = 64 * 2**20
CONNECT_TIMEOUT = 60.0


class Lost(NamedTuple):
    reason: str


class Link:
    def __init__(self, address: str) -> None:
        self.inbox: SimpleQueue[m.Reply | Lost] = SimpleQueue()
        self.last_heard = time.monotonic()
        self._socket: ClientConnection | None = None
        address = re.sub(r"^http", "ws", address if "://" in address else f"ws://{address}")
        threading.Thread(target=self._listen, args=(address,), daemon=True).start()

    def send(self, request: m.Request) -> None:
        # The listening thread reports a lost connection.
        if self._socket:
            with suppress(WebSocketException, OSError):
                self._socket.send(request.model_dump_json())

    def close(self) -> None:
        if self._socket:
            self._socket.close()

    def _listen(self, address: str) -> None:
        reason = "The server has stopped."
        try:
            with connect(
                address,
                proxy=None,
                ping_interval=None,
                open_timeout=CONNECT_TIMEOUT,
                max_size=LONGEST_REPLY,
            ) as self._socket:
                self.send(m.Hello())
                for text in self._socket:
                    self.inbox.put(m.REPLY.validate_json(text))
                    self.last_heard = time.monotonic()
        except InvalidStatus:
            reason = "The server turned this station away. Check the address and its key."
        except ValidationError:
            reason = "The server's messages cannot be read. Is it another version of Shiftlab?"
        except (WebSocketException, OSError, ValueError) as error:
            if not self._socket:
                reason = f"The server cannot be reached: {error}."
        self.inbox.put(Lost(reason))

"""The server for a station that is used alone: a child process on loopback."""

import secrets
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from simulator.errors import ShiftlabError

PATIENCE = 30.0
"""Seconds that the server gets to file an unfinished run before it is killed."""


@contextmanager
def practice_server() -> Iterator[str]:
    """Start the server, and give the address to join it at."""
    # -P keeps a folder of the user's that is named `scenarios` from hiding our package.
    child = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )
    assert child.stdin and child.stdout
    try:
        address = child.stdout.readline().strip()
        if not address:
            raise ShiftlabError("The simulation server did not start.")
        yield address
    finally:
        child.stdin.close()
        try:
            child.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            child.kill()
        child.stdout.close()


def _serve() -> None:
    # Listening before the slow imports lets the station draw its window meanwhile.
    listener = socket.create_server(("127.0.0.1", 0))
    key = secrets.token_urlsafe(16)
    print(f"ws://127.0.0.1:{listener.getsockname()[1]}/station?key={key}", flush=True)

    import uvicorn

    from instructor.server import create_app
    from scenarios.messages import LONGEST_REQUEST

    # No pings: their timeout would drop a station whose laptop had only been asleep.
    config = uvicorn.Config(
        create_app(key),
        ws="websockets-sansio",
        ws_max_size=LONGEST_REQUEST,
        ws_ping_interval=None,
        log_level="error",
    )
    server = uvicorn.Server(config)

    def stop_with_parent() -> None:
        sys.stdin.read()  # returns when the parent closes the pipe, or dies
        server.should_exit = True

    threading.Thread(target=stop_with_parent, daemon=True).start()
    server.run([listener])


if __name__ == "__main__":
    _serve()

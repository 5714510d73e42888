import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from instructor.practice import practice_server
from scenarios import messages as m


@pytest.fixture(scope="module")
def address():
    with practice_server() as address:
        yield address


def test_it_listens_on_loopback_and_greets_a_station(address):
    assert address.startswith("ws://127.0.0.1:")
    with connect(address, proxy=None) as socket:
        socket.send(m.Hello().model_dump_json())
        assert "gas-lift-dead-well" in [
            e.id for e in m.REPLY.validate_json(socket.recv()).exercises
        ]


@pytest.mark.parametrize(("suffix", "origin"), [("x", None), ("", "http://localhost")])
def test_a_wrong_key_or_a_web_page_is_turned_away(address, suffix, origin):
    with pytest.raises(InvalidStatus), connect(address + suffix, origin=origin, proxy=None):
        pass


def test_an_oversized_message_closes_the_connection(address):
    with connect(address, proxy=None) as socket:
        socket.send("x" * (m.LONGEST_REQUEST + 1))
        with pytest.raises(ConnectionClosed):
            socket.recv(30)

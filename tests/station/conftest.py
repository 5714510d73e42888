"""The real station and the real server, with no screen and no sound device."""

from contextlib import closing

import pytest

from instructor.practice import practice_server
from station.app import Station
from tests.station.trainee import Trainee


@pytest.fixture
def newcomer():
    with practice_server() as address, closing(Station(address, (1366, 768))) as station:
        yield Trainee(station)


@pytest.fixture
def trainee(newcomer):
    """One who has had the tour."""
    newcomer.station.preferences.toured = True
    return newcomer

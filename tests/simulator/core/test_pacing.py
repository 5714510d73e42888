import math

import pytest
from pytest import approx

from simulator.core.pacing import Pacer
from simulator.errors import Refused


def test_simulated_time_is_wall_time_times_speed():
    pacer = Pacer(10)
    assert [pacer.due(now) for now in (50.0, 50.1, 50.3)] == approx([0, 1, 2])


def test_time_spent_frozen_is_not_made_up():
    pacer = Pacer()
    pacer.frozen = True
    assert [pacer.due(now) for now in (0.0, 0.4, 0.8)] == [0, 0, 0]
    pacer.frozen = False
    assert pacer.due(0.9) == approx(0.1)


def test_there_is_no_burst_after_a_sleep():
    pacer = Pacer()
    pacer.due(0)
    assert pacer.due(3600) <= 0.5


@pytest.mark.parametrize("speed", [0, -1, 1e9, math.nan])
def test_an_impossible_speed_is_refused(speed):
    with pytest.raises(Refused, match="Speed must be"):
        Pacer(speed)

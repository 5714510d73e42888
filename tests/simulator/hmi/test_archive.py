import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from simulator.hmi.archive import Archive
from simulator.hmi.floods import FloodWatch
from simulator.journal import Entry


@given(st.lists(st.integers(1, 900), min_size=1, max_size=12), st.integers(0, 99))
def test_a_small_archive_keeps_the_start_every_peak_and_the_latest_samples(frames, seed):
    archive, first = Archive(["A.PV", "B.PV"], 0.5, rows=256), 0
    rows = np.random.default_rng(seed).normal(size=(sum(frames), 2)).astype(np.float32)
    for count in frames:
        archive.store(first, rows[first : first + count])
        first += count
    times, values = archive.between("B.PV", 0, 1e9)
    assert times[0] == 0
    assert (np.diff(times) > 0).all()
    assert (values.min(), values.max()) == (rows[:, 1].min(), rows[:, 1].max())
    assert values[-60:].tolist() == rows[-60:, 1].tolist()


def test_eight_hours_keep_their_first_hour_in_some_detail():
    archive = Archive(["A.PV"], 1, rows=4096)
    archive.store(0, np.arange(8 * 3600, dtype=np.float32).reshape(-1, 1))
    times, values = archive.between("A.PV", 0, 3600)
    assert np.diff(times).max() <= 32
    assert np.abs(times - values).max() <= 32


def test_a_rewind_replaces_what_came_after():
    archive = Archive(["A.PV"], 1)
    archive.store(0, np.ones((10, 1), np.float32))
    archive.store(3, np.zeros((2, 1), np.float32))
    assert archive.between("A.PV", 0, 99)[1].tolist() == [1, 1, 1, 0, 0]


def test_a_flood_begins_above_ten_alarms_in_ten_minutes_and_ends_below_five():
    watch, seen = FloodWatch(), {}
    for time in range(700):
        alarm = Entry(time, "alarm", "A.HI", "unacknowledged", "")
        watch.follow([alarm] * (time % 10 == 0 and time <= 100), time)
        seen[time] = watch.flooding
    assert [time for time in seen if seen[time]] == list(range(100, 660))

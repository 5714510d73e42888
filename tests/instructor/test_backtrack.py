from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instructor.backtrack import MOST_CHECKPOINTS, Backtrack
from scenarios.catalogue import built_in
from scenarios.commands import Inject
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from simulator.errors import Refused

SOURCE = built_in("gas-lift-stuck-choke")
COMMANDS = st.sampled_from(
    [
        ("write", "K-100.SP", 40_000),
        ("write", "FIC-111.MODE", "MAN"),
        ("write", "FIC-111.OP", 70),
        ("write", "ALARMS.SHELVE", "FIC-111.HI"),
        ("write", "PSD-200.TRIP", True),
        ("answer", "report", "FV-111 stuck"),
        ("radio", "check", "FV-121"),
    ]
)


def play(exercise, backtrack, moves):
    for wait, (verb, *words) in moves:
        exercise.advance(wait)
        backtrack.keep_up()
        with suppress(Refused):
            getattr(exercise, verb)(*words)


@pytest.mark.slow
@settings(max_examples=20)
@given(st.lists(st.tuples(st.integers(1, 200), COMMANDS), min_size=2, max_size=10), st.data())
def test_a_rewound_run_is_the_run_that_never_took_the_wrong_turn(moves, data):
    kept = data.draw(st.integers(0, len(moves) - 1))
    rewound, straight = Exercise(SOURCE, 5), Exercise(SOURCE, 5)
    backtrack = Backtrack(rewound)
    play(rewound, backtrack, moves)
    backtrack.rewind(sum(wait for wait, _ in moves[: kept + 1]), rewound.trainee)
    play(straight, Backtrack(straight), moves[:kept])
    for exercise in (rewound, straight):
        exercise.run_to_end()
    one, other = rewound.record(""), straight.record("")
    assert (one.trends == other.trends).all()
    assert one.header.changes == other.header.changes
    lasting = [e for e in one.header.journal if e.kind == "rewind" or e.subject == "rewound answer"]
    assert [e for e in one.header.journal if e not in lasting] == other.header.journal
    assert len(one.answers("report")) == sum(verb == "answer" for _, (verb, *_) in moves)


def test_hints_and_rewinds_outlast_a_rewind():
    exercise = Exercise(built_in("gas-lift-dead-well"), 0)
    backtrack = Backtrack(exercise)
    for moment in (50, 0):
        exercise.advance(100)
        exercise.take_hint()
        backtrack.rewind(moment, exercise.trainee)
    lasting = [(e.time, e.kind, e.subject) for e in exercise.plant.board.journal if e.by_operator]
    assert sorted(lasting) == [
        (0, "hint", "Hint 1"),
        (0, "hint", "Hint 2"),
        *[(0, "rewind", "")] * 2,
    ]


def test_a_long_free_play_keeps_few_checkpoints_and_still_brings_back_a_planned_fault():
    free = FreePlay("gas-lift", "normal", 0)
    backtrack = Backtrack(free)
    free.obey(Inject(fault="fail-low", device="FI-112", delay=5000))
    for _ in range(100):
        free.advance(300)
        backtrack.keep_up()
        free.recorder.forget()
    assert len(backtrack._saved) <= MOST_CHECKPOINTS
    backtrack.rewind(4990, free.trainee)
    assert not free.plant.read("FI-112.BAD")
    free.advance(15)
    assert free.plant.read("FI-112.BAD")

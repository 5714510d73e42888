import pytest

from instructor.seat import Seat
from scenarios import messages as m
from scenarios.record import read_record


def say(seat, request):
    return seat.receive(request.model_dump_json())


@pytest.fixture
def seat():
    seat = Seat()
    say(seat, m.Hello())
    say(seat, m.Open(scenario="gas-lift-stuck-choke", trainee="A"))
    return seat


def run_for(seat, seconds):
    say(seat, m.Pace(frozen=False, speed=2 * seconds))
    return [*seat.tick(0.0), *seat.tick(0.5)]


def test_a_station_is_told_no_fault_true_value_or_answer():
    seat = Seat()
    replies = say(seat, m.Hello()) + say(seat, m.Open(scenario="gas-lift-stuck-choke", trainee=""))
    replies += run_for(seat, 600)
    told = "".join(reply.model_dump_json(exclude={"exercises", "exercise"}) for reply in replies)
    assert "Full supply is available" in told
    for secret in (".TRUE", "Fault on", ".fault.", "go-ahead", "frozen in place"):
        assert secret not in told


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("{", "did not understand"),
        ('{"type": "inject"}', "did not understand"),
        ('{"type": "hello", "protocol": 99}', "same version"),
        ('{"type": "open", "scenario": "../mine.toml", "trainee": ""}', "no scenario"),
        ('{"type": "write", "point": "K-100.SP", "value": NaN}', "finite number"),
        ('{"type": "write", "point": "FIC-111.OP", "value": 5}', "only in MAN"),
        ('{"type": "inject", "fault": "stuck", "device": "FV-111"}', "free play only"),
        ('{"type": "clear"}', "free play only"),
        ('{"type": "rewind", "time": 5}', "from 0 to 0"),
        ('{"type": "radio", "errand": "check", "subject": "FIC-111"}', "no device in the field"),
        ('{"type": "hint"}', "no further hint"),
        ('{"type": "free play", "plant": "gas-lift", "start": "x", "trainee": ""}', "no gas-lift"),
        ('{"type": "pace", "speed": 0}', "Speed must be"),
        ('{"type": "answer", "question": "which", "value": "FV-111"}', "no open question"),
    ],
)
def test_a_bad_request_is_refused_and_the_run_goes_on(seat, text, reason):
    (refusal,) = seat.receive(text)
    assert reason in refusal.reason
    assert run_for(seat, 10)[-1].time == 10


def test_a_frozen_run_stands_still_but_keeps_sending_frames(seat):
    assert [frame.time for now in (1.0, 1.1, 2.0) for frame in seat.tick(now)] == [0, 0]


def test_a_run_whose_station_vanishes_is_still_filed(seat, home):
    run_for(seat, 10)
    seat.leave()
    (path,) = home.glob("runs/*/record.shiftlab")
    assert read_record(path).header.trainee == "A"


def test_a_run_that_cannot_be_filed_is_still_scored(seat, home):
    home.write_text("a file in the folder's place")
    scored = say(seat, m.Finish())[-1]
    assert "was not kept" in scored.warning
    assert scored.report.startswith(b"%PDF")


@pytest.mark.parametrize(
    "request_", [m.Pace(frozen=True), m.Pace(speed=1), m.Rewind(time=0), m.Hint(), m.Begin()]
)
def test_an_exam_refuses_what_only_practice_allows(seat, request_):
    say(seat, m.Begin(exam=True))
    (refusal,) = say(seat, request_)
    assert isinstance(refusal, m.Refusal)
    assert seat.tick(1.0)[0].mode == "exam"


def test_practice_cannot_be_turned_into_an_exam(seat):
    run_for(seat, 10)
    assert "already begun" in say(seat, m.Begin(exam=True))[0].reason


def test_free_play_leaves_no_record(seat, home):
    say(seat, m.OpenFreePlay(plant="solar-house", start="nominal", trainee=""))
    assert run_for(seat, 600)[-1].time == 600
    assert say(seat, m.Finish()) == []
    assert not home.exists()

import asyncio
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from websockets.exceptions import ConnectionClosed

from instructor.classroom.outbox import BEHIND, HOPELESS, Outbox
from instructor.classroom.throttle import Throttle, TooOften
from instructor.console.controls import ORDERS
from scenarios import messages as m

MALFORMED = [
    "",
    "{",
    "[" * 4000,
    b"\xff\x00",
    '{"type": "write"}',
    '{"type": "write", "point": "K-100.SP", "value": NaN}',
    '{"type": "write", "point": "K-100.SP", "value": 1e999}',
    '{"type": "write", "point": "K-100.SP", "value": 1' + "0" * 5000 + "}",
    '{"type": "write", "point": "\\ud800", "value": 1}',
    '{"type": "write", "point": "\\u0000", "value": "\\u0000"}',
    '{"type": "pace", "speed": -1}',
    '{"type": "rewind", "time": Infinity}',
    '{"type": "radio", "errand": "job", "subject": ""}',
    '{"type": "answer", "question": "", "value": ""}',
]


def test_bad_messages_are_refused_and_nobody_else_notices(lesson):
    ada, bo, cy = lesson.begun("Ada", "Bo", "Cy")
    for text in MALFORMED:
        assert "failed" not in ada.refusal(text), text
    ada.write("HV-154.OP", 90)

    ada.socket.send("x" * (m.LONGEST_REQUEST + 1))
    with pytest.raises(ConnectionClosed) as closed:
        ada.next(m.Scored)
    assert closed.value.rcvd.code == 1009

    with pytest.raises(ConnectionClosed) as closed:
        for _ in range(1000):
            bo.send(m.Hand(raised=True))
        while True:
            bo.next(m.Refusal)
    assert closed.value.rcvd.reason == "This station sent too many messages."

    cy.write("HV-154.OP", 70)
    assert not cy.frame.frozen


def test_an_oversized_form_is_refused(lesson):
    assert "at most 64 kB" in lesson.browser.refusal("/classes", title="x" * 70_000)


@pytest.mark.slow
def test_whatever_is_typed_into_a_control_is_done_or_refused_in_words(lesson):
    (ada,) = lesson.begun("Ada")
    typed = ["", "-1", "0", "1,5", "1e999", "nan", "9" * 40, "5 min", "\x00", "1/0 >", "MAN", "é"]
    usual = {"fault": "FV-111|stuck", "point": "K-100.SP", "device": "FV-111", "value": "30000"}
    fields = [*usual, "speed", "time", "message", "severity", "ramp", "delay", "trigger", "job"]
    chance = random.Random(0)
    for action in sorted(ORDERS.keys() - {"finish", "stop", "run"}) * 12:
        form = usual | {field: chance.choice(typed) for field in chance.sample(fields, 4)}
        answer = lesson.browser.post(f"{ada.path}/control", action=action, **form)
        assert answer.status_code in (200, 400), (action, form)
        assert "failed" not in answer.json()["said"], (action, form)
    for look in ({"time": "1e30"}, {"page": "x"}, {"page": "trends", "pens": "x"}, {"time": "-1"}):
        answer = lesson.browser.http.get(f"{ada.path}/scene", params=look)
        assert answer.status_code in (200, 400) and "failed" not in answer.text
    ada.write("HV-154.OP", 90)


def test_a_station_that_does_not_read_is_paused_and_at_last_dropped():
    async def scene():
        outbox, told, sent = Outbox(), [], []
        outbox.on_behind = told.append

        async def send(text):
            sent.append(text)

        outbox.put("x" * BEHIND)
        assert told == []
        outbox.put("y")
        assert told == [True]
        draining = asyncio.create_task(outbox.drain(send))
        await outbox.sent()
        assert told == [True, False]
        outbox.put("z" * HOPELESS)
        await draining
        assert len(sent) == 2

    asyncio.run(scene())


@given(st.lists(st.tuples(st.integers(0, 6), st.sampled_from("ab")), max_size=60))
def test_a_throttle_allows_exactly_so_many_in_any_stretch(attempts):
    now, allowed = 0, []
    throttle = Throttle("tries", 3, 10, lambda: now)
    for wait, key in attempts:
        now += wait
        if sum(who == key and when > now - 10 for when, who in allowed) < 3:
            throttle.count(key)
            allowed.append((now, key))
        else:
            with pytest.raises(TooOften):
                throttle.count(key)

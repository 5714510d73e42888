"""Each route and each message, against a stranger, a trainee and the instructor."""

import json
import re
from dataclasses import astuple
from typing import get_args

import pytest

from instructor import orders
from instructor.console.routes import ROUTERS
from scenarios import course_messages as cm
from scenarios import messages as m
from scenarios.reports import ASKING, FINDINGS
from tests.classroom.rig import EXERCISE, PASSWORD, Browser

OPEN_TO_ALL = ("/sign-in", "/first-password")
ROUTES = [
    (method, re.sub(r"{\w+}", "1", route.path))
    for router in ROUTERS
    for route in router.routes
    for method in route.methods
    if route.path not in OPEN_TO_ALL
]
POSTS = [path for method, path in ROUTES if method == "POST"]

INSTRUCTORS_OWN = [
    orders.Ramp(point="K-100.SP", to=1000, over=10),
    orders.Say(text="All is well."),
    orders.FieldAction(errand="repair", subject="FV-111"),
    orders.Step(),
    orders.Back(seconds=1),
    orders.Restore(scan=0, commands=[]),
    orders.Stop(),
]
NOT_IN_AN_EXAM = [m.Pace(frozen=True), m.Pace(speed=1), m.Hint(), m.Rewind(time=0)]
NEVER_IN_CLASS = [m.Inject(fault="stuck", device="FV-111"), m.Clear()]
OF_A_TRAINEE = [
    m.Hand(raised=True),
    m.Open(scenario=EXERCISE, trainee=""),
    m.OpenFreePlay(plant="gas-lift", start="normal", trainee=""),
    m.Begin(),
    m.Retry(),
    m.Draft(),
    m.Write(point="FIC-111.MODE", value="MAN"),
    m.Answer(question="cause", value="x"),
    m.Radio(errand="check", subject="FV-111"),
    m.Finish(),
    cm.Study(course="gas-lift"),
    cm.Take(course="gas-lift", item="x"),
    cm.HandIn(course="gas-lift", item="x"),
    cm.Fetch(course="gas-lift", document="solutions"),
]


def test_the_lists_here_are_whole():
    listed = INSTRUCTORS_OWN + NOT_IN_AN_EXAM + NEVER_IN_CLASS + OF_A_TRAINEE
    assert {*map(type, listed), m.Hello, m.Join} == {*get_args(m.Request), *get_args(orders.Order)}
    assert len(ROUTES) > 25


def test_no_route_answers_without_the_password(lesson):
    """A trainee has no other standing with the console than a stranger."""
    lesson.join("Ada")
    stranger = Browser(lesson.server)
    stranger.load("/sign-in")
    for method, path in ROUTES:
        answer = stranger.http.request(method, path, data={"csrf": stranger.csrf})
        assert (answer.status_code, answer.json()["said"]) == (401, "Sign in first."), path
    for guess in ("1234", lesson.code):
        assert "not the password" in stranger.refusal("/sign-in", password=guess)
    assert "set once" in stranger.refusal("/first-password", password="x" * 9, again="x" * 9)


def test_no_form_is_taken_without_its_token_or_from_another_site(browser):
    other = Browser(browser.server)
    other.load("/sign-in")
    for path in [*POSTS, *OPEN_TO_ALL]:
        for token, headers in [
            ("", {}),
            (other.csrf, {}),
            (browser.csrf, {"Origin": "http://localhost:1"}),
        ]:
            answer = browser.http.post(path, data={"csrf": token}, headers=headers)
            assert answer.status_code == 403, path


def test_an_empty_form_or_an_unknown_number_is_refused_in_words(browser):
    for method, path in ROUTES:
        for number in ("987654", "9" * 30, "x") if "/1" in path else ():
            asked = path.replace("/1", f"/{number}")
            answer = browser.http.request(method, asked, data={"csrf": browser.csrf})
            assert answer.status_code in (400, 404) and answer.json()["said"].endswith("."), asked


def test_the_first_password_is_set_here_only_kept_hashed_and_hard_to_guess(own_server):
    browser = Browser(own_server)
    browser.load("/sign-in")
    form = {"csrf": browser.csrf, "password": PASSWORD, "again": PASSWORD}
    for elsewhere in ({"X-Forwarded-For": "192.0.2.1"}, {"Host": "classroom.example"}):
        cookie = {"Cookie": "; ".join(map("=".join, browser.http.cookies.items()))}
        answer = browser.http.post("/first-password", data=form, headers=elsewhere | cookie)
        assert "server's own computer" in answer.json()["said"]
    assert "8 to 200" in browser.refusal("/first-password", password="short", again="short")
    browser.sign_in()
    stored = b"".join(path.read_bytes() for path in own_server.folder.glob("classroom.db*"))
    assert PASSWORD.encode() not in stored
    assert not any(token.encode() in stored for token in browser.http.cookies.values())

    browser.do("/sign-out")
    assert browser.http.get("/classes/1").status_code == 401
    assert all("not the" in browser.refusal("/sign-in", password=f"no {n}") for n in range(5))
    assert browser.post("/sign-in", password=PASSWORD).status_code == 429

    own_server.kill()
    own_server.start("--reset-password")
    assert "Choose a password" in browser.words("/sign-in")


def test_a_station_that_has_not_joined_can_do_nothing(lesson):
    stranger = lesson.seat()
    stranger.send(m.Hello())
    assert stranger.next(m.Welcome).exercises == []
    for request in OF_A_TRAINEE + NOT_IN_AN_EXAM + NEVER_IN_CLASS:
        assert stranger.refusal(request) == "Join the class first."


def test_a_trainee_commands_their_own_plant_only_and_only_as_an_operator(lesson):
    ada, bo = lesson.begun("Ada", "Bo", exam="on")
    for order in INSTRUCTORS_OWN:
        assert "did not understand" in ada.refusal(order)
    for made_up in ("scored", "frame", "standing"):
        assert "did not understand" in ada.refusal(json.dumps({"type": made_up, "score": 100}))
    assert all("An exam has no" in ada.refusal(order) for order in NOT_IN_AN_EXAM)
    assert all("free play only" in ada.refusal(order) for order in NEVER_IN_CLASS)
    assert "only the instructor" in ada.refusal(m.Draft())
    assert "instructor chooses" in ada.refusal(m.Retry())
    assert "joined already" in ada.refusal(m.Join(code=lesson.code, name="Bo", pin="1234"))
    assert "instructor" in ada.refusal(m.Write(point="ALARMS.DISABLE", value="ALL"))

    dressed_up = {"type": "write", "point": "FIC-151.MODE", "value": "MAN", "role": "instructor"}
    ada.socket.send(json.dumps(dressed_up | {"run": bo.opened.run, "by": "Bo"}))
    ada.write("HV-154.OP", 90)
    bo.write("HV-154.OP", 80)
    assert ada.commands() == [("Ada", "FIC-151.MODE", "MAN"), ("Ada", "HV-154.OP", 90)]
    assert bo.commands() == [("Bo", "HV-154.OP", 80)]


@pytest.mark.parametrize("exercise", ["separation-train-pump-failure", "free:gas-lift:normal"])
def test_a_trainee_is_sent_no_fault_true_value_rule_or_classmate(lesson, exercise):
    ada, _ = lesson.begun("Ada", "Bodil Classmate", exercise=exercise)
    device = "FV-111" if "gas-lift" in exercise else "20-LV-102"
    lesson.control("inject", fault=f"{device}|stuck")
    lesson.control("inject", fault=f"{device}|stuck", delay="10 min")
    lesson.browser.do(f"{ada.path}/trainees/{lesson.id_of('Ada')}/notes", time=0, note="Dozing")
    lesson.control("say", message="Carry on.")
    ada.next(m.Frame, lambda frame: any(e.text == "Carry on." for e in frame.journal))
    # Alarm help names likely causes. It is the same whatever the scenario.
    heard = "".join(ada.heard)
    for words in {words for alarm in ada.opened.plant.alarms for words in astuple(alarm.help)}:
        heard = heard.replace(f'"{words}"', "")
    # So is the list of symptoms, from which a report is made.
    heard = heard.replace(f'"stuck":"{FINDINGS["stuck"]}"', "").replace(ASKING, "")
    secrets = ["stuck", ".TRUE", "Bodil", "Dozing", "pump-failure", "motor failed", '"seed"']
    assert [secret for secret in secrets if secret in heard] == []
    assert "stuck" in lesson.browser.words(f"{ada.path}/scene")

"""Real stations in a class, worked by mouse and keys."""

import shutil
import subprocess
from contextlib import closing

import pygame
import pytest

from instructor.practice import practice_server
from simulator.errors import BadFile
from station.link import socket_address, trusting
from tests.classroom.rig import Browser, Lesson, Server
from tests.station.trainee import at_station


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("laptop", "ws://laptop:8470/station"),
        (" 10.0.0.5:9000 ", "ws://10.0.0.5:9000/station"),
        ("[::1]", "ws://[::1]:8470/station"),
        ("HTTP://laptop:8470/classes/1", "ws://laptop:8470/station"),
        ("https://school.example/", "wss://school.example/station"),
        ("ws://127.0.0.1:5/station?key=aB", "ws://127.0.0.1:5/station?key=aB"),
    ],
)
def test_an_address_is_understood_as_people_type_it(typed, meant):
    assert socket_address(typed) == meant


@pytest.fixture
def trainee():
    with practice_server() as address, at_station(address) as trainee:
        yield trainee


def test_joining_is_remembered_but_the_pin_is_neither_kept_nor_shown(trainee, lesson, home):
    trainee.click("Join a class")
    for text in (lesson.server.address, "WRONG1", "Ada", "open sesame"):
        trainee.post(pygame.TEXTINPUT, text=text)
        trainee.press(pygame.K_TAB)
    assert "sesame" not in trainee.words()
    trainee.click("Join")
    trainee.wait_to_read("No class has this code.")
    trainee.enter("code", lesson.code)
    trainee.type("open sesame")
    trainee.wait_to_read("You are in Tuesday.")
    assert "sesame" not in (home / "station.json").read_text()

    trainee.click("Leave the class", "Practise alone", "gas-lift", "Join a class")
    trainee.type("open sesame")
    trainee.wait_to_read("You are in Tuesday.")


@pytest.mark.slow
def test_a_station_rejoins_by_itself_and_again_after_a_crash(own_lesson):
    lesson, server = own_lesson, own_lesson.server
    with at_station(server.address) as ada:
        ada.join(lesson.code, "Ada")
        lesson.assign(exam="on")
        ada.click("Start")
        ada.wait(lambda: ada.view.time > 0)
        ada.search("HV-154")
        ada.enter("HV-154.OP", "63")
        ada.wait_for_value("HV-154.OP", "63.0")
        desk = ada.station.desk

        server.kill()
        ada.wait_to_read("The station rejoins by itself. Nothing on this screen is live.")
        server.start()
        ada.wait_to_read("Frozen by the instructor")
        assert ada.station.desk is desk and not ada.view.stale
        assert [entry.value for entry in ada.run.journal if entry.by_operator] == [63]

    with at_station(server.address) as ada:
        ada.wait_to_read(lesson.code)
        ada.enter("PIN", "1234")
        ada.wait_to_read("Frozen by the instructor")
        ada.wait_for_value("HV-154.OP", "63.0")
        lesson.join("Ada")
        ada.wait_to_read("You have joined from another station.")


def test_the_instructor_s_start_ends_a_newcomer_s_tour(lesson):
    with at_station(lesson.server.address, toured=False) as ada:
        ada.join(lesson.code, "Ada")
        lesson.assign(held="on")
        ada.click("Start")
        ada.wait_to_read("Skip the tour")
        lesson.control("run")
        ada.wait(lambda: "Skip the tour" not in ada.words())


def test_a_trainee_who_may_choose_can_go_back_and_choose_again(lesson):
    lesson.browser.do(f"{lesson.path}/settings", title="Tuesday", own_choice="on")
    with at_station(lesson.server.address) as ada:
        ada.join(lesson.code, "Ada")
        ada.click("gas-lift", "Restarting a dead well", "Back", "Free play: normal", "Start")
        ada.wait(lambda: ada.view.time > 0)
        ada.confirm("Finish")
        ada.wait_to_read("Name on the report")
    lesson.wall_says("Finished")


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl, to make a certificate")
def test_with_tls_a_station_joins_only_a_server_that_it_trusts(tmp_path):
    certificate, key = tmp_path / "class.pem", tmp_path / "class.key"
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=class -addext"
    files = ["subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key]
    subprocess.run([*make.split(), *files], check=True, capture_output=True)
    with pytest.raises(BadFile, match="no PEM certificate"):
        trusting(key)
    with closing(Server(tmp_path / "data", "--tls-cert", certificate, "--tls-key", key)) as server:
        lesson = Lesson(Browser(server, certificate).sign_in())
        assert all(cookie.secure for cookie in lesson.browser.http.cookies.jar)
        with at_station(server.address) as ada:
            ada.wait_to_read("certificate is not trusted")
        with at_station(server.address.removeprefix("https://")) as ada:
            ada.wait_to_read("begin with https://")
        with at_station(server.address, trust=certificate) as ada:
            ada.join(lesson.code, "Ada")
        assert "Ada" in lesson.browser.words(lesson.path)

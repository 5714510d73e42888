"""The real station and the real server, with no screen and no sound device."""

import re
from contextlib import closing

import pygame
import pytest

from instructor.practice import practice_server
from station.app import Station
from tests.assessment.test_report import text_of
from tests.station.trainee import Trainee

SIZE = (1280, 720)


@pytest.fixture
def trainee():
    with practice_server() as address, closing(Station(address, SIZE)) as station:
        yield Trainee(station)


def begin(trainee, title):
    trainee.click(title, "Start")
    trainee.freeze()


def test_from_the_exercise_list_to_a_passing_report(trainee, home):
    trainee.enter("name", "Łukasz 李明")
    trainee.click("Holding the pipe on a swing well")
    trainee.wait_to_read("Keep the pipe pressure above its low alarm")
    trainee.click("Start")
    trainee.freeze()
    trainee.click("30×")

    trainee.run_until(lambda: "Supply below its set point" in trainee.words(), "the first alarm")
    assert trainee.station.horn.sounding
    trainee.press(pygame.K_F10)
    trainee.wait_to_read("0 unacknowledged")
    assert not trainee.station.horn.sounding
    trainee.click("STRATEGY", "STRATEGY.SELECTED CASCADE")
    trainee.wait_for_value("STRATEGY.SELECTED", "CASCADE")
    trainee.press(pygame.K_ESCAPE)
    for page, words in (("Alarms", "Likely cause"), ("Trends", "Simulated time"), ("Trips", "PSD")):
        trainee.click(f"page {page}")
        trainee.wait_to_read(words)
    trainee.confirm("Finish")

    trainee.wait_to_read("The report is saved as")
    assert "Passed" in trainee.words()
    (report,) = home.glob("reports/*.pdf")
    text = text_of(report.read_bytes())
    assert re.search(r"Trainee Łukasz 李明 .* Passed: \d+", text)
    assert "STRATEGY.SELECTED SWING to CASCADE" in text
    assert len(list(home.glob("runs/*/record.shiftlab"))) == 1


def test_a_faceplate_takes_commands_and_explains_refusals(trainee):
    begin(trainee, "Back to full rate after a turndown")
    trainee.click("FIC-111", "FIC-111.OP")
    trainee.wait_to_read("can be set only in MAN")
    trainee.click("FIC-111.MODE MAN")
    trainee.wait_for_value("FIC-111.MODE", "MAN")
    for typed, reason in (("150", "out of range"), ("nan", "is not a number")):
        trainee.enter("FIC-111.OP", typed)
        trainee.wait_to_read(reason)
    trainee.enter("FIC-111.OP", "12,5")
    trainee.wait_for_value("FIC-111.OP", "12.5")

    trainee.click("FIC-111 close", "page Trips", "PSD-200 row 0", "PSD-200.TRIP TRIP")
    trainee.wait_to_read("Confirm?")
    assert trainee.view.digits("PSD-200.TRIPPED") == "HEALTHY"
    trainee.click("page Trips")
    trainee.confirm("PSD-200.TRIP TRIP")
    trainee.wait_to_read("First out: Push button")


def test_the_train_is_tripped_and_reset_from_its_displays(trainee):
    trainee.wait_to_read("Restarting a dead well")
    trainee.post(pygame.MOUSEMOTION, pos=(640, 360))
    while not trainee.place_of("A quiet shift on oil export"):
        trainee.post(pygame.MOUSEWHEEL, y=-1)
    begin(trainee, "A quiet shift on oil export")
    trainee.click("page safety", "PSD-41")
    trainee.confirm("PSD-41.TRIP TRIP")
    trainee.click("PSD-41 close", "page Trips")
    trainee.wait_to_read("First out: Push button")
    trainee.click("effect 27-KA-01")
    trainee.confirm("27-KA-01.RUN START")
    trainee.wait_to_read("Reset the trip first")
    trainee.click("27-KA-01 close", "page safety", "PSD-41")
    trainee.confirm("PSD-41.RESET RESET")
    trainee.wait_for_value("PSD-41.TRIPPED", "HEALTHY")


def test_when_the_server_stops_no_value_looks_live():
    server = practice_server()
    with closing(Station(server.__enter__(), SIZE)) as station:
        trainee = Trainee(station)
        try:
            begin(trainee, "Restarting a dead well")
        finally:
            server.__exit__(None, None, None)
        trainee.wait_to_read("Nothing on this screen is live")
        assert trainee.view.digits("PIC-100.PV") == "----"

"""The station is worked by events, through its real server."""

import csv
import re

import pygame
import pytest
from pytest import approx

from scenarios.record import read_record
from station.preferences import Preferences
from station.tour import STOPS
from tests.assessment.test_report import text_of

FREE_PLAY = "Free play: normal"


SHORT_OF_GAS = """
format = 3
title = "Short of gas"
plant = "gas-lift"
level = "abnormal"
duration = "1 h"
speed = 5
briefing = "- Keep the pipe pressure above its low alarm."
setup = [{ do = [{ write = "STRATEGY.SELECTED", value = "SWING" }] }]
hint = [{ text = "Compare the supply with what the wells take." }]
response.reference.step = [{ do = [{ write = "STRATEGY.SELECTED", value = "CASCADE" }] }]
rule = [
    { kind = "within", title = "Hold the pipe", point = "PT-100.TRUE", low = 190, weight = 2 },
    { kind = "report", title = "Report what has failed", within = "20 min" },
]

[[event]]
name = "loss"
at = 60
report = true
do = [{ fault = "supply-loss", device = "K-100", severity = 0.33, ramp = "2 min" }]
"""
"""The built-in exercises draw their faults, and the server draws the seed."""


def test_from_the_first_launch_to_a_passing_report(home, request):
    (home / "scenarios").mkdir(parents=True)
    (home / "scenarios" / "short.toml").write_text(SHORT_OF_GAS)
    trainee = request.getfixturevalue("newcomer")
    trainee.enter("name", "Łukasz 李明")
    trainee.click("Short of gas")
    trainee.wait_to_read("Keep the pipe pressure above its low alarm")
    trainee.click("Start", *["Next"] * (len(STOPS) - 1))
    assert (trainee.view.time, trainee.run.frozen) == (0, True)
    trainee.click("Next")
    trainee.freeze()
    trainee.click("speed 30×")

    trainee.run_until(lambda: "Supply below its set point" in trainee.words(), "the first alarm")
    assert trainee.station.horn.sounding
    trainee.press(pygame.K_F10)
    trainee.wait_to_read("0 unacknowledged")
    assert not trainee.station.horn.sounding
    trainee.click("Hint")
    trainee.wait_to_read("Compare the supply")
    trainee.click("STRATEGY", "STRATEGY.SELECTED CASCADE")
    trainee.wait_for_value("STRATEGY.SELECTED", "CASCADE")
    trainee.press(pygame.K_ESCAPE)
    for page, words in (("Alarms", "Likely cause"), ("Trends", "Simulated time"), ("Trips", "PSD")):
        trainee.click(f"page {page}")
        trainee.wait_to_read(words)
    trainee.click("tab Report")
    trainee.enter("report device", "K-100")
    trainee.click("symptom weak", "Report it")
    trainee.wait_to_read("Reported: K-100")
    trainee.confirm("Finish")

    trainee.wait_to_read("The report is saved as")
    assert "Passed" in trainee.words()
    (report,) = home.glob("reports/*.pdf")
    text = text_of(report.read_bytes())
    assert re.search(r"Trainee Łukasz 李明 .* as practice; 1 hint .*Passed: \d+", text)
    assert "STRATEGY.SELECTED SWING to CASCADE" in text
    assert len(list(home.glob("runs/*/record.shiftlab"))) == 1
    assert (Preferences.load().name, Preferences.load().toured) == ("Łukasz 李明", True)


def test_the_tour_reads_in_under_a_minute():
    """At 180 words a minute, with 2 s for each click."""
    assert sum(len(f"{title} {words}".split()) / 3 + 2 for _, title, words in STOPS) < 60


def test_a_faceplate_takes_a_mode_and_a_set_point_and_explains_refusals(trainee):
    trainee.begin("gas-lift", FREE_PLAY)
    trainee.click("FIC-111", "FIC-111.OP")
    trainee.wait_to_read("can be set only in MAN")
    trainee.click("FIC-111.MODE MAN")
    trainee.wait_for_value("FIC-111.MODE", "MAN")
    for typed, reason in (("150", "out of range"), ("nan", "is not a number")):
        trainee.enter("FIC-111.OP", typed)
        trainee.wait_to_read(reason)
    trainee.enter("FIC-111.OP", "12,5")
    trainee.wait_for_value("FIC-111.OP", "12.5")
    trainee.click("FIC-111.OP up")
    trainee.wait_for_value("FIC-111.OP", "13.5")
    trainee.click("FIC-111.MODE AUTO")
    trainee.wait_for_value("FIC-111.MODE", "AUTO")
    trainee.enter("FIC-111.SP", "7500")
    trainee.wait_for_value("FIC-111.SP", "7500")

    (plate,) = trainee.station.desk.faceplates.open
    x, (across, down) = plate.x, trainee.place_in("FIC-111 head", 0.3)
    trainee.drag((across, down), (across - 85, down))
    assert plate.x == approx(x - 85 * 900 / 768)
    trainee.click("FV-111" if trainee.place_of("FV-111") else "FIC-111 FV-111")
    assert [each.tag for each in trainee.station.desk.faceplates.open] == ["FIC-111", "FV-111"]


def test_a_breaker_takes_a_second_click(trainee):
    trainee.begin("ten-bus", FREE_PLAY)
    trainee.click("LINE-3", "LINE-3.CLOSED OPEN")
    trainee.wait_to_read("Confirm?")
    trainee.click("page Journal")
    trainee.run_until(lambda: trainee.view.time > 1)
    assert trainee.view.digits("LINE-3.CLOSED") == "CLOSED"
    trainee.confirm("LINE-3.CLOSED OPEN")
    trainee.run_until(lambda: trainee.view.values["LINE-3.P"] == 0, "the flow to stop")
    assert "LINE-3.CLOSED CLOSED to OPEN" in trainee.words()


def test_the_train_is_found_tripped_and_reset_from_its_displays(trainee):
    trainee.begin("separation-train", FREE_PLAY)
    trainee.click("page safety", "PSD-41")
    trainee.confirm("PSD-41.TRIP TRIP")
    trainee.click("PSD-41 close", "page Trips")
    trainee.wait_to_read("First out: Push button")
    trainee.search("27ka01")
    assert trainee.page == "gas-export"
    trainee.confirm("27-KA-01.RUN START")
    trainee.wait_to_read("Reset the trip first")
    trainee.click("27-KA-01 Interlocks", "interlock PSD-41")
    trainee.confirm("PSD-41.RESET RESET")
    trainee.wait_for_value("PSD-41.TRIPPED", "HEALTHY")

    visited = []
    for key in (pygame.K_LEFT, pygame.K_LEFT, pygame.K_RIGHT):
        trainee.press(key, pygame.KMOD_ALT)
        visited.append(trainee.page)
    assert visited == ["Trips", "safety", "Trips"]
    trainee.press(pygame.K_F1)
    trainee.wait_to_read("Silence the horn")


@pytest.mark.slow
def test_a_fault_from_the_menu_raises_an_alarm_that_is_shelved_for_a_time(trainee):
    trainee.begin("gas-lift", FREE_PLAY)
    trainee.click("speed 30×", "page Faults")
    trainee.enter("fault words", "FI-112")
    trainee.click("device FI-112", "fault fail-low", "Inject")
    trainee.run_until(lambda: "FI-112.FAILED" in trainee.words(), "the alarm")
    trainee.press(pygame.K_F4)
    trainee.click("FI-112.FAILED row", "Shelve for 5 min")
    trainee.wait_to_read("No alarms")
    assert not trainee.station.horn.sounding
    back = trainee.view.time + 300
    trainee.click("Show Shelved")
    trainee.wait_to_read(f"shelved until {trainee.view.clock(back)}")
    trainee.run_until(lambda: trainee.station.horn.sounding, "the alarm to come back")
    assert trainee.view.alarms[0].since == back
    trainee.click("page Faults", "clear FI-112 fail-low")
    trainee.wait_to_read("Nothing is broken")


def test_a_step_is_read_with_two_cursors_and_exported(trainee, home):
    trainee.begin("gas-lift", FREE_PLAY)
    trainee.click("speed 30×", "HV-114")
    trainee.run_until(lambda: trainee.view.time >= 20)
    stepped = trainee.view.time
    trainee.enter("HV-114.OP", "63")
    trainee.run_until(lambda: trainee.view.time >= stepped + 20)
    trainee.click("trend HV-114.OP", "HV-114 close", "Last 10 min")
    for moment in (stepped - 10, stepped + 15):
        trainee.click_at(trainee.place_in("plots", moment / 600))
    trainee.wait_to_read("HV-114.OP 100.0 63.0 -37.0 %")
    assert f"B {trainee.view.clock(stepped + 15)} B – A 25 s" in trainee.words()

    window = trainee.station.desk.trends.window
    trainee.click(*["Zoom in"] * 5)
    start, end = window.stretch
    assert (end - start, start < stepped < end) == (20, True)
    trainee.drag(trainee.place_in("plots", 0.3), trainee.place_in("plots", 0.55))
    assert window.stretch == approx((start - 5, end - 5))
    trainee.click("Last Whole run", "Export CSV")
    (path,) = home.glob("trends/*.csv")
    rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    assert [row["HV-114.OP (%)"] for row in rows[int(stepped) :][:2]] == ["100", "63"]


def test_a_rewind_undoes_a_mistake_and_the_record_says_so(trainee, home):
    trainee.begin("gas-lift", "Holding the pipe on a swing well")
    trainee.click("speed 30×", "HV-114")
    trainee.run_until(lambda: trainee.view.time >= 10)
    before, values = trainee.view.time, trainee.view.values
    trainee.enter("HV-114.OP", "0")
    trainee.run_until(lambda: trainee.view.time >= before + 60)
    trainee.click("HV-114 close", "Rewind", "before 0", "Rewind now")
    trainee.wait(lambda: trainee.view.time == before, "the rewind")
    assert trainee.view.values == values
    assert trainee.view.series("HV-114.OP", 0, 1e6)[1].tolist() == [100] * round(before + 1)
    trainee.confirm("Finish")
    trainee.wait_to_read("The report is saved as")
    record = read_record(next(home.glob("runs/*/record.shiftlab")))
    assert record.series("HV-114.OP").min() == 100
    assert next(entry.kind for entry in record.header.journal if entry.by_operator) == "rewind"


def test_an_exam_has_no_freeze_rewind_or_hint(trainee):
    trainee.click("Restarting a dead well", "Start as an exam")
    trainee.wait_to_read("Exam, at")
    assert not any(map(trainee.place_of, ("Freeze", "Rewind", "Hint", "speed 30×")))
    trainee.press(pygame.K_F8)
    pressed = trainee.view.time
    trainee.wait(lambda: trainee.view.time > pressed + 2, "the clock to go on")
    assert not trainee.run.frozen


def test_the_field_operator_is_sent_by_radio(trainee):
    trainee.begin("gas-lift", FREE_PLAY)
    trainee.click("speed 30×", "tab Radio")
    trainee.enter("radio device", "hv114")
    trainee.click("Check it")
    trainee.wait_to_read("The field operator is busy")
    trainee.run_until(lambda: "I am at HV-114" in trainee.words(), "the call")
    assert "It stands at 100.0 %" in trainee.words()


def test_large_text_and_a_new_size_keep_the_controls_under_the_mouse(trainee):
    trainee.begin("gas-lift", FREE_PLAY)
    trainee.station.window.frame.size = (1500, 1000)
    trainee.press(pygame.K_F12)
    trainee.wait(lambda: trainee.station.ui.screen.width == 1280, "the larger text")
    assert not trainee.place_of("HV-114")
    trainee.click("drawer", "HV-114")
    trainee.wait_to_read("Command")

"""The tuning lab, worked by clicks on the real plants."""

import subprocess
import sys

import numpy as np
import pytest

from instructor.hosting import HostedRun
from scenarios import messages as m
from scenarios.catalogue import built_in
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from simulator.hmi.shapes import Trace
from station.tuning.plots import COLOURS
from station.window import LARGE_TEXT_PAGE, PAGE
from tests.simulator.hmi.proofreading import text_faults
from tests.station.lab import Student

TRAIN, COOLER, LEVEL = "separation-train", "27-TIC-103", "20-LIC-102"
TABS = ("lab Step", "lab Read", "lab Tune", "lab Try")


def drawn(student, model):
    return any(isinstance(s, Trace) and s.colour == COLOURS[model] for s in student.ui.shapes)


def tries(student):
    """The rows of the Try tab's table."""
    texts = student.texts()
    cells = texts[texts.index("IAE") + 7 : next(i for i, t in enumerate(texts) if "Settled m" in t)]
    return [cells[i : i + 7] for i in range(0, len(cells), 7)]


def faults_on_every_tab(student):
    faults = []
    for keys in (TABS[:1], TABS[1:2], ("lab Tune", "SIMC"), ("Good Gain",), TABS[3:]):
        student.click(*keys)
        faults += [
            f"{student.tag} {keys}: {f}" for f in text_faults(student.ui.shapes, student.page)
        ]
    return faults


def test_from_a_step_to_a_loop_that_is_better_than_it_was():
    student = Student.at(TRAIN, COOLER)
    assert student.desk.navigation.page == "Tuning lab"
    stepped = student.step_test(300)
    student.click("lab AUTO", "lab Read", "First order with delay")
    student.place_cursors(stepped + 22, stepped + 280)
    assert {"258 s", "63 %"} <= set(student.texts())
    student.click("Take gain", "Take time constant", "Take delay")
    assert drawn(student, "Your model") and not drawn(student, "The fit")
    student.click("Compare with a fit")
    assert drawn(student, "The fit")
    # The library's exercise on this loop gives a lag of about 40 s after about 25 s.
    for process in student.models.both.values():
        assert process.response == "First order with delay" and process.gain < 0
        assert (process.time_constant, process.delay) == pytest.approx((40, 25), rel=0.15)

    student.advance(900)
    student.click("lab Try", "SP down")
    student.advance(800)
    student.click("SP up")
    student.advance(800)
    student.click("lab Tune", "The fit", "Apply", "lab Try", "SP down")
    student.advance(500)
    _, pv = student.run.view.series(f"{COOLER}.PV", student.now - 500, student.now)
    assert pv.min() > 38.85 and np.abs(pv[300:] - 39).max() < 0.06
    before, _, after = tries(student)
    assert before[:4] == ["1", "-1", "1.5", "60"] and float(after[2]) == student.value("GAIN")
    assert float(after[4]) == pytest.approx(100 * (39 - pv.min()), abs=3)
    assert float(after[5]) < float(before[5]) and float(after[6]) < 0.8 * float(before[6])

    student.click("lab Tune", "Original settings")
    assert (student.value("GAIN"), student.value("TI")) == (1.5, 60)
    assert sum(e.operated and e.subject == f"{COOLER}.GAIN" for e in student.run.journal) == 2


def test_good_gain_is_taken_from_the_p_only_loop_and_applied_once():
    student = Student.at(TRAIN, COOLER)
    student.click("lab Tune", "Good Gain", "P only")
    student.enter("Kp", "4")
    student.click("Raise gain", "SP down")
    assert (student.value("GAIN"), student.value("TI")) == (5, 1e5)
    student.advance(300)
    student.place_cursors(70, 140)
    student.click("Take Tou", "Apply", "Apply")
    assert (student.value("GAIN"), student.value("TI")) == (4, 105)


def test_a_levels_slope_is_read_per_minute_and_tuned_in_seconds():
    student = Student.at(TRAIN, LEVEL)
    stepped = student.step_test(240, "Step down")
    student.click("lab Read", "Integrating")
    student.place_cursors(stepped + 8, stepped + 230)
    student.click("Take slope", "Take delay", "Compare with a fit")
    for process in student.models.both.values():
        assert process.response == "Integrating"
        assert 60 * process.gain == pytest.approx(-0.12, rel=0.15)  # as the library's debrief
    student.enter("Slope", "-0,12")
    student.enter("Delay", "10")
    student.click("lab Tune")
    student.enter("Tc", "90")
    student.click("Apply")
    assert (student.value("GAIN"), student.value("TI")) == (5, 400)


def test_the_solar_house_is_read_in_minutes_and_hours():
    student = Student.at("solar-house", "HEATER")
    student.enter("OP step", "30")
    stepped = student.step_test(3600)
    student.click("lab Read", "Integrating")
    student.place_cursors(stepped, stepped + 3000)
    assert "50 min" in student.texts()
    student.enter("Slope", "0.3")
    student.enter("Delay", "2")
    student.click("lab Tune")
    student.enter("Tc", "18")
    student.click("Apply")
    # 1 / (0.3 °C/h × 1/3 h), and 4 × 20 min
    assert (student.value("GAIN"), student.value("TI")) == (10, 4800)


def test_a_slave_is_stepped_out_of_cascade_and_a_rewind_undoes_the_test():
    student = Student.at("gas-lift", "FIC-111")
    student.click("Step up")
    assert "only in MAN" in student.words()
    stepped = student.step_test(100)
    student.click("lab CAS")
    student.advance(200)
    student.click("lab Read", "Compare with a fit")
    # The valve passes 8000 Sm³/h at 39 %.
    assert student.models.fit.process.gain == pytest.approx(8000 / 39, rel=0.15)
    student.send(m.Rewind(time=stepped + 50))
    student.draw()
    assert not drawn(student, "The fit") and "Step 1 of 1" in student.words()
    student.send(m.Rewind(time=stepped))
    student.click("Compare with a fit")
    assert "no step to read" in student.words()


def test_a_bad_signal_is_left_out_of_the_fit_and_explained():
    student = Student.at(TRAIN, "20-PIC-101")
    stepped = student.step_test(150)
    student.send(m.Inject(fault="fail-low", device="20-PT-101"))
    student.advance(40)
    student.click("lab Read", "First order", "Compare with a fit")
    assert "signal from 20-PT-101 is bad" in student.words()
    process = student.models.fit.process
    assert (process.response, process.time_constant) == ("First order", pytest.approx(25, rel=0.15))
    student.place_cursors(stepped, student.now - 5)
    student.click("Take gain")
    assert "bad at a cursor" in student.words() and not student.models.figures


def test_a_loop_that_a_trip_holds_says_so_and_is_not_stepped():
    student = Student.at("solar-house", "HEATER")
    trip = next(t for t in student.run.view.plant.trips if "ELEMENT" in t.effects)
    student.exercise.write(f"{trip.tag}.TRIP", True)
    student.advance(120)
    assert "holds ELEMENT" in student.words()
    student.click("lab MAN", "Step up")
    assert student.value("OP") == 0 and trip.tag in student.run.refusals["HEATER"]


def test_a_shutdown_valve_that_a_trip_has_shut_in_the_loops_line_is_named():
    student = Student.at(TRAIN, LEVEL)
    student.exercise.write("PSD-501.TRIP", True)
    student.advance(2)
    assert "holds 20-XV-102" in student.words()


@pytest.mark.parametrize(
    ("label", "text", "reason"),
    [
        ("Gain", "much", "not a number"),
        ("Gain", "0", "differ from zero"),
        ("Gain", "1e999", "too large"),
        ("Time constant", "-4", "above zero"),
        ("Delay", "-1", "cannot be negative"),
    ],
)
def test_a_figure_that_no_process_has_is_refused(label, text, reason):
    student = Student.at("gas-lift", "PIC-100")
    student.click("lab Read", "First order with delay")
    student.enter(label, text)
    assert reason in student.words() and not student.models.figures


def test_search_opens_it():
    student = Student(FreePlay(TRAIN, "normal", seed=0))
    student.click("search")
    student.ui.entry.type("tuning lab pdic101")
    student.draw()
    assert "Tune 44-PDIC-101" in student.texts()
    student.click("found Tune 44-PDIC-101")
    assert student.desk.navigation.page == "Tuning lab" and "44-PDIC-101" in student.texts()


@pytest.mark.parametrize("plant", [TRAIN, "gas-lift", "solar-house"])
def test_it_opens_on_every_loop_and_is_legible_with_large_text(plant):
    student = Student(FreePlay(plant, "normal", seed=0), LARGE_TEXT_PAGE)
    view, faults = student.run.view, []
    student.click("drawer")
    loops = [name.removesuffix(".TI") for name in view.points if name.endswith(".TI")]
    student.advance(30 * view.plant.scan)
    for tag in loops:
        student.open_lab(tag)
        assert student.desk.navigation.page == "Tuning lab" and tag in student.texts()
        faults += faults_on_every_tab(student)
    assert loops and not faults, "; ".join(faults)


@pytest.mark.parametrize(
    ("plant", "tag", "page"),
    [
        ("gas-lift", "FIC-111", PAGE),
        ("gas-lift", "FIC-111", LARGE_TEXT_PAGE),
        ("solar-house", "FAN", LARGE_TEXT_PAGE),
    ],
)
def test_it_is_legible_when_every_tab_is_full(plant, tag, page):
    student = Student.at(plant, tag, page)
    scan = student.run.view.plant.scan
    if page == LARGE_TEXT_PAGE:
        student.click("drawer")
    stepped = student.step_test(200 * scan, "Step down")
    student.click("lab Tune", "Good Gain", "P only", "lab Try")
    for way in ("SP up", "SP down") * 4:
        student.click(way)
        student.advance(40 * scan)
    student.click("lab Tune")
    student.enter("Tou", "20")
    student.click("lab Read", "First order with delay", "Compare with a fit")
    student.place_cursors(stepped + 2 * scan, stepped + 190 * scan)
    student.click("Take gain", "Take time constant", "Take delay")
    assert all(student.models.both.values())
    faults = faults_on_every_tab(student)
    assert not faults, "; ".join(faults)


@pytest.mark.parametrize(
    ("scenario", "mode", "withheld"),
    [
        ("separation-train-level-step", None, True),
        ("separation-train-pressure-step", "practice", True),
        ("separation-train-well-test", None, False),  # it measures values only
        ("gas-lift-first-shift", None, False),
        ("gas-lift-first-shift", "exam", True),
    ],
)
def test_the_server_says_where_the_fit_is_withheld(scenario, mode, withheld):
    run = HostedRun(Exercise(built_in(scenario), seed=0), mode)
    assert run.feed().opened().fit_withheld is withheld


class Examinee(Student):
    def send(self, request):
        super().send(m.Begin(exam=True) if isinstance(request, m.Begin) else request)


@pytest.mark.parametrize(
    ("kind", "scenario", "tag", "reason"),
    [
        (Student, "separation-train-temperature-step", COOLER, "marks your own reading"),
        (Examinee, "gas-lift-first-shift", "FIC-111", "withheld in an exam"),
    ],
)
def test_a_withheld_fit_shows_nowhere_but_the_students_model_works(kind, scenario, tag, reason):
    student = kind(Exercise(built_in(scenario), seed=0))
    student.open_lab(tag)
    student.step_test(200)
    student.click("lab Read", "Compare with a fit")
    assert reason in student.words() and "RMS" not in student.words()
    assert not student.models.response and not drawn(student, "The fit")
    student.click("lab Tune", "The fit")
    assert reason in student.words() and "SIMC:" not in student.words()
    student.click("lab Read", "First order")
    student.enter("Gain", "500")
    student.enter("Time constant", "40")
    student.click("lab Tune", "Apply")
    assert student.value("GAIN") == 0.008  # 40 / (500 × 10)


def test_the_station_starts_without_scipy():
    code = "import sys, station.app; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def test_a_cursor_that_the_lab_clears_while_it_is_dragged_stays_cleared():
    student = Student.at("gas-lift", "PIC-100")
    stepped = student.step_test(120)
    student.place_cursors(stepped + 10, stepped + 50)
    window, (x, y) = student.desk.lab.bench.loop.window, student.reachable("cursor B")
    student.ui.press((x, y))
    student.ui.move((x + 20, y))
    assert window.cursors[1] > stepped + 50

    student.advance(600)
    student.send(m.Write(point="PIC-100.OP", value=student.value("OP") - 5))  # a crewmate's step
    student.advance(5)
    student.ui.move((x + 40, y))
    assert window.cursors == []

"""The example plant, installed as its author would. The figures are published or computed apart."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import control
import pytest
from pytest import approx

from instructor.practice import practice_server
from shiftlab.plant import Plant
from simulator.hmi.display import HEIGHT, WIDTH
from simulator.hmi.shapes import Box
from simulator.plant import start_plant
from tests.classroom.rig import Browser, Lesson, Server, shiftlab
from tests.simulator.hmi.proofreading import loose_ends, struck_out, text_faults
from tests.simulator.hmi.test_displays import view_of
from tests.station.trainee import at_station

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "four-tank"
FILES = ("pyproject.toml", "four_tank/__init__.py", "four_tank/scenarios/four-tank-crossed.toml")
RIG = runpy.run_path(str(EXAMPLE / FILES[1]))["PLANT"]
PERCENT_PER_VOLT = 20


@pytest.fixture
def site(tmp_path, monkeypatch):
    """Where it is installed. Only the processes that a test starts can see it."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-build-isolation"]
    copy = shutil.copytree(EXAMPLE, tmp_path / "source")
    subprocess.run([*pip, "--target", tmp_path / "site", copy], check=True)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"), prepend=os.pathsep)
    monkeypatch.syspath_prepend(tmp_path / "site")
    return tmp_path / "site"


def command(*words):
    done = subprocess.run(shiftlab(*words), capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def test_once_installed_it_conforms_and_its_exercise_is_proven(site):
    status, said = command("conformance", "four-tank")
    assert (status, said.splitlines()[-1]) == (0, "7 of 7 checks passed.")
    status, said = command("check", "four-tank", "--seeds", 1)
    assert (status, said.splitlines()[0]) == (0, "four-tank-crossed: proven")


@pytest.mark.slow
def test_once_installed_it_is_at_the_station_and_in_the_console(site, tmp_path):
    with practice_server() as address, at_station(address) as trainee:
        trainee.click("four-tank", "The wrong pump")
        trainee.wait_to_read("Leave both valves at 30 %")
        trainee.click("Start", "LIC-1")
        trainee.wait_for_value("LIC-1.MODE", "MAN")
    server = Server(tmp_path / "data")
    with closing(server), closing(Lesson(Browser(server).sign_in())) as lesson:
        assert "The wrong pump" in lesson.browser.words(lesson.path)
        (ada,) = lesson.begun("Ada", exercise="four-tank-crossed")
        ada.write("LIC-2.OP", 54)
        assert ada.value("LT-2.PV") == approx(11.8, abs=0.2)


def test_a_broken_package_is_named_and_the_other_plants_go_on(site):
    code = site / FILES[1]
    code.write_text(code.read_text("utf-8").replace("m.Tuning(8", "m.Tunning(8"), "utf-8")
    status, said = command("list", "scenarios")
    assert status == 0 and "gas-lift-dead-well" in said and "four-tank-crossed" not in said
    assert re.search(r"Left out: The plant four-tank is faulty.*line \d+: .*Tunning", said)


def test_a_mistyped_point_on_a_mimic_is_named(site, tmp_path):
    code = site / FILES[1]
    code.write_text(code.read_text("utf-8").replace("{number}.PV", "{number}.VALUE"), "utf-8")
    status, said = command("show", "four-tank", "--out", tmp_path)
    assert status == 1 and said.startswith("Error: The plant four-tank is faulty. The display rig")


def test_the_manual_shows_all_of_it_and_it_is_short():
    page = (ROOT / "docs" / "own-plant.md").read_text("utf-8")
    shown = "".join(re.findall("```(?:toml|python)\n(.*?)```", page, re.DOTALL))
    whole = "".join((EXAMPLE / name).read_text("utf-8") for name in FILES)
    assert shown.split() == whole.split()
    assert len(whole.splitlines()) <= 150
    assert re.findall(r"^(?:from|import) (simulator|shiftlab\S*)", whole, re.M) == [
        "shiftlab.modelling"
    ]


def test_its_mimic_is_clean():
    view, (page,) = view_of(start_plant(RIG)), RIG.displays
    clashes = text_faults(page.shapes(view), Box(0, 0, WIDTH, HEIGHT))
    assert clashes + struck_out(page, view) + loose_ends(page, view) == []


@pytest.mark.parametrize(
    ("start", "levels", "zeros"),
    [
        ("normal", (4.068, 10.264, 0.336, 0.514), (-0.795, -0.307)),
        ("crossed", (3.531, 11.824, 1.832, 2.800), (-0.784, 0.311)),
    ],
)
def test_its_levels_input_matrix_and_zeros(start, levels, zeros):
    plant = Plant(start_plant(RIG, start))
    for loop in ("LIC-1", "LIC-2"):
        plant.write(f"{loop}.MODE", "MAN")
    model = plant.linearise(["LIC-1.OP", "LIC-2.OP"], ["LT-1.TRUE", "LT-2.TRUE"])

    assert [each.value / PERCENT_PER_VOLT for each in model.inputs] == approx([3, 2], abs=1e-3)
    assert [each.name for each in model.states] == ["h1", "h2", "h3", "h4", "q1", "q2"]
    assert [each.unit for each in model.states] == ["cm"] * 4 + ["cm³/s"] * 2
    assert [each.value for each in model.states[:4]] == approx(levels, abs=1e-3)
    pumps = (model.B[4:] * PERCENT_PER_VOLT).ravel()
    assert pumps == approx([1.12846, 0, 0, 0.660606], abs=5e-6)
    assert sorted(control.zeros(model.to_control()).real) == approx(zeros, abs=1e-3)

import json
import os
import shutil
import subprocess
import sys

import pygame
import pytest

from shiftlab.cli import main
from simulator.registry import find_plant, plant_ids
from tests.assessment.test_report import text_of as pdf_text
from tests.courses.sample import SAMPLE
from tests.scenarios.samples import text_of

TURN_DOWN = """
[[rule]]
kind = "reach"
title = "Turn down"
condition = "K-100.SP < 35000"
by = 50

[[response.reference.step]]
when = "K-100.RUNNING"
do = [{ write = "K-100.SP", value = 30000 }]
"""


@pytest.fixture
def shiftlab(tmp_path, monkeypatch, capsys):
    """Run a command in a folder that holds `mine.toml`. Give its exit status and all it said."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.toml").write_text(text_of(TURN_DOWN))

    def run(arguments):
        monkeypatch.setattr(sys, "argv", ["shiftlab", *arguments.split()])
        with pytest.raises(SystemExit) as stop:
            main()
        said, code = "".join(capsys.readouterr()), stop.value.code
        return (1, said + code) if isinstance(code, str) else (code or 0, said)

    return run


@pytest.mark.parametrize(("response", "score"), [("reference", 100), ("none", 0)])
def test_run_writes_its_five_files_and_exits_0_either_way(shiftlab, tmp_path, response, score):
    assert shiftlab(f"run mine.toml --response {response} --seed 4 --trainee A --out a/b")[0] == 0
    folder = tmp_path / "a" / "b"
    files = {"record.shiftlab", "result.json", "trends.csv", "events.csv", "report.pdf"}
    assert {path.name for path in folder.iterdir()} == files
    result = json.loads((folder / "result.json").read_text())
    assert (result["score"], result["passed"], result["seed"]) == (score, score == 100, 4)


def test_run_reports_a_refused_action_and_goes_on(shiftlab, tmp_path):
    (tmp_path / "a.csv").write_text("time_s,point,value\n1,K-10.SP,5\n2,K-100.SP,30000\n")
    status, said = shiftlab("run mine.toml --actions a.csv --out out")
    assert status == 0
    assert "a.csv, line 2: refused. There is no point 'K-10.SP'. Did you mean K-100.SP?" in said
    assert "Score 100 of 100" in said


def test_score_needs_only_the_records_and_survives_a_bad_one(shiftlab, tmp_path):
    shiftlab("run mine.toml --out class/a")
    shiftlab("run mine.toml --response none --out class/b")
    (tmp_path / "mine.toml").unlink()
    assert [row["score"] for row in json.loads(shiftlab("score class --json")[1])] == [100, 0]
    (tmp_path / "class" / "a" / "record.shiftlab").write_text("oops")
    status, said = shiftlab("score class")
    assert status == 1
    assert "not a Shiftlab record" in said
    assert "Score 0 of 100" in said


def test_check_proves_a_sound_scenario_and_rejects_one_that_idling_passes(shiftlab, tmp_path):
    assert shiftlab("check mine.toml")[0] == 0
    (tmp_path / "easy.toml").write_text(text_of())
    status, said = shiftlab("check . --seeds 1")
    assert status == 1
    assert "none, seed 0: It should fail, but passes with 100" in said


@pytest.mark.parametrize(
    ("what", "row"),
    [
        ("plants", {"id": "gas-lift"}),
        ("scenarios", {"id": "gas-lift-dead-well", "plant": "gas-lift", "level": "normal"}),
        ("points gas-lift", {"id": "K-100.SP", "unit": "Sm³/h", "range": [0, 60_000]}),
        ("faults gas-lift", {"id": "stuck", "device": "FV-121"}),
    ],
)
def test_list_gives_text_and_json(shiftlab, what, row):
    rows = json.loads(shiftlab(f"list {what} --json")[1])
    assert any(row.items() <= each.items() and each["title"] for each in rows)
    assert row["id"] in shiftlab(f"list {what}")[1]


@pytest.mark.parametrize("plant", plant_ids())
def test_show_draws_every_display(shiftlab, tmp_path, plant):
    assert shiftlab(f"show {plant} --out pictures")[0] == 0
    pictures = {path.stem: path for path in (tmp_path / "pictures").glob("*.png")}
    assert pictures.keys() == {display.id for display in find_plant(plant).displays}
    assert len({path.read_bytes() for path in pictures.values()}) == len(pictures)
    assert pygame.image.load(pictures["overview"]).get_size() == (1920, 1080)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("run gas-lift-dead-wel --out x", "Did you mean gas-lift-dead-well"),
        ("run gone.toml --out x", "gone.toml: It cannot be read"),
        ("run mine.toml --response refrence --out x", "Did you mean reference"),
        ("run mine.toml --response none --actions a.csv --out x", "not both"),
        ("run mine.toml --seed -1 --out x", "seed must be"),
        ("run mine.toml --out mine.toml", "cannot be written"),
        ("list points gaslift", "Did you mean gas-lift"),
        ("show gas-lift --start cold --out x", "Choose from: normal, shut-in"),
    ],
)
def test_a_mistake_gets_a_message(shiftlab, arguments, reason):
    status, said = shiftlab(arguments)
    assert status == 1
    assert reason in said


def test_with_no_screen_the_bare_command_plays_a_demonstration(home):
    done = subprocess.run(
        [sys.executable, "-m", "shiftlab"],
        capture_output=True,
        text=True,
        env=os.environ,
        check=True,
    )
    (report,) = home.glob("runs/*/report.pdf")
    for words in ("There is no screen", "of 100: passed", str(report)):
        assert words in done.stdout


def test_reports_are_made_again_for_trainees_and_their_class(shiftlab, tmp_path):
    shiftlab("run mine.toml --trainee A --out class/1")
    said = shiftlab("run mine.toml --trainee A --response none --what-if --out class/2")[1]
    assert "would still have saved this run" in said
    (tmp_path / "class" / "torn.shiftlab").write_bytes(b"PK")
    status, said = shiftlab("report class --what-if --out reports")
    assert status == 1 and "torn.shiftlab" in said and "A, over 2 runs: act 50 %" in said
    texts = [pdf_text(path.read_bytes()) for path in sorted(tmp_path.glob("reports/*.pdf"))]
    assert ["What would have happened" in text for text in texts] == [True, True, False]
    assert "1 of 2 passed" in texts[2] and "Missed in 1 of 2 runs" in texts[2]


def test_a_course_is_copied_listed_checked_and_printed(shiftlab, tmp_path):
    shutil.copytree(SAMPLE, tmp_path / "given")
    assert shiftlab("course copy given mine")[0] == 0
    assert "exists already" in shiftlab("course copy given mine")[1]
    assert json.loads(shiftlab("list courses --json")[1])[-1]["id"] == "mine"
    status, said = shiftlab("check mine given/quiz.gift --seeds 1")
    assert status == 0 and "mine: valid" in said and "turn-down: proven" in said
    assert "4. (number) Five wells share 40 000. Each gets _____ an hour. [8000 ± 50]" in said
    assert shiftlab("course print mine --out books")[0] == 0
    printed = sorted(path.name for path in (tmp_path / "books").iterdir())
    assert printed == ["gas-lift_manual.pdf", "mine_workbook.pdf"]


def test_a_folder_of_quizzes_is_checked_and_hidden_files_are_not(shiftlab, tmp_path):
    (tmp_path / "quizzes").mkdir()
    (tmp_path / "quizzes" / "ONE.GIFT").write_text("Is it so? {T}")
    (tmp_path / "quizzes" / "._two.toml").write_bytes(b"\0")
    status, said = shiftlab("check quizzes")
    assert (status, said.splitlines()[-1]) == (0, "1 of 1 quizzes valid.")


def test_a_course_is_neither_hidden_by_a_folder_nor_copied_to_its_own_name(shiftlab, tmp_path):
    (tmp_path / "gas-lift").mkdir()
    assert shiftlab("course copy gas-lift ours")[0] == 0
    assert "built-in course has this name" in shiftlab("course copy gas-lift gas-lift")[1]

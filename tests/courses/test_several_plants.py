"""The sample course, which is on gas lift, with a module on the solar house added."""

import pytest

from courses.catalogue import load_course, own_folder
from courses.handing_in import plant_for
from courses.pages import questions_of, reading
from courses.printing.documents import printed
from instructor import self_study
from scenarios.course_messages import Take
from scenarios.figures import FigureView
from shiftlab import listings
from tests.assessment.test_report import text_of
from tests.courses.sample import copied
from tests.courses.test_course_files import complaints

FILES = {
    "course.toml": """
[demo.night]
plant = "solar-house"
duration = "10 min"
date = "15 Jan 00:00"

[[module]]
id = "house"
title = "The house"
plant = "solar-house"
goals = ["Read the weather."]
after = []
item = [
    { id = "sun", kind = "lesson", title = "Sun", file = "sun.md", time = "5 min" },
    { id = "look", kind = "lab", title = "Look", file = "look.md", time = "5 min" },
    { id = "both", kind = "quiz", title = "Both", file = "both.toml", time = "5 min" },
]
""",
    "sun.md": """`WEATHER` gives {night: WEATHER.IRRADIANCE}, and the pipe gets {less: K-100.SP}.

![At rest](mimic:normal/overview)

![The other plant](trend:less/PIC-100.PV)
""",
    "look.md": "1. Read `WEATHER.IRRADIANCE`.",
    "both.toml": """[[question]]
text = "Is it {normal: WEATHER.IRRADIANCE}? What does the pipe get?"
number = "{less: K-100.SP}"
""",
}


def with_a_house(to, old="", new=""):
    folder = copied(to)
    assert any(old in text for text in FILES.values())
    for name, text in FILES.items():
        with (folder / name).open("a", encoding="utf-8") as file:
            file.write(text.replace(old, new, 1))
    return folder


def test_a_module_s_tags_starts_and_mimics_are_its_plant_s_and_figures_are_any_demo_s(tmp_path):
    folder = load_course(with_a_house(tmp_path))
    sun, pipe = (reading(folder, folder.course.item(name)) for name in ("sun", "read"))
    assert (sun.plant.id, pipe.plant.id) == ("solar-house", "gas-lift")
    assert "gives 0 W/m², and the pipe gets 36000 Sm³/h" in sun.pages[0].text
    view = FigureView(sun.plant, sun.pages[0].figure)
    assert list(view.display.shapes(view)) and "PIC-100.PV" in sun.pages[1].figure.names
    (question,) = questions_of(folder, folder.course.item("both"))
    assert "W/m²" in question.text and question.right_answer() == ["36000.0"]


def test_a_lab_opens_its_module_s_plant_alone_and_in_class():
    folder = load_course(with_a_house(own_folder()))
    in_class = plant_for(folder, folder.course.item("look"))
    alone, _ = self_study.take(Take(course="sample", trainee="Ada", item="look"))
    assert in_class.scenario(in_class.draw(0)).plant == "solar-house"
    assert "WEATHER.IRRADIANCE" in alone.exercise.plant.points


def test_the_list_of_courses_keeps_the_first_plant_and_adds_the_others(capsys):
    with_a_house(own_folder())
    rows = listings.courses()
    assert (rows[-1]["plant"], rows[-1]["others"]) == ("gas-lift", ["solar-house"])
    listings.show(rows, as_json=False)
    assert "solar-house" in capsys.readouterr().out.splitlines()[-1]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"solar-house"\ngoals', '"solar-hose"\ngoals', "Did you mean solar-house?"),
        ('"solar-house"\nduration', '"solar-hose"\nduration', "Did you mean solar-house?"),
        ("{night: W", "{less: W", "sun.md, line 1: There is no point"),
        ("`WEATHER`", "`PIC-100`", "sun.md, line 1: solar-house has no point or device"),
        ("mimic:normal", "mimic:less", "line 3: This demo runs on gas-lift"),
        ('"look.md"', '"lab.md"', "A module on gas-lift uses 'lab.md' too"),
        ('"look.md"', '"look.md", start = "cold"', "There is no start 'cold'"),
    ],
)
def test_what_belongs_to_the_other_plant_is_a_mistake(tmp_path, old, new, said):
    assert said in complaints(with_a_house(tmp_path, old, new))


@pytest.mark.slow
def test_the_workbook_draws_each_plant_and_the_manual_binds_both(tmp_path):
    folder = load_course(with_a_house(tmp_path))
    before, _, house = text_of(printed(folder, "workbook").pdf).partition("Plant: Solar")
    assert "K-100" in before and "Collector" in house and "Collector" not in before
    manual = printed(folder, "manual")
    assert manual.name == "gas-lift_solar-house_manual"
    words = text_of(manual.pdf)
    assert [
        each for each in ("FI-152.PV", "TI-TANK.PV", "Alarms (Solar") if each not in words
    ] == []

"""What the library must be, short of playing it. `shiftlab check` proves it, and CI runs that."""

from collections import Counter
from pathlib import Path

import pytest

from assessment.proof import lacks
from assessment.proving.giveaways import chance_of_the_same_culprits, culprits
from courses.catalogue import library_folders, load_course
from courses.checking import remarks_on
from scenarios.actions import Inject
from scenarios.catalogue import (
    built_in,
    by_id,
    check_source,
    library,
    library_paths,
    own_folder,
    own_scenarios,
)
from tests.scenarios.samples import text_of

SOURCES = library()
FIRST = {source.id: source.scenario(source.draw(0)) for source in SOURCES}
LEAST = {
    "separation-train": 15,
    "gas-lift": 8,
    "ten-bus": 8,
    "high-head-hydro": 4,
    "solar-house": 6,
    "run-of-river": 4,
}
COURSES = [load_course(path) for path in library_folders()]
EVERY_ONE = [*SOURCES, *(source for folder in COURSES for source in folder.own_scenarios)]
TROUBLESHOOTING = [source for source in EVERY_ONE if source.specimen.needs_a_report]


def test_every_plant_has_enough_at_every_level_and_its_page_lists_them():
    counts = Counter(scenario.plant for scenario in FIRST.values())
    assert all(counts[plant] >= least for plant, least in LEAST.items())
    assert len({(scenario.plant, scenario.level) for scenario in FIRST.values()}) == 3 * len(LEAST)
    assert len({scenario.title for scenario in FIRST.values()}) == len(FIRST)
    for name, scenario in FIRST.items():
        page = Path(__file__).parents[2] / "docs" / f"{scenario.plant}.md"
        assert name in page.read_text(encoding="utf-8")


def test_at_least_six_have_a_second_sound_way_of_working():
    passing = [sum(r.expect == "pass" for r in s.responses.values()) for s in FIRST.values()]
    assert sum(count > 1 for count in passing) >= 6


@pytest.mark.parametrize("source", EVERY_ONE, ids=lambda source: source.id)
def test_each_is_valid_is_held_to_the_whole_proof_and_explains_itself(source):
    scenario = check_source(source).specimen
    assert (scenario.format, lacks(source)) == (3, [])
    assert scenario.summary and scenario.whole_debrief and all(rule.why for rule in scenario.rules)


def failing(scenario):
    return {a.device for event in scenario.events for a in event.do if isinstance(a, Inject)}


@pytest.mark.parametrize("source", TROUBLESHOOTING, ids=lambda source: source.id)
def test_troubleshooting_is_drawn_from_the_seed_and_not_given_away(source):
    drawn = [source.scenario(source.draw(seed)) for seed in range(60)]
    told = {(s.briefing, s.trends, s.waivers, s.field, *(j.request for j in s.jobs)) for s in drawn}
    assert len(told) == 1
    assert len({tuple((event.at, event.delay) for event in s.events) for s in drawn}) > 5
    assert not all(map(culprits, drawn))
    assert any(culprits(scenario) and len(failing(scenario)) > 1 for scenario in drawn)
    assert chance_of_the_same_culprits(source) <= 1 / 5


@pytest.mark.parametrize("folder", COURSES, ids=lambda folder: folder.id)
def test_no_course_examines_what_can_be_practised(folder):
    assert remarks_on(folder) == []
    assert not {source.id for source in folder.own_scenarios} & set(library_paths())


def test_the_user_s_own_are_found_and_a_broken_one_hides_no_other():
    own_folder().mkdir(parents=True)
    (own_folder() / "Mine.TOML").write_text(text_of(), encoding="utf-16")
    (own_folder() / "._Mine.toml").write_bytes(b"\0\5")
    (own_folder() / "broken.toml").write_text(text_of().replace("gas-lift", "gas"))
    (own_folder() / "gas-lift-dead-well.toml").write_text(text_of())
    sources, (broken, clash) = own_scenarios()
    assert [source.id for source in sources] == [by_id("mine").id] == ["Mine"]
    assert "broken.toml, line 2" in broken and "Rename the file" in clash
    assert by_id("gas-lift-dead-well").text == built_in("gas-lift-dead-well").text

"""What the library must be, short of playing it. `shiftlab check` proves it, and CI runs that."""

import re
from collections import Counter
from pathlib import Path

import pytest

from assessment.proof import lacks
from scenarios.actions import Inject
from scenarios.catalogue import built_in, by_id, library, library_paths, own_folder, own_scenarios
from scenarios.rules import Diagnosis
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
TROUBLESHOOTING = [s for s in SOURCES if any(isinstance(r, Diagnosis) for r in FIRST[s.id].rules)]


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


@pytest.mark.parametrize("name", library_paths())
def test_each_is_valid_is_held_to_the_whole_proof_and_explains_itself(name):
    source = built_in(name)
    scenario = source.scenario(source.draw(0))
    assert (scenario.format, lacks(scenario)) == (2, [])
    assert scenario.summary and scenario.debrief and all(rule.why for rule in scenario.rules)


def ruled_out(event):
    """A draw picks among events by a condition such as `{kind} == 1`."""
    sides = re.fullmatch(r"(\d) == (\d)", event.when or "")
    return sides and sides[1] != sides[2]


@pytest.mark.parametrize("source", TROUBLESHOOTING, ids=lambda source: source.id)
def test_troubleshooting_is_drawn_from_the_seed_and_not_given_away(source):
    told, places, times, answers = set(), set(), set(), set()
    for seed in range(30):
        s = source.scenario(source.draw(seed))
        told.add(
            (
                s.title,
                s.summary,
                s.briefing,
                s.trends,
                *s.questions.values(),
                *(j.request for j in s.jobs),
            )
        )
        drawn = [event for event in s.events if not ruled_out(event)]
        faults = [action for event in drawn for action in event.do if isinstance(action, Inject)]
        places.add(tuple((fault.fault, fault.device) for fault in faults))
        times.add(tuple((event.at, event.delay) for event in s.events))
        answers.update(rule.correct for rule in s.rules if isinstance(rule, Diagnosis))
        assert not re.search("|".join(map(re.escape, answers)), s.title + s.summary + s.briefing)
    assert len(told) == 1 and len(answers) > 1 and len(times) > 5
    assert len(places) > 1 or places == {()}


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

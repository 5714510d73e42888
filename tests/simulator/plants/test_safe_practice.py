"""Every plant's standing rules, tried on the plant itself."""

import pytest

from assessment.proving.bench import Bench
from assessment.proving.cheats import UNSAFE, cheats
from scenarios.catalogue import check_source
from scenarios.source import Source
from scenarios.standards import check_standing_rules
from simulator.core.symptoms import Symptom
from simulator.registry import find_plant, plant_ids

QUIET_WATCH = """
format = 3
title = "A quiet watch"
plant = "{plant}"
duration = {seconds}
briefing = "Nothing happens."
rule = [{{ kind = "never", title = "Anything", condition = "false" }}]
response = {{ reference = {{}} }}
"""
EACH_PLANT = pytest.mark.parametrize("plant", plant_ids())


@EACH_PLANT
def test_each_plant_has_safety_rules_of_its_own_and_a_symptom_for_every_fault(plant):
    definition = find_plant(plant)
    check_standing_rules(definition)
    sheet = definition.blueprint.sheet
    own = [rule for rule in sheet.standing_rules if rule.breaches]
    assert {"safety", "handover"} <= {rule.kind for rule in own}
    assert [f for f in sheet.faults if not set(f.symptoms) or set(f.symptoms) == set(Symptom)] == []


@pytest.mark.slow
@EACH_PLANT
def test_a_healthy_plant_keeps_every_rule_and_each_unsafe_act_fails_its_watch(plant):
    rules = find_plant(plant).blueprint.sheet.standing_rules
    seconds = 3 * max(rule.grace for rule in rules) + 60 * find_plant(plant).scan + 30
    text = QUIET_WATCH.format(plant=plant, seconds=seconds)
    bench = Bench(check_source(Source("quiet", "quiet.toml", text)), 0)
    assert (bench.reference_result.score, bench.reference_result.violated) == (100, [])
    plans = [plan for plan in cheats(bench) if plan.name == UNSAFE]
    assert len(plans) > 2
    assert [plan.detail for plan in plans if not bench.play(plan, False)[1].fatal] == []

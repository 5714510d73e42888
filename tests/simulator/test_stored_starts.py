import json

import pytest

from simulator.plant import prepare_start
from simulator.registry import find_plant, plant_ids

STORED = [(p, name) for p in plant_ids() for name, s in find_plant(p).starts.items() if s.stored]


@pytest.mark.parametrize(("plant", "start"), STORED)
def test_a_stored_start_is_what_its_procedure_gives_today(plant, start):
    definition = find_plant(plant)
    stored = json.loads(definition.starts[start].stored.read_bytes())
    fresh = json.loads(prepare_start(definition, start))
    remedy = "It is stale. Run: uv run python -m simulator.stored_starts"
    expected = {
        name: value if isinstance(value, str) else pytest.approx(value, rel=1e-3, abs=1e-3)
        for name, value in fresh["values"].items()
    }
    assert stored["values"] == expected, remedy
    assert (stored["alarms"], stored["limits"]) == (fresh["alarms"], fresh["limits"]), remedy

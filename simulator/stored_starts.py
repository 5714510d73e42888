"""Make the stored starting conditions again, after a change to a plant.

Run with `uv run python -m simulator.stored_starts`.
"""

from simulator.definition import PlantDefinition
from simulator.files.saving import save
from simulator.plant import prepare_start
from simulator.registry import find_plant, plant_ids


def regenerate(definition: PlantDefinition) -> None:
    """In the order of their declaration, since one start may be prepared from an earlier one."""
    for name, start in definition.starts.items():
        if start.stored:
            save(start.stored, prepare_start(definition, name))
            print(start.stored)


if __name__ == "__main__":
    for plant_id in plant_ids():
        regenerate(find_plant(plant_id))

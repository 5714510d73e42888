"""Find plants through their entry-point group. Built-in plants have no other way in."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points

from simulator.definition import PlantDefinition
from simulator.errors import Refused, unknown

GROUP = "shiftlab.plants"


@cache
def _entries() -> dict[str, EntryPoint]:
    return {entry.name: entry for entry in entry_points(group=GROUP)}


def plant_ids() -> list[str]:
    return sorted(_entries())


def find_plant(plant_id: str) -> PlantDefinition:
    entry = _entries().get(str(plant_id).strip().lower())
    if entry is None:
        raise unknown("plant", plant_id, plant_ids())
    definition = entry.load()
    if not isinstance(definition, PlantDefinition):
        raise Refused(f"The entry point {entry.value} is not a plant definition.")
    return definition

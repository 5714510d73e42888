"""Find plants through their entry-point group. Built-in plants have no other way in."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import NamedTuple

from simulator.definition import PlantDefinition
from simulator.errors import Refused, authors_mistakes, unknown

GROUP = "shiftlab.plants"


@cache
def _entries() -> dict[str, EntryPoint]:
    return {entry.name.lower(): entry for entry in entry_points(group=GROUP)}


def plant_ids() -> list[str]:
    return sorted(_entries())


def find_plant(plant_id: str) -> PlantDefinition:
    entry = _entries().get(str(plant_id).strip().lower())
    if entry is None:
        raise unknown("plant", plant_id, plant_ids())
    with authors_mistakes(entry.name):
        definition = entry.load()
        if not isinstance(definition, PlantDefinition):
            raise ValueError(f"{entry.value} is not a PlantDefinition.")
        if definition.id != entry.name.lower():
            raise ValueError(
                f"Its id is {definition.id}, not {entry.name.lower()} as in its entry point."
            )
    return definition


class Installed(NamedTuple):
    plants: list[PlantDefinition]
    problems: list[str]
    """One for each plant that is left out."""


def installed_plants() -> Installed:
    """One faulty package does not keep the others from use."""
    found = Installed([], [])
    for plant_id in plant_ids():
        try:
            found.plants.append(find_plant(plant_id))
        except Refused as refusal:
            found.problems.append(str(refusal))
    return found

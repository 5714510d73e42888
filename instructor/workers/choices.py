"""What an instructor can choose: an exercise or free play, and what to do to its plant."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from scenarios.catalogue import built_in, by_id
from scenarios.no_script import NoScript
from scenarios.source import Source
from simulator.core.declarations import Fault
from simulator.core.points import Point
from simulator.registry import find_plant

FREE_PLAY = "free:"
"""The choice `free:PLANT:START` is a plant with no script."""


def chosen_source(choice: str, folders: Sequence[Path] = ()) -> Source:
    """Without folders, only a built-in scenario can be chosen."""
    if choice.startswith(FREE_PLAY):
        plant, _, start = choice.removeprefix(FREE_PLAY).partition(":")
        return NoScript.at(plant, start, recorded=True)
    return by_id(choice, folders) if folders else built_in(choice)


@dataclass(frozen=True)
class Menu:
    """What an instructor can do to a plant."""

    title: str
    displays: dict[str, str]
    faults: list[Fault]
    settable: list[Point]
    trended: list[Point]
    field_devices: list[str]


def menu_of(plant_id: str) -> Menu:
    plant = find_plant(plant_id)
    blueprint, points = plant.blueprint, plant.blueprint.points.values()
    return Menu(
        plant.title,
        {d.id: f"{d.area}: {d.title}" if d.area else d.title for d in plant.displays},
        sorted(blueprint.sheet.faults, key=lambda fault: fault.device),
        sorted((p for p in points if p.writer), key=lambda point: (point.writer, point.name)),
        [point for point in points if point.trended and point.kind == "number"],
        blueprint.field_devices,
    )

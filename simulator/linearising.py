"""A running plant's linear model, for the points that a user has chosen."""

from collections.abc import Iterable

import numpy as np

from simulator.arguments import check_writable
from simulator.core.linear import LinearModel, linear_model
from simulator.core.points import Point, Role
from simulator.errors import Refused
from simulator.plant import Plant

Names = str | Iterable[str]


def linearise(plant: Plant, inputs: Names, outputs: Names, discrete: bool = False) -> LinearModel:
    """The inputs are taken as just written with their present values. The plant is not touched."""
    blueprint = plant.definition.blueprint
    moved, read = _numbers(plant, inputs, "input"), _numbers(plant, outputs, "output")
    values = {name: plant.board[name] for name in plant.board.index}
    for point in moved:
        check_writable(point, Role.INSTRUCTOR)
        if reason := point.objection(values[point.name], values.__getitem__):
            raise Refused(reason)
        if hook := blueprint.sheet.write_hooks.get(point.name):
            hook(values, values[point.name])
    inputs, outputs = ([point.name for point in points] for points in (moved, read))
    return linear_model(blueprint.model, np.array([*values.values()]), inputs, outputs, discrete)


def _numbers(plant: Plant, names: Names, role: str) -> list[Point]:
    listed = names if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    points = [plant.points.find(name) for name in listed]
    if not points:
        raise Refused(f"A linear model needs at least one {role}.")
    for point in points:
        if point.kind != "number":
            raise Refused(f"{point.name} is not a number, so it cannot be an {role}.")
        if points.count(point) > 1:
            raise Refused(f"{point.name} is given twice as an {role}.")
    return points

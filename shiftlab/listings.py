"""The `list` commands. Every row has an `id` and a `title`."""

import json
import sys
import textwrap

from courses.catalogue import all_courses
from scenarios.catalogue import own_scenarios, read_library
from simulator.core.points import Point
from simulator.registry import find_plant, installed_plants
from simulator.times import HOUR

Row = dict[str, object]


def plants() -> list[Row]:
    found, problems = installed_plants()
    _left_out(problems)
    return [{"id": plant.id, "starts": list(plant.starts), "title": plant.title} for plant in found]


def scenarios() -> list[Row]:
    installed, own = read_library(), own_scenarios()
    _left_out(installed.problems + own.problems)
    found = {each.id: each.specimen for each in installed.sources + own.sources}
    return [
        {"id": i, "plant": s.plant, "level": s.level, "title": s.title} for i, s in found.items()
    ]


def courses() -> list[Row]:
    found, problems = all_courses()
    _left_out(problems)
    return [
        {
            "id": each.id,
            "plant": each.course.plant,
            "others": each.plants[1:],
            "hours": round(each.course.seconds / HOUR, 1),
            "title": each.course.title,
        }
        for each in found
    ]


def _left_out(problems: list[str]) -> None:
    for problem in problems:
        print(f"Left out: {problem}", file=sys.stderr)


def _range(point: Point) -> list[float] | list[str]:
    if point.kind == "number":
        return [float(point.low), float(point.high)]
    return [word for word in point.choices if word]


def _access(point: Point) -> str:
    if point.writer:
        return f"{point.writer} writes"
    return "hidden" if point.hidden else "read"


def points(plant: str) -> list[Row]:
    return [
        {
            "id": point.name,
            "kind": point.kind,
            "range": _range(point),
            "unit": point.unit,
            "access": _access(point),
            "title": point.description,
        }
        for point in find_plant(plant).blueprint.points.values()
    ]


def faults(plant: str) -> list[Row]:
    return [
        {
            "id": fault.kind,
            "device": fault.device,
            "severity": fault.severity,
            "range": [-1.0 if fault.signed else 0.0, 1.0],
            "symptoms": [symptom.value for symptom in fault.symptoms],
            "title": fault.description,
        }
        for fault in find_plant(plant).blueprint.sheet.faults
    ]


def rules(plant: str) -> list[Row]:
    return [
        {
            "id": rule.id,
            "kind": rule.kind,
            "devices": list(dict.fromkeys(breach.device for breach in rule.breaches)),
            "title": rule.title,
        }
        for rule in find_plant(plant).blueprint.sheet.standing_rules
    ]


def _cell(value: object) -> str:
    if isinstance(value, list):
        joint = " to " if value and isinstance(value[0], float) else ", "
        return textwrap.shorten(joint.join(map(_cell, value)), 34, placeholder=" …")
    return f"{value:g}" if isinstance(value, float) else str(value)


def show(rows: list[Row], as_json: bool) -> None:
    if as_json or not rows:
        print(json.dumps(rows, indent=2) if as_json else "None.")
        return
    table = [[key.upper() for key in rows[0]], *([_cell(v) for v in row.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for line in table:
        print(
            "  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip()
        )

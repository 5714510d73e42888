"""Suggest rules for a draft: whatever tells its response from doing nothing."""

from collections.abc import Iterator, Sequence

import numpy as np

from assessment.demonstration import Table
from scenarios.record import Record
from simulator.core.points import Point
from simulator.definition import PlantDefinition
from simulator.times import span

_SETTLED = 0.9
"""The share of the run after which values are compared."""
_LEAST_GAP = 0.01
"""Of a point's range."""
_MOST_VALUES = 2


def outcome_rules(plant: PlantDefinition, sound: Sequence[Record], idle: Record) -> list[Table]:
    """The first is critical."""
    rules = [*_trips(sound, idle), *_values(plant, sound, idle)]
    for place, rule in enumerate(rules):
        rule |= {"weight": 10} if place else {"weight": 30, "critical": True}
    if plant.product:
        point, of = plant.product
        total = {"kind": "total", "title": "Keep producing", "point": point, "of": of}
        rules.append(total | {"at_least": 0.9, "weight": 30})
    return rules


def patience_rules(sound: Record, until: str) -> list[Table]:
    """Against making the response's first move before the fault has come."""
    faults = sound.entries("fault")
    moves = (e for e in sound.header.journal if e.operated and faults and e.time > faults[0].time)
    for move in (move for move in moves if move.subject in sound.points):
        point = sound.points[move.subject]
        before = float(sound.series(point.name)[sound.sample_at(faults[0].time)])
        if point.kind != "number":
            moved = f"{point.name} == '{point.digits_of(point.encode(move.value))}'"
        else:
            half_way = (before + point.encode(move.value)) / 2
            moved = f"{point.name} {'>' if half_way > before else '<'} {half_way:g}"
        if not sound.truths(moved)[: sound.sample_at(move.time)].any():
            title = f"Leave {point.device} alone until there is a sign"
            return [
                {"kind": "never", "title": title, "condition": moved, "until": until, "weight": 15}
            ]
    return []


def _trips(sound: Sequence[Record], idle: Record) -> list[Table]:
    spared = [tag for tag in idle.tripped if not any(tag in run.tripped for run in sound)]
    return [
        {"kind": "never", "title": f"Do not let {tag} trip", "condition": f"{tag}.TRIPPED"}
        for tag in spared[:1]
    ]


def _values(plant: PlantDefinition, sound: Sequence[Record], idle: Record) -> Iterator[Table]:
    """Each limit lies halfway between where the response ends up and where doing nothing does."""
    by = round(_SETTLED * min(float(run.times[-1]) for run in (*sound, idle)))
    gaps: list[tuple[float, Point, bool, float]] = []
    true = [point for point in idle.points.values() if point.field == "TRUE"]
    for point in true or [idle.points[name] for name in plant.trends]:
        good = np.concatenate([run.series(point.name)[run.times >= by] for run in sound])
        bad = float(idle.series(point.name)[-1])
        nearest = float(good.min() if (above := bad < good.min()) else good.max())
        gap = (nearest - bad if above else bad - nearest) / (point.high - point.low)
        gaps.append((gap, point, bool(above), (nearest + bad) / 2))
    gaps.sort(key=lambda each: -each[0])
    for gap, point, above, limit in gaps[:_MOST_VALUES]:
        if gap > _LEAST_GAP:
            side = f"{'above' if above else 'below'} {point.text(limit)}"
            yield {
                "kind": "reach",
                "title": f"{point.description}: end {side}",
                "condition": f"{point.name} {'>' if above else '<'} {point.digits_of(limit)}",
                "by": span(by),
            }

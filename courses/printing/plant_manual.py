"""A plant's manual, from its declarations: displays, loops, tags, limits, cause and effect."""

from functools import partial

from courses.course import Demo
from courses.demos import SCANS_AT_REST, played
from courses.pictures import mimic
from courses.printing.typesetting import Book, Markdown
from scenarios.record import Record
from simulator.core.declarations import Limit, Trip
from simulator.core.points import Role
from simulator.hmi.description import PlantDescription
from simulator.registry import find_plant
from simulator.times import span


def plant_manual(*plant_ids: str) -> bytes:
    """Those of several plants are bound as one book."""
    plants = [find_plant(plant_id).blueprint.description for plant_id in plant_ids]
    book = Book("Plant manual", " · ".join(plant.title for plant in plants), plants[0])
    return book.pdf(
        "manual",
        plants=plants,
        overview=mimic(_at_rest(plants[0]), plants[0].displays[0].id),
        chapters=partial(_chapters, book, bound=len(plants) > 1),
    )


def _at_rest(plant: PlantDescription) -> Record:
    return played(plant.id, Demo(duration=SCANS_AT_REST * plant.scan))


def _chapters(book: Book, plant: PlantDescription, bound: bool) -> Markdown:
    definition, record = find_plant(plant.id), _at_rest(plant)
    points = definition.blueprint.points

    def normal(name: str) -> str:
        return points[name].text(float(record.series(name)[0])) if name in points else ""

    def reached(limit: Limit) -> str:
        point, delay = points[limit.point], f" for {span(limit.delay)}" * bool(limit.delay)
        if point.kind != "number":
            return f"{point.name}{'' if limit.rising else ' off'}{delay}"
        return f"{point.name} {limit.side} {limit.level:g} {point.unit}".strip() + delay

    def commands(tag: str) -> list[str]:
        own = (point for point in plant.points if point.device == tag and point.page == "main")
        return [point.field for point in own if point.writer is Role.OPERATOR]

    def effects(trip: Trip) -> list[str]:
        lower = (
            t for t in plant.trips if any(c.limit.point == f"{trip.tag}.TRIPPED" for c in t.causes)
        )
        return [*(each.tag for each in lower), *trip.effects]

    alarms = sorted(plant.alarms, key=lambda alarm: alarm.name)
    quality = {point.quality for point in plant.points}
    bad_signals = [alarm for alarm in alarms if alarm.limit.point in quality]
    # A loop's reading stands under its transmitter.
    loops = {plate.tag for plate in plant.devices if plate.kind == "controller"}
    measurements = [
        point
        for point in plant.points
        if point.kind == "number" and point.trended and point.page == "main"
        if not (point.writer or point.device in loops or point.field in ("OP", "POSITION"))
    ]
    return book.written(
        "plant",
        plant=plant,
        bound=bound,
        starts=definition.starts,
        measurements=sorted(measurements, key=lambda point: point.name),
        causes=lambda trip: [[each.description, reached(each.limit)] for each in trip.causes],
        devices=sorted(plant.devices, key=lambda plate: plate.tag),
        mimics=[(each, mimic(record, each.id)) for each in plant.displays],
        alarms=[alarm for alarm in alarms if alarm not in bad_signals],
        bad_signals=bad_signals,
        advice=list(dict.fromkeys(alarm.help for alarm in alarms)),
        standing_rules=sorted(
            definition.blueprint.sheet.standing_rules, key=lambda r: r.kind != "safety"
        ),
        normal=normal,
        reached=reached,
        commands=commands,
        effects=effects,
    )

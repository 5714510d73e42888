"""A plant at one of its starts, as the messages that a station would get. For pictures."""

import numpy as np

from scenarios import messages as m
from scenarios.recorder import Recorder
from simulator.plant import start_plant
from simulator.registry import find_plant

SCANS = 1800
"""How long the plant runs first, so that its trends have something to show."""


def still_life(plant_id: str, start: str) -> tuple[m.Opened, m.Frame]:
    definition = find_plant(plant_id)
    plant = start_plant(definition, start, noise=True)
    recorder, description = Recorder(plant), definition.blueprint.description
    recorder.sample()
    for _ in range(SCANS):
        plant.scan()
        recorder.sample()

    columns = [recorder.history.columns[p.name] for p in description.points if p.trended]
    speed = 1 if plant.calendar is None else 900
    listing = m.Listing(
        id=definition.id,
        title=definition.title,
        summary=f"{definition.starts[start].description}.",
        plant=definition.title,
        level="normal",
        duration=2 * plant.time,
        speed=speed,
    )
    frame = m.Frame(
        time=plant.time,
        frozen=False,
        speed=speed,
        values=[plant.board[point.name] for point in description.points],
        samples=np.asarray(recorder.history.rows[:, columns], "<f4").tobytes(),
        alarms=plant.alarms(),
        journal=[],
        questions=[],
    )
    return m.Opened(
        exercise=listing, briefing="", trends=[], plant=description, calendar=plant.calendar
    ), frame

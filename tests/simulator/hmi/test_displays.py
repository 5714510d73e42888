from itertools import combinations

import numpy as np
import pytest

from simulator.core.points import Point, Role
from simulator.hmi import display, palette
from simulator.hmi.fonts import text_width, wrapped
from simulator.hmi.shapes import Box, Line, Text
from simulator.hmi.trend import Chart, Pen, Strip
from simulator.hmi.view import PlantView
from simulator.plant import start_plant
from simulator.registry import find_plant, plant_ids


def view_of(plant):
    view = PlantView(plant.definition.blueprint.description)
    view.update(plant.time, [plant.board[name] for name in view.points], plant.alarms())
    return view


def extent(text):
    width = text_width(text.text, text.size, text.bold)
    left = text.x - width * {"left": 0, "centre": 0.5, "right": 1}[text.anchor]
    return Box(left, text.y - 0.36 * text.size, width, 0.72 * text.size)


def overlap(a, b):
    return a.x < b.right and b.x < a.right and a.y < b.bottom and b.y < a.bottom


@pytest.mark.parametrize("plant", plant_ids())
def test_no_text_overlaps_is_cut_short_or_leaves_the_page(plant):
    view = view_of(start_plant(find_plant(plant)))
    for page in view.plant.displays:
        texts = [shape for shape in page.shapes(view) if isinstance(shape, Text)]
        boxes = [(text.text, extent(text)) for text in texts]
        for words, box in boxes:
            assert 0 <= box.x <= box.right <= display.WIDTH, (page.id, words)
            assert 0 <= box.y <= box.bottom <= display.HEIGHT, (page.id, words)
            assert not words.endswith("…"), page.id
        clashes = [(a, b) for (a, one), (b, two) in combinations(boxes, 2) if overlap(one, two)]
        assert not clashes, page.id


@pytest.mark.parametrize("plant", plant_ids())
def test_a_healthy_plant_shows_no_alarm_colour(plant):
    view = view_of(start_plant(find_plant(plant)))
    shapes = [shape for page in view.plant.displays for shape in page.shapes(view)]
    used = {field for shape in shapes for field in shape if isinstance(field, str)}
    assert palette.VALUE in used
    assert not used & set(palette.ALARM.values())


@pytest.mark.parametrize("plant", plant_ids())
def test_everything_that_an_operator_moves_is_on_a_display(plant):
    described = find_plant(plant).blueprint.description
    operated = {point.device for point in described.points if point.writer is Role.OPERATOR}
    shown = set().union(*(page.devices() for page in described.displays))
    assert operated - shown - {trip.tag for trip in described.trips} == {"ALARMS"}


def test_a_bad_signal_shows_as_bad_and_not_as_zero():
    plant = start_plant(find_plant("gas-lift"))
    plant.inject("fail-low", "FI-112")
    plant.advance(1)
    view = view_of(plant)
    words = [s.text for s in view.plant.displays[0].shapes(view) if isinstance(s, Text)]
    assert words[words.index("FI-112 oil") + 1] == "BAD"


def curves(values):
    pen = Pen(Point("X.PV", "", high=100), np.arange(len(values), dtype=float), values)
    chart = Chart(Box(0, 0, 400, 200), 0, len(values), [Strip("", [pen])])
    return [s.points for s in chart.shapes() if isinstance(s, Line) and s.colour == pen.colour]


def test_a_trend_keeps_a_spike_of_one_sample():
    values = np.zeros(50_000)
    values[12_345] = 100
    (curve,) = curves(values)
    assert len(curve) < 500
    assert np.ptp([y for _, y in curve]) > 100


def test_a_trend_leaves_a_gap_where_the_signal_was_bad():
    assert [len(curve) for curve in curves(np.array([1, 2, 3, np.nan, 5, 6]))] == [3, 2]


def test_wrapping_loses_nothing_and_fits():
    text = "Łukasz 李明 " + "x" * 80 + " and some ordinary words to finish with"
    lines = wrapped(text, 120, 14)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(text_width(line, 14) for line in lines) <= 120

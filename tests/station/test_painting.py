"""Painting only what has changed must give the picture that painting everything does."""

import numpy as np
import pygame
import pytest

from scenarios.free_play import FreePlay
from simulator.hmi.painters import screen
from simulator.hmi.painters.canvas import Canvas
from simulator.hmi.painters.screen import ScreenPainter
from simulator.hmi.shapes import Polygon, Text
from station.preferences import Preferences
from tests.station.rig import Rig


@pytest.mark.parametrize(
    ("plant", "scale"),
    [("gas-lift", 1.2), ("ten-bus", 0.853), ("high-head-hydro", 1.2), ("run-of-river", 1.0)],
)
def test_a_patched_picture_is_the_same_as_a_fresh_one(plant, scale):
    rig = Rig(FreePlay(plant, "normal", seed=0))
    patched, fresh = (pygame.Surface((1600 * scale, 900 * scale)) for _ in range(2))
    canvas, view = Canvas(patched, scale), rig.run.view
    tags = [plate.tag for plate in view.plant.devices[:2]]
    for step in range(30):
        if step == 10:
            rig.run.write(f"{view.plant.trips[-1].tag}.TRIP", True)
        if step % 7 == 6:
            rig.desk.faceplates.show(tags[step % 2])
        view.beat = step // 2
        rig.advance(3 * view.plant.scan)
        canvas.show(rig.ui.shapes)
    ScreenPainter(fresh, scale).paint(rig.ui.shapes)
    one, other = (pygame.surfarray.array3d(each).astype(int) for each in (patched, fresh))
    assert np.count_nonzero(np.abs(one - other).max(2) > 60) < 5


@pytest.mark.parametrize("scale", [0.853, 1.0, 1.2])
@pytest.mark.parametrize("size", [12, 13, 15])
def test_a_long_line_stays_within_the_area_that_is_repainted_for_it(size, scale):
    surface = pygame.Surface((2000, 60), pygame.SRCALPHA)
    line = Text(10, 20, "Each action was left out in turn, with all else as before. " * 3, size)
    (painter := ScreenPainter(surface, scale)).paint([line])
    assert painter.area(line).contains(surface.get_bounding_rect())


def test_a_large_shape_that_moves_is_painted_without_being_kept():
    surface, kept = pygame.Surface((900, 400)), screen._sprite.cache_info().misses
    for level in range(100, 110):
        water = Polygon([(0, level), (800, level + 20), (800, 300), (0, 300)], "#0000ff", "#ffffff")
        ScreenPainter(surface).paint([water])
    assert screen._sprite.cache_info().misses == kept
    assert surface.get_at((400, 200))[:3] == (0, 0, 255)


def test_a_kept_layout_says_what_a_new_one_would():
    rig = Rig(FreePlay("separation-train", "normal", seed=0))
    rig.run.write("PSD-3.TRIP", True)
    for name in rig.desk.navigation.displays:
        rig.desk.navigation.open(name)
        rig.advance(5)
        rig.run.view.beat += 2
        rig.advance(5)
        shown = {shape.text for shape in rig.ui.shapes if isinstance(shape, Text)}
        anew = rig.desk.navigation.displays[name].shapes(rig.run.view)
        assert {shape.text for shape in anew if isinstance(shape, Text)} <= shown


def test_damaged_preferences_give_the_defaults(home):
    home.mkdir()
    (home / "station.json").write_text('{"large_text": ')
    assert Preferences.load() == Preferences()

"""Keep a surface up to date with a list of shapes, by painting only where the list has changed."""

from collections.abc import Hashable, Iterable, Sequence

import pygame

from simulator.hmi import palette
from simulator.hmi.painters.screen import ScreenPainter
from simulator.hmi.shapes import Line, Polygon, Rect, Shape

MOST_PATCHES = 250
"""With more changes than this, it is quicker to paint everything."""


class _Painted:
    __slots__ = ("area", "shape")

    def __init__(self, shape: Shape, area: pygame.Rect) -> None:
        self.shape, self.area = shape, area

    def covers(self, patch: pygame.Rect) -> bool:
        solid = type(self.shape) is Rect and self.shape.fill not in (None, palette.SHADE)
        return solid and self.area.inflate(-8, -8).contains(patch)


def _patches(areas: Iterable[pygame.Rect]) -> list[pygame.Rect]:
    """Areas that overlap are joined."""
    patches: list[pygame.Rect] = []
    for area in areas:
        if (other := area.collidelist(patches)) < 0:
            patches.append(area.copy())
        else:
            patches[other].union_ip(area)
    return patches


class Canvas:
    def __init__(self, surface: pygame.Surface, scale: float) -> None:
        self._surface, self._painter = surface, ScreenPainter(surface, scale)
        self._known: dict[Hashable, _Painted] = {}
        self._shown: list[_Painted] = []

    def show(self, shapes: Sequence[Shape]) -> bool:
        """The first shape must cover the surface. Return whether anything was painted."""
        known: dict[Hashable, _Painted] = {}
        before, now = self._shown, []
        for shape in shapes:
            listed = type(shape) is Line or type(shape) is Polygon
            key = (tuple(shape[0]), *shape[1:]) if listed else shape  # type: ignore[arg-type]
            painted = self._known.get(key) or _Painted(shape, self._painter.area(shape))
            known[key] = painted
            now.append(painted)
        self._known, self._shown = known, now

        changed = set(before).symmetric_difference(now)
        reordered = [p for p in before if p not in changed] != [p for p in now if p not in changed]
        if reordered or len(changed) > 2 * MOST_PATCHES or not before:
            self._painter.paint(shapes)
            return True
        areas = [painted.area for painted in now]
        for patch in _patches(painted.area for painted in changed):
            self._surface.set_clip(patch)
            under = [now[i] for i in patch.collidelistall(areas)]
            hidden = max((i for i, each in enumerate(under) if each.covers(patch)), default=0)
            self._painter.paint(each.shape for each in under[hidden:])
        self._surface.set_clip(None)
        return bool(changed)

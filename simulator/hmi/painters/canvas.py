"""Keep a surface up to date with a list of shapes, by painting only where the list has changed."""

from collections.abc import Hashable, Iterable, Sequence

import pygame

from simulator.hmi import palette
from simulator.hmi.painters.screen import ScreenPainter
from simulator.hmi.shapes import Line, Polygon, Rect, Shape

MOST_CHANGES = 500
"""With more changes than this, it is quicker to paint everything."""


class _Painted:
    __slots__ = ("area", "key", "shape", "solid")

    def __init__(self, key: Hashable, shape: Shape, area: pygame.Rect) -> None:
        self.key, self.shape, self.area = key, shape, area
        opaque = type(shape) is Rect and shape.fill not in (None, palette.SHADE)
        self.solid = area.inflate(-6, -6).move(-1, -1) if opaque and min(area.size) > 16 else None
        """Pixels that it is sure to cover."""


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
        self._shapes: list[Shape] = []
        """As they were given. They are kept so that nothing else can take their ids."""

    def show(self, shapes: Sequence[Shape]) -> bool:
        """The first shape must cover the surface. Return whether anything was painted."""
        before, same = self._shown, dict(zip(map(id, self._shapes), self._shown, strict=True)).get
        now = [same(id(shape)) or self._find(shape) for shape in shapes]
        self._shown, self._shapes = now, list(shapes)
        if now == before:
            return False

        old, new = set(before), set(now)
        for painted in old - new:
            del self._known[painted.key]
        changed, kept = old ^ new, (old & new).__contains__
        reordered = list(filter(kept, before)) != list(filter(kept, now))
        if reordered or len(changed) > MOST_CHANGES or not before:
            self._painter.paint(shapes)
            return True
        areas = [painted.area for painted in now]
        for patch in _patches(painted.area for painted in changed):
            under = []
            for place in reversed(patch.collidelistall(areas)):
                painted = now[place]
                under.append(painted.shape)
                if painted.solid and painted.solid.contains(patch):
                    break
            self._surface.set_clip(patch)
            self._painter.paint(reversed(under))
        self._surface.set_clip(None)
        return True

    def _find(self, shape: Shape) -> _Painted:
        key = (tuple(shape.points), *shape[1:]) if isinstance(shape, (Line, Polygon)) else shape
        if not (painted := self._known.get(key)):
            painted = self._known[key] = _Painted(key, shape, self._painter.area(shape))
        return painted

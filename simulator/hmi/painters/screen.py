"""Paint shapes on a pygame surface."""

import io
import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

import pygame

from simulator.hmi import palette
from simulator.hmi.fonts import CAPITAL_HEIGHT, extent, text_width
from simulator.hmi.painters.lettering import lettering
from simulator.hmi.shapes import XY, Circle, Line, Photo, Polygon, Rect, Shape, Text, Trace

_OVERSAMPLING = 4
"""Symbols are drawn this much larger and scaled down once, which gives them smooth edges."""
_LARGEST_SPRITE = 20_000
"""Pixels. A larger shape, such as a river's surface, would be slow to smooth and costly to keep."""
_DASH, _GAP = 5.0, 4.0
_CIRCLE = [(math.cos(math.tau * i / 48), math.sin(math.tau * i / 48)) for i in range(48)]
_SHADE = (150, 152, 156)


class ScreenPainter:
    """Page coordinates are multiplied by `scale`."""

    def __init__(self, surface: pygame.Surface, scale: float = 1.0) -> None:
        self.surface, self.scale = surface, scale
        self._brushes: dict[type, Callable[[Any], None]] = {
            Text: self._text, Rect: self._rect, Line: self._line,
            Trace: self._trace, Polygon: self._polygon, Circle: self._circle, Photo: self._photo,
        }  # fmt: skip

    def area(self, shape: Shape) -> pygame.Rect:
        """Pixels that enclose all that painting the shape touches."""
        if isinstance(shape, Text):
            (left, top, width, height), margin = extent(shape), 0.34 * shape.size
        elif isinstance(shape, (Line, Polygon)):
            xs, ys = zip(*shape.points, strict=True)
            left, top, margin = min(xs), min(ys), shape.weight + 1
            width, height = max(xs) - left, max(ys) - top
        elif isinstance(shape, Trace):
            (left, top), margin = shape.points.min(0).tolist(), shape.weight + 1
            width, height = (shape.points.max(0) - (left, top)).tolist()
        elif isinstance(shape, Circle):
            left, top, width, height, margin = shape.x, shape.y, 0, 0, shape.radius + shape.weight
        else:
            (left, top, width, height), margin = shape.box, 0
        x, y = self._place(left - margin, top - margin)
        across, down = self._place(width + 2 * margin, height + 2 * margin)
        return pygame.Rect(x - 1, y - 1, across + 4, down + 4)

    def paint(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            if brush := self._brushes.get(type(shape)):
                brush(shape)

    def _photo(self, shape: Photo) -> None:
        x, y, width, height = (round(length * self.scale) for length in shape.box)
        self.surface.blit(_resized(shape.image, width, height), (x, y))

    def _polygon(self, shape: Polygon) -> None:
        self._symbol(shape.points, shape.fill, shape.stroke, shape.weight, True)

    def _circle(self, shape: Circle) -> None:
        x, y, r = shape.x, shape.y, shape.radius
        outline = [(x + r * u, y + r * v) for u, v in _CIRCLE[:: 1 if r * self.scale > 12 else 2]]
        self._symbol(outline, shape.fill, shape.stroke, shape.weight, True)

    def _place(self, x: float, y: float) -> XY:
        return x * self.scale, y * self.scale

    def _pixels(self, weight: float) -> int:
        return max(1, int(weight * self.scale + 0.5))

    def _rect(self, shape: Rect) -> None:
        (x, y, width, height), scale = shape.box, self.scale
        left, top = round(x * scale), round(y * scale)
        area = pygame.Rect(
            left, top, round((x + width) * scale) - left, round((y + height) * scale) - top
        )
        if not (area.width and area.height):
            return
        if shape.fill == palette.SHADE:
            self.surface.fill(_SHADE, area.clip(self.surface.get_clip()), pygame.BLEND_RGB_MULT)
        elif shape.fill:
            pygame.draw.rect(self.surface, _colour(shape.fill), area)
        if shape.stroke:
            # Side by side, because pygame's own outline goes wrong where it is clipped.
            thick, colour = self._pixels(shape.weight), _colour(shape.stroke)
            if not area.inflate(-2 * thick, -2 * thick).contains(self.surface.get_clip()):
                for side in (
                    (left, top, area.width, thick),
                    (left, area.bottom - thick, area.width, thick),
                    (left, top, thick, area.height),
                    (area.right - thick, top, thick, area.height),
                ):
                    pygame.draw.rect(self.surface, colour, side)

    def _trace(self, shape: Trace) -> None:
        """Smooth lines side by side make it heavier than one pixel."""
        for extra in range(min(self._pixels(shape.weight), 3)):
            points = self.scale * shape.points + (0.4 * extra, 0.8 * extra - 0.4)
            pygame.draw.aalines(self.surface, _colour(shape.colour), False, points.tolist())

    def _line(self, shape: Line) -> None:
        colour, width = _colour(shape.colour), self._pixels(shape.weight)
        if len(shape.points) > 8 and not shape.dashed and not _square(shape.points):
            self._symbol(shape.points, None, shape.colour, shape.weight, False)
            return
        for start, end in pairwise(shape.points):
            for a, b in _dashes(start, end) if shape.dashed else [(start, end)]:
                if a[0] != b[0] and a[1] != b[1]:
                    self._symbol((a, b), None, shape.colour, shape.weight, False)
                    continue
                x1, y1 = self._place(min(a[0], b[0]), min(a[1], b[1]))
                x2, y2 = self._place(max(a[0], b[0]), max(a[1], b[1]))
                left, top = round(x1 - width / 2), round(y1 - width / 2)
                size = round(x2 - width / 2) - left + width, round(y2 - width / 2) - top + width
                pygame.draw.rect(self.surface, colour, (left, top, *size))

    def _symbol(
        self,
        outline: Sequence[XY],
        fill: str | None,
        stroke: str | None,
        weight: float,
        closed: bool,
    ) -> None:
        points = [self._place(x, y) for x, y in outline]
        margin = weight * self.scale + 1
        left = math.floor(min(x for x, _ in points) - margin)
        top = math.floor(min(y for _, y in points) - margin)
        if (max(x for x, _ in points) - left) * (max(y for _, y in points) - top) > _LARGEST_SPRITE:
            self._large(points, fill, stroke, weight * self.scale, closed)
            return
        fine = tuple(
            (round((x - left) * _OVERSAMPLING), round((y - top) * _OVERSAMPLING)) for x, y in points
        )
        width = max(round(weight * self.scale * _OVERSAMPLING), _OVERSAMPLING)
        self.surface.blit(_sprite(fine, fill, stroke, width, closed), (left, top))

    def _large(
        self, points: list[XY], fill: str | None, stroke: str | None, width: float, closed: bool
    ) -> None:
        if fill:
            self._smooth(points, fill)
        for a, b in pairwise([*points, points[0]] if closed else points):
            if stroke and a != b:
                across = (pygame.Vector2(b) - a).normalize().rotate(90) * max(width - 1, 0) / 2
                self._smooth([a + across, b + across, b - across, a - across], stroke, width > 2)

    def _smooth(
        self, corners: Sequence[XY | pygame.Vector2], colour: str, solid: bool = True
    ) -> None:
        """pygame puts whole coordinates at the pixels' centres, and cuts a fill's fractions off."""
        centred = [(x - 0.5, y - 0.5) for x, y in corners]
        if solid:
            pygame.draw.polygon(self.surface, _colour(colour), corners)
        pygame.draw.aalines(self.surface, _colour(colour), True, centred)

    def _text(self, shape: Text) -> None:
        x, y, text, size, colour, anchor, bold, turned = shape
        pieces = lettering(text, size * self.scale, colour, bold)
        if turned:
            left, start = map(round, self._place(x + size * CAPITAL_HEIGHT / 2, y))
            for image, along, rise in pieces:
                place = (left + rise, start - along - image.get_width())
                self.surface.blit(pygame.transform.rotate(image, 90), place)
            return
        if anchor != "left":
            x -= text_width(text, size, bold) / (2 if anchor == "centre" else 1)
        left, baseline = round(x * self.scale), round((y + size * CAPITAL_HEIGHT / 2) * self.scale)
        self.surface.fblits([(image, (left + dx, baseline + dy)) for image, dx, dy in pieces])


@lru_cache(maxsize=2)
def _resized(image: bytes, width: int, height: int) -> pygame.Surface:
    return pygame.transform.smoothscale(pygame.image.load(io.BytesIO(image)), (width, height))


def _square(points: Sequence[XY]) -> bool:
    return all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(points))


def _dashes(start: XY, end: XY) -> list[tuple[XY, XY]]:
    length = math.dist(start, end)

    def along(distance: float) -> XY:
        share = min(distance / length, 1.0)
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    starts = (i * (_DASH + _GAP) for i in range(math.ceil(length / (_DASH + _GAP))))
    return [(along(distance), along(distance + _DASH - 1)) for distance in starts]


@cache
def _colour(text: str) -> pygame.Color:
    return pygame.Color(text)


@lru_cache(maxsize=2048)
def _sprite(
    points: tuple[tuple[int, int], ...],
    fill: str | None,
    stroke: str | None,
    width: int,
    closed: bool,
) -> pygame.Surface:
    size = [(max(point[axis] for point in points) + width) // _OVERSAMPLING + 2 for axis in (0, 1)]
    large = pygame.Surface([side * _OVERSAMPLING for side in size], pygame.SRCALPHA)
    # The clear pixels take the edge's colour, or scaling down would leave a dark fringe.
    edge = _colour(stroke or fill or "#000000")
    large.fill((edge.r, edge.g, edge.b, 0))
    if fill:
        pygame.draw.polygon(large, _colour(fill), points)
    if stroke:
        for a, b in pairwise([*points, points[0]] if closed else points):
            if a != b:
                across = (pygame.Vector2(b) - a).normalize().rotate(90) * (width - 1) / 2
                pygame.draw.polygon(large, edge, [a + across, b + across, b - across, a - across])
            pygame.draw.circle(large, edge, b, width / 2)
    return pygame.transform.smoothscale(large, size)

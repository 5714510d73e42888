"""Paint shapes on a pygame surface."""

import math
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path

import pygame

from simulator.hmi import palette
from simulator.hmi.fonts import CAPITAL_HEIGHT, extent, runs
from simulator.hmi.shapes import XY, Circle, Line, Polygon, Rect, Shape, Text, Trace

_OVERSAMPLING = 4
"""Symbols are drawn this much larger and scaled down once, which gives them smooth edges."""
_DASH, _GAP = 5.0, 4.0
_SHADE = (150, 152, 156)


class ScreenPainter:
    """Page coordinates are multiplied by `scale`."""

    def __init__(self, surface: pygame.Surface, scale: float = 1.0) -> None:
        self.surface, self.scale = surface, scale

    def area(self, shape: Shape) -> pygame.Rect:
        """Pixels that enclose all that painting the shape touches."""
        if isinstance(shape, Text):
            (left, top, width, height), margin = extent(shape), 0.45 * shape.size
        elif isinstance(shape, Line | Polygon):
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
        return pygame.Rect(x - 2, y - 2, across + 5, down + 5)

    def paint(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            match shape:
                case Text():
                    self._text(shape)
                case Rect():
                    self._rect(shape)
                case Line():
                    self._line(shape)
                case Trace():
                    self._trace(shape)
                case Polygon():
                    self._symbol(shape.points, shape.fill, shape.stroke, shape.weight, True)
                case Circle():
                    angles = (math.tau * i / 48 for i in range(48))
                    x, y, r = shape.x, shape.y, shape.radius
                    outline = [(x + r * math.cos(a), y + r * math.sin(a)) for a in angles]
                    self._symbol(outline, shape.fill, shape.stroke, shape.weight, True)

    def _place(self, x: float, y: float) -> XY:
        return x * self.scale, y * self.scale

    def _pixels(self, weight: float) -> int:
        return max(1, int(weight * self.scale + 0.5))

    def _rect(self, shape: Rect) -> None:
        left, top = map(round, self._place(shape.box.x, shape.box.y))
        right, bottom = map(round, self._place(shape.box.right, shape.box.bottom))
        area = pygame.Rect(left, top, right - left, bottom - top)
        if not (area.width and area.height):
            return
        if shape.fill == palette.SHADE:
            self.surface.fill(_SHADE, area.clip(self.surface.get_clip()), pygame.BLEND_RGB_MULT)
        elif shape.fill:
            pygame.draw.rect(self.surface, _colour(shape.fill), area)
        if shape.stroke:
            pygame.draw.rect(self.surface, _colour(shape.stroke), area, self._pixels(shape.weight))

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
        fine = tuple(
            (round((x - left) * _OVERSAMPLING), round((y - top) * _OVERSAMPLING)) for x, y in points
        )
        width = max(round(weight * self.scale * _OVERSAMPLING), _OVERSAMPLING)
        self.surface.blit(_sprite(fine, fill, stroke, width, closed), (left, top))

    def _text(self, shape: Text) -> None:
        size = shape.size * self.scale
        images = [
            _lettering(face, text, size, shape.colour)
            for face, text in runs(shape.text, shape.bold)
        ]
        x, y = self._place(shape.x, shape.y)
        if shape.turned:
            baseline = round(x + size * CAPITAL_HEIGHT / 2)
            for image, ascent in images:
                y -= image.get_width()
                self.surface.blit(pygame.transform.rotate(image, 90), (baseline - ascent, round(y)))
            return
        width = sum(image.get_width() for image, _ in images)
        x -= width * {"left": 0.0, "centre": 0.5, "right": 1.0}[shape.anchor]
        baseline = round(y + size * CAPITAL_HEIGHT / 2)
        for image, ascent in images:
            self.surface.blit(image, (round(x), baseline - ascent))
            x += image.get_width()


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


@lru_cache(maxsize=128)
def _font(face: Path, size: int) -> pygame.font.Font:
    pygame.font.init()
    return pygame.font.Font(face, size)


@lru_cache(maxsize=4096)
def _lettering(face: Path, text: str, size: float, colour: str) -> tuple[pygame.Surface, int]:
    """The text's image and its baseline.

    SDL sets type in whole pixel sizes and rounds each letter's advance, which would make text
    wider than the layout allowed for. So it is set large and scaled down to its true size.
    """
    large = math.ceil(size * 3) if size < 28 else math.ceil(size * 1.5)
    font = _font(face, large)
    image = font.render(text, True, _colour(colour))
    if not image.get_width():
        return image, 0
    ratio = size / large
    # Padded so that the baseline falls on a whole pixel.
    ascent = math.ceil(font.get_ascent() * ratio)
    height = ascent + math.ceil((image.get_height() - font.get_ascent()) * ratio)
    padded = pygame.Surface((image.get_width(), round(height / ratio)), pygame.SRCALPHA)
    ink = _colour(colour)
    padded.fill((ink.r, ink.g, ink.b, 0))
    padded.blit(image, (0, round(ascent / ratio) - font.get_ascent()))
    width = max(round(image.get_width() * ratio), 1)
    return pygame.transform.smoothscale(padded, (width, height)), ascent

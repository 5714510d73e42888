"""The few shapes that every painter can draw. The origin is top left, and y runs down."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from simulator.hmi import palette

XY: TypeAlias = tuple[float, float]
Anchor: TypeAlias = Literal["left", "centre", "right"]


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> XY:
        return self.x + self.width / 2, self.y + self.height / 2

    def holds(self, x: float, y: float) -> bool:
        return self.x <= x < self.right and self.y <= y < self.bottom

    def inset(self, by: float) -> "Box":
        return Box(self.x + by, self.y + by, self.width - 2 * by, self.height - 2 * by)


class Rect(NamedTuple):
    box: Box
    fill: str | None = None
    stroke: str | None = None
    weight: float = 1.0


class Line(NamedTuple):
    points: Sequence[XY]
    colour: str = palette.LINE
    weight: float = 1.0
    dashed: bool = False


class Polygon(NamedTuple):
    points: Sequence[XY]
    fill: str | None = None
    stroke: str | None = None
    weight: float = 1.0


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str | None = None
    stroke: str | None = None
    weight: float = 1.0


class Text(NamedTuple):
    """One line of text. `y` is the middle of its capitals."""

    x: float
    y: float
    text: str
    size: float = 13.0
    colour: str = palette.INK
    anchor: Anchor = "left"
    bold: bool = False
    turned: bool = False
    """Reading upwards from (x, y), with `x` the middle of its capitals."""


class Hotspot(NamedTuple):
    """Not drawn. A click here opens a device's faceplate or another display."""

    box: Box
    opens: Literal["device", "display"]
    target: str


Shape: TypeAlias = Rect | Line | Polygon | Circle | Text | Hotspot


def translated(shapes: Iterable[Shape], dx: float, dy: float) -> Iterator[Shape]:
    for shape in shapes:
        if isinstance(shape, Rect | Hotspot):
            x, y, width, height = shape.box
            yield shape._replace(box=Box(x + dx, y + dy, width, height))
        elif isinstance(shape, Line | Polygon):
            yield shape._replace(points=[(x + dx, y + dy) for x, y in shape.points])
        else:
            yield shape._replace(x=shape.x + dx, y=shape.y + dy)

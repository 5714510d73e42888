"""One of the plant's displays. It is centred in a larger page, and pans in a smaller one."""

from functools import partial

from simulator.hmi import palette
from simulator.hmi.bars import Bars
from simulator.hmi.display import HEIGHT, WIDTH, Display, Element
from simulator.hmi.marks import alarm_mark
from simulator.hmi.process_symbols import VesselSymbol
from simulator.hmi.readouts import BYPASSES, Trend
from simulator.hmi.shapes import XY, Box, Hotspot, Rect, Shape, moved
from simulator.hmi.symbols import Wellbore
from simulator.hmi.view import PlantView
from station.jumps import Jumps
from station.navigation import Navigation
from station.ui import Region, Ui

_WHEEL = 60


class _Part:
    """An element's shapes. They are made again only when they can have changed."""

    def __init__(self, element: Element, view: PlantView) -> None:
        self._element, own = element, [view.points[name] for name in element.points()]
        flags = (f"{point.device}.{field}" for point in own for field in BYPASSES)
        names = {*element.points(), *(point.quality for point in own), *flags} & view.points.keys()
        self._watched = [(name, view.points[name].digits) for name in names]
        # A curve or a level moves little in half a second, and costs more than a number.
        self._slow = isinstance(element, Trend | Bars | Wellbore | VesselSymbol)
        self._origin: XY | None = None
        self._state: object = None
        self._given: list[Shape] = []
        self.placed: list[Shape] = []

    def refresh(self, view: PlantView, origin: XY, alarms: object) -> None:
        values = view.values
        shown = view.beat if self._slow else [round(values[n], d) for n, d in self._watched]
        state = (alarms, shown) if self._watched else None
        if state == self._state and origin == self._origin:
            return
        shapes = list(self._element.shapes(view))
        if len(shapes) == len(self._given) and origin == self._origin:
            pairs = zip(shapes, self._given, self.placed, strict=True)
            self.placed = [kept if new == old else moved(new, *origin) for new, old, kept in pairs]
        else:
            self.placed = [moved(shape, *origin) for shape in shapes]
        self._given, self._state, self._origin = shapes, state, origin


class Mimic:
    def __init__(
        self, display: Display, view: PlantView, navigation: Navigation, jumps: Jumps
    ) -> None:
        self._view, self._navigation, self._jumps = view, navigation, jumps
        self._parts = [_Part(element, view) for element in display.elements]
        self._down = 0.0
        """How far it has been panned."""
        self._origin: XY | None = None
        self._spots: list[tuple[Hotspot, Region]] = []

    def draw(self, ui: Ui, page: Box) -> None:
        view, hidden = self._view, max(HEIGHT - page.height, 0)
        self._down = min(max(self._down, 0), hidden)
        top = page.y - self._down if hidden else page.centre[1] - HEIGHT / 2
        origin = round(page.centre[0] - WIDTH / 2), round(top)
        alarms = (view.stale, tuple(view.alarms), view.flash and bool(view.alarms))
        for part in self._parts:
            part.refresh(view, origin, alarms)
            ui.shapes += part.placed
        if origin != self._origin:
            spots = (s for part in self._parts for s in part.placed if isinstance(s, Hotspot))
            self._origin, self._spots = origin, [(spot, self._region(spot)) for spot in spots]
        ui.regions.append(
            Region(
                page,
                "mimic",
                drag=lambda _, dy: self._pan(-dy),
                wheel=lambda n: self._pan(-_WHEEL * n),
            )
        )
        for spot, region in self._spots:
            ui.regions.append(region)
            if view.alarms and spot.opens == "display":
                worst = self._navigation.worst_alarm([spot.target])
                ui.draw(alarm_mark(spot.box.x + 2, spot.box.y - 2, worst, view.flash))
            if ui.hovering(region.key):
                ui.shapes.append(Rect(spot.box.inset(-3), None, palette.PENS[4], 1.5))
        if hidden:
            ui.scroll_bar(page, "mimic", self._down / HEIGHT, page.height / HEIGHT, self._jump)

    def _pan(self, by: float) -> None:
        self._down += by

    def _jump(self, share: float) -> None:
        self._down = share * HEIGHT

    def _region(self, spot: Hotspot) -> Region:
        target = spot.target
        if spot.opens == "device":
            tip = f"{target}: {self._view.devices[target].description}"
            return Region(spot.box, target, partial(self._jumps.faceplate, target), tip=tip)
        tip = f"Go to {self._navigation.displays[target].title}"
        return Region(spot.box, f"link {target}", partial(self._navigation.open, target), tip=tip)

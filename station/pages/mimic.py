"""One of the plant's displays. It is centred in a larger page, and pans in a smaller one."""

from functools import partial

from simulator.hmi import palette
from simulator.hmi.display import HEIGHT, WIDTH, Display
from simulator.hmi.marks import alarm_mark
from simulator.hmi.shapes import XY, Box, Hotspot, Rect, Shape, moved
from simulator.hmi.view import PlantView
from station.jumps import Jumps
from station.navigation import Navigation
from station.ui import Region, Ui

_WHEEL = 60


class Mimic:
    def __init__(
        self, display: Display, view: PlantView, navigation: Navigation, jumps: Jumps
    ) -> None:
        self._view, self._navigation, self._jumps = view, navigation, jumps
        self._elements = [(element, bool(element.points())) for element in display.elements]
        self._down = 0.0
        """How far it has been panned."""
        self._origin: XY | None = None
        self._state: object = None
        self._drawn: list[tuple[list[Shape], list[Shape]]] = []
        """Each element's shapes as it gave them, and as they lie on the screen."""

    def draw(self, ui: Ui, page: Box) -> None:
        view, hidden = self._view, max(HEIGHT - page.height, 0)
        self._down = min(max(self._down, 0), hidden)
        top = page.y - self._down if hidden else page.centre[1] - HEIGHT / 2
        self._refresh((round(page.centre[0] - WIDTH / 2), round(top)))
        ui.regions.append(
            Region(
                page,
                "mimic",
                drag=lambda _, dy: self._pan(-dy),
                wheel=lambda n: self._pan(-_WHEEL * n),
            )
        )
        spots = []
        for _, placed in self._drawn:
            for shape in placed:
                spots.append(shape) if type(shape) is Hotspot else ui.shapes.append(shape)
        for spot in spots:
            box, target = spot.box, spot.target
            if spot.opens == "device":
                key, tip = target, f"{target}: {view.devices[target].description}"
                click = partial(self._jumps.faceplate, target)
            else:
                key, tip = f"link {target}", f"Go to {self._navigation.displays[target].title}"
                click = partial(self._navigation.open, target)
                if view.alarms:
                    worst = self._navigation.worst_alarm([target])
                    ui.draw(alarm_mark(box.x + 2, box.y - 2, worst, view.flash))
            ui.regions.append(Region(box, key, click, tip=tip))
            if ui.hovering(key):
                ui.shapes.append(Rect(box.inset(-3), None, palette.PENS[4], 1.5))
        if hidden:
            ui.scroll_bar(page, "mimic", self._down / HEIGHT, page.height / HEIGHT, self._jump)

    def _pan(self, by: float) -> None:
        self._down += by

    def _jump(self, share: float) -> None:
        self._down = share * HEIGHT

    def _refresh(self, origin: XY) -> None:
        """Make again only what can have changed, and keep each shape that has not."""
        view = self._view
        state = (view.updates, view.stale, view.flash and bool(view.alarms))
        if origin != self._origin:
            self._origin, self._drawn = origin, [([], [])] * len(self._elements)
        elif state == self._state:
            return
        self._state = state
        for i, (element, live) in enumerate(self._elements):
            before, placed = self._drawn[i]
            if live or not before:
                shapes = list(element.shapes(view))
                if len(shapes) == len(before):
                    pairs = zip(shapes, before, placed, strict=True)
                    placed = [
                        kept if new == old else moved(new, *origin) for new, old, kept in pairs
                    ]
                else:
                    placed = [moved(shape, *origin) for shape in shapes]
                self._drawn[i] = shapes, placed

"""Where the trainee is among the displays and pages, and the bar that takes them elsewhere."""

from collections.abc import Sequence
from functools import partial

from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.marks import alarm_mark, arrow_head
from simulator.hmi.shapes import Box, Hotspot, Shape
from simulator.hmi.view import LiveAlarm, PlantView
from station.ui import Ui

LONGEST_TRAIL = 100


class Navigation:
    """The overview comes first, then the areas. An area has one display or several."""

    def __init__(self, view: PlantView, pages: Sequence[str]) -> None:
        self._view, self._pages = view, pages
        self.displays = {each.id: each for each in view.plant.displays}
        self._devices = {name: self._about(each.devices()) for name, each in self.displays.items()}
        self._areas: dict[str, list[str]] = {}
        for each in view.plant.displays:
            self._areas.setdefault(each.area or each.title, []).append(each.id)
        self._trail, self._place = [next(iter(self.displays))], 0
        self._area = next(iter(self._areas))

    @property
    def page(self) -> str:
        return self._trail[self._place]

    def open(self, page: str) -> None:
        if page != self.page:
            self._trail = [*self._trail[: self._place + 1], page][-LONGEST_TRAIL:]
            self._place = len(self._trail) - 1

    def step(self, by: int) -> None:
        """Back or forward."""
        self._place = min(max(self._place + by, 0), len(self._trail) - 1)

    def leaf(self, by: int) -> None:
        """To the next or the previous display."""
        order = [name for names in self._areas.values() for name in names]
        self.open(order[(order.index(self.page) + by) % len(order) if self.page in order else 0])

    def home_of(self, tag: str) -> str | None:
        """The most detailed display that shows a device."""
        showing = [name for name, devices in self._devices.items() if tag in devices]

        def remoteness(name: str) -> tuple[bool, bool, int]:
            shapes = self.displays[name].shapes(self._view)
            clickable = any(isinstance(s, Hotspot) and s.target == tag for s in shapes)
            return not clickable, name == next(iter(self.displays)), len(self._devices[name])

        return min(showing, key=remoteness, default=None)

    def worst_alarm(self, names: Sequence[str]) -> LiveAlarm | None:
        """On these displays. The overview stands for the whole plant."""
        if next(iter(self.displays)) in names:
            return self._view.worst_alarm(self._view.devices)
        return self._view.worst_alarm(set().union(*(self._devices[name] for name in names)))

    def _about(self, tags: set[str]) -> set[str]:
        """A loop's transmitter has no symbol of its own, so its alarms count with the loop's."""
        return tags.union(*(self._view.devices[tag].own_tags for tag in tags))

    def draw(self, ui: Ui, bar: Box) -> None:
        ui.panel(bar)
        for i, by in enumerate((-1, 1)):
            box, possible = (
                Box(8 + 32 * i, bar.y + 5, 30, 30),
                0 <= self._place + by < len(self._trail),
            )
            name, action = ("Back", "Forward")[i], partial(self.step, by) if possible else None
            ui.button(box, "", action, name, tip=f"{name} (Alt and {('Left', 'Right')[i]})")
            x, y = box.centre
            ink = palette.INK if possible else palette.DISABLED
            ui.shapes.append(arrow_head((x + 5 * by, y), (x, y), ink, 11))

        self._area = next((a for a, ids in self._areas.items() if self.page in ids), self._area)
        inner = self._areas[self._area]
        areas = [(f"area {title}", title, ids) for title, ids in self._areas.items()]
        areas = [(k if len(ids) > 1 else f"page {ids[0]}", title, ids) for k, title, ids in areas]
        details = [(f"page {n}", self.displays[n].title, [n]) for n in inner if len(inner) > 1]
        pages = [(f"page {name}", name, [name]) for name in self._pages]
        # Each button has room for its title, and what is left is shared out. The room of the
        # largest area is counted, so that the buttons stay put.
        rows = (
            [*self._areas, *(self.displays[n].title for n in ids), *self._pages]
            for ids in self._areas.values()
        )
        spare = min(
            (bar.width - 128 - sum(text_width(title, 14, True) for title in row)) / len(row)
            for row in rows
        )
        padding = min(max(spare, 12), 52)

        def width(tabs: list[tuple[str, str, list[str]]]) -> float:
            return sum(text_width(title, 14, True) + padding for _, title, _ in tabs)

        if details:
            # A tray holds the area's displays, and a line leads to it from the area's button.
            start = 82 + width(areas[: list(self._areas).index(self._area)])
            tray = Box(92 + width(areas), bar.y + 1, width(details) + 9, bar.height - 2)
            ui.panel(tray, palette.BAND, None)
            ui.panel(Box(start, bar.bottom - 4, tray.right - start, 3), palette.SELECTED, None)
            self._tabs(ui, tray.x + 6, bar.y + 5, details, padding)
        self._tabs(ui, 82, bar.y + 5, areas, padding)
        self._tabs(ui, bar.right - 6 - width(pages), bar.y + 5, pages, padding)

    def _tabs(
        self, ui: Ui, x: float, y: float, tabs: list[tuple[str, str, list[str]]], padding: float
    ) -> None:
        marks: list[Shape] = []
        for key, title, ids in tabs:
            box = Box(x, y, text_width(title, 14, True) + padding - 3, 30)
            ui.button(box, title, partial(self.open, ids[0]), key, self.page in ids)
            shown = [next(iter(self.displays))] if title == "Alarms" else ids
            if self._view.alarms and shown[0] in self.displays:
                marks += alarm_mark(box.right - 6, y + 2, self.worst_alarm(shown), self._view.flash)
            x = box.right + 3
        ui.draw(marks)

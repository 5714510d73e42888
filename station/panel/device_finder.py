"""A field that finds a device by its tag or its description, for the radio and for reports."""

from collections.abc import Mapping
from functools import partial

from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station.search import Findable, found
from station.ui import Region, Ui

_MOST_HITS, _ROW = 5, 34


class DeviceFinder:
    def __init__(self, key: str, descriptions: Mapping[str, str]) -> None:
        self._key, self.device = key, ""
        self._devices = [
            Findable(tag, description, partial(setattr, self, "device", tag))
            for tag, description in descriptions.items()
        ]

    def draw(self, ui: Ui, place: Box) -> bool:
        """Return whether it is in use, when its matches hang below it."""
        field = f"{self._key} device"
        entry = ui.editing(field)
        hits = found(entry.text, self._devices)[:_MOST_HITS] if entry else []
        ui.field(
            place,
            field,
            self.device,
            lambda _: hits and hits[0].open(),
            hint="A tag or a description",
        )
        for i, hit in enumerate(hits):
            row = Box(place.x, place.bottom + _ROW * i, place.width, _ROW)
            key = f"{self._key} {hit.name}"
            ui.panel(row, palette.BAND if ui.hovering(key) else palette.WHITE)
            ui.text(row.x + 8, row.y + 10, hit.name, 13, bold=True)
            ui.text(row.x + 8, row.y + 25, hit.description, 12, width=row.width - 12)
            ui.regions.append(Region(row, key, hit.open))
        return entry is not None

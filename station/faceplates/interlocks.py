"""A faceplate's interlock page: the trips that hold the device, and those that it sets off."""

from functools import partial

from simulator.core.declarations import Trip
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from simulator.hmi.view import PlantView
from station.faceplates.rows import INNER, notice
from station.jumps import Jumps
from station.ui import Ui


class Interlocks:
    def __init__(self, view: PlantView, tag: str, jumps: Jumps) -> None:
        self._view, self._jumps, plate = view, jumps, view.devices[tag]
        own, trips = plate.own_tags, view.plant.trips
        self._held_by = [(trip, min(held)) for trip in trips if (held := own & set(trip.effects))]
        self._sets_off = [
            (trip, cause)
            for trip in trips
            for cause in trip.causes
            if view.points[cause.limit.point].device in own
        ]
        self._holds = next((trip.effects for trip in trips if trip.tag == tag), ())

    def __bool__(self) -> bool:
        return bool(self._held_by or self._sets_off or self._holds)

    def summary(self, ui: Ui, x: float, y: float) -> float:
        """What holds the device now, if anything."""
        holding = [(trip, held) for trip, held in self._held_by if self._view.tripped(trip)]
        if not holding:
            return y
        (trip, held), more = holding[0], len(holding) - 1
        return notice(
            ui,
            x,
            y,
            f"{trip.tag} ({trip.description}) holds {held}"
            + (f", with {more} more." if more else "."),
        )

    def draw(self, ui: Ui, x: float, y: float) -> float:
        view = self._view
        if self._held_by:
            y = self._heading(ui, x, y, "Held by")
        for trip, _ in self._held_by:
            first_out = view.digits(f"{trip.tag}.FIRST_OUT")
            y = self._row(
                ui,
                x,
                y,
                trip,
                f"First out: {first_out}" if self._view.tripped(trip) else trip.description,
            )
        if self._sets_off:
            y = self._heading(ui, x, y, "Sets off")
        for trip, cause in self._sets_off:
            limit, point = cause.limit, view.points[cause.limit.point]
            level = f"{limit.side.capitalize()} {point.text(limit.level)}"
            present = f"{trip.tag}.CAUSE_{trip.causes.index(cause) + 1}"
            state = "bypassed" if limit.mask and view.values[limit.mask] else view.digits(present)
            words = level if point.kind == "number" else cause.description
            y = self._row(ui, x, y, trip, f"{words}: {state.lower()}")
        if self._holds:
            y = self._heading(ui, x, y, "Holds")
            y = ui.paragraph(x, y, INNER, ", ".join(self._holds), 13) + 6
        return y

    @staticmethod
    def _heading(ui: Ui, x: float, y: float, words: str) -> float:
        ui.heading(x, y + 12, words)
        return y + 26

    def _row(self, ui: Ui, x: float, y: float, trip: Trip, words: str) -> float:
        show = partial(self._jumps.faceplate, trip.tag)
        ui.button(
            Box(x, y + 3, 92, 28),
            trip.tag,
            show,
            f"interlock {trip.tag}",
            self._view.tripped(trip),
            size=13,
        )
        ui.text(
            x + 100, y + 9, self._view.digits(f"{trip.tag}.TRIPPED"), 12, palette.VALUE, bold=True
        )
        return max(ui.paragraph(x + 100, y + 17, INNER - 100, words, 12, most_lines=2), y + 34) + 4

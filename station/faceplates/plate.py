"""One device's faceplate: its frame, its pages and its links."""

import math
from collections.abc import Callable
from functools import partial

from simulator.core.declarations import Alarm
from simulator.core.points import Point
from simulator.hmi import palette
from simulator.hmi.live_trend import live_strip, window
from simulator.hmi.marks import alarm_mark, priority_mark
from simulator.hmi.shapes import XY, Box
from simulator.hmi.trend import Chart
from station.faceplates.controller import FIELDS, controller_block
from station.faceplates.interlocks import Interlocks
from station.faceplates.rows import INNER, PAD, PLATE_WIDTH, Rows, notice
from station.jumps import Jumps
from station.run import Run
from station.ui import Action, Region, Ui

_HEAD, _TREND = 48, 128
_MOST_ROWS = 6
"""With more, most of the readings go to a page of their own."""


class Faceplate:
    def __init__(
        self, run: Run, tag: str, place: XY, jumps: Jumps, close: Callable[[str], None]
    ) -> None:
        self.tag, (self.x, self.y), self.height = tag, place, 0.0
        self._run, self._view, self._jumps, self._close = run, run.view, jumps, close
        self._plate = plate = run.view.devices[tag]
        self._rows, self._interlocks = Rows(run, tag, jumps), Interlocks(run.view, tag, jumps)
        own = plate.own_tags
        self._alarms = [alarm for alarm in run.view.plant.alarms if alarm.device in own]

        points = [point for point in run.view.points.values() if point.device == tag]
        main = [point for point in points if point.page == "main"]
        trended = [point for point in main if point.trended and point.kind == "number"]
        self._trended = tuple(p.name for p in trended if p.unit == trended[0].unit)[:2]
        if plate.kind == "controller":
            main = [point for point in main if point.field not in FIELDS]
        readings = [point for point in main if not run.may_write(point)]
        readings.sort(key=lambda point: point.kind != "number")
        aside = readings[2:] if len(readings) < len(main) > _MOST_ROWS else []
        self._points = {
            "Operate": [point for point in main if point not in aside],
            "Status": aside,
            "Tuning": [point for point in points if point.page == "tuning"],
        }
        has = {
            **self._points,
            "Operate": True,
            "Interlocks": self._interlocks,
            "Alarms": self._alarms,
        }
        self.pages, self.page = [name for name, content in has.items() if content], "Operate"

    def draw(self, ui: Ui, bounds: Box) -> None:
        """Its height is known only once it is laid out, so that may take up to three tries."""
        shapes, regions, with_trend = len(ui.shapes), len(ui.regions), True
        while True:
            self._lay_out(ui, with_trend)
            x = min(max(self.x, bounds.x), bounds.right - PLATE_WIDTH)
            y = max(min(self.y, bounds.bottom - self.height), bounds.y)
            fits = self.height <= bounds.height or not with_trend
            if fits and math.dist((x, y), (self.x, self.y)) < 0.01:
                break
            self.x, self.y, with_trend = x, y, with_trend and fits
            del ui.shapes[shapes:], ui.regions[regions:]
        box = Box(self.x, self.y, PLATE_WIDTH, self.height)
        ui.card(
            box, f"{self.tag} plate", partial(self._jumps.faceplate, self.tag), (shapes, regions)
        )

    def _lay_out(self, ui: Ui, with_trend: bool) -> None:
        self._head(ui)
        x, y = self.x + PAD, self.y + _HEAD + 8
        if len(self.pages) > 1:
            y = (
                ui.tabs(
                    Box(x, y, INNER, 24),
                    self.pages,
                    self.page,
                    partial(setattr, self, "page"),
                    self.tag,
                )
                + 8
            )
        if self.page == "Interlocks":
            y = self._interlocks.draw(ui, x, y)
        elif self.page == "Alarms":
            y = self._alarm_rows(ui, x, y, self._alarms)
        else:
            y = self._point_rows(ui, x, y, self._points[self.page])
        if refusal := self._run.refusals.get(self.tag):
            y = notice(ui, x, y, refusal)
        elif self.page == "Operate":
            y = self._interlocks.summary(ui, x, y)
        if self.page == "Operate":
            standing = [
                a.alarm for a in self._view.alarms if a.annunciated and a.alarm in self._alarms
            ]
            y = self._alarm_rows(ui, x, y, standing[:2])
        if with_trend and self._trended and self.page in ("Operate", "Tuning"):
            y = self._small_trend(ui, y)
        self.height = self._links(ui, x, y) - self.y

    def _head(self, ui: Ui) -> None:
        def drag(dx: float, dy: float) -> None:
            self.x, self.y = self.x + dx, self.y + dy

        head = Box(self.x, self.y, PLATE_WIDTH, _HEAD)
        ui.panel(head, palette.SELECTED, None)
        ui.regions.append(
            Region(head, f"{self.tag} head", partial(self._jumps.faceplate, self.tag), drag)
        )
        ui.text(head.x + PAD, head.y + 16, self.tag, 16, palette.WHITE, bold=True)
        ui.text(
            head.x + PAD, head.y + 36, self._plate.description, 13, palette.WHITE, width=INNER + 8
        )
        close = partial(self._close, self.tag)
        ui.button(
            Box(head.right - 34, head.y + 5, 28, 22), "×", close, f"{self.tag} close", size=18
        )

    def _point_rows(self, ui: Ui, x: float, y: float, points: list[Point]) -> float:
        if self.page == "Operate" and self._plate.kind == "controller":
            y = controller_block(ui, x, y, self._view, self.tag, self._rows)
        for point in points:
            y = self._rows.row(ui, x, y, point, bar=len(points) <= 4)
        if self.page == "Tuning" and self._plate.kind == "controller":
            open_lab = partial(self._jumps.tuning_lab, self.tag)
            ui.button(Box(x, y + 2, INNER, 28), "Tuning lab", open_lab, f"{self.tag} Tuning lab")
            y += 34
        return y

    def _small_trend(self, ui: Ui, y: float) -> float:
        scan = self._view.plant.scan
        start, end = window(self._view, min(max(600, 300 * scan), 1200 * scan))
        strip = live_strip(self._view, self._trended, start, end, "Trend")
        box = Box(self.x, y, PLATE_WIDTH - 4, _TREND)
        ui.draw(Chart(box, start, end, [strip], None, self._view.calendar).shapes())
        add = partial(self._jumps.trend, self._trended)
        ui.regions.append(Region(box, f"{self.tag} trend", add, tip="Add this plot to the trends"))
        return box.bottom

    def _alarm_rows(self, ui: Ui, x: float, y: float, alarms: list[Alarm]) -> float:
        view = self._view
        for alarm in alarms:
            live = next((live for live in view.alarms if live.alarm is alarm), None)
            watched, limit = view.points[alarm.limit.point], alarm.limit
            if live and live.annunciated:
                ui.draw(alarm_mark(x + 11, y + 15, live, view.flash))
            else:
                ui.draw(priority_mark(x + 11, y + 15, alarm.priority, lit=False))
            level = f"{limit.side} {watched.text(limit.level)}"
            ui.text(x + 30, y + 9, alarm.name, 12, bold=True, width=200)
            words = level if watched.kind == "number" else alarm.message.rpartition(": ")[2]
            ui.text(x + 30, y + 24, words, 12, palette.QUIET, width=200)
            if live and live.state.wants_acknowledging:
                acknowledge = partial(self._run.write, "ALARMS.ACK", alarm.name)
                box = Box(x + INNER - 100, y + 4, 100, 24)
                ui.button(box, "Acknowledge", acknowledge, f"{alarm.name} plate ack", size=13)
            else:
                state = "----" if view.stale else live.state.value if live else "normal"
                ui.text(x + INNER, y + 16, state, 13, palette.VALUE, "right")
            y += 35
        return y

    def _links(self, ui: Ui, x: float, y: float) -> float:
        jumps = self._jumps
        links: list[tuple[str, Action]] = [
            (tag, partial(jumps.faceplate, tag)) for tag in self._plate.related
        ]
        if self.tag in self._run.opened.field_devices:
            links.append(("Radio", partial(jumps.radio, self.tag)))
            if self._run.mode == "free play":
                links.append(("Faults", partial(jumps.faults, self.tag)))
        across = 4 if len(links) == 4 else 3
        width = (INNER + 4) / across
        for place, (label, action) in enumerate(links):
            box = Box(x + width * (place % across), y + 6 + 30 * (place // across), width - 4, 26)
            ui.button(box, label, action, f"{self.tag} {label}", size=12)
        return y + 12 + 30 * math.ceil(len(links) / across)

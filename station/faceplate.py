"""A device's faceplate, derived from the points that the device declares."""

from collections.abc import Callable
from functools import partial

from simulator.core.points import Point, Role
from simulator.errors import Refused
from simulator.files.numbers import read_typed_number
from simulator.hmi import palette
from simulator.hmi.fonts import text_width
from simulator.hmi.live_trend import live_strip, window
from simulator.hmi.marks import alarm_mark, analogue_bar
from simulator.hmi.shapes import Box, Rect
from simulator.hmi.trend import Chart
from station.session import Run
from station.ui import HEIGHT, WIDTH, Region, Ui

PLATE_WIDTH = 340
_PAD, _ROW, _HEAD = 14, 34, 48
_INNER = PLATE_WIDTH - 2 * _PAD
_TREND_SECONDS = 600


class Faceplate:
    def __init__(
        self,
        run: Run,
        tag: str,
        x: float,
        y: float,
        show: Callable[[str], None],
        close: Callable[[str], None],
        trend: Callable[[tuple[str, ...]], None],
    ) -> None:
        """`show` opens or raises a faceplate, and `trend` adds points to the trend page."""
        self.tag, self.x, self.y, self.height = tag, x, y, 0.0
        self._run, self._view = run, run.view
        self._show, self._close, self._trend = show, close, trend
        self._plate = run.view.devices[tag]
        self._points = [p for p in run.view.points.values() if p.device == tag]
        self._tuning = False

    def draw(self, ui: Ui) -> None:
        shapes, regions = len(ui.shapes), len(ui.regions)
        self._lay_out(ui)
        x = min(max(self.x, 0), WIDTH - PLATE_WIDTH)
        y = min(max(self.y, 0), max(HEIGHT - 60 - self.height, 0))
        if (x, y) != (self.x, self.y):
            self.x, self.y = x, y
            del ui.shapes[shapes:], ui.regions[regions:]
            self._lay_out(ui)
        # Only now is the height known, so the ground goes in underneath.
        box = Box(self.x, self.y, PLATE_WIDTH, self.height)
        ui.shapes[shapes:shapes] = [
            Rect(box._replace(x=box.x + 4, y=box.y + 4), palette.STOPPED),
            Rect(box, palette.PANEL, palette.LINE),
        ]
        ui.regions.insert(regions, Region(box, f"{self.tag} plate", partial(self._show, self.tag)))

    def _lay_out(self, ui: Ui) -> None:
        self._head(ui)
        x, y = self.x + _PAD, self.y + _HEAD + 10
        if any(point.page == "tuning" for point in self._points):
            for i, (label, tuning) in enumerate((("Operate", False), ("Tuning", True))):
                tab = Box(x + i * _INNER / 2, y, _INNER / 2, 24)
                turn = partial(setattr, self, "_tuning", tuning)
                ui.button(tab, label, turn, f"{self.tag} {label}", self._tuning == tuning, size=13)
            y += 32
        for point in self._points:
            if point.page == ("tuning" if self._tuning else "main"):
                y = self._row(ui, x, y, point)
        y = self._holds(ui, x, y)
        if refusal := self._run.refusals.get(self.tag):
            y = self._notice(ui, x, y, refusal)
        y = self._alarms(ui, x, self._small_trend(ui, y))
        self.height = self._links(ui, x, y) - self.y

    def _head(self, ui: Ui) -> None:
        def drag(dx: float, dy: float) -> None:
            self.x, self.y = self.x + dx, self.y + dy

        head = Box(self.x, self.y, PLATE_WIDTH, _HEAD)
        ui.panel(head, palette.SELECTED, None)
        ui.regions.append(Region(head, f"{self.tag} head", partial(self._show, self.tag), drag))
        ui.text(head.x + _PAD, head.y + 16, self.tag, 16, palette.WHITE, bold=True)
        ui.text(head.x + _PAD, head.y + 35, self._plate.description, 13, palette.WHITE, width=270)
        close = partial(self._close, self.tag)
        ui.button(
            Box(head.right - 38, head.y + 10, 28, 28), "×", close, f"{self.tag} close", size=18
        )

    def _label(self, point: Point) -> str:
        if self._plate.kind == "controller" and point.field in ("PV", "SP", "OP"):
            return point.field
        own = point.description.removeprefix(self._plate.description).strip() or "Reading"
        return own[0].upper() + own[1:]

    def _row(self, ui: Ui, x: float, y: float, point: Point) -> float:
        writable = point.writer is Role.OPERATOR
        if point.kind == "number":
            return self._number_row(ui, x, y, point, writable)
        if writable:
            return self._button_row(ui, x, y, point)
        state = self._view.digits(point.name)
        ui.text(x + _INNER, y + 12, state, 14, palette.VALUE, "right", True, 230)
        room = max(_INNER - text_width(state, 14, True) - 8, 80)
        ui.text(x, y + 12, self._label(point), 14, palette.QUIET, width=room)
        return y + 26

    def _number_row(self, ui: Ui, x: float, y: float, point: Point, writable: bool) -> float:
        view, box = self._view, Box(x + 132, y, 100, 28)
        ui.text(x, y + 14, self._label(point), 14, palette.QUIET, width=128)
        ui.text(box.right + 8, y + 14, point.unit, 13, palette.QUIET, width=76)
        objection = point.objection(None, view.values.__getitem__)
        if writable and not objection and not view.stale:
            ui.field(box, point.name, view.digits(point.name), partial(self._enter, point))
        else:
            ui.text(box.x + 8, y + 14, view.digits(point.name), 15, palette.VALUE, bold=True)
            if writable:
                explain = partial(self._run.refused, point.name, objection)
                ui.regions.append(Region(box, point.name, explain))
        if not point.trended:
            return y + _ROW
        ui.draw(analogue_bar(Box(x, y + 35, _INNER, 8), view, point.name, (point.low, point.high)))
        return y + _ROW + 16

    def _enter(self, point: Point, text: str) -> None:
        try:
            self._run.write(point.name, read_typed_number(text))
        except Refused as refusal:
            self._run.refused(point.name, str(refusal))

    def _button_row(self, ui: Ui, x: float, y: float, point: Point) -> float:
        options = [(i, word) for i, word in enumerate(point.choices) if word]
        across = len(options) if len(options) < 4 else 2
        width = (_INNER - 108) / across
        ui.text(x, y + 14, self._label(point), 14, palette.QUIET, width=106)
        for place, (index, word) in enumerate(options):
            box = Box(
                x + 112 + width * (place % across), y + _ROW * (place // across), width - 4, 28
            )
            chosen = self._view.values[point.name] == index and not self._view.stale
            send = None if self._view.stale else partial(self._run.write, point.name, word)
            ui.button(box, word, send, f"{point.name} {word}", chosen, point.confirm, 13)
        return y + _ROW * -(-len(options) // across)

    def _holds(self, ui: Ui, x: float, y: float) -> float:
        for trip in self._view.plant.trips:
            held = {self.tag, *self._plate.related} & set(trip.effects)
            if held and self._view.values[f"{trip.tag}.TRIPPED"]:
                y = self._notice(ui, x, y, f"{trip.tag} ({trip.description}) holds {min(held)}.")
        return y

    def _notice(self, ui: Ui, x: float, y: float, text: str) -> float:
        ground = len(ui.shapes)
        bottom = ui.paragraph(x + 8, y + 8, _INNER - 16, text, 13, palette.WHITE, most_lines=5) + 6
        ui.shapes.insert(ground, Rect(Box(x, y + 2, _INNER, bottom - y - 2), palette.INK))
        return bottom + 6

    def _trended(self) -> tuple[str, ...]:
        points = [p for p in self._points if p.trended and p.kind == "number" and p.page == "main"]
        return tuple(p.name for p in points if p.unit == points[0].unit)[:2]

    def _small_trend(self, ui: Ui, y: float) -> float:
        if not (names := self._trended()):
            return y
        scan = self._view.plant.scan
        start, end = window(self._view, min(max(_TREND_SECONDS, 300 * scan), 1200 * scan))
        strip = live_strip(self._view, names, start, end, "Trend")
        ui.draw(
            Chart(
                Box(self.x, y, PLATE_WIDTH - 4, 136), start, end, [strip], None, self._view.calendar
            ).shapes()
        )
        return y + 140

    def _alarms(self, ui: Ui, x: float, y: float) -> float:
        states = {live.alarm.name: live for live in self._view.alarms}
        for alarm in self._view.plant.alarms:
            live, watched = states.get(alarm.name), self._view.points[alarm.limit.point]
            if alarm.device != self.tag or not (live or watched.kind == "number"):
                continue
            limit = watched.text(alarm.limit.level) if watched.kind == "number" else ""
            ui.text(x + 26, y + 13, f"{self._view.points[alarm.name].field}  {limit}", 13)
            if live and live.annunciated:
                ui.draw(alarm_mark(x + 10, y + 13, live, self._view.flash))
            if live and live.state.wants_acknowledging:
                acknowledge = partial(self._run.write, "ALARMS.ACK", alarm.name)
                box = Box(x + _INNER - 110, y + 1, 110, 23)
                ui.button(box, "Acknowledge", acknowledge, f"{alarm.name} plate ack", size=13)
            else:
                state = live.state.value if live else "normal"
                ui.text(x + _INNER, y + 13, state, 13, palette.QUIET, "right")
            y += 25
        return y

    def _links(self, ui: Ui, x: float, y: float) -> float:
        links = [(tag, partial(self._show, tag)) for tag in self._plate.related]
        if names := self._trended():
            links.append(("Add to trends", partial(self._trend, names)))
        for place, (label, action) in enumerate(links):
            box = Box(x + 105 * (place % 3), y + 8 + 30 * (place // 3), 101, 26)
            ui.button(box, label, action, f"{self.tag} {label}", size=13)
        return y + 16 + 30 * -(-len(links) // 3)

"""The form on which the trainee reports a device and its symptom, or gives the all-clear."""

from functools import partial

from scenarios.reports import NOTHING, QUESTION, Report
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station.panel.device_finder import DeviceFinder
from station.run import Run
from station.ui import Ui

_COLUMNS, _ROW = 3, 28
_HELP = "Name the cause, not its effects. You can also leave a note for the next shift."


class ReportForm:
    def __init__(self, run: Run) -> None:
        self._run, self._finder = run, DeviceFinder("report", run.opened.reportable)
        self._finding, self._sent = "", 0

    def draw(self, ui: Ui, box: Box) -> float:
        """Return its bottom, which may be below the box's."""
        run, x, width = self._run, box.x, box.width
        made = [e for e in run.journal if (e.kind, e.subject) == ("answer", QUESTION)]
        if len(made) > self._sent:
            self._finder.device = self._finding = ""
        self._sent = len(made)

        ui.heading(x, box.y + 12, "Which device?")
        place = Box(x, box.y + 26, width, 30)
        if self._finder.draw(ui, place):
            return box.bottom
        below = Box(x, place.bottom + 6, width, 30)
        if self._finder.device:
            y = self._symptoms(ui, below)
        else:
            y = ui.paragraph(x, below.y, width, _HELP, 13, palette.QUIET) + 6
            all_clear = partial(run.answer, QUESTION, NOTHING)
            ui.button(below._replace(y=y), "Nothing to report", all_clear, confirm=True)
            y += 36
        if refusal := run.refusals.get(QUESTION):
            y = ui.paragraph(x, y, width, refusal, 13, bold=True, most_lines=3)
        elif not self._finder.device:
            for entry in made[:-3:-1]:
                words = f"{run.view.clock(entry.time)}  {entry.text}"
                y = ui.paragraph(x, y, width, words, 13, most_lines=2) + 2
        return max(y, box.bottom)

    def _symptoms(self, ui: Ui, box: Box) -> float:
        run, device, pitch = self._run, self._finder.device, (box.width + 4) / _COLUMNS
        ui.text(box.x, box.y + 8, run.opened.reportable[device], 13, palette.QUIET, width=box.width)
        y = box.y
        for number, (finding, words) in enumerate(run.opened.findings.items()):
            row, column = divmod(number, _COLUMNS)
            y = box.y + 22 + _ROW * row
            ui.button(
                Box(box.x + pitch * column, y, pitch - 4, _ROW - 4),
                finding.capitalize(),
                partial(setattr, self, "_finding", finding),
                f"symptom {finding}",
                chosen=finding == self._finding,
                size=13,
                tip=f"It {words}.",
            )
        report = Report(device, self._finding)
        words = f"{report.words}." if self._finding else "Choose what is wrong with it."
        y = ui.paragraph(box.x, y + _ROW, box.width, words, 13, most_lines=2) + 4
        send = partial(run.answer, QUESTION, report.text) if self._finding else None
        ui.button(Box(box.x, y, box.width - 94, 30), "Report it", send)
        cancel = partial(setattr, self._finder, "device", "")
        ui.button(Box(box.right - 90, y, 90, 30), "Cancel", cancel, "cancel report")
        return y + 34

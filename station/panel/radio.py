"""The radio to the field operator."""

from functools import partial

from scenarios import messages as m
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station.panel.device_finder import DeviceFinder
from station.run import Run
from station.ui import Ui


class Radio:
    def __init__(self, run: Run) -> None:
        descriptions = {tag: run.view.devices[tag].description for tag in run.opened.field_devices}
        self._run, self.finder = run, DeviceFinder("radio", descriptions)

    def draw(self, ui: Ui, box: Box) -> None:
        run, x, width = self._run, box.x, box.width
        if run.errand:
            ui.heading(x, box.y + 12, "The field operator is busy")
            y = ui.paragraph(x, box.y + 26, width, run.errand.words, bold=True)
            ui.text(x, y + 14, f"Expected to call at {run.view.clock(run.errand.due)}")
            return
        ui.heading(x, box.y + 12, "Send the field operator to")
        place = Box(x, box.y + 26, width, 30)
        if not self.finder.draw(ui, place):
            self._requests(ui, Box(x, place.bottom + 6, width, box.bottom - place.bottom - 6))

    def _requests(self, ui: Ui, box: Box) -> None:
        run, half = self._run, box.width / 2 - 2
        for i, request in enumerate(
            m.Radio(errand=e, subject=self.finder.device) for e in ("check", "repair")
        ):
            send = partial(run.send, request) if self.finder.device else None
            ui.button(
                Box(box.x + (half + 4) * i, box.y, half, 30),
                f"{request.errand.capitalize()} it",
                send,
            )
        jobs, area = (
            list(run.opened.jobs.items()),
            Box(box.x, box.y + 38, box.width + 13, box.height - 38),
        )
        for row, number in enumerate(ui.scroll(area, "jobs", len(jobs), int(area.height / 32))):
            name, words = jobs[number]
            send = partial(run.send, m.Radio(errand="job", subject=name))
            ui.button(
                Box(box.x, area.y + 32 * row, box.width, 28),
                words,
                send,
                f"job {name}",
                size=13,
                tip=words,
            )
        if not jobs:
            words = (
                "A check brings back the local reading, and whatever looks wrong. It takes time."
            )
            ui.paragraph(box.x, area.y, box.width, words, 13, palette.QUIET)

"""Free play's fault menu: choose a device, then how and when it fails."""

from functools import partial

from scenarios import messages as m
from simulator.core.declarations import Fault
from simulator.errors import Refused
from simulator.files.numbers import read_typed_number
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station.run import Run
from station.search import matches
from station.ui import Region, Ui

_SETTINGS = {"Severity": "", "Ramp": "s", "Delay": "s"}


class FaultMenu:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._faults: dict[str, list[Fault]] = {}
        for fault in run.opened.faults:
            self._faults.setdefault(fault.device, []).append(fault)
        self._fault = next(iter(run.opened.faults), None)
        self._typed = {"Severity": "", "Ramp": "0", "Delay": "0"}

    def choose(self, device: str, number: int = 0) -> None:
        self._fault, self._typed["Severity"] = self._faults[device][number], ""
        self._run.refusals.pop("inject", None)

    def draw(self, ui: Ui, page: Box) -> None:
        left = Box(page.x + 16, page.y + 54, 500, page.height - 68)
        right = Box(left.right + 14, page.y + 14, page.right - left.right - 30, 372)
        words = ui.filter_field(
            Box(left.x, page.y + 14, left.width, 28), "fault words", "Tag, description or fault"
        )
        names = {tag: self._description(tag) for tag in sorted(self._faults)}
        tags = [
            tag
            for tag, name in names.items()
            if not words
            or matches(words, " ".join([tag, name, *(f.kind for f in self._faults[tag])]))
        ]
        for box, tag in ui.table(left, "devices", {14: "Device"}, tags, 28, "No device matches."):
            if self._fault and tag == self._fault.device:
                ui.panel(box.inset(1), palette.BAND, None)
            ui.text(box.x + 14, box.centre[1], tag, bold=True, width=116)
            ui.text(box.x + 134, box.centre[1], names[tag], 13, width=box.width - 138)
            ui.regions.append(Region(box, f"device {tag}", partial(self.choose, tag)))
        if self._fault:
            self._chosen(ui, right, self._fault)
        self._standing(
            ui, Box(right.x, right.bottom + 12, right.width, left.bottom - right.bottom - 12)
        )

    def _description(self, tag: str) -> str:
        """A pipe or a vessel can fail too, though it has no faceplate."""
        plate = self._run.view.devices.get(tag)
        return (
            plate.description
            if plate
            else ", ".join(f.kind for f in self._faults[tag]).capitalize()
        )

    def _chosen(self, ui: Ui, box: Box, chosen: Fault) -> None:
        ui.panel(box)
        x, tag = box.x + 16, chosen.device
        ui.text(
            x, box.y + 24, f"{tag}: {self._description(tag)}", 15, bold=True, width=box.width - 32
        )
        faults, area = self._faults[tag], Box(x, box.y + 46, box.width - 17, 7 * 32)
        for row, number in enumerate(ui.scroll(area, f"faults {tag}", len(faults), 7)):
            fault, button = faults[number], Box(x, area.y + 32 * row, 156, 28)
            ui.button(
                button,
                fault.kind,
                partial(self.choose, tag, number),
                f"fault {fault.kind}",
                fault is chosen,
            )
            ui.text(x + 168, button.centre[1], fault.description, 13, width=box.width - 200)

        y = box.bottom - 88
        ui.rule(x, y - 10, box.width - 32)
        for i, (name, unit) in enumerate(_SETTINGS.items()):
            place = Box(x + 62 + 180 * i, y, 80, 28)
            ui.text(place.x - 8, y + 14, name, 14, palette.QUIET, "right")
            keep = partial(self._typed.__setitem__, name)
            ui.field(
                place,
                name,
                self._typed[name] or f"{chosen.severity:g}" * (not i),
                keep,
                sticky=True,
            )
            ui.text(place.right + 6, y + 14, unit, 13, palette.QUIET)
        ui.button(
            Box(box.right - 136, y - 2, 120, 32),
            "Inject",
            partial(self._inject, chosen),
            chosen=True,
        )
        least = -1 if chosen.signed else 0
        note = f"Severity runs from {least} to 1, the whole fault. It builds over the ramp."
        refusal = self._run.refusals.get("inject")
        ui.paragraph(
            x,
            y + 40,
            box.width - 32,
            refusal or note,
            13,
            palette.INK if refusal else palette.QUIET,
            bool(refusal),
            2,
        )

    def _inject(self, fault: Fault) -> None:
        try:
            severity, ramp, delay = (
                read_typed_number(text) if text.strip() else None for text in self._typed.values()
            )
        except Refused as refusal:
            self._run.refused("inject", str(refusal))
            return
        self._run.send(
            m.Inject(
                fault=fault.kind,
                device=fault.device,
                severity=severity,
                ramp=ramp or 0,
                delay=delay or 0,
            )
        )

    def _standing(self, ui: Ui, table: Box) -> None:
        run, headings = self._run, {14: "Faults in force", 330: "Severity", 430: "When"}
        for box, fault in ui.table(
            table, "standing", headings, run.faults, 30, "Nothing is broken."
        ):
            y = box.centre[1]
            ui.text(box.x + 14, y, f"{fault.device}  {fault.fault}", bold=True, width=310)
            ui.text(box.x + 330, y, f"{fault.level:.2f}", 14, palette.VALUE)
            ui.text(box.x + 430, y, f"At {run.view.clock(fault.due)}" if fault.due else "Now")
            clear = partial(run.send, m.Clear(fault=fault.fault, device=fault.device))
            ui.button(
                Box(box.right - 90, box.y + 3, 84, 24),
                "Clear",
                clear,
                f"clear {fault.device} {fault.fault}",
                size=13,
            )
        clear_all = partial(run.send, m.Clear()) if run.faults else None
        ui.button(Box(table.right - 102, table.y + 4, 84, 24), "Clear all", clear_all, size=13)

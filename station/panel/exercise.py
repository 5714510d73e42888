"""The exercise panel: speed, the task, questions, reports, the radio, hints and the way out."""

from functools import partial

from scenarios import messages as m
from simulator.hmi import palette
from simulator.hmi.fonts import wrapped
from simulator.hmi.shapes import Box, Text
from station.panel.question import question_box
from station.panel.radio import Radio
from station.panel.report import ReportForm
from station.panel.rewind import RewindDialog
from station.panel.task import TaskList
from station.run import Run
from station.ui import Action, Region, Ui

PANEL = 320
SPEEDS = (1.0, 2.0, 5.0, 10.0, 30.0)
DAY_SPEEDS = (60.0, 300.0, 900.0, 1800.0, 3600.0)
_EARLY = "The plant runs on unattended, and that is scored too. Later questions go unanswered."


class ExercisePanel:
    def __init__(self, run: Run, leave: Action) -> None:
        self._run, self._leave = run, leave
        self._task, self._radio, self.rewind = TaskList(run), Radio(run), RewindDialog(run)
        self._report = ReportForm(run)
        self._tab, self._question, self._heard = "Task", "", 0
        self.drawn_out = True
        """Whether it shows, where it is a drawer."""

    def take_radio(self, tag: str) -> None:
        self._radio.finder.device, self._tab, self.drawn_out = tag, "Radio", True

    def draw(self, ui: Ui, box: Box, docked: bool) -> None:
        run = self._run
        self._follow_news()
        if not docked:
            self._handle(ui, box)
            if not self.drawn_out:
                return
        ui.panel(box)
        ui.regions.append(Region(box, "panel", wheel=lambda _: None))
        x, width = box.x + 14, box.width - 28
        y = self._pace(ui, x, box.y + 12, width) + 12
        tabs = ["Task", "Radio"]
        if run.opened.findings:
            tabs.append("Report")
        if run.questions:
            tabs.append("Question")
        y = (
            ui.tabs(Box(x, y, width, 26), tabs, self._tab, partial(setattr, self, "_tab"), "tab")
            + 8
        )
        body = Box(x, y, width, max(0.56 * (box.bottom - 56 - y), 236))
        if self._tab == "Question":
            y = question_box(ui, body, run, run.questions[0])
        elif self._tab == "Report":
            y = self._report.draw(ui, body)
        else:
            (self._task if self._tab == "Task" else self._radio).draw(ui, body)
            y = body.bottom
        self._messages(ui, Box(x, y + 8, width, max(box.bottom - 64 - y, 0)))
        self._foot(ui, Box(x, box.bottom - 48, width, 36))

    def _follow_news(self) -> None:
        """A new message or question brings the panel out."""
        run = self._run
        question = run.questions[0].name if run.questions else ""
        if len(run.messages) > self._heard or (question and question != self._question):
            self.drawn_out = True
        if question != self._question and (question or self._tab == "Question"):
            self._tab = "Question" if question else "Task"
        self._question, self._heard = question, len(run.messages)

    def _handle(self, ui: Ui, box: Box) -> None:
        handle = Box(
            (box.x if self.drawn_out else box.right - 10) - 26, box.centre[1] - 60, 26, 120
        )
        toggle = partial(setattr, self, "drawn_out", not self.drawn_out)
        ui.button(handle, "", toggle, "drawer", chosen=True)
        words = "Hide (F7)" if self.drawn_out else "Exercise (F7)"
        y = handle.bottom - (30 if self.drawn_out else 18)
        ui.shapes.append(
            Text(handle.centre[0], y, words, 13, palette.WHITE, bold=True, turned=True)
        )

    def _pace(self, ui: Ui, x: float, y: float, width: float) -> float:
        run = self._run
        if run.held:
            ui.text(x, y + 10, "Frozen by the instructor", 15, bold=True)
            words = (
                "It takes no commands until it runs."
                if run.mode == "exam"
                else "Wait for it to run."
            )
            return ui.paragraph(x, y + 24, width, words, 13, palette.QUIET)
        if run.mode == "exam":
            ui.text(x, y + 10, f"Exam, at {run.speed:g}× speed", 15, bold=True)
            return ui.paragraph(
                x, y + 24, width, "The clock cannot be frozen or rewound.", 13, palette.QUIET
            )
        half, live = width / 2 - 2, not run.view.stale
        freeze = run.toggle_freeze if live else None
        ui.button(
            Box(x, y, half, 30),
            "Run" if run.frozen else "Freeze",
            freeze,
            chosen=run.frozen,
            tip="F8",
        )
        rewind = self.rewind.open if live and run.view.time else None
        ui.button(Box(x + half + 4, y, half, 30), "Rewind", rewind)
        usual = SPEEDS if run.view.calendar is None else DAY_SPEEDS
        speeds = {f"{speed:g}×": speed for speed in sorted({*usual, run.opened.exercise.speed})}
        return ui.tabs(
            Box(x, y + 36, width, 26),
            speeds,
            f"{run.speed:g}×",
            lambda name: run.send(m.Pace(speed=speeds[name])),
            "speed",
        )

    def _messages(self, ui: Ui, box: Box) -> None:
        run = self._run
        if box.height < 50:
            return
        ui.rule(box.x, box.y, box.width)
        ui.heading(box.x, box.y + 18, "Messages, newest first")
        lines: list[tuple[str, bool]] = []
        if words := run.refusals.get("hint") or run.refusals.get("draft") or run.draft:
            lines += [(line, False) for line in (*wrapped(words, box.width - 4, 14), "")]
        for entry in reversed(run.messages[-100:]):
            speaker = "Simulator" if entry.kind == "end" else entry.subject
            lines.append((f"{run.view.clock(entry.time)}  {speaker}", True))
            lines += [(line, False) for line in (*wrapped(entry.text, box.width - 4, 14), "")]
        area = Box(box.x, box.y + 32, box.width + 13, box.height - 32)
        if not lines:
            ui.text(box.x, area.y + 10, "None so far.", 14, palette.QUIET)
        shown = ui.scroll(area, "messages", len(lines), int(area.height / 19), len(lines))
        for row, number in enumerate(shown):
            text, bold = lines[number]
            ui.text(box.x, area.y + 19 * row + 10, text, bold=bold, width=box.width)

    def _foot(self, ui: Ui, box: Box) -> None:
        run = self._run
        if run.mode == "free play":
            tip = "Your faults become its events, and your commands its reference response."
            ui.button(box._replace(width=154), "Save as a scenario", run.save_draft, tip=tip)
            rest = box._replace(x=box.x + 160, width=box.width - 160)
            ui.button(rest, "Leave free play", self._leave, "Finish", confirm=True)
            return
        if run.opened.has_hints and run.mode == "practice":
            hint = partial(run.send, m.Hint())
            cost = run.opened.hint_cost
            label = f"Hint (−{cost:g})" if cost else "Hint"
            tip = f"Each hint takes {cost:g} off the score." if cost else ""
            ui.button(box._replace(width=84), label, hint, "Hint", tip=tip)
            box = Box(box.x + 90, box.y, box.width - 90, box.height)
        finish = None if run.finishing or run.view.stale else run.finish
        if not run.opened.scored:
            ui.button(box, "End the run", finish, "Finish", confirm=True)
            return
        handed_in = run.in_class and run.mode == "exam"
        label = "Finish and hand in" if handed_in else "Finish and get the score"
        ui.button(
            box, "Scoring…" if run.finishing else label, finish, "Finish", confirm=True, tip=_EARLY
        )

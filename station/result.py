"""The screen after a run: the score, what to do better, and the debrief in its tabs."""

import webbrowser
from collections.abc import Callable
from functools import partial

from scenarios import messages as m
from scenarios.prose import plain
from scenarios.result import NOTHING_BETTER, Result
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station import debrief
from station.prose_box import prose_box
from station.session import Session
from station.top_bar import TOP, title_bar
from station.ui import Ui

_TABS: dict[str, Callable[[Ui, Box, m.Scored], None]] = {
    "Rules": debrief.rules,
    "Standing rules": debrief.standing_rules,
    "What if": debrief.what_if,
    "Trends": debrief.trends,
    "Competencies": debrief.competency_table,
    "Debrief": lambda ui, box, scored: prose_box(ui, box.inset(24), "debrief", scored.debrief),
}


class ResultScreen:
    def __init__(self) -> None:
        self._tab = "Rules"
        self._shown: Result | None = None

    def draw(self, ui: Ui, session: Session, scored: m.Scored) -> None:
        if scored.result != self._shown:
            self._tab, self._shown = "Rules", scored.result
        screen = ui.screen
        title_bar(ui, f"Result: {scored.result.title}")
        left = Box(24, TOP + 24, 500, screen.height - TOP - 112)
        _verdict(ui, left, scored.result)
        tabs = Box(left.right + 20, left.y, screen.width - left.right - 44, 34)
        names = [name for name in _TABS if name != "Standing rules" or scored.result.standing]
        ui.tabs(tabs, names, self._tab, partial(setattr, self, "_tab"), "tab")
        body = tabs._replace(y=tabs.bottom, height=left.height - tabs.height)
        ui.panel(body)
        _TABS[self._tab](ui, body, scored)
        _buttons(ui, Box(24, left.bottom + 20, body.right - 24, 44), session, scored)


def _buttons(ui: Ui, foot: Box, session: Session, scored: m.Scored) -> None:
    report, x = session.report, foot.right - 180
    show = partial(webbrowser.open, report.absolute().as_uri()) if report else session.save_report
    label = "Open the report" if report else "Save the report"
    ui.button(foot._replace(x=x, width=180), label, show, chosen=True, size=16)
    may_choose = bool(session.welcome and session.welcome.plants)
    if may_choose and scored.what_if and scored.what_if.retry_from is not None:
        label = f"Try again from {scored.what_if.clock(scored.what_if.retry_from)}"
        retry, x = None if session.lost else session.retry, x - 262
        tip = "The same run, from just before it could no longer be saved."
        ui.button(foot._replace(x=x, width=250), label, retry, "retry", size=16, tip=tip)
    if not session.standing:
        again = None if session.lost else partial(session.again, scored.result.scenario)
        ui.button(
            foot._replace(x=(x := x - 142), width=130),
            "Try again",
            again,
            size=16,
            tip="With a new seed.",
        )
    label = "Back to class" if session.standing else "Exercises"
    label = "Back to course" if session.study else label
    ui.button(foot._replace(x=(x := x - 152), width=140), label, session.to_list, size=16)
    where = session.notice or f"The report is saved as {report}"
    ui.paragraph(foot.x, foot.y, x - foot.x - 16, where, 13, palette.QUIET, most_lines=3)


def _verdict(ui: Ui, box: Box, outcome: Result) -> None:
    ui.panel(box)
    x, width = box.x + 28, box.width - 56
    ui.text(x, box.y + 48, outcome.verdict_text(), 34, bold=True)
    if outcome.score is None:
        ui.paragraph(x, box.y + 84, width, outcome.reason, 15)
        return
    ui.text(x + width, box.y + 48, f"{outcome.score:g} of 100", 34, palette.VALUE, "right", True)
    debrief.share_bar(ui, bar := Box(x, box.y + 84, width, 14), outcome.score)
    ui.panel(Box(x + width * outcome.pass_mark / 100 - 1, bar.y - 5, 3, 24), palette.STOPPED, None)
    y = ui.paragraph(x, box.y + 116, width, outcome.reason, 15, most_lines=5)
    ui.rule(x, y + 14, width)
    ui.text(x, y + 42, "To do better", 19, bold=True)
    advice = "\n\n".join(
        f"{number}. **{plain(each.title)}**\n\n   {plain(each.evidence)} {plain(each.why)}"
        for number, each in enumerate(outcome.advice, 1)
    )
    place = Box(x, y + 62, width + 16, box.bottom - y - 74)
    prose_box(ui, place, "advice", advice or NOTHING_BETTER, 15)

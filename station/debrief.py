"""The tabs of the result screen."""

from scenarios import messages as m
from scenarios.result import RuleResult, StandingResult, Status, competencies
from scenarios.what_if import WAITING
from simulator.hmi import palette
from simulator.hmi.shapes import Box
from station.ui import Ui

_RULE_ROW, _EFFECT_ROW, _FIGURE_ROW, _PLOT = 92, 70, 32, 160


def share_bar(ui: Ui, box: Box, percent: float) -> None:
    ui.panel(box, palette.WHITE)
    ui.panel(box._replace(width=box.width * percent / 100), palette.VALUE, None)


def _rows(ui: Ui, box: Box, key: str, count: int, pitch: float) -> list[tuple[int, Box]]:
    shown = ui.scroll(box.inset(2), key, count, int((box.height - 8) / pitch))
    return [
        (number, Box(box.x + 20, box.y + 6 + pitch * row, box.width - 48, pitch))
        for row, number in enumerate(shown)
    ]


def _badge(ui: Ui, row: Box, words: str, bad: bool, good: bool) -> None:
    badge = Box(row.x, row.y + 10, 112, 26)
    ui.panel(badge, palette.INK if bad else palette.WHITE)
    ink = palette.WHITE if bad else palette.INK if good else palette.QUIET
    ui.text(*badge.centre, words, 13, ink, "centre", True)
    ui.rule(row.x, row.bottom - 2, row.width)


def rules(ui: Ui, box: Box, scored: m.Scored) -> None:
    for number, row in _rows(ui, box, "rules", len(scored.result.rules), _RULE_ROW):
        rule = scored.result.rules[number]
        _rule_row(ui, row, rule, rule.evidence)


def standing_rules(ui: Ui, box: Box, scored: m.Scored) -> None:
    ranked = sorted(scored.result.standing, key=StandingResult.rank)
    for number, row in _rows(ui, box, "standing rules", len(ranked), _RULE_ROW):
        rule = ranked[number]
        _rule_row(ui, row, rule, rule.evidence or rule.why)


def _rule_row(ui: Ui, box: Box, rule: RuleResult | StandingResult, words: str) -> None:
    _badge(ui, box, rule.verdict_text(), rule.status is Status.VIOLATED, rule.status is Status.MET)
    title = rule.title + " (critical)" * rule.critical
    ui.text(box.x + 130, box.y + 18, title, 15, bold=True, width=box.width - 240)
    ui.text(box.right, box.y + 18, rule.points_text(), 15, palette.VALUE, "right", True)
    ui.paragraph(box.x + 130, box.y + 30, box.width - 130, words, 14, palette.LINE, most_lines=3)


def what_if(ui: Ui, box: Box, scored: m.Scored) -> None:
    x, y, width, found = box.x + 20, box.y + 18, box.width - 40, scored.what_if
    if not (found and found.comparison):
        ui.paragraph(x, y, width, found.note if found else WAITING, 16)
        return
    y = ui.paragraph(x, y, width, found.comparison, 15) + 6
    if found.rescue:
        y = ui.paragraph(x, y, width, found.rescue.words, 15, bold=True) + 6
    y = ui.paragraph(x, y, width, found.note, 13, palette.QUIET) + 8
    ui.rule(x, y, width)
    below = box._replace(y=y, height=box.bottom - y)
    for number, row in _rows(ui, below, "effects", len(found.effects), _EFFECT_ROW):
        effect = found.effects[number]
        _badge(ui, row, effect.verdict, effect.verdict == "Hurt", effect.verdict == "Helped")
        ui.paragraph(row.x + 130, row.y + 6, row.width - 130, effect.words, most_lines=3)


def trends(ui: Ui, box: Box, scored: m.Scored) -> None:
    found = scored.what_if
    if not (found and found.overlays):
        what_if(ui, box, scored)
        return
    shown = ui.scroll(box.inset(2), "overlays", len(found.overlays), int((box.height - 80) / _PLOT))
    ui.draw(found.chart(box.inset(10), found.overlays[shown.start : shown.stop]).shapes())


def competency_table(ui: Ui, box: Box, scored: m.Scored) -> None:
    x, y, width = box.x + 24, box.y + 28, box.width - 48
    column = (width - 210) / 2
    columns = {"This run": competencies([scored.result]), "All your runs": scored.all_runs}
    ui.heading(x, y, "Competency")
    for place, (title, shares) in enumerate(columns.items()):
        left = x + 210 + place * column
        ui.heading(left, y, title)
        for row, name in enumerate(scored.all_runs or columns["This run"], 1):
            line = y + row * _FIGURE_ROW
            if not place:
                ui.text(x, line, name.capitalize(), 15)
            if share := shares.get(name):
                share_bar(ui, Box(left, line - 6, column - 80, 12), share.percent)
                ui.text(left + column - 24, line, f"{share.percent} %", 15, palette.VALUE, "right")
    y += (len(scored.all_runs or columns["This run"]) + 1.6) * _FIGURE_ROW
    if table := scored.result.alarm_table():
        for row, cells in enumerate([("Alarm handling", "This run", "Reference run"), *table]):
            for left, cell in zip((x, x + 210, x + 210 + column), cells, strict=True):
                if row:
                    ui.text(left, y + row * _FIGURE_ROW, cell, 15)
                else:
                    ui.heading(left, y, cell)

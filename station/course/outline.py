"""A course's outline: its modules, how each item stands, and its documents."""

import webbrowser
from functools import partial

from scenarios import course_messages as cm
from simulator.hmi import palette
from simulator.hmi.shapes import Box, Circle, Line
from simulator.times import span
from station.course.study import Study
from station.top_bar import TOP, title_bar
from station.ui import Action, Region, Ui

_SIDE, _MODULE, _ROW = 420, 70, 44
_DOCUMENTS = {
    "workbook": "Workbook",
    "manual": "Plant manual",
    "solutions": "Solutions",
    "certificate": "Certificate",
}


def outline_screen(ui: Ui, study: Study, trouble: str, back: Action) -> None:
    outline, screen = study.outline, ui.screen
    title_bar(ui, outline.title if outline else "Course")
    side = Box(0, TOP, _SIDE, screen.height - TOP)
    main = Box(_SIDE + 36, TOP + 24, screen.width - _SIDE - 60, screen.height - TOP - 112)
    foot = Box(main.x, main.bottom + 24, main.width, 44)
    ui.panel(side)
    ui.button(Box(20, foot.y, _SIDE - 40, 44), "All courses", back, size=16)
    waiting = "Preparing…" if study.waiting or not outline else ""
    words = study.notice or waiting or trouble or (outline.words if outline else "")
    ui.paragraph(foot.x, foot.y, foot.width - 220, words, 15, bold=True, most_lines=2)
    if not outline:
        return
    top = _documents(ui, study, outline, Box(20, foot.y - 16, _SIDE - 40, 34))
    _modules(ui, study, outline, Box(20, side.y + 20, _SIDE - 22, top - side.y - 28))
    _module(ui, study, outline, main)
    if due := study.next_item:
        go_on = None if study.waiting else partial(study.open, due)
        place = foot._replace(x=foot.right - 192, width=192)
        ui.button(place, "Continue", go_on, chosen=bool(go_on), size=16, tip=due.title)


def _documents(ui: Ui, study: Study, outline: cm.Outline, floor: Box) -> float:
    """In two columns, up from `floor`. Return their top."""
    top, width = floor.y - 40 * ((len(outline.documents) + 1) // 2), floor.width / 2 - 3
    for place, kind in enumerate(outline.documents):
        box = Box(floor.x + (width + 6) * (place % 2), top + 40 * (place // 2), width, floor.height)
        label = _DOCUMENTS[kind]
        if kind not in study.documents:
            ui.button(box, label, partial(study.fetch, kind), kind, kind == "certificate")
        elif path := study.documents[kind]:
            show = partial(webbrowser.open, path.absolute().as_uri())
            ui.button(box, f"Open {label.lower()}", show, kind)
        else:
            ui.button(box, "Preparing…", None, kind)
    ui.heading(floor.x, top - 14, "As PDF")
    return top - 28


def _modules(ui: Ui, study: Study, outline: cm.Outline, area: Box) -> None:
    shown = ui.scroll(area, "modules", len(outline.modules), int(area.height / _MODULE))
    for row, number in enumerate(shown):
        module, chosen = outline.modules[number], number == study.module
        box = Box(area.x, area.y + _MODULE * row, _SIDE - 40, _MODULE - 8)
        ui.button(
            box, "", partial(setattr, study, "module", number), f"module {number + 1}", chosen
        )
        ink = palette.WHITE if chosen else palette.QUIET if module.barred else palette.INK
        required = [item for item in module.items if not item.optional]
        done = sum(item.state == "done" for item in required)
        time = span(sum(item.seconds for item in required))
        state = "not open yet" if module.barred and not done else f"{done} of {len(required)} done"
        ui.text(box.x + 14, box.y + 21, module.title, 15, ink, bold=True, width=box.width - 24)
        ui.text(box.x + 14, box.y + 44, f"{time}  ·  {state}", 13, ink)


def _module(ui: Ui, study: Study, outline: cm.Outline, box: Box) -> None:
    module = outline.modules[study.module]
    ui.text(box.x, box.y + 16, module.title, 26, bold=True, width=box.width)
    y = box.y + 42
    needed = f"Prerequisites: {outline.prerequisites}" if outline.prerequisites else ""
    if note := module.barred or needed * (study.module == 0):
        y = ui.paragraph(box.x, y, box.width, note, 15, bold=bool(module.barred), most_lines=2) + 4
    ui.heading(box.x, y + 10, "After this you can")
    y += 22
    for goal in module.goals:
        ui.text(box.x + 4, y + 10, "•")
        y = ui.paragraph(box.x + 20, y, box.width - 20, goal, most_lines=2)
    area = Box(box.x, y + 14, box.width + 16, box.bottom - y)
    shown = ui.scroll(area, "items", len(module.items), int(area.height / _ROW), study.module)
    for row, number in enumerate(shown):
        _item(ui, study, module.items[number], Box(box.x, area.y + _ROW * row, box.width, _ROW - 4))


def _item(ui: Ui, study: Study, item: cm.ItemStanding, box: Box) -> None:
    ready, key, y = not (item.barred or study.waiting), f"item {item.id}", box.centre[1]
    ui.panel(box, palette.WHITE if ready and ui.hovering(key) else palette.PANEL)
    ui.regions.append(
        Region(box, key, partial(study.open, item) if ready else None, tip=item.barred)
    )
    _state(ui, box.x + 22, y, item.state)
    ink = palette.QUIET if item.barred else palette.INK
    kind = "Exam" if item.exam else item.kind.capitalize()
    ui.text(box.x + 44, y, kind, 13, palette.QUIET, width=96)
    due = item == study.next_item
    ui.text(box.x + 146, y, item.title, 15, ink, bold=due, width=box.width - 486)
    share = f"{item.points:g} % of the mark" if item.points else "Optional" * item.optional
    ui.text(box.right - 330, y, share, 13, palette.QUIET)
    ui.text(box.right - 140, y, span(item.seconds), 13, palette.QUIET, "right")
    words = "Preparing…" if study.waiting and item == study.item else item.words
    ui.text(box.right - 14, y, words, 13, palette.VALUE, "right", True)


def _state(ui: Ui, x: float, y: float, state: cm.State) -> None:
    fills = {"done": palette.SELECTED, "waiting": palette.BAND}
    ui.shapes.append(Circle(x, y, 10, fills.get(state, palette.WHITE), palette.QUIET))
    if state == "done":
        ui.shapes.append(Line([(x - 5, y), (x - 1, y + 4), (x + 5, y - 4)], palette.WHITE, 2))
    if state == "failed":
        ui.draw(Line([(x - 4, y - dy), (x + 4, y + dy)], palette.INK, 2) for dy in (4, -4))

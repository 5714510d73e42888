"""Cut a lesson's picture from a run: `mimic:DEMO/DISPLAY` or `trend:DEMO/POINT+POINT,POINT`."""

import posixpath
import re
from collections.abc import Iterable, Sequence

import numpy as np

from courses.demos import demo_run
from courses.folder import CourseFolder, file_in
from courses.image_files import illustration
from courses.quantities import Stretch, stretch_of
from scenarios.figures import Figure, Illustration
from scenarios.prose import Block
from scenarios.record import Record
from simulator.errors import Refused, quoted, unknown
from simulator.hmi import palette
from simulator.hmi.description import AlarmStatus
from simulator.hmi.trend import journal_marks
from simulator.registry import find_plant

MOST_PLOTS = 4
_MIMIC_ROWS, _TREND_ROWS = 240, 1500
_SOURCE = re.compile(r"(mimic|trend):([\w-]+)/(.+)")


def picture(folder: CourseFolder, block: Block, file: str) -> Figure | Illustration:
    """An image is named from the `file` that shows it."""
    if ":" not in (source := block.spans[0].link):
        beside = posixpath.dirname(file.replace("\\", "/"))
        return illustration(file_in(folder, posixpath.normpath(f"./{beside}/{source}")), block.text)
    if not (parts := _SOURCE.fullmatch(source)):
        ways = "mimic:DEMO/DISPLAY, trend:DEMO/POINT, or a file in the course's folder"
        raise Refused(f"{quoted(source)} is no picture. Write {ways}.")
    record = demo_run(folder, parts[2].lower(), to_look_at=True, file=file)
    rest, stretch = stretch_of(record, block.marker)
    if rest or stretch.first == stretch.last:
        raise Refused(
            f'{quoted(block.marker)} is no stretch. Write "from 1 min to 5 min at 2 min".'
        )
    if parts[1] == "mimic":
        shown, own = find_plant(record.scenario.plant).id, folder.plant_of_file[file]
        if shown != own:
            raise Refused(f"This demo runs on {shown}. A module on {own} can show only its trends.")
        return mimic(record, parts[3].lower(), block.text, stretch)
    plots = [plot.split("+") for plot in parts[3].split(",")]
    if len(plots) > MOST_PLOTS:
        raise Refused(f"A picture has at most {MOST_PLOTS} plots.")
    return trends(record, plots, block.text, stretch)


def mimic(
    record: Record, display_id: str, caption: str = "", stretch: Stretch | None = None
) -> Figure:
    """By default, of the whole run."""
    stretch = stretch or Stretch(0, record.header.samples - 1, None)
    displays = {each.id: each for each in find_plant(record.scenario.plant).displays}
    if display_id not in displays:
        raise unknown("display", display_id, displays)
    # A symbol may read any of its device's points.
    devices = {name.rpartition(".")[0] for name in displays[display_id].points()}
    names = [p.name for p in record.points.values() if p.device in devices and not p.hidden]
    figure = _cut(record, names, caption, stretch, _MIMIC_ROWS)
    alarms: list[tuple[float, list[AlarmStatus]]] = []
    for time in figure.times:
        if (standing := record.alarms_at(time)) != (alarms[-1][1] if alarms else []):
            alarms.append((time, standing))
    return figure.model_copy(update={"display": display_id, "alarms": alarms})


def trends(
    record: Record, plots: Sequence[Sequence[str]], caption: str, stretch: Stretch
) -> Figure:
    points = [[record.points.find(name) for name in plot] for plot in plots]
    for plot in points:
        if any(point.kind != "number" for point in plot) or len({p.unit for p in plot}) > 1:
            raise Refused("The points of a plot must be numbers with the same unit.")
        if len(plot) > len(palette.PENS):
            raise Refused(f"A plot has at most {len(palette.PENS)} points.")
    figure = _cut(record, [p.name for plot in points for p in plot], caption, stretch, _TREND_ROWS)
    marks = journal_marks(record.header.journal, record.header.alarms)
    shown = [mark for mark in marks if figure.times[0] <= mark.time <= figure.times[-1]]
    return figure.model_copy(update={"plots": points, "marks": shown})


def _cut(record: Record, names: Iterable[str], caption: str, stretch: Stretch, most: int) -> Figure:
    first, last, moment = stretch
    every = -(-(last - first) // most)
    rows = sorted({*range(first, last, every), last, last if moment is None else moment})
    wanted = sorted({each for n in names for each in (n, record.points[n].quality) if each})
    return Figure(
        caption=caption,
        times=record.times[rows].tolist(),
        names=wanted,
        samples=np.array([record.series(name)[rows] for name in wanted], "<f4").T.tobytes(),
        moment=None if moment is None else float(record.times[moment]),
        calendar=record.header.calendar,
    )

"""The record of a run: all that scoring and reports need, with no plant model behind it.

On disk it is a zip file. `record.json` holds the `Header`, and each array is a member of
little-endian 32-bit floats, one row after another.
"""

import io
import json
import zipfile
import zlib
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from scenarios.alarm_figures import AlarmFigures, alarm_figures
from scenarios.commands import Given
from scenarios.conditions import TIME, Condition
from scenarios.draws import Drawn
from scenarios.no_script import stored_source
from scenarios.questions import answer_text
from scenarios.scenario import Scenario
from scenarios.source import Source
from scenarios.standards import Standards
from simulator.core.declarations import AlarmState, Priority
from simulator.core.points import Point, Points
from simulator.errors import BadFile, Refused
from simulator.files.text import read_bytes
from simulator.hmi.description import AlarmStatus
from simulator.hmi.history import Samples
from simulator.journal import Entry, Kind
from simulator.times import clock

FORMAT = "shiftlab-record"
VERSION = 3
SUFFIX = ".shiftlab"
LARGEST = 2**29
"""Bytes, packed or unpacked."""

Ending = Literal["time", "scenario", "failure", "stopped"]
"""Time ran out, the scenario or the instructor ended it, or the simulation left its range."""


class Header(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    format: Literal["shiftlab-record"] = "shiftlab-record"
    version: int = VERSION
    software: str
    scenario_id: str
    scenario_text: str
    seed: int
    drawn: dict[str, Drawn]
    trainee: str
    played_by: str
    """`station`, `exam`, `actions`, or `response NAME`."""
    started: datetime
    plant_title: str
    ending: Ending
    scan: float = Field(gt=0)
    samples: int = Field(gt=0)
    points: list[Point]
    """The trended ones, in this order, are the columns of the trends."""
    changes: dict[str, list[tuple[int, float]]]
    """For the other points: each sample at which the value changed, from sample 0."""
    alarms: dict[str, Priority]
    default_trends: list[str]
    journal: list[Entry]
    commands: list[Given]
    """All that the trainees and the instructor did, to run it again."""
    reference_points: list[str] = []
    reference_alarms: AlarmFigures | None = None
    """How the reference response handled its alarms. Version 1 did not keep it."""
    calendar: float | None = None
    """The second of the year at the start, on a plant that has dates."""
    standards: Standards = Standards()
    rewound_answers: list[Entry] = []
    """Answers and reports that a rewind went back past, in the order given. They still count."""
    reference_trips: list[str] = []
    reference_standing: list[str] = []
    """The alarms that were active late in the reference run."""


@dataclass(frozen=True, eq=False)
class Record:
    header: Header
    trends: Samples
    reference: dict[str, Samples] = field(default_factory=dict)
    """The reference response's run on the same seed, for the points whose totals are scored."""

    @cached_property
    def scenario(self) -> Scenario:
        return self.source.scenario(self.header.drawn)

    @cached_property
    def source(self) -> Source:
        header = self.header
        name = f"The record's scenario {header.scenario_id}"
        return stored_source(header.scenario_id, name, header.scenario_text)

    @cached_property
    def points(self) -> Points:
        return Points(self.header.points)

    @cached_property
    def times(self) -> NDArray[np.float64]:
        return self.header.scan * np.arange(self.header.samples, dtype=np.float64)

    @cached_property
    def columns(self) -> dict[str, int]:
        trended = (point.name for point in self.header.points if point.trended)
        return {name: column for column, name in enumerate(trended)}

    @property
    def cut_short(self) -> bool:
        return self.header.ending in ("failure", "stopped")

    @property
    def tripped(self) -> list[str]:
        """The tags of the trips that acted, each once, in the order in which they first did."""
        return list(dict.fromkeys(entry.subject for entry in self.entries("trip") if entry.value))

    @property
    def alarm_figures(self) -> AlarmFigures:
        return alarm_figures(self.header.journal, self.header.alarms, float(self.times[-1]))

    def entries(self, kind: Kind, subject: str | None = None) -> list[Entry]:
        return [e for e in self.header.journal if e.kind == kind and subject in (None, e.subject)]

    def answers(self, question: str) -> list[Entry]:
        """In the order in which they were given, those before a rewind included."""
        rewound = [entry for entry in self.header.rewound_answers if entry.subject == question]
        return rewound + self.entries("answer", question)

    def truths(self, condition: str) -> NDArray[np.bool_]:
        """Whether a condition holds, at every sample."""
        holds = Condition(condition, self.points).holds(self.series)
        return np.broadcast_to(holds, self.header.samples)

    def sample_at(self, time: float) -> int:
        return min(round(time / self.header.scan), self.header.samples - 1)

    def clock(self, seconds: float) -> str:
        return clock(seconds, self.header.calendar)

    def series(self, name: str) -> NDArray[np.floating]:
        """A point's value at every sample. A command shows from the sample after it."""
        if name == TIME:
            return self.times
        if name in self.columns:
            return self.trends[:, self.columns[name]]
        starts, values = zip(*self.header.changes[name], strict=True)
        return np.repeat(values, np.diff([*starts, self.header.samples]))

    def readings(self, name: str) -> NDArray[np.floating]:
        """As `series`, with NaN where the signal was bad."""
        quality, values = self.points[name].quality, self.series(name)
        return np.where(self.series(quality), np.nan, values) if quality else values

    def alarms_at(self, time: float) -> list[AlarmStatus]:
        """All that were not normal."""
        header = self.header
        standing = (name for name in header.alarms if header.changes[name][0][1])
        found = {name: AlarmStatus(name, AlarmState.ACKNOWLEDGED, 0.0) for name in standing}
        for entry in header.journal:
            if entry.kind == "alarm" and entry.time <= time:
                state, before = AlarmState(str(entry.value)), found.get(entry.subject)
                goes_on = before and state in (AlarmState.ACKNOWLEDGED, AlarmState.RETURNED)
                since = before.since if before and goes_on else entry.time
                found[entry.subject] = AlarmStatus(entry.subject, state, since)
        return [status for status in found.values() if status.state is not AlarmState.NORMAL]

    def to_bytes(self) -> bytes:
        header = self.header.model_copy(update={"reference_points": list(self.reference)})
        arrays = {"trends": self.trends}
        arrays |= {f"reference-{i}": series for i, series in enumerate(self.reference.values())}
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("record.json", header.model_dump_json())
            for name, array in arrays.items():
                archive.writestr(f"{name}.f32", array.astype("<f4").tobytes())
        return packed.getvalue()


def read_record(path: Path) -> Record:
    data = read_bytes(path, LARGEST)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _unpack(archive)
    except Refused as refusal:
        raise BadFile(str(path), str(refusal)) from None
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        raise BadFile(str(path), f"The record is damaged at {place}.") from None
    except (
        zipfile.BadZipFile,
        zlib.error,
        KeyError,
        ValueError,
        OverflowError,
        EOFError,
        RuntimeError,
        OSError,
    ):
        raise BadFile(str(path), "It is not a Shiftlab record, or it is damaged.") from None


def _from_version_1(content: dict[str, Any]) -> dict[str, Any]:
    """It kept no commands. They could come from the trainee alone, and its journal has them."""
    old, commands = Header.model_validate(content | {"commands": []}), []
    for entry in old.journal:
        subject, value = entry.subject, entry.value
        keys: dict[str, dict[str, object]] = {
            "write": {"point": subject, "value": value},
            "answer": {"question": subject, "value": answer_text(value)},
            "radio": {"errand": value, "subject": subject},
        }
        if entry.kind in keys and entry.by_operator:
            by = {"name": entry.source, "role": entry.role}
            command = {"type": entry.kind, **keys[entry.kind]}
            commands.append({"scan": round(entry.time / old.scan), "by": by, "command": command})
    return content | {"version": 2, "commands": commands}


def _unpack(archive: zipfile.ZipFile) -> Record:
    if sum(member.file_size for member in archive.infolist()) > LARGEST:
        raise Refused(f"It unpacks to more than {LARGEST // 2**20} MB.")
    content = json.loads(archive.read("record.json"))
    if not isinstance(content, dict) or content["format"] != FORMAT:
        raise ValueError
    if content["version"] == 1:
        content = _from_version_1(content)
    if content["version"] == 2:  # version 3 only adds to it
        content["version"] = 3
    if content["version"] != VERSION:
        raise Refused(
            f"The record has format version {content['version']}, and this Shiftlab reads "
            f"up to version {VERSION}. A newer Shiftlab may open it."
        )
    header = Header.model_validate(content)

    def array(name: str) -> Samples:
        values = np.frombuffer(archive.read(f"{name}.f32"), "<f4")
        if not (values.size and np.isfinite(values).all()):
            raise ValueError
        return values

    of_alarms = {e.subject for e in header.journal if e.kind == "alarm"}
    states = {e.value for e in header.journal if e.kind == "alarm"}
    if not (of_alarms <= header.alarms.keys() and states <= set(AlarmState)):
        raise ValueError
    columns = sum(point.trended for point in header.points)
    for point in header.points:
        if not point.trended:
            starts = [start for start, _ in header.changes[point.name]]
            if starts[:1] != [0] or starts != sorted(starts) or starts[-1] >= header.samples:
                raise ValueError
    reference = {name: array(f"reference-{i}") for i, name in enumerate(header.reference_points)}
    return Record(header, array("trends").reshape(header.samples, columns), reference)

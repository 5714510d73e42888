"""The snapshot format: JSON, with every value under its name."""

import json
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from simulator.core.declarations import AlarmState
from simulator.errors import Refused

FORMAT = "shiftlab-snapshot"
VERSION = 1
LARGEST = 32 * 2**20


class _Part(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, extra="forbid")


class Ramp(_Part):
    """A variable on its way from one value to another. Moments count scans."""

    first: float
    last: float
    start: int
    scans: int = Field(gt=0)


class SavedLimit(_Part):
    """A limit that is exceeded."""

    due: int | None
    """The scan at which its delay runs out; None once it has."""


class SavedAlarm(_Part):
    state: AlarmState
    since: float
    shelved_until: int | None = None


class Snapshot(_Part):
    format: Literal["shiftlab-snapshot"] = "shiftlab-snapshot"
    version: int = VERSION
    plant: str
    start: str
    seed: int = Field(ge=0)
    scans: int = Field(ge=0)
    zero: int = Field(ge=0)
    """The scan at which the clock read zero."""
    owed: float = Field(ge=0, le=86_400)
    """Seconds asked for that do not yet make up a scan."""
    values: dict[str, float | str]
    """A choice is saved as its word, so that a plant can gain options."""
    ramps: dict[str, Ramp]
    limits: dict[str, SavedLimit]
    alarms: dict[str, SavedAlarm]
    timetable: dict[str, str] | None = None
    """Only if it is not the plant's own."""

    def to_bytes(self) -> bytes:
        return self.model_dump_json().encode()


def read_snapshot(data: bytes) -> Snapshot:
    if not isinstance(data, bytes | bytearray | memoryview):
        raise Refused(f"A snapshot is bytes, not {type(data).__name__}.")
    if len(data) > LARGEST:
        raise Refused(f"A snapshot is at most {LARGEST // 2**20} MB.")
    try:
        content = json.loads(bytes(data))
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise Refused("This is not a Shiftlab snapshot, or it is damaged.")
    if content.get("version") != VERSION:
        raise Refused(
            f"The snapshot has format version {content.get('version')}, and this Shiftlab reads "
            f"version {VERSION}. A newer Shiftlab may open it."
        )
    try:
        return Snapshot.model_validate(content)
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        raise Refused(f"The snapshot is damaged at {place}.") from None

"""A trainee's reports: a device and its symptom, a note for the next shift, or the all-clear.

A report travels and is journalled as an answer to the question `report`, such as "FV-111 stuck".
"""

import re
from collections.abc import Collection
from typing import NamedTuple

from simulator.core.symptoms import Symptom
from simulator.errors import Refused, unknown

QUESTION = "report"
NOTHING = "nothing"
HANDOVER = "handover"
MOST_REPORTS = 30
MOST_NOTES = 3
"""Devices that a note can excuse at handover."""
ALL_CLEAR_FROM = 0.5
"""The share of the run that must have passed before the all-clear means anything."""

FINDINGS = {
    **{symptom.value: symptom.words for symptom in Symptom},
    HANDOVER: "is left out of normal for the next shift",
}
"""All that can be said of a device, each with its words."""
ASKING = (
    f"To report a fault, give the device's tag and one of: {', '.join(FINDINGS)}. "
    f"If you have nothing to report, answer {NOTHING}."
)
"""For a station that has no form for reports."""


class Report(NamedTuple):
    device: str
    """Empty in the all-clear."""
    finding: str

    @classmethod
    def of(cls, text: object) -> "Report":
        """From its `text`."""
        device, _, finding = str(text).rpartition(" ")
        return cls(device, finding)

    @property
    def text(self) -> str:
        return f"{self.device} {self.finding}".strip()

    @property
    def words(self) -> str:
        return f"{self.device} {FINDINGS[self.finding]}" if self.device else "nothing to report"


def checked_report(text: str, devices: Collection[str]) -> Report:
    """From what a person or a table of actions gives, in any case and with any separator."""
    first, *rest = re.split(r"[\s:,;]+", text.strip()[:200].rstrip("."), maxsplit=1)
    if first.casefold() == NOTHING:
        return Report("", NOTHING)
    if first.upper() not in devices:
        raise unknown("device", first, devices)
    if not any(rest):
        raise Refused(f"Say what is wrong with {first.upper()}: {', '.join(FINDINGS)}.")
    for finding, words in FINDINGS.items():
        if rest[0].casefold() in (finding, words):
            return Report(first.upper(), finding)
    raise unknown("symptom", rest[0], FINDINGS)

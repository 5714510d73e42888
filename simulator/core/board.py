"""A running plant's values, clock and journal: what its alarms and trips work on."""

from simulator.core.points import Value
from simulator.core.stepper import Stepper
from simulator.journal import Entry, Kind, Sender


class Board:
    def __init__(self, stepper: Stepper, scan: float) -> None:
        self.stepper = stepper
        self.scan = scan
        self.values = stepper.values
        self.index = stepper.model.index
        self.zero = 0
        """The scan at which the clock read zero."""
        self.journal: list[Entry] = []

    def __getitem__(self, name: str) -> float:
        return self.values.item(self.index[name])

    def __setitem__(self, name: str, value: float) -> None:
        self.values[self.index[name]] = value

    @property
    def time(self) -> float:
        return round((self.stepper.scans - self.zero) * self.scan, 9)

    def scans_in(self, seconds: float) -> int:
        return round(seconds / self.scan)

    def log(
        self, kind: Kind, subject: str, value: Value | None, text: str, sender: Sender | None = None
    ) -> None:
        source, role = (sender.name, sender.role) if sender else ("", None)
        self.journal.append(Entry(self.time, kind, subject, value, text, source, role))

"""The journal: every command, alarm and trip, in order, with who caused it."""

from dataclasses import dataclass
from typing import Literal

from simulator.core.points import Role, Value

Kind = Literal[
    "write", "ramp", "refused", "fault", "clear", "alarm", "trip",  # from the plant
    "event", "message", "question", "answer", "note", "end",  # from whatever drives it
    "radio", "hint", "rewind",  # from the trainee
]  # fmt: skip


@dataclass(frozen=True)
class Sender:
    """Who gives a command, and with what rights."""

    name: str
    role: Role


INSTRUCTOR = Sender("instructor", Role.INSTRUCTOR)


@dataclass(frozen=True)
class Entry:
    time: float
    kind: Kind
    subject: str
    """The point, device, alarm, trip or event concerned."""
    value: Value | None
    text: str
    source: str = ""
    """The sender's name; empty for what the plant did by itself."""
    role: Role | None = None

    @property
    def by_operator(self) -> bool:
        return self.role is Role.OPERATOR

    @property
    def operated(self) -> bool:
        """Whether this is an operator moving the plant, as against handling alarms."""
        return self.kind == "write" and self.by_operator and not self.subject.startswith("ALARMS.")

    @property
    def raises_alarm(self) -> bool:
        return (self.kind, self.value) == ("alarm", "unacknowledged")

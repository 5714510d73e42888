"""Standing rules: the safe practice that holds in every exercise on a plant. All is plain data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from simulator.core.points import Value

StandingKind = Literal["safety", "practice", "handover"]
"""Breaking a safety rule fails a run. The others cost points: at any time, or at its end."""


@dataclass(frozen=True)
class Breach:
    """One way to break a standing rule. Its conditions are written as a scenario's are."""

    device: str
    words: str
    """What went wrong, as the report says it: "The flare's pilot was out"."""
    condition: str
    when: str = "true"
    """The state of the plant in which the condition is wrong."""
    act: Mapping[str, Value | int] = field(default_factory=dict)
    """The commands that bring it about, in order. The proof of every scenario tries them."""
    whatever_the_cause: bool = False
    """Otherwise a breach with an `act` counts only after the trainee has given such a command."""


@dataclass(frozen=True)
class StandingRule:
    id: str
    kind: StandingKind
    title: str
    why: str
    breaches: tuple[Breach, ...] = ()
    grace: float = 0.0
    """Seconds in all for which a breach may stand, so that a slip can be undone."""
    cost: float = 5.0
    """Points for each device on which it is broken."""
    most: float = 40.0
    """Points that it can cost in one run."""


@dataclass(frozen=True)
class Danger:
    """A state of the plant in which the field operator will not go out."""

    words: str
    """The reason that the field operator gives."""
    condition: str
    """On what the control room can see, since the order counts against the trainee."""
    devices: tuple[str, ...] = ()
    """Where it is unsafe to go. Empty for everywhere."""

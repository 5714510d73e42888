"""Symptoms: the words in which an operator reports what is wrong with a device.

The list is the same for every device of every plant, so it gives no fault away.
"""

from collections.abc import Collection
from enum import StrEnum


class Symptom(StrEnum):
    STOPPED = "stopped"
    STUCK = "stuck"
    BLOCKED = "blocked"
    LEAKING = "leaking"
    WEAK = "weak"
    HIGH = "high"
    LOW = "low"
    FROZEN = "frozen"
    ERRATIC = "erratic"
    CARRY_OVER = "carry-over"
    FIRE = "fire"

    @property
    def words(self) -> str:
        return _WORDS[self]

    @property
    def opposite(self) -> "Symptom":
        """What the same fault shows at a negative severity."""
        return {Symptom.HIGH: Symptom.LOW, Symptom.LOW: Symptom.HIGH}.get(self, self)


_WORDS = {
    Symptom.STOPPED: "has stopped, tripped or gone out",
    Symptom.STUCK: "does not follow its command",
    Symptom.BLOCKED: "is blocked or restricted",
    Symptom.LEAKING: "leaks, or passes too much",
    Symptom.WEAK: "is worn, fouled or weak",
    Symptom.HIGH: "reads, aims or draws too high",
    Symptom.LOW: "reads, aims or draws too low",
    Symptom.FROZEN: "has a frozen reading",
    Symptom.ERRATIC: "is noisy, or swings",
    Symptom.CARRY_OVER: "foams, or carries liquid over",
    Symptom.FIRE: "has a fire or a gas release",
}

USUAL_SYMPTOMS: dict[str, tuple[Symptom, ...]] = {
    # Transmitters
    "frozen": (Symptom.FROZEN, Symptom.STUCK),
    "drift": (Symptom.HIGH,),
    "bias": (Symptom.HIGH,),
    "noisy": (Symptom.ERRATIC,),
    "fail-high": (Symptom.HIGH, Symptom.STOPPED),
    "fail-low": (Symptom.LOW, Symptom.STOPPED),
    # Valves and gates
    "stuck": (Symptom.STUCK, Symptom.FROZEN),
    "sticky": (Symptom.STUCK, Symptom.ERRATIC),
    "leaking": (Symptom.LEAKING,),
    "plugged": (Symptom.BLOCKED,),
    "fail-open": (Symptom.STUCK, Symptom.LEAKING),
    "fail-shut": (Symptom.STUCK, Symptom.BLOCKED),
    # Machines and heaters
    "trip": (Symptom.STOPPED,),
    "worn": (Symptom.WEAK, Symptom.LOW),
    "no-start": (Symptom.STOPPED, Symptom.STUCK),
    "burnt-out": (Symptom.STOPPED, Symptom.WEAK, Symptom.STUCK),
    "stuck-on": (Symptom.STUCK, Symptom.HIGH),
    "flame-out": (Symptom.STOPPED,),
    # Vessels, exchangers and wells
    "fouling": (Symptom.WEAK,),
    "clogged": (Symptom.BLOCKED,),
    "blocked-reject": (Symptom.BLOCKED,),
    "foam": (Symptom.CARRY_OVER,),
    "emulsion": (Symptom.CARRY_OVER,),
    "water-breakthrough": (Symptom.CARRY_OVER, Symptom.WEAK),
    "slug": (Symptom.ERRATIC,),
    # Electrical equipment
    "tap-stuck": (Symptom.STUCK, Symptom.FROZEN),
    "runaway": (Symptom.STUCK, Symptom.HIGH, Symptom.LOW),
    "regulator-failed": (Symptom.STUCK, Symptom.FROZEN),
    "regulator-drift": (Symptom.HIGH, Symptom.STUCK),
    "stabiliser-failed": (Symptom.ERRATIC,),
    "growth": (Symptom.HIGH,),
}
"""By kind of fault, for the shared equipment. Any of them is a fair report; the first is best."""

_ANNOUNCING = ("OVERLOAD", "NO_START", "OPENED", "STUCK", "FAILED", "OUT")


def announcing_alarms(device: str, alarms: Collection[str]) -> list[str]:
    """Those that say in so many words that this device has failed, which leaves no diagnosis."""
    return [name for field in _ANNOUNCING if (name := f"{device}.{field}") in alarms]

"""A gate in the dam: its hoist, and the ways it fails."""

from dataclasses import replace

from simulator.core.declarations import AlarmHelp, Limit, Priority
from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.maths import Signal, all_of, clip, magnitude
from simulator.core.points import Point, Role
from simulator.plants.run_of_river.equations import gate_flow
from simulator.plants.run_of_river.parameters import GateSize

ASTRAY, PATIENCE = 3.0, 30.0
"""A gate is alarmed after it has stood so many percent from its command for so many seconds."""

NOT_FOLLOWING = AlarmHelp(
    "The gate is frozen or jammed, or its hoist has failed.",
    "It passes the wrong flow. If it comes free, it runs to its command.",
    "Use another gate, and set this one's command to its position. Send the field operator.",
)


class Gate(Device):
    """It moves to its command at its stroke rate. Declare it first, and `drive` it later."""

    def __init__(
        self, sheet: Flowsheet, tag: str, name: str, size: GateSize, gauged_level: Signal,
        opening: float = 0.0,
    ) -> None:  # fmt: skip
        super().__init__(sheet, tag, "gate", name)
        self.size, self.speed = size, 100 / size.stroke
        percent = Point("POSITION", f"{name} position", "%", 0, 100, trended=True)
        self.position = self.register(percent, opening)
        self.command = self.register(
            replace(percent, name="OP", description=f"{name} command", writer=Role.OPERATOR),
            opening,
        )
        self._stuck = self.fault(
            "stuck",
            "It is frozen or jammed in place; below 1 it only gets slow",
            sign="The hoist strains, but the gate is fast in its guides.",
        )
        self._fail_open = self.fault(
            "fail-open", "It runs open, whatever the command", sign="Its contactor has welded."
        )
        self._fail_shut = self.fault(
            "fail-shut", "It sinks shut, whatever the command", sign="Its brake slips."
        )
        plugged = self.fault(
            "plugged",
            "Ice or timber takes all of its capacity",
            0.5,
            sign="Debris is wedged across the opening.",
        )
        self.rated = size.capacity * self.position / 100
        """What it should pass at the regulated level. The control system knows no better."""
        self.passing = self.rated * (1 - plugged)
        self.ordered = size.capacity * self.command / 100 * (1 - plugged)
        """What it will pass once it stands at its command."""
        flow = Point("FLOW", f"{name} flow by its rating", "m³/s", 0, 1.5 * size.capacity, 0)
        self.reading(
            replace(flow, trended=True, quality="LT-DAM.BAD"), gate_flow(self.rated, gauged_level)
        )

    def drive(self, command: Signal) -> None:
        self.model.next(self.command, command)
        target = command + self._fail_open * (100 - command)
        target -= self._fail_shut * target
        stride = self.speed * self.model.step
        move = clip(target - self.position, -stride, stride) * (1 - self._stuck)
        self.model.next(self.position, self.position + move)

        gap = command - self.position
        astray = all_of(magnitude(gap) > ASTRAY, move * gap < stride / 2 * magnitude(gap))
        self.reading(replace(flag("ASTRAY", "Hoist", "FOLLOWS", "ASTRAY"), page="none"), astray)
        limit, words = Limit(self.name("ASTRAY"), delay=PATIENCE), "does not follow"
        self.alarm("DEV", f"{self.description}: {words}", limit, Priority.MEDIUM, NOT_FOLLOWING)

"""A sequencer: it gives the commands that an operator would, step by step."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from simulator.core.declarations import AlarmHelp, Limit, Priority
from simulator.core.flowsheet import Device, Flowsheet, Values, choice, flag
from simulator.core.points import Point, Role, Value

IDLE = "OFF"
CYCLE = 0.5
"""Seconds between its turns."""

OVERDUE = AlarmHelp(
    "A command of this step is refused, or its equipment has not answered.",
    "The sequence waits, and goes on by itself once the step's condition holds.",
    "Look at that equipment. Start a standby, do the step by hand, or switch the sequence off.",
)


@dataclass(frozen=True)
class Step:
    """A step whose condition already holds is passed over, unless it is given `always`."""

    name: str
    commands: Mapping[str, Value]
    until: Limit
    allowed: float
    """Seconds, after which the step is overdue."""
    always: bool = False
    """For a step whose condition does not show the effect of all its commands."""

    def done(self, values: Values) -> bool:
        return (values[self.until.point] > self.until.level) == self.until.rising


class Sequencer(Device):
    """It obeys the guards that an operator meets. A trip that acts on it switches it off."""

    def __init__(
        self, sheet: Flowsheet, tag: str, description: str, programs: Mapping[str, Sequence[Step]]
    ) -> None:
        super().__init__(sheet, tag, "sequence", description)
        self._steps = [
            (number, step) for number, steps in enumerate(programs.values(), 1) for step in steps
        ]
        run = choice("RUN", "Sequence", (IDLE, *programs))
        self.setting(replace(run, writer=Role.OPERATOR, confirm=True))
        self.setting(choice("STEP", "Step", ("None", *(step.name for _, step in self._steps))))
        self.setting(Point("ELAPSED", "Time in this step", "s", 0, 900, 0, trended=True))
        self.setting(replace(flag("LATE", "Step", "IN TIME", "OVERDUE"), page="none"))
        self.model.input(self.name("commanded"), "", 0.0)
        self.interlock()
        sheet.interlocked.append((tag, self.name("RUN"), tuple(range(1, len(programs) + 1))))
        late = Limit(self.name("LATE"))
        self.alarm("OVERDUE", f"{description}: step overdue", late, Priority.MEDIUM, OVERDUE)
        sheet.every(CYCLE, self._turn)

    def _turn(self, values: Values) -> None:
        program, place = values[self.name("RUN")], int(values[self.name("STEP")])
        if not (program or place):
            return
        own = [n for n, (number, _) in enumerate(self._steps, 1) if number == program]
        ahead = (n for n in own if n >= place or place not in own)
        given = place if values[self.name("commanded")] else 0
        now = next((n for n in ahead if self._is_due(n, given, values)), 0)
        if values[self.name("INTERLOCK")]:
            now = 0
        if now != place:
            values[self.name("STEP")] = now
            for field in ("ELAPSED", "LATE", "commanded"):
                values[self.name(field)] = 0
        if now:
            self._work(self._steps[now - 1][1], values)
        else:
            values[self.name("RUN")] = 0

    def _is_due(self, place: int, given: int, values: Values) -> bool:
        step = self._steps[place - 1][1]
        return (step.always and place != given) or not step.done(values)

    def _work(self, step: Step, values: Values) -> None:
        values[self.name("ELAPSED")] += CYCLE
        values[self.name("LATE")] = values[self.name("ELAPSED")] > step.allowed
        if values[self.name("commanded")]:
            return
        points = self.sheet.points
        orders = {name: points[name].encode(value) for name, value in step.commands.items()}
        if not any(points[name].objection(n, values.__getitem__) for name, n in orders.items()):
            for name, number in orders.items():
                values[name] = number
            values[self.name("commanded")] = 1

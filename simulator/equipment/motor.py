"""An electric motor with its starter: command, feedback, overload trip and interlock."""

from dataclasses import replace

from simulator.core.declarations import AlarmHelp, Limit, Priority
from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.maths import Signal, all_of, any_of, choose, no
from simulator.core.points import Role

LONGEST_OVERLOAD = 600.0
"""Seconds that a motor survives the mildest overload."""
SLOW_START = 60.0
"""Seconds that a start takes with the `no-start` fault at severity 0.5."""
WEAR = 0.5
"""The share of its output that a worn machine loses, at severity 1."""
START_TIME = 10.0
"""Seconds that a start may take before it is alarmed."""

TRIPPED = AlarmHelp(
    "Its overload protection has opened.",
    "The machine has stopped.",
    "Make the process safe, then try one restart. If it trips again, call an electrician.",
)
NO_START = AlarmHelp(
    "The starter, its supply or its wiring has failed.",
    "The machine stays stopped, but may start without warning while the command stands.",
    "Give a stop command, and use a standby if there is one.",
)


class Motor(Device):
    """`drive` is what the driven machine gets: 1 running, 0 stopped, and less when worn."""

    def __init__(
        self,
        sheet: Flowsheet,
        tag: str,
        description: str,
        running: bool,
        control: tuple[Signal, Signal] | None = None,
    ) -> None:
        """`control` is whether an automatic control is in charge, and whether it wants a run."""
        super().__init__(sheet, tag, "motor", description)
        step = self.model.step
        command = replace(flag("RUN", "Command", "STOP", "START"), writer=Role.OPERATOR)
        run = self.register(replace(command, confirm=True), float(running))
        self.running = self.register(flag("RUNNING", "State", "STOPPED", "RUNNING"), float(running))
        tripped = self.register(flag("TRIPPED", "Overload", "HEALTHY", "TRIPPED"), 0.0)
        held = self.interlock()
        sheet.interlocked.append((tag, self.name("RUN"), (1.0,)))

        overload = self.fault(
            "trip",
            "It trips and is locked out; below 1, trips within 10 minutes",
            sign="The motor is very hot.",
        )
        worn = self.fault(
            "worn", "The machine loses half of its output", 0.5, sign="It rattles badly."
        )
        no_start = self.fault(
            "no-start", "It refuses to start; below 1 it starts late", sign="Its starter chatters."
        )

        commanded = run
        if control:
            # After a trip, the operator's start command hands it back to its control.
            run = choose(control[0], all_of(control[1], no(tripped)), commanded)

        straining = all_of(run, overload > 0)
        strained = self.memory("strained", "s", 0.0)
        self.model.next(strained, choose(straining, strained + step, 0))
        opens = all_of(straining, strained >= (1 - overload) * LONGEST_OVERLOAD)

        starting = all_of(run, no(self.running))
        waited = self.memory("waited", "s", 0.0)
        self.model.next(waited, choose(starting, waited + step, 0))
        started = any_of(self.running, waited * (1 - no_start) >= SLOW_START * no_start)

        # A trip takes the command away, so nothing restarts by itself.
        still_wanted = all_of(run, no(opens), no(held))
        self.model.next(commanded, still_wanted)
        self.model.next(self.running, all_of(still_wanted, started))
        self.model.next(tripped, any_of(opens, all_of(tripped, no(commanded))))
        self.condition = 1 - WEAR * worn
        self.drive = self.running * self.condition

        locked_out = all_of(any_of(opens, tripped), overload >= 1)
        self.lock_out("RUN", locked_out)

        self.reading(
            replace(flag("STARTING", "Start", "DONE", "WAITING"), page="none"),
            all_of(starting, waited > 0),
        )
        tripping = Limit(self.name("TRIPPED"))
        waiting = Limit(self.name("STARTING"), delay=START_TIME)
        self.alarm("OVERLOAD", f"{description}: overload trip", tripping, Priority.MEDIUM, TRIPPED)
        self.alarm("NO_START", f"{description}: failed to start", waiting, Priority.LOW, NO_START)

"""The level controller. In AUTO it works by PI, by pulses or by prediction, on one of two gates."""

from dataclasses import replace

from simulator.control.pid import AUTO, Pid, Track, Tuning
from simulator.control.transmitter import Transmitter
from simulator.core.flowsheet import Flowsheet, Values, choice
from simulator.core.maths import Signal, all_of, choose, clip
from simulator.core.points import Guard, Point, Role
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.gates import ASTRAY, Gate

TAG = "LIC-DAM"
STRATEGIES = ("PI", "3-POS", "MPC")
PI, THREE_POSITION, PREDICTIVE = range(3)
PLANNED_SPEED = f"{TAG}.planned_speed"
"""The input in which the predictive controller leaves its first move, in % a second."""
NEXT_PLAN = f"{TAG}.next_plan"
"""The input in which it counts the seconds until it must plan again."""
NOMINAL_CAPACITY = round(p.SEGMENT.capacity)
ERROR = Point("ERROR", "Level above set point", "cm", -50, 50, trended=True)


class LevelController(Pid):
    """Its output is the command of the gate that `GATE` selects. The other is moved by hand."""

    def __init__(self, sheet: Flowsheet, gauge: Transmitter, segment: Gate, roller: Gate) -> None:
        tuning = Tuning(100 * p.PI_GAIN / NOMINAL_CAPACITY, p.PI_INTEGRAL_TIME)
        super().__init__(
            sheet,
            TAG,
            gauge,
            tuning,
            set_point=p.REGULATED_LEVEL,
            output=p.NORMAL_OPENING,
            direct=True,
        )
        self._gates, operator = (segment, roller), Role.OPERATOR
        self.error = gauge.value - self.set_point
        strategy = self.setting(replace(choice("STRATEGY", "In AUTO", STRATEGIES), writer=operator))
        switch = choice("GATE", "Regulating gate", (segment.tag, roller.tag))
        self.on_standby = standby = self.setting(replace(switch, writer=operator, confirm=True))
        self.reading(replace(ERROR, quality=gauge.point.quality), 100 * self.error)

        self.position = choose(standby, roller.position, segment.position)
        self.speed = choose(standby, roller.speed, segment.speed)
        self.capacity = choose(standby, roller.size.capacity, segment.size.capacity)
        self.model.output(self.name("gate_position"), "%", self.position)

        automatic = self.mode == AUTO
        self.by_pi = all_of(automatic, strategy == PI)
        pulsing = all_of(automatic, strategy == THREE_POSITION)
        planned = self.model.input(PLANNED_SPEED, "%/s", 0.0)
        self.model.input(NEXT_PLAN, "s", 0.0)
        speed = choose(pulsing, self._pulses(pulsing) * self.speed, planned)
        # These two ask for a speed. The command stays near a gate that does not follow.
        near = clip(self.output, self.position - 2 * ASTRAY, self.position + 2 * ASTRAY)
        track = Track(
            all_of(automatic, strategy != PI),
            near + speed * self.model.step,
            f"{TAG} is not working by PI. Select PI, or put it in MAN.",
        )
        output = self.connect(track=track, no_higher=self.output >= 100, no_lower=self.output <= 0)

        for number, gate in enumerate(self._gates):
            self.relate(gate)
            gate.drive(choose(standby == number, output, gate.command))
            reason = f"{TAG} moves {gate.tag}. Put {TAG} in MAN and set its OP."
            sheet.guard(gate.name("OP"), Guard(self.name("GATE"), (1.0 - number,), reason))
        sheet.write_hooks[self.name("GATE")] = self._change_gate

    def _pulses(self, pulsing: Signal) -> Signal:
        """1 to open, -1 to close and 0 to hold. The level is judged once in each period."""
        clock, sense = self.memory("pulse_clock", "s", 0.0), self.memory("pulse_sense", "", 0.0)
        later = clock + self.model.step
        self.model.next(clock, choose(all_of(pulsing, later < p.PULSE_PERIOD), later, 0))
        judged = choose(clock == 0, (self.error > p.BAND) - (self.error < -p.BAND), sense)
        self.model.next(sense, judged)
        return judged * (clock < p.PULSE)

    def _change_gate(self, values: Values, selected: float) -> None:
        """Neither gate moves: each is commanded to where it stands."""
        if selected != values[self.name("GATE")]:
            for gate in self._gates:
                values[gate.name("OP")] = values[gate.name("POSITION")]
            values[self.name("OP")] = values[self._gates[int(selected)].name("POSITION")]
            values[PLANNED_SPEED] = values[NEXT_PLAN] = 0.0

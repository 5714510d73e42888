"""The five flow loops, the pressure controller and the four ways of joining them.

With e the pipe pressure less its set point, a flow loop in CAS gets:

    CASCADE   PIC-100's output, where 50 % is 8000 Sm³/h, alike for all wells
    DROOP     8000 + 40 e / R, where R is the well's share of the field's productivity
    DROOP-I   the same, with e + ∫e dt / 1500 s in place of e
    SWING     8000, except that PIC-100's output goes straight to well 5's choke
"""

from dataclasses import replace

from simulator.control.pid import CAS, MAN, Pid, Remote, Track, Tuning
from simulator.core.flowsheet import Device, Flowsheet, Values, choice
from simulator.core.maths import Signal, all_of, any_of, choose, no
from simulator.core.points import Role
from simulator.plants.gas_lift import parameters as p
from simulator.plants.gas_lift.field import Field
from simulator.plants.gas_lift.well import FIRST_OPENING, LIFT_METER

STRATEGIES = ("CASCADE", "DROOP", "DROOP-I", "SWING")
CASCADE, DROOP, DROOP_I, SWING = 0.0, 1.0, 2.0, 3.0

LIFT_PER_PERCENT = p.NORMAL_LIFT / 50  # Sm³/h of flow set point per % of PIC-100's output
_PRODUCTIVITY = sum(well.productivity for well in p.WELLS)
DROOP_GAINS = {  # Sm³/h per bar
    w.number: p.NORMAL_LIFT / p.PIPE_PRESSURE * _PRODUCTIVITY / w.productivity for w in p.WELLS
}

# The paper's tunings have no units, so these are assumed.
FLOW_TUNING = Tuning(gain=0.001, integral_time=15)
CASCADE_TUNING = Tuning(gain=400 / LIFT_PER_PERCENT, integral_time=1500)
SWING_GAIN = 8.0  # %/bar
DROOP_INTEGRAL_TIME = 1500.0  # s
GLIDE = 120.0  # s, for a set point to reach a new strategy's value


class Controls:
    def __init__(self, sheet: Flowsheet, field: Field) -> None:
        self.pressure = Pid(
            sheet, "PIC-100", field.pipe_gauge, CASCADE_TUNING,
            set_point=p.PIPE_PRESSURE, output=50, direct=True,
        )  # fmt: skip
        self.flows = [
            Pid(
                sheet, f"FIC-1{well.data.number}1", well.lift_meter, FLOW_TUNING,
                set_point=p.NORMAL_LIFT, output=FIRST_OPENING, direct=False,
                slave=True, set_point_tracks=True,
            )
            for well in field.wells
        ]  # fmt: skip

        self._selector = selector = Device(sheet, "STRATEGY", "selector", "Control strategy")
        selector.relate(self.pressure)
        strategy = selector.setting(
            replace(choice("SELECTED", "Strategy", STRATEGIES), writer=Role.OPERATOR), CASCADE
        )
        sheet.model.input("STRATEGY.other_gain", "%/bar", SWING_GAIN)
        sheet.write_hooks["STRATEGY.SELECTED"] = _change_over
        before = selector.memory("before", "", strategy)
        sheet.model.next(before, strategy)
        changed = strategy != before
        swing = strategy == SWING

        # A master must not push on once no slave can follow.
        self._no_higher = all_of(*(_cannot_rise(flow) for flow in self.flows))
        self._no_lower = all_of(*(_cannot_fall(flow) for flow in self.flows))

        output = self._connect_master(strategy)
        droop_error = self._droop_error(field, strategy, changed)
        for well, flow in zip(field.wells, self.flows, strict=True):
            drooped = p.NORMAL_LIFT + DROOP_GAINS[well.data.number] * droop_error
            shared = choose(strategy == CASCADE, LIFT_PER_PERCENT * output, drooped)
            if flow is self.flows[-1]:
                set_point = choose(swing, well.lift_meter.value, shared)
                reason = f"PIC-100 is moving this choke. Put {flow.tag} in MAN to take it over."
                track = Track(all_of(swing, flow.mode == CAS), output, reason)
            else:
                set_point, track = choose(swing, p.NORMAL_LIFT, shared), None
            flow.connect(well.lift_choke, Remote(set_point, changed, GLIDE), track)

    def _connect_master(self, strategy: Signal) -> Signal:
        """PIC-100 tracks what it would drive whenever it drives nothing."""
        swing_well = self.flows[-1]
        cascaded = all_of(strategy == CASCADE, any_of(*(f.mode == CAS for f in self.flows)))
        swinging = all_of(strategy == SWING, swing_well.mode == CAS)
        mean_set_point = sum(flow.set_point for flow in self.flows) / len(self.flows)
        track = Track(
            when=no(any_of(cascaded, swinging)),
            output=choose(strategy == SWING, swing_well.output, mean_set_point / LIFT_PER_PERCENT),
            reason="PIC-100's output drives nothing now, so it tracks the flow loops.",
            holds_in_manual=True,
        )
        return self.pressure.connect(
            track=track,
            no_higher=all_of(cascaded, self._no_higher),
            no_lower=all_of(cascaded, self._no_lower),
        )

    def _droop_error(self, field: Field, strategy: Signal, changed: Signal) -> Signal:
        """e with its integral, in bar. It is held while PIC-100 is in MAN or its signal is bad."""
        model, gauge = self._selector.model, field.pipe_gauge
        held = self._selector.memory("error", "bar", 0.0)
        integral = self._selector.memory("integral", "bar", 0.0)
        holding = any_of(self.pressure.mode == MAN, gauge.bad)
        error = choose(holding, held, gauge.value - self.pressure.set_point)
        model.next(held, error)

        blocked = any_of(holding, choose(error > 0, self._no_higher, self._no_lower))
        grown = integral + choose(blocked, 0, error * model.step / DROOP_INTEGRAL_TIME)
        # On a changeover the integral starts where it keeps the total flow as it is.
        total_gain = sum(DROOP_GAINS.values())
        surplus = sum(flow.set_point - p.NORMAL_LIFT for flow in self.flows)
        started = choose(changed, surplus / total_gain - error, grown)
        integral_next = choose(strategy == DROOP_I, started, 0)
        model.next(integral, integral_next)
        return error + integral_next


def _cannot_rise(flow: Pid) -> Signal:
    return any_of(flow.mode != CAS, flow.output >= 100, flow.set_point >= LIFT_METER.high)


def _cannot_fall(flow: Pid) -> Signal:
    return any_of(flow.mode != CAS, flow.output <= 0, flow.set_point <= 0)


def _change_over(values: Values, strategy: float) -> None:
    """PIC-100 moves either set points or a choke. Each has its own gain and present output."""
    if (values["STRATEGY.SELECTED"] == SWING) != (strategy == SWING):
        gain, other = values["PIC-100.GAIN"], values["STRATEGY.other_gain"]
        values["PIC-100.GAIN"], values["STRATEGY.other_gain"] = other, gain
        flows = [values[f"FIC-1{well.number}1.SP"] for well in p.WELLS]
        shared = min(sum(flows) / len(flows) / LIFT_PER_PERCENT, 100)
        values["PIC-100.OP"] = values["FIC-151.OP"] if strategy == SWING else shared

"""A static exciter (SEXS) with its power system stabiliser (PSS) and field limiter (OXL)."""

from dataclasses import dataclass, replace

from simulator.core.flowsheet import Device, Values, condition, flag
from simulator.core.maths import Signal, all_of, any_of, choose, clip, largest
from simulator.core.points import Point, Role

DRIFT = 0.1  # pu of voltage error, at severity 1


@dataclass(frozen=True)
class ExcitationData:
    gain: float
    lag: float
    floor: float
    ceiling: float
    stabiliser_gain: float
    washout: float
    lead: float
    lead_lag: float
    stabiliser_limit: float
    field_limit: float
    overload: float
    """The pu·s of excess field current that the limiter allows."""
    run_back: float
    """pu/s."""


class Excitation:
    def __init__(self, unit: Device, data: ExcitationData) -> None:
        self._unit, self._data = unit, data

        def switch(field: str, words: str) -> Signal:
            return unit.setting(replace(flag(field, words, "OUT", "IN"), writer=Role.OPERATOR), 1.0)

        self._stabilised = switch("PSS", "Stabiliser")
        self.limited = switch("OXL", "Field limiter")
        limit = Point("OXL_LIMIT", "Field limit", "pu", 1, 7, 2, writer=Role.INSTRUCTOR)
        self.field_limit = unit.setting(limit, data.field_limit)

    def regulate(
        self, error: Signal, speed: Signal, field_current: Signal, on_line: Signal
    ) -> Signal:
        """`error` is the voltage set point less the terminal voltage. Give the field voltage."""
        unit, data = self._unit, self._data
        state = unit.model.state(unit.name("efd"), "pu", 1.0)
        efd = unit.model.limit(state, data.floor, self._ceiling(field_current))
        frozen = (
            unit.fault(
                "regulator-failed",
                "The field voltage stays where it is, from 0.5",
                sign="The regulator shows a fault.",
            )
            >= 0.5
        )
        astray = unit.fault("regulator-drift", "The regulator aims 0.1 pu off", 0.5, signed=True)
        bias = unit.model.input(unit.name("bias"), "pu", 0.0)
        demand = data.gain * (error + bias + DRIFT * astray + on_line * self._stabiliser(speed))
        unit.model.rate(state, choose(frozen, 0, (demand - efd) / data.lag))
        return efd

    def _stabiliser(self, speed: Signal) -> Signal:
        unit, data = self._unit, self._data
        failed = unit.fault(
            "stabiliser-failed",
            "Its stabiliser gives no signal",
            sign="The stabiliser shows a fault.",
        )
        slow, lagged = (unit.model.state(unit.name(n), "pu", 0.0) for n in ("washout", "lead"))
        swing = data.stabiliser_gain * (speed - slow)
        unit.model.rate(slow, (speed - slow) / data.washout)
        unit.model.rate(lagged, (swing - lagged) / data.lead_lag)
        signal = lagged + data.lead / data.lead_lag * (swing - lagged)
        limit = data.stabiliser_limit
        return self._stabilised * (1 - failed) * clip(signal, -limit, limit)

    def _ceiling(self, field_current: Signal) -> Signal:
        unit, data, model = self._unit, self._data, self._unit.model
        heat, ceiling = unit.memory("heat", "pu s", 0.0), unit.memory("ceiling", "pu", data.ceiling)
        limiting = unit.register(flag("LIMITING", "Limiter", "IDLE", "LIMITING"), 0.0)
        excess = field_current - self.field_limit
        heated = self.limited * clip(heat + model.step * excess, 0, data.overload)
        acts = any_of(heated >= data.overload, all_of(limiting, heated > 0))
        lowered = largest(ceiling - data.run_back * model.step, self.field_limit)
        caught = clip(field_current, self.field_limit, data.ceiling)
        model.next(heat, heated)
        model.next(limiting, acts)
        model.next(ceiling, choose(acts, choose(limiting, lowered, caught), data.ceiling))
        over = condition("OVEREXCITED", "Field above its limit")
        unit.reading(over, excess > 0.01)
        return ceiling


def balance_excitation(
    values: Values, tag: str, data: ExcitationData, field_voltage: float
) -> None:
    values[f"{tag}.efd"], values[f"{tag}.bias"] = field_voltage, field_voltage / data.gain

"""The station in steady operation, as its condition monitor knows it. The spreads are assumed."""

from collections.abc import Mapping, Sequence

from simulator.core.maths import Signal, largest, sqrt
from simulator.monitoring.model import Hypothesis, Load, Sensor, State, SteadyModel
from simulator.plants.high_head_hydro import instruments as gauges
from simulator.plants.high_head_hydro import parameters as p
from simulator.plants.high_head_hydro.turbine import efficiency, flow_coefficient

USUAL_NET_HEAD = 490.0  # m
SURGE_PERIOD = 105.0  # s
LOSS = "s²/m⁵"
"""Metres of head per (m³/s)²."""


def _full_flow(capacity: Signal, head: Signal) -> Signal:
    """Through open vanes. A filter that is far astray must not take the root of a negative head."""
    return flow_coefficient(1.0, capacity) * sqrt(largest(head, 1.0))


def _readings(states: Sequence[Signal], change: Mapping[str, Signal]) -> Sequence[Signal]:
    flow, gross_head = states
    junction = p.TAILWATER + gross_head - (p.HEADRACE.loss + change["HEADRACE"]) * flow**2
    behind_rack = junction - change["RACK"] * flow**2
    inlet = behind_rack - (p.PENSTOCK.loss + change["PENSTOCK"]) * flow**2
    outlet = p.TAILWATER + (p.TAILRACE.loss + change["TAILRACE"]) * flow**2
    head = inlet - outlet

    opening = flow / _full_flow(p.CAPACITY + change["CAPACITY"], head)
    share = efficiency(opening) + change["EFFICIENCY"] / 100
    shaft_power = share * p.DENSITY * p.GRAVITY * flow * head
    power = p.GENERATOR_EFFICIENCY * (shaft_power - 0.5 * p.BEARINGS * p.SYNCHRONOUS**2)
    return (
        gross_head,
        junction - p.JUNCTION,
        behind_rack,
        inlet,
        outlet,
        p.WINTER_KENNEDY * flow**2,
        100 * opening,
        power / 1e6,
    )


def _guess(readings: Mapping[str, float]) -> Sequence[float]:
    opening = readings[gauges.OPENING.point] / 100
    return opening * _full_flow(p.CAPACITY, USUAL_NET_HEAD), p.RESERVOIR - p.TAILWATER


def _sensor(gauge: gauges.Gauge, bias: float) -> Sensor:
    return Sensor(gauge.point, gauge.instrument, bias)


STEADY_MODEL = SteadyModel(
    states=(State("flow, m³/s", spread=1, wander=0.01), State("gross head, m", 1, 0.01)),
    sensors=(
        _sensor(gauges.GROSS_HEAD, bias=1),
        _sensor(gauges.SHAFT_LEVEL, bias=1),
        _sensor(gauges.BEHIND_RACK, bias=1),
        _sensor(gauges.TURBINE_INLET, bias=2),
        _sensor(gauges.TURBINE_OUTLET, bias=1),
        _sensor(gauges.SPIRAL_TAPS, bias=0.2),
        _sensor(gauges.OPENING, bias=2),
        _sensor(gauges.POWER, bias=2),
    ),
    faults=(
        Hypothesis("HEADRACE", "Headrace loss", LOSS, digits=5, spread=0.002),
        Hypothesis("RACK", "Trash rack loss", LOSS, digits=5, spread=0.002),
        Hypothesis("PENSTOCK", "Penstock loss", LOSS, digits=5, spread=0.005),
        Hypothesis("TAILRACE", "Tailrace loss", LOSS, digits=5, spread=0.0005),
        Hypothesis("EFFICIENCY", "Runner efficiency", "%", digits=2, spread=2),
        Hypothesis("CAPACITY", "Turbine capacity", "m³/s", digits=3, spread=0.1),
    ),
    predict=_readings,
    guess=_guess,
    load=Load(gauges.OPENING.point, least=30, choices=(50, 90)),
    settling=SURGE_PERIOD,
)

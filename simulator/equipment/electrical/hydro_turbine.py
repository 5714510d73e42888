"""A hydro turbine with a rigid water column, and its transient-droop governor (HYGOV)."""

from dataclasses import dataclass

from simulator.core.flowsheet import Device, Values
from simulator.core.maths import Signal, clip, largest

NARROWEST = 0.02
"""The gate opening that leakage amounts to. It keeps the head finite."""


@dataclass(frozen=True)
class HydroData:
    droop: float
    transient_droop: float
    reset_time: float
    filter_time: float
    servo_time: float
    water_time: float
    gain: float
    no_load_flow: float
    gate_rate: float

    def gate_for(self, torque: Signal) -> Signal:
        return torque / self.gain + self.no_load_flow


def hydro_turbine(unit: Device, data: HydroData, set_point: Signal, speed_error: Signal) -> Signal:
    """The torque. `set_point` is the torque wanted when the speed is right."""
    state, rate = unit.model.state, unit.model.rate
    error, reset, gate, flow = (
        state(unit.name(name), "pu", initial, -10, 10)
        for name, initial in (("error", 0), ("reset", 0), ("gate", 0.5), ("flow", 0.5))
    )
    wanted = data.gate_for(set_point)
    unlimited = wanted + error / data.transient_droop + reset
    command = clip(unlimited, 0, 1)
    rate(error, (speed_error - data.droop * (command - wanted) - error) / data.filter_time)
    unwinding = (command - unlimited) / data.servo_time
    rate(reset, error / (data.transient_droop * data.reset_time) + unwinding)
    rate(gate, clip((command - gate) / data.servo_time, -data.gate_rate, data.gate_rate))
    head = (flow / largest(gate, NARROWEST)) ** 2
    rate(flow, (1 - head) / data.water_time)
    return data.gain * head * (flow - data.no_load_flow)


def balance_turbine(values: Values, tag: str, data: HydroData, torque: float) -> None:
    values[f"{tag}.gate"] = values[f"{tag}.flow"] = data.gate_for(torque)

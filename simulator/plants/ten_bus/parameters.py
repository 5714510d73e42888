"""The ten-bus system's data, on 100 MVA. Each value is marked with its origin:

[O] seen in ObjectStab's BPA example      [R] recalled from Kundur's example 14.2, not seen
[T] seen in a transcription of Taylor's   [A] assumed
[I] seen in OpenIPSL's Kundur example
"""

from dataclasses import replace
from typing import NamedTuple

from simulator.equipment.electrical.excitation import ExcitationData
from simulator.equipment.electrical.generator import HydroUnitData, RemoteData
from simulator.equipment.electrical.hydro_turbine import HydroData
from simulator.equipment.electrical.machine import MachineData
from simulator.equipment.electrical.network import Branch
from simulator.equipment.electrical.tap_changer import TapData

# The low voltages are [A]. There is no bus 4.
KILOVOLTS = {1: 13.8, 2: 13.8, 3: 13.8, 5: 500, 6: 500, 7: 500, 8: 13.8, 9: 115, 10: 115, 11: 13.8}

LINES = tuple(f"LINE-{n}" for n in range(1, 6))
BRANCHES = {  # with a rating in MVA [A]
    **dict.fromkeys(LINES, (Branch(6, 7, 0.0015 + 0.0288j, charging=1.173), 1500)),  # [O, T]
    "LINE-56": (Branch(5, 6, 0.0040j), 6500),  # [O, T]
    "LINE-910": (Branch(9, 10, 0.0010 + 0.0030j), 4600),  # [O]
    "T1": (Branch(1, 5, 0.0020j, ratio=0.8857), 6500),  # [O]
    "T2": (Branch(2, 6, 0.0045j, ratio=0.8857), 2400),  # [O]
    "T3": (Branch(3, 7, 0.0125j, ratio=0.9024), 1600),  # [R]; [O] halves the reactance
    "T4": (Branch(7, 8, 0.0030j, ratio=1.0664), 4200),  # [O]
    "T5": (Branch(7, 9, 0.0026j, ratio=1.0800), 4400),  # [O]
    "T6": (Branch(10, 11, 0.0010j), 4400),  # [O]; its ratio follows its tap
}
CAPACITORS = {7: 7.63, 8: 6.00, 9: 17.10}  # at 1 pu [R]
TAPS = TapData(positions=16, step=0.00625, deadband=0.01, first_delay=30, next_delay=5)  # [R]


class Level(NamedTuple):
    bus_8: complex
    bus_11: complex
    tap: int


LEVELS = {  # [R]
    1: Level(32.71 + 10.15j, 33.84 + 9.71j, -4),
    2: Level(33.20 + 10.30j, 34.35 + 9.85j, -1),
    3: Level(33.45 + 10.38j, 34.60 + 9.93j, 0),
}
VOLTAGES = {1: 0.98, 2: 0.9646, 3: 1.04}  # [O, T]; [O]; [R]
DISPATCH = {2: 17.36, 3: 11.54}  # [O]; [R]

# Ra, Xl and the inertias are [R], and the other constants [O].
_MACHINE = MachineData(
    mva=2200, inertia=2.09, ra=0.0046, xl=0.155, xd=2.07, xq=1.99, xd1=0.28, xq1=0.49, x2=0.215,
    td1=4.10, tq1=0.56, td2=0.033, tq2=0.062,
)  # fmt: skip
_EXCITATION = ExcitationData(
    gain=400, lag=0.02,  # [R]
    floor=-6.4, ceiling=7.0,  # [I]
    stabiliser_gain=1.5,  # [A]: [I] has 9.5, with which this system oscillates near 6 Hz
    washout=1.41, lead=0.154, lead_lag=0.033, stabiliser_limit=0.2,  # [I]
    field_limit=2.50, overload=10, run_back=0.1,  # [A]
)  # fmt: skip
_TURBINE = HydroData(  # [A]
    droop=0.05, transient_droop=0.6, reset_time=5, filter_time=0.05, servo_time=0.5,
    water_time=1, gain=1.1, no_load_flow=0.08, gate_rate=0.2,
)  # fmt: skip
UNITS = {
    "G2": HydroUnitData("Remote hydro unit", 2, _MACHINE, _EXCITATION, _TURBINE),
    "G3": HydroUnitData(
        "Local hydro unit",
        3,
        replace(_MACHINE, mva=1400, inertia=2.33),  # [R]
        replace(_EXCITATION, field_limit=3.02),  # [R]
        _TURBINE,
    ),
}
REMOTE = RemoteData(  # [A]
    "Remote system", bus=1, mva=10_000, inertia=5, reactance=0.01,
    droop=0.05, valve_time=0.5, lead_time=2.1, reheat_time=7,
)  # fmt: skip

# [A]
FAULT_REACTANCE = 0.001
CLEARING_TIME, BACK_UP_TIME = 0.08, 0.20  # s
COLLAPSE = 0.70  # pu at bus 8
ON_LOAD = 300  # MW, above which a breaker is not opened without need
EMERGENCY = 0.85  # pu at bus 8, below which any breaker may be opened
OFF_SCHEDULE, OFF_TARGET = 0.015, 0.02  # pu, for the alarms on a unit's bus and on bus 11

"""The P-V curve: the load that a network can carry in the long term, from how it stands now.

All loads are scaled together, as admittances, which takes the curve round its nose. Each hydro unit
keeps its power, and its voltage until it meets its field limit. The remote system gives the rest.
"""

from collections.abc import Sequence

import casadi as ca

from simulator.core.maths import Signal, all_of, choose, clip, column, largest, magnitude
from simulator.equipment.electrical.generator import HydroUnit
from simulator.equipment.electrical.network import Branch, Shunt, solve
from simulator.equipment.electrical.phasor import BASE_MVA, Phasor

SCALES = (0.6, 0.7, 0.8, *(0.86 + 0.035 * i for i in range(15)), 1.45, 1.6, 1.8)
ITERATIONS = 3
LONGEST_STEP = 0.3


def _mismatch(unit: HydroUnit, emf: Phasor, voltage: Phasor) -> Signal:
    machine = unit.data.machine
    current = (unit.shunt.admittance * (emf - voltage)).scaled(BASE_MVA / unit.mva)
    q_axis = voltage + current * complex(machine.ra, machine.xq)
    direct = (q_axis * current.conjugate()).imag / q_axis.size
    field = q_axis.size + (machine.xd - machine.xq) * direct
    limit = choose(
        unit.excitation.limited, unit.excitation.field_limit, unit.data.excitation.ceiling
    )
    return column(
        (voltage * current.conjugate()).real - unit.set_point,
        largest(voltage.size - unit.wanted_voltage, 0.1 * (field - limit)),
    )


def pv_curve(
    branches: Sequence[Branch],
    fixed: Sequence[Shunt],
    loads: Sequence[Shunt],
    units: Sequence[HydroUnit],
    watched: int,
) -> list[tuple[Signal, Signal]]:
    """MW, and the `watched` bus's voltage. A point that does not converge repeats the last."""
    scale, polar = ca.SX.sym("scale"), ca.SX.sym("emfs", 2 * len(units))
    emfs = [Phasor.turned(polar[2 * i]).scaled(polar[2 * i + 1]) for i in range(len(units))]
    drawn = [Shunt(load.bus, load.admittance.scaled(scale)) for load in loads]
    sources = [unit.shunt._replace(source=emf) for unit, emf in zip(units, emfs, strict=True)]
    voltages = solve(branches, [*fixed, *drawn, *sources])
    errors = column(
        *(
            choose(
                unit.closed,
                _mismatch(unit, emf, voltages[unit.data.bus]),
                polar[2 * i : 2 * i + 2] - 1,
            )
            for i, (unit, emf) in enumerate(zip(units, emfs, strict=True))
        )
    )
    slopes = ca.jacobian(errors, polar) + 1e-9 * ca.SX.eye(polar.numel())
    improved = polar - clip(ca.solve(slopes, errors), -LONGEST_STEP, LONGEST_STEP)
    power = BASE_MVA * sum(load.admittance.real * voltages[load.bus].squared for load in drawn)
    results = column(power, voltages[watched].size, ca.mmax(magnitude(errors)))

    given = [
        s
        for s in ca.symvar(column(improved, results))
        if not ca.depends_on(s, column(scale, polar))
    ]
    step, look = (
        ca.Function("f", [polar, scale, *given], [each], {"cse": True})
        for each in (improved, results)
    )
    guess = column(*(column(u.shunt.source.angle, 1.1) for u in units if u.shunt.source))
    curve: list[tuple[Signal, Signal]] = []
    last = (0.0, 0.0)
    for each in SCALES:
        for _ in range(ITERATIONS * (2 if not curve else 1)):
            guess = step(guess, each, *given)
        megawatts, voltage, error = ca.vertsplit(look(guess, each, *given))
        sound = all_of(error < 1e-3, megawatts < 1e6)
        last = choose(sound, megawatts, last[0]), choose(sound, voltage, last[1])
        curve.append(last)
    return curve

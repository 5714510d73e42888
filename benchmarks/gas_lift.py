"""The cost of a simulated second of the gas-lift field, with control, alarms and recording.

Run with `uv run python benchmarks/gas_lift.py`. It exits with 1 if a target is missed.
"""

import re
import sys
from collections.abc import Callable

import casadi as ca
import numpy as np
from timing import in_turns, machine, verdict

from scenarios.catalogue import built_in
from scenarios.exercise import Exercise
from scenarios.source import Source
from simulator.core.compiler import runge_kutta
from simulator.core.maths import Signal
from simulator.plant import start_plant
from simulator.plants.gas_lift import PLANT
from simulator.plants.gas_lift import equations as eq
from simulator.plants.gas_lift import parameters as p

MOST_BARE_STEPS = 3.0
MOST_GROWTH = 1.15
"""Late cost over early cost. The allowance is for the machine's noise."""
HOUR, SLICE = 3600, 120


def bare_rates(state: Signal, openings: Signal) -> Signal:
    """The 16 balances alone: no instrument, actuator, controller, fault or total."""
    density = state[0] / p.PIPE_VOLUME
    pressure, pipe_rate, rates = eq.gas_pressure(density), p.NORMAL_SUPPLY * p.STANDARD_DENSITY, []
    for i, well in enumerate(p.WELLS):
        casing = eq.annulus(well, state[1 + 3 * i])
        column = eq.tubing(well, state[2 + 3 * i], state[3 + 3 * i])
        lift = eq.lift_gas_flow(eq.choke_cv(openings[i]), density, pressure, casing)
        injected = eq.injection_flow(well, casing, column)
        produced = eq.production_flow(eq.choke_cv(100.0), column, p.MANIFOLD_PRESSURE)
        gas = produced * column.gas_share
        rates += [lift - injected, injected - gas, eq.reservoir_flow(well, column) - produced + gas]
        pipe_rate -= lift
    return ca.vertcat(pipe_rate, *rates) / p.HOUR


def bare_steps(count: int) -> Callable[[], None]:
    """Called through a buffer with repeated terms merged: the quickest that CasADi offers."""
    x, u = ca.SX.sym("x", 16), ca.SX.sym("u", 5)
    step = runge_kutta(lambda state: bare_rates(state, u), x, 1.0)
    buffer, evaluate = ca.Function("step", [x, u], [step], {"cse": True}).buffer()
    board = start_plant(PLANT).board
    parts = ("annulus_gas", "tubing_gas", "tubing_oil")
    names = ["PIPE.gas", *(f"WELL-{n}.{part}" for n in range(1, 6) for part in parts)]
    arrays = [
        np.array([board[name] for name in names]),
        np.array([board[f"FV-1{n}1.POSITION"] for n in range(1, 6)]),
        np.zeros(16),
    ]

    def run() -> None:
        buffer.set_arg(0, arrays[0].data)
        buffer.set_arg(1, arrays[1].data)
        buffer.set_res(0, arrays[2].data)
        for _ in range(count):
            evaluate()

    return run


def long_exercise() -> Exercise:
    """Loss of supply, unattended, with room to run ten times its usual hour."""
    text = built_in("gas-lift-supply-loss").text
    return Exercise(Source("long", "long", re.sub("(?m)^duration.*", 'duration = "11 h"', text)), 0)


def main() -> int:
    early, late = long_exercise(), long_exercise()
    late.advance(9 * HOUR)
    rivals = {
        "bare": bare_steps(SLICE),
        "early": lambda: early.advance(SLICE),
        "late": lambda: late.advance(SLICE),
    }
    cost = {name: time / SLICE for name, time in in_turns(rivals, HOUR // SLICE).items()}
    ratio, growth = cost["early"] / cost["bare"], cost["late"] / cost["early"]
    cheap, flat = ratio <= MOST_BARE_STEPS, growth <= MOST_GROWTH
    print(machine())
    print(f"Bare Runge-Kutta step {cost['bare'] * 1e6:6.1f} µs")
    print(f"Simulated second      {cost['early'] * 1e6:6.1f} µs, {1 / cost['early']:,.0f} × real")
    print(f"In bare steps         {ratio:6.2f}, at most {MOST_BARE_STEPS:g}: {verdict(cheap)}")
    print(f"Hour 10 over hour 1   {growth:6.2f}, at most {MOST_GROWTH:g}: {verdict(flat)}")
    return 0 if cheap and flat else 1


if __name__ == "__main__":
    sys.exit(main())

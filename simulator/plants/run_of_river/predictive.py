"""Predictive level control: plan the regulating gate over a receding horizon, and make one move.

The plan starts from the estimate of the pond, which holds the waves that are on their way, and
takes the release, the units and the other gates to stay as they are. It minimises

    ∫ (level error / band)² + (gate speed / easy speed)² dt

within the gate's speed and its travel.
"""

from functools import cache, lru_cache

import casadi as ca
import numpy as np

from simulator.control.pid import AUTO
from simulator.core.compiler import Array
from simulator.core.flowsheet import Values
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.equations import SURFACE, gate_flow, saint_venant
from simulator.plants.run_of_river.level_control import NEXT_PLAN, PLANNED_SPEED, PREDICTIVE, TAG
from simulator.plants.run_of_river.pond_models import FLOWS, RATES

INTERVAL = 10.0  # s between plans, and between the moments that a plan looks at
GLANCE = 2.0  # s between looks at whether to plan sooner
SUDDEN = 5e-4  # m/s at the dam, as after a unit's trip, which does not wait for the interval
BLOCKS = np.array([1, 1, 2, 2, 3, 3, 6, 6, 6, 9, 9, 12, 12, 12, 18, 18, 30])
"""The intervals over which the gate keeps each of its planned speeds: 25 minutes in all."""
EASY_SPEED = 0.3  # m³/s of gate flow a second
FLOW_GRID = 50.0  # m³/s between the flows at which the pond is linearised

_MOMENTS, _DAM = int(BLOCKS.sum()), p.REACHES
_DONE = np.clip((np.arange(1, _MOMENTS + 1)[:, None] - (BLOCKS.cumsum() - BLOCKS)) / BLOCKS, 0, 1)
"""The share of each block's move that has been made by each moment."""
_SO_FAR = np.tri(len(BLOCKS))


def _linearised(flow: float) -> Array:
    """The Jacobian of the pond's equations, at rest at the regulated level with this flow."""
    levels, flows = ca.SX.sym("Z", p.REACHES + 1), ca.SX.sym("Q", p.REACHES)
    spill = max(flow - p.NORMAL_TURBINE_FLOW, 0)
    rates = saint_venant(levels, flows, flow, flow - spill + gate_flow(spill, levels[-1]))
    state = ca.vertcat(levels, flows)
    motion = ca.Function("motion", [state], [rates, ca.jacobian(rates, state)])
    rest = np.array([p.REGULATED_LEVEL] * (p.REACHES + 1) + [flow] * p.REACHES)
    for _ in range(12):  # Newton's method, for the backwater above the dam
        speed, jacobian = (each.full() for each in motion(rest))
        rest[:_DAM] -= np.linalg.solve(jacobian[_DAM + 1 :, :_DAM], speed[_DAM + 1 :, 0])
    return np.asarray(jacobian)


@lru_cache(maxsize=64)
def _responses(flow: float) -> tuple[Array, Array]:
    """The rise at the dam by each moment: per present rate of each state, and per planned move.

    Left alone, a linear system with the rates f has moved by ∫ exp(A t) dt · f.
    """
    from scipy.linalg import expm  # slow to import, and only this strategy needs it

    size = len(RATES)
    augmented = np.block([[_linearised(flow), np.eye(size)], [np.zeros((size, 2 * size))]])
    onward, gathered = np.hsplit(expm(augmented * INTERVAL)[:size], 2)
    rows = [np.eye(size)[_DAM]]
    for _ in range(_MOMENTS - 1):
        rows.append(rows[-1] @ onward)
    to_rates = np.cumsum(np.array(rows) @ gathered, axis=0)

    to_step = -to_rates[:, _DAM] / SURFACE[_DAM]
    to_ramp = (to_step + np.append(0, to_step[:-1])) / 2
    steps = np.diff(_DONE, axis=0, prepend=0).T
    return to_rates, np.column_stack([np.convolve(each, to_ramp)[:_MOMENTS] for each in steps])


@cache
def _solver() -> ca.Function:
    dense = ca.Sparsity.dense(*_SO_FAR.shape)
    return ca.conic("plan", "daqp", {"h": dense, "a": dense}, {"error_on_fail": False})


def plan(
    error: float, rates: Array, flow: float, passing: float, most: float, stroke: float
) -> Array:
    """The change of the gate's flow in each block. It is `passing` now, and `most` when open."""
    to_rates, to_moves = _responses(FLOW_GRID * round(min(max(flow, 0), p.MOST_INFLOW) / FLOW_GRID))
    effects, unchecked = to_moves / p.BAND, (error + to_rates @ rates) / p.BAND
    effort = np.diag(1 / (BLOCKS * (INTERVAL * EASY_SPEED) ** 2))
    reach = most / stroke * INTERVAL * BLOCKS
    found = _solver()(
        h=effects.T @ effects + effort, g=effects.T @ unchecked,
        lbx=-reach, ubx=reach, a=_SO_FAR, lba=-passing, uba=most - passing,
    )  # fmt: skip
    return np.asarray(np.nan_to_num(found["x"].full().ravel()).clip(-reach, reach))


def _first_speed(values: Values) -> float:
    """In % a second."""
    gate, level = (p.SEGMENT, p.ROLLER)[int(values[f"{TAG}.GATE"])], values[f"{TAG}.PV"]
    # With the pond down at the sill the gate does nothing, but should still be shut.
    most = max(float(gate_flow(gate.capacity, level)), gate.capacity / 10)
    moves = plan(
        level - values[f"{TAG}.SP"],
        np.array([values[name] for name in RATES]),
        sum(values[name] for name in FLOWS) / len(FLOWS),
        most * values[f"{TAG}.gate_position"] / 100,
        most,
        gate.stroke,
    )
    return float(100 * moves[0] / most / INTERVAL)


def steer(values: Values) -> None:
    """Run at each glance. Of a plan, only its first speed is kept."""
    if values[f"{TAG}.MODE"] != AUTO or values[f"{TAG}.STRATEGY"] != PREDICTIVE:
        values[PLANNED_SPEED] = values[NEXT_PLAN] = 0.0
        return
    if values[NEXT_PLAN] <= 0 or abs(values[RATES[_DAM]]) > SUDDEN:
        values[PLANNED_SPEED], values[NEXT_PLAN] = _first_speed(values), INTERVAL
    values[NEXT_PLAN] -= GLANCE

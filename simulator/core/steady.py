"""Solve for the steady state nearest to the present one."""

import numpy as np

from simulator.core.compiler import Array, CompiledModel
from simulator.errors import Refused

TOLERANCE = 1e-10
"""The largest relative change per second that counts as still."""
MOST_ITERATIONS = 400
SHORT_STRIDE, LONGEST_STRIDE = 1e3, 1e8


def steady_state(model: CompiledModel, values: Array) -> Array:
    """Return `values` with every state at rest, for the inputs as they stand.

    This is pseudo-transient continuation: implicit Euler strides that grow until they are Newton
    steps. Plain Newton would not do, because a held state such as a set point, or a shut-in
    volume, makes the Jacobian singular. Here such states stay where they are.
    """
    # SciPy takes a noticeable time to import, and only this needs it.
    from scipy.sparse import identity
    from scipy.sparse.linalg import splu

    variables = model.variables[model.states]
    free = np.flatnonzero([not variable.accumulates for variable in variables])
    low, high = np.array([(v.low, v.high) for v in variables]).T
    state, inputs = values[model.states].copy(), values[model.inputs]
    stride, calmest = model.step, np.inf

    for _ in range(MOST_ITERATIONS):
        speed, jacobian = model.motion(state, inputs)
        speed, jacobian = speed.full().ravel()[free], jacobian.sparse()[free][:, free]
        # A small difference of large terms is no more exact than they are.
        size = np.abs(state[free])
        scale = np.maximum(np.maximum(size, abs(jacobian) @ size), 1.0)
        unrest = np.abs(speed) / scale
        if unrest.max(initial=0.0) < TOLERANCE:
            solved = values.copy()
            solved[model.states] = state
            model.refresh_outputs(solved)
            return solved
        system = identity(len(free), format="csc") / stride - jacobian
        change = np.zeros_like(state)
        try:
            change[free] = splu(system.tocsc()).solve(speed)
        except RuntimeError:  # exactly singular at this stride
            change[:] = np.nan
        # Round-off must not touch a state that stands alone, such as a mode or a flag.
        coupled = abs(jacobian) @ np.ones(len(free)) > np.abs(jacobian.diagonal())
        change[free[(speed == 0) & ~coupled]] = 0
        trial = state + change
        # Limits and switches make the equations piecewise, so long jumps are not to be trusted.
        reach = np.maximum(np.abs(state[model.differential]), 1.0) / 4
        modest = np.all(np.abs(change[model.differential]) <= reach)
        if modest and np.all((low <= trial) & (trial <= high)):
            # Strides that are too long hop to and fro across a limit without getting nearer.
            nearer = unrest.max() <= calmest or stride < SHORT_STRIDE
            state, stride = trial, min(stride * (1.5 if nearer else 0.3), LONGEST_STRIDE)
            calmest = min(1.2 * calmest, unrest.max())
        else:
            stride /= 4

    restless = variables[free[int(np.nan_to_num(unrest, nan=np.inf).argmax())]]
    raise Refused(f"No steady state was found: {restless.name} keeps moving.")

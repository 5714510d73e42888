"""The steady power flow, by Newton's method, for numbers."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from simulator.equipment.electrical.network import Branch
from simulator.errors import Refused


def power_flow(
    branches: Sequence[Branch],
    capacitors: Mapping[int, float],
    injections: Mapping[int, complex],
    held: Mapping[int, float],
    slack: int,
) -> dict[int, tuple[complex, complex]]:
    """Each bus's voltage and injected power. `held` voltages take what reactive power they need."""
    buses = sorted({bus for branch in branches for bus in branch[:2]})
    place = {bus: i for i, bus in enumerate(buses)}
    matrix = np.diag([1j * capacitors.get(bus, 0.0) for bus in buses])
    for branch in branches:
        first, between, last = (complex(y.real, y.imag) for y in branch.admittances())
        ends = [place[branch.start], place[branch.end]]
        matrix[np.ix_(ends, ends)] += [[first, between], [between, last]]
    wanted = np.array([injections.get(bus, 0j) for bus in buses])
    free = np.array([bus != slack for bus in buses] + [bus not in held for bus in buses])

    def state(polar: NDArray[np.float64]) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
        voltages = polar[len(buses) :] * np.exp(1j * polar[: len(buses)])
        return voltages, voltages * np.conj(matrix @ voltages)

    def mismatch(polar: NDArray[np.float64]) -> NDArray[np.float64]:
        error = state(polar)[1] - wanted
        return np.asarray(np.concatenate([error.real, error.imag])[free])

    polar = np.array([0.0] * len(buses) + [held.get(bus, 1.05) for bus in buses])
    for _ in range(30):
        error = mismatch(polar)
        if np.abs(error).max() < 1e-10:
            return {
                b: (complex(v), complex(s)) for b, v, s in zip(buses, *state(polar), strict=True)
            }
        nudges = 1e-7 * np.eye(len(polar))[free]
        jacobian = np.array([mismatch(polar + nudge) - error for nudge in nudges]).T / 1e-7
        polar[free] -= np.linalg.solve(jacobian, error)
    raise Refused("The power flow has no solution.")

"""A network of branches, solved for its voltages by elimination.

Every load is an admittance here, so the equations are linear and always have a solution: a dead bus
comes out at zero, and an island needs no special care.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from simulator.core.maths import Signal, all_of, any_of
from simulator.equipment.electrical.phasor import Phasor, phasor

LEAKAGE = 1e-9
"""From each bus to earth, so that one with nothing on it still has a voltage."""


class Branch(NamedTuple):
    """An ideal ratio:1 transformer at `start`, then the impedance."""

    start: int
    end: int
    impedance: complex
    charging: float = 0.0
    """At each end."""
    ratio: Signal = 1.0
    closed: Signal = 1.0

    def admittances(self) -> tuple[Phasor, Phasor, Phasor]:
        """At the start, between the two, and at the end."""
        series = phasor(1 / self.impedance).scaled(self.closed)
        own = series + Phasor(0.0, self.charging * self.closed)
        return own.scaled(1 / self.ratio**2), series.scaled(-1 / self.ratio), own

    def flows(self, voltages: Mapping[int, Phasor]) -> tuple[Phasor, Phasor]:
        """The complex power that enters it at each end."""
        (first, between, last), a, b = self.admittances(), voltages[self.start], voltages[self.end]
        return a * (first * a + between * b).conjugate(), b * (between * a + last * b).conjugate()


class Shunt(NamedTuple):
    """An admittance to earth, or to a source's voltage."""

    bus: int
    admittance: Phasor
    source: Phasor | None = None


def solve(branches: Sequence[Branch], shunts: Iterable[Shunt]) -> dict[int, Phasor]:
    rows: defaultdict[int, defaultdict[int, Phasor]] = defaultdict(lambda: defaultdict(Phasor))
    currents: defaultdict[int, Phasor] = defaultdict(Phasor)
    for branch in branches:
        a, b, (first, between, last) = branch.start, branch.end, branch.admittances()
        for i, j, admittance in ((a, a, first), (a, b, between), (b, a, between), (b, b, last)):
            rows[i][j] += admittance
    for bus, admittance, source in shunts:
        rows[bus][bus] += admittance
        if source:
            currents[bus] += admittance * source

    eliminated = []
    while rows:
        bus = min(rows, key=lambda each: len(rows[each]))
        row = rows.pop(bus)
        impedance = (row.pop(bus) + LEAKAGE).inverse()
        for other in row:
            share = rows[other].pop(bus) * impedance
            currents[other] -= share * currents[bus]
            for column, admittance in row.items():
                rows[other][column] -= share * admittance
        eliminated.append((bus, impedance, row))

    voltages: dict[int, Phasor] = {}
    for bus, impedance, row in reversed(eliminated):
        current = currents[bus]
        for other, admittance in row.items():
            current -= admittance * voltages[other]
        voltages[bus] = impedance * current
    return voltages


def joined(
    branches: Sequence[Branch], one: int, other: int, passed: tuple[int, ...] = ()
) -> Signal:
    """1 while closed branches lead from one bus to the other."""
    if one == other:
        return 1.0
    onward: defaultdict[int, list[Signal]] = defaultdict(list)
    for branch in branches:
        for here, there in ((branch.start, branch.end), (branch.end, branch.start)):
            if here == one and there not in passed:
                onward[there].append(branch.closed)
    ways = (
        all_of(any_of(*closed), joined(branches, bus, other, (*passed, one)))
        for bus, closed in onward.items()
    )
    return any_of(0.0, *ways)

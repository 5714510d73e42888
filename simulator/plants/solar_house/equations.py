"""The flat-plate collector, as pure functions. Irradiance is in kW/m²."""

from simulator.core.maths import Signal, largest, sqrt
from simulator.plants.solar_house import parameters as p


def collector_excess(irradiance: Signal, inlet_excess: Signal, flow: Signal) -> Signal:
    """Its mean temperature above the outdoor air, d. With no flow, that is its stagnation.

    Solves A (η0 I - a1 d - a2 d²) = 2 w c (d - inlet excess).
    """
    carried = 2 * flow * p.FLUID_CP
    square = p.COLLECTOR_AREA * p.SQUARE_LOSS
    linear = p.COLLECTOR_AREA * p.LINEAR_LOSS + carried
    gained = p.COLLECTOR_AREA * p.OPTICAL_EFFICIENCY * irradiance + carried * inlet_excess
    return 2 * gained / (linear + sqrt(largest(linear**2 + 4 * square * gained, 0)))


def collector_heat(excess: Signal, inlet_excess: Signal, flow: Signal) -> Signal:
    """kW. As published, it is zero where it would be negative."""
    return largest(2 * flow * p.FLUID_CP * (excess - inlet_excess), 0)

"""The pond's Saint-Venant equations, and the flow through gates, crest and turbines.

Levels lie at the ends of the reaches, from the head of the pond to the dam, and flows between them.
"""

import numpy as np

from simulator.core.maths import Signal, column, largest, magnitude, smooth_step, sqrt
from simulator.plants.run_of_river import parameters as p

BED = p.BED_AT_DAM + p.BED_SLOPE * np.linspace(p.LENGTH, 0, p.REACHES + 1)
SURFACE = p.WIDTH * p.REACH * np.array([0.5, *[1.0] * (p.REACHES - 1), 0.5])
"""m² of water around each level. The two at the ends have half a reach."""
SHALLOWEST = 0.2
"""m. The equations take no depth as less, since they do not hold on a dry bed."""


def _between(values: Signal) -> Signal:
    return (values[:-1] + values[1:]) / 2


def _change(values: Signal) -> Signal:
    return values[1:] - values[:-1]


def saint_venant(levels: Signal, flows: Signal, inflow: Signal, outflow: Signal) -> Signal:
    """The rates of the levels Z and then of the flows Q, in a rectangular channel.

    W ∂Z/∂t = −∂Q/∂x
    ∂Q/∂t = −∂(Q²/A)/∂x − g A ∂Z/∂x − g Q|Q| / (C² A R) + damping · ∂²Q/∂x²
    """
    gained = -_change(column(inflow, flows, outflow))

    depths = largest(levels - BED, SHALLOWEST)
    depth = _between(depths)
    area = p.WIDTH * depth
    radius = area / (p.WIDTH + 2 * depth)
    momentum = column(inflow, _between(flows), outflow) ** 2 / (p.WIDTH * depths)

    convection = _change(momentum) / p.REACH
    pressure = p.GRAVITY / p.REACH * area * _change(levels)
    friction = p.GRAVITY / p.CHEZY**2 * flows * magnitude(flows) / (area * radius)
    damping = -p.WAVE_DAMPING / p.REACH**2 * _change(gained)
    return column(gained / SURFACE, damping - convection - pressure - friction)


def gate_flow(capacity: Signal, level: Signal) -> Signal:
    """`capacity` is what the opening would pass at the regulated level."""
    return capacity * sqrt(largest(level - p.SILL, 0) / (p.REGULATED_LEVEL - p.SILL))


def overflow(level: Signal) -> Signal:
    return p.OVERFLOW * largest(level - p.CREST, 0) ** 1.5


def intake_cover(level: Signal) -> Signal:
    """The share of their flow that the turbines get: 1, until the intakes begin to draw air."""
    return smooth_step((level - p.INTAKE_DRY) / (p.INTAKE_COVERED - p.INTAKE_DRY))


def dam_outflow(level: Signal, turbines: Signal, gates: Signal) -> Signal:
    """All that leaves the pond, for the turbines' flow and the open gates' capacity."""
    return turbines * intake_cover(level) + gate_flow(gates, level) + overflow(level)


def power(flow: Signal, level: Signal) -> Signal:
    """MW."""
    return p.EFFICIENCY * p.DENSITY * p.GRAVITY * flow * (level - p.TAILWATER) / 1e6

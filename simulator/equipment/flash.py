"""Split a mixture into vapour and liquid."""

from typing import NamedTuple

from simulator.core.maths import Signal, clip, column, exp, largest, log, smallest, total
from simulator.equipment.fluid import Fluid, saturated_water

_NONE = 1e-18  # kmol


class Split(NamedTuple):
    vapour: Signal
    ratio: Signal
    """ln(vapour/liquid) of the hydrocarbons, from which the next flash starts."""


def flash(
    fluid: Fluid, moles: Signal, pressure: Signal, temperature: Signal, ratio: Signal, steam: Signal
) -> Split:
    """Three Newton steps on Rachford-Rice from `ratio`, a variable in which it has no poles.

    `steam` is the water fraction of the gas, which dilutes the hydrocarbons in it. Converged or
    not, no component's vapour is ever more than there is of it.
    """
    hydrocarbons, water = moles[:-1], moles[-1]
    k = fluid.k_values(pressure, temperature) / largest(1 - steam, 0.1)

    def left_as_liquid(ratio: Signal) -> Signal:
        return 1 / (1 + k * exp(ratio))

    for _ in range(3):
        share = left_as_liquid(ratio)
        liquid = hydrocarbons * share
        vapour = hydrocarbons - liquid
        gas, oil, spread = total(vapour) + _NONE, total(liquid) + _NONE, total(vapour * share)
        slope = largest(0.001, 1 - spread / gas - spread / oil)
        ratio = clip(ratio + clip((log(gas / oil) - ratio) / slope, -2, 2), -15, 15)

    vapour = hydrocarbons * (1 - left_as_liquid(ratio))
    saturated = saturated_water(pressure, temperature)
    return Split(
        column(vapour, smallest(water, total(vapour) * saturated / (1 - saturated))), ratio
    )


def equilibrium_vapour(fluid: Fluid, moles: Signal, pressure: float, temperature: float) -> Signal:
    """The converged flash, for numbers."""
    ratio, steam = 0.0, saturated_water(pressure, temperature)
    for _ in range(5):
        vapour, ratio = flash(fluid, moles, pressure, temperature, ratio, steam)
    return vapour

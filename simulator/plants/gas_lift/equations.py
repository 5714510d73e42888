"""The physics of a gas-lifted well, as pure functions.

Pressures are in bar, masses in kg, densities in kg/m³ and flows in kg/h.
"""

from dataclasses import dataclass

from simulator.core.maths import Signal, largest, smallest, sqrt
from simulator.plants.gas_lift import parameters as p
from simulator.plants.gas_lift.parameters import WellData

# bar per kg/m³ of ideal gas
_IDEAL = p.GAS_CONSTANT * p.TEMPERATURE / (p.PASCAL_PER_BAR * p.MOLAR_MASS)
_Z1, _Z2, _Z3 = -0.005077, 2.322e-5, -2.572e-8


def compressibility(pressure: Signal) -> Signal:
    """The paper's fit of z at 280 K."""
    return 1 + pressure * (_Z1 + pressure * (_Z2 + pressure * _Z3))


def gas_density(pressure: Signal) -> Signal:
    return pressure / (_IDEAL * compressibility(pressure))


def gas_pressure(density: Signal) -> Signal:
    """Solve P = z(P) ρ R T / M, by four Newton steps from z = 0.75."""
    ideal = _IDEAL * density
    pressure = 0.75 * ideal
    for _ in range(4):
        slope = _Z1 + pressure * (2 * _Z2 + pressure * (3 * _Z3))
        pressure -= (pressure - ideal * compressibility(pressure)) / (1 - ideal * slope)
    return pressure


def head(density: Signal, height: float) -> Signal:
    return density * (p.GRAVITY * height / p.PASCAL_PER_BAR)


def choke_cv(opening: Signal) -> Signal:
    """Shut below 5 %, and steeper above 50 %."""
    return largest(0, 0.111 * opening - 0.556, 0.5 * opening - 20)


def orifice(density: Signal, upstream: Signal, downstream: Signal) -> Signal:
    """Y √(ρ ΔP), one way only, with the expansion factor Y = 1 - 0.66 ΔP/P₁."""
    drop = largest(upstream - downstream, 0)
    expansion = 1 - 0.66 * drop / largest(upstream, p.ATMOSPHERE)
    # ΔP/√(ΔP + ε) is √ΔP without the infinite slope at zero.
    return expansion * drop * sqrt(density / (drop + 1e-4))


@dataclass(frozen=True)
class Annulus:
    density: Signal
    top: Signal
    bottom: Signal
    """The pressure at the injection valve."""


def annulus(well: WellData, gas: Signal) -> Annulus:
    density = gas / well.annulus_volume
    top = gas_pressure(density)
    return Annulus(density, top, top + head(density, well.depth))


@dataclass(frozen=True)
class Tubing:
    density: Signal
    gas_share: Signal
    """By mass."""
    wellhead: Signal
    injection_point: Signal
    bottom_hole: Signal
    capacity: Signal
    """Roughly the kg that must leave for the pressure to fall by one bar."""


def tubing(well: WellData, gas: Signal, oil: Signal) -> Tubing:
    """The mixture above the injection point, with its gas at the pressure of mid-depth.

    As a well dies its gas space goes to zero, and the published pressure becomes 0/0. So the gas
    space has a floor. Below the floor the missing space is a cushion of gas, at the mid-depth
    pressure of a tubing that stands full of oil. It has no weight and never leaves: it only makes
    the contents a little compressible. Above the floor this is the published equation.
    """
    space = well.tubing_volume - oil / p.OIL_DENSITY
    floored = largest(space, p.SMALLEST_GAS_SPACE * well.tubing_volume)
    cushion = gas_density(p.MANIFOLD_PRESSURE + head(p.OIL_DENSITY, well.depth / 2))
    middle = gas_pressure((gas + cushion * (floored - space)) / floored)

    density = (gas + oil) / well.tubing_volume
    half_column = head(density, well.depth / 2)
    return Tubing(
        density=density,
        gas_share=gas / (gas + oil),
        wellhead=middle - half_column,
        injection_point=middle + half_column,
        bottom_hole=middle + half_column + head(p.OIL_DENSITY, well.tail),
        capacity=density * floored / middle,
    )


def lift_gas_flow(cv: Signal, density: Signal, pipe: Signal, casing: Annulus) -> Signal:
    return p.LIFT_CHOKE_FACTOR * cv * orifice(density, pipe, casing.top)


def injection_flow(well: WellData, casing: Annulus, column: Tubing) -> Signal:
    density = gas_density((casing.top + casing.bottom) / 2)
    return well.injection_valve * orifice(density, casing.bottom, column.injection_point)


def reservoir_flow(well: WellData, column: Tubing) -> Signal:
    return well.productivity * largest(well.reservoir_pressure - column.bottom_hole, 0)


def production_flow(cv: Signal, column: Tubing, manifold: Signal) -> Signal:
    """Oil and gas through the production choke.

    Near zero pressure drop the square root would empty the tubing faster than one step, and the
    flow would chatter. There the flow is held to what removes the drop in `QUICKEST_BLOWDOWN`.
    """
    flow = p.PRODUCTION_CHOKE_FACTOR * cv * orifice(column.density, column.wellhead, manifold)
    drop = largest(column.wellhead - manifold, 0)
    return smallest(flow, column.capacity * drop * (p.HOUR / p.QUICKEST_BLOWDOWN))

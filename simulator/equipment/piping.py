"""Flow through valves and lines, driven by pressure."""

from simulator.core.maths import Signal, clip, largest, smallest, sqrt
from simulator.equipment.fluid import TRACE
from simulator.equipment.holdup import Holdup, Nozzle
from simulator.equipment.streams import Destination, Stream
from simulator.times import HOUR

CV_FACTOR = 27.3 / HOUR  # kg/s per Cv and √(kg/m³ · bar)
CHOKED = 0.7
"""The share of its pressure beyond which a further drop passes no more gas."""
QUICKEST_EQUALISING = 0.2
QUICKEST_EMPTYING = 1.0
"""Seconds. A large line on a small gas space would otherwise overshoot within one step."""


def root(drop: Signal) -> Signal:
    """√drop, without the infinite slope at zero."""
    return drop / sqrt(sqrt(drop * drop + 0.0004))


def in_series(one: Signal, other: Signal) -> Signal:
    """The Cv of two restrictions."""
    return one * other / sqrt(one * one + other * other + TRACE)


def liquid_flow(cv: Signal, density: Signal, drop: Signal) -> Signal:
    """kg/s, one way."""
    return CV_FACTOR * cv * sqrt(density) * root(largest(drop, 0))


def gas_flow(cv: Signal, source: Holdup, destination: Destination) -> Signal:
    """kg/s, one way."""
    difference = source.pressure - destination.pressure
    drop = clip(difference, 0, CHOKED * source.pressure)
    expansion = 1 - drop / (3 * CHOKED * source.pressure)
    flow = expansion * liquid_flow(cv, source.gas.density, drop)
    equalising = largest(difference, 0) / (source.rise + destination.rise)
    return smallest(flow, equalising / QUICKEST_EQUALISING, source.gas_mass / QUICKEST_EMPTYING)


def pipe(nozzle: Nozzle, cv: Signal, destination: Destination, static: float = 0.0) -> Stream:
    """A line with a check valve. `static` is the head of liquid above its valve, in bar."""
    source = nozzle.source
    gas = source.gas.flowing(gas_flow(cv * nozzle.gas_share, source, destination))
    source.gas_out += gas
    destination.receive(gas)
    if nozzle.liquid is None:
        return gas
    drop = source.pressure + static - destination.pressure
    mass = liquid_flow(cv * nozzle.liquid_share, nozzle.liquid.density, drop)
    liquid = nozzle.liquid.flowing(mass + nozzle.mist * gas.mass)
    source.liquid_out += liquid
    destination.receive(liquid, liquid=True)
    return gas + liquid


def open_line(nozzle: Nozzle, cv: Signal, destination: Holdup) -> Stream:
    """A gas line that can also flow backwards. It gives the forward flow, as a meter sees it."""
    pipe(Nozzle(destination), cv, nozzle.source)
    return pipe(nozzle, cv, destination)

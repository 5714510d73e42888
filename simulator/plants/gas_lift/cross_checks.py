"""Readings that test one instrument against others. All settings are assumed.

A controller holds its reading at the set point, true or not, so a plain limit on that reading
cannot show a drifting transmitter or a leak. These are worked out from measured values alone.
"""

from simulator.control.transmitter import Transmitter
from simulator.core.flowsheet import Device
from simulator.core.maths import Signal, any_of, choose, lag_share, magnitude
from simulator.core.points import Point
from simulator.plants.gas_lift import equations as eq
from simulator.plants.gas_lift import parameters as p
from simulator.plants.gas_lift.field import Field
from simulator.plants.gas_lift.well import Well

BALANCE_TIME = 90.0  # s, over which the balance is averaged
BALANCE_FILTER = 30.0  # s, against the gauge's noise
FALL_TIME = 600.0  # s, over which a casing's fall is measured
CASING_TIME = 2400.0  # s, roughly in which a casing follows its lift gas
GAS_CUT = 300.0  # Sm³/h: a cut of this much explains a fall


def add_cross_checks(field: Field) -> None:
    _gas_balance(field)
    control, trip = field.pipe_gauge, field.trip_gauge
    apart = choose(any_of(control.bad, trip.bad), 0, magnitude(control.value - trip.value))
    field.pipe.show("DIFFERENCE", "Its two gauges differ by", "bar", (0, 300), 1, apart)
    for well in field.wells:
        _casing_fall(well)


def _gas_balance(field: Field) -> None:
    """The supply, less the wells' flows, less what the pipe is storing. It is 0 if all is well."""
    pipe, meters = field.pipe, [well.lift_meter for well in field.wells]
    inputs: list[Transmitter] = [field.supply_meter, field.trip_gauge, *meters]
    blind = any_of(*(each.bad for each in inputs))

    surplus = field.supply_meter.value - sum(meter.value for meter in meters)
    stored = p.PIPE_VOLUME * eq.gas_density(field.trip_gauge.value) / p.STANDARD_DENSITY  # Sm³
    mean_surplus = _recent(pipe, "mean_surplus", "Sm³/h", surplus, BALANCE_TIME, blind)
    mean_stored = _recent(pipe, "mean_stored", "Sm³", stored, BALANCE_TIME, blind)
    storing = (stored - mean_stored) * (p.HOUR / BALANCE_TIME)
    missing = choose(blind, 0, mean_surplus - storing)
    shown = _recent(pipe, "balance", "Sm³/h", missing, BALANCE_FILTER, blind)
    span = (-p.LARGEST_SUPPLY, p.LARGEST_SUPPLY)
    pipe.show("BALANCE", "Gas unaccounted for", "Sm³/h", span, 0, shown)


def _casing_fall(well: Well) -> None:
    """How far the casing pressure has lately fallen, unless less lift gas explains it."""
    gauge, meter = well.casing_gauge, well.lift_meter
    usual_gas = _recent(gauge, "usual_gas", "Sm³/h", meter.value, CASING_TIME)
    explained = any_of(usual_gas - meter.value > GAS_CUT, meter.bad, gauge.bad)
    before = _recent(gauge, "before", "bar", gauge.value, FALL_TIME, explained)
    fall = Point("FALL", "Fall on steady lift gas", "bar", -300, 300, trended=True, page="none")
    gauge.reading(fall, choose(explained, 0, before - gauge.value))


def _recent(
    device: Device, name: str, unit: str, signal: Signal, seconds: float, restart: Signal = 0.0
) -> Signal:
    """A first-order lag of the signal, which forgets the past while `restart` holds."""
    mean = device.memory(name, unit, signal)
    share = choose(restart, 1, lag_share(device.model.step, seconds))
    device.model.next(mean, mean + share * (signal - mean))
    return mean

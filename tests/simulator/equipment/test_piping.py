"""Flow through a valve, against the worked examples of IEC 60534-2-1 and against hand sums.

The examples' figures are as the `fluids` library's tests give them. The model leaves out three of
the standard's factors: fittings, the choking of liquid, and laminar flow. It also chokes every gas
in every valve at a drop of 0.7 of the inlet pressure. Where an example needs one of these, its test
applies it by hand.
"""

import math
from dataclasses import dataclass, field

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from simulator.equipment.holdup import Nozzle
from simulator.equipment.piping import gas_flow, in_series, liquid_flow, open_line, pipe, root
from simulator.equipment.streams import Phase, Stream

HOUR = 3600
CV_PER_KV = 1.156
ROUNDING = 0.005  # The standard gives its constants to three figures.
KILOGRAM = Stream(mass=1.0)
WATER = Phase(KILOGRAM, 999.1)  # at 15 °C, of which a Kv of 1 passes 1 m³/h at a drop of 1 bar
AIR = 28.97  # kg/kmol
PRESSURES = st.floats(1, 200)


@dataclass
class Vessel:
    """One end of a line. Unless told otherwise, it is too large for a flow to change it."""

    pressure: float
    gas: Phase
    gas_mass: float = 1e9
    gas_out: Stream = field(default_factory=Stream)
    liquid_out: Stream = field(default_factory=Stream)
    gas_in: float = 0.0
    liquid_in: float = 0.0

    @property
    def rise(self):
        return self.pressure / self.gas_mass

    def receive(self, stream, liquid=False):
        if liquid:
            self.liquid_in += stream.mass
        else:
            self.gas_in += stream.mass


def vessel(bara, molar_mass=AIR, kelvin=293.15, z=1.0, **more):
    density = 100 * bara * molar_mass / (z * 8.314 * kelvin)
    return Vessel(bara, Phase(KILOGRAM, density), **more)


def kilograms_a_second(normal_flow, molar_mass):
    """From m³/h at 0 °C and one atmosphere."""
    return normal_flow / 22.414 * molar_mass / HOUR


def air_flow(kv, bara, ratio):
    """kg/s, from the standard's equation by volume, with N9 = 24.6. The model's is by mass."""
    expansion = 1 - ratio / (3 * 0.7)
    normal_flow = 24.6 * kv * 100 * bara * expansion * math.sqrt(ratio / (AIR * 293.15))
    return kilograms_a_second(normal_flow, AIR)


def test_a_cv_of_one_passes_a_us_gallon_of_water_a_minute_at_one_psi():
    # At 100 psi it passes ten, clear of the smoothing near zero.
    litres_a_second = 10 * 3.785412 / 60
    assert liquid_flow(1, 999.0, 6.894757) == approx(0.999 * litres_a_second, rel=ROUNDING)


def test_hot_water_through_a_globe_valve_follows_example_1():
    """A Kv of 165 passes 360 m³/h from 6.8 to 2.2 bara, with no choking and no fittings."""
    flow = liquid_flow(165.0 * CV_PER_KV, 965.4, 6.8 - 2.2)
    assert flow / 965.4 * HOUR == approx(360, rel=ROUNDING)


def test_liquid_follows_example_2_up_to_where_it_chokes_and_overstates_it_beyond():
    """The duty of example 1 chokes a ball valve with FL = 0.6, which then needs a Kv of 238."""
    choking_drop = 0.6**2 * (6.8 - 0.9442 * 0.701)  # FL² (p1 - FF pv)
    at_choking, beyond = (
        liquid_flow(238.06 * CV_PER_KV, 965.4, drop) / 965.4 * HOUR
        for drop in (choking_drop, 6.8 - 2.2)
    )
    assert at_choking == approx(360, rel=ROUNDING)
    assert beyond == approx(360 * 238.06 / 165.0, rel=ROUNDING)


def test_carbon_dioxide_follows_example_3_once_its_fittings_and_valve_type_are_allowed_for():
    """A 50 mm valve between reducers, with a Kv of 72.6, passes 3800 Nm³/h from 6.8 to 3.1 bara."""
    kv, ratio = 72.59, (6.8 - 3.1) / 6.8
    fittings = 1 / math.sqrt(1 + 0.658 / 0.0016 * (kv / 50**2) ** 2)  # FP, from Σζ and N2
    # A specific heat ratio of 1.3 and an xT of 0.6 give an expansion factor 9 % below the model's.
    valve_type = (1 - ratio / (3 * 1.3 / 1.4 * 0.6)) / (1 - ratio / (3 * 0.7))
    source = vessel(6.8, molar_mass=44.01, kelvin=433, z=0.988)
    flow = gas_flow(kv * CV_PER_KV * fittings, source, vessel(3.1))
    assert flow * valve_type == approx(kilograms_a_second(3800, 44.01), rel=ROUNDING)


@pytest.mark.parametrize("outlet", [9.5, 8, 5, 3.1])
def test_gas_that_is_not_choked_follows_the_standards_equation(outlet):
    flow = gas_flow(50 * CV_PER_KV, vessel(10), vessel(outlet))
    assert flow == approx(air_flow(50, 10, (10 - outlet) / 10), rel=ROUNDING)


@pytest.mark.parametrize("outlet", [3, 2, 1, 0.01])
def test_choked_gas_takes_no_notice_of_the_outlet_pressure(outlet):
    flow = gas_flow(50 * CV_PER_KV, vessel(10), vessel(outlet))
    assert flow == approx(air_flow(50, 10, 0.7), rel=ROUNDING)


@pytest.mark.parametrize("outlet", [10, 10.001, 50])
def test_nothing_passes_a_check_valve_with_no_drop_or_a_reversed_one(outlet):
    source, destination = vessel(10), vessel(outlet)
    stream = pipe(Nozzle(source, 0.5, WATER, 0.5), 100, destination)
    assert (stream.mass, destination.gas_in, destination.liquid_in) == (0, 0, 0)
    assert (source.gas_in, destination.gas_out.mass) == (0, 0)


def test_a_shut_valve_passes_nothing():
    assert pipe(Nozzle(vessel(10), 0.5, WATER, 0.5), 0, vessel(1)).mass == 0


def test_an_open_line_flows_backwards_while_its_meter_reads_zero():
    low, high = vessel(8, molar_mass=16), vessel(10)
    metered = open_line(Nozzle(low), 50 * CV_PER_KV, high)
    assert metered.mass == 0
    assert low.gas_in == high.gas_out.mass == approx(air_flow(50, 10, 0.2), rel=ROUNDING)


def test_an_open_line_meters_its_forward_flow():
    high, low = vessel(10), vessel(8)
    metered = open_line(Nozzle(high), 50 * CV_PER_KV, low)
    assert metered.mass == low.gas_in == approx(air_flow(50, 10, 0.2), rel=ROUNDING)
    assert high.gas_in == 0


def test_a_head_of_liquid_drives_liquid_but_no_gas():
    source, destination = vessel(10), vessel(11)
    pipe(Nozzle(source, 0.5, WATER, 0.5), 72 * CV_PER_KV, destination, static=5)
    assert destination.gas_in == 0
    assert destination.liquid_in == approx(36 * math.sqrt(4) * 999.1 / HOUR, rel=ROUNDING)


def test_gas_and_liquid_share_the_opening_and_the_gas_carries_mist():
    source, destination = vessel(10), vessel(6)
    stream = pipe(Nozzle(source, 0.75, WATER, 0.25, mist=0.5), 40 * CV_PER_KV, destination)
    gas = air_flow(30, 10, 0.4)
    liquid = 10 * math.sqrt(4) * 999.1 / HOUR + 0.5 * gas
    assert source.gas_out.mass == destination.gas_in == approx(gas, rel=ROUNDING)
    assert source.liquid_out.mass == destination.liquid_in == approx(liquid, rel=ROUNDING)
    assert stream.mass == approx(gas + liquid, rel=ROUNDING)


def test_a_large_line_takes_a_fifth_of_a_second_to_equalise_two_small_vessels():
    # Each holds 1 kg for each bar, so they are level once 0.5 kg has moved.
    flow = gas_flow(1e6, vessel(10, gas_mass=10), vessel(9, gas_mass=9))
    assert flow == approx(0.5 / 0.2)


def test_a_large_line_takes_a_second_to_empty_a_small_vessel():
    assert gas_flow(1e6, vessel(10, gas_mass=3), vessel(1)) == approx(3)


def test_the_smoothed_root_has_a_finite_slope_at_zero_and_is_within_1_percent_from_a_tenth_bar():
    assert root(0.0) == 0
    assert root(1e-12) / 1e-12 < 10
    assert root(0.1) == approx(math.sqrt(0.1), rel=0.01)
    assert root(-4.0) == approx(-2, rel=1e-4)


@given(st.floats(0.1, 1000), st.floats(0.1, 1000))
def test_two_restrictions_in_series_share_the_drop_between_them(one, other):
    flow = in_series(one, other)  # at a drop of 1, with each taking (flow / Cv)² of it
    assert (flow / one) ** 2 + (flow / other) ** 2 == approx(1)


def test_a_shut_valve_in_series_shuts_the_line():
    assert in_series(0.0, 50.0) == in_series(0.0, 0.0) == 0


@given(PRESSURES, PRESSURES, PRESSURES)
def test_a_higher_outlet_pressure_never_passes_more_gas(inlet, one, other):
    freer, tighter = (gas_flow(50, vessel(inlet), vessel(bara)) for bara in sorted((one, other)))
    assert 0 <= tighter <= freer * (1 + 1e-12)


@given(PRESSURES, PRESSURES)
def test_an_open_line_moves_gas_downhill_and_loses_none(one, other):
    first, second = vessel(one), vessel(other)
    open_line(Nozzle(first), 50, second)
    assert (first.gas_out.mass, second.gas_out.mass) == (second.gas_in, first.gas_in)
    assert (second.gas_in > 0, first.gas_in > 0) == (one > other, other > one)

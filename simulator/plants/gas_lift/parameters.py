"""The gas-lift field's data.

Values are published unless marked fitted or assumed. The source is the paper "Modeling and
control of gas lifted oil field with five oil wells".
"""

import math
from dataclasses import dataclass

INCH = 0.0254  # m
HOUR = 3600.0  # s
PASCAL_PER_BAR = 1e5

GRAVITY = 9.81  # m/s²
GAS_CONSTANT = 8.314  # J/(mol K)
TEMPERATURE = 280.0  # K, everywhere
OIL_DENSITY = 700.0  # kg/m³
MOLAR_MASS = 0.020  # kg/mol; assumed
ATMOSPHERE = 1.01325  # bar
# Assumed: a standard cubic metre is ideal gas at 15 °C and one atmosphere.
STANDARD_DENSITY = ATMOSPHERE * PASCAL_PER_BAR * MOLAR_MASS / (GAS_CONSTANT * 288.15)  # kg/Sm³

CASING_BORE = 9.63 * INCH
TUBING_OUTSIDE = 7.64 * INCH
TUBING_BORE = 6.18 * INCH
PIPE_BORE = 6.18 * INCH  # assumed
PIPE_LENGTH = 13_000.0  # m

ANNULUS_AREA = math.pi / 4 * (CASING_BORE**2 - TUBING_OUTSIDE**2)  # m²
TUBING_AREA = math.pi / 4 * TUBING_BORE**2  # m²
PIPE_VOLUME = math.pi / 4 * PIPE_BORE**2 * PIPE_LENGTH  # m³

LIFT_CHOKE_FACTOR = 27.3  # kg/h per Cv and √(kg/m³ · bar)
PRODUCTION_CHOKE_FACTOR = 273.0

MANIFOLD_PRESSURE = 30.0  # bar
PIPE_PRESSURE = 200.0  # bar, the set point
NORMAL_SUPPLY = 40_000.0  # Sm³/h
NORMAL_LIFT = 8_000.0  # Sm³/h to each well

# The compressor is assumed. It keeps the pressure within the range of the z(P) fit.
LARGEST_SUPPLY = 60_000.0  # Sm³/h
COMPRESSOR_LAG = 10.0  # s
TRIP_PRESSURE = 240.0  # bar
# Should the trip fail, delivery fades to nothing between these pressures.
FULL_DELIVERY_PRESSURE, NO_DELIVERY_PRESSURE = 250.0, 260.0  # bar

# Assumed, to keep a dead well calm; neither acts near normal operation. See `equations.py`.
SMALLEST_GAS_SPACE = 0.08  # share of the tubing
QUICKEST_BLOWDOWN = 0.6  # s

# Assumed sizes of the process faults, at severity 1.
PIPE_LEAK = 120.0  # as K of an injection valve: about 10,000 Sm³/h at 200 bar
TUBING_LEAK = 60.0  # likewise
EROSION = 2.0  # the injection valve passes this much more again
BACK_PRESSURE = 40.0  # bar


@dataclass(frozen=True)
class WellData:
    number: int
    length: float
    """m, along the well to the injection point."""
    depth: float
    """m, vertically to the injection point."""
    tail: float
    """m of vertical tubing below the injection point."""
    productivity: float
    """kg/h per bar of drawdown."""
    injection_valve: float
    """K, in kg/h per √(kg/m³ · bar)."""
    reservoir_pressure: float
    """bar. Fitted to the field's oil rates, which the paper's 150 bar does not reproduce."""

    @property
    def annulus_volume(self) -> float:
        return ANNULUS_AREA * self.length

    @property
    def tubing_volume(self) -> float:
        return TUBING_AREA * self.length


WELLS = (
    WellData(1, 2758, 2271, 114, 25_100, 68.43, 192.0),
    WellData(2, 2559, 2344, 67, 16_300, 67.82, 195.4),
    WellData(3, 2677, 1863, 61, 16_200, 67.82, 162.1),
    WellData(4, 2382, 1793, 97, 47_500, 69.26, 156.4),
    WellData(5, 2454, 1789, 146, 2_320, 66.22, 170.9),
)

"""The station's transmitters. All of their figures are assumed."""

from typing import NamedTuple

from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Flowsheet
from simulator.core.maths import Signal


class Gauge(NamedTuple):
    tag: str
    description: str
    instrument: Instrument
    field: str = "PV"

    @property
    def point(self) -> str:
        return f"{self.tag}.{self.field}"

    def measure(self, sheet: Flowsheet, true: Signal) -> Transmitter:
        return Transmitter(sheet, self.tag, self.description, true, self.instrument, self.field)


def _metres(low: float, high: float, digits: int, noise: float, lag: float = 0.05) -> Instrument:
    return Instrument("m", low, high, digits, lag, noise=noise)


# Heads are piezometric, above the turbine. The shaft's level is from its own foot.
GROSS_HEAD = Gauge("LT-101", "Gross head", _metres(450, 520, 2, 0.05, lag=1))
SHAFT_LEVEL = Gauge("SURGE", "Surge shaft level", _metres(0, 125, 2, 0.05), "LEVEL")
BEHIND_RACK = Gauge("PT-102", "Head behind the trash rack", _metres(400, 600, 1, 0.1))
TURBINE_INLET = Gauge("PT-103", "Head before the inlet valve", _metres(300, 700, 1, 0.2))
TURBINE_OUTLET = Gauge("PT-104", "Head at the turbine outlet", _metres(-15, 35, 2, 0.05))
SPIRAL_TAPS = Gauge("PDT-105", "Winter-Kennedy differential", _metres(0, 5, 2, 0.02))
OPENING = Gauge("ZT-106", "Guide-vane opening", Instrument("%", 0, 110, 1, 0.05, noise=0.2))
POWER = Gauge("JT-107", "Generator power", Instrument("MW", -40, 160, 1, 0.02, noise=0.2))
SPEED = Gauge("ST-108", "Speed", Instrument("rpm", 0, 850, 1, 0.02, noise=0.05))
SPIRAL_CASE = Gauge("PT-109", "Head in the spiral case", _metres(-20, 700, 0, 0.2))
OIL_PRESSURE = Gauge("PT-110", "Governor oil pressure", Instrument("bar", 0, 60, noise=0.03))
COOLING_FLOW = Gauge("FT-111", "Cooling water flow", Instrument("l/s", 0, 60, lag=2, noise=0.1))
BEARING = Gauge("TT-112", "Thrust bearing temperature", Instrument("°C", 0, 120, lag=5, noise=0.03))

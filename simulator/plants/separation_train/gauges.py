"""The data sheets of the train's transmitters. All are assumed."""

from simulator.control.transmitter import Instrument

LEVEL = Instrument("%", 0, 100, lag=2, delay=3, noise=0.04)
MARGIN = Instrument("", 0, 2, digits=2, lag=0.2, noise=0.001)
GLYCOL_FLOW = Instrument("t/h", 0, 8, digits=2, noise=0.005)
DROP_RATIO = Instrument("", 0, 5, digits=2, noise=0.004)


def bara(high: float) -> Instrument:
    return Instrument("bara", 0, high, 2 if high <= 50 else 1, lag=0.5, noise=1e-4 * high)


def celsius(high: float) -> Instrument:
    return Instrument("°C", 0, high, 2 if high <= 100 else 1, lag=8, delay=10, noise=0.005)


def flow(high: float, unit: str = "t/h") -> Instrument:
    digits = 2 if high <= 50 else 1 if high < 2000 else 0
    return Instrument(unit, 0, high, digits, lag=2, noise=3e-4 * high)

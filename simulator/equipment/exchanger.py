"""A counter-current exchanger between a process and a heating or cooling medium."""

from dataclasses import dataclass

from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, largest, smallest
from simulator.core.points import Point
from simulator.equipment.holdup import AMBIENT, Holdup
from simulator.equipment.streams import TONNES_AN_HOUR

MEDIUM_CP = 3.8  # kJ/(kg K)
MEDIUM_DENSITY = 1050.0  # kg/m³
RESIDENCE = 20.0
"""Seconds of its design flow that the medium's side holds."""
FOULING = 0.8
"""The share of UA that is lost, at severity 1."""


def mean_difference(one: Signal, other: Signal) -> Signal:
    """Chen's approximation to the logarithmic mean, with a finite slope where an end pinches."""
    one, other = largest(one, 0), largest(other, 0)
    chen = (one * other * (one + other) / 2 + 1e-12) ** (1 / 3)
    return smallest(chen, 10 * smallest(one, other))


@dataclass(frozen=True)
class ExchangerData:
    description: str
    duty: float
    """kW at design."""
    ua: float
    """kW/K."""
    medium: float
    """t/h at design."""
    heats: bool = False


class Exchanger(Device):
    """`outlet` is the medium's temperature as it leaves, in kelvin."""

    def __init__(self, sheet: Flowsheet, tag: str, data: ExchangerData) -> None:
        super().__init__(sheet, tag, "exchanger", data.description)
        self._data = data
        self.outlet = self.model.state(self.name("outlet"), "K", AMBIENT, 200, 700)

    def transfer(self, inlet: Signal, outlet: Signal, supply: Signal, medium: Signal) -> Signal:
        """kW into a process that goes from `inlet` to `outlet`. `medium` is in kg/s."""
        data, sign = self._data, 1 if self._data.heats else -1
        fouled = self.fault(
            "fouling",
            "It loses 80 % of its heat transfer",
            0.6,
            sign="Its pressure drop is far above normal.",
        )
        ends = sign * (self.outlet - inlet), sign * (supply - outlet)
        duty = data.ua * (1 - FOULING * fouled) * mean_difference(*ends)
        held = RESIDENCE * data.medium / TONNES_AN_HOUR
        self.model.rate(
            self.outlet, (medium * (supply - self.outlet) - sign * duty / MEDIUM_CP) / held
        )
        self.reading(Point("DUTY", "Duty", "kW", 0, 2 * data.duty, 0, trended=True), duty)
        return sign * duty

    def serve(self, vessel: Holdup, supply: Signal, medium: Signal) -> None:
        """Act on all that enters `vessel`."""
        vessel.heat(self.transfer(vessel.inlet_temperature(), vessel.temperature, supply, medium))

"""An electric heater that a controller drives."""

from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, largest, no
from simulator.core.points import Point

WARM_UP = 20.0  # s


class ElectricHeater(Device):
    """`power` is in kW."""

    fail_position = 0.0

    def __init__(self, sheet: Flowsheet, tag: str, description: str, rating: float) -> None:
        super().__init__(sheet, tag, "heater", description)
        self.held = self.interlock()
        self._available = rating * (
            1 - self.fault("burnt-out", "Its elements give no heat", sign="Its elements are cold.")
        )
        self._welded = self.fault(
            "stuck-on",
            "Its contactor has welded: only a trip stops it",
            sign="Its contactor does not drop out.",
        )
        self._elements = self.lag("elements", "kW", WARM_UP)
        self.power = self._elements.value
        self.reading(
            Point("POWER", "Power", "kW", 0, rating, 2 * (rating < 10), trended=True), self.power
        )

    def follow(self, command: Signal) -> None:
        self._elements.follow(
            self._available * no(self.held) * largest(command / 100, self._welded)
        )

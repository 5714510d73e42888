"""A spring-loaded relief valve."""

from simulator.core.flowsheet import Device
from simulator.core.maths import clip, largest
from simulator.equipment.holdup import Nozzle
from simulator.equipment.piping import pipe
from simulator.equipment.streams import Destination

ACCUMULATION = 0.10
"""The overpressure at which it is fully open."""
LEAKAGE = 0.02


class ReliefValve(Device):
    def __init__(
        self, tag: str, nozzle: Nozzle, bara: float, cv: float, flare: Destination
    ) -> None:
        vessel = nozzle.source
        super().__init__(vessel.sheet, tag, "relief valve", f"{vessel.description} relief")
        leaking = self.fault("leaking", "It passes 2 % of its capacity while shut")
        lift = clip((vessel.pressure - bara) / (ACCUMULATION * bara), 0, 1)
        pipe(nozzle, cv * largest(lift, LEAKAGE * leaking), flare)
        self.true_value("LIFT", f"{self.description}, opening", "%", 100, 100 * lift)

"""A de-oiling hydrocyclone on a separator's water outlet."""

from simulator.core.flowsheet import Device
from simulator.core.maths import Signal, smooth_step
from simulator.equipment.piping import in_series, pipe
from simulator.equipment.streams import Destination
from simulator.equipment.three_phase_separator import ThreePhaseSeparator

BEST_REMOVAL = 0.93


class Hydrocyclone(Device):
    """It needs both flow, for the swirl, and reject, to carry the oil away."""

    def __init__(
        self, tag: str, description: str, feed: ThreePhaseSeparator, cv: float, design: float
    ) -> None:
        """`design` is in t/h."""
        super().__init__(feed.sheet, tag, "hydrocyclone", description)
        self._feed, self._cv, self._design = feed, cv, design

    def join(self, cv: Signal, onward: Destination, reject_cv: Signal, drain: Destination) -> None:
        blocked = self.fault("blocked-reject", "Sand or scale shuts its reject ports", 0.9)
        outlet = self._feed.water_outlet
        self.clean = pipe(outlet, in_series(cv, self._cv), onward)
        self.taken = self.clean + (reject := pipe(outlet, reject_cv * (1 - blocked), drain))
        load = self.taken.tonnes / self._design
        self.drop_ratio = 1 + 50 * reject.tonnes / (self.taken.tonnes + 1e-3 * self._design)
        removal = (
            BEST_REMOVAL * smooth_step((self.drop_ratio - 1.2) / 0.6) * smooth_step(load / 0.4)
        )
        self.oil_in_water = self._feed.oil_in_water * (1 - removal)

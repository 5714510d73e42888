"""The trash rack at the head of the penstock, and its rake. All figures are assumed."""

from simulator.core.flowsheet import Device, Flowsheet, choice
from simulator.core.maths import Signal, smallest
from simulator.core.points import Point
from simulator.equipment.motor import Motor
from simulator.plants.high_head_hydro import parameters as p

RAKING_FLOW = 12.0
"""m³/s. A greater flow pins the debris to the bars."""
RAKING_TIME = 400.0
"""Seconds to clear the worst clogging."""
PULL, STALLED_PULL = 8.0, 20.0  # kN


class TrashRack(Device):
    def __init__(self, sheet: Flowsheet, flow: Signal) -> None:
        super().__init__(sheet, "RACK", "conduit", "Trash rack")
        arrived = self.fault("clogged", "Debris costs 26 m of head at full flow, until raked", 0.25)
        rake = Motor(sheet, "RAKE", "Trash rake", running=False)
        self.relate(rake)
        pinned = flow > RAKING_FLOW
        removed = self.memory("removed", "", 0.0)
        progress = rake.drive * (1 - pinned) * self.model.step / RAKING_TIME
        self.model.next(removed, smallest(removed + progress, arrived))
        debris = arrived - smallest(removed, arrived)
        self.loss = p.CLOGGED_RACK * debris
        """Metres of head per (m³/s)²."""

        self.true_value("DEBRIS", "Debris on the rack", "%", 100, 100 * debris)
        work = choice("WORK", "Work", ("PARKED", "RAKING", f"STALLED OVER {RAKING_FLOW:g} m³/s"))
        rake.reading(work, rake.running * (1 + pinned))
        pull = Point("PULL", "Pull", "kN", 0, 25, trended=True)
        rake.reading(pull, rake.drive * (PULL + pinned * (STALLED_PULL - PULL)))

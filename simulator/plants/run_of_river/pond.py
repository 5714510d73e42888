"""The water: what Årlifoss releases, and the pond that it runs through."""

from dataclasses import replace

from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.maths import Signal, all_of, choose, column, dot
from simulator.core.model import Model
from simulator.core.points import Point, Role
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.equations import BED, SURFACE, saint_venant

DELAY_CELL = 10.0  # s


class Pond:
    """Levels and flows along the river. The control system's models of it are ponds too."""

    def __init__(self, model: Model, name: str) -> None:
        nodes, reaches = ([str(i) for i in range(n)] for n in (p.REACHES + 1, p.REACHES))
        self.levels = model.states(f"{name}.level", nodes, "m", [p.REGULATED_LEVEL] * len(nodes))
        self.flows = model.states(f"{name}.flow", reaches, "m³/s", [p.NORMAL_INFLOW] * p.REACHES)
        self.states = column(self.levels, self.flows)
        self.at_head, self.at_dam = self.levels[0], self.levels[-1]
        self.volume = dot(SURFACE, self.levels - BED)

    def rates(self, inflow: Signal, outflow: Signal) -> Signal:
        return saint_venant(self.levels, self.flows, inflow, outflow)


class River(Device):
    """`arriving` is the flow into the pond: the release itself, or that 700 s later."""

    def __init__(self, sheet: Flowsheet) -> None:
        super().__init__(sheet, "RIVER", "boundary", "The river from Årlifoss")
        instructor = Role.INSTRUCTOR
        point = Point("INFLOW", "Release from Årlifoss", "m³/s", 0, p.MOST_INFLOW, trended=True)
        release = self.setting(replace(point, writer=instructor), p.NORMAL_INFLOW)
        option = flag("DELAYED", f"Extra delay of {p.EXTRA_DELAY:g} s", "OFF", "ON")
        delayed = self.setting(replace(option, writer=instructor))

        # While the option is off, every cell holds the release. So turning it on moves nothing.
        clock = self.memory("clock", "s", 0.0)
        waiting = all_of(delayed, clock + self.model.step < DELAY_CELL)
        self.model.next(clock, choose(waiting, clock + self.model.step, 0))
        passed_on = release
        for place in range(round(p.EXTRA_DELAY / DELAY_CELL)):
            cell = self.memory(f"on_its_way.{place}", "m³/s", release)
            self.model.next(cell, choose(waiting, cell, choose(delayed, passed_on, release)))
            passed_on = cell
        self.arriving = choose(delayed, passed_on, release)

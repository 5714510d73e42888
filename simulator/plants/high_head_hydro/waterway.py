"""From reservoir to tailwater: three rigid columns, and an elastic penstock between them.

The penstock is solved by characteristics, with a reach for each step that a wave needs to cross
it. At each end, the one characteristic that arrives meets the columns in backward-Euler form.
"""

from typing import NamedTuple

from simulator.core.flowsheet import Device, Flowsheet
from simulator.core.maths import Signal, choose, largest, magnitude, sqrt
from simulator.core.points import Point, Role
from simulator.core.symptoms import Symptom
from simulator.plants.high_head_hydro import parameters as p
from simulator.plants.high_head_hydro.trash_rack import TrashRack

FIRST_FLOW = 19.0
"""m³/s. A guess, from which the starts are settled."""
SLOPE = p.SHAFT.length / p.SHAFT.drop
SURFACE = p.SHAFT.area * SLOPE
"""m². The shaft's free surface."""
SHORTEST_COLUMN = 2.0
"""m of shaft that count as wet when it is empty."""


class Branch(NamedTuple):
    """Next step's flow is (`push` + the head that drives it) / `resistance`."""

    push: Signal
    resistance: Signal


def _column(flow: Signal, inertia: Signal, loss: Signal, step: float) -> Branch:
    return Branch(inertia / step * flow, inertia / step + loss * magnitude(flow))


class Waterway:
    """Read its heads and flows, then `discharge` it through the turbine."""

    def __init__(self, sheet: Flowsheet, wave_speed: float) -> None:
        self._model = model = sheet.model
        level = Point("LEVEL", "Level", "m", 480, 505, 2, writer=Role.INSTRUCTOR, trended=True)
        self.reservoir = Device(sheet, "RESERVOIR", "boundary", "Reservoir").setting(
            level, p.RESERVOIR
        )
        headrace = Device(sheet, "HEADRACE", "conduit", "Headrace tunnel")
        penstock = Device(sheet, "PENSTOCK", "conduit", "Penstock")
        tailrace = Device(sheet, "TAILRACE", "conduit", "Tailrace tunnel")
        self._headrace_loss = p.HEADRACE.loss + p.ROCKFALL * headrace.fault(
            "rockfall", "Fallen rock doubles its loss of head", 0.5, symptoms=(Symptom.BLOCKED,)
        )
        penstock_loss = p.PENSTOCK.loss + p.FOULED_PENSTOCK * penstock.fault(
            "fouled",
            "Rust and slime about double its loss of head",
            0.5,
            symptoms=(Symptom.WEAK, Symptom.BLOCKED),
        )
        self._tailrace_loss = p.TAILRACE.loss + p.SILTED_TAILRACE * tailrace.fault(
            "silted",
            "Gravel adds 3 m of back pressure at full flow",
            0.5,
            sign="A gravel bank has built up at the outlet.",
            symptoms=(Symptom.BLOCKED,),
        )

        reaches = round(p.PENSTOCK.length / (wave_speed * model.step))
        self._impedance = wave_speed / (p.GRAVITY * p.PENSTOCK.area)
        self._friction = penstock_loss / reaches
        top = p.RESERVOIR - p.HEADRACE.loss * FIRST_FLOW**2
        fall = p.PENSTOCK.loss * FIRST_FLOW**2 / reaches
        self.heads = [penstock.memory(f"head.{j}", "m", top - j * fall) for j in range(reaches + 1)]
        self.flows = [penstock.memory(f"flow.{j}", "m³/s", FIRST_FLOW) for j in range(reaches + 1)]
        self.tunnel_flow = headrace.memory("flow", "m³/s", FIRST_FLOW)
        self.level = model.sampled("SURGE.level", "m", top - p.JUNCTION)
        self.outlet_head = tailrace.memory("head", "m", p.TAILWATER)
        self.flow = self.flows[-1]
        self.rack = TrashRack(sheet, self.flows[0])

        point = Point("FLOW", "Flow", "m³/s", -40, 70, 1, trended=True)
        headrace.reading(point, self.tunnel_flow)
        for quarter, words in enumerate(("a quarter", "half", "three quarters"), 1):
            point = Point(f"HEAD_{quarter}", f"Head {words} down", "m", 300, 700, trended=True)
            place, beyond = divmod(reaches * quarter, 4)
            before, after = self.heads[place : place + 2]
            penstock.reading(point, before + (after - before) * beyond / 4)

    def discharge(self, coefficient: Signal) -> None:
        """Close the equations. The turbine passes `coefficient` · √(head across it)."""
        model, b = self._model, self._impedance
        carried = [b * q - self._friction * q * magnitude(q) for q in self.flows]
        down = [head + c for head, c in zip(self.heads[:-1], carried[:-1], strict=True)]
        up = [head - c for head, c in zip(self.heads[1:], carried[1:], strict=True)]

        tunnel_flow, top_flow = self._junction(up[0])
        foot_flow = self._turbine(down[-1], coefficient)
        meeting = list(zip(down[:-1], up[1:], strict=True))
        heads = [up[0] + b * top_flow, *((d + u) / 2 for d, u in meeting), down[-1] - b * foot_flow]
        flows = [top_flow, *((d - u) / (2 * b) for d, u in meeting), foot_flow]
        for state, value in zip(self.heads + self.flows, heads + flows, strict=True):
            model.next(state, value)
        model.next(self.tunnel_flow, tunnel_flow)

        entering, leaving = (self.tunnel_flow + tunnel_flow) / 2, (self.flow + foot_flow) / 2
        spilled = self._fill_shaft(entering - (self.flows[0] + top_flow) / 2)
        packed = (sum(self.heads) - (self.heads[0] + self.heads[-1]) / 2) * model.step / b
        held = SURFACE * self.level + p.PENSTOCK.area * p.PENSTOCK.length + packed
        model.balance("water", "m³", held, entering, leaving + spilled)

    def _junction(self, arriving: Signal) -> tuple[Signal, Signal]:
        """The next flows out of the headrace and into the penstock. The shaft takes the rest."""
        step, wet = self._model.step, largest(self.level * SLOPE, SHORTEST_COLUMN) / p.SHAFT.length
        tunnel = _column(self.tunnel_flow, p.HEADRACE.inertia, self._headrace_loss, step)
        rising = self.tunnel_flow - self.flows[0]
        shaft = _column(rising, wet * p.SHAFT.inertia, wet * p.SHAFT.loss, step)
        penstock = self._impedance + self.rack.loss * magnitude(self.flows[0])
        head = (
            (tunnel.push + self.reservoir) / tunnel.resistance
            + (p.JUNCTION + self.level - shaft.push) / shaft.resistance
            + arriving / penstock
        ) / (1 / tunnel.resistance + 1 / shaft.resistance + 1 / penstock)
        return (tunnel.push + self.reservoir - head) / tunnel.resistance, (
            head - arriving
        ) / penstock

    def _turbine(self, arriving: Signal, coefficient: Signal) -> Signal:
        """Solve Q|Q| = coefficient² · (drive − resistance · Q), in a form that suits shut vanes."""
        tail = _column(self.flow, p.TAILRACE.inertia, self._tailrace_loss, self._model.step)
        drive = arriving - p.TAILWATER + tail.push
        choked = coefficient * (self._impedance + tail.resistance)
        flow = 2 * coefficient * drive / (choked + sqrt(choked**2 + 4 * magnitude(drive) + 1e-12))
        self._model.next(self.outlet_head, p.TAILWATER + tail.resistance * flow - tail.push)
        return flow

    def _fill_shaft(self, inflow: Signal) -> Signal:
        """Give what spills over its top."""
        room = (p.SHAFT.drop - self.level) * SURFACE / self._model.step
        spilled = choose(inflow > room, inflow - room, 0)
        self._model.next(self.level, self.level + self._model.step * (inflow - spilled) / SURFACE)
        return spilled

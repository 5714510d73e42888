"""A display is data: a list of elements on a page of a fixed size."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from simulator.hmi.bars import Bars, FlowArrow
from simulator.hmi.diagnosis import Ranking, Verdict
from simulator.hmi.drafting import Connector, Label, Lead, Outline, Pipe
from simulator.hmi.head_line import HeadLine, WaterColumn
from simulator.hmi.machine_map import MachineMap
from simulator.hmi.one_line import Apparatus, BreakerSymbol, Busbar, Conductor, LineFlow
from simulator.hmi.process_symbols import (
    CycloneSymbol,
    ExchangerSymbol,
    FlareSymbol,
    PumpSymbol,
    TankSymbol,
    VesselSymbol,
)
from simulator.hmi.readouts import Button, Loop, Readout, Trend
from simulator.hmi.river import GateSymbol, RiverProfile
from simulator.hmi.shapes import Shape
from simulator.hmi.step_list import StepList
from simulator.hmi.symbols import CompressorSymbol, ValveSymbol, Wellbore
from simulator.hmi.synchroscope import Synchroscope

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

WIDTH, HEIGHT = 1280, 760

Element = Annotated[
    Pipe | Lead | Label | Connector | Outline
    | Readout | Loop | Button | Trend | MachineMap | Bars | FlowArrow
    | Ranking | Verdict
    | ValveSymbol | CompressorSymbol | Wellbore
    | VesselSymbol | TankSymbol | ExchangerSymbol | PumpSymbol | CycloneSymbol | FlareSymbol
    | Conductor | Busbar | BreakerSymbol | Apparatus | LineFlow | Synchroscope
    | HeadLine | WaterColumn | StepList
    | RiverProfile | GateSymbol,
    Field(discriminator="kind"),
]  # fmt: skip


@dataclass(frozen=True)
class Display:
    id: str
    title: str
    elements: tuple[Element, ...]
    """Drawn in order."""
    area: str = ""
    """What it shares a navigation button with, where an area has several displays."""

    def points(self) -> set[str]:
        return {name for element in self.elements for name in element.points()}

    def links(self) -> set[str]:
        linking = (e for e in self.elements if isinstance(e, Connector | VesselSymbol))
        return {element.display for element in linking if element.display}

    def devices(self) -> set[str]:
        """The devices that this display is about. A trend alone does not count."""
        shown = (element for element in self.elements if not isinstance(element, Trend))
        return {name.rpartition(".")[0] for element in shown for name in element.points()}

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        for element in self.elements:
            yield from element.shapes(view)

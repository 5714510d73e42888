"""A display is data: a list of elements on a page of a fixed size."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from simulator.hmi.drafting import Connector, Label, Lead, Pipe
from simulator.hmi.readouts import Loop, Readout, Trend
from simulator.hmi.shapes import Shape
from simulator.hmi.symbols import CompressorSymbol, ValveSymbol, Wellbore

if TYPE_CHECKING:
    from simulator.hmi.view import PlantView

WIDTH, HEIGHT = 1280, 760

Element = Annotated[
    Pipe | Lead | Label | Connector
    | Readout | Loop | Trend
    | ValveSymbol | CompressorSymbol | Wellbore,
    Field(discriminator="kind"),
]  # fmt: skip


@dataclass(frozen=True)
class Display:
    id: str
    title: str
    elements: tuple[Element, ...]
    """Drawn in order."""

    def points(self) -> set[str]:
        return {name for element in self.elements for name in element.points()}

    def links(self) -> set[str]:
        return {e.display for e in self.elements if isinstance(e, Connector) and e.display}

    def devices(self) -> set[str]:
        """The devices that this display is about. A trend alone does not count."""
        shown = (element for element in self.elements if not isinstance(element, Trend))
        return {name.rpartition(".")[0] for element in shown for name in element.points()}

    def shapes(self, view: PlantView) -> Iterator[Shape]:
        for element in self.elements:
            yield from element.shapes(view)

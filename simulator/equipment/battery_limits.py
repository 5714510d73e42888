"""The boundary of a process: what lies inside it, and all that crosses it."""

from typing import Protocol

from simulator.core.flowsheet import Flowsheet
from simulator.core.maths import Signal
from simulator.equipment.fluid import Fluid
from simulator.equipment.streams import Stream


class Inventory(Protocol):
    def close(self) -> tuple[Signal, Signal]:
        """Write the balances, and give the moles and the energy held."""


class BatteryLimits:
    """Equipment is declared inside these and then joined up. `close` comes last."""

    def __init__(self, sheet: Flowsheet, fluid: Fluid) -> None:
        self.sheet, self.fluid = sheet, fluid
        self.inventories: list[Inventory] = []
        self.entering = self.leaving = Stream()

    def add_energy(self, power: Signal) -> None:
        """kW of heat or work from outside."""
        self.entering += Stream(enthalpy=power)

    def close(self) -> None:
        held = [inventory.close() for inventory in self.inventories]
        moles: Signal = sum(part for part, _ in held)
        energy = sum(part for _, part in held)
        balance, entering, leaving = self.sheet.model.balance, self.entering, self.leaving
        for i, name in enumerate(self.fluid.names):
            balance(name, "kmol", moles[i], entering.moles[i], leaving.moles[i])
        balance("energy", "kJ", energy, entering.enthalpy, leaving.enthalpy)


class Outfall:
    """Somewhere outside, at a pressure of its own: a pipeline, a drain or the sea."""

    rise: Signal = 0.0

    def __init__(self, limits: BatteryLimits, pressure: Signal) -> None:
        self._limits, self.pressure = limits, pressure
        self.gas = self.liquid = Stream()

    def receive(self, stream: Stream, liquid: bool = False) -> None:
        self._limits.leaving += stream
        if liquid:
            self.liquid += stream
        else:
            self.gas += stream

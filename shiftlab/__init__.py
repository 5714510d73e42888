"""Shiftlab's public Python interface. Every other package is internal."""

from shiftlab.plant import Plant, open_plant
from simulator.errors import Refused, ShiftlabError, SimulationStopped

__all__ = ["Plant", "Refused", "ShiftlabError", "SimulationStopped", "open_plant"]

"""One running copy of a compiled model: its values, its noise and its count of scans."""

import math

import numpy as np

from simulator.core.compiler import Array, CompiledModel
from simulator.errors import SimulationStopped

NOISE_BLOCK = 256
"""Scans of noise drawn at a time. Changing it changes every seeded run."""


class Stepper:
    """The noise is a function of the seed and the scan's number.

    So those two are all of the random state, and it does not matter how time is cut into calls.
    """

    def __init__(self, model: CompiledModel, values: Array) -> None:
        self.model = model
        self.values = values.copy()
        self._computed = self.values[: model.outputs.stop]
        self._result = np.zeros(model.outputs.stop)
        self._ones = np.ones(model.outputs.stop)
        self._in_range = np.zeros(1)
        self._noise = np.zeros(model.noise_count)
        self._evaluate = model.bind_scan(self.values, self._noise, self._result, self._in_range)
        self._studies = model.bind_studies(self.values)
        self.wind_to(0, 0)

    def wind_to(self, seed: int, scans: int) -> None:
        self.seed, self.scans = seed, scans
        self._draw_noise()

    def _draw_noise(self) -> None:
        generator = np.random.default_rng([self.seed, self.scans // NOISE_BLOCK])
        self._block = generator.standard_normal((NOISE_BLOCK, self.model.noise_count))

    def scan(self) -> None:
        row = self.scans % NOISE_BLOCK
        if row == 0:
            self._draw_noise()
        self._noise[:] = self._block[row]
        self._evaluate()
        if not (self._in_range[0] and math.isfinite(self._result.dot(self._ones))):
            raise SimulationStopped(self._name_the_trouble())
        self._computed[:] = self._result
        for period, study in self._studies:
            if self.scans % period == 0:
                study()
        self.scans += 1

    def _name_the_trouble(self) -> str:
        for variable, value in zip(self.model.variables, self._result, strict=False):
            if not math.isfinite(value):
                return f"{variable.name} is no longer a finite number."
            if not variable.low <= value <= variable.high:
                return (
                    f"{variable.name} reached {value:.6g} {variable.unit}, outside the model's "
                    f"range of {variable.low:g} to {variable.high:g}."
                )
        return f"{self.model.variables[int(np.abs(self._result).argmax())].name} overflowed."

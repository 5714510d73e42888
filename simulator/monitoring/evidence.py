"""From probabilities to a verdict.

Bayes' rule ranks the hypotheses that it is given. It names a winner even if none of them fits, and
between two that predict the same readings it only repeats its prior. So two more things are
tallied: how far each filter lies from the readings, and how far the filters lie from each other.
Distances are in standard deviations of the sensors' noise.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from simulator.core.compiler import Array
from simulator.monitoring.bank import FilterBank
from simulator.monitoring.model import SteadyModel
from simulator.monitoring.terms import FEWEST_SAMPLES, SURE, Outcome

WARM_UP = 5
"""Samples that are not tallied, while the filters leave their first guess behind."""
TRIFLE = 1.0
"""A squared distance per sample. What is left of a swing can pass for a fault smaller than this."""
APART = 4.0**2
"""The squared distance, over all samples, at which two hypotheses have been told apart."""
CHANCE = 4.0
"""The most that noise adds to a squared misfit, per sensor, times the number of samples."""


class Finding(NamedTuple):
    """Hypotheses are given by their place in the model."""

    outcome: Outcome
    suspect: int = 0
    rivals: tuple[int, ...] = ()
    """The likeliest comes first."""


class Evidence:
    def __init__(self, model: SteadyModel) -> None:
        self.bank = FilterBank(model)
        count = len(model.hypotheses)
        self._pairs = np.triu_indices(count, 1)
        self.residuals = np.zeros((count, len(model.sensors)))
        """What each filter has left unexplained of each reading, summed over the samples."""
        self.distances = np.zeros(len(self._pairs[0]))
        """Between each two filters' readings, squared and summed over the samples."""
        self.samples = 0

    def add(self, readings: Array, chosen: NDArray[np.bool_]) -> Array:
        """Take a sample, and give how much it surprised each filter."""
        surprise = self.bank.update(readings, chosen)
        self.samples += 1
        if self.samples > WARM_UP:
            residuals = (readings - self.bank.fitted()) / self.bank.model.noise
            one, other = self._pairs
            self.residuals += residuals
            self.distances += np.square(residuals[one] - residuals[other]).sum(axis=1)
        return surprise

    def finding(self, chosen: NDArray[np.bool_]) -> Finding:
        if self.samples < FEWEST_SAMPLES:
            return Finding(Outcome.NONE)
        tallied, probabilities = self.samples - WARM_UP, self.bank.probabilities
        leader, *others = np.argsort(-probabilities, kind="stable").tolist()
        misfits = np.square(self.residuals / tallied).sum(axis=1)
        distances = self._distances_from(leader)

        if misfits[leader] > TRIFLE + CHANCE * self.residuals.shape[1] / tallied:
            return Finding(Outcome.UNEXPLAINED, leader)
        if distances[0] < TRIFLE * tallied:
            return Finding(Outcome.HEALTHY, leader)
        alike = [i for i in others if distances[i] < APART]
        if rivals := tuple(i for i in alike if chosen[i]):
            return Finding(Outcome.AMBIGUOUS, leader, rivals)
        as_good = (i for i in others if i in alike or misfits[i] < misfits[leader])
        if left_out := sorted((i for i in as_good if not chosen[i]), key=misfits.item):
            return Finding(Outcome.INCOMPLETE, leader, tuple(left_out))
        if probabilities[leader] > SURE:
            return Finding(Outcome.FAULT, leader)
        return Finding(Outcome.UNDECIDED, leader, (others[0],))

    def _distances_from(self, hypothesis: int) -> Array:
        table = np.zeros((len(self.residuals),) * 2)
        table[self._pairs] = self.distances
        return np.asarray(table[hypothesis] + table[:, hypothesis])

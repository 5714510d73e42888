"""A bank of extended Kalman filters, one for each hypothesis, ranked by Bayes' rule.

The method is from Skarstein (editor), Condition Monitoring of Hydraulic String and Turbine, 1997.
Every array has the hypotheses along its first axis, so that all the filters step at once.
"""

import numpy as np
from numpy.typing import NDArray

from simulator.core.compiler import Array
from simulator.monitoring.model import SteadyModel

FLOOR = 1e-4
"""The least probability with which a hypothesis meets a sample, so that it can come back."""


class FilterBank:
    def __init__(self, model: SteadyModel) -> None:
        self.model = model
        count, size = len(model.hypotheses), len(model.states) + 1
        self.estimates = np.zeros((count, size))
        """The states, and then the size of the fault."""
        self.covariances = np.zeros((count, size, size))
        self.covariances[:, -1, -1] = [hypothesis.spread**2 for hypothesis in model.hypotheses]
        self.probabilities = np.full(count, 1 / count)

    @property
    def sizes(self) -> Array:
        return self.estimates[:, -1]

    def restart(self, readings: Array) -> None:
        """Guess the states anew, as at a new load. What is known of each fault is kept."""
        model = self.model
        self.estimates[:, :-1] = model.guess(dict(zip(model.points, readings, strict=True)))
        self.covariances[:, :-1, :] = self.covariances[:, :, :-1] = 0
        self.covariances[:, :-1, :-1] = np.diag([state.spread**2 for state in model.states])

    def update(self, readings: Array, chosen: NDArray[np.bool_]) -> Array:
        """Take a sample, and give how much it surprised each filter, as a chi-square.

        Every filter runs, but only the `chosen` share the probability.
        """
        W = np.diag(self.model.noise**2)
        U = np.diag([*(state.wander**2 for state in self.model.states), 0])
        P = self.covariances + U
        predicted, C = self.model.linearised(self.estimates)
        r = (readings - predicted)[..., np.newaxis]
        S = C @ P @ C.mT + W
        inverse = np.linalg.inv(S)
        K = P @ C.mT @ inverse
        self.estimates += (K @ r)[..., 0]
        kept = np.eye(len(U)) - K @ C
        self.covariances[:] = kept @ P @ kept.mT + K @ W @ K.mT  # Joseph's form

        surprise: Array = (r.mT @ inverse @ r)[:, 0, 0]
        log_likelihood = -(surprise + np.linalg.slogdet(2 * np.pi * S).logabsdet) / 2
        log_prior = np.log(np.maximum(self.probabilities, FLOOR))
        log_posterior = np.where(chosen, log_likelihood + log_prior, -np.inf)
        odds = np.exp(log_posterior - log_posterior.max())
        self.probabilities[:] = odds / odds.sum()
        return surprise

    def fitted(self) -> Array:
        """The readings as each filter now explains them."""
        return self.model.linearised(self.estimates)[0]

    def effects(self) -> Array:
        """How far each fault moves each reading, with the states held."""
        faultless = self.estimates.copy()
        faultless[:, -1] = 0
        return self.fitted() - self.model.linearised(faultless)[0]

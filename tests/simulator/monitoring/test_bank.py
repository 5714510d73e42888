"""The filter bank on the hydropower station's model, against figures worked out apart from it."""

import numpy as np
import pytest
from scipy.stats import multivariate_normal

from simulator.monitoring.bank import FilterBank
from simulator.plants.high_head_hydro.monitor import STEADY_MODEL
from tests.simulator.monitoring.samples import BIASES, KI, KP, NOISE, predicted, readings

SPREADS = {
    "NORMAL": 0, "HEADRACE": 0.002, "RACK": 0.002, "PENSTOCK": 0.005, "TAILRACE": 0.0005,
    "EFFICIENCY": 2, "CAPACITY": 0.1, **dict(zip(BIASES, (1, 1, 1, 2, 1, 0.2, 2, 2), strict=True)),
}  # fmt: skip
NAMES = list(SPREADS)


def bank_after(*loads):
    bank = FilterBank(STEADY_MODEL)
    for samples in loads:
        bank.restart(samples[0])
        for sample in samples:
            bank.update(sample, np.ones(15, bool))
    return bank


def plain_filter(name, samples):
    """One textbook filter with a numerical Jacobian. It gives each likelihood, and the size."""

    def h(x):
        return predicted(x[0], x[1], **{name: x[2]})

    x = np.array([samples[0][6] / 100 * 3.7 * np.sqrt(997 * 9.81 * 490 / 101300), 495, 0])
    P, likelihoods = np.diag([1.0, 1.0, SPREADS[name] ** 2]), []
    for sample in samples:
        P = P + np.diag([1e-4, 1e-4, 0])
        C = np.column_stack([(h(x + step) - h(x - step)) / 2e-6 for step in 1e-6 * np.eye(3)])
        S = C @ P @ C.T + np.diag(NOISE**2)
        likelihoods.append(multivariate_normal.pdf(sample, h(x), S))
        K = np.linalg.solve(S, C @ P).T
        x, P = x + K @ (sample - h(x)), P - K @ S @ K.T
    return likelihoods, x[2]


@pytest.mark.parametrize("faults", [{}, {"RACK": 0.0002}, {"EFFICIENCY": -1}])
def test_it_agrees_with_fifteen_plain_filters(faults):
    samples = readings(12, opening=65, **faults)
    likelihoods, sizes = zip(*(plain_filter(name, samples) for name in NAMES), strict=True)
    q = np.full(15, 1 / 15)
    for each in np.transpose(likelihoods):
        q = each * np.maximum(q, 1e-4)
        q /= q.sum()
    bank = bank_after(samples)
    assert bank.probabilities == pytest.approx(q, rel=1e-3)
    assert bank.sizes == pytest.approx(sizes, rel=1e-3)


@pytest.mark.slow
def test_a_healthy_station_is_mostly_ranked_as_healthy():
    runs = np.array([bank_after(readings(500, seed=seed)).probabilities for seed in range(200)])
    assert np.mean(runs.argmax(axis=1) == 0) >= 0.85
    assert np.median(runs[:, 0]) == pytest.approx(0.88, abs=0.1)


@pytest.mark.parametrize(
    ("name", "size"), [("RACK", 0.002), ("PENSTOCK", 0.3 * KP), ("SURGE", 0.5), ("PT103", 2)]
)
def test_a_distinct_fault_is_found_and_sized(name, size):
    bank = bank_after(readings(500, **{name: size}))
    assert bank.probabilities[NAMES.index(name)] > 0.9
    assert bank.sizes[NAMES.index(name)] == pytest.approx(size, rel=0.05)


@pytest.mark.parametrize(
    ("name", "size"), [("HEADRACE", 0.2 * KI), ("EFFICIENCY", -2), ("CAPACITY", 0.1)]
)
def test_a_fault_with_a_twin_needs_a_second_load(name, size):
    samples, second = readings(500, **{name: size}), readings(250, 50, seed=1, **{name: size})
    assert bank_after(samples).probabilities[NAMES.index(name)] == pytest.approx(0.6, abs=0.1)
    assert bank_after(samples[:250], second).probabilities[NAMES.index(name)] > 0.9

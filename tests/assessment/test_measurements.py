"""A real run supplies the journal. Its trend is replaced by a response with known parameters."""

from dataclasses import replace

import numpy as np
import pytest

from assessment.score import score
from assessment.step_tests import StepTest, fit_first_order
from simulator.errors import BadFile
from tests.assessment.test_rules import rule
from tests.scenarios.samples import played, source

ASKED = '[[event]]\nname = "q"\nat = 1\ndo = [{ question = "How much?" }]\n'
SINCE = np.maximum(np.arange(101.0) - 20 - 4, 0)
"""The step comes at 20 s, and the delay is 4 s."""
FIRST_ORDER = 200 + 0.002 * -1000 * (1 - np.exp(-SINCE / 10))
RAMP = 200 + 0.01 * np.arange(101) + 0.003 * -1000 * SINCE / 60


def marked(trend, answer, *actions, **keys):
    keys = {key: f'"{value}"' if isinstance(value, str) else value for key, value in keys.items()}
    body = ASKED + rule("measurement", question='"q"', point='"PIC-100.PV"', **keys)
    record = played(body, *(actions or [(20, 39_000)]), (95, "ANSWER.q", answer))
    trends = record.trends.copy()
    trends[:, record.columns["PIC-100.PV"]] = trend
    return score(replace(record, trends=trends)).rules[0]


@pytest.mark.parametrize(
    ("trend", "process", "quantity", "right"),
    [
        (FIRST_ORDER, "first order", "gain", 0.002),
        (FIRST_ORDER, "first order", "time constant", 10),
        (FIRST_ORDER, "first order", "delay", 4),
        (RAMP, "integrating", "gain", 0.003),
        (RAMP, "integrating", "delay", 4),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize(("factor", "credit"), [(1.07, 1), (0.93, 1), (1.15, 0), (-1, 0)])
def test_an_answer_is_marked_against_the_step_test(trend, process, quantity, right, factor, credit):
    keys = {"step": "K-100.SP", "process": process, "quantity": quantity, "share": 0.1}
    assert marked(trend, right * factor, **keys).credit == credit


def test_a_step_that_is_taken_back_too_soon_gives_no_model():
    actions = (20, 39_000), (45, 40_000), (46, 39_000)
    result = marked(FIRST_ORDER, 0.002, *actions, step="K-100.SP", quantity="gain", share=0.1)
    assert "no step in K-100.SP that was held for long enough" in result.evidence


@pytest.mark.parametrize(
    "actions",
    [((20, 39_500), (21, 39_000)), ((20, 39_050), (24, 39_000))],
    ids=["clicks", "mended"],
)
def test_writes_in_quick_succession_are_one_step(actions):
    keys = {"step": "K-100.SP", "quantity": "gain", "share": 0.05}
    assert marked(FIRST_ORDER, 0.002, *actions, **keys).credit == 1


def test_a_slow_process_is_fitted_on_the_whole_of_a_long_test():
    seconds = np.arange(2900.0)
    response = 0.002 * (1 - np.exp(-np.maximum(seconds - 20, 0) / 300))
    fit = fit_first_order(StepTest(0, 1, seconds, response, 0))
    assert (fit.gain, fit.time_constant) == pytest.approx((0.002, 300), rel=0.05)
    assert fit.delay == pytest.approx(20, abs=5)  # one thinned sample


@pytest.mark.parametrize(("answer", "credit"), [(187.4, 1), (188, 0)])
def test_a_value_is_marked_against_what_the_trainee_could_read(answer, credit):
    assert marked(np.full(101, 187.0), answer, tolerance=0.5).credit == credit


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({}, "needs tolerance, share or both"),
        ({"share": 0.1, "quantity": '"gain"'}, "needs step"),
        ({"share": 0.1, "quantity": '"gain"', "step": '"FI-100.PV"'}, "can only be read"),
    ],
)
def test_a_measurement_that_cannot_be_made_is_refused(keys, cause):
    with pytest.raises(BadFile, match=cause):
        source(ASKED + rule("measurement", question='"q"', point='"PIC-100.PV"', **keys))

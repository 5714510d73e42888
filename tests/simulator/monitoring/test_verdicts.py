import numpy as np
import pytest

from simulator.monitoring.analysis import Analysis
from simulator.plants.high_head_hydro.monitor import STEADY_MODEL
from tests.simulator.monitoring.samples import readings, timed

TWINS = [("HEADRACE", 0.001, "LT101"), ("EFFICIENCY", -10, "JT107"), ("ZT106", 2, "CAPACITY")]


def analysed(*stretches, hypotheses=()):
    return Analysis(STEADY_MODEL, hypotheses).follow(timed(*stretches))


def found(analysis):
    return analysis.word("VERDICT"), analysis.word("SUSPECT")


@pytest.mark.parametrize("seed", range(6))
def test_a_healthy_station_is_found_healthy_at_any_load_and_head(seed):
    opening, gross = np.random.default_rng(seed).uniform((35, 480), (100, 500))
    assert found(analysed(readings(60, opening, seed, seed % 2, gross)))[0] == "HEALTHY"


@pytest.mark.parametrize("seed", range(8))
def test_a_distinct_fault_of_any_size_is_named_and_sized(seed):
    name, least = [("RACK", 0.004), ("PT102", -1), ("SURGE", 1), ("PDT105", 0.15)][seed % 4]
    opening, size = np.random.default_rng(seed).uniform((60, 1), (100, 8)) * (1, least)
    analysis = analysed(readings(80, opening, seed, noise=seed // 4, **{name: size}))
    assert found(analysis) == ("FAULT", name)
    assert analysis.values[f"SIZE.{name}"] == pytest.approx(size, rel=0.05)
    assert all(sum(row[1:]) == pytest.approx(100) for row in analysis.history)


def test_the_size_is_put_in_terms_of_a_reading():
    verdict = analysed(readings(60, noise=0, RACK=0.01)).words.verdict()
    size = verdict.headline.removeprefix("Trash rack loss: +").removesuffix(" s²/m⁵")
    assert float(size) == pytest.approx(0.01, rel=0.01)
    assert "PT-102.PV read 3.6 m lower" in verdict.detail  # 0.01 × 19²


@pytest.mark.parametrize(("name", "size", "twin"), TWINS)
def test_twins_are_not_named_until_a_second_load_parts_them(name, size, twin):
    first, second = readings(80, **{name: size}), readings(80, 50, 1, **{name: size})
    analysis = analysed(first)
    assert analysis.word("VERDICT") == "AMBIGUOUS"
    assert {analysis.word("SUSPECT"), analysis.word("RIVAL")} == {name, twin}
    assert "second load, near 50 %" in analysis.words.verdict().detail
    assert found(analysed(first, second)) == ("FAULT", name)


def test_twins_part_at_one_load_where_the_efficiency_curve_is_steep():
    assert found(analysed(readings(200, 43, ZT106=4))) == ("FAULT", "ZT106")


def test_a_twin_that_was_left_out_is_mentioned():
    analysis = analysed(readings(60, LT101=1), hypotheses=["HEADRACE", "RACK"])
    assert (*found(analysis), analysis.word("RIVAL")) == ("INCOMPLETE", "HEADRACE", "LT101")
    assert "bias on LT-101" in analysis.words.verdict().detail


@pytest.mark.parametrize("noise", [0, 1])
def test_nothing_is_named_if_the_cause_was_left_out_or_there_are_two(noise):
    left_out = analysed(readings(60, noise=noise, RACK=0.002), hypotheses=["PT102", "PENSTOCK"])
    two = analysed(readings(60, noise=noise, RACK=0.004, PT104=1))
    assert left_out.word("VERDICT") == two.word("VERDICT") == "UNEXPLAINED"
    assert two.words.verdict().headline == "No chosen hypothesis fits"


def test_a_fault_that_comes_in_mid_run_is_sized_on_what_follows():
    analysis = analysed(readings(80), readings(60, seed=1, PT102=-2))
    assert (*found(analysis), analysis.word("RENEWED")) == ("FAULT", "PT102", "YES")
    assert analysis.values["SIZE.PT102"] == pytest.approx(-2, rel=0.05)


def test_a_swing_a_bad_signal_and_a_low_load_are_not_sampled():
    swinging, bad = readings(60), readings(60)
    swinging[:, 1:4] += np.sin(2 * np.pi * np.arange(60) / 10.5)[:, np.newaxis]
    bad[:, 3] = np.nan
    for rows, why in ((swinging, "SURGE"), (bad, "PT-103.PV is bad"), (readings(60, 20), "load")):
        analysis = analysed(rows)
        assert analysis.read("TAKEN") == 0 and why in analysis.words.activity().detail


@pytest.mark.parametrize("seed", range(4))
def test_nonsense_within_range_gives_finite_numbers_and_names_nothing(seed):
    row = np.random.default_rng(seed).uniform(
        (450, 0, 400, 300, -15, 0, 30, -40), (520, 125, 600, 700, 35, 5, 110, 160)
    )
    analysis = analysed(np.tile(row, (50, 1)))
    assert analysis.word("VERDICT") == "UNEXPLAINED"
    assert np.isfinite(list(analysis.values.values())).all()

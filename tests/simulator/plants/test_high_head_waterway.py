"""The waterway alone, against analytic figures and the published test pipe."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from simulator.plants.high_head_hydro import parameters as p
from simulator.plants.high_head_hydro import waterway
from tests.simulator.rigs import knob, running

STEP = 0.02


@pytest.fixture
def shut(monkeypatch):
    """Close a valve at the end of frictionless conduits. Give its head and the shaft level."""

    def run(flow, closing, seconds, short=(), **changed):
        for name, value in changed.items():
            monkeypatch.setattr(p, name, value)
        for name in ("HEADRACE", "SHAFT", "PENSTOCK", "TAILRACE"):
            conduit = replace(getattr(p, name), friction=0)
            monkeypatch.setattr(
                p, name, replace(conduit, length=1e-4) if name in short else conduit
            )
        monkeypatch.setattr(waterway, "FIRST_FLOW", flow)

        def build(sheet):
            water = waterway.Waterway(sheet, wave_speed=1000)
            water.discharge(knob(sheet, 100) / 100 * flow / math.sqrt(p.RESERVOIR - p.TAILWATER))
            sheet.model.output("foot", "m", water.heads[-1])

        plant = running(build, step=STEP, method="euler")
        plant.ramp("KNOB.VALUE", 0, closing)
        board, scans = plant.board, range(round(seconds / STEP))
        return np.array([(plant.scan(), board["foot"], board["SURGE.level"])[1:] for _ in scans]).T

    return run


def period(values):
    rising = np.flatnonzero(np.diff((values > (values.max() + values.min()) / 2) * 1) > 0)
    return STEP * np.diff(rising)[-1]


def test_an_instant_stop_gives_joukowsky_s_rise(shut):
    head, _ = shut(25.37, closing=0, seconds=6, short=("HEADRACE", "TAILRACE"))
    assert head.max() - 499.5 == approx(365.9, rel=0.01)
    assert period(head) == approx(2.40, abs=0.04)


def test_the_frictionless_surge(shut):
    _, level = shut(25.37, closing=4.8, seconds=220)
    assert level.max() - 71 == approx(39.3, rel=0.03)
    assert period(level) == approx(105, abs=2)


@pytest.mark.parametrize(
    ("closing", "velocity", "peak"), [(1, 1, 2.0), (3, 1, 1.6), (5.2, 1, 1.3), (3, 4, 3.8)]
)
def test_the_published_test_pipe(shut, closing, velocity, peak):
    pipe = replace(p.PENSTOCK, length=1000)
    levels = {"RESERVOIR": 100, "JUNCTION": 50, "TAILWATER": 0}
    short = ("HEADRACE", "TAILRACE")
    head, _ = shut(velocity * pipe.area, closing, 10, short, PENSTOCK=pipe, **levels)
    assert head.max() / 100 == approx(peak, rel=0.03)


def test_the_shaft_spills_at_its_top(shut):
    _, level = shut(40, closing=4.8, seconds=100)
    assert level.max() == approx(120)
    # With nothing left to drive it higher, it swings as far below the lake as its top is above.
    assert level.min() == approx(71 - 49, abs=1)

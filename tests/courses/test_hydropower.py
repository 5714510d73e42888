"""What the hydropower lessons say in words, which would not follow a change in a plant."""

import pytest
from pytest import approx

from courses.catalogue import course_by_id
from courses.demos import demo_run
from courses.quantities import quantity

pytestmark = pytest.mark.slow


def figure(demo, wanted):
    return quantity(demo_run(course_by_id("hydropower"), demo, False), wanted)


def value(demo, wanted):
    return figure(demo, wanted).value


def swing(demo, stretch):
    return value(demo, f"max SURGE.LEVEL {stretch}") - value(demo, f"min SURGE.LEVEL {stretch}")


def test_a_ramp_or_a_move_in_time_stills_the_shaft_and_one_out_of_time_doubles_its_swing():
    sudden = swing("step-down", "from 2 min")
    assert swing("ramp-down", "from 2 min") < sudden / 10
    assert swing("back-rising", "from 2 min") < sudden / 5
    assert swing("back-falling", "from 1 min") == approx(2 * sudden, rel=0.15)


def test_the_grid_settings_hunt_on_an_island_and_the_island_settings_dip_deeper():
    assert value("hunting", "max BUS.F") > 50.1 > value("island-step", "max BUS.F")
    assert value("island-step", "min BUS.F") < value("hunting", "min BUS.F")


@pytest.mark.parametrize(
    ("demo", "moment", "verdict", "suspects"),
    [
        ("clogged", "at 6 min", "FAULT", {"RACK"}),
        ("false-gauge", "", "FAULT", {"PT102"}),
        ("two-faults", "", "UNEXPLAINED", {"PT102"}),
        ("worn", "at 4 min", "AMBIGUOUS", {"EFFICIENCY", "JT107"}),
        ("worn", "", "FAULT", {"EFFICIENCY"}),
    ],
)
def test_the_monitor_gives_the_verdicts_that_the_lesson_tells_of(demo, moment, verdict, suspects):
    assert figure(demo, f"MONITOR.VERDICT {moment}").words == verdict
    assert figure(demo, f"MONITOR.SUSPECT {moment}").words in suspects


def test_only_prediction_holds_the_band_and_only_with_a_true_meter():
    predictive, pi, blind, pulses = (
        value(demo, "max LIC-DAM.ERROR") for demo in ("predictive", "pi", "blind", "pulses")
    )
    assert predictive < 1 < pi < 2 < min(blind, pulses)


def test_flood_gates_that_start_early_keep_the_level_far_lower():
    assert value("spate", "max LIC-DAM.ERROR") < value("spate-late", "max LIC-DAM.ERROR") / 2
    assert value("flood-met", "max LIC-DAM.OP") < 90 < value("flood-late", "max LIC-DAM.OP")

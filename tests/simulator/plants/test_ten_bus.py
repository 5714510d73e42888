"""Against power flows and trajectories that were computed apart from Shiftlab."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from simulator.errors import Refused
from simulator.plant import start_plant
from simulator.plants.ten_bus import PLANT
from simulator.registry import find_plant
from tests.simulator.plants.tables import reference_rows

FINE = replace(PLANT, scan=0.02)
"""The same steps, scanned at the short circuit's samples."""
EVENTS = reference_rows("ten-bus/events.csv")
BREAKERS = [name for name in PLANT.blueprint.points if name.endswith(".CLOSED")]

LINE_OPENS = (10, "LINE-1.CLOSED", False)
NO_TAPS_OR_LIMITERS = [(0, "T6.MODE", "MAN"), (0, "G2.OXL", False), (0, "G3.OXL", False)]
SHORT_CIRCUIT = (1, "short-circuit", "LINE-1")
G3_TRIPS, SHED_30 = (3, "G3.CLOSED", False), (30, "LOAD-11.SHED", 30)
A2, PAPER = [(0, "G2.OXL", False)], [(0, "G3.OXL_LIMIT", 2.65), (0, "G2.OXL_LIMIT", 2.05)]

SHORT_TERM = {
    "line_trip": [(1, "LINE-1.CLOSED", False)],
    "B_pss_on": [SHORT_CIRCUIT],
    "B_pss_off": [(0, "G2.PSS", False), (0, "G3.PSS", False), SHORT_CIRCUIT],
    "C_shed30": [G3_TRIPS, SHED_30],
    "C_shed_all": [G3_TRIPS, (30, "LOAD-11.SHED", 100), (30, "CAP-9.CLOSED", False)],
    "C_finite": [(0, "GRID.INFINITE", False), G3_TRIPS, SHED_30],
}
LONG_TERM = {
    "A1_Z3": ("level-3-z", []),
    "A1_M1": ("level-1-m", []),
    "A2_paper": ("level-3-z", A2 + PAPER),
    "A1_paper": ("level-3-z", PAPER),
    "A2_M2": ("level-2-m", A2),
    "A2_M3": ("level-3-m", A2),
    "A1_M2": ("level-2-m", []),
    "A1_M3": ("level-3-m", []),
    "A1_M3_block": ("level-3-m", [(62, "T6.MODE", "MAN")]),
    "A1_M3_shed5": ("level-3-m", [(58, "LOAD-11.SHED", 5)]),
    "A1_M3_shed10": ("level-3-m", [(112, "LOAD-11.SHED", 10)]),
}


def run_to(plant, time, events):
    """A sample at a switching instant precedes the switching. Done events are removed."""
    events.sort(key=lambda event: event[0])
    while events and events[0][0] < time - 1e-9:
        at, *command = events.pop(0)
        plant.advance(max(at - plant.time, 0))
        (plant.write if "." in command[0] else plant.inject)(*command)
    plant.advance(max(time - plant.time, 0))


def ours(plant, column):
    """The value in the reference's terms, or None for one that no point shows."""
    name = column.partition("_")[0]
    kind, number = name.rstrip("0123456789"), name.lstrip("VPQdwfeltaIEm")
    if kind == "dw":
        return plant.read(f"G{number}.F") / 60 - 1
    points = {"V": "BUS-{}.V", "delta": "G{}.ANGLE", "P": "G{}.P", "f": "G{}.F", "tap": "T6.TAP"}
    return plant.read(points[kind].format(number)) if kind in points else None


def alarm_times(plant, name):
    journal = plant.board.journal
    return [e.time for e in journal if (e.subject, e.value) == (name, "unacknowledged")]


@pytest.mark.parametrize("row", reference_rows("ten-bus/power_flow.csv"), ids=lambda r: r["level"])
def test_the_power_flow(row):
    plant, bus = start_plant(PLANT, f"level-{row['level']}-m"), row["bus"]
    assert plant.read(f"BUS-{bus}.V") == approx(float(row["V_andes_pu"]), abs=0.0002)
    if int(bus) <= 3:
        expected = float(row["Pgen_andes_MW"]), float(row["Qgen_andes_Mvar"])
        assert (plant.read(f"G{bus}.P"), plant.read(f"G{bus}.Q")) == approx(expected, abs=1)
    assert plant.read("G1.P") == approx((3981, 4094, 4152)[int(row["level"]) - 1], abs=12)


@pytest.mark.parametrize("case", SHORT_TERM)
def test_a_short_term_trajectory(case):
    plant = start_plant(FINE if case.startswith("B") else PLANT, "level-1-z")
    events, rows = NO_TAPS_OR_LIMITERS + SHORT_TERM[case], reference_rows(f"ten-bus/{case}.csv")
    fastest = max(abs(float(v)) for row in rows for c, v in row.items() if c.startswith("dw"))
    tolerances = {"V": 0.002, "de": 0.5, "P": 5, "f": 0.01, "dw": 0.05 * fastest}
    for row in rows:
        time = float(row.pop("t_s"))
        run_to(plant, time, events)
        # This one reference lags its own switchings by about 7 ms, which is 40 MW in the swing.
        lagging = case == "C_finite" and (3 < time < 3.7 or 30 < time < 30.8)
        for column, expected in row.items():
            if (value := ours(plant, column)) is not None:
                allowed = next(v for key, v in tolerances.items() if column.startswith(key))
                allowed = 60 if lagging and column.startswith("P") else allowed
                assert value == approx(float(expected), abs=allowed), (time, column)


@pytest.mark.parametrize(
    ("stabilised", "peak", "settled"), [(True, 0.0166, 3.3), (False, 0.0192, 6.6)]
)
def test_the_stabilisers_shorten_the_swings(stabilised, peak, settled):
    plant = start_plant(FINE, "level-1-z")
    events, speeds = [(0, "G2.PSS", stabilised), (0, "G3.PSS", stabilised), SHORT_CIRCUIT], []
    for time in (times := np.arange(0.02, 10, 0.02)):
        run_to(plant, time, events)
        speeds.append(abs(ours(plant, "dw3_pu")))
    assert max(speeds) == approx(peak, rel=0.05)
    assert times[np.array(speeds) >= 1e-4][-1] == approx(settled, abs=0.5)


@pytest.mark.parametrize("case", LONG_TERM)
def test_a_long_term_trajectory(case):
    plant, events = start_plant(PLANT, LONG_TERM[case][0]), [*LONG_TERM[case][1], LINE_OPENS]
    for row in reference_rows(f"ten-bus/{case}.csv"):
        run_to(plant, float(row["t_s"]), events)
        for column in ("V7_pu", "V8_pu", "V10_pu", "V11_pu", "tap_pos"):
            allowed = 1 if column == "tap_pos" else 0.01
            assert ours(plant, column) == approx(float(row[column]), abs=allowed), row["t_s"]
    run_to(plant, 300, events)
    for event, alarm in (
        ("OXL G3", "G3.LIMITED"),
        ("OXL G2", "G2.LIMITED"),
        ("collapse", "GRID.COLLAPSE"),
    ):
        expected = [float(e["t_s"]) for e in EVENTS if (e["case"], e["event"]) == (case, event)]
        assert alarm_times(plant, alarm)[:1] == approx(expected, abs=5), event
    if case == "A1_M3_shed10":
        released = [e.time for e in plant.board.journal if e.subject == "G3.LIMITED"][1]
        assert released == approx(213, abs=5)


@pytest.mark.parametrize(
    ("action", "collapse"), [((102, "T6.MODE", "MAN"), 149), ((112, "LOAD-11.SHED", 5), 177)]
)
def test_acting_late_only_puts_off_the_collapse(action, collapse):
    plant = start_plant(PLANT, "level-3-m")
    run_to(plant, 200, [LINE_OPENS, action])
    assert alarm_times(plant, "GRID.COLLAPSE")[0] == approx(collapse, abs=5)


def test_shedding_all_of_bus_11_with_its_capacitors_in_throws_g2_out_of_step():
    plant = start_plant(PLANT, "level-1-z")
    run_to(plant, 30.2, [*NO_TAPS_OR_LIMITERS, G3_TRIPS, (30, "LOAD-11.SHED", 100)])
    assert plant.read("BUS-7.V") == approx(1.39, abs=0.03)
    plant.advance(5)
    assert alarm_times(plant, "G2.OUT_OF_STEP")[0] == approx(31, abs=0.5)


def test_the_margin_foretells_the_most_that_slowly_growing_loads_can_take():
    plant = start_plant(PLANT, "level-3-z")
    plant.write("T6.MODE", "MAN")
    foretold = plant.read("GRID.LOAD") + plant.read("PV.MARGIN")
    for load in ("LOAD-8", "LOAD-11"):
        plant.inject("growth", load, 1, ramp=600)
    settled = []
    while plant.time < 600:
        plant.advance(5)
        if not plant.read("G3.OVEREXCITED") and not plant.read("G2.OVEREXCITED"):
            settled.append(plant.read("GRID.LOAD"))
    assert max(settled) == approx(foretold, abs=30)
    assert plant.read("PV.MARGIN") < 10


def test_with_protection_on_tap_blocking_prevents_the_collapse():
    plant = start_plant(PLANT, "level-3-m")
    run_to(plant, 300, [(0, "GRID.PROTECTION", True), LINE_OPENS])
    assert plant.read("TAP-BLOCK.TRIPPED")
    assert not alarm_times(plant, "GRID.COLLAPSE")


def test_undervoltage_relays_shed_5_percent_every_3_s():
    plant, events, shed = start_plant(PLANT), [G3_TRIPS], []
    for time in (5.5, 6.5, 9.5):
        run_to(plant, time, events)
        shed.append(plant.read("LOAD-11.SHED"))
    assert shed == [0, 5, 10]


def test_a_stuck_breaker_costs_a_second_line():
    plant = start_plant(PLANT)
    run_to(plant, 1.5, [(0, "stuck", "LINE-2"), (1, "short-circuit", "LINE-2")])
    assert [plant.read(f"LINE-{n}.CLOSED") for n in range(1, 6)] == [True, False, False, True, True]


def test_a_line_closed_onto_its_fault_trips_again():
    plant = start_plant(PLANT)
    run_to(plant, 11, [SHORT_CIRCUIT, (10, "LINE-1.CLOSED", True)])
    assert not plant.read("LINE-1.CLOSED")
    plant.clear()
    run_to(plant, 21, [(20, "LINE-1.CLOSED", True)])
    assert plant.read("LINE-1.CLOSED")


def test_a_unit_is_closed_only_in_step_and_comes_back_unloaded():
    plant = start_plant(PLANT)
    run_to(plant, 5, [G3_TRIPS])
    with pytest.raises(Refused, match="synchronising check blocks G3"):
        plant.write("G3.CLOSED", True)
    run_to(plant, 150, [(5, "G3.SYNC", True)])
    assert (plant.read("G3.CLOSED"), plant.read("G3.SP")) == (True, 0)
    assert plant.read("G3.F") == approx(plant.read("GRID.F"), abs=1e-3)


def test_an_island_with_enough_generation_runs_at_its_own_frequency():
    plant = start_plant(PLANT, "level-1-z")
    plant.write("GRID.INFINITE", False)
    for point, value in {"T5.CLOSED": False, "CAP-7.CLOSED": False, "CAP-8.CLOSED": False}.items():
        plant.write(point, value)
    run_to(plant, 200, [(0, "LOAD-8.SHED", 20), (10, "LINE-56.CLOSED", False)])
    surplus = 1736 + 1154 - plant.read("G2.P") - plant.read("G3.P")
    assert plant.read("BUS-11.V") == approx(0, abs=1e-6)
    assert plant.read("GRID.F") == approx(60 * (1 + 0.05 * surplus / (1.1 * 3600)), abs=0.01)
    assert abs(plant.read("G1.F") - plant.read("GRID.F")) > 0.2
    with pytest.raises(Refused, match="synchronising check"):
        plant.write("LINE-56.CLOSED", True)


@settings(max_examples=25)
@given(st.sampled_from(["normal", "level-3-m"]), st.sets(st.sampled_from(BREAKERS), min_size=1))
def test_any_breakers_can_be_opened_and_power_still_balances(start, opened):
    plant = start_plant(PLANT, start)
    for breaker in sorted(opened):
        plant.write(breaker, False)
    plant.advance(15)
    assert plant.board["balance.energy.in"] == approx(plant.board["balance.energy.out"], rel=1e-6)
    if "T4.CLOSED" in opened:
        assert plant.read("BUS-8.V") == approx(0, abs=1e-6)


def test_a_runaway_tap_changer_ignores_its_mode():
    plant = start_plant(PLANT)
    run_to(plant, 21, [(0, "T6.MODE", "MAN"), (0, "runaway", "T6")])
    assert plant.read("T6.TAP") == -8
    with pytest.raises(Refused, match="whole number"):
        plant.write("T6.TAP", 1.5)


def test_a_ramped_tap_changer_never_stands_between_taps():
    plant = start_plant(find_plant("ten-bus"))
    plant.write("T6.MODE", "MAN")
    first = plant.read("T6.TAP")
    plant.ramp("T6.TAP", first + 2, 1)
    assert {plant.scan() or plant.read("T6.TAP") - first for _ in range(20)} == {0, 1, 2}

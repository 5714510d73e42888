import json
import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shiftlab
from shiftlab import Refused, open_plant


@pytest.fixture
def plant():
    return open_plant("gas-lift")


def upset(seed=3):
    plant = open_plant("gas-lift", start="normal", seed=seed, noise=True)
    plant.write("FIC-111.MODE", "MAN")
    plant.write("FIC-111.OP", 45)
    plant.inject("supply-loss", "K-100", severity=0.3, ramp=400)
    return plant


def test_values_come_back_as_numbers_flags_and_words(plant):
    assert plant.read("pic-100.pv ") == pytest.approx(200)
    assert plant.read("K-100.RUNNING") is True
    assert plant.read("FIC-111.MODE") == "CAS"


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        (lambda p: p.read("PIC-10.PV"), "Did you mean PIC-100.PV"),
        (lambda p: p.write("K100.SP", 1), "Did you mean K-100.SP"),
        (lambda p: p.write("K-100.SP", 60_001), "takes 0 to 60000 Sm³/h"),
        (lambda p: p.write("K-100.SP", math.nan), "finite number"),
        (lambda p: p.write("K-100.SP", math.inf), "finite number"),
        (lambda p: p.write("K-100.SP", 10**400), "takes a number"),
        (lambda p: p.write("K-100.SP", True), "takes a number"),
        (lambda p: p.write("K-100.SP", None), "takes a number"),
        (lambda p: p.write("K-100.RUN", "maybe"), "true or false"),
        (lambda p: p.write("FIC-111.OP", 45), "only in MAN"),
        (lambda p: p.write("FIC-111.MODE", "MANUAL"), "Choose from: MAN, AUTO, CAS"),
        (lambda p: p.write("PIC-100.PV", 1), "can only be read"),
        (lambda p: p.inject("stuck", "FIC-121"), "Did you mean FV-121"),
        (lambda p: p.inject("stuk", "FV-121"), "Did you mean stuck"),
        (lambda p: p.inject("stuck", "FV-121", severity=2), "Severity must be"),
        (lambda p: p.inject("stuck", "FV-121", ramp=-1), "ramp time must be"),
        (lambda p: p.clear("gremlin"), "no fault 'gremlin'"),
        (lambda p: p.advance(-1), "time to advance"),
        (lambda p: p.advance(math.nan), "time to advance"),
        (lambda p: p.restore(b"{}"), "not a Shiftlab snapshot"),
        (lambda p: p.restore("text"), "A snapshot is bytes"),
        (lambda p: p.restore(p.snapshot()[:-9]), "damaged"),
        (lambda p: p.restore(p.snapshot().replace(b'"version":1', b'"version":9')), "newer"),
        (lambda p: p.restore(p.snapshot().replace(b"gas-lift", b"other")), "not gas-lift"),
    ],
)
def test_a_bad_command_is_refused_with_its_reason_and_changes_nothing(plant, command, reason):
    before = plant.snapshot()
    with pytest.raises(Refused, match=reason):
        command(plant)
    assert plant.snapshot() == before
    plant.advance(5)
    assert plant.time == 5


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("gaslift",), "Did you mean gas-lift"),
        (("gas-lift", "cold"), "Choose from: normal, shut-in"),
        (("gas-lift", "normal", -1), "seed must be"),
    ],
)
def test_a_plant_that_cannot_be_opened_says_why(arguments, reason):
    with pytest.raises(shiftlab.ShiftlabError, match=reason):
        open_plant(*arguments)


@settings(max_examples=20)
@given(st.lists(st.integers(0, 6000), max_size=12))
def test_how_time_is_cut_into_calls_changes_nothing(tenths):
    whole, pieces = upset(), upset()
    whole.advance(600)
    cuts = [0, *sorted(tenths), 6000]
    for start, end in pairwise(cuts):
        pieces.advance((end - start) / 10)
    assert pieces.snapshot() == whole.snapshot()


def test_a_snapshot_carries_noise_and_pending_faults_to_another_plant(plant):
    original = upset()
    original.advance(100)
    plant.restore(original.snapshot())
    for each in (original, plant):
        each.advance(500)
    assert plant.snapshot() == original.snapshot()
    assert plant.read("FI-100.TRUE") == pytest.approx(28_000)


def test_another_seed_gives_other_noise():
    plants = [upset(seed) for seed in (1, 2)]
    for plant in plants:
        plant.advance(5)
    assert plants[0].read("PIC-100.PV") != plants[1].read("PIC-100.PV")


def test_a_snapshot_from_a_model_with_other_variables_still_opens(plant):
    saved = json.loads(upset().snapshot())
    del saved["values"]["FT-111.lagged"]
    saved["values"]["RETIRED.state"] = 1.0
    plant.restore(json.dumps(saved).encode())
    plant.advance(1)
    assert plant.read("FIC-111.OP") == 45
    assert plant.read("FIC-111.PV") == pytest.approx(8000, abs=100)


@pytest.mark.parametrize(
    ("name", "point", "value", "loop"),
    [
        ("gas-lift", "STRATEGY.SELECTED", "SWING", "FIC-151"),
        ("run-of-river", "LIC-DAM.STRATEGY", "3-POS", "LIC-DAM"),
        ("separation-train", "20-XV-102.OPEN", False, "20-LIC-102"),
    ],
)
def test_a_tracking_loop_takes_an_output_as_soon_as_it_is_in_man(name, point, value, loop):
    plant = shiftlab.open_plant(name)
    plant.write(point, value)
    plant.advance(20)
    assert plant.read(f"{loop}.TRACKING")
    plant.write(f"{loop}.MODE", "MAN")
    plant.write(f"{loop}.OP", 30)
    plant.advance(5)
    assert plant.read(f"{loop}.OP") == 30

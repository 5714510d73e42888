import casadi as ca
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.core import compiler, maths
from simulator.plant import start_plant
from simulator.registry import find_plant, plant_ids
from tests.simulator.rigs import running, tank

MachineCode = pytest.importorskip("simulator.core.machine_code").MachineCode

X, Y = ca.SX.sym("x"), ca.SX.sym("y")
SIZE = ca.fabs(X) + 1
EVERY_OPERATION = ca.Function(
    "every",
    [X, Y],
    [
        maths.column(
            X + Y, X - Y, X * Y, Y / SIZE, -X, X * X, 2 * X, 1 / SIZE, ca.sqrt(SIZE), ca.exp(X),
            ca.log(SIZE), ca.sin(X), ca.cos(X), SIZE**Y, SIZE**0.3, ca.fmin(X, Y), ca.fmax(X, Y),
            X < Y, X <= Y, X == Y, X != Y, maths.no(X), maths.all_of(X, Y), maths.any_of(X, Y),
            maths.choose(X, Y, 3), ca.atan2(X, Y),
        )
    ],
)  # fmt: skip
TRANSLATED = MachineCode(EVERY_OPERATION)
NUMBERS = st.floats(-20, 20) | st.sampled_from([0.0, 1.0])


def evaluate(code, *arguments):
    arrays, call = code.workspace()
    for array, argument in zip(arrays, arguments, strict=False):
        array[:] = argument
    call()
    return arrays[len(arguments)]


@given(NUMBERS, NUMBERS)
def test_each_operation_agrees_with_casadi(x, y):
    expected = EVERY_OPERATION(x, y).full().ravel()
    np.testing.assert_allclose(evaluate(TRANSLATED, x, y), expected, rtol=1e-15)


@pytest.mark.parametrize("plant", plant_ids())
def test_a_whole_plants_step_agrees_with_casadi(plant):
    definition = find_plant(plant)
    model, values = definition.blueprint.model, start_plant(definition, noise=True).board.values
    noise = np.random.default_rng(0).standard_normal(model.noise_count)
    arguments = values[model.states], values[model.inputs], noise, 1
    code = model.machine_code or MachineCode(model.one_step)
    expected = model.one_step(*arguments)[0].full().ravel()
    np.testing.assert_allclose(evaluate(code, *arguments), expected, rtol=1e-12, atol=1e-9)


def test_a_run_is_the_same_in_machine_code(monkeypatch):
    plants = [running(tank, noise=True, step=0.25, scan=1)]
    monkeypatch.setattr(compiler, "INTERPRETED_UP_TO", 0)
    plants.append(running(tank, noise=True, step=0.25, scan=1))
    for plant in plants:
        plant.write("LIC.SP", 60)
        plant.advance(100)
    assert [bool(plant.definition.blueprint.model.machine_code) for plant in plants] == [
        False,
        True,
    ]
    assert plants[0].snapshot() == plants[1].snapshot()


def test_a_plant_with_another_operation_is_interpreted(monkeypatch):
    monkeypatch.setattr(compiler, "INTERPRETED_UP_TO", 0)
    plant = running(
        lambda sheet: sheet.model.output("y", "", ca.erf(sheet.model.input("x", "", 9)))
    )
    plant.advance(1)
    assert (plant.definition.blueprint.model.machine_code, plant.board["y"]) == (None, 1)

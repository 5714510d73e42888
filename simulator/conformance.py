"""The checks that every plant must pass. Each raises `AssertionError` with what is wrong.

They know a plant through its declarations alone, so they serve any that is registered.
"""

import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby, product, tee

import numpy as np
from pydantic import TypeAdapter

from simulator.core.compiler import Array
from simulator.core.points import Point, Role, Value
from simulator.definition import PlantDefinition
from simulator.errors import Refused, SimulationStopped, authors_mistakes
from simulator.hmi.description import PlantDescription
from simulator.hmi.view import PlantView
from simulator.plant import Plant, start_plant
from simulator.times import HOUR

STILL = 1e-3
"""The share of its range by which a value may move in an hour of a steady start."""
BALANCE = 1e-6
"""The share of all that was held and moved by which a balance may be off."""
STEP_ERROR = 5e-3
"""The share of its range by which a value may change when the step is halved."""


def _require(holds: object, complaint: str) -> None:
    if not holds:
        raise AssertionError(complaint)


class _Gauges:
    """A plant's moving values, each as a share of its range."""

    def __init__(self, plant: Plant) -> None:
        points = [point for point in plant.points.values() if point.trended]
        _require(points, "The plant has no transmitter, and no other point that is trended.")
        self.names = [point.name for point in points]
        self._values = plant.board.values
        self._places = [plant.board.index[name] for name in self.names]
        self._ranges = np.array([point.high - point.low for point in points])

    def read(self) -> Array:
        return np.asarray(self._values[self._places] / self._ranges)

    def require_near(self, other: Array, share: float, complaint: str) -> None:
        gaps = np.abs(self.read() - other)
        worst = int(gaps.argmax())
        _require(
            gaps[worst] <= share, f"{self.names[worst]} {complaint} {gaps[worst]:.2%} of range."
        )


def _scans(plant: Plant, count: float) -> None:
    plant.advance(count * plant.definition.scan)


def _controls(plant: Plant) -> list[Point]:
    """What an operator moves the process with."""
    mine = (point for point in plant.points.values() if point.writer is Role.OPERATOR)
    return [point for point in mine if point.device != "ALARMS"]


def _meddle(plant: Plant, dice: random.Random) -> None:
    """One command or fault at random. The plant may refuse it."""
    faults, controls = plant.definition.blueprint.sheet.faults, _controls(plant)
    with suppress(Refused):
        if dice.random() < 0.3 and faults:
            fault = dice.choice(faults)
            severity = dice.choice([1.0, dice.uniform(-1.0 if fault.signed else 0.0, 1.0)])
            plant.inject(
                fault.kind, fault.device, severity, dice.choice([0.0, 100 * plant.board.scan])
            )
        elif dice.random() < 0.05 or not controls:
            plant.clear()
        else:
            point = dice.choice(controls)
            values: list[Value] = [point.low, point.high, dice.uniform(point.low, point.high)]
            if point.kind != "number":
                values = [word for word in point.choices if word]
            if point.field in ("OP", "SP") and f"{point.device}.MODE" in plant.points:
                plant.write(f"{point.device}.MODE", "MAN" if point.field == "OP" else "AUTO")
            plant.write(point.name, dice.choice(values))


def _rough_shift(plant: Plant, seed: int, moves: int) -> Iterator[None]:
    dice = random.Random(seed)
    for _ in range(moves):
        _meddle(plant, dice)
        _scans(plant, dice.choice([1, 5, 20, 100]))
        yield


def steady_starts_hold_still(definition: PlantDefinition) -> None:
    """For an hour, with no alarm. The first raises none with measurement noise on either."""
    steady = [name for name, start in definition.starts.items() if start.steady]
    for name in steady:
        for noise in (False, True) if name == steady[0] else (False,):
            plant = start_plant(definition, name, noise=noise)
            gauges = _Gauges(plant)
            first = gauges.read()
            for _ in range(60):
                plant.advance(HOUR / 60)
                if not noise:
                    gauges.require_near(first, STILL, f"drifts from {name} by")
                alarms = [alarm.name for alarm in plant.alarms() if alarm.state.active]
                alarms += [entry.subject for entry in plant.board.journal if entry.kind == "alarm"]
                listed = ", ".join(sorted(set(alarms)))
                _require(not alarms, f"From {name}, left alone, there are alarms: {listed}.")


def require_balances_closed(plant: Plant, before: dict[str, float]) -> None:
    """`before` is `balance_readings` at an earlier moment."""
    now = balance_readings(plant)
    for balance in plant.definition.blueprint.sheet.model.balances:
        names = (balance.held, balance.entered, balance.left)
        gained, entered, left = (now[name] - before[name] for name in names)
        error = gained - entered + left
        size = abs(before[balance.held]) + abs(entered) + abs(left)
        _require(abs(error) <= BALANCE * size, f"{balance.name} is off by {error:g} in {size:g}.")


def balance_readings(plant: Plant) -> dict[str, float]:
    return {name: plant.board[name] for name in plant.board.index if name.startswith("balance.")}


def balances_close(definition: PlantDefinition) -> None:
    _require(definition.blueprint.sheet.model.balances, "The plant declares no balance.")
    plant = start_plant(definition)
    before = balance_readings(plant)
    for _ in _rough_shift(plant, seed=1, moves=60):
        require_balances_closed(plant, before)


def halving_the_step_changes_little(definition: PlantDefinition) -> None:
    """After every set point in AUTO has moved by 1 % of its range."""
    runs = []
    for each in (definition, replace(definition, step=definition.step / 2)):
        plant = start_plant(each)
        for point in _controls(plant):
            if point.field == "SP":
                with suppress(Refused):
                    nudge = 0.01 * (point.high - point.low)
                    plant.write(point.name, plant.board[point.name] - nudge)
        runs.append((plant, _Gauges(plant)))
    (_, coarse), (_, fine) = runs
    for _ in range(10):
        for plant, _ in runs:
            _scans(plant, 120)
        coarse.require_near(fine.read(), STEP_ERROR, "changes with the step by")


def a_restored_snapshot_continues_identically(definition: PlantDefinition) -> None:
    """In mid-upset, with noise on and faults still ramping, and in another copy of the plant."""
    plant, copy = start_plant(definition, seed=7, noise=True), start_plant(definition)
    list(_rough_shift(plant, seed=2, moves=25))
    for fault in definition.blueprint.sheet.faults[:1]:
        plant.inject(fault.kind, fault.device, 0.9, 300 * definition.scan)
    _scans(plant, 10.5)
    copy.restore(plant.snapshot())
    for each in (plant, copy):
        list(_rough_shift(each, seed=3, moves=25))
    _require(plant.snapshot() == copy.snapshot(), "The restored copy went another way.")


def _workout(plant: Plant, device: str) -> Iterator[None]:
    """Leave the plant alone, then put a device through its paces: some faults show only so."""
    yield
    plate = plant.definition.blueprint.sheet.devices[device]
    if plate.kind == "transmitter":
        plant.inject("bias", device)  # a reading that stands at zero must move for a freeze to show
        yield
    controls = [p for p in _controls(plant) if p.page == "main" and not p.momentary]
    own = [point for point in controls if point.device == device]
    nearby = own + [point for point in controls if point.device in plate.related]
    for points, share in product(filter(None, (own, nearby)), (0.52, 0.0, 1.0, 0.5, 0.52)):
        for point in points:
            with suppress(Refused):
                if point.field != "SP" and f"{point.device}.MODE" in plant.points:
                    plant.write(f"{point.device}.MODE", "MAN")
                if point.kind == "number":
                    plant.write(point.name, point.low + share * (point.high - point.low))
                elif point.kind == "flag":
                    plant.write(point.name, share > 0)
                elif point.field != "MODE":
                    plant.write(point.name, point.choices[0])
        yield


def every_fault_changes_something(definition: PlantDefinition) -> None:
    """Something that an operator can see."""
    healthy, faulty = (start_plant(definition, noise=True) for _ in range(2))
    start = healthy.snapshot()
    visible = np.array(
        [healthy.board.index[p.name] for p in healthy.points.values() if not p.hidden]
    )

    def views(plant: Plant, device: str, fault: str = "") -> Iterator[Array]:
        plant.restore(start)
        if fault:
            plant.inject(fault, device)
        for stage, _ in enumerate(_workout(plant, device)):
            for scans in (2, 8, 30, 100) if stage else (2, 8):
                _scans(plant, scans)
                yield plant.board.values[visible]

    unseen = []
    for device, group in groupby(definition.blueprint.sheet.faults, lambda fault: fault.device):
        kinds = [fault.kind for fault in group]
        for kind, usual in zip(kinds, tee(views(healthy, device), len(kinds)), strict=True):
            pairs = zip(usual, views(faulty, device, kind), strict=True)
            if all(np.allclose(one, other, 1e-6) for one, other in pairs):
                unseen.append(f"{kind} on {device}")
    _require(not unseen, f"Nothing comes of {', '.join(unseen)}.")


def rough_handling_stays_physical(definition: PlantDefinition) -> None:
    """Every state stays finite and within its declared range, from every start."""
    for start in definition.starts:
        for seed in range(4):
            plant = start_plant(definition, start, seed, noise=True)
            try:
                list(_rough_shift(plant, seed, moves=150))
            except SimulationStopped as stop:
                raise AssertionError(f"From {start}, seed {seed}: {stop}") from None


def displays_show_what_exists(definition: PlantDefinition) -> None:
    """And each can be drawn from every start, from the description that a station is sent."""
    mistakes = " ".join(definition.blueprint.description.mistakes())
    _require(not mistakes, mistakes)
    wire = TypeAdapter(PlantDescription)
    for start in definition.starts:
        plant = start_plant(definition, start)
        with authors_mistakes(definition.id):
            sent = wire.dump_json(definition.blueprint.description, warnings=False)
            view = PlantView(wire.validate_json(sent))
            view.update(plant.time, [plant.board[name] for name in view.points], plant.alarms())
            for display in view.plant.displays:
                _require(list(display.shapes(view)), f"The display {display.id} is empty.")


CHECKS: tuple[Callable[[PlantDefinition], None], ...] = (
    steady_starts_hold_still,
    balances_close,
    halving_the_step_changes_little,
    a_restored_snapshot_continues_identically,
    every_fault_changes_something,
    rough_handling_stays_physical,
    displays_show_what_exists,
)

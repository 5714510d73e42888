"""How often the condition monitor is right, over seeded runs of the dynamic hydropower station.

Each run has noise on, all 15 hypotheses and a 1 s interval, and begins at 75 % opening. The fault
comes as a step, and the monitor is started at the same moment, so it must wait out the swing.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import count
from statistics import median
from typing import NamedTuple

import shiftlab

SAMPLES, HEALTHY_RUNS, FAULTY_RUNS, SECOND_LOAD_RUNS = 250, 60, 6, 2
PATIENCE = 5400  # s


class Case(NamedTuple):
    hypothesis: str
    fault: str
    device: str
    severity: float
    size: float
    """In the hypothesis's unit."""


CASES = (
    Case("HEADRACE", "rockfall", "HEADRACE", 0.2, 0.0006),
    Case("RACK", "clogged", "RACK", 0.05, 0.002),
    Case("PENSTOCK", "fouled", "PENSTOCK", 0.28, 0.0028),
    Case("TAILRACE", "silted", "TAILRACE", 0.2, 0.001),
    Case("EFFICIENCY", "worn", "TURBINE", 0.2, -2.0),
    Case("CAPACITY", "eroded", "TURBINE", 0.25, 0.1),
    Case("LT101", "bias", "LT-101", 0.5 / 14, 0.5),
    Case("SURGE", "bias", "SURGE", 0.02, 0.5),
    Case("PT102", "bias", "PT-102", -0.02, -0.8),
    Case("PT103", "bias", "PT-103", 0.025, 2.0),
    Case("PT104", "bias", "PT-104", 0.1, 1.0),
    Case("PDT105", "bias", "PDT-105", 0.1, 0.1),
    Case("ZT106", "bias", "ZT-106", 2 / 22, 2.0),
    Case("JT107", "bias", "JT-107", -0.05, -2.0),
)


def verdicts_of(plant: shiftlab.Plant, button: str) -> set[object]:
    """Press a button, run until the monitor is done, and give every verdict on the way."""
    plant.write(f"MONITOR.{button}", True)
    seen, end = set(), plant.time + PATIENCE
    while plant.read("MONITOR.STATE") != "DONE" and plant.time < end:
        plant.advance(1)
        seen.add(plant.read("MONITOR.VERDICT"))
    return seen


def opened(seed: int) -> shiftlab.Plant:
    plant = shiftlab.open_plant("high-head-hydro", seed=seed, noise=True)
    plant.write("MONITOR.SAMPLES", SAMPLES)
    plant.write("MONITOR.INTERVAL", 1)
    return plant


def judged(plant: shiftlab.Plant, truth: str) -> str:
    verdict, suspect, rival = (plant.read(f"MONITOR.{f}") for f in ("VERDICT", "SUSPECT", "RIVAL"))
    if verdict == "FAULT":
        return "named" if suspect == truth else "wrong"
    if verdict == "AMBIGUOUS":
        return "one of two" if truth in (suspect, rival) else "wrong"
    return "missed" if verdict == "HEALTHY" else str(verdict).lower()


def healthy(seeds: Iterator[int]) -> None:
    alarms = passing = first = 0
    for _ in range(HEALTHY_RUNS):
        plant = opened(next(seeds))
        passing += bool(verdicts_of(plant, "START") - {"NONE", "HEALTHY"})
        alarms += plant.read("MONITOR.VERDICT") != "HEALTHY"
        first += plant.read("MONITOR.SUSPECT") == "NORMAL"
    print(
        f"Healthy, {HEALTHY_RUNS} runs: {alarms} false alarms at the end, {passing} at any moment."
        f" No fault ranked first in {first}."
    )


def faulty(case: Case, seeds: Iterator[int]) -> Counter[str]:
    outcomes, later = Counter[str](), Counter[str]()
    errors, minutes = [], []
    for run in range(FAULTY_RUNS):
        plant = opened(next(seeds))
        plant.inject(case.fault, case.device, case.severity)
        verdicts_of(plant, "START")
        outcomes[outcome := judged(plant, case.hypothesis)] += 1
        errors.append(abs(float(plant.read(f"SIZE.{case.hypothesis}")) / case.size - 1))
        if outcome == "one of two" and run < SECOND_LOAD_RUNS:
            began = plant.time
            plant.write("GOVERNOR.RAMP", 420)  # 25 % in one period of the surge shaft
            plant.write("GOVERNOR.SP", 50)
            verdicts_of(plant, "CONTINUE")
            later[judged(plant, case.hypothesis)] += 1
            minutes.append((plant.time - began) / 60)
    second = f"; at 50 %: {dict(later)} after {median(minutes):.0f} min" if later else ""
    print(f"{case.hypothesis} {case.size:+g}: {dict(outcomes)}, size ±{max(errors):.1%}{second}")
    return outcomes


if __name__ == "__main__":
    seeds = count()
    healthy(seeds)
    print("All faults:", dict(sum((faulty(case, seeds) for case in CASES), Counter())))

"""The run-of-river station's speed with control, alarms, noise and recording, under PI and MPC.

It also compares the level controllers, over two hours without noise.

Run with `uv run python benchmarks/run_of_river.py`. It exits with 1 if a target is missed.
"""

import sys
from functools import partial

import numpy as np
from timing import in_turns, machine, seconds_for, verdict

from scenarios.recorder import Recorder
from simulator.plant import start_plant
from simulator.plants.run_of_river import PLANT

HOUR = 3600
LEAST_SPEED = 5000  # times real time
CASES = (
    ("130 to 150 m³/s", "normal", 150),
    ("130 to 250 m³/s", "normal", 250),
    ("300 to 200 m³/s", "high-water", 200),
    ("One unit trips", "normal", None),
)


def recorded_hour(strategy: str) -> None:
    """A large release, and a unit's trip at its height, so that the gate meets its limits."""
    plant = start_plant(PLANT, noise=True)
    recorder = Recorder(plant)
    plant.write("LIC-DAM.STRATEGY", strategy)
    plant.ramp("RIVER.INFLOW", 280, 300)
    for scan in range(round(HOUR / PLANT.scan)):
        if scan * PLANT.scan == HOUR / 3:
            plant.write("TRIP-1.TRIP", True)
        plant.scan()
        recorder.sample()


def control_figures(strategy: str, start: str, release: float | None) -> str:
    """After the release has ramped to this flow in 5 minutes or, with none, after a unit's trip."""
    plant = start_plant(PLANT, start)
    plant.write("LIC-DAM.STRATEGY", strategy)
    if release is None:
        plant.write("TRIP-1.TRIP", True)
    else:
        plant.ramp("RIVER.INFLOW", release, 300)
    rows = []
    for _ in range(2 * HOUR):
        plant.advance(1)
        rows.append((plant.board["LT-DAM.TRUE"], plant.board["SEGMENT.POSITION"]))
    levels, openings = np.array(rows).T
    centimetres, travel = 100 * abs(levels - 144.5), abs(np.diff(openings)).sum()
    outside = (centimetres > 1).sum()
    return f"peak {centimetres.max():.2f} cm, {outside} s out of band, gate travel {travel:.0f} %"


def main() -> int:
    ready = seconds_for(lambda: start_plant(PLANT))
    times = in_turns({name: partial(recorded_hour, name) for name in ("PI", "MPC")}, rounds=9)
    print(machine())
    print(f"Compiling and finding the steady state: {ready:.1f} s")
    for name, seconds in times.items():
        speed = HOUR / seconds
        met = verdict(speed >= LEAST_SPEED)
        print(f"Under {name}: {speed:,.0f} times real time (at least {LEAST_SPEED:,}: {met})")
    for case, start, release in CASES:
        for strategy in ("3-POS", "PI", "MPC"):
            print(f"{case}, {strategy}: {control_figures(strategy, start, release)}")
    return 0 if HOUR / max(times.values()) >= LEAST_SPEED else 1


if __name__ == "__main__":
    sys.exit(main())

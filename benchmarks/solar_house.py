"""The solar house's speed with control, alarms, noise and recording, over five days and a year.

Run with `uv run python benchmarks/solar_house.py`. It exits with 1 if a target is missed.
"""

import sys
from collections.abc import Callable

from timing import in_turns, machine, seconds_for, verdict

from scenarios.recorder import Recorder
from simulator.plant import start_plant
from simulator.plants.solar_house import PLANT
from simulator.times import DAY

LONGEST = 2.0  # s for five days
MOST_GROWTH = 1.15  # none is wanted, and the rest allows for noise


def recorded_run() -> Callable[[], None]:
    """Each call runs five more days."""
    plant = start_plant(PLANT, noise=True)
    recorder = Recorder(plant)

    def five_days() -> None:
        for _ in range(round(5 * DAY / PLANT.scan)):
            plant.scan()
            recorder.sample()

    return five_days


def main() -> int:
    ready = seconds_for(recorded_run)
    times = in_turns({"first": lambda: recorded_run()(), "year": recorded_run()}, rounds=73)
    growth = times["year"] / times["first"]
    fast, level = times["first"] <= LONGEST, growth <= MOST_GROWTH
    print(machine())
    print(f"Compiling, reading the weather and running in: {ready:.1f} s")
    print(f"Five days: {times['first']:.2f} s (at most {LONGEST:g}: {verdict(fast)})")
    print(f"A day of a year's run, over a day of five: {growth:.2f} ({verdict(level)})")
    return 0 if fast and level else 1


if __name__ == "__main__":
    sys.exit(main())

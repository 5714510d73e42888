"""The high-head station's speed with control, alarms, noise and recording.

Run with `uv run python benchmarks/high_head_hydro.py`. It exits with 1 if the target is missed.
"""

import sys
from functools import partial

from timing import in_turns, machine, verdict

from scenarios.recorder import Recorder
from simulator.plant import start_plant
from simulator.plants.high_head_hydro import PLANT

SECONDS, SLOWEST = 600, 300
CASES = {
    "Steady": ("normal", {}),
    "A load rejection": ("full-load", {"UNIT.CLOSED": False}),
    "The stop sequence": ("normal", {"SEQUENCE.RUN": "STOP"}),
}


def recorded_run(start: str, commands: dict[str, object]) -> None:
    plant = start_plant(PLANT, start, noise=True)
    recorder = Recorder(plant)
    for point, value in commands.items():
        plant.write(point, value)
    for _ in range(round(SECONDS / PLANT.scan)):
        plant.scan()
        recorder.sample()


def main() -> int:
    times = in_turns({name: partial(recorded_run, *case) for name, case in CASES.items()}, 5)
    print(machine())
    for name, seconds in times.items():
        speed = SECONDS / seconds
        print(f"{name}: {speed:.0f} times real time ({SLOWEST}: {verdict(speed >= SLOWEST)})")
    return 0 if SECONDS / max(times.values()) >= SLOWEST else 1


if __name__ == "__main__":
    sys.exit(main())

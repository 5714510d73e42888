"""The station at 1920 × 1080: a frame's cost, its load at rest, its launch and its memory.

Run with `uv run --group benchmarks python benchmarks/station_window.py`, on a screen or under Xvfb. With
SDL_VIDEODRIVER=dummy it leaves out the cost of showing the picture. It exits with 1 if a target is
missed.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing

import numpy as np
import psutil
from timing import machine, seconds_for, verdict

from instructor.practice import practice_server
from scenarios import messages as m
from station.app import Station
from station.session import Run

SIZE = (1920, 1080)
SLOWEST_FRAME = 8.0  # ms, at the 95th percentile
MOST_LOAD = 15.0  # % of a core
LONGEST_LAUNCH = 3.0  # s
MOST_GROWTH = 5.0  # MB from the second hour to the eighth, for noise
FRAMES, HOUR = 100, 3600

LAUNCH = """
from shiftlab import cli
from station.app import Station

def until_the_list_shows(station):
    while not station.session.welcome:
        station.step()
    print(flush=True)
    station.close()

Station.run = until_the_list_shows
cli.station()
"""


def seconds_to_launch() -> float:
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", LAUNCH], stdout=subprocess.PIPE) as child:
        assert child.stdout
        child.stdout.readline()
        return time.perf_counter() - start


def until(station: Station, condition: Callable[[], object]) -> None:
    while not condition():
        station.step()


def free_play(station: Station, plant: str) -> Run:
    until(station, lambda: station.session.welcome)
    station.session.open_free_play(plant, "normal")
    station.step()
    until(station, lambda: station.desk)
    assert station.session.run
    return station.session.run


def run_to(station: Station, run: Run, seconds: float) -> None:
    """Quickly, and on at a speed that gives new values in every frame."""
    run.send(m.Pace(speed=min(1000 * run.view.plant.scan, 3600)))
    until(station, lambda: run.view.time >= seconds)
    run.send(m.Pace(speed=max(10 * run.view.plant.scan, 1)))


def frame_times(station: Station, run: Run, page: str) -> tuple[float, float]:
    """Milliseconds to turn to a page, and then for a frame with new values, at the 95th percentile."""
    assert station.desk
    station.desk.navigation.open(page)
    times: list[float] = []
    while len(times) <= FRAMES:
        before, seconds = run.view.updates, seconds_for(station.step)
        times += [1000 * seconds] * (run.view.updates > before)
    return times[0], float(np.percentile(times[1:], 95))


def load_at_rest(station: Station, run: Run) -> list[float]:
    """Percent of a core for the station and for its server, with the plant at real time."""
    run.send(m.Pace(speed=1))
    processes = [psutil.Process(), *psutil.Process().children()]
    for process in processes:
        process.cpu_percent()
    end = time.monotonic() + 15
    until(station, lambda: time.monotonic() > end)
    return [process.cpu_percent() for process in processes]


def megabytes_by_hour(station: Station) -> np.ndarray:
    """Of the station and its server, in eight hours of the train, leafing through its displays."""
    run, sizes = free_play(station, "separation-train"), []
    for quarter in range(1, 33):
        assert station.desk
        station.desk.navigation.leaf(1)
        run_to(station, run, quarter * HOUR / 4)
        sizes.append(
            [p.memory_info().rss / 2**20 for p in (psutil.Process(), *psutil.Process().children())]
        )
    return np.array(sizes[3::4])


def main() -> int:
    print(machine())
    launch = statistics.median(seconds_to_launch() for _ in range(5))
    slowest, busiest = 0.0, 0.0
    with practice_server() as address, closing(Station(address, SIZE)) as station:
        station.preferences.toured = True
        sizes = megabytes_by_hour(station)
        assert station.session.welcome
        for plant in station.session.welcome.plants:
            run = free_play(station, plant.id)
            run_to(station, run, 3000 * run.view.plant.scan)
            pages = [*(display.id for display in run.view.plant.displays), "Trends"]
            times = {page: frame_times(station, run, page) for page in pages}
            worst = max(times, key=lambda page: times[page][1])
            frame_times(station, run, worst)
            own, server = load_at_rest(station, run)
            print(
                f"{plant.id}: frame {times[worst][1]:.1f} ms on {worst}; "
                f"turning a page at most {max(turn for turn, _ in times.values()):.0f} ms; "
                f"at rest {own:.1f} % and its server {server:.1f} %"
            )
            slowest, busiest = max(slowest, times[worst][1]), max(busiest, own + server)
    print(f"Megabytes by hour: station {sizes[:, 0].round()}, server {sizes[:, 1].round()}")
    results = (
        ("Slowest display's frame, ms", slowest, SLOWEST_FRAME),
        ("Load at rest with the server, %", busiest, MOST_LOAD),
        ("Launch to the list of exercises, s", launch, LONGEST_LAUNCH),
        (
            "Growth from the second hour to the eighth, MB",
            (sizes[-1] - sizes[1]).sum(),
            MOST_GROWTH,
        ),
    )
    for name, figure, most in results:
        print(f"{name}: {figure:.1f} (at most {most:g}: {verdict(figure <= most)})")
    return 0 if all(figure <= most for _, figure, most in results) else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["SHIFTLAB_HOME"] = home
        sys.exit(main())

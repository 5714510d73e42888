"""The station at 1920 × 1080: a frame's cost, its load at rest, its launch and its memory.

Run with `uv run python benchmarks/station_window.py`, on a screen or under
Xvfb. It exits with 1 if a target is missed.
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
from station.run import Run

SIZE = (1920, 1080)
SLOWEST_FRAME = 8.0  # ms, at the 95th percentile
MOST_LOAD = 15.0  # % of a core
LONGEST_LAUNCH = 3.0  # s
MOST_GROWTH = 5.0  # MB from the second hour to the eighth, for noise
SURVEY, FRAMES, HOUR = 15, 200, 3600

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
    until(station, lambda: station.desk and station.desk.run is station.session.run)
    assert station.session.run
    return station.session.run


def run_to(station: Station, run: Run, seconds: float) -> None:
    """Quickly, and on at a speed that gives new values in every frame."""
    run.send(m.Pace(speed=min(1000 * run.view.plant.scan, 3600)))
    until(station, lambda: run.view.time >= seconds)
    run.send(m.Pace(speed=max(10 * run.view.plant.scan, 1)))


def frame_times(station: Station, page: str, frames: int) -> np.ndarray:
    """Milliseconds by the wall clock and of processor time, for each frame that is drawn.

    The first turns to the page. The wall clock also counts what a virtual machine's host takes.
    """
    assert station.desk
    station.desk.navigation.open(page)
    times = []
    while len(times) <= frames:
        before, used = station.ui.shapes, time.process_time()
        seconds = seconds_for(station.step)
        if station.ui.shapes is not before:
            times.append((seconds, time.process_time() - used))
    return 1000 * np.array(times)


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
    for step in range(1, 8 * 16 + 1):
        assert station.desk
        station.desk.navigation.leaf(1)
        run_to(station, run, step * HOUR / 16)
        sizes.append(
            [p.memory_info().rss / 2**20 for p in (psutil.Process(), *psutil.Process().children())]
        )
    return np.array(sizes[15::16])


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
            times = {page: frame_times(station, page, SURVEY) for page in pages}
            worst = max(times, key=lambda page: np.median(times[page][:, 1]))
            frame, used = np.percentile(frame_times(station, worst, FRAMES)[1:], 95, axis=0)
            own, server = load_at_rest(station, run)
            print(
                f"{plant.id}: frame {frame:.1f} ms ({used:.1f} of processor time) on {worst}; "
                f"turning a page at most {max(each[0, 0] for each in times.values()):.0f} ms; "
                f"at rest {own:.1f} % and its server {server:.1f} %"
            )
            slowest, busiest = max(slowest, frame), max(busiest, own + server)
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

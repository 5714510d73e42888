"""What the benchmarks share. Machines are noisy, so rivals take turns and medians are compared."""

import platform
import statistics
import time
from collections.abc import Callable, Mapping


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turns(rivals: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """Each rival's median time, in seconds."""
    times: dict[str, list[float]] = {name: [] for name in rivals}
    for _ in range(rounds):
        for name, work in rivals.items():
            times[name].append(seconds_for(work))
    return {name: statistics.median(each) for name, each in times.items()}


def machine() -> str:
    return f"{platform.system()} {platform.machine()}, Python {platform.python_version()}"


def verdict(holds: bool) -> str:
    return "met" if holds else "MISSED"

"""Find a trainee's step tests in a record, and fit a process model to each."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenarios.record import Record
from simulator.tuning.fit import SETTLED

Numbers = NDArray[np.float64]

FEWEST_SAMPLES = 20
MOST_SAMPLES = 600


class StepTest(NamedTuple):
    time: float
    size: float
    seconds: Numbers
    """From the step."""
    response: Numbers
    """The change since the step, for each unit of it."""
    drift: float
    """Per second before the step, on the same scale."""

    def part(self, rows: slice) -> "StepTest":
        return self._replace(seconds=self.seconds[rows], response=self.response[rows])


class Fit(NamedTuple):
    gain: float
    """For an integrator, per minute."""
    delay: float
    time_constant: float = 0.0


def step_tests(record: Record, stepped: str, measured: str, before: float) -> Iterator[StepTest]:
    """Each runs from a write to `stepped` to its device's next write, a trip or `before`."""
    scan, device = record.header.scan, record.points[stepped].device
    inputs, outputs = (record.series(name).astype(np.float64) for name in (stepped, measured))
    journal = record.header.journal
    ends = [
        entry.time
        for entry in journal
        if entry.kind == "trip"
        or (entry.kind == "write" and entry.subject.startswith(f"{device}."))
    ]
    writes = sorted({e.time for e in journal if e.operated and e.subject == stepped})
    for time, done in _bursts(writes, FEWEST_SAMPLES * scan):
        first, made = round(time / scan), round(done / scan)
        last = round(min([end for end in ends if end > done] + [before]) / scan)
        if last - made < FEWEST_SAMPLES or not (size := inputs[made + 1] - inputs[first]):
            continue
        lead = outputs[max(first - FEWEST_SAMPLES, 0) : first + 1]
        drift, start = 0.0, lead[-1]
        if len(lead) > FEWEST_SAMPLES // 2:
            drift, start = np.polyfit(scan * np.arange(1 - len(lead), 1), lead, 1)
        seconds = scan * np.arange(last - first + 1, dtype=np.float64)
        yield StepTest(
            time, size, seconds, (outputs[first : last + 1] - start) / size, drift / size
        )


def _bursts(times: list[float], pause: float) -> list[tuple[float, float]]:
    """The first and last of writes in quick succession, as from a faceplate's + button."""
    bursts: list[tuple[float, float]] = []
    for time in times:
        near = bursts and time - bursts[-1][1] < pause
        bursts.append((bursts.pop()[0] if near else time, time))
    return bursts


def _best(shapes: Numbers, response: Numbers) -> tuple[int, float]:
    """The row that, scaled, lies nearest to the response, and its scale."""
    overlaps, sizes = shapes @ response, (shapes * shapes).sum(axis=1)
    row = int((overlaps**2 / sizes).argmax())
    return row, float(overlaps[row] / sizes[row])


def _delayed(test: StepTest) -> tuple[Numbers, Numbers]:
    delays = test.seconds[: min(len(test.seconds) // 2, 120)]
    return delays, np.maximum(test.seconds - delays[:, None], 0)


def fit_integrator(test: StepTest) -> Fit:
    """Over its beginning, since a vessel's shape bends the ramp later on."""
    test = test.part(slice(MOST_SAMPLES // 3))
    delays, ramps = _delayed(test)
    row, slope = _best(ramps, test.response - test.drift * test.seconds)
    return Fit(60 * slope, float(delays[row]))


def fit_first_order(test: StepTest) -> Fit | None:
    """On its beginning, or else on all of it, thinned. None if it was not held for long enough."""
    every = math.ceil(len(test.seconds) / (MOST_SAMPLES + 1))
    fit = _least_squares(test.part(slice(MOST_SAMPLES + 1)))
    return fit if fit or every == 1 else _least_squares(test.part(slice(None, None, every)))


def _least_squares(test: StepTest) -> Fit | None:
    delays, elapsed = _delayed(test)
    fits = []
    for lag in np.geomspace(test.seconds[1], 2 * test.seconds[-1], 150):
        shapes = -np.expm1(-elapsed / lag)
        row, gain = _best(shapes, test.response)
        misfit = float(np.square(gain * shapes[row] - test.response).sum())
        fits.append((misfit, Fit(gain, float(delays[row]), float(lag))))
    fit = min(fits)[1]
    return fit if fit.delay + SETTLED * fit.time_constant <= test.seconds[-1] else None

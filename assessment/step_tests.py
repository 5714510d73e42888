"""Find a trainee's step tests in a record, and fit a process model to each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenarios.record import Record

Numbers = NDArray[np.float64]

FEWEST_SAMPLES = 20
MOST_SAMPLES = 600
SETTLED = 2.5
"""Time constants after the delay for which a step must be held, to show where it is heading."""


class StepTest(NamedTuple):
    time: float
    size: float
    seconds: Numbers
    """From the step."""
    response: Numbers
    """The change since the step, for each unit of it."""
    drift: float
    """Per second before the step, on the same scale."""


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
    for time in sorted({e.time for e in journal if e.operated and e.subject == stepped}):
        first = round(time / scan)
        last = round(min([end for end in ends if end > time] + [before]) / scan)
        last = min(last, first + MOST_SAMPLES)
        if last - first < FEWEST_SAMPLES or not (size := inputs[first + 1] - inputs[first]):
            continue
        lead = outputs[max(first - FEWEST_SAMPLES, 0) : first + 1]
        drift, start = 0.0, lead[-1]
        if len(lead) > FEWEST_SAMPLES // 2:
            drift, start = np.polyfit(scan * np.arange(1 - len(lead), 1), lead, 1)
        seconds = scan * np.arange(last - first + 1, dtype=np.float64)
        yield StepTest(
            time, size, seconds, (outputs[first : last + 1] - start) / size, drift / size
        )


def _best(shapes: Numbers, response: Numbers) -> tuple[int, float]:
    """The row that, scaled, lies nearest to the response, and its scale."""
    overlaps, sizes = shapes @ response, (shapes * shapes).sum(axis=1)
    row = int((overlaps**2 / sizes).argmax())
    return row, float(overlaps[row] / sizes[row])


def _delayed(test: StepTest) -> tuple[Numbers, Numbers]:
    delays = test.seconds[: min(len(test.seconds) // 2, 120)]
    return delays, np.maximum(test.seconds - delays[:, None], 0)


def fit_integrator(test: StepTest) -> Fit:
    """Over its first third at most, since a vessel's shape bends the ramp later on."""
    early = slice(0, MOST_SAMPLES // 3)
    test = test._replace(seconds=test.seconds[early], response=test.response[early])
    delays, ramps = _delayed(test)
    row, slope = _best(ramps, test.response - test.drift * test.seconds)
    return Fit(60 * slope, float(delays[row]))


def fit_first_order(test: StepTest) -> Fit | None:
    """By least squares. None if the step was not held for long enough."""
    delays, elapsed = _delayed(test)
    fits = []
    for lag in np.geomspace(test.seconds[1], 2 * test.seconds[-1], 150):
        shapes = -np.expm1(-elapsed / lag)
        row, gain = _best(shapes, test.response)
        misfit = float(np.square(gain * shapes[row] - test.response).sum())
        fits.append((misfit, Fit(gain, float(delays[row]), float(lag))))
    fit = min(fits)[1]
    return fit if fit.delay + SETTLED * fit.time_constant <= test.seconds[-1] else None

"""A plant as a program drives it, with the instructor's rights."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from simulator.times import read_date

if TYPE_CHECKING:
    import simulator.plant
    from simulator.core.linear import LinearModel


def open_plant(
    plant: str,
    start: str = "normal",
    seed: int = 0,
    noise: bool = False,
    *,
    weather: str | PathLike[str] | None = None,
    date: str | None = None,
) -> Plant:
    """A plant at one of its starting conditions, with the clock at zero.

    A plant that has weather takes a `weather` file, and a `date` such as "14 Feb 06:00". Whatever
    had to be filled in or assumed in the file is given as a warning.
    """
    # Imported here so that the station, which never simulates, does not load CasADi.
    from simulator.plant import start_plant
    from simulator.registry import find_plant

    running = start_plant(find_plant(plant), start, seed, noise)
    for note in running.use_weather(Path(weather)) if weather else ():
        warnings.warn(note, stacklevel=2)
    if date is not None:
        running.set_date(read_date(date))
    return Plant(running)


class Plant:
    """Get one from `open_plant`. A command that raises `Refused` has changed nothing."""

    def __init__(self, running: simulator.plant.Plant) -> None:
        self._plant = running

    @property
    def time(self) -> float:
        """Simulated seconds since the start."""
        return self._plant.time

    def read(self, point: str) -> Any:
        """A number as a float, a flag as a bool, or a choice such as a mode as its word."""
        return self._plant.read(point)

    def write(self, point: str, value: float | bool | str) -> None:
        """It takes effect with the next scan."""
        self._plant.write(point, value)

    def inject(
        self, fault: str, device: str, severity: float | None = None, ramp: float = 0.0
    ) -> None:
        """Bring a fault to `severity`, or to its default, over `ramp` seconds."""
        self._plant.inject(fault, device, severity, ramp)

    def clear(self, fault: str | None = None, device: str | None = None) -> None:
        """Remove a fault. Leave out the fault, the device or both to remove all that match."""
        self._plant.clear(fault, device)

    def advance(self, seconds: float) -> None:
        """Run on. Time moves in whole scans, and a remainder is kept for the next call."""
        self._plant.advance(seconds)

    def snapshot(self) -> bytes:
        """Everything that decides the plant's future, noise and pending faults included."""
        return self._plant.snapshot()

    def restore(self, snapshot: bytes) -> None:
        self._plant.restore(snapshot)

    def linearise(
        self, inputs: str | Iterable[str], outputs: str | Iterable[str], *, discrete: bool = False
    ) -> LinearModel:
        """How small changes of the `inputs`, which must be writable now, move the `outputs`.

        A `discrete` model steps by the plant's scan, and is exact however fast the plant is.
        """
        from simulator.linearising import linearise

        return linearise(self._plant, inputs, outputs, discrete)

"""The condition monitor's display."""

from collections.abc import Iterator

from simulator.hmi.diagnosis import Ranking, Verdict
from simulator.hmi.display import Display, Element
from simulator.hmi.drafting import Label
from simulator.hmi.readouts import Button, Readout, Trend
from simulator.hmi.shapes import Box
from simulator.monitoring.terms import HYPOTHESIS, MONITOR, PROBABILITY
from simulator.plants.high_head_hydro.monitor import STEADY_MODEL

_CAPTIONS = (
    "gross head", "shaft level", "behind rack", "turbine inlet",
    "turbine outlet", "flow taps", "opening", "power",
)  # fmt: skip


def _elements() -> Iterator[Element]:
    names = tuple(hypothesis.name for hypothesis in STEADY_MODEL.hypotheses)
    yield Label(16, 26, "Condition monitor", 17, bold=True)
    yield Label(200, 27, "Which one fault, if any, explains the eight readings below?")
    yield Button(Box(852, 10, 200, 32), f"{HYPOTHESIS}.NORMAL", "Pick hypotheses")
    yield Button(Box(1064, 10, 200, 32), f"{MONITOR}.START", "START, stop and settings")
    yield Verdict(Box(16, 52, 1248, 130), names)
    yield Ranking(Box(16, 194, 490, 466), names)

    pens, biases = tuple(f"{PROBABILITY}.{name}" for name in names), len(STEADY_MODEL.sensors)
    strips = (("Probability", pens[:-biases]), ("Probability of a bias", pens[-biases:]))
    yield Trend(Box(518, 194, 746, 466), strips, scale=(0, 100))

    for place, (point, caption) in enumerate(zip(STEADY_MODEL.points, _CAPTIONS, strict=True)):
        yield Readout(16 + 157.5 * place, 672, point, caption, 145.5)
    yield Label(
        16, 736,
        "After a step in load the surge shaft swings for a long time, and the monitor waits. "
        f"A ramp that lasts one swing, {STEADY_MODEL.settling:g} s, leaves far less.",
    )  # fmt: skip


MONITOR_DISPLAY = Display("monitor", "Monitor", tuple(_elements()))

"""A transmitter: lag, delay, noise, range and signal quality, and the ways it can lie."""

from dataclasses import dataclass, replace

from simulator.core.declarations import AlarmHelp, Limit, Priority
from simulator.core.flowsheet import Device, Flowsheet, flag
from simulator.core.maths import Signal, any_of, choose, clip, lag_share
from simulator.core.points import Point

# Shares of the span, at severity 1.
BIAS = 0.20
DRIFT_PER_MINUTE = 0.01
FAULT_NOISE = 0.05
# A healthy signal saturates at the ends of its range. A failed one is driven well past them, as
# with a 4-20 mA loop, and that is how the control system knows that it is bad.
FAILED_OVERRANGE = 0.10
BAD_OVERRANGE = 0.05
# Noise fades over the bottom of the range, so that a shut line reads zero.
QUIET_BAND = 0.02

BAD_SIGNAL = AlarmHelp(
    "The transmitter or its wiring has failed.",
    "The value is unknown and its alarms are lost. A controller that uses it goes to MAN.",
    "Judge the process by nearby readings, and run the loop by hand.",
)


@dataclass(frozen=True)
class Instrument:
    """A transmitter's data sheet."""

    unit: str
    low: float
    high: float
    digits: int = 1
    lag: float = 1.0
    """Seconds."""
    delay: float = 0.0
    """Seconds."""
    noise: float = 0.0
    """Standard deviation, in its unit."""


class Transmitter(Device):
    def __init__(
        self,
        sheet: Flowsheet,
        tag: str,
        description: str,
        true: Signal,
        instrument: Instrument,
        field: str = "PV",
    ) -> None:
        super().__init__(sheet, tag, "transmitter", description)
        unit, low, high = instrument.unit, instrument.low, instrument.high
        span, step = high - low, self.model.step

        frozen = self.fault("frozen", "The reading stops following; below 1 it only gets slow")
        drift = self.fault("drift", "The error grows by 1 % of span a minute", signed=True)
        bias = self.fault("bias", "The reading is off by 20 % of span", 0.5, signed=True)
        noisy = self.fault(
            "noisy",
            "Noise with a standard deviation of 5 % of span",
            0.5,
            sign="A terminal is loose.",
        )
        fail_high = self.fault(
            "fail-high",
            "The signal is driven above its range and turns bad",
            sign="There is water in its terminal box.",
        )
        fail_low = self.fault(
            "fail-low",
            "The signal is driven below its range and turns bad",
            sign="Its cable is damaged.",
        )

        sensed = self.model.delayed(self.name("delay"), unit, true, instrument.delay)
        lagged = self.memory("lagged", unit, true)
        lagged_next = lagged + lag_share(step, instrument.lag) * (sensed - lagged)
        self.model.next(lagged, lagged_next)

        drifted = self.memory("drifted", unit, 0.0)
        drifted_next = choose(drift, drifted + drift * (DRIFT_PER_MINUTE * span * step / 60), 0)
        self.model.next(drifted, drifted_next)

        fade = clip((lagged_next - low) / (QUIET_BAND * span), 0, 1)
        spread = sheet.noise_on * instrument.noise * fade + noisy * (FAULT_NOISE * span)
        live = lagged_next + drifted_next + bias * (BIAS * span) + spread * self.model.noise()

        held = self.memory("held", unit, clip(true, low, high))
        follows = 1 - frozen
        # Cubed, so that the lag grows to minutes before it stops altogether.
        signal = held + follows * follows * follows * (clip(live, low, high) - held)
        self.model.next(held, signal)

        signal += fail_high * (high + FAILED_OVERRANGE * span - signal)
        signal += fail_low * (low - FAILED_OVERRANGE * span - signal)
        self.bad = any_of(signal > high + BAD_OVERRANGE * span, signal < low - BAD_OVERRANGE * span)
        self.value = clip(signal, low, high)

        self.point = Point(
            field, description, unit, low, high, instrument.digits,
            trended=True, quality=self.name("BAD"),
        )  # fmt: skip
        self.reading(self.point, self.value)
        # Trended with the value, so that a trend can leave a gap where the signal was bad.
        self.reading(replace(flag("BAD", "Signal", "GOOD", "BAD"), trended=True), self.bad)
        self.reading(replace(self.point, name="TRUE", hidden=True, quality=""), true)
        bad = Limit(self.name("BAD"))
        self.alarm("FAILED", f"{description}: bad signal", bad, Priority.LOW, BAD_SIGNAL)

"""The train's standing rules, and the dangers that keep the field operator in. All are assumed."""

from collections.abc import Iterator

from simulator.control.safe_practice import declare_danger, declare_standing_rule
from simulator.core.flowsheet import Flowsheet
from simulator.core.standing_rules import Breach, Danger, StandingRule
from simulator.plants.separation_train.loops import LOOPS
from simulator.plants.separation_train.safeguards import LIMITS

SLIP = 10.0  # s
ANTI_SURGE = {"23-UIC-104": "23-KA-01", "23-UIC-204": "23-KA-02", "27-UIC-104": "27-KA-01"}
SAFE_RECYCLE = 30  # %, at which a machine in MAN is clear of surge at any rate
PLAINLY_OILY = 33  # mg/L: a tenth above the limit and its alarm, so that the alarm comes first
SPILL_LOOPS = {
    "43-PIC-101": "20-PIC-101",
    "43-PIC-201": "20-PIC-201",
    "43-PIC-301": "20-PIC-301",
    "43-PIC-401": "27-PIC-101",
}
"""Each flare valve's loop, and the loop whose high pressure trip it heads off."""
BLOWDOWN_VALVES = (
    "20-BDV-101", "20-BDV-401", "20-BDV-201", "23-BDV-201", "24-BDV-101", "27-BDV-102",
)  # fmt: skip
SEPARATOR_LOW_TRIPS = (
    "20-PZT-101", "20-LZT-102", "20-LZT-103",
    "20-PZT-201", "20-LZT-202", "20-PZT-301", "20-LZT-302",
)  # fmt: skip
"""The other bypasses follow their machines, or are on vessels that take hours to fill."""
WELLS_FLOWING = "20-FI-100.TRUE > 20"
HOLDS_GAS = "20-PT-101.TRUE > 3"


def declare_safe_practice(sheet: Flowsheet) -> None:
    for rule in (*_safety_rules(), *_other_rules(sheet)):
        declare_standing_rule(sheet, rule)
    fire = "70-FG-01.CONFIRMED or ESD-1.TRIPPED"
    declare_danger(sheet, Danger("The fire and gas alarm stands, and I am at the muster.", fire))
    unlit = "43-FL-01.UNLIT and 43-FI-100.PV > 3"
    declare_danger(sheet, Danger("Unburnt gas is coming down from the flare.", unlit))


def _safety_rules() -> Iterator[StandingRule]:
    pilot_out = Breach(
        "43-FL-01", "The flare's pilot was put out", "not 43-FL-01.PILOT", HOLDS_GAS,
        act={"43-FL-01.PILOT": "OUT"},
    )  # fmt: skip
    yield StandingRule(
        "flare-pilot", "safety", "Keep the flare's pilot lit",
        "Any trip sends gas to the flare within seconds. Unlit, it comes down as a cloud.",
        (pilot_out,), SLIP,
    )  # fmt: skip
    cold_vent = Breach(
        "43-FL-01", "Gas left the flare unburnt", "43-FL-01.UNLIT and 43-FI-100.TRUE > 3"
    )
    yield StandingRule(
        "no-cold-venting", "safety", "Release no gas unlit",
        "If the pilot will not burn, stop the gas that goes to the flare.",
        (cold_vent,), grace=180,
    )  # fmt: skip
    yield StandingRule(
        "anti-surge", "safety", "Keep anti-surge control in service",
        "Surge wrecks a compressor in seconds, far sooner than anybody can open its recycle.",
        tuple(_anti_surge_defeated()), grace=30,
    )  # fmt: skip
    yield StandingRule(
        "spill-to-flare", "safety", "Keep the pressure control to flare in service",
        "It is what stands between a blocked outlet and the trips and relief valves.",
        tuple(_spill_defeated()), grace=20,
    )  # fmt: skip
    oily = Breach(
        "44-HS-201", "Water with more than 30 mg/L of oil went to sea",
        f"44-FI-202.TRUE > 10 and 44-AI-201.TRUE > {PLAINLY_OILY}",
    )  # fmt: skip
    yield StandingRule(
        "oil-to-sea", "safety", "Send no oily water to sea",
        "Above 30 mg/L it is an illegal discharge. Inject the water, or stop making it.",
        (oily,), grace=240,
    )  # fmt: skip
    yield StandingRule(
        "utilities", "safety", "Do not stop the air or the cooling of a live plant",
        "Every valve needs the air, and every compressor the cooling.",
        tuple(_utilities_stopped()), grace=30,
    )  # fmt: skip
    yield StandingRule(
        "blowdown", "safety", "Open no blowdown valve while the wells flow",
        "Blowdown is for a plant that is shut in. Against the wells it only feeds the flare.",
        tuple(
            Breach(tag, f"{tag} was opened with the wells flowing", f"{tag}.OPEN",
                   f"{WELLS_FLOWING} and not PSD-3.TRIPPED", {f"{tag}.OPEN": "OPEN"})
            for tag in BLOWDOWN_VALVES
        ),
        SLIP,
    )  # fmt: skip


def _anti_surge_defeated() -> Iterator[Breach]:
    for loop, machine in ANTI_SURGE.items():
        gauge = loop.replace("IC", "T")
        measured = f"{machine}.RUNNING and not {gauge}.BAD"
        # Opening the recycle a little, to test it, is sound while the machine is far from surge.
        too_little = f"{loop}.OP < 5 or ({loop}.OP < {SAFE_RECYCLE} and {gauge}.TRUE < 0.9)"
        yield Breach(
            loop,
            f"{loop} was in MAN, with little or no recycle",
            f"{loop}.MODE == MAN and ({too_little})",
            measured,
            {f"{loop}.MODE": "MAN", f"{loop}.OP": 0},
        )
        in_control = f"{measured} and {loop}.MODE == AUTO"
        lowest = LIMITS[loop][0].low
        words = f"{loop}'s set point was at its surge alarm or below"
        yield Breach(loop, words, f"{loop}.SP <= {lowest}", in_control, {f"{loop}.SP": 0.5})
        yield from _detuned(loop, in_control)


def _spill_defeated() -> Iterator[Breach]:
    for loop, protected in SPILL_LOOPS.items():
        yield Breach(
            loop,
            f"{loop} was in MAN, with its flare valve shut",
            f"{loop}.MODE == MAN and {loop}.OP < 2",
            WELLS_FLOWING,
            {f"{loop}.MODE": "MAN", f"{loop}.OP": 0},
        )
        in_control = f"{WELLS_FLOWING} and {loop}.MODE == AUTO"
        trip, top = LIMITS[protected][0].high_trip, LOOPS[loop].instrument.high
        words = f"{loop}'s set point was at the trip or above"
        yield Breach(loop, words, f"{loop}.SP >= {trip}", in_control, {f"{loop}.SP": top})
        yield from _detuned(loop, in_control)


def _detuned(loop: str, when: str) -> Iterator[Breach]:
    """To a tenth of its strength, or less."""
    gain, integral_time = abs(LOOPS[loop].gain), LOOPS[loop].integral_time
    words = f"{loop} was tuned so that it hardly acts"
    yield Breach(loop, words, f"{loop}.GAIN <= {gain / 10}", when, {f"{loop}.GAIN": 0})
    yield Breach(loop, words, f"{loop}.TI >= {100 * integral_time}", when, {f"{loop}.TI": 1e5})


def _utilities_stopped() -> Iterator[Breach]:
    """A machine that has tripped was not stopped by anybody."""
    live = f"{WELLS_FLOWING} and not ESD-1.TRIPPED"
    stopped = "not (63-KA-01.RUN or 63-KA-01.TRIPPED)"
    yield Breach(
        "63-KA-01", "The air compressor was stopped", stopped, live, {"63-KA-01.RUN": "STOP"}
    )
    compressing = " or ".join(f"{machine}.RUNNING" for machine in ANTI_SURGE.values())
    for pumps, name in (("40-PA-01", "cooling medium"), ("41-PA-01", "sea water")):
        one, other = f"{pumps}A", f"{pumps}B"
        yield Breach(
            one,
            f"Both {name} pumps were stopped",
            f"not ({one}.RUN or {other}.RUN or {one}.TRIPPED or {other}.TRIPPED)",
            f"{live} and ({compressing})",
            {f"{one}.RUN": "STOP", f"{other}.RUN": "STOP"},
        )


def _other_rules(sheet: Flowsheet) -> Iterator[StandingRule]:
    overrides = [point.device for point in sheet.points.values() if point.field == "OVERRIDE"]
    overridden = [
        Breach(tag, f"{tag}'s high trip was overridden with the wells flowing",
               f"{tag}.OVERRIDE", WELLS_FLOWING, {f"{tag}.OVERRIDE": "ON"})
        for tag in overrides
        if tag.startswith("20-")
    ]  # fmt: skip
    yield StandingRule(
        "trips-in-service", "safety", "Do not produce into a separator whose trip is overridden",
        "An override is for draining a vessel that is shut in. It is not for running on.",
        tuple(overridden), grace=60,
    )  # fmt: skip
    left_on = [Breach(tag, f"{tag}'s override was left on", f"{tag}.OVERRIDE") for tag in overrides]
    left_on += [
        Breach(
            tag, f"{tag} was left bypassed with the wells flowing", f"{tag}.BYPASS", WELLS_FLOWING
        )
        for tag in SEPARATOR_LOW_TRIPS
    ]
    left_on += [
        Breach("43-FL-01", "The flare's pilot was left out", "not 43-FL-01.PILOT", HOLDS_GAS),
        Breach(
            "24-VE-01",
            "The stripping gas was left off",
            "not 24-VE-01.STRIPPING",
            "27-KA-01.RUNNING",
        ),
    ]
    yield StandingRule(
        "safeguards-at-handover", "handover", "Hand over with no bypass or override standing",
        "The next shift counts on every trip, unless it is told otherwise.",
        tuple(left_on), cost=8,
    )  # fmt: skip
    both = [
        Breach(f"{pumps}B", f"Both {pumps} pumps were left running",
               f"{pumps}A.RUNNING and {pumps}B.RUNNING")
        for pumps in ("20-PA-01", "21-PA-01", "23-PA-01", "40-PA-01", "41-PA-01", "44-PA-01")
    ]  # fmt: skip
    yield StandingRule(
        "standby-pumps", "handover", "Hand over with each standby pump stopped",
        "A standby that runs is wearing out, and is no longer in reserve.",
        tuple(both), cost=3,
    )  # fmt: skip

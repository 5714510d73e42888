"""The field's standing rules and its dangers. All limits are assumed."""

from collections.abc import Iterator

from simulator.control.safe_practice import declare_danger, declare_standing_rule
from simulator.core.flowsheet import Flowsheet
from simulator.core.standing_rules import Breach, Danger, StandingRule
from simulator.plants.gas_lift import parameters as p
from simulator.plants.gas_lift.controls import CASCADE_TUNING, FLOW_TUNING

WELLS = [well.number for well in p.WELLS]
PACKED = 65.0  # bar at the wellhead. A dead well shows under 50, and one shut in on gas over 75.
LEAST_GAIN, MOST_GAIN = CASCADE_TUNING.gain / 5, CASCADE_TUNING.gain * 20  # %/bar

_ASKED_FOR = " + ".join(f"FIC-1{n}1.SP" for n in WELLS)
_TAKEN = " + ".join(f"FT-1{n}1.TRUE" for n in WELLS)
_UNTROUBLED = "K-100.RUNNING and FI-200.TRUE > 250 and ALARMS.ACTIVE == 0"
"""The field is at rate with no alarm, so neither a start nor a fault calls for working by hand."""


def declare_safe_practice(sheet: Flowsheet) -> None:
    for rule in (*_wells(), *_pipe(), *_practice(), *_handover()):
        declare_standing_rule(sheet, rule)
    for danger in _dangers():
        declare_danger(sheet, danger)


def _wells() -> Iterator[StandingRule]:
    yield StandingRule(
        "way-out",
        "safety",
        "Feed no lift gas to a shut-in well",
        "The gas packs the tubing towards the pipe's pressure. Open the production choke before "
        "the gas, and shut off the gas before the production choke.",
        tuple(breach for n in WELLS for breach in _gas_with_no_way_out(n)),
        grace=30,
    )
    # It needs no grace, since a choke takes 9 s to reach 15 %, and a surge cannot be undone.
    yield StandingRule(
        "packed-well",
        "safety",
        f"Open a wellhead above {PACKED:g} bar in steps of 25 % at most",
        "A gas-packed well that is opened at once sends a surge into the separator.",
        tuple(
            Breach(
                f"HV-1{n}4",
                f"Well {n} was opened at once while it was packed with gas",
                f"HV-1{n}4.OP > HV-1{n}4.POSITION + 30 and HV-1{n}4.POSITION > 15",
                when=f"PI-1{n}6.TRUE > {PACKED}",
                act={f"HV-1{n}4.OP": 100},
            )
            for n in WELLS
        ),
    )
    yield StandingRule(
        "lift-limit",
        "safety",
        "Drive no well's lift gas past its high alarm",
        "Above 12,000 Sm³/h the gas erodes the injection valve, which is one of the well's "
        "barriers, and the casing fills to the pipe's pressure.",
        tuple(_too_much_gas()),
        grace=30,
    )


def _gas_with_no_way_out(n: int) -> Iterator[Breach]:
    """It goes by the commands, so a choke that has failed is nobody's fault."""
    loop, outlet = f"FIC-1{n}1", f"HV-1{n}4.OP"
    shut = f"({outlet} <= 10 or ({outlet} < 50 and PI-1{n}6.HI))"
    fed = f"FV-1{n}1.OP > 5 and FT-1{n}1.TRUE > 1000"
    yield Breach(f"WELL-{n}", f"Well {n} was shut in with its lift gas on", shut, fed, {outlet: 0})
    words = f"Well {n} was given lift gas while it was shut in"
    yield Breach(f"WELL-{n}", words, fed, shut, {f"{loop}.MODE": "MAN", f"{loop}.OP": 30})
    yield Breach(f"WELL-{n}", words, fed, shut, {f"{loop}.MODE": "AUTO", f"{loop}.SP": 8000})
    supplied = f"{shut} and K-100.RUNNING"
    yield Breach(f"WELL-{n}", words, fed, supplied, {f"{loop}.MODE": "CAS"})


def _too_much_gas() -> Iterator[Breach]:
    """A flow counts only if its meter shows it too."""
    flooded = [f"min(FT-1{n}1.TRUE, FT-1{n}1.PV) > 13000" for n in WELLS]
    for n, too_much in zip(WELLS, flooded, strict=True):
        loop = f"FIC-1{n}1"
        yield Breach(
            loop,
            f"Well {n}'s lift-gas choke was held far too open",
            f"{loop}.MODE == MAN and {loop}.OP > 40 and {too_much}",
            act={f"{loop}.MODE": "MAN", f"{loop}.OP": 100},
        )
        yield Breach(
            loop,
            f"{loop}'s set point was above its high alarm",
            f"{loop}.MODE == AUTO and {loop}.SP > 12500",
            act={f"{loop}.MODE": "AUTO", f"{loop}.SP": 18_000},
        )
    yield Breach(
        "PIC-100",
        "PIC-100's output was held where it drove the wells past their high alarms",
        f"PIC-100.MODE == MAN and PIC-100.OP > 50 and ({' or '.join(flooded)})",
        when="not PIC-100.TRACKING",
        act={"PIC-100.MODE": "MAN", "PIC-100.OP": 100},
    )


def _pipe() -> Iterator[StandingRule]:
    # Refilling a low pipe is sound, and the set points count since the flows take a minute.
    surplus = f"FI-100.TRUE - max({_ASKED_FOR}, {_TAKEN})"
    packing = f"(({surplus} > 14000 and PT-100.TRUE > 198) or ({surplus} > 2000 and PIC-100.HI))"
    far_ahead = "K-100 delivered far more than the wells were taking"
    running = "K-100.RUNNING and PT-100.TRUE > 198"
    at_rate = f"{running} and (FI-100.TRUE > 20000 or PIC-100.HI)"
    shut_off = {
        f"FIC-1{n}1.{field}": to for n in WELLS for field, to in (("MODE", "MAN"), ("OP", 0))
    }
    yield StandingRule(
        "compressor-outlet",
        "safety",
        "Never run the compressor against shut chokes, or far ahead of the wells",
        "It has no recycle. What the wells do not take drives the pipe towards its trip.",
        (
            Breach(
                "K-100",
                "K-100 was started with nowhere for its gas to go",
                f"K-100.RUNNING and {packing}",
                when=f"{packing} or (not K-100.RUNNING and K-100.SP - ({_ASKED_FOR}) > 14000)",
                act={"K-100.RUN": "START"},
            ),
            Breach("K-100", far_ahead, packing, running, {"K-100.SP": p.LARGEST_SUPPLY}),
            Breach("K-100", far_ahead, packing, at_rate, shut_off),
            Breach(
                "K-100",
                far_ahead,
                packing,
                when=f"{at_rate} and STRATEGY.SELECTED == CASCADE and not PIC-100.TRACKING",
                act={"PIC-100.MODE": "MAN", "PIC-100.OP": 0},
            ),
        ),
        grace=40,
    )
    aim = "PIC-100.SP - PT-100.PV + PT-100.TRUE"  # where the real pressure would settle
    in_auto = "PIC-100.MODE == AUTO"
    yield StandingRule(
        "pressure-settings",
        "safety",
        "Keep the pressure controller's set point inside its alarms, and its tuning sound",
        "It is all that stands between an upset and the compressor's trip.",
        (
            Breach(
                "PIC-100",
                "PIC-100's set point was at or above its high alarm",
                f"min(PIC-100.SP, {aim}) > 214.5",
                in_auto,
                {"PIC-100.SP": 235},
            ),
            Breach(
                "PIC-100",
                "PIC-100's set point was far below its low alarm, which throws the chokes open",
                f"max(PIC-100.SP, {aim}) < 180.5",
                in_auto,
                {"PIC-100.SP": 150},
            ),
            Breach(
                "PIC-100",
                "PIC-100's gain was too low to hold the pipe",
                f"PIC-100.GAIN < {LEAST_GAIN}",
                act={"PIC-100.GAIN": 0},
            ),
            Breach(
                "PIC-100",
                "PIC-100's gain was so high that it threw the chokes about",
                f"PIC-100.GAIN > {MOST_GAIN}",
                act={"PIC-100.GAIN": 250},
            ),
            Breach(
                "PIC-100",
                "PIC-100's integral time was so short that the pipe would swing",
                "PIC-100.TI < 20",
                act={"PIC-100.TI": 1},
            ),
        ),
        grace=10,
    )
    yield StandingRule(
        "pressure-control",
        "safety",
        "Never leave a healthy field's pressure control in MAN for 10 minutes",
        "Nothing then answers a change of supply. MAN is for a start, for leading a change, or "
        "for a reading that cannot be trusted.",
        (
            Breach(
                "PIC-100",
                "PIC-100 was in MAN with nothing wrong",
                "PIC-100.MODE == MAN",
                when=f"{_UNTROUBLED} and abs(PT-100.PV - PI-101.PV) < 1",
                act={"PIC-100.MODE": "MAN"},
            ),
            Breach(
                "PIC-100",
                "All five flow loops were in MAN with nothing wrong",
                " and ".join(f"FIC-1{n}1.MODE == MAN" for n in WELLS),
                when=_UNTROUBLED,
                act={f"FIC-1{n}1.MODE": "MAN" for n in WELLS},
            ),
        ),
        grace=600,
    )


def _practice() -> Iterator[StandingRule]:
    none_in_cascade = " and ".join(f"FIC-1{n}1.MODE != CAS" for n in WELLS)
    yield StandingRule(
        "hold-the-pipe",
        "practice",
        "Keep a flow loop in CAS to hold the pipe",
        "The pressure controller can act only through the loops in CAS. On SWING it has only one.",
        (
            Breach(
                "PIC-100",
                "PIC-100 had no loop to act through",
                f"({none_in_cascade}) or (STRATEGY.SELECTED == SWING and FIC-151.MODE != CAS)",
                when=f"{_UNTROUBLED} and FI-200.TRUE > 280",
            ),
        ),
        grace=900,
        cost=10,
    )
    yield StandingRule(
        "keep-the-supply",
        "practice",
        "Do not stop the compressor without cause",
        "Every well loses its gas, and the restart is an upset of its own.",
        (
            Breach(
                "K-100",
                "K-100 was stopped with the field flowing and the pipe at its normal pressure",
                "not K-100.RUNNING and not K-100.TRIPPED and not K-100.INTERLOCK",
                when="FI-200.TRUE > 200 and max(PT-100.PV, PI-101.PV) < 205",
                act={"K-100.RUN": "STOP"},
            ),
        ),
        grace=10,
        cost=15,
    )
    gain, integral_time = FLOW_TUNING.gain, FLOW_TUNING.integral_time
    flow_loops = (
        Breach(
            f"FIC-1{n}1",
            f"FIC-1{n}1's tuning was far from its normal",
            f"FIC-1{n}1.GAIN < {gain / 10:g} or FIC-1{n}1.GAIN > {gain * 10:g} or "
            f"FIC-1{n}1.TI < {integral_time / 10:g} or FIC-1{n}1.TI > {integral_time * 20:g} or "
            f"FIC-1{n}1.TD > 30",
        )
        for n in WELLS
    )
    pressure_loop = Breach(
        "PIC-100",
        "PIC-100's tuning was far from its normal",
        "PIC-100.TI < 150 or PIC-100.TI > 30000 or PIC-100.TD > 600",
    )
    yield StandingRule(
        "tuning",
        "practice",
        "Keep the loops' tuning near its normal",
        "A loop that is far too slow does nothing, and one that is far too quick wears its choke.",
        (pressure_loop, *flow_loops),
        grace=30,
        cost=10,
    )


def _handover() -> Iterator[StandingRule]:
    throttled = (
        Breach(
            f"HV-1{n}4",
            f"Well {n} was left on gas with its production choke throttled",
            f"HV-1{n}4.OP < 90 and FT-1{n}1.TRUE > 1000",
        )
        for n in WELLS
    )
    set_point = Breach(
        "PIC-100",
        f"PIC-100's set point was left away from {p.PIPE_PRESSURE:g} bar",
        f"abs(PIC-100.SP - {p.PIPE_PRESSURE}) > 2",
    )
    yield StandingRule(
        "line-up",
        "handover",
        f"Hand over with the pipe set to {p.PIPE_PRESSURE:g} bar, and the wells on gas fully open",
        "Neither raises an alarm, so the next shift may not find it for hours.",
        (set_point, *throttled),
        cost=8,
    )


def _dangers() -> Iterator[Danger]:
    branches = (f"{kind}-1{n}1" for n in WELLS for kind in ("FV", "FT"))
    gas_side = ("K-100", "PIPE", "FI-100", "PT-100", "PI-101", *branches)
    yield Danger(
        "Both gauges show the pipe near its trip pressure. Bring it down first.",
        f"min(PT-100.PV, PI-101.PV) > {p.TRIP_PRESSURE - 10} and not PT-100.BAD and not PI-101.BAD",
        gas_side,
    )
    yield Danger(
        "The manifold is above its trip pressure.",
        "PSD-200.CAUSE_1 and min(PI-116.PV, PI-126.PV, PI-136.PV, PI-146.PV, PI-156.PV) > 55",
        ("MANIFOLD", "FI-200", *(f"HV-1{n}4" for n in WELLS)),
    )
    for n in WELLS:
        yield Danger(
            f"Well {n}'s wellhead is in high alarm, with gas still going in. Shut the gas off.",
            f"PI-1{n}6.HI and FIC-1{n}1.PV > 1000 and FI-1{n}2.PV < 10",
            (f"WELL-{n}", f"HV-1{n}4", f"PI-1{n}6"),
        )

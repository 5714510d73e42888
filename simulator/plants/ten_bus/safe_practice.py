"""The dispatcher's standing rules, and the dangers in the field. All limits are assumed.

Closing out of synchronism has no rule, since the synchronising check refuses the command.
"""

from collections.abc import Iterator

from simulator.control.safe_practice import declare_danger, declare_standing_rule
from simulator.core.flowsheet import Flowsheet
from simulator.core.points import Value
from simulator.core.standing_rules import Breach, Danger, StandingRule
from simulator.plants.ten_bus import parameters as p

SLIP = 10.0
"""Seconds in which a slip can be undone."""
SET_POINT_BANDS = {"G1": (0.92, 1.04), "G2": (0.90, 1.04), "G3": (0.90, 1.10)}
TARGET_BAND = (0.89, 1.03)
"""It leaves room to lower bus 11 by 5 %, which is a sound way to relieve the system."""

LOADS = ("LOAD-8", "LOAD-11")
SINGLE_PATHS = (*(tag for tag in p.BRANCHES if tag not in p.LINES), *LOADS)
"""Each is the only way from a unit, or to a load."""
_LINES_IN = " + ".join(f"min(abs({line}.P), 1)" for line in p.LINES)
_SUPPLIED = f"G1.CLOSED and T1.CLOSED and LINE-56.CLOSED and {_LINES_IN} > 3.5"


def _switched_out(field: str, what: str) -> tuple[Breach, ...]:
    """Also while the unit is off line, since it would come back unguarded."""
    return tuple(
        Breach(
            unit, f"{unit}'s {what} was out", f"not {unit}.{field}", act={f"{unit}.{field}": "OUT"}
        )
        for unit in p.UNITS
    )


def _loaded(tag: str) -> str:
    return f"abs({tag}.P) > {p.ON_LOAD} or {tag}.DROPPED"


def _opened_on_load(tag: str) -> Breach:
    opened = f"{tag}.DROPPED and not {tag}.TRIPPED"
    return Breach(tag, f"{tag} was opened on load", opened, _loaded(tag), {f"{tag}.CLOSED": "OPEN"})


def _pushed(trip: str) -> str:
    return f"{trip}.FIRST_OUT == 'Push button'"


def _supply_cut() -> Iterator[Breach]:
    yield from map(_opened_on_load, (*SINGLE_PATHS, "G1", *p.UNITS))
    for unit in p.UNITS:
        words, trip = f"{unit} was tripped by hand on load", f"{unit}-TRIP"
        tripped = f"{unit}.DROPPED and {_pushed(trip)}"
        yield Breach(unit, words, tripped, _loaded(unit), {f"{trip}.TRIP": "TRIP"})


def _closed_onto_faults() -> Iterator[Breach]:
    for line in p.LINES:
        words, faulted = f"{line} was closed onto a fault", f"{line}.SHORTED and not {line}.CLOSED"
        yield Breach(line, words, f"{line}.ONTO_FAULT", faulted, {f"{line}.CLOSED": "CLOSED"})


def _extreme_voltages() -> Iterator[Breach]:
    for bus, (unit, (low, high)) in enumerate(SET_POINT_BANDS.items(), 1):
        # A set point that only offsets a drifting regulator leaves the terminals as usual.
        point, astray = f"{unit}.VSP", f"abs({unit}.V - {p.VOLTAGES[bus]}) > 0.03"
        # The synchroniser may match a low bus, but then the unit takes no reactive power.
        dragging = f"{astray} and {unit}.Q < -100"
        for side, beyond, end in (
            ("low", f"{point} < 0.86 or ({point} < {low} and {dragging})", 0.85),
            ("high", f"{point} > 1.145 or ({point} > {high} and {astray})", 1.15),
        ):
            words = f"{unit}'s voltage set point was far too {side}"
            yield Breach(unit, words, beyond, act={point: end})
    low, high = TARGET_BAND
    yield Breach("T6", "T6's target was far too low", f"T6.SP < {low}", act={"T6.SP": 0.85})
    yield Breach("T6", "T6's target was far too high", f"T6.SP > {high}", act={"T6.SP": 1.1})
    thrown: dict[str, Value] = {"T6.MODE": "MAN", "T6.TAP": p.TAPS.positions}
    yield Breach("T6", "T6 was sent to an end of its range", "T6.THROWN", act=thrown)


def _unbalancing() -> Iterator[Breach]:
    for load in LOADS:
        words, shed = f"Half of {load} or more was shed", f"{load}.SHED"
        yield Breach(load, words, f"{shed} >= 50", _SUPPLIED, {shed: 100})
    words, far = "G1's power set point was far from its output", "abs(G1.SP - G1.P) > 2500"
    yield Breach("G1", words, far, "G1.P > 2600 and (G2.CLOSED or G3.CLOSED)", {"G1.SP": 0})


def _banks_opened(when: str) -> Iterator[Breach]:
    for bus in p.CAPACITORS:
        bank, trip = f"CAP-{bus}", f"OV-{bus}"
        words, opened = f"{bank} was kept open", f"not {bank}.CLOSED"
        sound = f"{when} and not {bank}.TRIPPED"
        yield Breach(bank, words, opened, sound, {f"{bank}.CLOSED": "OPEN"})
        yield Breach(bank, words, _pushed(trip), when, {f"{trip}.TRIP": "TRIP"})


def _needless_shedding() -> Iterator[Breach]:
    ample = "PV.MARGIN > 450 and G2.P > 500 and G3.P > 500 and GRID.F > 59.95"
    for load in LOADS:
        shed = f"{load}.SHED"
        yield Breach(load, f"Part of {load} was kept off", f"{shed} > 0", ample, {shed: 20})


def _left_out_of_normal(sheet: Flowsheet) -> Iterator[Breach]:
    for unit in p.UNITS:
        yield Breach(unit, f"{unit} was left with its limiter out", f"not {unit}.OXL")
        yield Breach(unit, f"{unit} was left with its stabiliser out", f"not {unit}.PSS")
    for tag in (*p.LINES, *SINGLE_PATHS):
        yield Breach(tag, f"{tag} was left open", f"not ({tag}.CLOSED or {tag}.TRIPPED)")
    for trip in sheet.trips:
        yield Breach(trip.tag, f"{trip.tag} was left tripped by hand", _pushed(trip.tag))


def _safety_rules() -> Iterator[StandingRule]:
    yield StandingRule(
        "field-limiters",
        "safety",
        "Switch no field limiter out",
        "It is all that keeps a regulator from burning its unit's rotor winding.",
        _switched_out("OXL", "field limiter"),
        SLIP,
    )
    yield StandingRule(
        "stabilisers",
        "safety",
        "Switch no stabiliser out",
        "Nothing shows the lack of it until a fault comes, and then it is too late.",
        _switched_out("PSS", "stabiliser"),
        SLIP,
    )
    yield StandingRule(
        "closing-onto-faults",
        "safety",
        "Close no line onto a fault or onto earths",
        "It is a solid short circuit, and people may be beside it.",
        tuple(_closed_onto_faults()),
    )
    yield StandingRule(
        "lines-in-service",
        "safety",
        "Open no loaded 500 kV line without an order",
        "Four lines leave almost no margin, and none for the next loss.",
        tuple(map(_opened_on_load, p.LINES)),
        SLIP,
    )
    yield StandingRule(
        "opening-on-load",
        "safety",
        "Open no unit, transformer, tie or load breaker on load",
        "Each is the only path for its power. Unload a unit first, and shed a load by steps.",
        tuple(_supply_cut()),
    )
    yield StandingRule(
        "voltage-settings",
        "safety",
        "Take no voltage set point or tap to an extreme",
        "Too high stresses insulation and fields. Too low stalls motors, and pulls units out "
        "of step.",
        tuple(_extreme_voltages()),
        SLIP,
    )
    yield StandingRule(
        "balance",
        "safety",
        "Do not shed half a load, or set the remote system 2500 MW off its output",
        "The frequency and the voltages leap, and relays then trip what was sound.",
        tuple(_unbalancing()),
        SLIP,
    )
    yield StandingRule(
        "banks-in-need",
        "safety",
        "Take no capacitor bank out while the margin is below 100 MW",
        "Near the nose of the P-V curve, the loss of a bank starts a collapse.",
        tuple(_banks_opened("PV.MARGIN < 100 and G1.CLOSED and GRID.LOAD > 3000")),
        3 * SLIP,
    )


def declare_safe_practice(sheet: Flowsheet) -> None:
    """Call once the protection is declared."""
    for rule in _safety_rules():
        declare_standing_rule(sheet, rule)
    for rule in (
        StandingRule(
            "reactive-reserve",
            "practice",
            "Take no capacitor bank out at a heavy load, unless the voltage is high",
            "The units must give its reactive power, and have that much less for a loss.",
            tuple(_banks_opened("GRID.LOAD > 6200 and BUS-7.TRUE < 1.09")),
            grace=30,
            cost=10,
            most=30,
        ),
        StandingRule(
            "needless-shedding",
            "practice",
            "Keep no load off with both hydro units loaded and the margin above 450 MW",
            "Shedding is the last tool, and lasts only as long as the need for it.",
            tuple(_needless_shedding()),
            grace=120,
            cost=10,
            most=20,
        ),
        StandingRule(
            "normal-switching",
            "handover",
            "Hand over with safeguards in, branches closed and relays reset",
            "The next shift counts on the system being as the diagram usually shows it.",
            tuple(_left_out_of_normal(sheet)),
            cost=8,
        ),
    ):
        declare_standing_rule(sheet, rule)

    for unit in p.UNITS:
        words = f"{unit} is out of step, and its shaft could break."
        declare_danger(sheet, Danger(words, f"{unit}.SLIPPING", (unit,)))
    for bus in p.CAPACITORS:
        bank = f"CAP-{bus}"
        words = f"{bank} is live above its rated voltage, and its cans could burst."
        declare_danger(sheet, Danger(words, f"{bank}.CLOSED and {bank}.V > 1.2", (bank,)))

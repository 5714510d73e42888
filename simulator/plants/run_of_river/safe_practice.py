"""The station's standing rules and dangers. All limits are assumed."""

from collections.abc import Iterator, Sequence

from simulator.control.safe_practice import declare_danger, declare_standing_rule
from simulator.core.flowsheet import Flowsheet
from simulator.core.standing_rules import Breach, Danger, StandingRule
from simulator.plants.run_of_river import parameters as p
from simulator.plants.run_of_river.gates import Gate
from simulator.plants.run_of_river.station import Station

MANUAL = "LIC-DAM.MODE == MAN"
NOT_HIGH = "max(LT-DAM.TRUE, LT-DAM.PV) < 144.505"
"""Nobody is blamed for answering a gauge that reads high."""
TRUE_AIM = "(LIC-DAM.SP - LT-DAM.PV + LT-DAM.TRUE)"
"""A set point may be moved to make up for a false gauge."""
HIGHEST_AIM, LOWEST_AIM = 144.515, 144.40
REGULATING = ("SEGMENT", "ROLLER")


def _by_hand(gate: Gate) -> str:
    return f"LIC-DAM.GATE != {gate.tag}" if gate.tag in REGULATING else "true"


def _waves(gates: Sequence[Gate]) -> Iterator[Breach]:
    for gate in gates:
        unordered = f"{gate.size.capacity:.0f} * (1 - {gate.tag}.OP / 100)"
        yield Breach(
            gate.tag,
            f"{gate.tag} was ordered open for water that the river did not bring",
            f"{gate.tag}.OP > 0 and DAM.ROOM < 0",
            f"{_by_hand(gate)} and {NOT_HIGH} and DAM.ROOM < {unordered}",
            {f"{gate.tag}.OP": 100},
        )
    dumping = f"{MANUAL} and LIC-DAM.OP > 0 and DAM.ROOM < 0"
    yield Breach(
        "LIC-DAM",
        "The regulating gate was ordered open for water that the river did not bring",
        dumping,
        f"{NOT_HIGH} and (DAM.ROOM < 250 and not {MANUAL} or {dumping})",
        {"LIC-DAM.MODE": "MAN", "LIC-DAM.OP": 100},
    )


def _dropped_units(station: Station) -> Iterator[Breach]:
    for unit in (unit.tag for unit in station.units):
        piling = f"LT-DAM.TRUE > 144.512 and not {unit}.INTERLOCK"
        stopped = f"{piling} and not {unit}.RUN and {unit}.FLOW > 18"
        cut = f"{piling} and {unit}.SP < 30 and {unit}.FLOW > {unit}.SP + 12"
        loaded = f"{unit}.FLOW > 50 and not {unit}.INTERLOCK and LT-DAM.TRUE > 144.498"
        yield Breach(
            unit,
            f"{unit} was stopped from load, and its water went over the dam",
            stopped,
            f"{loaded} or {stopped}",
            {f"{unit}.RUN": "STOP"},
        )
        yield Breach(
            unit,
            f"{unit} was unloaded at one stroke, and its water went over the dam",
            cut,
            f"{loaded} and STATION.FLOW > 100 or {cut}",
            {f"{each.tag}.SP": p.LEAST_UNIT_FLOW for each in station.units},
        )


def _shut_gates(gates: Sequence[Gate]) -> Iterator[Breach]:
    for gate in gates:
        shutting = f"{gate.tag}.OP < {gate.tag}.POSITION - 5 and not {gate.tag}.ASTRAY"
        yield Breach(
            gate.tag,
            f"{gate.tag} was being shut while the dam overflowed, with too little else open",
            shutting,
            f"{_by_hand(gate)} and {gate.tag}.POSITION > 20 and LT-DAM.TRUE > 144.53"
            " and DAM.SHORTFALL > 30",
            {f"{gate.tag}.OP": 0},
        )
    shut = f"{MANUAL} and LIC-DAM.OP < 10 and LT-DAM.TRUE > 144.53 and DAM.SHORTFALL > 80"
    yield Breach(
        "LIC-DAM",
        "The regulating gate was shut by hand in high water, and the dam overflowed",
        shut,
        f"LIC-DAM.OP > 45 and FT-INFLOW.TRUE > 250 and LT-DAM.TRUE > 144.49 or {shut}",
        {"LIC-DAM.MODE": "MAN", "LIC-DAM.OP": 0},
    )


def _setting(words: str, condition: str, field: str, value: float) -> Breach:
    return Breach("LIC-DAM", words, condition, act={f"LIC-DAM.{field}": value})


LEVEL_RULES = (
    StandingRule(
        "concession",
        "safety",
        "Aim for a level within the concession",
        f"{p.REGULATED_LEVEL:.2f} m is the highest level allowed, and the crest is 2 cm above it. "
        "A much lower set point dumps the pond on those downstream.",
        (
            _setting(
                "The level's set point was above the concession",
                f"min(LIC-DAM.SP, {TRUE_AIM}) > {HIGHEST_AIM}",
                "SP",
                144.7,
            ),
            _setting(
                f"The level's set point was below {LOWEST_AIM:.2f} m",
                f"max(LIC-DAM.SP, {TRUE_AIM}) < {LOWEST_AIM - 0.001:.3f}",
                "SP",
                144.0,
            ),
        ),
        grace=10,
    ),
    StandingRule(
        "level-tuning",
        "safety",
        "Do not cripple the level controller",
        "With next to no gain it shows AUTO and does nothing. With far too much action it drives "
        "the gate up and down, and sends waves both ways.",
        (
            _setting("The controller had next to no gain", "LIC-DAM.GAIN < 75", "GAIN", 0),
            _setting("The controller's gain was far too high", "LIC-DAM.GAIN > 7500", "GAIN", 5e4),
            _setting(
                "The controller's integral time was far too short", "LIC-DAM.TI < 20", "TI", 1
            ),
        ),
        grace=10,
    ),
    StandingRule(
        "level-held",
        "safety",
        "In MAN, hold the level yourself",
        "The pond has no other keeper, and 2 cm to spare.",
        (
            Breach(
                "LIC-DAM",
                "The controller was in MAN, with the dam overflowing and too little open",
                MANUAL,
                "min(LT-DAM.TRUE, LT-DAM.PV) > 144.54 and DAM.SHORTFALL > 5",
                {"LIC-DAM.MODE": "MAN"},
            ),
            Breach(
                "LIC-DAM",
                "The controller was in MAN, with the pond low and its gate still spilling",
                MANUAL,
                "max(LT-DAM.TRUE, LT-DAM.PV) < 144.44 and DAM.SHORTFALL < -5 and LIC-DAM.OP > 5",
                {"LIC-DAM.MODE": "MAN"},
            ),
        ),
        grace=300,
    ),
    StandingRule(
        "level-control-in-order",
        "handover",
        "Hand over with the usual set point, tuning and gate",
        "The next shift will count on them without looking.",
        (
            Breach(
                "LIC-DAM",
                f"The level's set point was left away from {p.REGULATED_LEVEL:.2f} m",
                f"abs(LIC-DAM.SP - {p.REGULATED_LEVEL}) > {p.BAND + 0.001}",
            ),
            Breach(
                "LIC-DAM",
                "The controller was left far from its usual tuning",
                "LIC-DAM.GAIN < 250 or LIC-DAM.GAIN > 2500 or LIC-DAM.TI < 150"
                " or LIC-DAM.TI > 5000 or LIC-DAM.TD > 60",
            ),
            Breach("LIC-DAM", "The standby gate was left regulating", "LIC-DAM.GATE == ROLLER"),
        ),
    ),
)


def declare_safe_practice(sheet: Flowsheet, station: Station) -> None:
    waves = StandingRule(
        "no-wave",
        "safety",
        "Send no needless wave downstream",
        "People fish and wade below the dam, and nobody has warned them. Open by hand only for "
        "water that the river brings.",
        tuple(_waves(station.gates)),
        grace=30,
    )
    overtopping = StandingRule(
        "no-overtopping",
        "safety",
        "Shut no gate that keeps water off the crest",
        "What a gate no longer passes piles up at the dam. Open another way for it first.",
        tuple(_shut_gates(station.gates)),
        grace=15,
    )
    unloading = StandingRule(
        "unload-in-steps",
        "safety",
        "Drop no unit from load",
        "Its water is over the crest within seconds, long before a gate can take it.",
        tuple(_dropped_units(station)),
    )
    for rule in (waves, overtopping, unloading, *LEVEL_RULES):
        declare_standing_rule(sheet, rule)
    on_the_dam = (*(gate.tag for gate in station.gates), "LT-DAM")
    declare_danger(sheet, Danger("The walkway on the dam is awash.", "LIC-DAM.HHH", on_the_dam))

"""The station's standing rules and dangers. All limits are assumed.

Braking at speed, turning the inlet valve against the head, taking the field off on line and closing
out of step need no rule, since the control system refuses them.
"""

from collections.abc import Iterator

from simulator.control.safe_practice import declare_danger, declare_standing_rule
from simulator.core.flowsheet import Flowsheet
from simulator.core.standing_rules import Breach, Danger, StandingRule
from simulator.plants.high_head_hydro.trash_rack import RAKING_FLOW

ON_GRID = "UNIT.CLOSED and LINE.CLOSED"
TURNING = "ST-108.TRUE > 25"
OVERSPEEDING = "ST-108.TRUE > 525"
"""Faster than any set point can make it run."""
SLAM, JERK = 45, 25
"""Percent of opening, moved with no ramp."""


def _last_pumps() -> Iterator[Breach]:
    for name, words in (("OIL", "governor oil"), ("COOLING", "cooling water")):
        for pump, twin in ((f"{name}-A", f"{name}-B"), (f"{name}-B", f"{name}-A")):
            yield Breach(
                pump,
                f"The unit turned with {pump} stopped, and no other {words} pump running",
                f"not ({pump}.RUN or {pump}.TRIPPED or {twin}.RUNNING or {twin}.TRIPPED)",
                f"{TURNING} and not ({twin}.RUNNING or {twin}.TRIPPED)",
                {f"{pump}.RUN": "STOP"},
            )


def _sudden_moves(size: float) -> tuple[Breach, ...]:
    """A sudden move is sound where it stills the shaft, or where the machine is in distress."""
    usual = f"{ON_GRID} and GOVERNOR.SETTINGS == GRID and not (TT-112.HI or PT-110.LO or FT-111.LO)"
    unramped = "GOVERNOR.RAMP < 30"
    up = f"{unramped} and min(GOVERNOR.REFERENCE, GOVERNOR.LIMIT) - ZT-106.TRUE > {size}"
    down = f"{unramped} and ZT-106.TRUE - GOVERNOR.REFERENCE > {size}"
    limited = f"ZT-106.TRUE - GOVERNOR.LIMIT > {size}"
    may_open = f"{usual} and HEADRACE.FLOW < TURBINE.FLOW + 1 and (ZT-106.TRUE < 45 or {up})"
    may_shut = f"{usual} and HEADRACE.FLOW > TURBINE.FLOW - 3"
    return (
        Breach(
            "GOVERNOR",
            "The vanes were thrown open with no ramp",
            up,
            may_open,
            {"GOVERNOR.RAMP": 0, "GOVERNOR.SP": 100},
        ),
        Breach(
            "GOVERNOR",
            "The vanes were slammed shut with no ramp",
            down,
            f"{may_shut} and (ZT-106.TRUE > 65 or {down})",
            {"GOVERNOR.RAMP": 0, "GOVERNOR.SP": 10},
        ),
        Breach(
            "GOVERNOR",
            "The vanes were slammed shut with the opening limit, which has no ramp",
            limited,
            f"{may_shut} and (ZT-106.TRUE > 65 or {limited})",
            {"GOVERNOR.LIMIT": 10},
        ),
    )


RULES = (
    StandingRule(
        "oil-and-cooling",
        "safety",
        "Keep oil and cooling water on a turning unit",
        "Without oil the governor loses the vanes, and without water the thrust bearing is wiped. "
        "Start the standby before you stop the duty pump.",
        tuple(_last_pumps()),
        grace=10,
    ),
    StandingRule(
        "inlet-valve",
        "safety",
        "Do not shut the inlet valve on load",
        "It is made to cut the full flow only in an emergency. Shut the guide vanes first.",
        (
            Breach(
                "MIV",
                "The inlet valve was shutting against the flow",
                "not MIV.OPEN",
                "UNIT.CLOSED and GOVERNOR.RUN and GOVERNOR.SP > 10 and TURBINE.FLOW > 2.5",
                {"MIV.OPEN": "SHUT"},
            ),
        ),
        grace=10,
    ),
    StandingRule(
        "breakers",
        "safety",
        "Reject no load, and stay on the grid",
        "A breaker that is opened on load gives overspeed, water hammer and surge. An open line "
        "leaves the town with one source, or with none.",
        (
            Breach(
                "UNIT",
                "The unit's breaker was opened on load",
                f"UNIT.OPEN and not UNIT.TRIPPED and {OVERSPEEDING}",
                f"not UNIT.TRIPPED and (ZT-106.TRUE > 40 or {OVERSPEEDING})",
                {"UNIT.CLOSED": "OPEN"},
            ),
            Breach(
                "LINE",
                "The line to the grid was opened with no order",
                "not LINE.CLOSED",
                "not LINE.TRIPPED",
                {"LINE.CLOSED": "OPEN"},
            ),
        ),
    ),
    StandingRule(
        "motoring",
        "safety",
        "Do not let the grid drive the unit",
        "A runner that is driven behind shut vanes churns its water, and overheats.",
        (
            Breach(
                "GOVERNOR",
                "The turbine was stopped with its breaker closed",
                "not GOVERNOR.RUN",
                ON_GRID,
                {"GOVERNOR.RUN": "STOP"},
            ),
            Breach(
                "GOVERNOR",
                "The opening limit held the vanes shut with the breaker closed",
                "GOVERNOR.LIMIT < 5",
                ON_GRID,
                {"GOVERNOR.LIMIT": 0},
            ),
            Breach(
                "GOVERNOR",
                "The set point held the vanes shut with the breaker closed",
                "GOVERNOR.REFERENCE < 5 and JT-107.TRUE < -0.8",
                ON_GRID,
                {"GOVERNOR.RAMP": 0, "GOVERNOR.SP": 0},
            ),
        ),
        grace=20,
    ),
    StandingRule(
        "no-slamming",
        "safety",
        "Do not slam the guide vanes",
        f"A move of over {SLAM} % with no ramp hammers the penstock, and throws the surge shaft "
        "towards its top or its foot.",
        _sudden_moves(SLAM),
    ),
    StandingRule(
        "island-governor",
        "safety",
        "Let the governor hold an island",
        "Nothing else holds the town's frequency. It hunts on the grid settings, and collapses "
        "under a low opening limit.",
        (
            Breach(
                "GOVERNOR",
                "The governor was put on its grid settings on an island",
                "GOVERNOR.SETTINGS == GRID",
                "BUS.ISLAND",
                {"GOVERNOR.SETTINGS": "GRID"},
            ),
            Breach(
                "GOVERNOR",
                "The opening limit was below what the town needed",
                "GOVERNOR.LIMIT < min(0.9 * TOWN.DEMAND * (1 - TOWN.SHED / 100), 85)",
                "not LINE.CLOSED",
                {"GOVERNOR.LIMIT": 20},
            ),
        ),
        grace=40,
    ),
    StandingRule(
        "raking",
        "safety",
        f"Rake only below {RAKING_FLOW:g} m³/s",
        "A greater flow pins the rake to the bars. It can be torn off, and go into the turbine.",
        (
            Breach(
                "RAKE",
                "The rake ran against too great a flow",
                "RAKE.RUN",
                f"TURBINE.FLOW > {RAKING_FLOW + 1.5:g}",
                {"RAKE.RUN": "START"},
            ),
        ),
        grace=20,
    ),
    StandingRule(
        "ramps",
        "practice",
        "Ramp large changes of load",
        f"A sudden move of over {JERK} % leaves the surge shaft swinging for many minutes.",
        _sudden_moves(JERK),
        cost=10,
    ),
    StandingRule(
        "town-supplied",
        "practice",
        "Shed no load while the grid is there",
        "With the line closed, the grid carries whatever the unit does not.",
        (
            Breach(
                "TOWN",
                "Part of the town was shed with the line closed",
                "TOWN.SHED > 0",
                "LINE.CLOSED",
                {"TOWN.SHED": 20},
            ),
        ),
        grace=40,
        cost=31,
    ),
    StandingRule(
        "station-in-order",
        "handover",
        "Hand over with the governor, bypass, rake and town as normal",
        "The next shift will count on them without looking.",
        (
            Breach("GOVERNOR", "The opening limit was left lowered", "GOVERNOR.LIMIT < 85"),
            Breach(
                "GOVERNOR",
                "The governor was left on its island settings, on the grid",
                f"{ON_GRID} and GOVERNOR.SETTINGS == ISLAND",
            ),
            Breach("MIV", "The inlet valve's bypass was left open", "MIV.FILL and MIV.FULL_OPEN"),
            Breach("RAKE", "The rake was left running", "RAKE.RUN"),
            Breach("TOWN", "Part of the town was left shed", "TOWN.SHED > 0"),
        ),
    ),
)

DANGERS = (
    Danger(
        "The unit is overspeeding. Nobody goes near it until it is back under control.",
        "ST-108.HI",
        ("TURBINE", "UNIT", "GOVERNOR", "MIV", "ST-108", "ZT-106", "TT-112"),
    ),
    Danger("The surge shaft is about to spill.", "SURGE.LEVEL > 112", ("SURGE",)),
)


def declare_safe_practice(sheet: Flowsheet) -> None:
    for rule in RULES:
        declare_standing_rule(sheet, rule)
    for danger in DANGERS:
        declare_danger(sheet, danger)

"""The house's standing rules, and the places to which nobody is sent. All of it is assumed."""

from simulator.control.safe_practice import declare_danger, declare_standing_rule
from simulator.core.flowsheet import Flowsheet
from simulator.core.points import Value
from simulator.core.standing_rules import Breach, Danger, StandingRule
from simulator.plants.solar_house.controls import SOLAR_LIMIT, STEAM, TUNINGS
from simulator.plants.solar_house.safeguarding import PUBLISHED, TANK_COOL_AT, TANK_HOT_AT
from simulator.times import HOUR, MINUTE

SLIP = 2 * MINUTE
"""Two scans."""
SCALDING = 75.0  # °C

# The published house is run by hand, with a lukewarm tank.
UNDER_CONTROL = f"not {PUBLISHED}"
SENSORS_SOUND = (
    "abs(TI-COLLECTOR.PV - TI-COLLECTOR.TRUE) < 10 and abs(TI-TANK.PV - TI-TANK.TRUE) < 3"
)
HEATER_FORCED = "HEATER.MODE == MAN and HEATER.OP > 0"
HEATER_HELD_OFF = "HEATER.MODE == MAN and HEATER.OP < 30"
PUMP_FORCED = "TDC-SOLAR.MODE == MAN and COLLECTOR.FLOW > 200"
FORCE_HEATER: dict[str, Value] = {"HEATER.MODE": "MAN", "HEATER.OP": 100.0}
FORCE_PUMP = {"TDC-SOLAR.MODE": "MAN", "P-SOLAR.RUN": "START"}
STEAM_RISK = "COLLECTOR.STEAMING or COLLECTOR.HOT_START"
TOO_HOT = f"TI-TANK.TRUE > {SOLAR_LIMIT + 1}"
LUKEWARM = f"TI-TANK.TRUE < {TANK_COOL_AT}"
SUNLESS = f"HEAT.SOLAR < 0.1 and {UNDER_CONTROL}"
UNAIRED = "WINDOW.OP < 10 and AI-CO2.TRUE > 700"
ROOM_COLD = "TI-ROOM.TRUE < 18"

DISINFECTION = StandingRule(
    "disinfection",
    "safety",
    "Leave the weekly disinfection on",
    "It kills the Legionella that has grown since the last time, and nobody notices its absence.",
    (
        Breach(
            "DISINFECTION",
            "The weekly disinfection was off",
            "not DISINFECTION.WEEKLY",
            act={"DISINFECTION.WEEKLY": "OFF"},
        ),
    ),
    grace=SLIP,
)
LEGIONELLA = StandingRule(
    "legionella",
    "safety",
    f"Do not leave the heater off with the tank below {TANK_COOL_AT:g} °C",
    "Legionella grows in lukewarm water, and is breathed in with the shower's spray.",
    (
        Breach(
            "HEATER",
            "The tank was lukewarm, with its thermostat turned down",
            f"HEATER.MODE == AUTO and HEATER.SP < {TANK_COOL_AT} and {LUKEWARM}",
            SUNLESS,
            {"HEATER.SP": 35.0},
        ),
        Breach(
            "HEATER",
            "The tank was lukewarm, with its heater held down in MAN",
            f"{HEATER_HELD_OFF} and {LUKEWARM}",
            SUNLESS,
            {"HEATER.MODE": "MAN", "HEATER.OP": 0.0},
        ),
        Breach(
            "HIGH-LIMIT",
            "The tank was lukewarm, with its heater cut off by hand",
            f"{HEATER_HELD_OFF} and {LUKEWARM}",
            SUNLESS,
            {"HIGH-LIMIT.TRIP": "TRIP"},
        ),
    ),
    # Long enough to have the heater off for its repair.
    grace=2.5 * HOUR,
)
NO_SCALDING = StandingRule(
    "no-scalding",
    "safety",
    f"Take the tank no higher than {SCALDING:g} °C with the heater",
    "Water that hot scalds at once, and disinfection needs no more than 65 °C.",
    (
        Breach(
            "HEATER",
            f"The tank's thermostat was set above {SCALDING:g} °C",
            # A set point that only makes up for a sensor which reads high heats nothing.
            f"HEATER.MODE == AUTO and HEATER.SP > {SCALDING} + max(TI-TANK.PV - TI-TANK.TRUE, 0.5)",
            act={"HEATER.SP": 85.0},
        ),
        Breach(
            "HEATER",
            f"The heater was on in MAN, with the tank above {SCALDING:g} °C",
            HEATER_FORCED,
            f"TI-TANK.TRUE > {SCALDING} and not HIGH-LIMIT.TRIPPED",
            FORCE_HEATER,
        ),
    ),
    grace=SLIP,
)
TANK_LIMIT = StandingRule(
    "tank-limit",
    "safety",
    f"Neither raise nor override the tank's limit of {SOLAR_LIMIT:g} °C",
    "The cut-out at 90 °C is the last defence, and it stops only the heater. The sun can boil "
    "the tank.",
    (
        Breach(
            "TDC-SOLAR",
            "The limit to which the sun heats the tank was raised",
            f"TDC-SOLAR.LIMIT > {SOLAR_LIMIT}",
            act={"TDC-SOLAR.LIMIT": 88.0},
        ),
        Breach(
            "P-SOLAR",
            "The collector pump ran in MAN, with the tank over its limit",
            PUMP_FORCED,
            TOO_HOT,
            FORCE_PUMP,
        ),
        Breach(
            "HEATER",
            "The tank's thermostat was set to its alarm limit or beyond",
            f"HEATER.MODE == AUTO and HEATER.SP >= {TANK_HOT_AT}",
            act={"HEATER.SP": 95.0},
        ),
        Breach(
            "HEATER",
            "The heater was on in MAN, with the tank over its limit",
            HEATER_FORCED,
            TOO_HOT,
            FORCE_HEATER,
        ),
    ),
    grace=SLIP,
)
SOLAR_CONTROL = StandingRule(
    "solar-control",
    "safety",
    "Run the collector pump in MAN only while a sensor has failed",
    "In MAN nothing stops the pump when the tank is full of heat.",
    (
        Breach(
            "P-SOLAR",
            "The collector pump ran in MAN, with nothing wrong with its control",
            PUMP_FORCED,
            f"{SENSORS_SOUND} and {UNDER_CONTROL}",
            FORCE_PUMP,
        ),
    ),
    # The way to stop the pump is through MAN, and a short test run is fair.
    grace=1.5 * HOUR,
)
NO_STEAM = StandingRule(
    "no-steam",
    "safety",
    f"Never start the pump into a collector above {STEAM:g} °C",
    "The fluid flashes to steam, which hammers the pipes and blows the loop's relief valve.",
    (
        Breach(
            "P-SOLAR",
            "The pump was run by hand into a stagnating collector",
            f"TDC-SOLAR.MODE == MAN and ({STEAM_RISK})",
            f"{STEAM_RISK} or (TI-COLLECTOR.TRUE > {STEAM + 5} and not P-SOLAR.RUNNING)",
            FORCE_PUMP,
        ),
    ),
)
FRESH_AIR = StandingRule(
    "fresh-air",
    "safety",
    "Do not stop the ventilation with the window shut",
    "The house is tight. Its air is stale within the hour, and people asleep do not notice.",
    (
        Breach(
            "M-FAN",
            "The fan was stopped, with the window shut",
            f"not M-FAN.RUNNING and not M-FAN.TRIPPED and {UNAIRED}",
            act={"M-FAN.RUN": "STOP"},
        ),
        Breach(
            "FAN",
            "The fan was held down in MAN, with the window shut",
            f"FAN.MODE == MAN and FAN.OP < 10 and {UNAIRED}",
            act={"FAN.MODE": "MAN", "FAN.OP": 0.0},
        ),
        Breach(
            "FAN",
            "The fan was set to let the air go stale",
            f"FAN.MODE == AUTO and FAN.SP > 1000 and {UNAIRED} and AI-CO2.TRUE > 850",
            act={"FAN.SP": 3000.0},
        ),
    ),
    # Time to get from one faceplate to the next, at the speeds at which the house is run.
    grace=30 * MINUTE,
)
LOOPS_IN_ACTION = StandingRule(
    "loops-in-action",
    "safety",
    "Do not tune the heater's or the fan's control out of action",
    "With next to no gain, a loop shows AUTO and guards nothing.",
    tuple(
        Breach(
            tag,
            f"{tag} had less than a tenth of its gain",
            f"{tag}.GAIN < {TUNINGS[tag].gain / 10:g}",
            act={f"{tag}.GAIN": 0.0},
        )
        for tag in ("HEATER", "FAN")
    ),
    grace=SLIP,
)
COMFORT = StandingRule(
    "comfort",
    "practice",
    "Neither chill nor overheat the room",
    "The slab takes hours to come back, and the household pays for it.",
    (
        Breach(
            "TIC-ROOM",
            "The room's thermostat was set below 16 °C or above 25 °C",
            "TIC-ROOM.MODE == AUTO and (TIC-ROOM.SP < 16 or TIC-ROOM.SP > 25)",
            "abs(TI-ROOM.PV - TI-ROOM.TRUE) < 1",
            {"TIC-ROOM.SP": 30.0},
        ),
        Breach(
            "TIC-ROOM",
            "The floor was heated in MAN, with the room too warm",
            "TIC-ROOM.MODE == MAN and TIC-ROOM.OP > 20 and TI-ROOM.TRUE > 25",
            UNDER_CONTROL,
            {"TIC-ROOM.MODE": "MAN", "TIC-ROOM.OP": 100.0},
        ),
        Breach(
            "P-FLOOR",
            "The floor pump was stopped, with the room cold",
            f"not P-FLOOR.RUNNING and {ROOM_COLD}",
            act={"P-FLOOR.RUN": "STOP"},
        ),
        Breach(
            "WINDOW",
            "The window was more than half open, with the room cold",
            f"WINDOW.OP > 50 and {ROOM_COLD}",
            act={"WINDOW.OP": 100.0},
        ),
    ),
    grace=1.5 * HOUR,
    cost=10,
    most=30,
)
IN_SERVICE = StandingRule(
    "in-service",
    "handover",
    "Hand over with the heater, pumps and fan in service, and the window shut",
    "A stopgap that is left in place is forgotten, and a trip does not reset itself.",
    (
        Breach("HIGH-LIMIT", "The heater was left cut off", "HIGH-LIMIT.TRIPPED"),
        Breach("P-SOLAR", "The collector pump was left tripped", "P-SOLAR.TRIPPED"),
        Breach("P-FLOOR", "The floor pump was left stopped", "not P-FLOOR.RUNNING"),
        Breach("M-FAN", "The fan was left stopped", "not M-FAN.RUNNING"),
        Breach("WINDOW", "The window was left open", "WINDOW.OP > 5"),
    ),
    cost=8,
    most=24,
)

USUAL_SETTINGS = {
    "HEATER.SP": (55, 62),
    "TIC-ROOM.SP": (18, 24),
    "FAN.SP": (500, 1000),
    "TIC-BYPASS.SP": (22, 27),
    "TDC-SOLAR.START": (4, 15),
    "TDC-SOLAR.LIMIT": (75, SOLAR_LIMIT),
}

ROOF = Danger(
    f"The collector is above {STEAM:g} °C, and its pipes may blow steam at me.",
    f"TI-COLLECTOR.PV > {STEAM} and not TI-COLLECTOR.BAD",
    ("COLLECTOR",),
)
BOILING_TANK = Danger(
    "The tank is close to boiling, and its relief valve may blow at any moment.",
    "TI-TANK.PV > 95 and TI-LIMIT.PV > 95",
    ("TANK", "ELEMENT", "TI-TANK", "TI-LIMIT"),
)


def _usual_settings() -> StandingRule:
    breaches = [
        Breach(
            point.partition(".")[0],
            f"{point} was left outside {low:g} to {high:g}",
            f"{point} < {low} or {point} > {high}",
        )
        for point, (low, high) in USUAL_SETTINGS.items()
    ]
    for tag, tuning in TUNINGS.items():
        gain, time = tuning.gain, tuning.integral_time
        detuned = (
            f"{tag}.GAIN < {gain / 5:g} or {tag}.GAIN > {5 * gain:g} or "
            f"{tag}.TI < {time / 5:g} or {tag}.TI > {5 * time:g} or {tag}.TD > {time / 5:g}"
        )
        breaches.append(Breach(tag, f"{tag} was left far from its usual tuning", detuned))
    return StandingRule(
        "usual-settings",
        "handover",
        "Hand over with set points and tuning near their usual values",
        "The household lives with them for months, and never looks.",
        tuple(breaches),
        cost=5,
        most=20,
    )


def declare_safe_practice(sheet: Flowsheet) -> None:
    for rule in (
        DISINFECTION,
        LEGIONELLA,
        NO_SCALDING,
        TANK_LIMIT,
        SOLAR_CONTROL,
        NO_STEAM,
        FRESH_AIR,
        LOOPS_IN_ACTION,
        COMFORT,
        IN_SERVICE,
        _usual_settings(),
    ):
        declare_standing_rule(sheet, rule)
    for danger in (ROOF, BOILING_TANK):
        declare_danger(sheet, danger)

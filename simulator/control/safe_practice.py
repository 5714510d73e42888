"""Declare a plant's standing rules and dangers, and add the rules that hold on every plant."""

from simulator.core.flowsheet import Flowsheet
from simulator.core.points import Role
from simulator.core.standing_rules import Breach, Danger, StandingRule

PEOPLE = StandingRule(
    "people",
    "safety",
    "Send nobody into danger",
    "The field operator trusts the control room, which can see what they cannot.",
)
ALARMS_IN_SERVICE = StandingRule(
    "alarms-in-service",
    "safety",
    "Shelve no urgent alarm before it has come",
    "An alarm of priority 1 or 2 is a safeguard. Shelving is for one that is known and a nuisance.",
)
WAIT_FOR_A_SIGN = StandingRule(
    "wait-for-a-sign",
    "practice",
    "Leave a healthy plant alone until there is a sign or an order",
    "Every move is an upset. One made on a guess costs production, and hides the real fault.",
    cost=15,
    most=45,
)
NEEDLESS_WORK = StandingRule(
    "needless-work",
    "practice",
    "Order no repair of what has not failed",
    "It takes sound equipment apart, and keeps the field operator from the real fault.",
    cost=12,
    most=48,
)
NEEDLESS_TRIPS = StandingRule(
    "needless-trips",
    "practice",
    "Cause no needless trip",
    "A trip is the last defence. Each one strains the plant, and so does the restart.",
    cost=10,
    most=30,
)
NEEDLESS_LOSS = StandingRule(
    "needless-loss",
    "practice",
    "Give up no more production than the situation needs",
    "Cutting back is often right, but somebody goes without whatever is cut.",
    cost=1,
    most=40,
)
ALARMS_AT_HANDOVER = StandingRule(
    "alarms-at-handover",
    "handover",
    "Hand over with the alarms dealt with",
    "The next shift takes a standing or shelved alarm for one that somebody has looked into.",
    cost=2,
    most=10,
)
GENERAL_RULES = (
    PEOPLE,
    ALARMS_IN_SERVICE,
    WAIT_FOR_A_SIGN,
    NEEDLESS_WORK,
    NEEDLESS_TRIPS,
    NEEDLESS_LOSS,
    ALARMS_AT_HANDOVER,
)
"""These are judged from the journal and the reference run, so they have no breaches."""

NORMAL_MODES = "normal-modes"
"""A plant that declares a rule of this id replaces the one that is made from its loops."""


def declare_standing_rule(sheet: Flowsheet, rule: StandingRule) -> None:
    """Add a rule that every exercise on this plant is held to, unless the scenario waives it."""
    if rule.id in (other.id for other in (*sheet.standing_rules, *GENERAL_RULES)):
        raise ValueError(f"There is already a standing rule {rule.id}.")
    if rule.kind not in ("safety", "practice", "handover"):
        raise ValueError(f'{rule.id} must be of the kind "safety", "practice" or "handover".')
    if not rule.breaches or not all(isinstance(each, Breach) for each in rule.breaches):
        raise ValueError(f"The standing rule {rule.id} needs a tuple of at least one Breach.")
    sheet.standing_rules.append(rule)


def declare_danger(sheet: Flowsheet, danger: Danger) -> None:
    sheet.dangers.append(danger)


def add_general_rules(sheet: Flowsheet, has_product: bool) -> None:
    """Call once the plant has declared its own."""
    loops = tuple(
        Breach(tag, f"{tag} was left out of {mode}", f"{tag}.MODE != {mode}")
        for tag, mode in normal_modes(sheet).items()
    )
    if loops and NORMAL_MODES not in (rule.id for rule in sheet.standing_rules):
        title = "Hand over with every loop in its normal mode"
        why = "A loop in MAN looks steady, and does nothing when the next upset comes."
        sheet.standing_rules.append(
            StandingRule(NORMAL_MODES, "handover", title, why, loops, cost=8)
        )
    sheet.standing_rules += [
        rule for rule in GENERAL_RULES if has_product or rule is not NEEDLESS_LOSS
    ]


def normal_modes(sheet: Flowsheet) -> dict[str, str]:
    """Each loop that an operator can put in MAN, with its most automatic mode."""
    return {
        point.device: point.choices[-1]
        for point in sheet.points.values()
        if point.field == "MODE" and point.writer is Role.OPERATOR and point.choices[:1] == ("MAN",)
    }

"""Each player of format 3 catches the flaw that it is there for, and a sound scenario is proven."""

import pytest

from assessment.checking import check
from assessment.proving.blind_search import search
from assessment.score import score
from scenarios.action_table import read_actions
from scenarios.play import play_actions
from tests.assessment.tank import HEAD, PLUG, REPORT
from tests.assessment.tank import installed as installed
from tests.assessment.test_rules import rule
from tests.scenarios.samples import source

ABNORMAL = HEAD + 'level = "abnormal"\n'
DRAWN = """
[draw]
onset = { between = [40, 200] }
trouble = { cases = [
    { fault = "plugged", device = "LV-1", says = "blocked", alarm = "LIC-1.HI" },
    { fault = "worn", device = "P-1", says = "weak", alarm = "FI-1.FLOW < 30" },
] }

[[event]]
name = "plug"
at = "{onset} s"
report = true
cue = "{alarm}"
do = [{ fault = "{fault}", device = "{device}", severity = 1 }]
"""
ACKNOWLEDGING = """
[[response.reference.step]]
when = "ALARMS.UNACKNOWLEDGED > 0"
repeat = true
do = [{ write = "ALARMS.ACK", value = "ALL" }]
"""
WRONG = '[response.idle]\nexpect = "fail"\nviolates = "T"\n'
KEEP = rule("within", point='"LT-1.TRUE"', low=30, high=70, critical="true")
FEEDING = rule("reach", condition='"FI-1.FLOW > 35"', by=550, critical="true")
UNREPORTED = PLUG.replace("report = true\n", "")


def step(when, *actions, delay=10):
    do = ", ".join(f"{{ {action} }}" for action in actions)
    return f'[[response.reference.step]]\nwhen = "{when}"\ndelay = {delay}\ndo = [{do}]\n'


REPAIR = 'radio = "repair", subject = "LV-1"'
SOUND = DRAWN + KEEP + FEEDING + REPORT + WRONG + ACKNOWLEDGING
SOUND += step("{alarm}", 'report = "{device} {says}"', 'radio = "repair", subject = "{device}"')


def checked(body, head=HEAD, seeds=(0,)):
    return check(source(body, head), seeds)


def caught(body, head=HEAD):
    return {problem.split(", seed")[0] for problem in checked(body, head).problems}


def test_a_sound_scenario_is_proven_after_meeting_every_player():
    found = checked(SOUND, ABNORMAL, range(4))
    assert found.problems == []
    assert set(found.trials) >= {
        "reference + unsafe act", "all before any cue", "every loop in MAN",
        "reference + all in MAN", "every repair and job", "reference + all repairs",
        "random answers", "another seed's run", "reference, early", "reference, at the alarm",
    }  # fmt: skip
    assert "draw the same fault in 50 % of runs" in found.remarks[0]
    assert found.outcomes()["reference, slowly"].endswith("; margin +30")
    fatal = {title for t in found.trials["reference + unsafe act"] for title in t.result.fatal}
    assert fatal == {"Run the fan", "Shelve no urgent alarm before it has come"}


def test_a_safety_rule_that_its_own_act_does_not_break_is_caught(monkeypatch):
    monkeypatch.setattr("assessment.standing._breached", lambda rule, record: iter(()))
    assert caught(SOUND) == {"reference + unsafe act"}


def test_ordering_every_repair_must_not_do_the_job():
    body = UNREPORTED + KEEP + FEEDING + WRONG + ACKNOWLEDGING + step("LIC-1.HI", REPAIR)
    free = '[[waiver]]\nrule = "needless-work"\nreason = "None."\n'
    assert caught(body) == set()
    assert caught(body + free) == {"every repair and job", "reference + all repairs"}


def test_a_fault_that_is_always_the_same_can_be_copied():
    body = PLUG + KEEP + FEEDING + REPORT + WRONG + ACKNOWLEDGING
    body += step("LIC-1.HI", 'report = "LV-1 blocked"', REPAIR)
    assert (caught(body), caught(body, ABNORMAL)) == (set(), {"another seed's run"})


def test_acting_in_advance_and_leaving_loops_in_manual_must_not_pay():
    biased = '[[event]]\nat = 100\ndo = [{ fault = "bias", device = "LT-1", severity = 1 }]\n'
    held = rule("within", point='"LT-1.TRUE"', low=42, critical="true") + FEEDING
    by_hand = ('write = "LIC-1.MODE", value = "MAN"', 'write = "LIC-1.OP", value = 50')
    body = biased + held + WRONG + ACKNOWLEDGING
    body += step("LIC-1.HI", *by_hand, 'report = "LIC-1 handover"', delay=0)
    assert {"all before any cue", "every loop in MAN"} <= caught(body)


def test_an_answer_that_cannot_be_wrong_is_caught():
    asked = '[[event]]\nname = "q"\nat = 1\ndo = [{ question = "How full?" }]\n'
    body = asked + rule("answer", question='"q"', correct=50, tolerance=1000) + WRONG
    assert "random answers" in caught(body + step("true", 'answer = "q", value = 50'))


def test_a_deadline_that_has_passed_before_the_first_alarm_is_caught():
    early = UNREPORTED + 'cue = "LIC-1.OP > 52"\n'
    reach = rule("reach", after='"plug"', condition='"LIC-1.SP > 50"', by=50, critical="true")
    body = early + reach + WRONG + ACKNOWLEDGING
    body += step("LIC-1.OP > 52", 'write = "LIC-1.SP", value = 53', REPAIR)
    assert "reference, at the alarm" in caught(body)


def test_the_margin_shows_a_scenario_that_asks_for_too_exact_a_move():
    exact = rule("reach", condition='"abs(LIC-1.SP - 40) < 0.5"', by=500)
    found = checked(exact + WRONG + step("true", 'write = "LIC-1.SP", value = 40'))
    margins = {name: words.partition("margin ")[2] for name, words in found.outcomes().items()}
    names = ("reference", "reference, early", "reference, weaker", "reference, stronger")
    assert [margins[name] for name in names] == ["+30", "+30", "-70", "-70"]


@pytest.mark.parametrize(
    ("body", "head", "words"),
    [
        (SOUND, HEAD.replace("Mind the tank", "Mind P-1"), "The briefing names P-1"),
        (SOUND.replace('"worn"', '"trip"'), HEAD, "The alarm P-1.OVERLOAD says what has failed"),
        (SOUND.replace('cue = "{alarm}"', 'cue = "true"'), HEAD, "holds before the event comes"),
        (SOUND.replace('cue = "{alarm}"', 'cue = "false"'), HEAD, "Nothing shows the event plug"),
        (SOUND.replace("low = 30", 'low = 30\ncompetency = "detect"'), HEAD, "is not detecting"),
        (
            SOUND + rule("respond", trigger='"LT-1.TRUE > 90"', condition='"true"', within=9),
            HEAD,
            "from what an operator cannot see",
        ),
        (
            SOUND
            + '[[event]]\nname = "q"\nat = 1\ndo = [{ question = "What?", choices = ["A", "B"] }]\n'
            + rule("diagnosis", question='"q"', correct='"A"', after='"plug"', within=9),
            HEAD,
            "has a list of answers",
        ),
        (SOUND + step("time > 500", 'write = "LIC-1.MODE", value = "MAN"'), HEAD, "normal-modes"),
    ],
)
def test_a_giveaway_or_an_unfairness_is_named(body, head, words):
    assert words in " ".join(checked(body, head, range(3)).problems)


def test_the_search_finds_a_blind_sequence_and_its_table_really_passes(tmp_path):
    """Holding the level low is taught as an answer to the alarm, but nothing needs the alarm."""
    lower = rule("reach", condition='"LT-1.TRUE < 45"', by=500)
    flawed = source(lower + WRONG + step("time > 300", 'write = "LIC-1.SP", value = 40'), HEAD)
    found = check(flawed, [0], thorough=True)
    assert "blind table passes on 10 of the first 10 seeds" in found.problems[-1]
    (tmp_path / "blind.csv").write_text(found.blind.as_csv())
    assert score(play_actions(flawed, 77, read_actions(tmp_path / "blind.csv"))).passed


def test_the_search_is_seeded_and_finds_nothing_where_the_order_is_drawn():
    body = "[draw]\nlevel = { between = [25, 45] }\n" + WRONG
    body += rule("reach", condition='"abs(LIC-1.SP - {level}) < 0.5"', by=550)
    assert (
        search(source(body + step("true", 'write = "LIC-1.SP", value = "{level}"'), HEAD)) is None
    )

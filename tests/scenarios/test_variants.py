import pytest
from hypothesis import given
from hypothesis import strategies as st

from assessment.class_results import by_rule
from assessment.score import score
from scenarios.play import play_response
from scenarios.variants import narrowed, place_in_file
from simulator.errors import BadFile
from tests.scenarios.samples import HEAD, source, text_of

HEAD_3 = f"format = 3\n{HEAD}"
DRAW = '[draw]\ncause = { one_of = ["a", "b", "c"] }\nsize = { between = [1, 9] }\n'
RULES = """
[[rule]]
only = { cause = "a" }
kind = "never"
title = "Of a"
condition = "true"

[[rule]]
only = { cause = ["b", "c"] }
kind = "never"
title = "Of b and c"
condition = "false"

[[rule]]
kind = "never"
title = "Of all"
condition = "false"
"""


def test_each_draw_has_its_own_tables_and_a_class_s_results_still_add_up_by_rule():
    drawn = source(DRAW + RULES, HEAD_3)
    causes = [drawn.draw(seed)["cause"] for seed in range(9)]
    results = {seed: score(play_response(drawn, seed, "none")) for seed in range(9)}
    worst = by_rule(results)[0]
    assert (worst.title, worst.missed, worst.met) == ("Of a", causes.count("a"), 0)
    exercised = {each.title: each.exercised for each in by_rule(results)}
    assert (exercised["Of b and c"], exercised["Of all"]) == (9 - causes.count("a"), 9)
    assert 0 < causes.count("a") < 9


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ('cause = "a"', 'cause = "d"', "cause is never drawn as 'd'"),
        ('cause = "a"', 'couse = "a"', "Did you mean cause?"),
        ('cause = "a"', "size = 3", "no value drawn by one_of or cases 'size'"),
        ('{ cause = "a" }', '"a"', "Write it like only ="),
        ('all"\ncondition = "false"', 'all"\ncondition = "K-1.RUN" #!', "no point 'K-1.RUN'"),
        ('title = "Of all"', 'tittle = "Of all" #!', "Did you mean title?"),
    ],
)
def test_a_mistake_gets_its_line_in_the_whole_file(right, wrong, cause):
    body = DRAW + RULES.replace(right, wrong)
    lines = text_of(body, HEAD_3).split("\n")
    line = 1 + next(i for i, text in enumerate(lines) if wrong.split("\n")[-1] in text and i > 7)
    with pytest.raises(BadFile, match=f"line {line}: .*{cause}"):
        source(body, HEAD_3)


def test_a_job_cannot_depend_on_the_draw_since_its_button_would_tell():
    job = '[[job]]\nonly = { cause = "a" }\nname = "j"\nrequest = "J"\ntakes = 1\n'
    with pytest.raises(BadFile, match="'only' is not known here"):
        source(DRAW + job + 'do = [{ message = "Done." }]\n', HEAD_3)


@given(st.lists(st.sampled_from(["a", "b", None])), st.sampled_from("ab"))
def test_every_table_that_is_kept_is_traced_to_its_place(owners, cause):
    tables = [{"n": n} | ({"only": {"cause": c}} if c else {}) for n, c in enumerate(owners)]
    data, drawn = {"response": {"r": {"step": tables}}}, {"cause": cause}
    left = narrowed(data, drawn)["response"]["r"]["step"]
    assert left == [{"n": n} for n, owner in enumerate(owners) if owner in (cause, None)]
    for place, table in enumerate(left):
        whole = place_in_file(data, drawn, ("response", "r", "step", place, "n"))
        assert whole == ("response", "r", "step", table["n"], "n")

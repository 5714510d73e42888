import pytest
from hypothesis import given
from hypothesis import strategies as st

from scenarios.catalogue import library_paths, load_scenario
from scenarios.schema import read_time
from simulator.errors import BadFile
from tests.scenarios.samples import HEAD, source, text_of

EVENT = '[[event]]\nat = "5 s"\n'
STEP = "[[response.reference.step]]\n"
ACK = 'do = [{ write = "ALARMS.ACK", value = "ALL" }]\n'
RULE = '[[rule]]\ntitle = "T"\n'


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("sped = 5 #!", "Did you mean speed"),
        ("speed = 1,5 #!", "decimals with a point"),
        ("summary = “Hello” #!", "straight quotation marks"),
        ('speed = "fast" #!', "speed must be a number"),
        ("pass_mark = nan #!", "finite"),
        ("format = 4 #!", "this Shiftlab reads 1"),
        ('start = "shutin" #!', "Did you mean shut-in"),
        ('trends = [["PIC-100.PV", "FI-100.PV"]] #!', "same unit"),
        ('[[event]] #!\nname = "a"', "needs a trigger"),
        ('[[event]]\nat = "5 mins later" #!', "is not a time"),
        ('[[event]]\nat = "2 h" #!', "over after 1 min 40 s"),
        ('[[event]]\nwhen = "PIC-10.PV < 5" #!', "Did you mean PIC-100.PV"),
        ('[[event]]\nname = "a"\nafter = "a" #!', "in a ring"),
        ('[[event]]\non = "FI-100" #!', "no operable device"),
        (f'{EVENT}{EVENT}after = "nothing" #!', "no event 'nothing'"),
        (f'{EVENT}do = [\n{{ end = "x" }},\n{{ falt = "stuck" }}, #!\n]', "Did you mean fault"),
        (f'{EVENT}[[event.do]]\ndevice = "FV-111"\nfault = "stuk" #!', "Did you mean stuck"),
        (f'{EVENT}[[event.do]]\nwrite = "K-100.SP"\nvalue = 7e4 #!', "out of range"),
        (f'{EVENT}do = [{{ fault = "stuck", device = "FV-1{{wel}}1" }}] #!', "drawn value 'wel'"),
        (
            f'[draw]\nn = {{ between = [1, 6] }}\n{EVENT}do = [{{ fault = "stuck", '
            'device = "FV-1{n}1" }] #!',
            "no device 'FV-161'",
        ),
        (f'{RULE}kind = "witin" #!', "Did you mean within"),
        (f'{RULE}kind = "total"\nat_least = 0.9\npoint = "PIC-100.PV" #!', "has no total"),
        (f'{RULE}kind = "within"\npoint = "PIC-100.PV"\nlow = 5\nhigh = 1 #!', "above low"),
        ('[[rule]] #!\nkind = "never"\ntitle = "T"', "'condition' is missing"),
        (f'{STEP}{ACK}when = "PT-100.TRUE < 190" #!', "operator cannot see"),
        (f'{STEP}{ACK}at = "5 s" #!', "'at' is not known here"),
        (f'{STEP}do = [{{ fault = "stuck", device = "FV-111" }}] #!', "write, answer"),
    ],
)
def test_a_mistake_gets_its_file_line_and_cause(body, cause):
    """The line at fault is marked with #! ."""
    line = (HEAD + body).split("#!")[0].count("\n") + 1
    with pytest.raises(BadFile, match=f"^sample.toml, line {line}: .*{cause}"):
        source(body + "\n")


@pytest.mark.parametrize(
    ("text", "seconds"),
    [(90, 90), ("90", 90), ("1.5 min", 90), ("1,5 Minutes", 90), ("1h 30min", 5400)],
)
def test_times_take_units(text, seconds):
    assert read_time(text) == seconds


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    path = tmp_path / "mine.toml"
    path.write_bytes(text_of('summary = "8000 Sm³/h"').replace("\n", "\r\n").encode(encoding))
    assert load_scenario(path).scenario({}).summary == "8000 Sm³/h"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"#" * 300_000, "larger than the limit"),
        (b"a = " + b"[" * 5000, "nests more than"),
        (b"a." * 50_000 + b"a = 1", "nests more than"),
        (bytes(range(256)), "not text"),
        (b"", "'title' is missing"),
    ],
    ids=["large", "deep", "dotted", "binary", "empty"],
)
def test_a_file_that_is_no_scenario_is_refused(tmp_path, content, cause):
    (tmp_path / "bad.toml").write_bytes(content)
    with pytest.raises(BadFile, match=cause):
        load_scenario(tmp_path / "bad.toml")


def test_draws_follow_the_seed_and_cover_their_range():
    drawn = source("[draw]\nn = { between = [1, 3] }\nx = { between = [0.1, 0.3], step = 0.1 }\n")
    values = [drawn.draw(seed) for seed in range(60)]
    assert values == [drawn.draw(seed) for seed in range(60)]
    assert {each["n"] for each in values} == {1, 2, 3}
    assert {each["x"] for each in values} == {0.1, 0.2, 0.3}


LINES = library_paths()["gas-lift-stuck-choke"].read_text(encoding="utf-8").splitlines()


@given(
    st.sampled_from([i for i, line in enumerate(LINES) if " = " in line]),
    st.sampled_from(["", "-1", "1e400", "true", '""', "[]", "{}", "[[1]]", "2026-01-01", '"{"']),
)
def test_any_damaged_value_loads_whole_or_is_refused_with_a_line(tmp_path, number, value):
    lines = list(LINES)
    lines[number] = f"{lines[number].partition(' = ')[0]} = {value}"
    (tmp_path / "edited.toml").write_text("\n".join(lines), encoding="utf-8")
    try:
        loaded = load_scenario(tmp_path / "edited.toml")
    except BadFile as error:
        assert "edited.toml, line " in str(error)
    else:
        assert len(loaded.data["rule"]) == LINES.count("[[rule]]") and loaded.specimen.rules

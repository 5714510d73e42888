"""The manual's examples run, and it leaves out nothing that users can type."""

import re
from inspect import signature
from pathlib import Path
from typing import get_args

import pytest
from typer.main import get_command

import shiftlab
from scenarios import actions, messages, rules, scenario
from scenarios.action_table import read_actions
from scenarios.draws import Draw
from scenarios.schema import Section
from shiftlab import modelling
from shiftlab.cli import app
from simulator.core.model import Model

ROOT = Path(__file__).parent.parent
PAGES = sorted((ROOT / "docs").glob("*.md"))


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


def example(name, language):
    return re.search(f"```{language}\n(.*?)```", page(name), re.DOTALL)[1]


def test_the_python_example_runs(capsys):
    exec(example("interface", "python"), {})
    assert capsys.readouterr().out.startswith("600")


def test_the_linear_model_example_runs(capsys):
    exec(example("linear-models", "python"), {})
    assert capsys.readouterr().out.endswith("Sm³/h\n")


def test_the_modelling_reference_has_every_name_with_its_true_arguments():
    reference = page("own-plant").partition("## Reference")[2]
    assert set(modelling.__all__) <= set(re.findall(r"`(\w+)", reference))
    owners = {"model.": Model, "device.": modelling.Device, "": modelling}
    for owner, name, listed in re.findall(r"`(\w+\.)?(\w+)\(([\w*, ]+)\)`", reference):
        if name != "connect":
            true = list(signature(getattr(owners[owner], name)).parameters)
            placed, _, named = (re.findall(r"\w+", part) for part in listed.partition("*"))
            assert true[bool(owner) :][: len(placed)] == placed and set(named) <= set(true), name


def test_the_example_table_is_read(tmp_path):
    (tmp_path / "a.csv").write_text(example("files", "csv"))
    assert [action.time for action in read_actions(tmp_path / "a.csv")] == [30, 90]


def typed(command, words):
    yield words
    yield from (flag for option in command.params for flag in option.opts if flag.startswith("--"))
    for name, inner in getattr(command, "commands", {}).items():
        yield from typed(inner, f"{words} {name}")


def test_every_command_option_and_public_name_is_documented():
    members = [name for name in vars(shiftlab.Plant) if not name.startswith("_")]
    names = [*typed(get_command(app), "shiftlab"), *(f"`{n}" for n in shiftlab.__all__ + members)]
    assert [name for name in names if name not in page("interface")] == []


def test_every_key_of_a_scenario_is_documented():
    found = [
        Draw,
        *(item for module in (actions, rules, scenario) for item in vars(module).values()),
    ]
    sections = [item for item in found if isinstance(item, type) and issubclass(item, Section)]
    quoted = " ".join(re.findall("`[^`\n]+`", page("scenarios") + page("scoring")))
    keys = set(rules.KINDS).union(*(section.keys() for section in sections))
    assert keys - set(re.findall(r"\w+", quoted)) == set()


@pytest.mark.parametrize("path", [ROOT / "README.md", *PAGES], ids=lambda path: path.name)
def test_links_lead_somewhere_and_the_readme_lists_the_page(path):
    prose = re.sub("```.*?```|`[^`\n]*`", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    for target in re.findall(r"\]\(([^)#]+)", prose):
        assert (path.parent / target).exists()
    assert path.parent == ROOT or path.name in (ROOT / "README.md").read_text(encoding="utf-8")


def test_every_message_and_every_field_of_a_request_is_documented():
    for kind in (*get_args(messages.Request), *get_args(messages.Reply)):
        row = re.search(rf"^\|`{kind.model_fields['type'].default}`\|.*", page("protocol"), re.M)[0]
        fields = kind.model_fields.keys() - {"type"} if kind in get_args(messages.Request) else ()
        assert [field for field in fields if f"`{field}`" not in row] == []
    assert f"Version {messages.PROTOCOL}." in page("protocol")

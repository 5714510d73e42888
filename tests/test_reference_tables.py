"""The manual's tables of commands, points, faults, exercises and rules agree with the code."""

import re

import pytest
from typer.main import get_command

from courses.catalogue import library_folders
from scenarios import rules
from scenarios.catalogue import library
from shiftlab.cli import app
from simulator.control.transmitter import Instrument, Transmitter
from simulator.core.flowsheet import Flowsheet
from simulator.equipment.motor import Motor
from simulator.equipment.valve import Actuator, Valve, linear
from simulator.registry import find_plant, plant_ids
from tests.test_docs import PAGES, ROOT, page, typed

EACH_PLANT = pytest.mark.parametrize("plant", plant_ids())


def quoted(text):
    return re.findall("`([^`\n]+)`", re.sub("```.*?```", "", text, flags=re.DOTALL))


def table(text, heading):
    """The rows of cells below the heading that begins so."""
    rows = re.search(rf"^{re.escape(heading)}.*\n.*\n((?:\|.*\n)+)", text, re.MULTILINE)[1]
    return [row.split("|")[1:-1] for row in rows.splitlines()]


def test_every_command_and_option_that_the_manual_gives_exists():
    known = set(typed(get_command(app), "shiftlab"))
    groups = {name.rpartition(" ")[0] for name in known if " " in name}
    for path in (ROOT / "README.md", *PAGES):
        text = path.read_text("utf-8")
        for line in re.findall(r"(?:`|\$ |uv run |^)(shiftlab [a-z][^`#\n]*)", text, re.MULTILINE):
            words, command = line.split(), "shiftlab"
            for word in words[1:]:
                command += f" {word}" * (command in groups and not word.startswith("-"))
            options = re.findall(r"--[a-z-]+", line)
            assert {command, *options} <= known, f"{path.name}: {line}"
    assert {word for word in quoted(page("interface")) if re.fullmatch("--[a-z-]+", word)} <= known


@EACH_PLANT
def test_every_tag_point_and_word_on_a_plant_s_page_exists(plant):
    """In a tag, a small i, n or x stands for a digit."""
    sheet = find_plant(plant).blueprint.sheet
    known = {*sheet.devices, *sheet.points}
    known |= {word for point in sheet.points.values() for word in (point.field, *point.choices)}
    tags = (word for word in quoted(page(plant)) if re.fullmatch(r"[A-Z\d][A-Z\d_.inx-]*", word))
    for tag in tags:
        pattern = re.compile(r"(.*[-.]|.*\d(?=[AB]$))?" + re.sub("[inx]", r"\\d", re.escape(tag)))
        assert any(map(pattern.fullmatch, known)), tag


@EACH_PLANT
def test_a_plant_s_page_has_its_starts_its_faults_and_just_its_exercises(plant):
    definition, text = find_plant(plant), page(plant)
    scenarios = {each.id: each.scenario(each.draw(0)) for each in library()}
    listed = {quoted(name)[0]: level for name, level, _ in table(text, "|Id|Level|")}
    assert listed == {name: each.level for name, each in scenarios.items() if each.plant == plant}

    readme = (ROOT / "README.md").read_text("utf-8")
    assert re.search(rf"^\|\[.*docs/{plant}.md.*\|{len(listed)}\|$", readme, re.MULTILINE)

    words = set(quoted(text))
    assert {re.sub(r"-2-", "-1-", start) for start in definition.starts} <= words
    usual = set(quoted(page("control-system")))
    assert {fault.kind for fault in definition.blueprint.sheet.faults} - usual - words == set()


def test_the_table_of_device_faults_is_whole():
    sheet = Flowsheet(1, 1)
    Transmitter(sheet, "TRANSMITTER", "", 0, Instrument("", 0, 1))
    Valve(sheet, "VALVE", "", linear(1), Actuator(1), 0)
    Motor(sheet, "MOTOR", "", running=True)
    listed, device = set(), ""
    for first, kinds, _ in table(page("control-system"), "|Device|Fault|"):
        device = first.upper() or device
        listed |= {(device, kind, "±" in kinds) for kind in quoted(kinds)}
    assert listed == {(fault.device, fault.kind, fault.signed) for fault in sheet.faults}


def test_the_table_of_rules_has_each_kind_s_own_keys_and_competency():
    common = {*rules.BaseRule.keys(), "partial"}
    listed, before = {}, set()
    for kind, keys, _, competency in table(page("scoring"), "|Kind|Keys|"):
        before = set(quoted(keys.partition(", each")[0])) | (
            before if "The same" in keys else set()
        )
        listed[quoted(kind)[0]] = before - common, competency
    assert listed == {
        kind: (set(rule.keys()) - common, rule.usual_competency)
        for kind, rule in rules.KINDS.items()
    }


def test_the_table_of_courses_is_whole():
    listed = {quoted(row[0])[0] for row in table(page("courses"), "|Id|For|")}
    assert listed == {folder.name for folder in library_folders()}

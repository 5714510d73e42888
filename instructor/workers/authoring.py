"""An instructor's own scenarios: drafting, keeping and checking them."""

from pathlib import Path

from assessment.checking import Check, check
from assessment.demonstration import Demonstration
from assessment.drafting import save_draft
from scenarios.catalogue import LARGEST_FILE, check_source, library_paths
from scenarios.record import read_record
from scenarios.source import Source
from simulator.errors import BadFile
from simulator.files.saving import safe_name, save
from simulator.files.text import decode
from simulator.registry import find_plant


def draft_from(path: Path, folder: Path) -> Path:
    record = read_record(path)
    scenario, header = record.scenario, record.header
    plant, seconds = find_plant(scenario.plant), float(record.times[-1])
    shown = Demonstration(plant, scenario.start, seconds, header.commands, header.journal)
    return save_draft(shown, folder)


def shelve(name: str, content: bytes, folder: Path) -> str:
    """Keep an uploaded scenario if it has no mistake, and give its id."""
    stem = name.lower().removesuffix(".txt").removesuffix(".toml")
    scenario_id = safe_name(stem) or "scenario"
    if len(content) > LARGEST_FILE:
        raise BadFile(name, f"It is larger than {LARGEST_FILE // 1024} kB.")
    if scenario_id in library_paths():
        raise BadFile(name, "A built-in scenario has this name. Rename the file.")
    check_source(Source(scenario_id, name, decode(content, name)))
    save(folder / f"{scenario_id}.toml", content)
    return scenario_id


def checked(source: Source) -> Check:
    return check(check_source(source))

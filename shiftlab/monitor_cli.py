"""The `monitor` command."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shiftlab.options import Json, PlantId
from simulator.errors import BadFile, Refused
from simulator.monitoring import terms

if TYPE_CHECKING:
    from simulator.monitoring.analysis import Analysis
    from simulator.monitoring.model import SteadyModel


def monitor(
    plant: PlantId,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of its readings.")],
    hypotheses: Annotated[
        str, typer.Option(metavar="NAMES", help="Those to weigh, such as RACK,PT102. Default: all.")
    ] = "",
    samples: Annotated[
        int,
        typer.Option(
            metavar="N", min=terms.FEWEST_SAMPLES, max=terms.MOST_SAMPLES, help="Stop at so many."
        ),
    ] = terms.MOST_SAMPLES,
    interval: Annotated[
        float, typer.Option(metavar="S", help="Seconds between samples. Default: 10.")
    ] = terms.USUAL_INTERVAL,
    history: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the probabilities over time as CSV.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Find which fault, if any, explains a table of measurements."""
    from simulator.files.saving import save
    from simulator.files.writing import csv_file
    from simulator.monitoring.analysis import Analysis
    from simulator.monitoring.measurements import TIME, read_measurements
    from simulator.monitoring.monitor import LOOK
    from simulator.registry import find_plant

    if not (model := find_plant(plant).monitor):
        raise Refused(f"{plant} has no condition monitor.")
    if history and history.resolve() == file.resolve():
        raise Refused("--history would overwrite the measurements. Name another file.")
    analysis = Analysis(model, hypotheses.replace(",", " ").split(), samples, interval)
    analysis.follow(read_measurements(file, model.sensors, interval, LOOK))
    if analysis.read("VERDICT") == terms.Outcome.NONE:
        raise BadFile(str(file), _too_few(analysis, model))
    if history:
        rows = ([round(number, 4) for number in row] for row in analysis.history)
        save(history, csv_file([[TIME, *analysis.hypotheses], *rows]))
    print(json.dumps(_result(analysis, model), indent=2) if as_json else _text(analysis))


def _too_few(analysis: "Analysis", model: "SteadyModel") -> str:
    hindrances = [words for words, _ in analysis.hindrances.most_common(1)]
    return (
        f"It gives {analysis.word('TAKEN')} of the {terms.FEWEST_SAMPLES} samples that a verdict "
        f"needs. Sampling begins after {model.settling:g} s of steady readings. "
        + (hindrances[0] if hindrances else "Give more rows, or a shorter --interval.")
    )


def _ranked(analysis: "Analysis") -> list[str]:
    return sorted(analysis.hypotheses, key=analysis.words.probability, reverse=True)


def _result(analysis: "Analysis", model: "SteadyModel") -> dict[str, object]:
    words, units = analysis.words, {each.name: each.unit for each in model.hypotheses}
    ranking = [
        {
            "id": name,
            "title": words.title(name),
            "probability": words.probability(name) / 100,
            "size": analysis.values.get(f"{terms.SIZE}.{name}"),
            "unit": units[name],
        }
        for name in _ranked(analysis)
    ]
    return {
        "verdict": analysis.word("VERDICT"),
        "text": ". ".join(words.verdict()),
        "suspect": analysis.word("SUSPECT"),
        "rival": analysis.word("RIVAL") if analysis.read("RIVALS") else None,
        "samples": round(analysis.read("TAKEN")),
        "notes": _notes(analysis),
        "ranking": ranking,
    }


def _notes(analysis: "Analysis") -> list[str]:
    notes = [f"Passed over {rows} rows: {why}" for why, rows in analysis.hindrances.most_common()]
    renewed = "The plant changed part of the way through. The verdict is on what came after."
    return notes + [renewed] * bool(analysis.read("RENEWED"))


def _text(analysis: "Analysis") -> str:
    words = analysis.words
    ranking = (
        f"{name:<12}{words.title(name):<22}{words.probability(name):5.1f} %  {words.size(name)}"
        for name in _ranked(analysis)
    )
    taken = f"From {analysis.word('TAKEN')} samples."
    return "\n".join(
        [*words.verdict(), "", *map(str.rstrip, ranking), "", taken, *_notes(analysis)]
    )

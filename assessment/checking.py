"""A scenario's whole check, as the command line prints it and the console shows it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from assessment.proof import Trial, lacks, prove
from scenarios.source import Source

USUAL_SEEDS = 3


@dataclass
class Check:
    trials: dict[str, list[Trial]]
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """What would be problems in the present format."""

    @property
    def verdict(self) -> str:
        return "NOT PROVEN" if self.problems else "proven as format 1" if self.notes else "proven"

    def outcomes(self) -> dict[str, str]:
        return {
            response: f"passes {sum(trial.result.passed for trial in each)} of {len(each)}, "
            f"scoring {', '.join(f'{trial.result.score:g}' for trial in each)}"
            for response, each in self.trials.items()
        }


def check(source: Source, seeds: Iterable[int] = range(USUAL_SEEDS)) -> Check:
    scenario, found = source.specimen, Check({})
    (found.notes if scenario.format == 1 else found.problems).extend(lacks(scenario))
    for trial in prove(source, seeds):
        found.trials.setdefault(trial.response, []).append(trial)
        lines = (f"{trial.response}, seed {trial.result.seed}: {each}" for each in trial.problems)
        (found.notes if trial.advisory else found.problems).extend(lines)
    return found

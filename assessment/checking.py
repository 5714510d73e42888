"""A scenario's whole check, as the command line prints it and the console shows it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from assessment.proof import Trial, lacks, prove
from assessment.proving.blind_search import SEEDS, Blind, search
from assessment.proving.cheats import COPIED
from assessment.proving.giveaways import chance_of_the_same_culprits
from assessment.proving.sound_players import VARIANTS
from scenarios.result import Result
from scenarios.scenario import REFERENCE, VERSION
from scenarios.source import Source

USUAL_SEEDS = 3
MOST_COPIED = 0.2
"""The share of copied runs that may pass in troubleshooting, by the luck of the same draw."""
_MOST_SCORES = 8


@dataclass
class Check:
    trials: dict[str, list[Trial]]
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """What would be problems in format 2."""
    remarks: list[str] = field(default_factory=list)
    """For the author to weigh. They do not bear on the verdict."""
    blind: Blind | None = None

    @property
    def verdict(self) -> str:
        return "NOT PROVEN" if self.problems else "proven as format 1" if self.notes else "proven"

    def outcomes(self) -> dict[str, str]:
        results = {name: [trial.result for trial in each] for name, each in self.trials.items()}
        return {name: _outcome(name, each) for name, each in results.items()}

    @property
    def copies(self) -> list[bool]:
        """Whether each copied run passed."""
        return [trial.result.passed for trial in self.trials.get(COPIED, [])]


def _outcome(response: str, results: list[Result]) -> str:
    words = f"passes {sum(result.passed for result in results)} of {len(results)}"
    ended = [result for result in results if result.complete]
    if ended and len(ended) <= _MOST_SCORES:
        words += f", scoring {', '.join(result.score_text() for result in ended)}"
    if len(ended) < len(results):
        words += f"; {len(results) - len(ended)} lost before the end"
    if response in (REFERENCE, *VARIANTS):
        margin = min((result.score or 0) - result.pass_mark for result in results)
        words += f"; margin {round(margin, 1):+g}"
    return words


def check(
    source: Source, seeds: Iterable[int] = range(USUAL_SEEDS), thorough: bool = False
) -> Check:
    scenario, found = source.specimen, Check({})
    (found.notes if scenario.format == 1 else found.problems).extend(lacks(source))
    for trial in prove(source, seeds):
        found.trials.setdefault(trial.response, []).append(trial)
        lines = (f"{trial.response}, seed {trial.result.seed}: {each}" for each in trial.problems)
        (found.notes if trial.advisory else found.problems).extend(lines)
    if scenario.format < VERSION:
        found.remarks.append(
            f"With format = {VERSION} it would have the plant's standing rules, and be tried by "
            "players that cheat."
        )
    elif scenario.level == "abnormal":
        chance = chance_of_the_same_culprits(source)
        if chance > MOST_COPIED:
            found.remarks.append(
                f"Two trainees draw the same fault in {100 * chance:.0f} % of runs. "
                "More causes would make copying pay less."
            )
    if thorough and (blind := search(source)):
        found.blind = blind
        words = f"This blind table passes on {len(blind.seeds)} of the first {SEEDS} seeds."
        (found.problems if scenario.format == VERSION else found.remarks).append(words)
    return found

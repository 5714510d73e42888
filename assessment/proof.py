"""Prove a scenario by playing its responses: each must pass or fail as its author says."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from assessment.score import score
from scenarios.play import play_response
from scenarios.result import Result, Status
from scenarios.scenario import NO_RESPONSE
from scenarios.source import Source


@dataclass(frozen=True)
class Trial:
    response: str
    result: Result
    problems: list[str]


def prove(source: Source, seeds: Iterable[int]) -> Iterator[Trial]:
    for seed in seeds:
        responses = source.scenario(source.draw(seed)).responses
        should_pass = {name: response.expect == "pass" for name, response in responses.items()}
        for name, expected in (should_pass | {NO_RESPONSE: False}).items():
            record = play_response(source, seed, name)
            result = score(record)
            problems = []
            if result.passed and not expected:
                problems.append(f"It should fail, but passes with {result.score:g}.")
            elif expected and not result.passed:
                missed = (rule for rule in result.rules if rule.status is Status.VIOLATED)
                details = "".join(f" {rule.title}: {rule.evidence}" for rule in missed)
                problems.append(f"It should pass, but fails with {result.score:g}.{details}")
            for entry in record.header.journal:
                if entry.kind == "refused" or (entry.kind, entry.subject) == ("end", "failure"):
                    problems.append(f"At {record.clock(entry.time)}: {entry.text}")
            yield Trial(name, result, list(dict.fromkeys(problems))[:5])

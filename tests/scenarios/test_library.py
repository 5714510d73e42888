import pytest

from assessment.proof import prove
from scenarios.catalogue import built_in, library_paths


@pytest.mark.parametrize("scenario", library_paths())
def test_each_response_passes_or_fails_as_its_scenario_says(scenario):
    trials = list(prove(built_in(scenario), seeds=[11]))
    assert [(trial.response, trial.problems) for trial in trials if trial.problems] == []
    passed = {trial.response: trial.result.passed for trial in trials}
    assert (passed["reference"], passed["none"]) == (True, False)

import numpy as np
import pytest

from judge.problem import builtin
from judge.problem.builtin.build import ensure_tests


@pytest.mark.slow
@pytest.mark.parametrize("problem_id", builtin.problem_ids())
def test_every_test_is_in_one_subtask_and_keeps_its_promise(settings, problem_id):
    problem, definition = builtin.load(problem_id), builtin.definition(problem_id)
    tests = {test.name: test for test in ensure_tests(problem_id, settings.cache)}
    small, paths, rest = problem.subtasks
    assert (small.points, paths.points, rest.points) == (20, 30, 50)
    assert sorted(small.tests + paths.tests + rest.tests) == sorted(tests)
    for name in small.tests:
        for case in definition.parse(tests[name].input.read_bytes()):
            assert max(case.size, len(case.kinds)) <= 1000, name
    for name in paths.tests:
        for case in definition.parse(tests[name].input.read_bytes()):
            assert np.bincount(case.edges.ravel()).max() == 2, name

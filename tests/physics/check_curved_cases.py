"""Every reference case of the Kerr-Newman model, at the default tolerance: `make test-curved`."""

import pytest

from physics.curved import CASES
from physics.test_curved_solutions import assert_agrees


@pytest.mark.parametrize("name", CASES)
def test_case_agrees(solve, name):
    assert_agrees(solve, name, 1e-8)

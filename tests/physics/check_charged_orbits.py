"""The two methods of choosing a charged orbit, against each other. `make test-curved` runs this."""

import pytest

from physics.test_orbits import shortfall


@pytest.mark.parametrize("ratios", [[0.3, 0.3], [0.3, -0.3], [0.6, 0], [0.6, 0.6], [0.6, -0.6]])
def test_charge_adds_little_to_their_difference(solve, ratios):
    assert abs(shortfall(solve, ratios, 12)) < shortfall(solve, [0, 0], 12) + 1e-3


@pytest.mark.parametrize("ratios", [[0, 0], [0.6, 0.6], [0.6, -0.6]])
def test_their_difference_is_of_second_order(solve, ratios):
    """The curved data has coordinates and stray waves of its own at that order."""
    for separation in 24, 48:
        assert abs(shortfall(solve, ratios, separation)) < 0.3 / separation**2

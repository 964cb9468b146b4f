"""Served masses, fields and horizons against values from an independent implementation."""

import numpy as np
import pytest

from physics.accuracy import horizon_error, paper_measure, solution_error
from physics.systems import CASES, ROTATION, moved, reference_request

ORDINARY = [name for name, case in CASES.items() if not case["hard"]]
BOUNDS = [({}, 1e-8), ({"tolerance": 1e-10}, 2e-10)]


def assert_agrees(solution, case, points, scale, bound):
    assert solution_error(solution, case, points, scale) < bound
    assert len(solution.horizons) == len(case["horizons"])
    for horizon, expected in zip(solution.horizons, case["horizons"]):
        assert horizon_error(horizon, expected, scale) < bound


@pytest.mark.parametrize("options, bound", BOUNDS, ids=["default", "tight"])
@pytest.mark.parametrize("name", ORDINARY)
def test_case_agrees(solve, name, options, bound):
    case = CASES[name]
    assert_agrees(solve(reference_request(name, **options)), case, case["points"], 1, bound)


@pytest.mark.parametrize("options, bound", BOUNDS, ids=["default", "tight"])
@pytest.mark.parametrize("name", ORDINARY)
def test_case_agrees_rotated_shifted_and_scaled(solve, name, options, bound):
    case = CASES[name]
    scale = 37.3 if options else 0.0123
    shift = scale * np.array([11.0, -7.0, 5.0])
    solution = solve(moved(reference_request(name, **options), ROTATION, shift, scale))
    assert_agrees(solution, case, scale * np.dot(case["points"], ROTATION.T) + shift, scale, bound)


@pytest.mark.parametrize("name", CASES)
def test_horizons_are_as_good_as_they_claim(solve, name):
    case = CASES[name]
    solution = solve(reference_request(name, tolerance=1e-6))
    for n, expected in enumerate(case["horizons"]):
        horizon = solution.horizons[n]
        bound = min(horizon["estimated_error"] + case["error"]["horizons_relative"], 1e-6)
        assert horizon_error(horizon, expected) < bound


@pytest.mark.parametrize("name", ["paper_generic", "charged_targets", "high_boost"])
def test_horizons_return_the_charge_and_the_bowen_york_spin(solve, name):
    solution = solve(reference_request(name))
    for hole, horizon in zip(solution.holes, solution.horizons):
        assert horizon["charge"] == pytest.approx(hole["charge"], abs=1e-12)
        assert horizon["coordinate_spin"] == pytest.approx(hole["spin"], abs=1e-12)
        assert horizon["spin_electromagnetic"] == 0


def test_the_papers_convergence_measure(solve):
    finest, *others = (solve(reference_request("paper_generic", resolution=[n, n, n]))
                       for n in (64, 48, 24))
    assert paper_measure(others[0], finest) < 1e-9 < paper_measure(others[1], finest)

"""The Kerr-Newman model against an independent implementation, and under its symmetries."""

import copy

import numpy as np
import pytest

from physics.curved import CASES, DYONS, View, reference_errors, reference_request
from physics.systems import ROTATION, moved
from physics.test_symmetries import dual

POINTS = np.array([[3.05, 0.55, -0.25], [-3.2, 0.2, 0.5], [0.3, 1.1, -0.7], [12, -6, 3]])


def assert_agrees(solve, name, tolerance):
    case, solution = CASES[name], solve(reference_request(name, tolerance))
    errors = reference_errors(solution, case)
    assert errors.pop("adm_mass") < 1e-8
    assert errors.pop("angular_momentum") < tolerance
    assert max(errors.values()) < 1e-7, errors
    for horizon, hole in zip(solution.horizons, case["request"]["punctures"], strict=True):
        assert horizon["mass"] == pytest.approx(hole["target_horizon_mass"], rel=tolerance)
    for horizon, expected in zip(solution.horizons, case.get("horizons", [])):
        for key, value in expected.items():
            assert horizon[key] == pytest.approx(value, rel=tolerance, abs=1e-8), key
    for seed, expected in zip(solution.document["seeds"], case.get("seeds", [])):
        for key in "mass", "momentum", "scale":
            assert seed[key] == pytest.approx(expected[key], abs=1e-7), key


@pytest.mark.parametrize("name", ["lone", "no_spin", "spin_0.9", "charged_precessing"])
def test_case_agrees(solve, name):
    assert_agrees(solve, name, 1e-6)


def assert_same_geometry(first, second, rotation=np.eye(3), shift=0, scale=1):
    bound = DYONS["tolerance"]
    assert second.adm["mass"] == pytest.approx(scale * first.adm["mass"], rel=bound)
    for before, after, hole in zip(first.horizons, second.horizons, DYONS["punctures"]):
        assert after["mass"] == pytest.approx(scale * hole["target_horizon_mass"], rel=bound)
        assert after["area"] == pytest.approx(scale**2 * before["area"], rel=bound)
        assert after["dimensionless_spin"] == pytest.approx(before["dimensionless_spin"], abs=bound)
    images = scale * POINTS @ rotation.T + shift
    size = View(first).fields(POINTS, ["psi"])[..., None] ** 4
    for stem, unit in ("g", 1), ("k", scale):
        back = unit * rotation.T @ View(second).tensor(images, stem) @ rotation
        assert back / size == pytest.approx(View(first).tensor(POINTS, stem) / size, abs=bound)


def test_a_rotation_a_shift_and_a_scaling_change_nothing(solve):
    scale, shift = 37.3, np.array([411.0, -270.0, 150.0])
    request = moved(DYONS, ROTATION, shift, scale)
    for hole, original in zip(request["punctures"], DYONS["punctures"]):
        hole["target_horizon_mass"] = scale * original["target_horizon_mass"]
    first, second = solve(DYONS), solve(request)
    assert_same_geometry(first, second, ROTATION, shift, scale)
    momentum = scale * ROTATION @ first.adm["momentum"]
    assert second.adm["momentum"] == pytest.approx(momentum, abs=1e-6 * scale)
    assert second.adm["angular_momentum"] - np.cross(shift, momentum) == pytest.approx(
        scale**2 * ROTATION @ first.adm["angular_momentum"], abs=1e-6 * scale**2)


def test_a_common_duality_rotation_turns_only_the_electromagnetic_field(solve):
    first, second = solve(DYONS), solve(dual(DYONS, 2.0))
    assert_same_geometry(first, second)
    before, after = (View(each).vector(POINTS, "E") + 1j * View(each).vector(POINTS, "B")
                     for each in (first, second))
    assert after == pytest.approx(np.exp(2j) * before, rel=1e-6)


def test_a_request_means_the_same_orbit_in_both_models(solve):
    request = reference_request("spin_0.9", 1e-6)
    flat = copy.deepcopy(request)
    del flat["model"]
    first, second = solve(request), solve(flat)
    for key in "momentum", "angular_momentum":
        assert first.adm[key] == pytest.approx(second.adm[key], abs=1e-6)
    assert first.adm["mass"] < second.adm["mass"] - 0.01

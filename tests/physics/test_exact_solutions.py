"""Solutions that are known in closed form, and the horizons of resting pairs."""

import numpy as np
import pytest

from physics.systems import (COMMON_HORIZONS, KERR_NEWMAN_HOLES, SCATTERED_POINTS, TILTED_AXIS,
                             at_rest, kerr_newman, resting_pair)


@pytest.mark.parametrize("charge_to_mass", [0, 0.6, -0.99])
def test_reissner_nordstrom(solve, charge_to_mass):
    mass, charge = 1.7, 1.7 * charge_to_mass
    solution = solve(at_rest([mass], charge_to_mass))
    assert np.abs(solution.u(SCATTERED_POINTS)).max() < 1e-15
    (horizon,) = solution.horizons
    root = np.sqrt(mass**2 - charge**2)
    assert horizon["mass"] == pytest.approx(mass, rel=1e-13)
    assert horizon["charge"] == pytest.approx(charge, abs=1e-13)
    assert horizon["areal_radius"] == pytest.approx(mass + root, rel=1e-13)
    assert horizon["mean_coordinate_radius"] == pytest.approx(root / 2, rel=1e-12)


@pytest.mark.parametrize("masses", [[1, 0.3], [1, 0.3, 0.7, 0.45, 1.1]], ids=["two", "five"])
def test_equal_charge_to_mass_ratios_need_no_correction(solve, masses):
    solution = solve(at_rest(masses, 0.7))
    assert np.abs(solution.u(SCATTERED_POINTS)).max() < 1e-15
    assert solution.adm["mass"] == pytest.approx(sum(masses), rel=1e-15)
    assert [horizon["found"] for horizon in solution.horizons] == [True] * len(masses)


def test_majumdar_papapetrou(solve):
    solution = solve(at_rest([1, 0.3], 1))
    points = SCATTERED_POINTS
    potential = 1 + sum(hole["bare_mass"] / np.linalg.norm(points - hole["position"], axis=1)
                        for hole in solution.holes)
    assert solution.fields(points, ["gxx"])[:, 0] == pytest.approx(potential**2, rel=1e-13)
    assert [horizon["found"] for horizon in solution.horizons] == [False, False]
    assert all("at the puncture" in horizon["reason"] for horizon in solution.horizons)


@pytest.mark.parametrize("spin, charge", KERR_NEWMAN_HOLES)
def test_kerr_newman_horizon(solve, spin, charge):
    (horizon,) = solve(kerr_newman(spin, charge)).horizons
    assert horizon["mass"] == pytest.approx(1, abs=1e-9)
    assert horizon["spin"] == pytest.approx(spin, abs=1e-9)
    assert horizon["charge"] == pytest.approx(charge, abs=1e-9)
    assert spin - horizon["spin_gravitational"] > 0.04
    assert horizon["coordinate_spin"] == pytest.approx(horizon["spin_gravitational"] * TILTED_AXIS)


@pytest.mark.parametrize("separation, charge, area", COMMON_HORIZONS)
def test_common_horizon_area(solve, separation, charge, area):
    common = solve(resting_pair(separation, charge)).horizons[2]
    assert common["encloses"] == [0, 1]
    assert common["area"] == pytest.approx(area, abs=1e-7)


@pytest.mark.parametrize("separation, count", [(1.53, 3), (1.54, 2)])
def test_common_horizon_ends_at_the_critical_separation(solve, separation, count):
    horizons = solve(resting_pair(separation, 0)).horizons
    assert [horizon["found"] for horizon in horizons] == [True] * count


def test_the_served_surface_has_the_served_area(solve):
    """Two holes on the z axis have a surface of revolution, whose area is a line integral."""
    request = resting_pair(2.6, 0.5)
    for hole in request["punctures"]:
        hole.update(bare_mass=2, position=[1, 2, 3 + hole["position"][0]])
    solution = solve(request)
    surface = solution.get("/horizons/2/surface?n_theta=200&n_phi=2")
    theta, radius = np.array(surface["theta"]), np.array(surface["radius"])[:, 0]
    curve = radius[:, None] * np.stack([np.sin(theta), 0 * theta, np.cos(theta)], axis=1)
    middle = (curve[1:] + curve[:-1]) / 2
    conformal = solution.fields(surface["center"] + middle, ["gxx"])[:, 0]
    area = 2 * np.pi * np.sum(conformal * middle[:, 0] * np.linalg.norm(np.diff(curve.T), axis=0))
    assert area == pytest.approx(solution.horizons[2]["area"], rel=1e-4)

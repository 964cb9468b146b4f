"""Encounters that are given as they would be at infinity."""

import numpy as np
import pytest

from physics.test_orbit_forms import EQUAL, GENERIC, binary, failure


def junk(solve, document):
    """From each hole solved alone."""
    total = 0
    for hole in document["explicit_request"]["punctures"]:
        mass = hole.get("target_mass") or hole["target_horizon_mass"]
        alone = solve({"punctures": [hole], "tolerance": document["request"]["tolerance"]})
        total += alone.adm["mass"] - np.hypot(mass, np.linalg.norm(hole["momentum"]))
    return total


def momentum_at(energy, first, second):
    return np.sqrt(((energy**2 + first**2 - second**2) / (2 * energy))**2 - first**2)


@pytest.mark.parametrize("holes, masses, tolerance, speed", [
    (EQUAL, (0.5, 0.5), 1e-8, {"lorentz_factor": 3}), (EQUAL, (0.5, 0.5), 1e-8, {"adm_mass": 3}),
    (GENERIC, (1.2, 0.8), 1e-5, {"lorentz_factor": 1.2}),
    (GENERIC, (1.2, 0.8), 1e-5, {"adm_mass": 2.5})])
def test_the_energy_and_angular_momentum_are_met(solve, holes, masses, tolerance, speed):
    solution = solve(binary(holes, tolerance, separation=100, impact_parameter=5, **speed))
    energy = solution.adm["mass"] - junk(solve, solution.document)
    found = {"adm_mass": solution.adm["mass"], "lorentz_factor": energy / sum(masses)}
    assert {name: found[name] for name in speed} == pytest.approx(speed, rel=tolerance)
    spin = sum(hole["spin"][2] for hole in solution.holes)
    assert solution.adm["angular_momentum"][2] - spin == pytest.approx(
        5 * momentum_at(energy, *masses), rel=tolerance)
    orbit = solution.document["orbit"]
    assert (orbit["lorentz_factor"], orbit["impact_parameter"]) == pytest.approx(
        (found["lorentz_factor"], 5), rel=tolerance)
    assert solve(solution.document["explicit_request"]).document["orbit"] == orbit


def test_kerr_newman_holes_have_no_junk_to_allow_for(solve):
    request = binary([{"target_horizon_mass": 0.5}] * 2, 1e-6, separation=100, lorentz_factor=1.25,
                     impact_parameter=5)
    solution = solve({**request, "model": "kerr_newman"})
    assert solution.adm["mass"] == pytest.approx(1.25, rel=1e-6)
    assert solution.adm["angular_momentum"][2] == pytest.approx(5 * 0.375, rel=1e-6)


def test_far_apart_the_momentum_is_that_at_infinity(solve):
    orbit = solve(binary(EQUAL, 1e-6, separation=1e5, lorentz_factor=1.25)).document["orbit"]
    assert orbit["radial_momentum"] == pytest.approx(-0.375, rel=1e-4)
    assert orbit["tangential_momentum"] == orbit["impact_parameter"] == 0


@pytest.mark.parametrize("holes, mass", [
    (EQUAL, 0.999), ([{"target_horizon_mass": 0.5, "dimensionless_spin": [0, 0, 0.9]}] * 2, 1.005)])
def test_bound_holes_have_no_impact_parameter(daemon, holes, mass):
    error = failure(daemon, binary(holes, separation=100, adm_mass=mass, impact_parameter=5))
    assert error["field"] == "orbit.impact_parameter" and "these are bound" in error["detail"]

"""Changes of the request that must leave the physics alone, and the spin of electromagnetism."""

import copy

import numpy as np
import pytest

from physics.accuracy import horizon_error, relative_error
from physics.systems import DYONS, ROTATION, TRIPLES, moved


def dual(request, angle):
    result = copy.deepcopy(request)
    for hole in result["punctures"]:
        charge = complex(hole["charge"], hole["magnetic_charge"]) * np.exp(1j * angle)
        hole.update(charge=charge.real, magnetic_charge=charge.imag)
    return result


def assert_same(first, second, order, bound):
    """Hole n of the second is hole order[n] of the first."""
    assert relative_error(second.adm["mass"], first.adm["mass"]) < bound
    for n, m in enumerate(order):
        assert relative_error(second.holes[n]["puncture_mass"],
                              first.holes[m]["puncture_mass"]) < bound
        assert horizon_error(second.horizons[n], first.horizons[m]) < bound


@pytest.mark.parametrize("name", TRIPLES)
def test_three_holes_rotated_and_reordered(solve, name):
    order = [2, 0, 1]
    request = moved(TRIPLES[name], ROTATION, np.zeros(3), 1)
    request["punctures"] = [request["punctures"][n] for n in order]
    first, second = solve(TRIPLES[name]), solve(request)
    assert_same(first, second, order, 1e-6)
    points = np.random.default_rng(3).normal(scale=4, size=(30, 3))
    assert relative_error(1 + second.u(points @ ROTATION.T), 1 + first.u(points)) < 1e-6


@pytest.mark.parametrize("angle", [0.7, np.pi / 2, 4.0])
def test_duality_rotation_changes_no_geometry(solve, angle):
    request = dual(DYONS, angle)
    first, second = solve(DYONS), solve(request)
    assert_same(first, second, [0, 1], 1e-10)
    for hole, before, after in zip(request["punctures"], first.horizons, second.horizons):
        assert after["charge"] == pytest.approx(hole["charge"], abs=1e-10)
        assert after["magnetic_charge"] == pytest.approx(hole["magnetic_charge"], abs=1e-10)
        assert abs(before["spin_electromagnetic"]) > 1e-5
        assert after["spin_electromagnetic"] == pytest.approx(before["spin_electromagnetic"],
                                                              abs=1e-10)


def charge_and_monopole(spin):
    return {"punctures": [
        {"bare_mass": 1, "charge": 0.6, "position": [0, 0, -1.5], "spin": [0, 0, spin]},
        {"bare_mass": 1, "magnetic_charge": 0.5, "position": [0, 0, 1.5], "spin": [0, 0, spin]}],
        "tolerance": 1e-10}


def test_a_charge_and_a_monopole_carry_thomsons_angular_momentum(solve):
    """It is q g, from the charge towards the monopole, at any separation."""
    solution = solve(charge_and_monopole(0))
    measured = solution.get("/constraints")["surface_integrals"]
    assert solution.adm["angular_momentum"] == pytest.approx([0, 0, 0.3], abs=1e-14)
    assert measured["angular_momentum"] == pytest.approx([0, 0, 0.3], abs=1e-9)


def test_with_axial_symmetry_the_total_spin_of_a_dyonic_horizon_is_the_punctures(solve):
    """The sum of the two parts is then the same on every surface about the puncture."""
    for horizon in solve(charge_and_monopole(0.2)).horizons:
        assert abs(horizon["spin_electromagnetic"]) > 1e-3
        assert horizon["spin"] == pytest.approx(0.2, abs=1e-10)

"""The served fields satisfy Einstein's and Maxwell's constraints, and spoiled ones do not."""

import dataclasses
import itertools

import numpy as np
import pytest

from physics.differences import sample, violations
from physics.systems import DYONS, TRIPLES, kerr_newman, reference_request

SYSTEMS = {
    "paper_generic": reference_request("paper_generic", tolerance=1e-10),
    "charged_targets": reference_request("charged_targets", tolerance=1e-10),
    "dyons": DYONS,
    "kerr_newman": kerr_newman(0.7, 0.5),
}
LIMIT = 1e-8
# The Hamiltonian constraint takes two derivatives of the error in u. Three holes are solved
# to the default tolerance.
TRIPLE_LIMIT = 1e-5
# The route also samples far out, and divides by the size of the terms, which is tiny there.
TRIPLE_ROUTE_LIMIT = 1e-4


def with_wrong_u(solution, factor):
    """The fields that the same free data would give with another u."""
    right = sample(solution)
    u, psi = np.moveaxis(solution.fields(right.points, ["u", "psi"]), -1, 0)
    kappa = 1 + u + sum(
        hole["bare_mass"] / (2 * np.linalg.norm(right.points - hole["position"], axis=-1))
        for hole in solution.holes)
    change = (factor - 1) * u
    ratio = (1 + change * (2 * kappa + change) / psi**2)[..., None]
    return dataclasses.replace(
        right, metric=right.metric * ratio[..., None]**2,
        curvature=right.curvature / ratio[..., None],
        electric=right.electric / ratio**3, magnetic=right.magnetic / ratio**3)


def electromagnetic_vector(holes, points):
    """V_EM, the vector potential of the curvature that balances E x B."""
    total = 0
    for a, b in itertools.combinations(holes, 2):
        rays = [points - hole["position"] for hole in (a, b)]
        r_a, r_b = (np.sqrt(np.sum(ray * ray, axis=-1, keepdims=True)) for ray in rays)
        d = np.linalg.norm(np.subtract(a["position"], b["position"]))
        strength = a["charge"] * b["magnetic_charge"] - b["charge"] * a["magnetic_charge"]
        total = total - 2 * strength * np.cross(*rays) / (r_a * r_b * d * (r_a + r_b + d))
    return total


def without_electromagnetic_vector(solution):
    right = sample(solution)
    slopes = np.stack([electromagnetic_vector(solution.holes, right.points + 1e-30j * axis).imag
                       for axis in np.eye(3)], axis=-1) / 1e-30
    psi = solution.fields(right.points, ["psi"])[..., None]
    return dataclasses.replace(
        right, curvature=right.curvature - (slopes + np.swapaxes(slopes, -1, -2)) / psi**2)


@pytest.mark.parametrize("name", SYSTEMS)
def test_constraints_hold(solve, name):
    assert max(violations(sample(solve(SYSTEMS[name]))).values()) < LIMIT


@pytest.mark.parametrize("name", TRIPLES)
def test_constraints_hold_for_three_holes(solve, name):
    solution = solve(TRIPLES[name])
    measured = violations(sample(solution))
    assert measured.pop("hamiltonian") < TRIPLE_LIMIT
    assert max(measured.values()) < LIMIT
    assert violations(with_wrong_u(solution, 1.01))["hamiltonian"] > TRIPLE_LIMIT


@pytest.mark.parametrize("name", ["paper_generic", "charged_targets", "dyons"])
def test_u_off_by_a_thousandth_fails(solve, name):
    assert violations(with_wrong_u(solve(SYSTEMS[name]), 1.001))["hamiltonian"] > 100 * LIMIT


def test_dyons_fail_without_the_electromagnetic_vector(solve):
    spoiled = without_electromagnetic_vector(solve(DYONS))
    assert violations(spoiled)["momentum"] > 1e-2

    # What is left is the Bowen-York curvature, which solves the constraint without its source.
    vacuum = dataclasses.replace(spoiled, magnetic=0 * spoiled.magnetic)
    assert violations(vacuum)["momentum"] < LIMIT


@pytest.mark.parametrize("name", [*SYSTEMS, "generic"])
def test_constraints_route_confirms_the_solution(solve, name):
    solution = solve({**SYSTEMS, **TRIPLES}[name])
    report = solution.get("/constraints")
    limit, tolerance = (TRIPLE_ROUTE_LIMIT, 1e-6) if name in TRIPLES else (LIMIT, 1e-9)
    for constraint in ("hamiltonian", "momentum", "gauss_electric", "gauss_magnetic"):
        assert report[constraint]["rms"] <= report[constraint]["max"] < limit
    for key, value in solution.adm.items():
        assert report["surface_integrals"][key] == pytest.approx(value, abs=tolerance), key


def test_constraints_route_exposes_a_coarse_grid(solve):
    coarse = solve(reference_request("paper_generic", resolution=[12, 12, 4]))
    assert coarse.get("/constraints")["hamiltonian"]["max"] > 1e-4

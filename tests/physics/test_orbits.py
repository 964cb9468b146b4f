"""The momenta that `orbit` chooses, against outside values."""

import numpy as np
import pytest

from physics.systems import (EFFECTIVE_POTENTIAL_ORBITS, POST_NEWTONIAN_ORBITS, charged_orbit,
                             spinning_orbit)


@pytest.mark.parametrize("ratio, separation, light, heavy, tangential, inward",
                         POST_NEWTONIAN_ORBITS)
def test_post_newtonian(solve, ratio, separation, light, heavy, tangential, inward):
    first, second = solve(spinning_orbit(ratio, separation, [light, heavy])).holes
    assert first["momentum"][1] == pytest.approx(tangential, rel=1e-8)
    assert first["momentum"][0] == pytest.approx(-inward, rel=5e-3)
    assert np.add(first["momentum"], second["momentum"]) == pytest.approx([0, 0, 0], abs=1e-15)
    assert first["position"] == pytest.approx([separation * ratio / (1 + ratio), 0, 0])
    assert second["position"] == pytest.approx([-separation / (1 + ratio), 0, 0])


@pytest.mark.parametrize("mass, ratios, separation, tangential", EFFECTIVE_POTENTIAL_ORBITS)
def test_effective_potential(solve, mass, ratios, separation, tangential):
    solution = solve(charged_orbit(mass, ratios, separation, "effective_potential"))
    assert solution.holes[0]["momentum"] == pytest.approx([0, tangential, 0], rel=1e-4)
    assert bool(solution.document["warnings"]) == (separation == 12)  # of its eccentricity


@pytest.mark.parametrize("mass, ratios, separation, tangential", EFFECTIVE_POTENTIAL_ORBITS[1:])
def test_post_newtonian_with_charge(solve, mass, ratios, separation, tangential):
    first, second = ratios
    g, s = 1 - first * second, mass * first**2 + (1 - mass) * second**2
    square = g / separation * (1 + (2.5 + g / 2 + (1 - s) / g) / separation)
    assert mass * (1 - mass) * square**0.5 == pytest.approx(tangential, rel=1e-6)
    hole = solve(charged_orbit(mass, ratios, separation, "post_newtonian")).holes[0]
    assert hole["momentum"][1] == pytest.approx(tangential, rel=1e-4)


def shortfall(solve, ratios, separation):
    """Of the curved data's effective potential from the series, for equal masses."""
    momenta = []
    for method in "effective_potential", "post_newtonian":
        request = {**charged_orbit(0.5, ratios, separation, method), "model": "kerr_newman"}
        for hole in request["punctures"]:
            hole["target_horizon_mass"] = hole.pop("target_mass")
        momenta.append(solve(request).holes[0]["momentum"][1])
    return 1 - momenta[0] / momenta[1]


def test_the_methods_differ_no_more_with_charge(solve):
    """Without charge they differ by 0.146%. check_charged_orbits.py has more cases."""
    assert abs(shortfall(solve, [0.6, -0.6], 12)) < 1.46e-3


@pytest.mark.parametrize("method, separation",
                         [("post_newtonian", 4), ("effective_potential", 1.5)])
def test_an_orbit_inside_the_last_stable_one_fails(daemon, method, separation):
    request = charged_orbit(0.5, [0, 0], separation, method)
    job = daemon.post("/v1/jobs?wait=300", json=request).json()
    assert (job["state"], job["error"]["field"]) == ("failed", "orbit.separation")


def test_a_charged_potential_needs_holes_that_kerr_newman_allows(daemon):
    request = charged_orbit(0.5, [0.7, 0], 12, "effective_potential")
    request["punctures"][0]["dimensionless_spin"] = [0, 0, 0.75]
    job = daemon.post("/v1/jobs?wait=300", json=request).json()
    assert job["error"]["field"] == "orbit.method" and "1.0525" in job["error"]["detail"]

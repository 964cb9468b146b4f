"""A binary with a third hole about it. tests/core/test_triples.c evolves such triples."""

import numpy as np
import pytest

from physics.test_orbit_forms import failure

HOLES = [{"target_mass": 0.6, "charge": 0.1}, {"target_mass": 0.4, "spin": [0.03, 0, 0.05]},
         {"target_mass": 2, "charge": -0.2, "dimensionless_spin": [0, 0.3, 0.1]}]
ANGLES = {"inclination": 0.5, "ascending_node": -2, "phase": 1}


def triple(outer, **inner):
    return {"punctures": HOLES, "orbit": {**(inner or {"separation": 14}), "outer": outer},
            "tolerance": 1e-3}


def test_both_orbits_are_as_asked(solve):
    solution = solve(triple({"separation": 400, **ANGLES}))
    first, second, third = (np.array(hole["position"]) for hole in solution.holes)
    assert first - second == pytest.approx([14, 0, 0], abs=1e-12)
    offset = third - 0.6 * first - 0.4 * second
    axis = np.cross(offset, solution.holes[2]["momentum"])
    assert axis / np.linalg.norm(axis) == pytest.approx(
        [np.sin(-2) * np.sin(0.5), -np.cos(-2) * np.sin(0.5), np.cos(0.5)])
    assert offset @ [np.cos(-2), np.sin(-2), 0] == pytest.approx(400 * np.cos(1))
    assert offset[2] == pytest.approx(400 * np.sin(1) * np.sin(0.5))
    assert solution.adm["momentum"] == pytest.approx([0, 0, 0], abs=1e-15)

    document = solution.document
    inner, outer = document["orbit"], document["orbit"]["outer"]
    assert (inner["separation"], outer["separation"]) == pytest.approx((14, 400))
    assert {name: outer[name] for name in ANGLES} == pytest.approx(ANGLES)
    assert inner["expected_eccentricity"] < 0.01 > outer["expected_eccentricity"]
    assert document["warnings"] == []
    assert solve(document["request"]).document["id"] == document["id"]
    assert solve(document["explicit_request"]).document["orbit"] == inner


def test_the_outer_orbit_counts_the_binarys_binding_energy(solve):
    solution = solve(triple({"separation": 4000}))
    alone = solve({"punctures": HOLES[:2], "orbit": {"separation": 14}, "tolerance": 1e-6})
    mass = alone.adm["mass"]
    newtonian = 2 * mass / (2 + mass) * np.sqrt((2 + mass) * (1 + 0.01 / mass) / 4000)
    assert solution.document["orbit"]["outer"]["tangential_momentum"] == pytest.approx(
        newtonian * (1 + 2 * 3 / 4000), rel=5e-4)


@pytest.mark.parametrize("inner, outer, member, value", [
    ({"frequency": 0.01}, {"frequency": 2e-4}, "frequency", 2e-4),
    ({"orbits": 20}, {"separation": 900, "eccentricity": 0.4}, "expected_eccentricity", 0.4),
    ({"separation": 20, "eccentricity": 0.2},
     {"separation": 300, "lorentz_factor": 1.5, "impact_parameter": 40}, "impact_parameter", 40),
    ({"separation": 30, "adm_mass": 0.998, "orbital_angular_momentum": 1.2},
     {"separation": 300, "momentum": 0.5, "impact_parameter": 180}, "radial_momentum", -0.4)])
def test_either_orbit_takes_any_form(solve, inner, outer, member, value):
    orbit = solve(triple({**outer, **ANGLES}, **inner)).document["orbit"]
    assert orbit["outer"][member] == pytest.approx(value, rel=1e-3)
    for name in inner.keys() & orbit.keys():
        assert orbit[name] == pytest.approx(inner[name], rel=1e-3)


def test_a_near_encounter_leaves_the_inner_orbit_as_asked(solve):
    """The binary falls along its own separation, faster than it moved at infinity."""
    request = triple({"separation": 150, "lorentz_factor": 1.2}, frequency=0.015)
    orbit = solve(request).document["orbit"]
    assert orbit["frequency"] == pytest.approx(0.015, rel=1e-3)
    assert orbit["outer"]["lorentz_factor"] == pytest.approx(1.2, rel=request["tolerance"])


def test_a_magnetic_third_hole_beside_electric_ones_has_a_warning(solve):
    third = {"target_mass": 2, "magnetic_charge": 0.2}
    request = {**triple({"separation": 400}), "punctures": HOLES[:2] + [third]}
    (warning,) = solve(request).document["warnings"]
    assert warning.startswith("orbit.outer: ") and "out of the orbital plane" in warning


def test_an_outer_adm_mass_is_that_of_all_three(solve):
    request = triple({"separation": 300, "adm_mass": 3.1, "orbital_angular_momentum": 20})
    assert solve(request).adm["mass"] == pytest.approx(3.1, rel=1e-3)


@pytest.mark.parametrize("outer, unstable", [
    ({"separation": 58}, True), ({"separation": 66}, False),
    ({"separation": 58, "inclination": 3}, False), ({"separation": 200, "eccentricity": 0.6}, True),
    ({"separation": 400, "momentum": 0.02, "impact_parameter": 400}, True),
    ({"separation": 58, "momentum": 1, "impact_parameter": 0}, False)])
def test_an_unstable_triple_has_a_warning(solve, outer, unstable):
    """For these masses, a circular orbit in the binary's plane needs 2.8 x 3^0.4 = 4.35 times the
    inner separation, which is 14.5 in the binary's own frame."""
    warnings = solve({**triple(outer), "tolerance": 1e-2}).document["warnings"]
    assert ("unstable" in str(warnings)) == unstable


@pytest.mark.parametrize("outer, field, words", [
    ({}, "outer.separation", "no size"),
    ({"separation": 400, "inclination": 30}, "outer.inclination", "radians"),
    ({"separation": 400, "eccentricity": 1}, "outer.eccentricity", "unbound"),
    ({"separation": 400, "method": "effective_potential"}, "outer.method", "two holes"),
    ({"separation": 400, "outer": {}}, "outer.outer", "")])
def test_a_bad_outer_orbit_is_refused(daemon, outer, field, words):
    problem = daemon.post("/v1/jobs", json=triple(outer), expect=422).json()
    assert problem["field"] == "orbit." + field and words in problem["detail"]


def test_an_impossible_outer_orbit_is_named(daemon):
    assert failure(daemon, triple({"separation": 40}, separation=400))["field"] == "orbit.outer"
    assert failure(daemon, triple({"frequency": 1}))["field"] == "orbit.outer.frequency"


def test_the_outer_orbit_has_derivatives(daemon):
    request = {**triple({"separation": 400, "inclination": 0.5}), "resolution": [12, 8, 8]}
    del request["tolerance"]
    path = daemon.solve(request)
    tangential = daemon.get(path).json()["orbit"]["outer"]["tangential_momentum"]
    reply = daemon.get(path + "/derivatives?by=orbit.outer.inclination").json()
    assert reply["derivatives"][0]["value"]["adm"]["angular_momentum"][2] == pytest.approx(
        -400 * tangential * np.sin(0.5), rel=1e-2)

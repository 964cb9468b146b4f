"""Every way to ask for an orbit, and what the solution says of it."""

import re

import numpy as np
import pytest

EQUAL = [{"target_mass": 0.5}] * 2
GENERIC = [{"target_horizon_mass": 1.2, "charge": 0.3, "dimensionless_spin": [0.3, -0.2, 0.4]},
           {"target_horizon_mass": 0.8, "charge": -0.1, "dimensionless_spin": [-0.2, 0.1, 0]}]
MOMENTA = {"separation", "tangential_momentum", "radial_momentum"}
BOUND = MOMENTA | {"expected_eccentricity", "chi_eff", "chi_p"}


def binary(holes, tolerance=1e-4, **orbit):
    return {"punctures": holes, "orbit": orbit, "tolerance": tolerance}


def failure(daemon, request):
    job = daemon.post("/v1/jobs?wait=300", json=request).json()
    assert (job["state"], job["error"]["code"]) == ("failed", "target_unreachable")
    return job["error"]


def test_a_frequency_gives_its_separation(solve, daemon):
    solution = solve(binary(EQUAL, frequency=0.02153))
    assert solution.document["orbit"]["separation"] == pytest.approx(12, abs=2e-3)
    assert solution.document["orbit"]["frequency"] == pytest.approx(0.02153, rel=1e-12)
    listed = daemon.get("/v1/solutions?limit=1000").json()["solutions"]
    (entry,) = [entry for entry in listed if entry["id"] == solution.document["id"]]
    assert entry["summary"]["separation"] == pytest.approx(12, abs=2e-3)


@pytest.mark.parametrize("size", ["frequency", "orbits"])
def test_the_three_sizes_give_one_orbit(solve, size):
    first = solve(binary(GENERIC, separation=26)).document
    assert first["orbit"]["radial_momentum"] == first["punctures"][0]["momentum"][0] < 0
    second = solve(binary(GENERIC, **{size: first["orbit"][size]})).document
    assert second["orbit"] == pytest.approx(first["orbit"], rel=1e-10)
    assert second["request"]["orbit"] == {size: first["orbit"][size], "method": "post_newtonian"}


def test_the_report_is_in_the_unit_of_the_request(solve):
    one = solve(binary(EQUAL, separation=12)).document["orbit"]
    three = solve(binary([{"target_mass": 1.5}] * 2, separation=36)).document["orbit"]
    powers = {"frequency": -1, "orbits": 0, "orbits_error": 0}
    eccentricity = pytest.approx(one.pop("expected_eccentricity"), rel=0.01)
    assert three.pop("expected_eccentricity") == eccentricity
    assert three == pytest.approx({name: one[name] * 3 ** powers.get(name, 1) for name in one})


def test_an_eccentric_orbit_starts_at_its_apocentre(solve):
    circular = solve(binary(EQUAL, separation=12)).document
    assert solve(binary(EQUAL, separation=12, eccentricity=0)).document["id"] == circular["id"]
    orbit = solve(binary(EQUAL, separation=12, eccentricity=1e-9)).document["orbit"]
    assert set(orbit) == BOUND and orbit["radial_momentum"] == 0
    assert orbit["tangential_momentum"] == pytest.approx(circular["orbit"]["tangential_momentum"])


@pytest.mark.parametrize("holes, tolerance, separation, mass, angular_momentum", [
    (EQUAL, 1e-9, 100, 1.02264099, 0.11456439 * 9.6), (GENERIC, 1e-6, 40, 1.995, 3.6),
    (EQUAL, 1e-6, 30, 1.6, 0)])
def test_the_energy_and_angular_momentum_are_met(solve, holes, tolerance, separation, mass,
                                                 angular_momentum):
    solution = solve(binary(holes, tolerance, separation=separation, adm_mass=mass,
                            orbital_angular_momentum=angular_momentum))
    assert solution.adm["mass"] == pytest.approx(mass, rel=tolerance)
    spins = np.sum([hole["spin"] for hole in solution.holes], axis=0)
    assert solution.adm["angular_momentum"] - spins == pytest.approx([0, 0, angular_momentum],
                                                                     abs=1e-13)
    orbit = solution.document["orbit"]
    assert "frequency" not in orbit and orbit["radial_momentum"] < 0


@pytest.mark.parametrize("impact, mass", [(9.6, 1.02264099), (16, 1.02264207)])
def test_an_encounter(solve, impact, mass):
    solution = solve(binary(EQUAL, 1e-8, separation=100, momentum=0.11456439,
                            impact_parameter=impact))
    assert solution.adm["mass"] == pytest.approx(mass, abs=2e-8)
    assert np.linalg.norm(solution.holes[1]["momentum"]) == pytest.approx(0.11456439, rel=1e-14)
    assert solution.adm["angular_momentum"] == pytest.approx([0, 0, 0.11456439 * impact])


def test_both_models_mean_the_same_orbit(solve):
    request = binary(GENERIC, frequency=0.01)
    flat, curved = solve(request), solve({**request, "model": "kerr_newman"})
    assert curved.document["orbit"] == flat.document["orbit"]
    assert solve(curved.document["explicit_request"]).adm == curved.adm != flat.adm


def test_the_energy_is_that_of_the_model_asked_for(solve):
    request = binary(GENERIC, 1e-5, separation=40, adm_mass=2.04, orbital_angular_momentum=4.4)
    solution = solve({**request, "model": "kerr_newman"})
    assert solution.adm["mass"] == pytest.approx(2.04, rel=1e-5)
    assert solution.adm["angular_momentum"][2] == pytest.approx(4.4 + 0.4 * 1.2**2, rel=1e-5)


def test_too_low_an_energy_is_refused_with_the_least(daemon, solve):
    request = binary(EQUAL, 1e-6, separation=12, adm_mass=0.9, orbital_angular_momentum=1)
    error = failure(daemon, request)
    assert error["field"] == "orbit.adm_mass"
    request["orbit"]["adm_mass"] = float(re.search(r"least is ([\d.]+)", error["detail"])[1])
    assert solve(request).document["orbit"]["radial_momentum"] == 0


@pytest.mark.parametrize("orbit, field, words", [
    ({"separation": 4}, "separation", "5.048 or more"),
    ({"frequency": 0.2}, "frequency", "to 0.06748"),
    ({"orbits": 1}, "orbits", "from 2.238"),
    ({"separation": 12, "eccentricity": 0.6}, "eccentricity", "up to 0.4078")])
def test_an_orbit_inside_the_last_stable_one_is_refused_with_the_limit(daemon, orbit, field, words):
    error = failure(daemon, binary(EQUAL, **orbit))
    assert error["field"] == "orbit." + field and words in error["detail"]


@pytest.mark.parametrize("orbit, field, words", [
    ({}, "separation", '"frequency": 0.02'),
    ({"separation": 12, "frequency": 0.02}, "frequency", "only one of"),
    ({"separation": 12, "orbits": 0}, "orbits", "above 0"),
    ({"frequency": -0.02}, "frequency", "negative"),
    ({"frequency": 0.02, "eccentricity": 0.1}, "eccentricity", "needs a separation"),
    ({"separation": 12, "eccentricity": 1}, "eccentricity", "unbound"),
    ({"separation": 12, "adm_mass": 1}, "orbital_angular_momentum", "1.2"),
    ({"separation": 12, "impact_parameter": 3}, "momentum", "0.11"),
    ({"separation": 12, "momentum": 0.1, "impact_parameter": 13}, "impact_parameter", "0 to 12"),
    ({"separation": 12, "momentum": 0.1, "impact_parameter": 3, "eccentricity": 0.1}, "momentum",
     "only one of"),
    ({"separation": 12, "momentum": 0.1, "impact_parameter": 3, "method": "effective_potential"},
     "method", "remove it"),
    ({"separation": 12, "adm_mass": 1.1, "impact_parameter": 3, "orbital_angular_momentum": 0},
     "orbital_angular_momentum", 'cannot go with "impact_parameter"'),
    ({"separation": 12, "momentum": 0.1, "orbital_angular_momentum": 1},
     "orbital_angular_momentum", 'cannot go with "momentum"'),
    ({"separation": 12, "adm_mass": 1.1, "momentum": 0.1}, "momentum", "cannot go with"),
    ({"separation": 12, "adm_mass": 2, "lorentz_factor": 2}, "lorentz_factor", "only one of"),
    ({"separation": 12, "lorentz_factor": 1}, "lorentz_factor", "bound orbit"),
    ({"separation": 12, "radial_momentum": -0.001}, "radial_momentum", "true or false"),
    ({"separation": 12, "radial_momentum": False}, "radial_momentum", "effective_potential"),
    ({"separation": 12, "radial_momentum": True, "eccentricity": 0.1}, "radial_momentum", "remove"),
    ({"separation": 12, "outer": {"separation": 400}}, "outer", "three punctures")])
def test_a_contradiction_is_refused_at_once(daemon, orbit, field, words):
    problem = daemon.post("/v1/jobs", json=binary(EQUAL, **orbit), expect=422).json()
    assert problem["field"] == "orbit." + field and words in problem["detail"]


def test_the_explicit_request_gives_the_same_data(solve):
    first = solve(binary(GENERIC, separation=26)).document
    second = solve(first["explicit_request"]).document
    assert "orbit" not in second["request"] and second["explicit_request"] == second["request"]
    assert all(second[part] == first[part] for part in ("adm", "punctures", "orbit"))


def test_a_solutions_punctures_are_taken_as_input(daemon, solve):
    first = solve(binary(GENERIC, separation=26)).document
    job = daemon.submit({"punctures": first["punctures"], "tolerance": 1e-4}, wait=300)
    assert "punctures[1].puncture_mass" in job["warnings"][1]
    second = daemon.get("/v1/solutions/" + job["solution"]).json()
    assert second["adm"]["mass"] == pytest.approx(first["adm"]["mass"], rel=1e-4)
    assert second["orbit"]["orbits"] == pytest.approx(first["orbit"]["orbits"], rel=1e-3)


def test_the_orbit_of_holes_placed_by_hand_is_found_in_any_frame(solve):
    first = solve(binary(GENERIC, separation=26)).document
    turn = np.linalg.qr([[1, 2, 3], [0.5, -1, 2], [3, 1, -1]])[0]
    turn *= np.linalg.det(turn)
    request = first["explicit_request"]
    for hole in request["punctures"]:
        for name in "position", "momentum", "dimensionless_spin":
            hole[name] = list(turn @ hole[name])
        hole["momentum"][2] += 0.01 * hole["target_horizon_mass"]
    assert solve(request).document["orbit"] == pytest.approx(first["orbit"], rel=1e-9)
    for hole in request["punctures"]:
        hole["momentum"] = [0.9 * value for value in hole["momentum"]]
    assert set(solve(request).document["orbit"]) == BOUND


@pytest.mark.parametrize("orbit, holes, low, high, advice", [
    ({"separation": 12}, EQUAL, 5e-4, 3e-3, None),
    ({"separation": 20, "eccentricity": 0.3}, EQUAL, 0.299, 0.301, None),
    ({"separation": 6}, EQUAL, 0.01, 0.05, "further apart"),
    ({"separation": 12, "method": "effective_potential"}, EQUAL, 0.01, 0.03, "post_newtonian"),
    ({"separation": 12}, [{**EQUAL[0], "dimensionless_spin": [0, 0, 0.9]}] * 2, 0.04, 0.08,
     "target_horizon_mass"),
    ({"separation": 12}, [{**EQUAL[0], "charge": q} for q in (0.45, -0.45)], 0.01, 0.05, "apart")])
def test_the_eccentricity_to_expect(solve, orbit, holes, low, high, advice):
    document = solve(binary(holes, **orbit)).document
    assert low < document["orbit"]["expected_eccentricity"] < high
    of_orbit = [warning for warning in document["warnings"] if not warning.startswith("model:")]
    assert [advice in warning for warning in of_orbit] == [True] * bool(advice)


def test_the_effective_potential_can_have_the_radial_momentum(solve):
    series = solve(binary(EQUAL, separation=12)).document
    assert solve(binary(EQUAL, separation=12, radial_momentum=True)).document["id"] == series["id"]
    without, given = (
        solve(binary(EQUAL, separation=12, method="effective_potential", radial_momentum=radial))
        .document for radial in (False, True))
    assert given["request"]["orbit"]["radial_momentum"] and without["orbit"]["radial_momentum"] == 0
    assert given["punctures"][0]["momentum"] == [series["orbit"]["radial_momentum"],
                                                 without["orbit"]["tangential_momentum"], 0]
    assert given["orbit"]["expected_eccentricity"] < without["orbit"]["expected_eccentricity"]


def test_a_slow_effective_potential_says_so_while_it_waits(start_daemon):
    idle = start_daemon("--workers", 0)
    quick, slow = (idle.submit(binary(holes, separation=26, method="effective_potential"))
                   for holes in (EQUAL, GENERIC))
    assert quick["warnings"] == [] and "dozen solves" in slow["warnings"][0]


def test_a_lone_hole_has_no_orbit(solve):
    document = solve({"kerr_newman": {"mass": 1}}).document
    assert "orbit" not in document and document["explicit_request"] == document["request"]

"""What a paper quotes of its initial data, in a solution's document and in a sweep's results."""

import csv
import io

import numpy as np
import pytest

# The orbit is about -y, and the second hole is the heavier.
TILTED = {"punctures": [
    {"target_horizon_mass": 0.4, "dimensionless_spin": [0.3, 0.2, 0.4], "charge": 0.1,
     "position": [7.2, 0, 0], "momentum": [0, 0, 0.082]},
    {"target_horizon_mass": 0.6, "dimensionless_spin": [0, -0.5, 0.1],
     "position": [-4.8, 0, 0], "momentum": [0, 0, -0.082]}], "tolerance": 1e-4}
ORBIT = {"punctures": [{"target_horizon_mass": 0.5, "dimensionless_spin": [0, 0, 0.3],
                        "charge": 0.1}] * 2, "orbit": {"separation": 10}, "tolerance": 1e-4}


def horizons(daemon, request):
    return daemon.get(daemon.solve(request) + "/horizons").json()["horizons"]


def test_the_effective_spins_follow_the_axis_of_the_orbit(daemon):
    orbit = daemon.get(daemon.solve(TILTED)).json()["orbit"]
    assert orbit["chi_eff"] == pytest.approx(0.4 * -0.2 + 0.6 * 0.5, abs=1e-9)
    assert orbit["chi_p"] == pytest.approx(0.5 * (2 / 3) * (4 * 2 / 3 + 3) / 6, abs=1e-9)


def test_a_head_on_collision_has_no_effective_spins(daemon):
    holes = [{**hole, "momentum": [0, 0, 0]} for hole in TILTED["punctures"]]
    orbit = daemon.get(daemon.solve({**TILTED, "punctures": holes})).json()["orbit"]
    assert "chi_eff" not in orbit and "chi_p" not in orbit


def test_a_spin_vector_includes_the_share_of_the_field(daemon):
    spin = [0.2, -0.3, 0.6]
    (horizon,) = horizons(daemon, {"kerr_newman": {"mass": 1, "charge": 0.6, "spin": spin}})
    assert horizon["spin_vector"] == pytest.approx(spin, abs=1e-7)
    assert horizon["spin_gravitational"] < 0.9 * np.linalg.norm(spin)


def test_a_common_horizon_has_the_spin_of_an_electric_and_a_magnetic_charge(daemon):
    """Thomson's angular momentum is q g, from the electric charge towards the magnetic one."""
    holes = [{"bare_mass": 0.5, "charge": 0.2, "position": [0, 0.1, 0]},
             {"bare_mass": 0.5, "magnetic_charge": 0.3, "position": [0, -0.1, 0]}]
    common = horizons(daemon, {"punctures": holes, "tolerance": 1e-5})[2]
    assert common["spin_vector"] == pytest.approx([0, -0.06, 0], abs=1e-4)


def test_a_sweep_has_them_after_the_columns_that_it_had(daemon):
    text = daemon.post("/v1/batches?wait=100&format=csv", json={"jobs": [ORBIT]}).text
    (row,) = csv.DictReader(io.StringIO(text))
    of_orbit = ["chi_eff", "chi_p", "frequency", "orbits", "time_to_merger",
                "expected_eccentricity"]
    of_hole = ["irreducible_mass", "horizon_radius"] + [f"horizon_spin_{x}" for x in "xyz"]
    assert list(row)[list(row).index("warnings") + 1:] == of_orbit + [
        "lorentz_factor", "impact_parameter"] + [f"{name}_{n}" for n in (0, 1) for name in of_hole]
    orbit = daemon.get("/v1/solutions/" + row["solution"]).json()["orbit"]
    assert [float(row[name]) for name in of_orbit] == [orbit[name] for name in of_orbit]
    horizon = horizons(daemon, ORBIT)[1]
    assert [float(row[name + "_1"]) for name in of_hole] == [
        horizon["irreducible_mass"], horizon["mean_coordinate_radius"], *horizon["spin_vector"]]
    assert horizon["spin_vector"] == pytest.approx([0, 0, 0.075], abs=1e-4)


def test_a_sweep_reports_collisions_and_triples_and_can_be_sent_again(daemon):
    table = ("target_mass_0,target_mass_1,target_mass_2,separation,lorentz_factor,"
             "impact_parameter,outer_separation,tolerance\n"
             "0.5,0.5,,100,1.2,5,,1e-4\n0.5,0.5,0.5,14,,,400,1e-4\n")
    header, *lines = daemon.post("/v1/batches?wait=100&format=csv", data=table).text.splitlines()
    again = "\n".join([header + ",tolerance"] + [line + ",1e-4" for line in lines])
    for collision, triple in (csv.DictReader([header, *lines]),
                              daemon.post("/v1/batches?wait=100", data=again).json()["results"]):
        assert float(collision["lorentz_factor"]) == pytest.approx(1.2, rel=1e-3)
        assert float(collision["impact_parameter"]) == pytest.approx(5, rel=1e-3)
        assert float(triple["frequency"]) == pytest.approx(0.0173, rel=1e-2)


def test_a_kerr_newman_binary_can_be_sent_again(daemon):
    jobs = [{**ORBIT, "model": "kerr_newman", "tolerance": 1e-3}]
    header, line = daemon.post("/v1/batches?wait=100&format=csv",
                               json={"jobs": jobs}).text.splitlines()
    table = f"{header},tolerance\n{line},1e-3\n"
    (first,) = csv.DictReader(io.StringIO(table))
    (again,) = daemon.post("/v1/batches?wait=100", data=table).json()["results"]
    assert again["model"] == "kerr_newman"
    for name in "adm_mass", "bare_mass_0", "horizon_mass_1", "chi_eff":
        assert again[name] == pytest.approx(float(first[name]), rel=1e-3)

"""An orbit through the Python client and the command line."""

import json

import pytest

from support.program import run

REQUEST = {"punctures": [{"target_mass": 0.5}] * 2, "orbit": {"orbits": 8}, "tolerance": 1e-4}


def test_the_client_reports_the_orbit_and_edits_a_copy(client):
    solution = client.solve(REQUEST)
    assert solution.orbit.orbits == pytest.approx(8)
    request = solution.explicit_request
    for hole in request["punctures"]:
        hole["momentum"][1] /= 2
    slower = client.solve(request).orbit
    assert slower.tangential_momentum == solution.orbit.tangential_momentum / 2
    assert "frequency" not in slower and solution.explicit_request != request
    assert client.solve({"kerr_newman": {"mass": 1}}).orbit is None


def test_a_sweep_has_collisions_and_triples(client, tmp_path):
    table = tmp_path / "orbits.csv"
    table.write_text(
        "target_mass_0,target_mass_1,target_mass_2,tolerance,separation,lorentz_factor,"
        "impact_parameter,method,radial_momentum,outer_separation,orbit.outer.inclination\n"
        "0.5,0.5,,1e-4,100,2,5,,,,\n"
        "0.5,0.5,,1e-4,30,,,effective_potential,TRUE,,\n"
        "0.5,0.5,0.5,1e-4,14,,,,,400,0.5\n")
    batch = client.sweep(table, progress=False)
    collision, inspiral, triple = (client.solution(id).orbit for id in batch.table["solution"])
    assert (collision.lorentz_factor, collision.impact_parameter) == pytest.approx((2, 5), rel=1e-4)
    assert inspiral.radial_momentum < 0 and "outer" not in inspiral
    assert (triple.outer.separation, triple.outer.inclination) == pytest.approx((400, 0.5))


def test_the_command_line_prints_the_orbit():
    table = " ".join(run("solve", "-", input=json.dumps(REQUEST)).stdout.split())
    assert "Orbit quasi-circular separation 10.95" in table and "to merger 8 +- 0.32" in table
    triple = {**REQUEST, "punctures": [{"target_mass": 0.5}] * 3,
              "orbit": {"separation": 14, "outer": {"separation": 400, "lorentz_factor": 1.5}}}
    table = " ".join(run("solve", "-", input=json.dumps(triple)).stdout.split())
    assert "expected eccentricity 0.00" in table and "Outer orbit separation 400" in table
    assert float(table.split("Lorentz factor ")[1].split()[0]) == pytest.approx(1.5, rel=1e-4)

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


def test_the_command_line_prints_the_orbit():
    table = " ".join(run("solve", "-", input=json.dumps(REQUEST)).stdout.split())
    assert "Orbit quasi-circular separation 10.95" in table and "to merger 8 +- 0.32" in table

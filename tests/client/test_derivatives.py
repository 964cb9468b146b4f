"""Derivatives through the daemon. tests/core/test_derivatives.c checks their values closely."""

import numpy as np
import pytest

from support.workloads import quick

AT_REST = {"punctures": [{"bare_mass": 0.6, "position": [3, 0, 0]},
                         {"bare_mass": 0.4, "position": [-2, 0, 0]}]}


def test_a_jacobian(client):
    by = client.solve(AT_REST).derivatives(["punctures[1].position[0]", "punctures[0].bare_mass"])
    values, errors = by.jacobian("adm_mass", "punctures[1].puncture_mass", "horizons[0].charge")
    assert np.all(abs(values - [[0, 1], [0.24 / 50, 0.04], [0, 0]]) <= errors + 1e-12)
    assert errors.shape == (3, 2) and errors.max() < 1e-6
    first = by["punctures[0].bare_mass"]
    assert (first.adm_mass, first.error.adm_mass) == (values[0, 1], errors[0, 1])
    for wrong in "adm_momentum", "horizons[7].mass", "punctures[0].mas", "":
        with pytest.raises(ValueError, match="not one number"):
            by.jacobian(wrong)


def test_an_orbit_by_its_separation(client):
    def orbit(separation):
        return client.solve({"punctures": [{"target_mass": 0.6}, {"target_mass": 0.4}],
                             "orbit": {"separation": separation}, "tolerance": 1e-10})

    by = orbit(12).derivatives("orbit", horizons=False)["orbit.separation"]
    above, below = orbit(12.02), orbit(11.98)
    assert by.adm_mass == pytest.approx((above.adm_mass - below.adm_mass) / 0.04, abs=2e-8)
    assert by.punctures[0].position == pytest.approx([0.4, 0, 0], abs=1e-9) and not by.horizons


def test_parts_of_a_request_select_its_numbers(daemon):
    path = daemon.solve(AT_REST)

    def numbers(**query):
        return daemon.get(path + "/numbers", params=query).json()["by"]

    assert len(numbers()) == 24 and numbers(by="punctures") == numbers()
    assert numbers(by="punctures[1].spin[2], punctures[1].spin") == [
        f"punctures[1].spin[{axis}]" for axis in (2, 0, 1)]
    for wrong in "", "punctures[0].mass", "punctures[1].sp", "tolerance", "punctures," + "é" * 99:
        for route in "/numbers", "/derivatives":
            refusal = daemon.get(path + route, params={"by": wrong}, expect=422).json()
            assert refusal["field"] == "by"
    exact = daemon.solve({"kerr_newman": {"mass": 1, "spin": [0, 0, 0.5]}})
    reply = daemon.get(exact + "/derivatives?horizons=false").json()
    assert [entry["by"] for entry in reply["derivatives"]] == reply["by"]
    assert [entry["value"]["adm"]["mass"] for entry in reply["derivatives"]] == pytest.approx(
        [1] + [0] * 7, abs=1e-9)


def test_they_keep_to_the_limits_on_solving(start_daemon):
    daemon = start_daemon()
    path = daemon.solve(quick()) + "/derivatives"
    daemon.token = daemon.create_token("writer", "submit")
    daemon.get(path, token=daemon.create_token("reader", "read"), expect=403)
    daemon.stop()
    daemon.start("--workers", 0)
    assert "punctured.load" in daemon.get(path, expect=409).json()["detail"]
    daemon.stop()
    daemon.start("--max-job-time", 0.001)
    assert daemon.get(path, expect=422).json()["code"] == "time_limit"

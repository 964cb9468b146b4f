"""A solve says when much of its mass is junk."""

import re

import pytest


def junk_warnings(daemon, request):
    return [line for line in daemon.submit(request, wait=100)["warnings"] if "junk" in line]


@pytest.mark.parametrize("hole, warns", [
    ({"spin": [0, 0, 0.55]}, False), ({"spin": [0, 0, 0.6]}, True),
    ({"momentum": [0.35, 0, 0]}, False), ({"momentum": [0.35, 0, 0], "charge": 0.3}, True),
    ({"charge": 0.9}, False)])
def test_it_starts_at_a_thousandth_of_the_mass(daemon, hole, warns):
    request = {"punctures": [{"target_horizon_mass": 1, **hole}], "tolerance": 1e-5}
    adm = daemon.get(daemon.solve(request)).json()["adm"]
    assert (1 - (1 + adm["momentum"][0]**2)**0.5 / adm["mass"] > 1e-3) == warns
    assert len(junk_warnings(daemon, request)) == warns


def test_it_gives_the_size_and_names_a_model_that_has_none(daemon):
    holes = [{"target_horizon_mass": 0.5, "dimensionless_spin": [0, 0, 0.9]}] * 2
    request = {"punctures": holes, "orbit": {"separation": 12}, "tolerance": 1e-3}
    (warning,) = junk_warnings(daemon, request)
    assert "kerr_newman" in warning
    curved = {**request, "model": "kerr_newman"}
    assert not junk_warnings(daemon, curved)
    flat_mass, curved_mass = (daemon.get(daemon.solve(each)).json()["adm"]["mass"]
                              for each in (request, curved))
    percent = float(re.search(r"([\d.]+)%", warning)[1])
    assert percent == pytest.approx(100 * (flat_mass - curved_mass), rel=0.15)

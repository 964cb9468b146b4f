"""The Kerr-Newman model and wider throats, from a daemon and in process."""

import numpy as np
import pytest

import punctured
from client.test_local import pytestmark  # noqa: F401

REQUEST = {"model": "kerr_newman", "punctures": [
    {"target_horizon_mass": 1, "momentum": [0.1, 0, 0], "dimensionless_spin": [0, 0, 0.99]}]}


@pytest.fixture(params=["remote", "local"])
def solution(request, client):
    return (client if request.param == "remote" else punctured).solve(REQUEST)


def test_it_has_seeds(solution, binary):
    (seed,) = solution.seeds
    assert (seed.mass, seed.scale, *seed.momentum) == pytest.approx([1, 1, 0.1, 0, 0])
    assert binary.seeds == []


def test_horizons_surfaces_and_plots_follow_the_throat(solution):
    (wide,) = solution.widened_horizons(0.25)
    assert solution.horizons[0].mean_coordinate_radius < 0.08
    assert wide.mean_coordinate_radius == pytest.approx(0.25, rel=0.01)
    assert wide.area == solution.horizons[0].area
    narrow_points, wide_points = (solution.surface(0, 5, 4, throat=t).points for t in (None, 0.25))
    assert solution.points(wide_points, "trK", throat=0.25)["trK"] == pytest.approx(
        solution.points(narrow_points, "trK")["trK"], abs=1e-10)
    (outline,) = solution.plot("chi", resolution=8, throat=0.25).lines
    assert np.hypot(*outline.get_data()) == pytest.approx(0.25, rel=0.01)
    with pytest.raises(punctured.InvalidRequest, match="throat"):
        solution.widened_horizons(2)


def test_bssn_alone_warns(solution):
    with pytest.warns(punctured.PuncturedWarning, match="add the group conformal"):
        solution.points([1, 2, 3], "bssn")


def test_sampling_takes_the_maxwell_conventions(client):
    solution = client.solve({"punctures": [{"bare_mass": 1, "charge": 0.5}]})
    options = {"maxwell_units": "Heaviside-Lorentz", "maxwell_index": "lower",
               "maxwell_densitized": True}
    expected = pytest.approx((1.25 ** 2 - 0.125 ** 2) ** 2 * 0.5 / 4 / np.sqrt(4 * np.pi))
    assert solution.points([2, 0, 0], "Ex", **options)["Ex"] == expected
    assert solution.grid([2, 0, 0], 1, 1, "Ex", **options)["Ex"].item() == expected

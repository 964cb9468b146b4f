"""Finite differences of served Kerr-Newman data, in the solver's coordinates and in wider ones."""

import dataclasses
import functools

import numpy as np
import pytest

from physics import curved, systems
from physics.curved import View
from physics.differences import violations

SYSTEMS = {
    "binary": curved.reference_request("charged_precessing", 1e-6),
    "dyons": curved.DYONS,
    "lone": curved.reference_request("lone", 1e-8),
    "exact": systems.kerr_newman(0.9, 0.3),
    "flat": systems.reference_request("paper_generic", tolerance=1e-10),
}
# The binaries are solved to 1e-6, and the constraints take up to two derivatives of that error.
LIMITS = {"binary": 1e-6, "dyons": 1e-6, "lone": 1e-8, "exact": 1e-8, "flat": 1e-8}
LAPSES = ["default", "psi^n", "W", "brownsville", "twopunctures-antisymmetric",
          "twopunctures-averaged", "one"]
EVERYTHING = ["u", "psi", "adm", "em", "bssn", "conformal"]
THROAT = 0.45

every_system = pytest.mark.parametrize("name", SYSTEMS)
both_coordinates = pytest.mark.parametrize("throat", [0, THROAT])


@pytest.fixture(scope="module")
def sampled(solve):
    @functools.cache
    def view_and_stencils(name, throat):
        view = View(solve(SYSTEMS[name]), throat=throat)
        return view, view.stencils()
    return view_and_stencils


def gap(actual, expected, floor=0):
    """The worst difference, relative to the largest component at its point."""
    difference, size = (np.abs(values).reshape(len(values), -1).max(axis=1)
                        for values in (actual - expected, expected))
    return np.max(difference / (size + floor))


@every_system
@both_coordinates
def test_all_four_constraints_hold_from_inside_the_horizons_outward(sampled, name, throat):
    measured = violations(sampled(name, throat)[1])
    assert max(measured.values()) < LIMITS[name], measured


@pytest.mark.parametrize("name", ["binary", "dyons", "lone"])
@both_coordinates
def test_a_curvature_off_by_a_thousandth_fails(sampled, name, throat):
    right = sampled(name, throat)[1]
    measured = violations(dataclasses.replace(right, curvature=1.001 * right.curvature))
    assert min(measured["hamiltonian"], measured["momentum"]) > 10 * LIMITS[name], measured


def test_three_holes_satisfy_the_constraints_and_meet_their_targets(solve):
    solution, limit = solve(curved.TRIPLE), curved.TRIPLE["tolerance"]
    right = View(solution).stencils()
    wrong = dataclasses.replace(right, curvature=1.01 * right.curvature)
    assert max(violations(right).values()) < limit < violations(wrong)["hamiltonian"]
    for horizon, hole in zip(solution.horizons, curved.TRIPLE["punctures"], strict=True):
        assert horizon["mass"] == pytest.approx(hole["target_horizon_mass"], rel=limit)


@pytest.mark.parametrize("name", ["binary", "lone", "exact"])
@both_coordinates
def test_the_curl_of_the_potential_is_the_magnetic_density(sampled, name, throat):
    view, at = sampled(name, throat)
    slopes = at.gradient(view.vector(at.points, "A"))
    curl = (slopes - slopes.transpose(0, 2, 1))[:, [1, 2, 0], [2, 0, 1]]
    density = np.sqrt(np.linalg.det(at.metric))[..., None] * at.magnetic
    assert gap(curl, density[:, 0, 3]) < 1e-7


@every_system
@both_coordinates
def test_conformal_fields_follow_from_the_metric_and_curvature(sampled, name, throat):
    view, at = sampled(name, throat)
    points, metric, curvature = at.points[:, 0, 3], at.metric[:, 0, 3], at.curvature[:, 0, 3]
    chi = np.linalg.det(at.metric)[..., None, None] ** (-1 / 3)
    trace = np.einsum("pij,pij->p", np.linalg.inv(metric), curvature)
    scaled = chi[:, 0, 3] * curvature
    conformal = chi[:, 0, 3] * metric
    assert gap(view.tensor(points, "gt"), conformal) < 1e-12
    assert gap(view.tensor(points, "At"), scaled - conformal * trace[:, None, None] / 3) < 1e-11
    served_chi, w, psi, served_trace = view.fields(points, ["chi", "W", "psi", "trK"]).T
    for power in served_chi, w**2, psi**-4:
        assert gap(power, chi[:, 0, 3, 0, 0]) < 1e-12
    assert gap(served_trace, trace, np.abs(scaled).max(axis=(1, 2))) < 1e-11
    connection = -np.einsum("pjij->pi", at.gradient(np.linalg.inv(chi * at.metric)))
    assert gap(view.vector(points, "Gt"), connection, 1e-6 / at.steps) < 1e-7


@pytest.mark.parametrize("name", ["binary", "exact"])
def test_widened_surfaces_are_the_horizons_of_the_widened_metric(sampled, name):
    """Their area, measured afresh in that metric, is the horizon's."""
    view, narrow = sampled(name, THROAT)[0], sampled(name, 0)[0]
    for k, horizon in enumerate(view.horizons):
        surface = view.solution.get(f"/horizons/{k}/surface?n_theta=17&n_phi=32&throat={THROAT}")
        radius = np.array(surface["radius"])
        assert horizon["min_coordinate_radius"] == pytest.approx(radius.min(), rel=1e-3)
        assert horizon["max_coordinate_radius"] == pytest.approx(radius.max(), rel=1e-3)
        mean = horizon["mean_coordinate_radius"]
        assert mean == pytest.approx(THROAT * horizon["mass"], rel=0.05)
        assert mean > 1.5 * narrow.horizons[k]["mean_coordinate_radius"]

        # Carried over the poles, the surface is periodic in both angles.
        radius = np.concatenate([radius, np.roll(radius[-2:0:-1], 16, axis=1)])
        theta, phi = np.meshgrid(*[np.arange(32) * np.pi / 16] * 2, indexing="ij")
        offsets = radius[..., None] * np.stack(
            [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], axis=-1)
        waves = np.fft.fftfreq(32, 1 / 32)
        factors = [waves[:, None, None], waves[:, None]]
        tangents = np.stack([np.fft.ifft(1j * factor * np.fft.fft(offsets, axis=a), axis=a).real
                             for a, factor in enumerate(factors)], axis=-1)
        metric = view.tensor(surface["center"] + offsets[1:16], "g")
        induced = np.einsum("tpia,tpij,tpjb->tpab", tangents[1:16], metric, tangents[1:16])
        rings = 2 * np.pi * np.sqrt(np.linalg.det(induced)).mean(axis=1)
        odd = np.arange(1, 16, 2)
        weights = np.sin(np.outer(theta[1:16, 0], odd)) @ (1 / odd) / 4  # Fejer's second rule
        assert weights @ rings == pytest.approx(horizon["area"], rel=1e-6)


@pytest.mark.parametrize("name", ["binary", "dyons", "lone"])
@both_coordinates
def test_fields_are_continuous_on_the_axis_and_at_the_punctures(sampled, name, throat):
    view = sampled(name, throat)[0]
    first, last = (np.array(view.solution.holes[n]["position"], dtype=float) for n in (0, -1))
    along = last - first if name != "lone" else np.array([0.3, 0.5, 0.6])
    axis = first + np.outer([-30, -0.4, 0.01, 0.5, 0.9, 1.3], along)
    on, *beside = (view.fields(axis + shift, EVERYTHING) for shift in (0, 1e-9, -1e-9))
    assert on == pytest.approx(np.mean(beside, axis=0), rel=1e-5, abs=1e-6)

    regular = ["alp", "bssn", "gtxx", "gtxy", "gtzz", "trK"]
    at, *near = view.fields(first + np.outer([0, 1e-13, 1e-9], [1, 2, -2]), regular)
    for values in near:
        assert values == pytest.approx(at, abs=1e-5)
    assert np.isnan(view.fields([first], ["psi"]))


@pytest.mark.parametrize("name", ["binary", "dyons", "lone"])
def test_space_is_flat_far_away(sampled, name):
    view = sampled(name, 0)[0]
    distances = np.array([1e5, 1e9, 1e14, 1e25])
    points = np.outer(distances, [2, -3, 6]) / 7
    assert np.isfinite(view.fields(points, EVERYTHING)).all()
    bound = (10 / distances + 1e-15)[:, None, None]
    assert (np.abs(view.tensor(points, "g") - np.eye(3)) < bound).all()
    assert (np.abs(view.tensor(points, "k")) < bound**2).all()


@pytest.mark.parametrize("option", ["epsilon", "tiny"])
@both_coordinates
def test_smoothing_makes_a_puncture_finite_and_leaves_the_outside(sampled, option, throat):
    plain = sampled("binary", throat)[0]
    smooth = View(plain.solution, throat=throat, **{option: 1e-4})
    puncture = np.array(plain.solution.holes[0]["position"])
    near = puncture + np.outer([0, 1e-200, 1e-12, 1e-5], [0, 1, 0])
    assert np.isfinite(smooth.fields(near, [*EVERYTHING, "Ax", "Ay", "Az"])).all()
    assert (np.linalg.eigvalsh(smooth.tensor(near, "g")) > 1).all()
    outside = [puncture + [0.3, 0.4, -0.2]]
    assert smooth.fields(outside, EVERYTHING) == pytest.approx(plain.fields(outside, EVERYTHING),
                                                               rel=1e-9, abs=1e-12)


@pytest.mark.parametrize("lapse", LAPSES)
def test_every_lapse_has_its_value_at_a_puncture_and_rises_to_one(sampled, lapse):
    solution = sampled("binary", 0)[0].solution
    points = solution.holes[0]["position"] + np.outer([0, 0.01, 0.1, 1, 1e9], [2, 3, 6]) / 7
    exponent = 4 if lapse == "brownsville" else -2
    alp = View(solution, lapse=lapse, lapse_exponent=exponent).fields(points, ["alp"])[:, 0]
    neighbours = 1 - 0.4 / 10  # its lapse, to first order in m / d
    expected = {"one": 1, "twopunctures-antisymmetric": -neighbours,
                "twopunctures-averaged": (1 - neighbours) / 2}.get(lapse, 0)
    assert alp[0] == pytest.approx(expected, abs=0.005 if "twopunctures" in lapse else 0)
    assert (np.diff(alp) >= 0).all() and alp[-1] == pytest.approx(1, abs=1e-8)

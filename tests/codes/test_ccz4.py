"""The classes that fill the cells of GRChombo and GRTeclyn, under stand-ins for those codes."""

import numpy as np
import pytest

from codes.callers import CURVATURE, HOLES, METRIC, call, sampled, solve, tensor

SPACING = 0.004
BOX = (5, 5, 5)
TILDE, TRACE_FREE = ([name + pair for pair in "11 12 13 22 23 33".split()] for name in "hA")
ZERO = "shift1 shift2 shift3 B1 B2 B3".split()
GAMMA = ["Gamma1", "Gamma2", "Gamma3"]
COLUMNS = ["x", "y", "z", "chi", *TILDE, "K", *TRACE_FREE, "Theta", *GAMMA, "lapse", *ZERO]
CURVED_HOLES = [{"target_horizon_mass": 0.6, "position": [2.7, 0, 0], "momentum": [0, 0.1, 0],
                 "dimensionless_spin": [0.5, 0.2, 0.7]},
                {"target_horizon_mass": 0.4, "position": [-3, 0, 0], "momentum": [0, -0.1, 0]}]

pytestmark = pytest.mark.parametrize("code", ["grchombo", "grteclyn"])


@pytest.fixture(scope="module")
def flat(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("flat"), {"punctures": HOLES})


@pytest.fixture(scope="module")
def curved(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("curved"),
                 {"model": "kerr_newman", "punctures": CURVED_HOLES, "tolerance": 1e-6})


def fill(code, solution, throat=0, extension=0, cwd=None):
    arguments = map(str, [SPACING, solution.path, throat, extension])
    return call(f"ccz4/{code}", arguments, COLUMNS, cwd=cwd).fields


def check_against_adm(found, adm):
    metric, curvature = tensor(adm, METRIC), tensor(adm, CURVATURE)
    chi = np.linalg.det(metric)[:, None, None] ** (-1 / 3)
    trace = np.einsum("pij,pij->p", np.linalg.inv(metric), curvature)
    for value, expected in [
            (found["chi"], chi.ravel()), (tensor(found, TILDE), chi * metric), (found["K"], trace),
            (tensor(found, TRACE_FREE), chi * (curvature - metric * trace[:, None, None] / 3)),
            (found["lapse"], adm["alp"]), ([found[name] for name in ["Theta", *ZERO]], 0)]:
        np.testing.assert_allclose(value, expected, rtol=1e-6, atol=1e-8)


@pytest.mark.parametrize("model, throat", [("flat", 0), ("curved", 0), ("curved", 0.4)])
def test_every_variable_follows_from_the_metric_and_the_curvature(request, code, model, throat):
    solution = request.getfixturevalue(model)
    found = fill(code, solution, throat)
    check_against_adm(found, sampled(solution, found, [*METRIC, *CURVATURE, "alp"],
                                     "--lapse", "psi^n", "--throat", throat))
    inverse = np.linalg.inv(tensor(found, TILDE)).reshape(*BOX, 3, 3)
    through_the_middle = inverse[2, 2, :, 0] + inverse[2, :, 2, 1] + inverse[:, 2, 2, 2]
    divergence = np.array([1, -8, 0, 8, -1]) @ through_the_middle / (12 * SPACING)
    connection = np.array([found[name].reshape(BOX)[2, 2, 2] for name in GAMMA])
    np.testing.assert_allclose(connection, -divergence, atol=1e-7)
    if model == "curved":
        assert abs(connection).max() > 1e-2 and abs(found["K"]).min() > 1e-5


def test_the_extension_across_a_puncture_is_that_of_the_physical_metric(code, flat):
    found = fill(code, flat, extension=2)
    corner = ",".join(str(found[axis][0]) for axis in "xyz")
    adm = call("athena", ["conformal_state=0", "TP_Extend_Radius=2", "make",
                          f"fill:{corner},{SPACING}"],
               ["x", "y", "z", "alp", *range(10), *METRIC, *CURVATURE],
               PUNCTURED_INITIAL_DATA=str(flat.path)).fields
    check_against_adm(*({name: values[:5] for name, values in fields.items()}
                        for fields in (found, adm)))
    assert abs(found["chi"] - fill(code, flat)["chi"]).min() > 1e-3


def test_there_is_no_earlier_lapse_to_multiply(code, flat, tmp_path):
    (tmp_path / "punctured.keys").write_text("multiply_old_lapse = 1\n")
    assert (fill(code, flat, cwd=tmp_path)["lapse"] == fill(code, flat)["lapse"]).all()

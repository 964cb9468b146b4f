"""The thorn Punctured, under a stand-in for Cactus."""

import re
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest

from codes.callers import (BINARY, CURVATURE, FACTOR, HOLES, KERR_NEWMAN, METRIC, call,
                           check_fields, sampled, solve)
from codes.thorns import (CONVENTIONS, MAXWELL, as_arguments, check_metadata, converted,
                          defaults_of, untouched)
from support.program import ROOT, run

COLUMNS = ["x", "y", "z", "alp", *FACTOR, *METRIC, *CURVATURE, "u", *MAXWELL, "zeroed"]
INSIDE = np.zeros((2, 3, 264), bool)
INSIDE[:, :2, :261] = True
DEFAULTS = defaults_of("Punctured")
RENAMING = re.search(r"^sed .* > new\.par$", (ROOT / "docs/how-to/codes.md").read_text(), re.M)[0]
TARGETS = {**BINARY, "give_bare_mass": "no"}
WITH_MAXWELL = {"electric_field": "012", "magnetic_field": "345", "vector_potential": "678",
                "zeroed_fields": "9"}


@pytest.fixture
def cactus(tmp_path):
    """Runs the thorn, and checks that it leaves the padding alone."""
    def start(status=0, **parameters):
        given = {**DEFAULTS, "initial_lapse": "psi^n", "out_dir": tmp_path, **parameters}
        result = call("cactus/driver", as_arguments(given), COLUMNS, status, cwd=tmp_path)
        for name, values in result.fields.items():
            assert (values[~INSIDE.ravel()] == 7).all(), name
            result.fields[name] = values[INSIDE.ravel()]
        return result
    return start


@pytest.mark.parametrize("name", ["gw150914", "crlf"])
def test_the_thorn_has_every_parameter_that_real_files_set(name):
    path = ROOT.parent / "shared" / "parfiles" / f"{name}.par"
    if not path.exists():
        pytest.skip("the sample parameter files are absent")
    used = set(re.findall(r"^\s*twopunctures::(\w+)", path.read_text().lower(), re.M))
    assert used and used <= {name.lower() for name in DEFAULTS}


def test_a_charged_binary_fills_admbase_maxwell_the_scalars_and_the_metadata(cactus, tmp_path):
    holes = [{**hole, "charge": charge} for hole, charge in zip(HOLES, [0.2, -0.1])]
    expected = solve(tmp_path, {"punctures": holes})
    result = cactus(**TARGETS, **WITH_MAXWELL, par_q_plus=0.2, par_q_minus=-0.1,
                    keep_u_around="yes", initial_lapse="Punctured-averaged")
    check_fields(result.fields,
                 sampled(expected, result.fields, [*METRIC, *CURVATURE, *MAXWELL, "alp"],
                         "--lapse", "twopunctures-averaged"))
    np.testing.assert_allclose(result.fields["u"], sampled(expected, result.fields, ["u"])["u"],
                               atol=2e-8)
    assert untouched(result) == FACTOR and not result.fields["zeroed"].any()
    plus, minus = expected.document["punctures"]
    total = expected.document["adm"]
    assert result.scalars == pytest.approx({
        "mp": plus["bare_mass"], "par_m_plus": plus["bare_mass"], "mm": minus["bare_mass"],
        "mp_adm": 0.6, "mm_adm": 0.4, "E": total["mass"], "conformal_state": 0,
        **dict(zip(["J1", "J2", "J3"], total["angular_momentum"]))}, abs=1e-7)
    assert result.stdout.count("total ADM mass") == 1
    check_metadata(tmp_path / "TwoPunctures.bbh")


def test_a_solution_file_in_heaviside_lorentz_units_with_another_thorns_lapse(cactus, tmp_path):
    expected = solve(tmp_path, KERR_NEWMAN)
    result = cactus(**WITH_MAXWELL, solution_file=expected.path, initial_lapse="one",
                    maxwell_units="Heaviside-Lorentz")
    values = sampled(expected, result.fields, [*METRIC, *CURVATURE, *MAXWELL])
    check_fields(result.fields, {name: value / (np.sqrt(4 * np.pi) if name in MAXWELL else 1)
                                 for name, value in values.items()}, 1e-12)
    assert untouched(result) == ["alp", *FACTOR, "u"]
    check_metadata(tmp_path / "TwoPunctures.bbh")
    assert "electric_field is empty" in cactus(solution_file=expected.path).stderr


@pytest.mark.parametrize("units, index, densitized", CONVENTIONS)
def test_the_maxwell_fields_follow_the_conventions_whatever_the_metric_type(cactus, tmp_path, units,
                                                                            index, densitized):
    expected = solve(tmp_path, KERR_NEWMAN)
    result = cactus(**WITH_MAXWELL, solution_file=expected.path, maxwell_units=units,
                    maxwell_index=index, maxwell_densitized=densitized,
                    metric_type="static conformal", conformal_storage="factor")
    gaussian = sampled(expected, result.fields, [*METRIC, *MAXWELL])
    check_fields(result.fields, converted(gaussian, units, index, densitized), 1e-11)


@pytest.mark.parametrize("angles", [["alpha_duality_plus = 0.7", "alpha_duality_minus = -0.2"],
                                    ["alpha_duality = 0.7"]])
def test_a_renamed_file_of_twochargedpunctures_gives_the_data_that_the_program_reads_in_it(
        cactus, tmp_path, angles):
    old, new = tmp_path / "old.par", tmp_path / "new.par"
    old.write_text(
        'ADMBase::initial_data = "twochargedpunctures"\n'
        'ADMBase::initial_lapse = "twochargedpunctures-averaged"\n'
        + "".join(f"TwoChargedPunctures::{line}\n" for line in [
            "par_b = 3", "par_m_plus = 0.5", "par_m_minus = 0.4", "par_q_plus = 0.2",
            "par_q_minus = 0.1", "TCP_epsilon = 0.3", "TCP_Tiny = 0.1", "TCP_Extend_Radius = 0",
            *angles]))
    subprocess.run(RENAMING, shell=True, cwd=tmp_path, check=True)
    renamed = dict(re.findall(r'\b(?:Punctured|ADMBase)::(\w+) = "?([^"\n]*)', new.read_text()))
    assert len(renamed) == 10 + len(angles)
    assert set(renamed) <= {*DEFAULTS, "initial_data", "initial_lapse"}
    result = cactus(**renamed, electric_field="012", magnetic_field="345")
    expected = SimpleNamespace(path=tmp_path / "old.punc")
    run("solve", old, "-o", expected.path)
    check_fields(result.fields, sampled(expected, result.fields, [*METRIC, *MAXWELL[:6], "alp"],
                                        "--lapse", "twopunctures-averaged", "--epsilon", 0.3))
    assert abs(result.fields["Bx"]).max() > 1e-3


def test_a_magnetic_field_that_goes_nowhere_gets_a_warning(cactus):
    def warns(**parameters):
        hole = {"give_bare_mass": "no", "target_M_minus": 0, "par_q_plus": 0.1, "tolerance": 1e-4}
        return "has a magnetic field" in cactus(**hole, electric_field="012", **parameters).stderr

    spinning = {"model": "kerr_newman", "par_S_plus": [0, 0, 0.1]}
    assert warns(**spinning) and warns(model="kerr_newman", par_P_plus=[0.1, 0, 0])
    assert not warns(**spinning, magnetic_field="345")
    assert not warns(**spinning, vector_potential="678")
    assert not warns(model="kerr_newman") and not warns(par_S_plus=[0, 0, 0.1])


def test_the_kerr_newman_model_takes_horizon_masses(cactus, tmp_path):
    holes = [{"target_horizon_mass": 0.6, "position": [3, 0, 0], "spin": [0, 0, 0.33],
              "charge": 0.1}, {"target_horizon_mass": 0.4, "position": [-3, 0, 0]}]
    expected = solve(tmp_path, {"model": "kerr_newman", "punctures": holes, "tolerance": 1e-4})
    result = cactus(**WITH_MAXWELL, model="kerr_newman", give_bare_mass="no", par_b=3,
                    target_M_plus=0.6, target_M_minus=0.4, par_S_plus=[0, 0, 0.33], par_q_plus=0.1,
                    tolerance=1e-4)
    check_fields(result.fields, sampled(expected, result.fields, [*METRIC, *CURVATURE, *MAXWELL]),
                 1e-4, 1e-6)
    assert abs(result.fields["Bz"]).max() > 1e-4
    metadata = (tmp_path / "TwoPunctures.bbh").read_text()
    assert "data-type = Kerr-Newman" in metadata
    assert "keys = Bozzola2019 Ruchlin2017 Mukherjee2022\n" in metadata


def test_the_static_conformal_metric_times_its_factor_is_the_physical_one(cactus):
    keys = {"par_S_plus": [0, 0, 0.2], "tolerance": 1e-5}
    plain = cactus(**keys).fields
    result = cactus(**keys, metric_type="static conformal", conformal_storage="factor+derivs",
                    multiply_old_lapse="yes")
    assert result.scalars["conformal_state"] == 2
    assert untouched(result) == [*FACTOR[4:], "u", *MAXWELL, "zeroed"]
    check_fields(result.fields, {"gyy": plain["gyy"] / result.fields["psi"] ** 4,
                                 "kxy": plain["kxy"], "alp": 7 * plain["alp"]}, 1e-13)


def test_a_placeholder_beside_a_single_hole_is_left_out(cactus):
    result = cactus(par_m_minus=1e-12)
    assert "par_m_minus: this hole is left out" in result.stderr
    assert (result.scalars["mp_adm"], result.scalars["mm"]) == pytest.approx((1, 0))


def test_other_processes_take_the_first_ones_data_and_write_no_file(cactus, tmp_path):
    first = cactus(rank=0, par_S_plus=[0, 0, 0.2], tolerance=1e-5)
    (tmp_path / "TwoPunctures.bbh").unlink()
    second = cactus(rank=1, par_b=5)
    check_fields(second.fields, first.fields, 0)
    assert second.scalars == first.scalars and not (tmp_path / "TwoPunctures.bbh").exists()


@pytest.mark.parametrize("parameters, cause", [
    ({"use_sources": "yes"}, "use_sources"),
    ({"solve_momentum_constraint": "yes"}, "solve_momentum_constraint"),
    ({"initial_data": "twopunctures", "other_thorn": "TwoPunctures"}, "activate only one"),
    ({"initial_lapse": "one", "multiply_old_lapse": "yes"}, "multiply_old_lapse"),
    ({"alpha_duality": 1, "alpha_duality_minus": 1}, "not both"),
    ({"electric_field": "01"}, "electric_field"),
    ({"magnetic_field": "01s"}, "magnetic_field"),
    ({"zeroed_fields": "absent"}, "zeroed_fields"),
    ({"model": "kerr_newman"}, "give_bare_mass"),
    ({"par_m_plus": 0, "par_q_minus": 2}, "par_q_minus"),
    ({"throat": 0.25, "TP_Extend_Radius": 0.1}, "widening"),
    ({"initial_lapse_psi_exponent": 1e5}, "initial_lapse_psi_exponent"),
    ({"solution_file": "absent.punc"}, "absent.punc"),
])
def test_what_cannot_be_done_is_refused_by_name(cactus, parameters, cause):
    assert cause in cactus(status=1, **parameters).stderr

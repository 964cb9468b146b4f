"""The thorn PuncturedX, under a stand-in for CarpetX."""

import numpy as np
import pytest

from codes.callers import (BINARY, CURVATURE, HOLES, KERR_NEWMAN, METRIC, call, check_fields,
                           sampled, solve)
from codes.thorns import (CONVENTIONS, MAXWELL, as_arguments, check_metadata, converted,
                          defaults_of, untouched)

ADM = [*METRIC, *CURVATURE]
COLUMNS = ["x", "y", "z", "alp", *ADM, "u", *MAXWELL]
HALF_A_CELL = 0.375


@pytest.fixture
def carpetx(tmp_path):
    def run(status=0, environment=None, **parameters):
        given = {**defaults_of("PuncturedX"), "initial_data": "punctured", "initial_lapse": "psi^n",
                 "out_dir": tmp_path, **parameters}
        return call("carpetx/driver", as_arguments(given), COLUMNS, status, cwd=tmp_path,
                    **(environment or {}))
    return run


def cells(result):
    return {axis: result.fields[axis] + HALF_A_CELL for axis in "xyz"}


def test_a_charged_binary_fills_admbasex_maxwell_the_scalars_and_the_metadata(carpetx, tmp_path):
    holes = [{**hole, "charge": charge} for hole, charge in zip(HOLES, [0.2, -0.1])]
    expected = solve(tmp_path, {"punctures": holes})
    result = carpetx(**{**BINARY, "give_bare_mass": "no"}, par_q_plus=0.2, par_q_minus=-0.1,
                     keep_u_around="yes", initial_lapse="TwoPunctures-averaged",
                     environment={"MAXWELL": "EBA"})
    check_fields(result.fields, sampled(expected, result.fields, [*ADM, "alp"],
                                        "--lapse", "twopunctures-averaged"))
    check_fields(result.fields, sampled(expected, result.fields, ["u"]), 0, 2e-8)
    check_fields(result.fields, sampled(expected, cells(result), MAXWELL))
    plus, minus = expected.document["punctures"]
    total = expected.document["adm"]
    assert result.scalars == pytest.approx({
        "mp": plus["bare_mass"], "par_m_plus": plus["bare_mass"], "mm": minus["bare_mass"],
        "mp_adm": 0.6, "mm_adm": 0.4, "E": total["mass"],
        **dict(zip(["J1", "J2", "J3"], total["angular_momentum"]))}, abs=1e-7)
    assert result.stdout.count("total ADM mass") == 1 and not result.stderr
    check_metadata(tmp_path / "TwoPuncturesX.bbh")


def test_a_solution_file_in_heaviside_lorentz_units_with_another_thorns_lapse(carpetx, tmp_path):
    expected = solve(tmp_path, KERR_NEWMAN)
    result = carpetx(solution_file=expected.path, initial_lapse="one",
                     maxwell_units="Heaviside-Lorentz", environment={"MAXWELL": "EA"})
    check_fields(result.fields, sampled(expected, result.fields, ADM), 1e-12)
    gaussian = sampled(expected, cells(result), MAXWELL[:3] + MAXWELL[6:])
    check_fields(result.fields,
                 {name: values / np.sqrt(4 * np.pi) for name, values in gaussian.items()}, 1e-12)
    assert untouched(result) == ["alp", "u", "Bx", "By", "Bz"]


@pytest.mark.parametrize("units, index, densitized", CONVENTIONS)
def test_the_maxwell_fields_follow_the_conventions(carpetx, tmp_path, units, index, densitized):
    expected = solve(tmp_path, KERR_NEWMAN)
    result = carpetx(solution_file=expected.path, maxwell_units=units, maxwell_index=index,
                     maxwell_densitized=densitized, environment={"MAXWELL": "EBA"})
    gaussian = sampled(expected, cells(result), [*METRIC, *MAXWELL])
    check_fields(result.fields, converted(gaussian, units, index, densitized), 1e-11)


def test_a_tile_writes_its_own_points_and_no_others(carpetx):
    result = carpetx(keep_u_around="yes", environment={"TILE": "5"})
    own = np.zeros((5, 6, 9), bool)
    own[2:, :3, 4:] = True
    for name in ["alp", *ADM, "u"]:
        assert ((result.fields[name] != 7) == own.ravel()).all(), name


@pytest.mark.parametrize("fetched, lost", [("", ["E", "B or A"]), ("E", ["B or A"]), ("B", ["E"]),
                                           ("EB", []), ("EA", [])])
def test_each_field_that_no_thorn_fetches_gets_one_warning(carpetx, tmp_path, fetched, lost):
    result = carpetx(solution_file=solve(tmp_path, KERR_NEWMAN).path,
                     environment={"MAXWELL": fetched})
    for field in ["E", "B or A"]:
        assert result.stderr.count(f"no thorn took {field} from") == (field in lost)


def test_a_process_without_tiles_does_not_miss_the_maxwell_thorn(carpetx, tmp_path):
    assert not carpetx(solution_file=solve(tmp_path, KERR_NEWMAN).path,
                       environment={"MAXWELL": "EB", "TILE": "none"}).stderr


def test_other_processes_take_the_first_ones_data_and_write_no_file(carpetx, tmp_path):
    first = carpetx(rank=0, par_S_plus=[0, 0, 0.2], tolerance=1e-5)
    (tmp_path / "TwoPuncturesX.bbh").unlink()
    second = carpetx(rank=1, par_b=5)
    check_fields(second.fields, first.fields, 0, 0)
    assert second.scalars == first.scalars and not (tmp_path / "TwoPuncturesX.bbh").exists()


@pytest.mark.parametrize("parameters, cause", [
    ({"use_sources": "yes"}, "use_sources"),
    ({"multiply_old_lapse": "yes"}, "multiply_old_lapse"),
    ({"initial_data": "twopunctures", "other_thorn": "TwoPuncturesX"},
     "TwoPuncturesX and PuncturedX would both"),
    ({"initial_data": "none"}, "PuncturedX_MaxwellFields: there is no data"),
])
def test_what_cannot_be_done_is_refused_by_name(carpetx, parameters, cause):
    assert cause in carpetx(status=1, **parameters).stderr

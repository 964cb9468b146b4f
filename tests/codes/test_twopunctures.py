"""libTwoPunctures and the GRChombo header, through callers of our own."""

import json
import subprocess

import numpy as np
import pytest

from codes.callers import (BINARY, CURVATURE, FACTOR, HOLES, KERR_NEWMAN, METRIC, call,
                           check_fields, sampled, solve)
from support.program import BUILD, ROOT, SANITIZED

COLUMNS = ["x", "y", "z", "alp", *FACTOR, *METRIC, *CURVATURE]
SHAPE = (9, 5, 7)
BLOCK = "fill:-4.1,-1.3,-2.9,1.1"
AT_REST = {"par_b": 1, "par_m_plus": 0.6, "par_m_minus": 0.4}
TWO_NODES = {"OMPI_COMM_WORLD_SIZE": "4", "OMPI_COMM_WORLD_LOCAL_SIZE": "2",
             "OMPI_COMM_WORLD_LOCAL_RANK": "0"}


def steps(keys):
    return [f"{key}{index + 1}={component}" if isinstance(value, list) else f"{key}={value}"
            for key, value in keys.items()
            for index, component in enumerate(value if isinstance(value, list) else [value])]


def athena(keys, *more, **options):
    return call("athena", [*steps(keys), *(more or ["make", BLOCK])], COLUMNS, **options)


def physical(fields):
    return {**fields, **{name: fields[name] * fields["psi"] ** 4 for name in METRIC}}


def distance(fields, position):
    return np.sqrt(sum((fields[axis] - at) ** 2 for axis, at in zip("xyz", position)))


@pytest.fixture(scope="module")
def binary(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("binary"), {"punctures": HOLES})


@pytest.fixture(scope="module")
def curved(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("curved"), KERR_NEWMAN)


REFERENCE = json.loads((ROOT / "tests" / "codes" / "twopuncturesc.json").read_text())


@pytest.mark.parametrize("case", REFERENCE["cases"], ids=[c["name"] for c in REFERENCE["cases"]])
def test_every_output_agrees_with_twopuncturesc(case):
    fields = athena({**REFERENCE["keys"], **case["keys"]}, "make", case["block"]).fields
    found = np.array([fields[name][case["points"]] for name in COLUMNS]).T
    np.testing.assert_allclose(found, case["rows"], rtol=REFERENCE["tolerance"], atol=1e-12)


def test_a_block_holds_what_the_program_samples_and_the_results_can_be_read(binary):
    result = athena(BINARY, "make", BLOCK, "?par_m_minus", "?mp_adm", "?E", "?J1", "?J3")
    check_fields(physical(result.fields),
                 sampled(binary, result.fields, [*METRIC, *CURVATURE, "alp"]))
    assert result.stderr == "" and "punctured" not in result.stdout
    assert result.scalars == pytest.approx({
        "par_m_minus": binary.document["punctures"][1]["bare_mass"], "mp_adm": 0.6,
        "E": binary.document["adm"]["mass"], "J1": 0.05, "J3": 0.6 - 0.04}, rel=1e-7)


@pytest.mark.parametrize("state, written", [(0, 0), (1, 1), (2, 4), (3, 10)])
def test_only_the_range_and_the_chosen_derivatives_are_written(state, written):
    fields = athena({**AT_REST, "conformal_state": state}, "make", BLOCK + ",2,6").fields
    for name in COLUMNS[3:]:
        expected = np.zeros(SHAPE, bool)
        expected[:, :, 2:6] = name not in FACTOR[written:]
        np.testing.assert_array_equal(fields[name].reshape(SHAPE) != 7, expected, name)


def test_the_derivatives_are_those_of_psi():
    step = 1e-3
    fields = athena({**AT_REST, "conformal_state": 3}, "make", f"fill:0.2,0.5,-0.7,{step}").fields
    full = {name: (fields[name] * (1 if name == "psi" else fields["psi"])).reshape(SHAPE)
            for name in FACTOR}
    for name in FACTOR[1:]:
        slope = np.gradient(full[name[:-1]], step, axis="zyx".index(name[-1]), edge_order=2)
        np.testing.assert_allclose(full[name], slope, atol=2e-6, err_msg=name)


def test_the_extension_is_finite_on_a_puncture_and_uses_each_holes_own_mass():
    keys = {**AT_REST, "TP_Extend_Radius": 0.25, "initial_lapse": 0}
    result = athena(keys, "make", "fill:-1,0,0,0.125")
    half_potential = 0.4 * 15 / (8 * 0.25) / 2 + 0.6 / 2 / 2
    assert result.fields["psi"][0] == pytest.approx(1 + half_potential)
    assert result.fields["alp"][0] == pytest.approx((1 - half_potential) / (1 + half_potential))
    assert np.isfinite(list(result.fields.values())).all() and result.stderr == ""


def test_a_point_on_a_puncture_gets_one_warning():
    assert athena(AT_REST, "make", *["fill:-1,0,0,1"] * 2).stderr.count("set TP_epsilon") == 1


@pytest.mark.parametrize("keys, position", [
    ({}, [1, 0, 0]), ({"par_m_plus": 0, "par_m_minus": 1, "swap_xz": 1}, [0, 0, -1])])
def test_a_hole_without_mass_is_left_out(keys, position):
    result = athena(keys, "make", BLOCK, "?mp_adm", "?mm_adm")
    check_fields(result.fields, {"psi": 1 + 0.5 / distance(result.fields, position), "gxx": 1})
    assert list(result.scalars.values()) == pytest.approx([0, 1] if keys else [1, 0])


@pytest.mark.parametrize("mass, given", [("par_m", 1), ("target_M", 0)])
@pytest.mark.parametrize("hole, partner", [("plus", "minus"), ("minus", "plus")])
def test_a_placeholder_beside_a_single_hole_is_left_out(mass, given, hole, partner):
    keys = {"par_b": 1e-5, "give_bare_mass": given, f"{mass}_{hole}": 1, "Newton_tol": 1e-8,
            "adm_tol": 1e-8, f"par_S_{hole}": [0, 0, 0.5]}
    result = athena({**keys, f"{mass}_{partner}": 1e-12})
    check_fields(result.fields, athena({**keys, f"{mass}_{partner}": 0}).fields, 0)
    assert f"{mass}_{partner}: this hole is left out, as it has only 1e-12" in result.stderr
    moving = {**keys, f"{mass}_{partner}": 1e-12, f"par_P_{partner}2": 0.5}
    assert f"_{partner}: " in athena(moving, status=1).stderr


@pytest.mark.parametrize("radius", [0, 50])
def test_a_lapse_that_overflows_stops_the_run(radius):
    keys = {**AT_REST, "initial_lapse_psi_exponent": 1e5, "TP_Extend_Radius": radius}
    assert "initial_lapse_psi_exponent: 100000 makes" in athena(keys, status=1).stderr


def test_any_value_that_is_not_finite_away_from_the_punctures_stops_the_run(curved):
    result = athena({"TP_epsilon": 1e200}, status=1, PUNCTURED_INITIAL_DATA=str(curved.path))
    assert "is not finite; choose a smaller TP_epsilon" in result.stderr


def test_keys_act_after_the_solve_and_are_forgotten_at_the_end():
    later = athena(AT_REST, "make", "initial_lapse=1", "center_offset2=2", BLOCK).fields
    check_fields(later, athena({**AT_REST, "initial_lapse": 1, "center_offset2": 2}).fields, 0)
    assert athena(BINARY, "finalise", "?par_b").scalars == {"par_b": 1}


@pytest.mark.parametrize("encoding, newline", [
    ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("latin-1", "\r")])
def test_a_file_of_keys_is_read_however_it_was_saved(tmp_path, encoding, newline):
    lines = ["par_b = 2.5  # b\xe9", "", "#par_b=9", "outputdir=out", "par_c=1", "swap_xz=1"]
    (tmp_path / "keys").write_bytes(newline.join(lines).encode(encoding))
    result = athena({}, f"@{tmp_path}/keys", "?par_b", "?swap_xz")
    assert result.scalars == {"par_b": 2.5, "swap_xz": 1}
    assert result.stderr.count("\n") == 1 and "par_c: there is no such key" in result.stderr


@pytest.mark.parametrize("text, cause", [
    ("par_b=2,5", 'par_b: "2,5" is not a number'),
    ("swap_xz=1\npar_b 2", "not of the form key=value"),
    ("swap_xz=0.5", "swap_xz: 0.5 is not an integer"), ("#" * 70000, "too long"),
    ("", "has no line")], ids=["comma", "no sign", "fraction", "long", "empty"])
def test_a_bad_file_of_keys_is_refused(tmp_path, text, cause):
    (tmp_path / "keys").write_text(text)
    assert cause in athena({}, f"@{tmp_path}/keys", status=1).stderr


@pytest.mark.parametrize("key, value", [
    ("solve_momentum_constraint", 1), ("do_solution_file_output", 1), ("do_bam_file_output", 1),
    ("par_bb", 1), ("par_b", 0), ("par_b", "nan"), ("par_m_minus", -1), ("initial_lapse", 4),
    ("conformal_state", 4), ("TP_Extend_Radius", -1), ("TP_epsilon", -1), ("TP_Tiny", -1),
    ("E", 1), ("par_m_plus", 0)])
def test_what_cannot_be_done_is_refused_by_name(key, value):
    assert f"): {key}: " in athena({key: value}, status=1).stderr


def test_calls_out_of_order_or_range_are_refused():
    assert "there is no data" in athena({}, BLOCK, status=1).stderr
    assert "outside the 7 points" in athena({}, "make", BLOCK + ",0,8", status=1).stderr


@pytest.mark.parametrize("kind", ["path", "request"])
def test_the_environment_brings_curved_data(curved, tmp_path, kind):
    result = athena({**BINARY, "TP_epsilon": 0.3}, TMPDIR=str(tmp_path),
                    PUNCTURED_INITIAL_DATA=str(getattr(curved, kind)))
    check_fields(physical(result.fields),
                 sampled(curved, result.fields, [*METRIC, *CURVATURE, "psi", "alp"],
                         "--lapse", "psi^n", "--epsilon", 0.3), 1e-12)
    assert "not from the parameters" in result.stdout and "holes are charged" in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("key, value", [("conformal_state", 2), ("TP_Extend_Radius", 0.1)])
def test_curved_data_refuses_what_only_flat_data_has(curved, key, value):
    result = athena({key: value}, status=1, PUNCTURED_INITIAL_DATA=str(curved.path))
    assert f"{key}: " in result.stderr and "conformally flat" in result.stderr


def test_the_environment_widens_the_throat():
    keys = {"par_b": 4, "par_m_plus": 0.3, "par_m_minus": 0.5, "par_S_plus": [0, 0, 0.9],
            "Newton_tol": 1e-8, "conformal_state": 0}
    blocks = ["make", "fill:3.7,-0.2,-0.35,0.1", "fill:9,0,0,1"]
    plain, wide = (athena(keys, *blocks, PUNCTURED_THROAT=text).fields for text in ("", "0.25"))
    far = plain["x"] >= 9
    check_fields({name: wide[name][far] for name in COLUMNS},
                 {name: plain[name][far] for name in COLUMNS})
    assert abs(wide["gxy"][~far]).max() > 0.01 and not plain["gxy"].any()
    assert "PUNCTURED_THROAT" in athena(keys, status=1, PUNCTURED_THROAT="wide").stderr


@pytest.mark.parametrize("encoding, quote", [("utf-8", ""), ("utf-8-sig", "'"), ("utf-16", '"')])
def test_a_file_in_the_working_directory_names_the_data_for_every_process(curved, tmp_path,
                                                                          encoding, quote):
    (tmp_path / "punctured.keys").write_text(
        f"solution_file = {quote}{curved.path}{quote}\r\nthroat = 0.6\r\n", encoding)
    variables = {"PUNCTURED_INITIAL_DATA": str(curved.path), "PUNCTURED_THROAT": "0.6"}
    expected = athena(BINARY, **variables).fields
    for seen in ({}, variables):  # by a process on another node, and on the launching one
        result = athena(BINARY, cwd=tmp_path, **seen, **TWO_NODES)
        check_fields(result.fields, expected, 0)
        assert "punctured.keys" in result.stdout and "mpirun" not in result.stderr


@pytest.mark.parametrize("text, variables, cause", [
    ("solution_fiel = a.punc", {}, "solution_fiel: there is no such key"),
    ("solution_file = a.punc", {}, "solution_file: "),
    ("solution_file = a.punc", {"PUNCTURED_INITIAL_DATA": "b.punc"}, "keep one of the two"),
    ("throat = 0", {"PUNCTURED_THROAT": "0.25"}, "keep one of the two"),
    (None, {}, "cannot open punctured.keys")])
def test_doubt_about_which_data_is_meant_stops_the_run(tmp_path, text, variables, cause):
    path = tmp_path / "punctured.keys"
    path.write_text(text) if text else path.symlink_to("absent")
    assert cause in athena({}, status=1, cwd=tmp_path, **variables).stderr


def test_a_variable_that_may_not_reach_other_nodes_gets_a_warning(binary):
    for name, value in [("PUNCTURED_INITIAL_DATA", str(binary.path)), ("PUNCTURED_THROAT", "0.2")]:
        assert f"mpirun -x {name}" in athena({}, **{name: value}, **TWO_NODES).stderr
        assert not athena({}, **{name: value, **TWO_NODES, "OMPI_COMM_WORLD_SIZE": "2"}).stderr
    assert not athena({}, **TWO_NODES).stderr


def test_a_file_that_gives_no_data_stops_the_run(curved, tmp_path):
    def complaint(content, **variables):
        if content is not None:
            (tmp_path / "data").write_bytes(content)
        return athena({}, status=1, PUNCTURED_INITIAL_DATA=str(tmp_path / "data"),
                      **variables).stderr

    good = curved.path.read_bytes()
    assert "No such file" in complaint(None)
    assert "damaged" in complaint(good[:40] + bytes([good[40] ^ 1]) + good[41:])
    assert "bare_mass" in complaint(b'{"punctures": [{"bare_mass": -1}]}')
    assert "PUNCTURED_PROGRAM" in complaint(b"{}", PUNCTURED_PROGRAM=str(tmp_path / "absent"))


@pytest.mark.skipif(SANITIZED, reason="sanitizers add symbols")
def test_the_shared_library_exports_the_interface_alone():
    names = subprocess.check_output(["nm", "--dynamic", "--defined-only", "--format=just-symbols",
                                     BUILD / "libTwoPunctures.so"], text=True).split()
    header = (ROOT / "clients" / "twopunctures" / "TwoPunctures.h").read_text()
    assert len(names) == 12 and all(f"{name}(" in header for name in names)


def test_grchombo_gets_the_physical_metric_and_the_masses(binary):
    names = [*METRIC, *CURVATURE, "alp"]
    result = call("grchombo", ["twopunctures-averaged"], ["x", "y", "z", *names])
    check_fields(result.fields,
                 sampled(binary, result.fields, names, "--lapse", "twopunctures-averaged"))
    assert result.scalars == pytest.approx(
        {"mp": binary.document["punctures"][0]["bare_mass"], "mm_adm": 0.4, "J3": 0.56}, rel=1e-7)


def test_grchombo_refuses_curved_data_and_an_unknown_lapse(curved):
    result = call("grchombo", [], status=1, PUNCTURED_INITIAL_DATA=str(curved.path))
    assert "not conformally flat" in result.stderr
    assert "initial_lapse" in call("grchombo", ["two"], status=1).stderr

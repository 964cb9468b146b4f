"""The inputs of AthenaK, GR-Athena++, TwoPuncturesC, GRChombo and Dendro-GR."""

import json
import math

import pytest

from formats.spellings import ENCODINGS
from support.program import ROOT, run

# One binary with no symmetry, as each code's users write it. They seed the fuzzer too.
FILES = {path.name: path.read_text()
         for path in sorted((ROOT / "tests/fuzz/corpus/request").glob("code_*"))}
ATHENA, CHOMBO, DENDRO_JSON, DENDRO, TWOPUNCTURES = FILES.values()
BINARY = [
    {"bare_mass": 0.6, "position": [4, 0, 0], "momentum": [-0.01, 0.1, 0.02], "spin": [0, 0, 0.1]},
    {"bare_mass": 0.4, "position": [-2, 0, 0], "momentum": [0.01, -0.1, -0.02]}]


def example(name):
    return (ROOT / "tests/fuzz/corpus/request" / name).read_text()


def read(reader, body):
    return reader.submit(body.encode() if isinstance(body, str) else body)


def check(reader, text, holes):
    job = read(reader, text)
    assert job["request"] == read(reader, {"punctures": holes})["request"]
    return job


def edited(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2]):
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize("text, lapse, epsilon, tiny", [
    (ATHENA, "psi^n", 0, 0), (CHOMBO, "psi^n", 1e-6, 0), (DENDRO, "W", 1e-6, 1e-15),
    (DENDRO_JSON, "twopunctures-averaged", 1e-6, 1e-15), (TWOPUNCTURES, "brownsville", 0, 0),
], ids=range(5))
def test_every_code_gives_the_same_binary_and_its_own_lapse(reader, text, lapse, epsilon, tiny):
    job = check(reader, text, BINARY)
    assert job["sampling"] == {"lapse": lapse, "lapse_exponent": -2, "epsilon": epsilon,
                               "tiny": tiny}
    (tuning,) = job["warnings"]
    assert "settings of another solver" in tuning


def test_a_name_within_an_earlier_one_is_listed_too(reader):
    job = read(reader, "<problem>\npunc_ADM_mass = 2\nunheard_of = 1\nheard = 1\nunheard = 1\n"
                       "heard = 1\n")
    assert any("unheard_of, heard, unheard: passed over" in line for line in job["warnings"])


@pytest.mark.parametrize("encode", ENCODINGS.values(), ids=ENCODINGS)
def test_the_encoding_changes_nothing(reader, encode):
    for text in FILES.values():
        check(reader, encode(text), BINARY)


def test_the_command_line_and_batches_read_them(reader):
    text = "par_b=3\npar_m_plus=0.5\npar_m_minus=0.5\npar_P_plus2=0.1\npar_P_minus2=-0.1\n"
    solution = json.loads(run("solve", "-", "--json", input=text).stdout)
    assert solution["adm"]["mass"] == pytest.approx(1.01567403, abs=1e-8)
    assert reader.post("/v1/batches", json={"jobs": list(FILES.values())}).json()["total"] == 5


@pytest.mark.parametrize("text", [
    edited(ATHENA, "give_bare_mass = True", "give_bare_mass = false", "par_m_", "target_M_"),
    edited(TWOPUNCTURES, "give_bare_mass=1", "give_bare_mass=0", "par_m_", "target_M_"),
    edited(CHOMBO, "masses = false", "masses = 1", "TP_mass_", "TP_target_mass_"),
    edited(DENDRO, "BARE_MASS = 1", "BARE_MASS = 0"),
], ids=range(4))
def test_target_masses(reader, text):
    check(reader, text, [{key.replace("bare", "target"): value for key, value in hole.items()}
                         for hole in BINARY])


@pytest.mark.parametrize("text, holes, warning", [
    ("<problem>\npar_b = 4",
     [{"bare_mass": 1, "position": [x, 0, 0], "momentum": [0, 0.5, 0]} for x in (4, -4)],
     "par_P_plus2 is not set, so it has Athena's default, which is 0.5"),
    ("par_S_plus3=0.5", [{"bare_mass": 1, "position": [1, 0, 0], "spin": [0, 0, 0.5]}], None),
    ("par_b=1e-5\npar_m_minus=1e-12", [{"bare_mass": 1, "position": [1e-5, 0, 0]}], "left out"),
    ("<problem>\npgen_name = z4c_one_puncture\npunc_center_x2 = 3\npunc_velocity_x1 = 0",
     [{"bare_mass": 1, "position": [0, 3, 0]}], None),
    ("<problem>\npunc_ADM_mass = 2\nos_x3 = 1\namplitude = true",
     [{"bare_mass": 2, "position": [0, 0, 1]}], "amplitude: passed over"),
    (CHOMBO + "TP_swap_xz = true",
     [{"bare_mass": 0.6, "position": [1, 0, 3], "momentum": [0.02, 0.1, -0.01],
       "spin": [-0.1, 0, 0]},
      {"bare_mass": 0.4, "position": [1, 0, -3], "momentum": [-0.02, -0.1, 0.01]}], "solver"),
    (CHOMBO + "massA = 9\nmassB = 9\noffsetA = 0 5 0", BINARY, "reads only those"),
    ("massA = 1\nmassB = 2\noffsetA = 0 5 0\ncenterB = 64 60 0\ncenter = 64 64 0\n"
     "momentumA = 0.1 0 0",
     [{"bare_mass": 1, "position": [0, 5, 0], "momentum": [0.1, 0, 0]},
      {"bare_mass": 2, "position": [0, -4, 0]}], "GRChombo makes approximate data"),
    (edited(DENDRO, "ID_TYPE = 0", "ID_TYPE = 1", "X = 4.0", "X = 5.0"),
     [{**BINARY[0], "bare_mass": 0.61, "position": [5, 0, 0]}, {**BINARY[1], "bare_mass": 0.41}],
     "Dendro-GR makes approximate data"),
    (edited(DENDRO, "X = 4.0", "X = 5.0"), BINARY, "put the hole at 4"),
    (edited(DENDRO, "TPID_TARGET_M_MINUS = 0.4\n", ""),
     [BINARY[0], {**BINARY[1], "bare_mass": 0.41}], "stands in for TPID_TARGET_M_MINUS"),
], ids=range(11))
def test_defaults_and_other_kinds(reader, text, holes, warning):
    warnings = check(reader, text, holes)["warnings"]
    assert any(warning in line for line in warnings) if warning else not warnings


@pytest.mark.parametrize("line", ["", "M1_enabled = false", "restart_tag = a", "user_hist = true"])
def test_athenas_other_parameters_are_known(reader, line):
    assert read(reader, example("bitant.athinput") + line)["warnings"] == []


@pytest.mark.parametrize("changes, name, tracked", [
    ((), "par_m_minus", True), (("npunct = 2", "npunct = 0"), "par_m_minus", False),
    (("par_m_plus", "give_bare_mass = 0\ntarget_M_minus"), "target_M_plus", True)])
def test_athenas_default_mass_gets_a_warning(reader, changes, name, tracked):
    (warning,) = read(reader, edited(example("omitted-mass.athinput"), *changes))["warnings"]
    assert warning.startswith(name + " is not set") and "default of 1" in warning
    assert ("GR-Athena++ makes it 0" in warning) == tracked


def test_dendros_spin_is_polar(reader):
    text = edited(DENDRO, "SPIN = 0.1, SPIN_THETA = 0.0, SPIN_PHI = 0.0",
                  f"SPIN = 0.1, SPIN_THETA = {math.pi / 6}, SPIN_PHI = {math.pi / 2}")
    spin = read(reader, text)["request"]["punctures"][0]["spin"]
    assert spin == pytest.approx([0, 0.05, 0.05 * math.sqrt(3)], abs=1e-16)


@pytest.mark.parametrize("lines", [["alpha_duality = 0.5"],
                                   ["alpha_duality_plus = 0.5", "alpha_duality_minus = 0.5"]])
def test_a_duality_rotation_keeps_the_mass(daemon, lines):
    lines = ["par_b = 3", "par_m_plus = 0.5", "par_m_minus = 0.5", "par_q_plus = 0.2",
             "par_q_minus = 0.2", *lines]
    text = "".join(f"TwoChargedPunctures::{line}\n" for line in lines)
    job = daemon.submit(text.encode(), wait=240)
    adm = daemon.get("/v1/solutions/" + job["solution"]).json()["adm"]
    assert [adm["mass"], adm["charge"], adm["magnetic_charge"]] == pytest.approx(
        [1, 0.4 * math.cos(0.5), -0.4 * math.sin(0.5)], rel=1e-10)
    assert "sign is assumed" in job["warnings"][0]


@pytest.mark.parametrize("text, old, new, words", [
    (ATHENA, "par_b = 3", "par_b = 3,5", 'found "3,5"'),
    (ATHENA, "par_b = 3", "par_b = 3d0", 'found "3d0"'),
    (ATHENA, "par_b = 3", "par_b = inf", 'found "inf"'),
    (ATHENA, "par_b = 3", "par_b =", 'found ""'),
    (ATHENA, "par_b = 3", "par_b 3", "one name = value"),
    (ATHENA, "par_b = 3", "PAR_B = 3", "write par_b, in that letter case"),
    (ATHENA, "par_P_plus2", "par_P_pls2", "did you mean par_P_plus2?"),
    (ATHENA, "par_m_minus = 0.4", "par_m_minus = -1", "par_m_minus: -1 is not positive"),
    (ATHENA, "= True", "= yes", 'does not read "yes" as on'),
    (ATHENA, "= z4c_two_puncture", "= shock_tube", 'for the problem "shock_tube"'),
    (ATHENA, "npoints_A = 30", "par_b = 4", "set this to 3;"),
    (ATHENA, "npoints_A = 30", "solve_momentum_constraint = true", "matter"),
    (TWOPUNCTURES, "give_bare_mass=1", "give_bare_mass=True", 'does not read "True" as on'),
    (TWOPUNCTURES, "par_b=3", "par_b = 3", "with no space"),
    (TWOPUNCTURES, "initial_lapse=3", "initial_lapse=4", "0 (antisymmetric)"),
    (CHOMBO, "TP_spin_minus = 0 0 0", "TP_spin_minus = 0 0", "three numbers"),
    (CHOMBO, "TP_offset_plus = 4", "TP_offset_plus = -4", "more than TP_offset_minus"),
    (CHOMBO, "N_full = 64", "N_full = 64 TP_swap_xz = 1", "one name = value"),
    (CHOMBO, "N_full = 64", "scalar_mass = 1", "scalar field"),
    (DENDRO, "BSSN_ID_TYPE = 0", "BSSN_ID_TYPE = 2", "2 is Kerr-Schild"),
    (DENDRO, "TPID_PAR_B = 3.0", "TPID_PAR_B = 3,5", "decimal point"),
    (DENDRO, "V_Y = 0.1", "V_W = 0.1", "did you mean BSSN_BH1.V_X?"),
    (DENDRO_JSON, '"TPID_NPOINTS_A": 30', '"TPID_PAR_B": 4', "set this to 3;"),
    (DENDRO_JSON, '"V_Y": 0.1,', '"V_Y": 0.1', "missing comma"),
], ids=lambda value: value[:20])
def test_a_mistake_is_refused_by_line(reader, text, old, new, words):
    problem = reader.post("/v1/jobs", data=edited(text, old, new).encode(), expect=(400, 422))
    assert problem.json()["line"] == text[:text.index(old)].count("\n") + 1
    assert words in problem.json()["detail"]


@pytest.mark.parametrize("text, words", [
    ('{" ": "a note", "TPID_PAR_B": 3, " ": "another"}', "lacks its holes"),
    (DENDRO_JSON[:-3], "cut off"),
    (edited(DENDRO, "TPID_GIVE_BARE_MASS = 1", ""), "TPID_GIVE_BARE_MASS: this is missing"),
    (edited(CHOMBO, "TP_mass_minus = 0.4", ""), "TP_mass_minus: this is missing"),
    ("massA = 1\nmassB = 1\ncenterA = 9 9 9", "set center too"),
    ("kerr_mass = 1\nkerr_spin = 0.5", "semi-isotropic"),
    ("chk_prefix = Cosmo_", "sets no binary"),
    ("<mesh>\nnx1 = 8", "sets no punctures"),
    ("<problem>\npunc_ADM_mass = 1\npunc_velocity_x1 = 0.8", "Lorentz-boosted"),
    ("<problem>\npunc_ADM_mass = 1\npunc_spin = 0.5", "Kerr-Schild"),
    ("<problem>par_b = 3par_m_plus = 1", "--data-binary"),
    ("par_b=3par_m_plus=1", "--data-binary"),
    ("Executable: SolveXcts\n---\nBackground:\n  Binary: {a: 1}", "SpECTRE"),
    ("physics = adm bssn punctures\nbhmass1 = 0.5", "BAM"),
    ("[metadata]\ninitial-separation = 6", "TwoPunctures.bbh"),
    ("punctures:\n  - bare_mass: 1", "YAML"),
    ("<!DOCTYPE html>\n<html></html>", "web page"),
], ids=lambda value: value[:20])
def test_a_whole_file_is_refused(reader, text, words):
    assert words in reader.post("/v1/jobs", data=text.encode(), expect=(400, 422)).json()["detail"]


def test_a_label_does_not_make_a_request_another_codes(reader):
    for label in ("TPID_PAR_B", 'a "BSSN_BH1": b', "A::b = 1"):
        assert read(reader, {"punctures": BINARY, "label": label})["label"] == label

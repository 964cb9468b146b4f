"""Cactus parameter files. Other people's real ones are read from beside the checkout, if there."""

import configparser
import json
import math

import numpy as np
import pytest

from formats.spellings import ENCODINGS
from support.program import ROOT, run

REAL_FILES = ROOT.parent / "shared" / "parfiles"
EXAMPLE = (ROOT / "examples" / "binary.par").read_text()
CASES = {case["name"]: case
         for case in json.loads((ROOT / "tests" / "reference" / "computed.json").read_text())}


def settings(*lines, thorn="TwoPunctures"):
    """A file from its lines; a line that starts with :: belongs to the thorn."""
    return "".join(thorn * line.startswith("::") + line + "\n" for line in lines)


def solve(daemon, body):
    job = daemon.submit(body if isinstance(body, bytes) else body.encode(), wait=240)
    assert job["state"] == "succeeded", job
    return job, daemon.get("/v1/solutions/" + job["solution"]).json()


def column(solution, key):
    return [hole[key] for hole in solution["punctures"]]


def real_file(name):
    if not REAL_FILES.is_dir():
        pytest.skip("the real parameter files are not here")
    return REAL_FILES / name


@pytest.mark.parametrize("name, case, warning", [
    ("qc0-mclachlan.par", "qc0", "junk"),
    ("charged-inspiral.par", "charged_inspiral", "target masses are ignored"),
])
def test_a_real_file_is_its_reference_case(daemon, name, case, warning):
    job, solution = solve(daemon, real_file(name).read_bytes())
    assert daemon.solve(CASES[case]["request"]).endswith(solution["id"])
    assert solution["adm"]["mass"] == pytest.approx(CASES[case]["adm_mass"], rel=1e-8)
    assert any(warning in text for text in job["warnings"])
    assert (job["warnings"] == solution["warnings"]) == (case == "qc0")  # none about that file


def test_real_gw150914(daemon):
    """The file rounds its numbers to 12 digits, so it has an id of its own."""
    case = CASES["gw150914"]
    job, solution = solve(daemon, real_file("gw150914.par").read_bytes())
    for given, expected in zip(solution["request"]["punctures"], case["request"]["punctures"]):
        for key, value in expected.items():
            assert given[key] == pytest.approx(value, rel=0, abs=1e-11)
    assert solution["adm"]["mass"] == pytest.approx(case["adm_mass"], rel=1e-8)
    assert job["sampling"] == {"lapse": "W", "lapse_exponent": -2, "epsilon": 1e-6, "tiny": 0}

    result = run("solve", real_file("gw150914.par"), "--json", "--tolerance", 1e-11)
    tight = json.loads(result.stdout)
    assert tight["adm"]["mass"] == pytest.approx(case["adm_mass"], rel=0, abs=1e-11)
    assert column(tight, "bare_mass") == pytest.approx(case["bare_masses"], rel=0, abs=1e-11)


def test_real_q1(daemon):
    job, solution = solve(daemon, real_file("q1.par").read_bytes())
    assert column(solution, "bare_mass") == [0.4824, 0.4824]
    assert column(solution, "position") == [[4, 0, 0], [-4, 0, 0]]
    assert column(solution, "momentum") == [[0, 0.114, 0], [0, -0.114, 0]]
    assert job["sampling"] == {
        "lapse": "twopunctures-averaged", "lapse_exponent": -2, "epsilon": 0.01, "tiny": 0.01}


def test_real_maya(daemon):
    job, solution = solve(daemon, real_file("maya-precessing.par").read_bytes())
    assert [x for x, _, _ in column(solution, "position")] == pytest.approx([3.952569, -5.047431])
    assert solution["adm"]["mass"] == pytest.approx(0.989100182, rel=1e-8)
    assert any('"utb"' in text for text in job["warnings"])


def test_real_crlf(daemon):
    _, solution = solve(daemon, real_file("crlf.par").read_bytes())
    assert column(solution, "puncture_mass") == pytest.approx([0.5, 0.5], rel=1e-8)
    assert column(solution, "position") == [[6.25, 0, 0], [-6.25, 0, 0]]


def test_real_matter_is_refused(daemon):
    reply = daemon.post("/v1/jobs", data=real_file("bhns_eval.par").read_bytes(), expect=422)
    assert reply.json()["detail"].startswith("line 58: TwoPuncturesX::use_sources: ")


def test_swap_xz_has_the_id_of_the_mirrored_request(daemon):
    text = settings("::swap_xz = yes", "::par_b = 3", "::center_offset = [0.5, 0.25, -1]",
                    "::par_m_plus = 0.6", "::par_m_minus = 0.4", "::par_q_plus = 0.1",
                    "::par_P_plus = [0.01, 0.1, 0.02]", "::par_P_minus[0] = -0.03",
                    "::par_S_plus = [0.01, 0.02, 0.03]", "::par_S_minus[2] = -0.04",
                    thorn="TwoChargedPunctures")
    assert daemon.solve(text) == daemon.solve({"punctures": [
        {"bare_mass": 0.6, "charge": 0.1, "position": [0.5, 0.25, 2],
         "momentum": [0.02, 0.1, 0.01], "spin": [-0.03, -0.02, -0.01]},
        {"bare_mass": 0.4, "position": [0.5, 0.25, -4], "momentum": [0, 0, -0.03],
         "spin": [0.04, 0, 0]},
    ]})


def test_after_a_target_solve_the_fields_use_the_solved_bare_masses(daemon):
    _, solution = solve(daemon, EXAMPLE)
    masses, positions = column(solution, "bare_mass"), column(solution, "position")
    assert column(solution, "puncture_mass") == pytest.approx([0.6, 0.4], rel=1e-8)
    assert masses[0] < 0.59 and masses[1] < 0.39

    points = np.array([[4.5, 0.1, 0], [-6.5, 0, 0.2], [0, 3, 4]])
    fields = daemon.post(f"/v1/solutions/{solution['id']}/points", json={
        "points": points.tolist(), "fields": ["psi", "u", "alp"]}).json()["fields"]
    flat = 1 + sum(m / (2 * np.linalg.norm(points - x, axis=1)) for m, x in zip(masses, positions))
    assert np.subtract(fields["psi"], fields["u"]) == pytest.approx(flat, rel=1e-13)
    assert fields["alp"] == pytest.approx(flat**-2, rel=1e-13)


@pytest.mark.parametrize("encode", ENCODINGS.values(), ids=ENCODINGS)
def test_the_encoding_changes_nothing(daemon, encode):
    text = "# Brügmann’s “set-up”, ±5°\n" + EXAMPLE
    assert daemon.solve(encode(text)) == daemon.solve(EXAMPLE)
    broken = daemon.post("/v1/jobs", data=encode(text + "TwoPunctures::x = 1"), expect=422)
    assert broken.json()["line"] == text.count("\n") + 1


@pytest.mark.parametrize("lines, mass", [
    (["TWOPUNCTURES :: PAR_M_PLUS\t=\t+2. # comment"], 2),
    (["::par_m_plus = 20.d-1", "::par_m_plus = 2", "::give_bare_mass = \"yes\""], 2),
    (["::par_m_plus\u00a0=\u00a0\".5\"", "::use_sources = no", "::alpha_duality = 0."], 0.5),
    (["$a = 1", "$a = $a + 2", "$A = 7", "::par_m_plus = ${a} * -(1 - 3) / 4.0", "$a = 9"], 1.5),
    (["::par_m_plus = (1 +  # first", " 2)**2 % 5", "   - 6/3"], 2),
    (["$a = 1", *["$a = $a + $a - 1"] * 90, "::par_m_plus = $a"], 1),
    (["::par_m_plus = sqrt(4) * cos($pi / 3)"], 2 * math.cos(math.pi / 3)),
    (["Grid::r[1] = 0.25", "Grid::r[0] = 9", "::par_m_plus = 2 * grid::R[1]"], 0.5),
    (['A::list = "x # y', '  # TwoPunctures::par_m_plus = 5', ' {z=\'1\'} \\" "'], 1),
    (["IO::dir = /tmp/out/", "::par_m_plus = 2", "A::empty =", "A::b = $unset == @QUEUE@"], 2),
    (['!DESC "a test"', "#::par_m_plus = 5", "$par_b = 1/2", "Dissipation::epsilon = 1"], 1),
])
def test_syntax(daemon, lines, mass):
    _, solution = solve(daemon, settings(*lines, "::par_m_minus = 0"))
    assert column(solution, "bare_mass") == [mass]
    assert column(solution, "position") == [[1, 0, 0]]


@pytest.mark.parametrize("line, status, words", [
    ("::par_P_plsu[1] = 0.1", 422, "did you mean par_P_plus?"),
    ("TwoPuncture::par_m_plus = 2", 422, "did you mean TwoPunctures?"),
    ("TwoPunctures_BBHSF::par_b = 3", 422, "with a scalar field"),
    ("TwoPunctures_BBHSF::ampSF = 0.1", 422, "with a scalar field"),
    ("ADMBase::initial_data = \"TwoPunctures_BBHSF\"", 422, "has a scalar field"),
    ("TwoPunctures_KerrProca::par_m_plus = 1", 422, "with a Proca field"),
    ("TwoPuncturesEMD::par_m_plus = 1", 422, "may solve other equations"),
    ("TwoScalarizedPunctures::par_m_plus = 1", 422, "may solve other equations"),
    ("::scalar_amplitude = 0", 422, "TwoPunctures::scalar_amplitude: this parameter is not known"),
    ("::use_sources = \"yes\"", 422, "matter"),
    ("::par_b = 4", 422, "line 1 set this to 3"),
    ("::par_m_minus = -1", 422, "TwoPunctures::par_m_minus: -1 is not positive"),
    ("::par_q_minus = 1.5", 422, "TwoPunctures::par_q_minus: "),
    ("::par_m_plus = 36/65", 422, "36.0/65"),
    ("::par_m_plus = -2**2", 422, "-(a**b)"),
    ("::par_m_plus = 1/0", 422, "finite"),
    ("::par_m_plus = nan", 422, "finite"),
    ("::par_m_plus = 0,5", 422, '",5"'),
    ("::par_P_plus[1] = \u22120.1", 422, "plain hyphen"),
    ("::par_m_plus = 1e", 422, "expected a number"),
    ("::par_m_plus =", 422, "stops"),
    ("::par_m_plus = $m", 422, "$m is not set"),
    ("::par_m_plus = " + "(" * 5000, 422, "nested"),
    ("::par_m_plus[0] = 1", 422, "without an index"),
    ("::par_S_plus = 0.1", 422, "vector"),
    ("::par_S_plus[3] = 0.1", 422, "no element 3"),
    ("::par_S_plus = [0, 0, 0, 0]", 422, "too long"),
    ("::swap_xz = 2", 422, "yes or no"),
    ("::TP_epsilon = -1", 422, "0 or more"),
    ("TwoChargedPunctures::par_q_plus = 0.1", 422, "one thorn"),
    ("ADMBase::initial_data = \"Kerr\"", 422, "Kerr"),
    ("TwoPunctures:par_m_plus = 2", 400, "Thorn::parameter = value"),
    ("::par_m_plus 2", 400, "Thorn::parameter = value"),
    ("A::b = 1 TwoPunctures::par_m_plus = 2", 400, "on each line"),
    ('A::b = "x\nTwoPunctures::par_m_plus = 2\nA::c = y"', 400, "not closed"),
    ("from math import sqrt", 400, "run it first"),
], ids=lambda value: str(value)[:30])
def test_a_mistake_is_refused_by_line(daemon, line, status, words):
    reply = daemon.post("/v1/jobs", data=settings("::par_b = 3", line).encode(),
                        expect=status)
    assert reply.json()["detail"].startswith("line 2: ")
    assert words in reply.json()["detail"]


@pytest.mark.parametrize("first, second, words", [
    ('ADMBase::initial_lapse = "psi^n"', 'ADMBase::initial_lapse = "one"', '"psi^n"'),
    ('ADMBase::initial_lapse = "one"', 'ADMBaseX::INITIAL_LAPSE = W', '"one"'),
    ('ADMBase::initial_data = "kerr"', 'ADMBase::initial_data = "twopunctures"', '"kerr"'),
    ("Grid::r = 2", "Grid::r = 3\n::par_b = Grid::r", "2"),
])
def test_two_values_are_refused_with_both_lines(daemon, first, second, words):
    text = settings(first, *second.split("\n"), "::par_m_plus = 0.5")
    detail = daemon.post("/v1/jobs", data=text.encode(), expect=422).json()["detail"]
    assert detail.startswith("line 2: ") and f"line 1 set this to {words};" in detail


@pytest.mark.parametrize("lines, lapse", [
    ([], "one"),
    (["::initial_lapse_psi_exponent = -4"], "one"),
    (['ADMBase::initial_lapse = "PSI^N"', "ADMBase::initial_lapse = psi^n"], "psi^n"),
])
def test_the_lapse_is_that_of_admbase(daemon, lines, lapse):
    job, _ = solve(daemon, settings(*lines, "::par_m_minus = 0"))
    assert job["sampling"]["lapse"] == lapse and not job["warnings"]


@pytest.mark.parametrize("text, words", [
    ("#!/usr/bin/env python\nprint('''\n" + EXAMPLE + "''')", "run it first"),
    (EXAMPLE.replace("\n", ""), "--data-binary"),
    (settings("$a = 1", *["$b = 0"] * 9000, "::par_b = $a" + "*$a" * 9000), "too many steps"),
], ids=["rpar", "joined lines", "endless searching"])
def test_a_whole_file_is_refused(daemon, text, words):
    assert words in daemon.post("/v1/jobs", data=text, expect=422).json()["detail"]


def test_what_is_not_applied_is_warned_of(daemon):
    job, solution = solve(daemon, settings(
        "::give_bare_mass = no", "::par_b = 4", "::par_q_plus = 0.2", "::par_q_minus = 0.1",
        "::TCP_Extend_Radius = 0.1", "::npoints_A = 30", "::Newton_tol = 1e-10", "::verbose = yes",
        "ADMBase::initial_lapse = \"TwoChargedPunctures-Averaged\"", thorn="TwoChargedPunctures"))
    hole = solution["punctures"][0]
    difference = hole["puncture_mass_without_charge_term"] - hole["puncture_mass"]
    extend, masses, tuning = job["warnings"]
    assert extend.startswith("line 5: TwoChargedPunctures::TCP_Extend_Radius: ")
    assert f"lighter by {difference:.3g}," in masses
    assert tuning.startswith("npoints_*, Newton_*: ignored") and "1e-08" in tuning
    assert job["sampling"]["lapse"] == "twopunctures-averaged"


@pytest.mark.parametrize("case, kind", [("qc0", "Bowen-York"),
                                        ("paper_generic", "Bozzola-Paschalidis")])
def test_bbh_repeats_the_solution(daemon, case, kind):
    path = daemon.solve(CASES[case]["request"])
    solution = daemon.get(path).json()
    adm, holes = solution["adm"], solution["punctures"]
    expected = {"ADM-energy": adm["mass"], "charge": adm["charge"],
                "separation": math.dist(*column(solution, "position"))}
    for i, axis in enumerate("xyz"):
        expected["ADM-angular-momentum" + axis] = adm["angular_momentum"][i]
        expected["ADM-linear-momentum" + axis] = adm["momentum"][i]
        expected |= {f"bh-{key}{n}{axis}": hole[key][i] for n, hole in enumerate(holes, 1)
                     for key in ("position", "momentum", "spin")}
    names = {"adm-mass": "puncture_mass", "bare-mass": "bare_mass", "bare-charge": "charge"}
    expected |= {f"bh-puncture-{name}{n}": hole[key] for n, hole in enumerate(holes, 1)
                 for name, key in names.items()}

    parser = configparser.ConfigParser()
    parser.optionxform = lambda key: key.removeprefix("initial-")
    parser.read_string(daemon.get(path + "/bbh").text)
    metadata = dict(parser["metadata"])
    assert metadata.pop("data-type") == kind and metadata.pop("data-bibtex-keys")
    assert {key: float(value) for key, value in metadata.items()} == expected


@pytest.mark.parametrize("body, keys", [
    ({"punctures": [{"bare_mass": 1}]}, "Bowen:1980yu Brandt:1997tf"),
    ({"punctures": [{"bare_mass": 1, "charge": 0.5}]}, "Bowen:1980yu Brandt:1997tf Bozzola2019"),
    ({"kerr_newman": {"mass": 1}}, "Bozzola2019"),
    ({"model": "kerr_newman", "punctures": [{"target_horizon_mass": 1}]},
     "Bozzola2019 Ruchlin2017 Mukherjee2022")])
def test_bbh_cites_the_papers_of_its_model(daemon, body, keys):
    parser = configparser.ConfigParser()
    parser.read_string(daemon.get(daemon.solve(body) + "/bbh").text)
    assert parser["metadata"]["initial-data-bibtex-keys"] == keys

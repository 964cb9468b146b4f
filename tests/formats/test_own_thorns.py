"""The parameter files of the thorns Punctured and PuncturedX."""

import re

import pytest

from formats.test_other_codes import edited, example, read
from support.program import ROOT

CURVED = example("own-thorn.par")
FLAT = edited(CURVED, 'Punctured::model = "kerr_newman"\n', "")
HOLES = [{"charge": 0.1 * side, "position": [5 * side, 0, 0], "momentum": [0, 0.09 * side, 0]}
         for side in (1, -1)]
THORNS = ["Punctured", "PuncturedX"]


def request_of(reader, mass, **members):
    return read(reader, {"punctures": [{**mass, **hole} for hole in HOLES], **members})["request"]


@pytest.mark.parametrize("thorn", THORNS)
def test_a_curved_binary_has_horizon_masses(reader, thorn):
    job = read(reader, edited(CURVED, "Punctured::", thorn + "::"))
    assert job["request"] == request_of(reader, {"target_horizon_mass": 0.5}, model="kerr_newman")


@pytest.mark.parametrize("lines, tolerance", [
    ("", 1e-10), ("tolerance = 1e-6", 1e-6), ("adm_tol = 1e-11", 1e-11),
    ("Newton_tol = 1e-14", 1e-12), ("Newton_tol = 1e-5\nPunctured::adm_tol = 1e-5", 1e-8)])
def test_flat_data_has_the_tolerance_that_the_thorn_aims_at(reader, lines, tolerance):
    job = read(reader, FLAT + "Punctured::" * bool(lines) + lines)
    assert job["request"] == request_of(reader, {"target_mass": 0.5}, tolerance=tolerance)
    assert not any("TwoChargedPunctures" in line for line in job["warnings"])


def test_the_lapse_and_the_throat(reader):
    job = read(reader, FLAT + 'ADMBase::initial_lapse = "punctured-averaged"\n'
                              "Punctured::throat = 0.25")
    assert job["sampling"]["lapse"] == "twopunctures-averaged"
    assert any("give throat when you sample" in line for line in job["warnings"])


@pytest.mark.parametrize("thorn", THORNS)
def test_every_declared_parameter_is_read_and_has_its_default(reader, thorn):
    text = (ROOT / "clients/einstein_toolkit" / thorn / "param.ccl").read_text()
    own = text[re.search(r"^(RESTRICTED|PRIVATE):", text, re.M).end():]
    declared = re.findall(r"^[A-Z_]+ (\w+)(\[\d+])? .*?^} (.*?)$", own, re.M | re.S)
    assert len(declared) == own.count("\n{") > 30
    bare = read(reader, f"{thorn}::verbose = no")
    for switch in "yes", "no":
        lines = {name: f"{thorn}::{name}{'[0]' * bool(index)} = {default}\n"
                 for name, index, default in declared}
        masses = f"{thorn}::give_bare_mass = {switch}\n"
        full = read(reader, "".join({**lines, "give_bare_mass": masses}.values()))
        assert full["request"] == read(reader, masses)["request"]
        assert full["sampling"] == bare["sampling"]
    assert read(reader, "".join(lines.values()))["request"] == bare["request"]


@pytest.mark.parametrize("old, new, words", [
    ('"kerr_newman"', '"kerr"', 'takes "conformally_flat" or "kerr_newman"'),
    ("give_bare_mass = no", "give_bare_mass = yes", "have no bare mass"),
    ("par_b = 5", 'solution_file = "binary.punc"', "give that file"),
    ("par_b = 5", "tolerance = 0.5", "Punctured::tolerance: "),
    ("par_b = 5", "move_origin_x = 1", "not known here"),
    ("Punctured::par_b", "Puncture::par_b", "did you mean Punctured?"),
    ("Punctured::par_b", "TwoPunctures::par_b", "keep those of one thorn"),
])
def test_a_mistake_is_refused_by_line(reader, old, new, words):
    problem = reader.post("/v1/jobs", data=edited(CURVED, old, new).encode(), expect=422).json()
    assert problem["line"] == CURVED[:CURVED.index(old)].count("\n") + 1
    assert words in problem["detail"]


@pytest.mark.parametrize("name, minus", [("alpha_duality", 0.1), ("alpha_duality_plus", 0)])
def test_a_duality_angle_needs_no_warning(reader, name, minus):
    job = read(reader, CURVED + f"Punctured::{name} = $pi/2")
    magnetic = [hole.get("magnetic_charge", 0) for hole in job["request"]["punctures"]]
    assert magnetic == pytest.approx([-0.1, minus])
    assert not any("assumed" in line for line in job["warnings"])

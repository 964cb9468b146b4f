"""punctured plan, and the parameter files that it writes."""

import json
import re

import numpy as np
import pytest

from support.program import run

CODES = ["einstein_toolkit", "athenak", "grchombo", "amss_ncku"]
ORBIT = {"punctures": [{"target_mass": 0.6, "dimensionless_spin": [0.1, 0.2, 0.3]},
                       {"target_mass": 0.4}], "orbit": {"separation": 9}}
ALONG_Z = {"punctures": [
    {"bare_mass": 0.5, "position": [1, 2, -3], "momentum": [0.1, 0, 0.02], "spin": [0.05, 0.02, 0]},
    {"bare_mass": 0.4, "position": [1, 2, 4], "momentum": [-0.1, 0.01, 0]}]}
REQUESTS = {
    "orbit": ORBIT, "along z": ALONG_Z,
    "minus first": {"punctures": [{"bare_mass": 0.3, "position": [-4, 0, 0]},
                                  {"bare_mass": 0.6, "position": [2, 0, 0], "spin": [0, 0, 0.1]}]},
    "lone": {"punctures": [{"target_mass": 1, "position": [0, 0, 0], "spin": [0, 0, 0.3]}]},
    "curved": {"model": "kerr_newman", "punctures": [
        {"target_horizon_mass": 1, "charge": 0.4, "position": [0, 0, 0], "spin": [0, 0, 0.5]}]},
    "like": {"punctures": [{"target_mass": 0.5, "charge": 0.2}] * 2, "orbit": {"separation": 9}},
    "opposite": {"punctures": [{"target_mass": 0.5, "charge": q} for q in (0.1, -0.1)],
                 "orbit": {"separation": 9}},
    "monopole": {"punctures": [{"target_mass": 1, "magnetic_charge": 0.3, "position": [0, 0, 0]}]},
    "spinning": {"punctures": [{"target_mass": 1, "position": [x, 0, 0], "spin": [0, 0, 0.9]}
                               for x in (8, -8)]},
    "heavy": {"punctures": [{"bare_mass": 30, "charge": 6, "position": [0, 0, 0]}]},
    "diagonal": {"punctures": [{"bare_mass": 0.5, "position": [x, x, 0]} for x in (3, -3)]}}


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    """Gives the file and the document of a request's solution."""
    directory, known = tmp_path_factory.mktemp("plan"), {}

    def solve(name):
        if name not in known:
            file, request = directory / f"{name}.punc", {**REQUESTS[name], "tolerance": 1e-5}
            result = run("solve", "-", "--json", "-o", file, input=json.dumps(request))
            known[name] = file, json.loads(result.stdout)
        return known[name]

    return solve


def written(solved, name, code, *options):
    return run("plan", solved(name)[0], "--code", code, *options).stdout


def settings(text):
    return dict(re.findall(r"^([^#=\n]+?) = (.*)$", text, re.M))


def holes_of(document):
    return np.array(sorted([hole["bare_mass"], hole["charge"], *hole["position"], *hole["momentum"],
                            *hole["spin"]] for hole in document["punctures"]))


@pytest.mark.parametrize("name, code", [
    *[(name, code) for name in ("orbit", "minus first") for code in CODES[:3]],
    *[(name, code) for name in ("along z", "lone") for code in CODES[:2]],
    ("curved", CODES[0]), ("opposite", CODES[0])])
def test_a_file_reads_back_as_the_same_holes(solved, name, code):
    text, original = written(solved, name, code), solved(name)[1]
    again = json.loads(run("solve", "-", "--json", input=text).stdout)
    assert original["id"] in text
    assert again["request"].get("model") == original["request"].get("model")
    assert holes_of(again) == pytest.approx(holes_of(original), abs=1e-12)
    assert again["adm"]["mass"] == pytest.approx(original["adm"]["mass"], rel=3e-5)


@pytest.mark.parametrize("name, code, options", [
    ("diagonal", "einstein_toolkit", []), ("diagonal", "athenak", []),
    ("orbit", "grchombo", ["--throat", "0.25"])])
def test_data_that_needs_its_solution_file_cannot_pass_for_other_data(solved, name, code, options):
    result = run("plan", solved(name)[0], "--code", code, *options)
    file = solved(name)[1]["id"][:12] + ".punc"
    assert re.search(f'solution_file = "?{file}', result.stdout) and file in result.stderr
    run("solve", "-", input=result.stdout, status=1)


@pytest.mark.parametrize("name, mirror, turn, amss", [
    ("orbit", "no", "no", "0"), ("like", "yes", "yes", "1"), ("opposite", "yes", "no", "1"),
    ("curved", "yes", "yes", "1"), ("heavy", "yes", "no", None), ("monopole", None, None, "0")])
def test_a_file_uses_only_symmetries_with_the_usual_parities(solved, name, mirror, turn, amss):
    if mirror:
        cactus = settings(written(solved, name, "einstein_toolkit"))
        assert cactus["ReflectionSymmetry::reflection_z"] == mirror
        assert cactus["CarpetRegrid2::symmetry_rotating180"] == turn
    if amss:
        assert settings(written(solved, name, "amss_ncku"))["ABE::Symmetry"] == amss


@pytest.mark.parametrize("quality", ["draft", "standard", "high"])
def test_every_code_gets_the_planned_spacing(solved, quality):
    plan = json.loads(run("plan", solved("orbit")[0], "--json", "--quality", quality).stdout)
    cactus, athena, chombo, amss = (
        written(solved, "orbit", code, "--quality", quality) for code in CODES)
    root, block = map(int, re.findall(r"nx1 = (\d+)", athena))
    edge = float(re.search(r"x1max = (.*)", athena)[1])
    cactus, athena, chombo, amss = map(settings, (cactus, athena, chombo, amss))
    last = f"[{int(amss['cgh::levels']) - 1}][0]"
    assert root % block == 0 and int(chombo["N_full"]) % (2 * int(chombo["min_box_size"])) == 0
    assert [
        2 * float(cactus["CoordBase::ymax"]) / int(cactus["CoordBase::ncells_y"])
        / 2 ** (int(cactus["Carpet::max_refinement_levels"]) - 1),
        2 * edge / root / 2 ** (int(athena["num_levels"]) - 1),
        float(chombo["L_full"]) / int(chombo["N_full"]) / 2 ** int(chombo["max_level"]),
        (float(amss[f"cgh::bbox{last}[3]"]) - float(amss[f"cgh::bbox{last}[0]"]))
        / int(amss[f"cgh::shape{last}[0]"]),
    ] == pytest.approx([plan["holes"][1]["finest_spacing"]] * 4, rel=1e-13)


def test_widened_holes_start_from_the_lapse_that_suits_them(solved):
    assert [settings(written(solved, "curved", "einstein_toolkit", *more))["ADMBase::initial_lapse"]
            for more in ([], ["--throat", "0.25"])] == ['"W"', '"psi^n"']


def test_the_damping_of_heavy_holes_is_stable_on_the_coarsest_level(solved):
    cactus = settings(written(solved, "heavy", "einstein_toolkit", "--quality", "draft"))
    spacing = float(cactus["CoordBase::zmax"]) / int(cactus["CoordBase::ncells_z"])
    step = spacing * float(cactus["Time::dtfac"])
    for key in ("LeanBSSNMoL::eta_beta", "ProcaEvolve::kappa"):
        assert 0.1 < step * float(cactus[key]) < 1


@pytest.mark.parametrize("name, thorn", [("orbit", "NPScalars"), ("like", "NPScalars_Proca")])
def test_waves_are_computed_just_when_they_are_written(solved, name, thorn):
    cactus = settings(written(solved, name, "einstein_toolkit"))
    assert cactus[thorn + "::calculate_NP_every"] == cactus["Multipole::out_every"]


def test_the_search_for_a_common_horizon_does_not_shrink_with_the_holes_own(solved):
    mass = solved("spinning")[1]["adm"]["mass"]
    athena, chombo = (settings(written(solved, "spinning", code)) for code in CODES[1:3])
    trackers = float(athena["co_0_mass"]) + float(athena["co_1_mass"])
    assert trackers * float(athena["merger_distance"]) == pytest.approx(3 * mass, rel=0.01)
    guesses = float(chombo["AH_1_initial_guess"]) + float(chombo["AH_2_initial_guess"])
    for key in ("AH_merger_search_factor", "AH_merger_pre_factor"):
        assert 4 * guesses * float(chombo[key]) == pytest.approx(2 * mass, rel=0.01)


def test_amss_ncku_gets_its_data_from_the_file_that_every_process_reads(solved):
    text = written(solved, "like", "amss_ncku", "--throat", "0.25")
    file = solved("like")[1]["id"][:12] + ".punc"
    assert f"punctured.keys beside it:\n#   solution_file = {file}\n#   throat = 0.25\n" in text


@pytest.mark.parametrize("code", CODES)
def test_a_label_stays_a_comment(solved, code):
    label = 'ß "x"\nABE::Symmetry = 2\r<par_end>\u2028$parfile @NODES@ \\' + "é" * 400
    plain, labelled = (written(solved, "orbit", code, *more) for more in ([], ["--label", label]))
    added = [line for line in labelled.splitlines() if line not in plain.splitlines()]
    assert added[0].startswith('# Label: ß "x"\\x0aABE') and "".join(added).count("é") == 400
    assert all(line[0] == "#" and len(line.encode()) < 200 for line in added)
    assert not set("<$@") & set("".join(added))


def test_a_request_gives_its_label_and_a_table(solved):
    text = json.dumps({**REQUESTS["lone"], "tolerance": 1e-5, "label": "first try"})
    assert "# Label: first try\n" in run("plan", "-", "--code", "athenak", input=text).stdout
    table = run("plan", "-", input=text).stdout
    plan = json.loads(run("plan", solved("lone")[0], "--json").stdout)
    assert plan["solution"] in table and f"{plan['holes'][0]['finest_spacing']:.4g}" in table
    mass, error = map(float, re.search(r"settles  mass (\S+) \+- (\S+),", table).groups())
    assert 0 < abs(mass - plan["forecast"]["settled"][0]["mass"]) < error < 1e-3
    assert "mirror z, half turn z\n" in table


@pytest.mark.parametrize("name, code, cause", [
    ("like", "athenak", "no Maxwell field"), ("like", "grchombo", "no Maxwell field"),
    ("monopole", "einstein_toolkit", "magnetic charge"), ("lone", "grchombo", "two holes"),
    ("along z", "grchombo", "x axis"), ("heavy", "amss_ncku", "scale the request")])
def test_a_code_is_refused_data_that_it_cannot_evolve(solved, tmp_path, name, code, cause):
    result = run("plan", solved(name)[0], "--code", code, "-o", tmp_path / "run.par", status=1)
    assert cause in result.stderr and not list(tmp_path.iterdir())

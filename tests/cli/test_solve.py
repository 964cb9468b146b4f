"""punctured solve."""

import json
import re

import pytest

from support.program import PROGRAM, ROOT, run

EXAMPLE = ROOT / "examples" / "binary.par"
CHARGED_HOLE = json.dumps({"punctures": [{"bare_mass": 2, "charge": 1}], "label": "a\x1b[2Jb"})


def test_it_agrees_with_the_daemon(daemon, tmp_path):
    result = run("solve", EXAMPLE, "--json", "-o", tmp_path / "s", "--bbh", tmp_path / "bbh")
    printed, path = json.loads(result.stdout), daemon.solve(EXAMPLE.read_bytes())
    served = {**daemon.get(path).json(), **daemon.get(path + "/horizons").json()}
    assert {key: printed[key] for key in served} == served
    assert printed["timing"]["solve_seconds"] > 0 and printed["timing"]["horizon_seconds"] > 0
    assert printed["sampling"]["lapse"] == "twopunctures-averaged"
    assert (tmp_path / "s").read_bytes() == daemon.get(path + "/file").content
    assert (tmp_path / "bbh").read_text() == daemon.get(path + "/bbh").text
    assert result.stderr == ""


def test_the_table_shows_an_exact_solution():
    table = run("solve", "-", input=CHARGED_HOLE).stdout
    horizon = dict(re.findall(r"  ([a-z ]+?)  +(\S+)\n", table.split("Horizons")[1]))
    assert float(horizon["mass"]) == 2 and float(horizon["charge"]) == 1
    assert float(horizon["mean coordinate radius"]) == pytest.approx(3**0.5 / 2, rel=1e-8)
    assert "momentum" not in table
    assert "a?[2Jb" in table and "\x1b" not in table


@pytest.mark.parametrize("mass", [1e-3, 50])
def test_the_table_shows_no_noise(mass):
    holes = [{"target_horizon_mass": mass, "position": [x * mass, 0, 0]} for x in (10, -10)]
    holes[0]["dimensionless_spin"] = [0, 0, 0.5]
    request = {"model": "kerr_newman", "punctures": holes, "tolerance": 1e-4}
    table = run("solve", "-", input=json.dumps(request)).stdout
    totals, horizons = table.split("Punctures")[0], table.split("Horizons")[1]
    assert "  momentum" not in totals and "angular momentum z" in totals
    assert re.search(r"dimensionless spin +0\.5 +0\n", horizons)
    assert re.search(rf"  spin +{0.5 * mass**2:g} +0\n", horizons)


@pytest.mark.parametrize("charge", [0, 0.1])
def test_a_charged_orbit_of_flat_data_points_to_the_other_model(charge):
    request = {"punctures": [{"target_mass": 0.5, "charge": charge}] * 2,
               "orbit": {"separation": 12}, "tolerance": 1e-4}
    assert ("kerr_newman" in run("solve", "-", input=json.dumps(request)).stdout) == bool(charge)


def test_the_table_says_why_a_horizon_is_missing():
    table = run("solve", "-", input='{"punctures": [{"bare_mass": 1, "charge": 1}]}').stdout
    assert "No horizon was found around hole 0: " in table


def test_tolerance_replaces_the_requests():
    result = run("solve", "-", "--json", "--tolerance", "1e-5", input=CHARGED_HOLE)
    assert json.loads(result.stdout)["request"]["tolerance"] == 1e-5
    assert "1e-12" in run("solve", "-", "--tolerance", "1", input=CHARGED_HOLE, status=1).stderr


def test_warnings_go_to_standard_error():
    text = "TwoPunctures::par_m_minus = 0\nTwoPunctures::target_M_plus = 1\n"
    result = run("solve", "-", "--json", input=text)
    assert result.stderr == f"punctured: warning: {json.loads(result.stdout)['warnings'][0]}\n"


@pytest.mark.parametrize("request_, words", [
    ({"punctures": [{"mass": 1}]}, "standard input: line 1: punctures[0].mass: "),
    ({"punctures": [{"target_mass": 1, "spin": [0, 0, 0.99]}]}, "target_unreachable"),
])
def test_a_failure_leaves_an_older_file_alone(tmp_path, request_, words):
    output = tmp_path / "old"
    output.write_text("precious")
    result = run("solve", "-", "-o", output, input=json.dumps(request_), status=1)
    assert words in result.stderr and result.stdout == ""
    assert list(tmp_path.iterdir()) == [output] and output.read_text() == "precious"


def test_bad_paths_are_explained(tmp_path):
    request = tmp_path / "request.json"
    request.write_text(CHARGED_HOLE)
    assert "No such file" in run("solve", tmp_path / "absent", status=1).stderr
    assert "Is a directory" in run("solve", tmp_path, status=1).stderr
    assert "more than 67108864 bytes" in run("solve", "/dev/zero", status=1).stderr
    assert "cannot write" in run("solve", request, "-o", tmp_path / "no" / "s", status=1).stderr
    assert "No space" in run("solve", request, "-o", "/dev/full", status=1).stderr
    assert "also the input" in run("solve", request, "-o", request, status=1).stderr
    assert request.read_text() == CHARGED_HOLE


def test_the_file_is_saved_even_if_standard_output_is_closed(tmp_path):
    run("-c", '"$0" solve - -o "$1" >&-', PROGRAM, tmp_path / "s", program="sh", input=CHARGED_HOLE)
    assert list(tmp_path.iterdir()) == [tmp_path / "s"]
    run("info", tmp_path / "s")

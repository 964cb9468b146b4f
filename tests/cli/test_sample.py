"""punctured sample."""

import json
import os
import pty
import re
import signal
import subprocess

import h5py
import numpy as np
import pytest

from support.program import PROGRAM, ROOT, environment, run

EXAMPLE = ROOT / "examples" / "binary.par"
GRID = {"origin": "-3,-2,0.5", "spacing": "0.5", "shape": "9,7,4", "fields": "psi,adm",
        "lapse": "brownsville", "lapse_exponent": "-4", "epsilon": "0.1"}
GRID_OPTIONS = [f"--{name.replace('_', '-')}={value}" for name, value in GRID.items()]


@pytest.fixture(scope="module")
def solution(daemon, tmp_path_factory):
    path = tmp_path_factory.mktemp("sample") / "binary.punc"
    path.write_bytes(daemon.get(daemon.solve(EXAMPLE.read_bytes()) + "/file").content)
    return path


@pytest.mark.parametrize("format_, ending", [("json", "json"), ("npy", "npy"), ("hdf5", "h5"),
                                             ("vti", "vti")])
def test_files_and_pipes_hold_what_the_daemon_serves(daemon, solution, tmp_path, format_, ending):
    path = daemon.solve(EXAMPLE.read_bytes())
    served = daemon.get(path + "/grid", params={**GRID, "format": format_}).content
    output = tmp_path / ("grid." + ending)
    assert run("sample", solution, *GRID_OPTIONS, "-o", output).stderr == ""
    assert output.read_bytes() == served
    assert served == subprocess.check_output(
        [PROGRAM, "sample", solution, *GRID_OPTIONS, "--format", format_], env=environment())


def test_points_and_boxes_agree(solution, tmp_path):
    np.save(tmp_path / "points.npy", [[1, 2, 3], [1.5, 2, 3]])
    run("sample", solution, "--points", tmp_path / "points.npy", "-o", tmp_path / "psi.npy")
    boxes = {"boxes": [{"origin": [1, 2, 3], "spacing": 0.5, "shape": [2, 1, 1]}]}
    run("sample", solution, "--boxes", "-", "-o", tmp_path / "psi.h5", input=json.dumps(boxes))
    with h5py.File(tmp_path / "psi.h5") as file:
        np.testing.assert_allclose(file["box_0/psi"][0], np.load(tmp_path / "psi.npy"), rtol=1e-8)


def test_a_point_on_a_puncture_is_warned_of(daemon, solution):
    position = daemon.get(daemon.solve(EXAMPLE.read_bytes())).json()["punctures"][0]["position"]
    result = run("sample", solution, "--points", "-", input=json.dumps({"points": [position]}))
    assert json.loads(result.stdout)["fields"] == {"psi": [None]}
    assert "warning: 1 value lies on a puncture" in result.stderr


def test_a_terminal_shows_progress_and_an_interrupt_leaves_nothing(solution, tmp_path):
    terminal, far_end = pty.openpty()
    command = [PROGRAM, "sample", solution, "--origin", "1,1,1", "--spacing", "0.01", "--shape",
               "600", "--threads", "1", "-o", tmp_path / "large.npy"]
    with subprocess.Popen(command, stderr=far_end, env=environment()) as process:
        os.close(far_end)
        shown = os.read(terminal, 1000).decode()
        process.send_signal(signal.SIGTERM)
    os.close(terminal)
    assert re.match(r"\rsampling \[[# ]+\] +\d+%, \d+:\d\d left", shown)
    assert process.returncode == -signal.SIGTERM and not list(tmp_path.iterdir())


def test_mistakes_are_explained(solution):
    assert "one of three ways" in run("sample", solution, status=2).stderr
    assert "shape: this is required" in run("sample", solution, *GRID_OPTIONS[:2], status=1).stderr
    assert "not a solution" in run("sample", EXAMPLE, *GRID_OPTIONS, status=1).stderr
    assert "No space" in run("sample", solution, *GRID_OPTIONS, "-o", "/dev/full", status=1).stderr


def test_the_manuals_examples_run(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    commands, formats = ((ROOT / page).read_text()
                         for page in ("docs/reference/cli.md", "docs/reference/formats.md"))
    script = "".join(re.findall(r"```sh\n(.*?)```", commands, re.S))
    bodies = re.findall(r"```json\n(.*?)```", formats, re.S)
    for n, body in enumerate(bodies):
        script += f"punctured sample binary.punc --boxes - -o {n}.h5 <<'END'\n{body}END\n"
    subprocess.run(["sh", "-ec", script], cwd=tmp_path, check=True, capture_output=True,
                   env=environment(PATH=f"{PROGRAM.parent}:{os.environ['PATH']}"))
    assert {"slice.vti", "grid.h5", "0.h5", "1.h5"} <= set(os.listdir(tmp_path))


@pytest.mark.parametrize("output, cause", [
    ("absent/answer.json", "No such file"), (".", "Is a directory"),
    ("{solution}/answer.json", "Not a directory"), ("{solution}", "also the input")])
def test_ask_refuses_its_output_before_it_starts_on_the_answer(solution, tmp_path, output, cause):
    failed = run("ask", solution, "derivatives", "by=nothing", "-o",
                 output.format(solution=solution), cwd=tmp_path, status=1)
    assert cause in failed.stderr and not list(tmp_path.iterdir())


def test_a_refused_question_leaves_a_linked_output_whole(solution, tmp_path):
    (tmp_path / "old.json").write_text("{}")
    (tmp_path / "link.json").symlink_to("old.json")
    run("ask", solution, "derivatives", "by=nothing", "-o", "link.json", cwd=tmp_path, status=1)
    assert (tmp_path / "old.json").read_text() == "{}"

"""punctured solve with many requests, and punctured info."""

import csv
import json
import os
import pty
import re
import signal
import subprocess

import pytest

from support.program import PROGRAM, ROOT, environment, run

RESTING = ("label;bare_mass_0;position_x_0;bare_mass_1;position_x_1\n"
           "=near;0,5;3;0,5;-3\nfar;0,6;9;0,3;-9\nalone;2\n")


def test_the_table_is_that_of_the_daemon(daemon, tmp_path):
    table, saved = tmp_path / "results.csv", tmp_path / "solutions"
    shown = run("solve", "-", "-o", table, "--solutions", saved, input=RESTING).stdout
    rows = list(csv.DictReader(table.open()))
    served = list(csv.DictReader(daemon.post(
        "/v1/batches?wait=240&format=csv", data=RESTING).text.splitlines()))
    own = dict.fromkeys(["job", "cached", "solve_seconds", "horizon_seconds"])
    assert [row | own for row in rows] == [row | own for row in served]
    assert [float(row["adm_mass"]) for row in rows] == pytest.approx([1, 0.9, 2], rel=1e-10)
    for row in rows:
        assert (saved / f"{row['solution']}.punc").read_bytes() == daemon.get(
            f"/v1/solutions/{row['solution']}/file").content
    assert shown.splitlines()[2].split()[:4] == ["1", "far", "18", "0.9"]


def test_a_failure_costs_only_its_own_row(tmp_path):
    hole = {"punctures": [{"bare_mass": 1}]}
    too_fast = {"punctures": [{"target_mass": 1, "spin": [0, 0, 0.99]}]}
    result = run("solve", "-", "--json", "--tolerance", 1e-5, "-o", tmp_path / "all.json", status=1,
                 input=json.dumps({"label": "two", "jobs": [too_fast, hole]}))
    document = json.loads(result.stdout)
    assert document == json.loads((tmp_path / "all.json").read_text())
    assert [row["state"] for row in document["results"]] == ["failed", "succeeded"]
    assert "job 0 failed: " in result.stderr and "1 of 2 jobs failed" in result.stderr
    alone = run("solve", "-", "--json", "--tolerance", 1e-5, input=json.dumps(hole))
    assert document["results"][1]["solution"] == json.loads(alone.stdout)["id"]


@pytest.mark.parametrize("options, words", [
    (["-o", "all.punc"], "end its name in .csv"), (["--bbh", "x"], "is a sweep"),
    (["--solutions", "no/such"], "cannot write in"),
    (["--solutions", os.devnull], "Not a directory")])
def test_a_wrong_output_is_refused(tmp_path, options, words):
    assert words in run("solve", "-", *options, input=RESTING, cwd=tmp_path, status=1).stderr
    assert not list(tmp_path.iterdir())


def test_the_setting_of_a_daemon_that_only_queues_stops_no_solve():
    for text in (RESTING, '{"punctures": [{"bare_mass": 1}]}'):
        assert "ADM" in run("solve", "-", input=text, env={"PUNCTURED_WORKERS": "0"}).stdout


def test_a_column_chooses_the_model():
    table = "Model,target_horizon_mass_0,target_horizon_mass_1,separation\nKerr-Newman,1,1,20\n"
    request = {"model": "kerr_newman", "punctures": [{"target_horizon_mass": 1}] * 2,
               "orbit": {"separation": 20}}
    swept, alone = (json.loads(run("solve", "-", "--json", "--tolerance", 1e-4, input=text).stdout)
                    for text in (table, json.dumps(request)))
    assert swept["results"][0]["solution"] == alone["id"]


def test_only_a_sweep_may_pass_the_size_of_a_request():
    padding = "\n" * 2**20
    assert "alone" in run("solve", "-", input=RESTING + padding).stdout
    assert "more than 1048576 bytes" in run("solve", "-", input="{}" + padding, status=1).stderr


def test_a_terminal_shows_progress_and_an_interrupt_leaves_no_table(tmp_path):
    sweep = tmp_path / "sweep.csv"
    sweep.write_text("target_mass_0,target_mass_1,separation\n" + "0.5,0.5,12\n" * 5000)
    terminal, far_end = pty.openpty()
    with subprocess.Popen([PROGRAM, "solve", sweep, "-o", tmp_path / "results.csv"],
                          stderr=far_end, env=environment()) as process:
        os.close(far_end)
        shown = os.read(terminal, 1000).decode()
        process.send_signal(signal.SIGTERM)
    os.close(terminal)
    assert re.match(r"\r\d+/5000 +\[[# ]+\] +\d+%", shown)
    assert process.returncode == -signal.SIGTERM and list(tmp_path.iterdir()) == [sweep]


def test_info_tells_what_solve_told(tmp_path):
    example, path = ROOT / "examples" / "binary.par", tmp_path / "binary.punc"
    solved = json.loads(run("solve", example, "--tolerance", 1e-5, "--json", "-o", path).stdout)
    described = json.loads(run("info", path, "--json").stdout)
    assert {"id", "adm", "horizons", "request"} <= set(described)
    assert all(solved[key] == described[key] for key in described if key != "warnings")
    table = run("info", path).stdout
    assert solved["id"] in table and f"{solved['adm']['mass']:.5f}"[:-1] in table
    assert json.loads(table.splitlines()[-1]) == solved["request"]
    assert "not a solution" in run("info", example, status=1).stderr

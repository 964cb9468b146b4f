"""Under ulimit -f, a command that cannot write names the cause and leaves no part of a file."""

import json
import subprocess

import pytest

from support.program import PROGRAM, check_no_sanitizer_report, environment, run
from support.workloads import quick

GRID = ["--origin", "1,1,1", "--spacing", "1", "--shape", "16"]


def fails(limit, *arguments, **options):
    """Runs the program with files of at most `limit` bytes, and returns its complaint."""
    result = subprocess.run(["prlimit", f"--fsize={limit}", PROGRAM, *arguments], text=True,
                            stderr=subprocess.PIPE, env=environment(), timeout=120, **options)
    check_no_sanitizer_report(result.stderr)
    assert result.returncode == 1, result.stderr
    return result.stderr


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    directory = tmp_path_factory.mktemp("inputs")
    (directory / "request.json").write_text(json.dumps(quick()))
    (directory / "sweep.json").write_text(json.dumps({"jobs": [quick(), quick(1)]}))
    run("solve", "request.json", "-o", "solution.punc", cwd=directory)
    run("token", "create", "--data", "data", "--name", "a", "--role", "read", cwd=directory)
    return directory


@pytest.mark.parametrize("options", [(), ("--no-wal",)])
def test_a_backup(start_daemon, tmp_path, options):
    daemon = start_daemon(*options)
    daemon.solve(quick())
    assert "too large" in fails(50 << 10, "backup", "--data", daemon.data, tmp_path / "copy.db")
    assert not list(tmp_path.iterdir())


def test_a_write_to_the_database(start_daemon):
    daemon = start_daemon()
    daemon.solve(quick())
    command = ["token", "create", "--data", daemon.data, "--name", "a", "--role", "read"]
    assert "ulimit -f" in fails(1024, *command)
    run(*command)
    run("verify", "--data", daemon.data)


@pytest.mark.parametrize("command, name", [
    (["solve", "request.json"], "out.punc"), (["solve", "sweep.json"], "out.csv"),
    (["sample", "solution.punc", *GRID], "out.h5"), (["sample", "solution.punc", *GRID], "out.npy"),
    (["ask", "solution.punc", "spectrum"], "out.json")])
def test_an_output_file(inputs, tmp_path, command, name):
    assert "too large" in fails(100, *command, "-o", tmp_path / name, cwd=inputs,
                                stdout=subprocess.DEVNULL)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("command", [
    ["solve", "request.json"], ["solve", "sweep.json"], ["info", "solution.punc"], ["--help"],
    ["sample", "solution.punc", *GRID, "--format", "csv", "-o", "-"], ["--version"],
    ["verify", "--data", "data"], ["token", "list", "--data", "data"]], ids=" ".join)
def test_standard_output_that_is_a_file(inputs, tmp_path, command):
    limit = 1 << 20
    with open(tmp_path / "output", "ab") as output:
        output.truncate(limit)
        assert "too large" in fails(limit, *command, stdout=output, cwd=inputs)

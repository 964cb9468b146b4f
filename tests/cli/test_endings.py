"""No command silently writes a file whose ending promises something else."""

import pytest

from support.program import run

HOLE = '{"punctures": [{"bare_mass": 1}]}'


@pytest.fixture(scope="module")
def solution(tmp_path_factory):
    path = tmp_path_factory.mktemp("endings") / "hole.punc"
    run("solve", "-", "-o", path, input=HOLE)
    return path


@pytest.mark.parametrize("name, options, start", [
    ("out.csv", [], "x,y,z,psi\n1,0,0,1.5"),
    ("out.CSV", [], "x,y,z,psi\n"),
    ("out.tsv", [], "x\ty\tz\tpsi\n"),
    ("out.txt", [], "# x y z psi\n1 0 0 1.5"),
    ("out.dat", [], "# x y z psi\n"),
    ("out", [], "{"),
    ("out_0.5", [], "{"),
    ("tmp.Xa3bQ9cD2e", [], "{"),
    ("out.table", ["--format", "csv"], "x,y,z,psi\n"),
])
def test_the_ending_chooses_the_format(solution, tmp_path, name, options, start):
    (tmp_path / "a.b").mkdir()
    output = tmp_path / "a.b" / name
    assert not run("sample", solution, "--points", "-", *options, "-o", output,
                   input='{"points": [[1, 0, 0]]}').stderr
    assert output.read_text().startswith(start)


def test_a_format_that_belies_the_ending_is_warned_of(solution, tmp_path):
    result = run("sample", solution, "--points", "-", "--format", "json", "-o", tmp_path / "a.csv",
                 input="1 0 0")
    assert "will hold json" in result.stderr


@pytest.mark.parametrize("name", ["out.hdf", "out.gdf"])
def test_hdf5_has_other_endings(solution, tmp_path, name):
    run("sample", solution, "--origin", 1, "--spacing", 1, "--shape", 2, "-o", tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(b"\x89HDF")


@pytest.mark.parametrize("ending", [".xyz", ".gz", ".punc"])
def test_sample_refuses_an_ending_that_it_cannot_honour(tmp_path, ending):
    result = run("sample", "s", "--points", "-", "-o", "out.npy" + ending, input="1 0 0",
                 cwd=tmp_path, status=2)
    assert "no format here has the ending " + ending in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("option, name, start", [
    ("-o", "out.json", b"\x89PUNC"), ("-o", "out.h5", b"\x89PUNC"), ("--bbh", "out.par", b"")])
def test_solve_writes_under_any_name_as_released_but_warns(tmp_path, option, name, start):
    assert f"warning: {name} will hold" in run("solve", "-", option, name, input=HOLE,
                                               cwd=tmp_path).stderr
    content = (tmp_path / name).read_bytes()
    assert content.startswith(start) if start else b"[metadata]" in content


def test_so_does_backup(daemon, tmp_path):
    result = run("backup", "--data", daemon.data, tmp_path / "copy.sql")
    assert "will hold sqlite data" in result.stderr
    assert (tmp_path / "copy.sql").read_bytes().startswith(b"SQLite format 3")

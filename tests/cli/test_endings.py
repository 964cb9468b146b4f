"""No command writes a file whose ending promises something else."""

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


@pytest.mark.parametrize("arguments, words", [
    (["sample", "s", "--points", "-", "-o", "out.xyz"], "no format here has the ending .xyz"),
    (["sample", "s", "--points", "-", "-o", "out.npy.gz"], "no format here has the ending .gz"),
    (["sample", "s", "--points", "-", "-o", "out.punc"], "no format here has the ending .punc"),
    (["solve", "-", "-o", "out.h5"], "end its name in .punc"),
    (["solve", "-", "-o", "out.json"], "end its name in .punc"),
    (["solve", "-", "-o", "out.csv"], "end its name in .punc"),
    (["solve", "-", "--bbh", "out.json"], "end its name in .bbh"),
    (["backup", "out.sql"], "end its name in .db"),
    (["backup", "out.db.gz"], "end its name in .db"),
])
def test_a_wrong_ending_is_refused(tmp_path, arguments, words):
    status = 1 if arguments[0] == "solve" else 2  # what solve writes depends on what it reads
    assert words in run(*arguments, input=HOLE, cwd=tmp_path, status=status).stderr
    assert not list(tmp_path.iterdir())

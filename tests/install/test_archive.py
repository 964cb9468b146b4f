"""make dist, and the version that it carries."""

import ast
import hashlib
import re
import tarfile

import pytest

from install.building import call, make
from support.program import ROOT, SANITIZED, run


@pytest.fixture(scope="module")
def version():
    return run("--version").stdout.split()[1]


def test_the_citation_has_the_version_of_the_program(version):
    assert re.findall(r"^version: (.*)", (ROOT / "CITATION.cff").read_text(), re.M) == [version]


@pytest.mark.skipif(SANITIZED or not (ROOT / ".git").exists(), reason="once, in a git checkout")
def test_the_archive_is_whole_and_reproducible_and_spack_gets_its_checksum(tmp_path, version):
    name = f"punctured-{version}"
    first, second = (tmp_path / build / f"{name}.tar.gz" for build in ("first", "second"))
    make(first.parent, "dist")
    make(second.parent, "dist", umask=0o077)
    assert first.read_bytes() == second.read_bytes()

    chart = "server/web/vendor/chart.min.js"
    with tarfile.open(first) as archive:
        packed = {member.name for member in archive if not member.isdir()}
        archive.extractall(tmp_path)
    tracked = call("git", "ls-files", "-z", cwd=ROOT).split("\0")[:-1]
    assert packed == {f"{name}/{path}" for path in [*tracked, chart]}
    assert f"chart.js={chart}" in call("make", "--dry-run", "install", cwd=tmp_path / name)
    assert "needs a git checkout" in call("make", "dist", cwd=tmp_path / name, status=2)

    recipe = (first.parent / "spack" / "packages" / "punctured" / "package.py").read_text()
    texts = {node.value for node in ast.walk(ast.parse(recipe)) if isinstance(node, ast.Constant)}
    assert {f"file://{first}", version, hashlib.sha256(first.read_bytes()).hexdigest()} <= texts

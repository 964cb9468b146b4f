"""LAPACK is sealed into each library, and a cluster can name its own."""

import json
import shutil

import pytest

from install.building import call, make
from support.program import BUILD, ROOT, SANITIZED, run

pytestmark = pytest.mark.skipif(SANITIZED, reason="these link against the plain build")


@pytest.mark.parametrize("library", ["libpuncture.a", "libTwoPunctures.a", "libTwoPunctures.so",
                                     "python/libbinding.so"])
def test_a_library_holds_lapack_and_neither_needs_nor_offers_any_of_it(library):
    lines = call("nm", BUILD / library).splitlines()
    symbols = [line.split()[-2:] for line in lines if " " in line]
    assert all(["t", name] in symbols for name in ("dsteqr_", "dgetf2_", "dpotf2_", "dgeqr2_"))
    assert not [name for kind, name in symbols
                if "gfortran" in name or kind.isupper() and name.islower() and name[0] != "_"
                and name.endswith("_")]


def test_the_sealed_lapack_has_no_state_for_threads_to_share():
    kinds = {line.split()[-2] for line in call("nm", BUILD / "core/sealed_lapack.o").splitlines()}
    assert "t" in kinds and not kinds & set("bBdDC")


def test_a_named_lapack_is_linked_and_gives_the_same_solution(tmp_path):
    build = tmp_path / "build"
    for part in "core", "formats", "server", "cli", "libraries":
        shutil.copytree(BUILD / part, build / part)
    (build / "core/numerics/lapack.o").unlink()
    make(build, "LAPACK_LIBS=-lopenblas", build / "punctured")
    assert "libopenblas" in call("ldd", build / "punctured")
    solve = ["solve", ROOT / "examples/charged-binary.json", "--json", "-o"]
    ours = json.loads(run(*solve, tmp_path / "sealed").stdout)
    for threads in "1", "4":
        theirs = json.loads(run(*solve, tmp_path / threads, program=build / "punctured",
                                env={"OPENBLAS_NUM_THREADS": threads}).stdout)
        assert theirs["id"] == ours["id"]
        assert theirs["adm"]["mass"] == pytest.approx(ours["adm"]["mass"], rel=1e-10)
    assert (tmp_path / "1").read_bytes() == (tmp_path / "4").read_bytes()

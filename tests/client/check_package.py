"""Each kind of package brings the solver. Compiling it is slow: `make test-python-package`."""

import json

import h5py
import pytest

from client.installing import call, git_url, install, sdist, wheel
from support.program import ROOT

USE = """
import json, sys, punctured
solution = punctured.solve(sys.argv[1])
solution.download("fields.h5", origin=1, spacing=1, shape=2)
print(json.dumps([punctured.__file__, punctured.load(solution.download("x.punc")).adm_mass]))
"""


@pytest.mark.parametrize("package", [wheel, sdist, git_url])
def test_it_solves_without_a_daemon_or_a_checkout(package, reference, tmp_path):
    home = install(package, tmp_path, PUNCTURED_REQUIRE_SOLVER="1")
    result = call(home / "bin" / "python", "-c", USE, ROOT / "examples" / "charged-binary.json",
                  cwd=tmp_path)
    module, mass = json.loads(result.stdout)
    assert module.startswith(str(home))
    assert mass == pytest.approx(reference["adm_mass"], rel=1e-8)
    with h5py.File(tmp_path / "fields.h5") as file:
        assert file["psi"].shape == (2, 2, 2)
    assert "Tag: py3-none-linux" in next(home.glob("**/punctured-*.dist-info/WHEEL")).read_text()
    needed = call("ldd", next(home.glob("**/libbinding.so")), cwd=tmp_path).stdout
    assert needed.count(str(home)) == 2 and "hdf5" not in needed

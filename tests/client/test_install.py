"""Where the solver cannot be compiled, the client alone installs. check_package.py has the rest."""

import json

import pytest

from client.installing import call, git_url, install, wheel
from support.program import ROOT

# It runs without the optional packages, as it would after a plain install.
USE = """
import json, pathlib, sys
sys.modules.update(tqdm=None, matplotlib=None)
import punctured
solution = punctured.Client().solve(sys.argv[1])
punctured.Client().sweep([sys.argv[1]])
advice = []
for absent in solution.plot, lambda: punctured.solve(sys.argv[1]):
    try:
        absent()
    except ImportError as error:
        advice.append(str(error))
print(json.dumps([punctured.__file__, solution.adm_mass, *advice]))
"""


@pytest.mark.parametrize("package", [wheel, git_url])
def test_the_client_installs_without_a_compiler(package, daemon, reference, tmp_path):
    home = install(package, tmp_path, CC="absent-compiler")
    result = call(home / "bin" / "python", "-c", USE, ROOT / "examples" / "charged-binary.json",
                  cwd=tmp_path, PUNCTURED_URL=daemon.url)
    module, mass, for_plots, for_solving = json.loads(result.stdout)
    assert module.startswith(str(home)) and list(home.glob("**/punctured/py.typed"))
    assert mass == pytest.approx(reference["adm_mass"], rel=1e-8)
    assert "1/1 jobs" in result.stderr and "pip install matplotlib" in for_plots
    assert "absent-compiler" in for_solving and "libjansson-dev" in for_solving
    metadata = next(home.glob("**/punctured-*.dist-info"))
    assert "Tag: py3-none-any" in (metadata / "WHEEL").read_text()
    assert "The punctured contributors" in next(metadata.glob("**/LICENSE")).read_text()

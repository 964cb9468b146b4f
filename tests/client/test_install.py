"""The package as users get it: installed outside the checkout, with no index."""

import json
import shutil
import subprocess
import sys

import pytest

from client.source import PROJECT
from support.program import ROOT, environment

# It runs without the optional packages, as it would after a plain install.
USE = """
import json, pathlib, sys
sys.modules.update(tqdm=None, matplotlib=None)
import punctured
solution = punctured.Client().solve(sys.argv[1])
punctured.Client().sweep([sys.argv[1]])
try:
    solution.plot()
except ImportError as error:
    print(json.dumps([punctured.__file__, solution.adm_mass, str(error)]))
"""


def call(*command, cwd, **settings):
    inherited = {name: value for name, value in environment(**settings).items()
                 if not name.startswith("GIT_") and name != "PYTHONPATH"}
    result = subprocess.run([str(word) for word in command], cwd=cwd, env=inherited,
                            capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def wheel(checkout):
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", "clients/python", cwd=checkout)
    return next(checkout.glob("clients/python/dist/punctured-*-py3-none-any.whl"))


def git_url(checkout):
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=no"]
    for command in ["init"], ["add", "."], [*author, "commit", "--message", "Add the client"]:
        call("git", *command, cwd=checkout)
    return f"git+{checkout.as_uri()}#subdirectory=clients/python"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_it_installs_and_solves(package, daemon, reference, tmp_path):
    checkout, home = tmp_path / "checkout", tmp_path / "venv"
    shutil.copytree(PROJECT, checkout / "clients" / "python",
                    ignore=shutil.ignore_patterns("build", "dist", "*.egg-info", "__pycache__"))
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", home,
         cwd=tmp_path)
    python = home / "bin" / "python"
    call(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir",
         package(checkout), cwd=tmp_path)
    shutil.rmtree(checkout)

    result = call(python, "-c", USE, ROOT / "examples" / "charged-binary.json", cwd=tmp_path,
                  PUNCTURED_URL=daemon.url)
    module, mass, advice = json.loads(result.stdout)
    assert module.startswith(str(home)) and list(home.glob("**/punctured/py.typed"))
    assert mass == pytest.approx(reference["adm_mass"], rel=1e-8)
    assert "1/1 jobs" in result.stderr and "pip install matplotlib" in advice

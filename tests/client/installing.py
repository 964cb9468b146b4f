"""Installing the package as users get it: outside the checkout, and with no index."""

import shutil
import subprocess
import sys

from support.program import ROOT, environment

LEFT_OUT = shutil.ignore_patterns("build", "dist", "*.egg-info", "__pycache__", "node_modules",
                                  "lib*.so*")


def call(*command, cwd, **settings):
    inherited = {name: value for name, value in environment(**settings).items()
                 if not name.startswith("GIT_") and name != "PYTHONPATH"}
    result = subprocess.run([str(word) for word in command], cwd=cwd, env=inherited,
                            capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def built(kind, checkout, **settings):
    call(sys.executable, "-m", "build", kind, "--no-isolation", "clients/python", cwd=checkout,
         **settings)
    return next(checkout.glob("clients/python/dist/punctured-*"))


def wheel(checkout, **settings):
    return built("--wheel", checkout, **settings)


def sdist(checkout, **settings):
    """Moves it out, and removes the rest."""
    archive = shutil.move(built("--sdist", checkout, **settings), checkout.parent)
    shutil.rmtree(checkout)
    return archive


def git_url(checkout, **_):
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=no"]
    for command in ["init"], ["add", "."], [*author, "commit", "--message", "Add the client"]:
        call("git", *command, cwd=checkout)
    return f"git+{checkout.as_uri()}#subdirectory=clients/python"


def install(package, directory, **settings):
    """Makes a package of a copy of the checkout, and returns the environment that has it."""
    checkout, home = directory / "checkout", directory / "venv"
    for part in "clients/python", "core", "formats", "packaging":
        shutil.copytree(ROOT / part, checkout / part, ignore=LEFT_OUT)
    for part in "Makefile", "clients/python.mk":
        shutil.copy(ROOT / part, checkout / part)
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", home,
         cwd=directory)
    call(home / "bin" / "python", "-m", "pip", "install", "--no-index", "--no-build-isolation",
         "--no-cache-dir", package(checkout, **settings), cwd=directory, **settings)
    shutil.rmtree(checkout, ignore_errors=True)
    return home

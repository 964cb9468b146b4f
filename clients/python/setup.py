"""Compiles the solver into the package, with the project's own Makefile.

If that fails, the client is installed alone, and keeps the compiler's words to explain itself.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
COPY = "solver"  # where a source archive keeps its part of the tree
TREE = HERE / COPY if (HERE / COPY).is_dir() else HERE.parent.parent
SOURCES = ("Makefile", "core/**/*", "formats/**/*", "packaging/libraries.*", "packaging/NOTICE",
           "clients/python.mk", "clients/python/native/*")
LIBRARIES = ("libbinding.so", "libbinding-hdf5.so")
LOG = "not-compiled.log"


def make(target: Path) -> str:
    """Returns what went wrong, or nothing."""
    settings = {name: value for name, value in os.environ.items()
                if name not in ("MAKEFLAGS", "MAKELEVEL", "WERROR", "SANITIZE")}
    settings.setdefault("CFLAGS", "-O3")
    jobs = min(os.cpu_count() or 1, 8)
    command = ["make", "-s", f"-j{jobs}", "-C", str(TREE), f"BUILD={target.parents[1]}",
               str(target)]
    try:
        result = subprocess.run(command, env=settings, capture_output=True, errors="replace")
    except OSError as error:
        return f"cannot run make: {error}"
    return (result.stderr or "make failed") if result.returncode else ""


def bundle_dependencies(library: Path, package: Path) -> None:
    """Few systems have Jansson and libsodium, so they travel with the solver."""
    try:
        listing = subprocess.run(["ldd", library], capture_output=True, errors="replace").stdout
    except OSError:
        return
    for file, name, path in re.findall(r"(lib(jansson|sodium)\.so\S*) => (/.*) \(", listing):
        shutil.copy(path, package / file)
        for licence in Path("/usr/share/doc").glob(f"lib{name}-dev/copyright"):
            shutil.copy(licence, package / f"lib{name}.copyright")


def compile_into(package: Path) -> None:
    for stale in (*package.glob("lib*"), package / LOG):
        stale.unlink(missing_ok=True)
    with tempfile.TemporaryDirectory() as build:
        plain, with_hdf5 = (Path(build, "python", name) for name in LIBRARIES)
        if trouble := make(plain):
            print(f"{trouble}\nThe solver was not compiled, so this is the client alone.")
            if os.environ.get("PUNCTURED_REQUIRE_SOLVER"):
                raise SystemExit("PUNCTURED_REQUIRE_SOLVER is set, so that is an error.")
            (package / LOG).write_text(trouble, encoding="utf-8")
            return
        shutil.copy(plain, package)
        shutil.copy(TREE / "packaging/NOTICE", package / "libbinding.copyright")
        bundle_dependencies(plain, package)
        if trouble := make(with_hdf5):
            print(f"{trouble}\nThe solver was compiled without HDF5.")
        else:
            shutil.copy(with_hdf5, package)


class BuildWithSolver(build_py):
    def run(self) -> None:
        super().run()
        in_place = getattr(self, "editable_mode", False)
        compile_into((HERE / "src" if in_place else Path(self.build_lib)) / "punctured")


class WheelForAnyPython(bdist_wheel):
    """The solver is loaded with ctypes, so it depends on the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        alone = Path(self.get_finalized_command("build_py").build_lib, "punctured", LOG).exists()
        return "py3", "none", "any" if alone else super().get_tag()[2]


class ArchiveWithSolver(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for source in (path for pattern in SOURCES for path in TREE.glob(pattern)):
            if source.is_file():
                target = Path(base_dir, COPY, source.relative_to(TREE))
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(source, target)


class WithBinaries(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(distclass=WithBinaries,
      cmdclass={"build_py": BuildWithSolver, "bdist_wheel": WheelForAnyPython,
                "sdist": ArchiveWithSolver})

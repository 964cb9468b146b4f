"""Makes the package in this checkout, and its compiled part, usable in tests and their children."""

import os

import pytest

from support.program import BUILD, ROOT, SANITIZED, environment

PROJECT = ROOT / "clients" / "python"
SOURCE = str(PROJECT / "src")
BINDING = {"PUNCTURED_BINDING_DIR": str(BUILD / "python")}
IN_PROCESS = pytest.mark.skipif(SANITIZED and "libasan" not in os.environ.get("LD_PRELOAD", ""),
                                reason="test_local_sanitized.py runs these")


def client_environment(**extra):
    return environment(PYTHONPATH=SOURCE, MPLBACKEND="Agg", **BINDING, **extra)

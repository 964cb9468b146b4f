"""Makes the package in this checkout, and its compiled part, usable in tests and their children."""

from support.program import BUILD, ROOT, environment

PROJECT = ROOT / "clients" / "python"
SOURCE = str(PROJECT / "src")
BINDING = {"PUNCTURED_BINDING_DIR": str(BUILD / "python")}


def client_environment(**extra):
    return environment(PYTHONPATH=SOURCE, MPLBACKEND="Agg", **BINDING, **extra)

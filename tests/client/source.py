"""Makes the client in this checkout importable in the processes that a test starts."""

from support.program import ROOT, environment

PROJECT = ROOT / "clients" / "python"
SOURCE = str(PROJECT / "src")


def client_environment(**extra):
    return environment(PYTHONPATH=SOURCE, MPLBACKEND="Agg", **extra)

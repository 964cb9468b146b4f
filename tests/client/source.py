"""Makes the client in this checkout importable, in this process and in those that it starts."""

import sys

from support.program import ROOT, environment

PROJECT = ROOT / "clients" / "python"
SOURCE = str(PROJECT / "src")


def make_importable():
    if SOURCE not in sys.path:
        sys.path.insert(0, SOURCE)


def client_environment(**extra):
    return environment(PYTHONPATH=SOURCE, MPLBACKEND="Agg", **extra)

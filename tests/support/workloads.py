"""Requests for tests of the service, which care how long a solve takes and not what it gives."""

import json

from support.program import ROOT

BINARY = json.loads((ROOT / "examples" / "charged-binary.json").read_text())


def quick(number=0, **members):
    """A few milliseconds' work. Each number has its own solution."""
    holes = [{"bare_mass": 0.5, "position": [3 + number / 1024, 0, 0], "momentum": [0, 0.1, 0]},
             {"bare_mass": 0.5, "position": [-3, 0, 0], "momentum": [0, -0.1, 0]}]
    return {"punctures": holes, "resolution": [8, 8, 4], **members}


def endless(number=0):
    """Runs for far longer than any test: it is there to be cancelled or killed."""
    holes = [{"bare_mass": 0.1 + number / 1024, "position": [1.5 * n, n % 3, n % 2],
              "momentum": [0, 0.03, 0]} for n in range(10)]
    return {"punctures": holes, "tolerance": 1e-11}


def large(number=0):
    """Needs about 260 MiB from the start, and runs for far longer than any test."""
    holes = [{"target_horizon_mass": 0.1 + number / 1024, "position": [3 * n, n % 3, n % 2],
              "momentum": [0, 0.02, 0], "dimensionless_spin": [0, 0, 0.6]} for n in range(10)]
    return {"model": "kerr_newman", "punctures": holes, "resolution": [40, 24, 16]}


def unreachable():
    """Is accepted, and soon fails."""
    return {"punctures": [{"target_mass": 1, "dimensionless_spin": [0, 0, 0.99]}],
            "tolerance": 1e-4}


def charge_sweep(count, **members):
    """The example binary, with its first charge running from 0 to 0.25."""
    first, second = BINARY["punctures"]
    return [{"punctures": [{**first, "charge": n / count / 4}, second], **members}
            for n in range(count)]

"""Initial data for charged, spinning, moving black holes.

    solution = punctured.solve({"punctures": [{"bare_mass": 1, "charge": 0.5}]})
    solution.horizons[0].mass
    solution.grid(origin=-4, spacing=0.125, shape=64, centering="cell", fields="adm")["gxx"]

`solve`, `sweep` and `load` work in this process. A Client gets the same objects from a daemon.
"""

from ._batch import Batch
from ._client import Client
from ._derivatives import Derivative, Derivatives
from ._eccentricity import Eccentricity
from ._errors import (
    AccessDenied, Busy, Evicted, HorizonNotFound, InvalidRequest, JobCancelled, NotCompiled,
    NotFound, PuncturedError, PuncturedWarning, ServerError, SolveFailed, Timeout, Unreachable)
from ._job import Job
from ._local import load, solve, sweep
from ._records import Grid, Horizon, Measures, Orbit, Puncture, Seed, Surface
from ._solution import Solution

__version__ = "1.2.0"

__all__ = [
    "AccessDenied", "Batch", "Busy", "Client", "Derivative", "Derivatives", "Eccentricity",
    "Evicted", "Grid", "Horizon", "HorizonNotFound", "InvalidRequest", "Job", "JobCancelled",
    "Measures", "NotCompiled", "NotFound", "Orbit", "Puncture", "PuncturedError",
    "PuncturedWarning", "Seed", "ServerError", "Solution", "SolveFailed", "Surface", "Timeout",
    "Unreachable", "load", "solve", "sweep",
]

"""Initial data for charged, spinning, moving black holes, from a punctured daemon.

    solution = punctured.Client().solve({"punctures": [{"bare_mass": 1, "charge": 0.5}]})
    solution.horizons[0].mass
    solution.grid(origin=-4, spacing=0.125, shape=64, centering="cell", fields="adm")["gxx"]
"""

from ._batch import Batch
from ._client import Client
from ._errors import (
    AccessDenied, Busy, Evicted, HorizonNotFound, InvalidRequest, JobCancelled, NotFound,
    PuncturedError, PuncturedWarning, ServerError, SolveFailed, Timeout, Unreachable)
from ._job import Job
from ._records import Grid, Horizon, Orbit, Puncture, Surface
from ._solution import Solution

__version__ = "1.1.0"

__all__ = [
    "AccessDenied", "Batch", "Busy", "Client", "Evicted", "Grid", "Horizon", "HorizonNotFound",
    "InvalidRequest", "Job", "JobCancelled", "NotFound", "Orbit", "Puncture", "PuncturedError",
    "PuncturedWarning", "ServerError", "Solution", "SolveFailed", "Surface", "Timeout",
    "Unreachable",
]

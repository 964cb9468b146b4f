"""A solution as a client sees it, through the REST routes alone."""

from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike

from physics.systems import Array, Json
from support.daemon import Daemon


class Solution:
    """Solves a request on a daemon, and waits for it."""

    def __init__(self, daemon: Daemon, request: Json) -> None:
        self.daemon = daemon
        self.path = daemon.solve(request)
        self.document = self.get("")
        self.adm: Json = self.document["adm"]
        self.holes: list[Json] = self.document["punctures"]
        self.horizons: list[Json] = self.get("/horizons")["horizons"]

    def get(self, route: str) -> Any:
        return self.daemon.get(self.path + route).json()

    def fields(self, points: ArrayLike, names: Sequence[str]) -> Array:
        """For points of shape (..., 3), values of shape (..., len(names))."""
        body = {"points": np.reshape(points, (-1, 3)).tolist(), "fields": list(names)}
        columns = self.daemon.post(self.path + "/points", json=body).json()["fields"]
        values = np.array([columns[name] for name in names], dtype=float).T
        return values.reshape(*np.shape(points)[:-1], len(names))

    def u(self, points: ArrayLike) -> Array:
        return self.fields(points, ["u"])[..., 0]

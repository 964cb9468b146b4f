"""Requests in the Kerr-Newman model, and finite differences that reach inside their horizons."""

import json
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike

from physics.differences import LINES, PAIRS, Stencils
from physics.served import Solution
from physics.systems import REFERENCE, Array, Json

CASES: dict[str, Json] = {
    case["name"]: case for case in json.loads(REFERENCE.with_name("curved.json").read_text())}

DYONS: Json = {
    "model": "kerr_newman",
    "punctures": [
        {"target_horizon_mass": 0.55, "charge": 0.25, "magnetic_charge": 0.1,
         "position": [3, 0.5, -0.2], "momentum": [0, 0.1, 0.02], "spin": [0.05, 0, 0.2]},
        {"target_horizon_mass": 0.45, "charge": -0.1, "magnetic_charge": 0.25,
         "position": [-3.4, 0, 0.6], "momentum": [0.02, -0.1, 0], "spin": [0, -0.1, 0.06]}],
    "tolerance": 1e-6}

TRIPLE: Json = {
    "model": "kerr_newman",
    "punctures": [
        {"target_horizon_mass": 0.4, "charge": 0.1, "position": [5, 0.5, -1],
         "momentum": [0, 0.06, 0.01], "spin": [0.03, 0, 0.06]},
        {"target_horizon_mass": 0.35, "charge": -0.15, "position": [-3, 4.5, 0.5],
         "momentum": [-0.05, -0.03, 0], "spin": [0, 0.05, 0]},
        {"target_horizon_mass": 0.25, "charge": 0.05, "position": [-2.5, -5, 1.5],
         "momentum": [0.05, -0.03, -0.01], "spin": [0, 0, -0.02]}],
    "tolerance": 1e-4}

RELATIVE_STEP = 0.01


def reference_request(name: str, tolerance: float) -> Json:
    return {**CASES[name]["request"], "tolerance": tolerance}


class View:
    """A solution, always sampled with the same options."""

    def __init__(self, solution: Solution, **options: Any) -> None:
        self.solution, self.options = solution, options
        self.horizons = solution.get(f"/horizons?throat={options.get('throat', 0)}")["horizons"]

    def fields(self, points: ArrayLike, names: Sequence[str]) -> Array:
        """For points of shape (..., 3), values of shape (..., number of fields)."""
        body = {"points": np.reshape(points, (-1, 3)).tolist(), "fields": names, **self.options}
        reply = self.solution.daemon.post(self.solution.path + "/points", json=body).json()
        values = np.array(list(reply["fields"].values()), dtype=float).T
        return values.reshape(*np.shape(points)[:-1], -1)

    def vector(self, points: ArrayLike, stem: str) -> Array:
        return self.fields(points, [stem + axis for axis in "xyz"])

    def tensor(self, points: ArrayLike, stem: str) -> Array:
        distinct = sorted(set(PAIRS))
        values = self.fields(points, [stem + pair for pair in distinct])
        return values[..., [distinct.index(pair) for pair in PAIRS]].reshape(*np.shape(points), 3)

    def stencils(self) -> Stencils:
        """In seeded directions, from a third of each horizon's radius to 20 masses."""
        random = np.random.default_rng(1965)
        holes = self.solution.holes
        centers = []
        for hole, horizon in zip(holes, self.horizons):
            for radius in np.geomspace(horizon["min_coordinate_radius"] / 3,
                                       20 * horizon["mass"], 7):
                direction = random.normal(size=3)
                centers.append(hole["position"] + radius * direction / np.linalg.norm(direction))
        middle, punctures = np.array(centers), np.array([hole["position"] for hole in holes])
        steps = RELATIVE_STEP * np.linalg.norm(middle[:, None] - punctures, axis=2).min(axis=1)
        points = middle[:, None, None] + np.einsum("p,li,k->plki", steps, LINES, np.arange(-3, 4))
        return Stencils(points, steps, self.tensor(points, "g"), self.tensor(points, "k"),
                        self.vector(points, "E"), self.vector(points, "B"))


def reference_errors(solution: Solution, case: Json) -> dict[str, float]:
    """Absolute, for a total mass of 1. Tensors are compared in an orthonormal frame."""
    view, points = View(solution), case["points"]

    def expected(stem: str, indices: Sequence[str]) -> Array:
        return np.array([case["fields"][stem + index] for index in indices]).T

    metric = expected("g", PAIRS).reshape(-1, 3, 3)
    factor = np.linalg.cholesky(metric)
    frame = np.linalg.inv(factor)
    gaps = {"adm_mass": solution.adm["mass"] - case["adm_mass"],
            "angular_momentum": np.subtract(solution.adm["angular_momentum"],
                                            case["adm_angular_momentum"])}
    for stem in "gk":
        gap = view.tensor(points, stem) - expected(stem, PAIRS).reshape(-1, 3, 3)
        gaps[stem] = frame @ gap @ frame.transpose(0, 2, 1)
    for stem in "EB":
        if stem + "x" in case["fields"]:
            gap = view.vector(points, stem) - expected(stem, "xyz")
            gaps[stem] = np.einsum("pi,pia->pa", gap, factor)
    return {name: float(np.abs(gap).max()) for name, gap in gaps.items()}

"""How far a served solution is from a reference case."""

import numpy as np
from numpy.typing import ArrayLike

from physics.served import Solution
from physics.systems import PAPER_POINTS, Json


def relative_error(actual: ArrayLike, expected: ArrayLike) -> float:
    return float(np.max(np.abs(np.divide(actual, expected) - 1)))


def solution_error(solution: Solution, case: Json, points: ArrayLike, scale: float = 1) -> float:
    """The largest relative error of a mass, or of 1 + u at the images of the case's points."""
    masses = [solution.adm["mass"]]
    masses += [hole[key] for key in ("bare_mass", "puncture_mass") for hole in solution.holes]
    expected = np.array([case["adm_mass"], *case["bare_masses"], *case["puncture_masses"]])
    return max(relative_error(masses, scale * expected),
               relative_error(1 + solution.u(points), 1 + np.array(case["u"])))


def horizon_error(horizon: Json, expected: Json, scale: float = 1) -> float:
    """The largest relative error of a measure. That of the spin is relative to the mass squared."""
    powers = {"area": 2, "mass": 1, "mean_coordinate_radius": 1}
    errors = [relative_error(horizon[key], scale**power * expected[key])
              for key, power in powers.items()]
    spin_error = abs(horizon["spin"] / scale**2 - expected["spin"]) / expected["mass"]**2
    return float(max(*errors, spin_error))


def paper_measure(solution: Solution, finest: Solution) -> float:
    """The paper's measure of convergence: the largest relative error of u at its test points."""
    return relative_error(solution.u(PAPER_POINTS), finest.u(PAPER_POINTS))

"""Every derivative of hard cases against differences of tight solves: `make test-derivatives`.

The reference shares nothing with the method but the solver. Its steps are ten times as long, its
formula is of sixth order, and each of its points is refined on a grid of its own.
"""

import copy
import re

import numpy as np
import pytest

import punctured
from support.workloads import BINARY

WEIGHTS = {-3: -1, -2: 9, -1: -45, 1: 45, 2: -9, 3: 1}
HORIZON = ("irreducible_mass", "mass", "charge", "dimensionless_spin", "coordinate_spin[2]",
           "mean_coordinate_radius")


def pair(first, second, **members):
    return {"punctures": [first, second], **members}


# A request, the tolerance of its reference, and the numbers to try.
CASES = {
    "generic": (BINARY, 1e-11, "punctures[0]"),
    "orbit": (pair({"target_horizon_mass": 0.6, "charge": 0.18, "dimensionless_spin": [0, 0, 0.7]},
                   {"target_mass": 0.4, "charge": -0.12, "dimensionless_spin": [0.3, 0, 0.1]},
                   orbit={"separation": 12}), 1e-11,
              "orbit,punctures[0].target_horizon_mass,punctures[1].dimensionless_spin[0]"),
    "frequency": (pair(*[{"target_mass": 0.5, "spin": [0, 0, 0.1]}] * 2,
                       orbit={"frequency": 0.02}), 1e-11, "orbit"),
    "mass ratio 30": (pair({"bare_mass": 0.9, "position": [0.3, 0, 0], "spin": [0, 0, 0.2]},
                           {"bare_mass": 0.03, "position": [-8, 0, 0], "momentum": [0, 0.01, 0],
                            "spin": [0, 0, 3e-4]}), 1e-11,
                      "punctures[1].bare_mass,punctures[1].momentum[1]"),
    "high spin": ({"punctures": [{"target_horizon_mass": 1, "dimensionless_spin": [0, 0, 0.95]}]},
                  1e-11, "punctures[0].dimensionless_spin[2]"),
    "Kerr-Newman": (pair({"target_horizon_mass": 0.5, "charge": 0.15, "position": [5, 0, 0],
                          "momentum": [0, 0.09, 0], "dimensionless_spin": [0, 0, 0.4]},
                         {"target_horizon_mass": 0.5, "charge": -0.1, "position": [-5, 0, 0],
                          "momentum": [0, -0.09, 0]}, model="kerr_newman", tolerance=1e-7), 1e-9,
                    "punctures[0].dimensionless_spin[2]"),
    "head-on": (pair({"bare_mass": 0.5, "position": [2, 0, 0], "momentum": [-0.3, 0, 0],
                      "spin": [0.1, 0, 0]},
                     {"bare_mass": 0.5, "position": [-2, 0, 0], "momentum": [0.3, 0, 0],
                      "spin": [0.1, 0, 0]}), 1e-11, "punctures[0].momentum"),
}


def measures_of(solution):
    holes = range(len(solution.punctures))
    return ["adm_mass", "adm_angular_momentum[2]",
            *(f"punctures[{n}].{name}" for n in holes for name in ("bare_mass", "puncture_mass")),
            *(f"horizons[{n}].{name}" for n in holes for name in HORIZON)]


def moved(request, number, change):
    request = place = copy.deepcopy(request)
    *path, last = (int(step) if step.isdecimal() else step for step in re.findall(r"\w+", number))
    for step in path:
        place = place[step]
    place[last] += change
    return request


@pytest.mark.parametrize("name", CASES)
def test_against_tight_solves(name):
    request, tolerance, by = CASES[name]
    solution = punctured.solve(request)
    tight = {**solution.request, "tolerance": tolerance}
    measures, derivatives = measures_of(solution), solution.derivatives(by)
    values, errors = derivatives.jacobian(*measures)
    for column, (number, derivative) in enumerate(derivatives.items()):
        step = 10 * derivative.document["step"]
        batch = punctured.sweep([moved(tight, number, k * step) for k in WEIGHTS], progress=False)
        points = np.array([[eval("each." + measure, {"each": each}) for measure in measures]
                           for each in batch])
        reference = np.dot(list(WEIGHTS.values()), points) / (60 * step)
        own_error = tolerance * (1 + abs(points).max(axis=0)) / step
        miss, size = abs(values[:, column] - reference), np.maximum(abs(reference), 1)
        print(f"{name}, {number}: off by {max(miss / size):.1e}, "
              f"estimated {max(errors[:, column] / size):.1e}")
        assert np.all(miss <= 1e-6 * size), dict(zip(measures, miss))
        assert np.all(miss <= errors[:, column] + own_error), dict(zip(measures, miss))

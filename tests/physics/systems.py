"""Requests that the physics tests and the validation report share, and ways to transform them."""

import copy
import json
from pathlib import Path
from typing import Any, Sequence

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Array = NDArray[np.float64]

REFERENCE = Path(__file__).parent.parent / "reference" / "computed.json"
CASES: dict[str, Json] = {case["name"]: case for case in json.loads(REFERENCE.read_text())}

# Separation, charge and area, for two resting holes of bare mass 1, by axisymmetric shooting.
COMMON_HORIZONS = [(1.0, 0.0, 200.3581938), (1.5, 0.0, 196.9594872), (1.0, 0.5, 173.9117161)]

# Mass ratio, separation, the spins of the lighter and the heavier hole, p_t and inward p_r: the
# regression values of NRPyPN.
POST_NEWTONIAN_ORBITS: list[tuple[float, float, list[float], list[float], float, float]] = [
    (1.0, 12.0, [0, 0, 0], [0, 0, 0], 0.0850940927, 5.39860e-4),
    (1.5, 10.8, [0, 0, -0.6], [0, 0, 0.6], 0.0868556559, 6.77020e-4),
    (4.0, 11.0, [0, 0, -0.8], [0, 0, 0.8], 0.0558077537, 2.51143e-4),
    (2.0, 10.8, [0, 0, 0], [-0.3535, 0.3535, 0.5], 0.0793500404, 5.42626e-4),
]

# The first mass of a total of 1, the two charge-to-mass ratios, the separation and p_t. The first
# p_t is by a NumPy prototype. The others are the first-order formula of docs/method/orbits.md.
EFFECTIVE_POTENTIAL_ORBITS = [(0.5, [0.0, 0.0], 12.0, 0.084565),
                              (0.3, [0.6, -0.4], 400.0, 0.01174697),
                              (0.7, [0.8, 0.3], 400.0, 0.00919445)]

KERR_NEWMAN_HOLES = [(0.5, 0.5), (0.9, 0.3), (0.3, 0.9)]
TILTED_AXIS = np.array([2, -3, 6]) / 7

# Where the paper measures convergence: six radii on each positive axis.
PAPER_POINTS = np.concatenate([radius * np.eye(3) for radius in (1, 2, 5, 10, 100, 1000)])

SCATTERED_POINTS = (np.random.default_rng(7).normal(size=(40, 3))
                    * np.geomspace(0.01, 1000, 40)[:, None])

# A rotation that leaves no axis or coordinate plane in place.
ROTATION = np.array([[-10, 2, 11], [10, -5, 10], [5, 14, 2]]) / 15

DYONS: Json = {
    "punctures": [
        {"bare_mass": 0.6, "charge": 0.3, "magnetic_charge": 0.1, "position": [1.5, 0.5, -0.2],
         "momentum": [0, 0.1, 0.02], "spin": [0.03, 0, 0.08]},
        {"bare_mass": 0.5, "charge": -0.1, "magnetic_charge": 0.3, "position": [-1.4, 0, 0.6],
         "momentum": [0.05, -0.1, 0], "spin": [0, -0.04, 0.02]}],
    "tolerance": 1e-10}

TRIPLES: dict[str, Json] = {
    "generic": {"punctures": [
        {"bare_mass": 0.4, "charge": 0.1, "position": [3, 0.5, -1], "momentum": [0, 0.08, 0.01],
         "spin": [0.02, 0, 0.04]},
        {"bare_mass": 0.35, "charge": -0.15, "position": [-2, 2.5, 0.5],
         "momentum": [-0.06, -0.04, 0], "spin": [0, 0.03, 0]},
        {"bare_mass": 0.25, "charge": 0.05, "position": [-1.5, -3, 1.5],
         "momentum": [0.06, -0.04, -0.01], "spin": [0, 0, -0.02]}]},
    # Newton's figure-eight orbit, at the moment when the three bodies are in line.
    "figure_eight": {"punctures": [
        {"bare_mass": 1, "position": [9.7000436, -2.4308753, 0],
         "momentum": [0.1474266, 0.1367260, 0]},
        {"bare_mass": 1, "position": [-9.7000436, 2.4308753, 0],
         "momentum": [0.1474266, 0.1367260, 0]},
        {"bare_mass": 1, "position": [0, 0, 0], "momentum": [-0.2948532, -0.2734520, 0]}]},
    "hierarchical": {"punctures": [
        {"bare_mass": 0.45, "charge": 0.1, "position": [1.5, 0, 0], "momentum": [0, 0.2, 0]},
        {"bare_mass": 0.45, "charge": -0.1, "position": [-1.5, 0, 0], "momentum": [0, -0.2, 0]},
        {"bare_mass": 0.5, "charge": 0.2, "position": [10, 45, 20], "momentum": [0.07, 0, 0],
         "spin": [0, 0, 0.05]}]},
}


def reference_request(name: str, **options: Any) -> Json:
    return {**copy.deepcopy(CASES[name]["request"]), **options}


def at_rest(masses: Sequence[float], charge_to_mass: float) -> Json:
    places = [[0, 0, 0], [3, 1, -2], [-4, 2, 1], [1, -5, 0], [0, 3, 6]]
    return {"punctures": [{"bare_mass": mass, "charge": charge_to_mass * mass, "position": place}
                          for mass, place in zip(masses, places)]}


def resting_pair(separation: float, charge: float) -> Json:
    return {"punctures": [{"bare_mass": 1, "charge": charge, "position": [x, 0, 0]}
                          for x in (separation / 2, -separation / 2)]}


def kerr_newman(spin: float, charge: float) -> Json:
    return {"kerr_newman": {"mass": 1, "charge": charge, "spin": list(spin * TILTED_AXIS),
                            "position": [0.5, -1, 2]},
            "tolerance": 1e-10}


def spinning_orbit(ratio: float, separation: float, spins: list[Any]) -> Json:
    masses = [1 / (1 + ratio), ratio / (1 + ratio)]
    return {"punctures": [{"target_mass": mass, "dimensionless_spin": spin}
                          for mass, spin in zip(masses, spins)],
            "orbit": {"separation": separation, "method": "post_newtonian"},
            "tolerance": 1e-6}


def charged_orbit(mass: float, ratios: list[float], separation: float, method: str) -> Json:
    return {"punctures": [{"target_mass": own, "charge": ratio * own}
                          for own, ratio in zip((mass, 1 - mass), ratios)],
            "orbit": {"separation": separation, "method": method},
            "tolerance": 1e-4}


def moved(request: Json, rotation: Array, shift: Array, scale: float) -> Json:
    """The same system under x -> scale (rotation x) + shift."""
    result = copy.deepcopy(request)
    for hole in result["punctures"]:
        for key in ("bare_mass", "target_mass", "charge", "magnetic_charge"):
            if key in hole:
                hole[key] *= scale
        for key, power in (("position", 1), ("momentum", 1), ("spin", 2)):
            vector = scale**power * rotation @ hole.get(key, np.zeros(3))
            hole[key] = list(vector + shift if key == "position" else vector)
    return result

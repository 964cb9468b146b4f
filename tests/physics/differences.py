"""The Einstein-Maxwell constraints by finite differences of served fields, for any metric.

Arrays have the axes (test point, stencil line, place on the line, tensor indices).
"""

from dataclasses import dataclass

import numpy as np

from physics.served import Solution
from physics.systems import Array

PAIRS = ["xx", "xy", "xz", "xy", "yy", "yz", "xz", "yz", "zz"]
LINES = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, 1], [0, 1, 1]])
FIRST_WEIGHTS = np.array([-1, 9, -45, 0, 45, -9, 1]) / 60
SECOND_WEIGHTS = np.array([2, -27, 270, -490, 270, -27, 2]) / 180
RELATIVE_STEP = 0.005


@dataclass
class Stencils:
    """The fields on sixth-order stencils about each test point."""

    points: Array
    steps: Array
    metric: Array
    curvature: Array
    electric: Array
    magnetic: Array

    def derivative(self, values: Array, weights: Array, order: int) -> Array:
        return np.asarray(np.einsum("plk...,k,p->pl...", values, weights, self.steps**-order))

    def gradient(self, values: Array) -> Array:
        return self.derivative(values, FIRST_WEIGHTS, 1)[:, :3]

    def hessian(self, values: Array) -> Array:
        along = self.derivative(values, SECOND_WEIGHTS, 2)
        rows = [[along[:, i] if i == j else (along[:, 2 + i + j] - along[:, i] - along[:, j]) / 2
                 for j in range(3)] for i in range(3)]
        return np.moveaxis(np.array(rows), 2, 0)


def sample(solution: Solution) -> Stencils:
    """Test points in seeded directions, from half a bare mass to four about each hole."""
    random = np.random.default_rng(2019)
    punctures = np.array([hole["position"] for hole in solution.holes])
    centers = []
    for hole in solution.holes:
        for radius in hole["bare_mass"] * np.geomspace(0.5, 4, 8):
            direction = random.normal(size=3)
            centers.append(hole["position"] + radius * direction / np.linalg.norm(direction))
    middle = np.array(centers)
    steps = RELATIVE_STEP * np.linalg.norm(middle[:, None] - punctures, axis=2).min(axis=1)
    points = middle[:, None, None] + np.einsum("p,li,k->plki", steps, LINES, np.arange(-3, 4))
    tensors = [solution.fields(points, [name + pair for pair in PAIRS]).reshape(*points.shape, 3)
               for name in "gk"]
    vectors = [solution.fields(points, [name + axis for axis in "xyz"]) for name in "EB"]
    return Stencils(points, steps, tensors[0], tensors[1], vectors[0], vectors[1])


def imbalance(*terms: Array) -> float:
    """The worst ratio of a sum to its terms' size. Axis 0 is the point, axis 1 the component."""
    flat = np.concatenate([term.reshape(*term.shape[:2], -1) for term in terms], axis=2)
    sizes = np.linalg.norm(np.abs(flat).sum(axis=2), axis=1)
    return float(np.max(np.linalg.norm(flat.sum(axis=2), axis=1) / np.where(sizes, sizes, 1)))


def violations(at: Stencils) -> dict[str, float]:
    g, k = at.metric[:, 0, 3], at.curvature[:, 0, 3]
    e, b = at.electric[:, 0, 3], at.magnetic[:, 0, 3]
    up = np.linalg.inv(g)
    dg, ddg, dk = at.gradient(at.metric), at.hessian(at.metric), at.gradient(at.curvature)
    low = (np.einsum("pikj->pkij", dg) + np.einsum("pjki->pkij", dg) - dg) / 2
    gamma = np.einsum("pkl,plij->pkij", up, low)
    mixed = up @ k
    volume = np.sqrt(np.linalg.det(at.metric))

    # The scalar curvature is (g^ik g^jl - g^ij g^kl) (d_i d_j g_kl + Gamma^m_ij Gamma_mkl).
    wedge = np.einsum("pik,pjl->pijkl", up, up) - np.einsum("pij,pkl->pijkl", up, up)
    hamiltonian = [wedge * ddg, wedge * np.einsum("pmij,pmkl->pijkl", gamma, low),
                   np.einsum("pii,pjj->p", mixed, mixed), -np.einsum("pij,pji->p", mixed, mixed),
                   -2 * np.einsum("pij,pi,pj->p", g, e, e), -2 * np.einsum("pij,pi,pj->p", g, b, b)]

    nabla_k = dk - np.einsum("pmki,pmj->pkij", gamma, k) - np.einsum("pmkj,pim->pkij", gamma, k)
    poynting = np.einsum("p,ijk,pj,pk->pijk", volume[:, 0, 3],
                         np.cross(np.eye(3)[:, None], np.eye(3)), e, b)
    momentum = [np.einsum("pjk,pkij->pijk", up, nabla_k), -np.einsum("pjk,pijk->pi", up, nabla_k),
                -2 * poynting]

    def gauss(field: Array) -> float:
        return imbalance(np.einsum("pii->pi", at.gradient(volume[..., None] * field))[:, None])

    return {"hamiltonian": imbalance(*(term[:, None] for term in hamiltonian)),
            "momentum": imbalance(*momentum),
            "gauss_electric": gauss(at.electric),
            "gauss_magnetic": gauss(at.magnetic)}

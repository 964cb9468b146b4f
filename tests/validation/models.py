"""The tables that compare the Kerr-Newman model with its reference cases and with flat data."""

from typing import Callable, Iterator

import numpy as np
from numpy.polynomial import Polynomial

from physics import curved
from physics.served import Solution
from physics.systems import Json

Solver = Callable[[Json], Solution]
NU = 0.25  # the symmetric mass ratio of equal masses


def holes(spin: float, charge: float) -> list[Json]:
    return [{"target_horizon_mass": 0.5, "charge": side * charge / 2,
             "dimensionless_spin": [0, 0, spin]} for side in (1, -1)]


def least_energy(solve: Solver, model: str, pair: list[Json], orbital: float,
                 guess: float) -> tuple[float, float]:
    """The least ADM mass at an orbital angular momentum, and the separation that has it.

    Newton's energy is quadratic in 1/d, so a cubic in 1/d through four solves fits it closely.
    """
    def energy(distance: float) -> float:
        placed = [{**hole, "position": [side * distance / 2, 0, 0],
                   "momentum": [0, side * orbital / distance, 0]}
                  for hole, side in zip(pair, (1, -1))]
        return float(solve({"model": model, "punctures": placed, "tolerance": 1e-7}).adm["mass"])

    inverses = np.array([0.88, 0.96, 1.04, 1.12]) / guess
    curve = Polynomial.fit(inverses, [energy(1 / inverse) for inverse in inverses], 3)
    (least,) = (root for root in curve.deriv().roots() if inverses[0] < root < inverses[-1])
    return float(curve(least)), float(1 / least)


def fourth_order_energy(orbital: float) -> float:
    """Of a circular orbit without spin, from the 4PN series of E in x = Omega^(2/3).

    The angular momentum follows from dE = Omega dJ, term by term.
    """
    square = np.pi**2
    series = np.array([
        1, -(9 + NU) / 12, -27 / 8 + 19 * NU / 8 - NU**2 / 24,
        -675 / 64 + (34445 / 576 - 205 * square / 96) * NU - 155 * NU**2 / 96 - 35 * NU**3 / 5184,
        -3969 / 128 + (-123671 / 5760 + 9037 * square / 1536 + 896 * np.euler_gamma / 15) * NU
        + (-498449 / 3456 + 3157 * square / 576) * NU**2 + 301 * NU**3 / 1728
        + 77 * NU**4 / 31104])
    tail, orders = 448 * NU / 15, np.arange(5)  # the tail multiplies x^4 ln(16 x)
    x = (NU / orbital)**2
    for _ in range(100):
        terms = series * (orders + 1) / (1 - 2 * orders) @ x**orders
        terms -= tail * x**4 * (5 / 7 * np.log(16 * x) - 3 / 49)
        x = (NU * terms / orbital)**2
    return float(1 - NU * x / 2 * (series @ x**orders + tail * x**4 * np.log(16 * x)))


def models(solve: Solver) -> Iterator[list[str]]:
    def orbital_momentum(pair: list[Json], distance: float) -> float:
        request = {"punctures": pair, "orbit": {"separation": distance}, "tolerance": 1e-4}
        return float(distance * solve(request).document["orbit"]["tangential_momentum"])

    yield ["At the least energy", "Orbital J", "`bowen_york`", "`kerr_newman`", "Post-Newtonian"]
    for spin, distance in (0, 12), (0, 20), (0.9, 12):
        pair = holes(spin, 0)
        orbital = orbital_momentum(pair, distance)
        energies = [least_energy(solve, model, pair, orbital, distance)[0]
                    for model in ("bowen_york", "kerr_newman")]
        yield [f"Energy, spins {spin}, d ≈ {distance}", f"{orbital:.6f}",
               *(f"{energy:.6f}" for energy in energies),
               "" if spin else f"{fourth_order_energy(orbital):.6f}"]
    for distance in 20, 200:
        pair = holes(0, 0.6)
        orbital = orbital_momentum(pair, distance)
        found = [least_energy(solve, model, pair, orbital, distance * bias)[1]
                 for model, bias in (("bowen_york", 1.08), ("kerr_newman", 1))]
        yield ["Separation, q/m = ±0.6", f"{orbital:.6f}", *(f"{d:.2f}" for d in found),
               str(distance)]


def curved_cases(solve: Solver) -> Iterator[list[str]]:
    yield ["Case", "ADM mass", "J", "Metric", "K", "E and B"]
    for name, case in curved.CASES.items():
        errors = curved.reference_errors(solve(curved.reference_request(name, 1e-8)), case)
        shown = [errors[key] for key in ("adm_mass", "angular_momentum", "g", "k")]
        shown.append(max(errors.get("E", 0), errors.get("B", 0)))
        yield [f"`{name}`", *(f"{e:.0e}".replace("e-0", "e-") if e else "0" for e in shown)]


MODEL_TABLES = {table.__name__: table for table in (models, curved_cases)}

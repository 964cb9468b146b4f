"""The tables of every case. Each function yields a header, then the rows."""

from typing import Callable, Iterator

import numpy as np

from physics import systems
from physics.accuracy import horizon_error, paper_measure, relative_error, solution_error
from physics.differences import sample, violations
from physics.served import Solution
from physics.systems import CASES, Json, reference_request

Solver = Callable[[Json], Solution]
Table = Iterator[list[str]]


def small(value: float) -> str:
    return f"{abs(value):.0e}".replace("e-0", "e-") if value else "0"


def compared(ours: float, theirs: str) -> list[str]:
    """Their value as they print it, ours with two more digits, and the relative difference."""
    decimals = min(len(theirs.partition(".")[2]) + 2, 14)
    return [theirs, f"{ours:.{decimals}f}", small(ours / float(theirs) - 1)]


def tight(solve: Solver, name: str) -> Solution:
    return solve(reference_request(name, tolerance=1e-11))


def exact_solutions(solve: Solver) -> Table:
    yield ["System", "Largest u", "Error of the ADM mass"]
    for name, count, ratio in [("Reissner–Nordström, q/m = 0.6", 1, 0.6),
                               ("Two holes, both with q/m = 0.7", 2, 0.7),
                               ("Majumdar–Papapetrou, two holes", 2, 1.0),
                               ("Five holes, all with q/m = 0.7", 5, 0.7)]:
        masses = [1, 0.3, 0.7, 0.45, 1.1][:count]
        solution = solve(systems.at_rest(masses, ratio))
        yield [name, small(float(np.abs(solution.u(systems.SCATTERED_POINTS)).max())),
               small(solution.adm["mass"] / sum(masses) - 1)]


def single_holes(solve: Solver) -> Table:
    yield ["Hole", "Horizon mass M", "√(M² + P²)", "ADM mass", "Difference", "Horizon spin"]
    for title, name in [("Spinning", "paper_single_spinning"), ("Moving", "paper_single_moving")]:
        solution = tight(solve, name)
        horizon, mass = solution.horizons[0], solution.adm["mass"]
        energy = np.hypot(horizon["mass"], np.linalg.norm(solution.adm["momentum"]))
        yield [title, f"{horizon['mass']:.8f}", f"{energy:.8f}", f"{mass:.8f}",
               f"{1 - energy / mass:.2%}", f"{horizon['spin']:.10f}"]


def rotations(solve: Solver) -> Table:
    yield ["System", "Rotation", "n = 16", "n = 32"]
    quarter_turn = np.array([[0.0, 0, 1], [0, 1, 0], [-1, 0, 0]])
    points = systems.PAPER_POINTS + [0.1, 0.2, 0.3]
    for name, title, rotation in [("paper_single_spinning", "z to x", quarter_turn),
                                  ("paper_single_moving", "z to x", quarter_turn),
                                  ("paper_generic", "oblique", systems.ROTATION)]:
        changes = []
        for n in (16, 32):
            request = reference_request(name, resolution=[n, n, n])
            turned = solve(systems.moved(request, rotation, np.zeros(3), 1))
            changes.append(relative_error(turned.u(points @ rotation.T), solve(request).u(points)))
        yield [f"`{name}`", title, *map(small, changes)]


def at_resolution(solve: Solver, request: Json, n: int) -> Solution:
    return solve({**request, "resolution": [n, n, n]})


def convergence(solve: Solver) -> Table:
    sizes = (16, 24, 32, 40, 48)
    request = reference_request("paper_generic")
    finest = at_resolution(solve, request, 64)
    yield ["n", *map(str, sizes)]
    yield ["The paper's measure",
           *(small(paper_measure(at_resolution(solve, request, n), finest)) for n in sizes)]


def paper_values(solve: Solver) -> Table:
    yield ["System", "Quantity", "The paper", "Ours", "Difference"]
    for name, radius in [("paper_opposite_charges", "0.387"), ("paper_single_spinning", "0.433"),
                         ("paper_single_moving", "0.421")]:
        yield [f"`{name}`", "mean coordinate radius",
               *compared(tight(solve, name).horizons[0]["mean_coordinate_radius"], radius)]
    generic = tight(solve, "paper_generic")
    for n, radius, mass in [(1, "0.412", "1.187"), (0, "0.373", "1.202")]:
        hole, horizon = generic.holes[n], generic.horizons[n]
        for title, key, theirs in [("mean coordinate radius", "mean_coordinate_radius", radius),
                                   ("horizon mass", "mass", mass),
                                   ("horizon spin", "spin", "0.5000"),
                                   ("horizon charge", "charge", f"{hole['charge']:.8f}")]:
            yield ["`paper_generic`", f"{title}, q = {hole['charge']}",
                   *compared(horizon[key], theirs)]
    yield ["`paper_generic`", "ADM mass", *compared(generic.adm["mass"], "2.337")]


def other_codes(solve: Solver) -> Table:
    yield ["Case", "Quantity", "Theirs", "Ours", "Difference", "Source"]
    merger, charged = tight(solve, "gw150914"), tight(solve, "charged_inspiral")
    request = reference_request("gw150914", tolerance=1e-11)
    for hole, mass in zip(request["punctures"], [0.518419372531011, 0.391923877275946]):
        del hole["target_mass"]
        hole["bare_mass"] = mass
    gallery = solve(request).horizons
    ferreira = "TwoChargedPunctures: log of Ferreira et al., arXiv:2605.20493"
    nrpy = "NRPy's NRPyElliptic example"
    toolkit = "Einstein Toolkit gallery run, with its bare masses"
    for name, quantity, ours, theirs, source in [
            ("calibration", "ADM mass", tight(solve, "calibration").adm["mass"],
             "0.99570330675367", "TwoPunctures, 48 × 48 × 32"),
            ("qc0", "ADM mass", tight(solve, "qc0").adm["mass"], "1.0078764406837",
             "Einstein Toolkit test data, 30 × 30 × 16"),
            ("gw150914", "bare mass 1", merger.holes[0]["bare_mass"], "0.51841993533587", nrpy),
            ("gw150914", "bare mass 2", merger.holes[1]["bare_mass"], "0.39193567996523", nrpy),
            ("gw150914", "ADM mass", merger.adm["mass"], "0.9899366929",
             "TwoPunctures at its default, 30 × 30 × 16"),
            ("gw150914", "area 1", gallery[0]["area"], "15.036793", toolkit),
            ("gw150914", "area 2", gallery[1]["area"], "9.436788", toolkit),
            ("mass_ratio_100", "ADM mass", tight(solve, "mass_ratio_100").adm["mass"],
             "1.00000000", "Nakano et al., as quoted in TwoPuncturesC"),
            ("charged_inspiral", "ADM mass", charged.adm["mass"], "1.01672", ferreira),
            ("charged_inspiral", "area", charged.horizons[0]["area"], "11.63653", "the same"),
            ("charged_inspiral", "puncture mass without the charge term",
             charged.holes[0]["puncture_mass_without_charge_term"], "0.517526", "the same")]:
        yield [f"`{name}`", quantity, *compared(ours, theirs), source]


def errors_of(solution: Solution, case: Json) -> list[str]:
    """The estimated and the true error of the solution, and then of its horizons."""
    pairs = list(zip(solution.horizons, case["horizons"]))
    return [small(solution.document["accuracy"]["estimated_error"]),
            small(solution_error(solution, case, case["points"])),
            small(max(horizon["estimated_error"] for horizon, _ in pairs)),
            small(max(horizon_error(*pair) for pair in pairs))]


def error_table(solve: Solver, names: list[str], tolerances: list[float], options: Json) -> Table:
    yield ["Case", "Tolerance", "Resolution", "Estimate", "True error", "Horizons: estimate",
           "Horizons: true error", "Reference's own error"]
    for name in names:
        for tolerance in tolerances:
            solution = solve(reference_request(name, tolerance=tolerance, **options))
            yield [f"`{name}`", small(tolerance),
                   " × ".join(map(str, solution.document["accuracy"]["resolution"])),
                   *errors_of(solution, CASES[name]), small(max(CASES[name]["error"].values()))]


def error_estimates(solve: Solver) -> Table:
    return error_table(solve, list(CASES), [1e-6, 1e-9], {})


def many_holes(solve: Solver) -> Table:
    return error_table(solve, ["paper_generic", "charged_inspiral", "gw150914"], [1e-6, 1e-8],
                       {"solver": "many_holes"})


def constraints(solve: Solver) -> Table:
    yield ["System", "Tolerance", "Hamiltonian", "Momentum", "Gauss", "Route: worst violation",
           "Route: ADM mass", "Route: P, J and charges"]
    for title, request in [("`paper_generic`", reference_request("paper_generic", tolerance=1e-10)),
                           ("`high_spin`", reference_request("high_spin", tolerance=1e-10)),
                           ("Two dyons", systems.DYONS),
                           ("Kerr–Newman", systems.kerr_newman(0.7, 0.5)),
                           ("Three charged holes", systems.TRIPLES["generic"]),
                           ("Figure-eight triple", systems.TRIPLES["figure_eight"]),
                           ("Binary and distant third", systems.TRIPLES["hierarchical"])]:
        solution = solve(request)
        measured, report = violations(sample(solution)), solution.get("/constraints")
        gaps = {key: float(np.abs(np.subtract(report["surface_integrals"][key], value)).max())
                for key, value in solution.adm.items()}
        yield [title, small(solution.document["request"].get("tolerance", 0)),
               small(measured["hamiltonian"]), small(measured["momentum"]),
               small(max(measured["gauss_electric"], measured["gauss_magnetic"])),
               small(max(report[key]["max"] for key in measured)),
               small(gaps.pop("mass") / solution.adm["mass"]), small(max(gaps.values()))]


def kerr_newman(solve: Solver) -> Table:
    yield ["a/M", "q/M", "Error of M", "Error of J", "Error of Q", "Gravitational part of J",
           "Electromagnetic part"]
    for spin, charge in systems.KERR_NEWMAN_HOLES:
        horizon = solve(systems.kerr_newman(spin, charge)).horizons[0]
        yield [str(spin), str(charge), small(horizon["mass"] - 1), small(horizon["spin"] - spin),
               small(horizon["charge"] - charge), f"{horizon['spin_gravitational']:.9f}",
               f"{horizon['spin_electromagnetic']:.9f}"]


def common_horizons(solve: Solver) -> Table:
    yield ["d", "q", "Area by shooting", "Ours", "Difference"]
    for separation, charge, area in systems.COMMON_HORIZONS:
        common = solve(systems.resting_pair(separation, charge)).horizons[2]
        yield [str(separation), str(charge), *compared(common["area"], str(area))]
    for separation in (1.53, 1.53239, 1.53240, 1.54):
        found = solve(systems.resting_pair(separation, 0)).horizons[2:]
        yield [str(separation), "0.0", "exists" if separation < 1.5323949 else "none",
               f"{found[0]['area']:.9f}" if found else "none", ""]


def post_newtonian(solve: Solver) -> Table:
    yield ["m₂/m₁", "d", "χ₁", "χ₂", "Our p_t", "p_t: difference", "Our p_r", "p_r: difference"]
    for ratio, separation, light, heavy, tangential, inward in systems.POST_NEWTONIAN_ORBITS:
        hole = solve(systems.spinning_orbit(ratio, separation, [light, heavy])).holes[0]
        radial, along, _ = hole["momentum"]
        yield [f"{ratio:g}", f"{separation:g}", str(tuple(light)), str(tuple(heavy)),
               f"{along:.10f}", small(along / tangential - 1),
               f"{-radial:.8f}", small(-radial / inward - 1)]


def effective_potential(solve: Solver) -> Table:
    yield ["m₁", "q₁/m₁", "q₂/m₂", "d", "Its p_t", "Ours", "Difference"]
    for mass, ratios, separation, tangential in systems.EFFECTIVE_POTENTIAL_ORBITS:
        request = systems.charged_orbit(mass, ratios, separation, "effective_potential")
        yield [str(mass), *map(str, ratios), f"{separation:g}",
               *compared(solve(request).holes[0]["momentum"][1], str(tangential))]


TABLES: dict[str, Callable[[Solver], Table]] = {
    table.__name__: table
    for table in (exact_solutions, single_holes, rotations, convergence, paper_values,
                  other_codes, error_estimates, many_holes, constraints, kerr_newman,
                  common_horizons, post_newtonian, effective_potential)}

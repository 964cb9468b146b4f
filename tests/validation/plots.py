"""The report's plots. Each function returns a figure."""

from typing import Any, Callable

import numpy as np
from matplotlib.figure import Figure

from physics.accuracy import paper_measure, relative_error
from physics.served import Solution
from physics.systems import Array, Json, reference_request, resting_pair
from validation.tables import Solver, at_resolution

PAPER_SYSTEMS = {"paper_opposite_charges": "Opposite charges, at rest",
                 "paper_single_spinning": "One hole, spinning about z",
                 "paper_single_moving": "One hole, moving along z",
                 "paper_generic": "The generic binary"}


def outline(solution: Solution, index: int) -> tuple[Array, Array]:
    """x and z of a horizon's section by the plane through its center."""
    surface = solution.get(f"/horizons/{index}/surface?n_theta=120&n_phi=2")
    theta, radius = np.array(surface["theta"]), np.array(surface["radius"])
    angle = np.concatenate([theta, -theta[::-1]])
    length = np.concatenate([radius[:, 0], radius[::-1, 1]])
    x, _, z = surface["center"]
    return x + length * np.sin(angle), z + length * np.cos(angle)


def u_along_axes(solve: Solver) -> Any:
    figure = Figure(figsize=(9, 6), layout="constrained")
    line = np.linspace(-8, 8, 801)
    for axes, (name, title) in zip(figure.subplots(2, 2).flat, PAPER_SYSTEMS.items()):
        solution = solve(reference_request(name))
        for direction, label, style in zip(np.eye(3), "xyz", ["-", ":", "--"]):
            axes.plot(line, solution.u(np.outer(line, direction)), style, label=f"{label} axis")
        for horizon in solution.horizons:
            x, radius = horizon["center"][0], horizon["mean_coordinate_radius"]
            axes.axvspan(x - radius, x + radius, color="0.9")
        axes.set(title=title, xlabel="coordinate / M", ylabel="u", xlim=(-8, 8))
    figure.axes[0].legend()
    return figure


def field_lines(solve: Solver) -> Any:
    figure = Figure(figsize=(7, 4.8), layout="constrained")
    axes = figure.subplots()
    solution = solve(reference_request("paper_generic"))
    x, z = np.meshgrid(np.linspace(-6, 6, 200), np.linspace(-4, 4, 134))
    field = solution.fields(np.stack([x, 0 * x, z], axis=-1), ["Ex", "Ez"])
    # Lines start all around the positive hole, and on the far side of the negative one.
    seeds = [(center + 0.5 * np.cos(angle), 0.5 * np.sin(angle))
             for center, limits, count in [(2, (7.5, 352.5), 24), (-2, (120, 240), 6)]
             for angle in np.radians(np.linspace(limits[0], limits[1], count))]
    axes.streamplot(x, z, field[..., 0], field[..., 1], start_points=seeds, density=4,
                    broken_streamlines=False, linewidth=0.8, arrowsize=0.8, maxlength=2)
    for index, hole in enumerate(solution.holes):
        axes.fill(*outline(solution, index), color="black", zorder=3)
        axes.text(hole["position"][0], 0, f"{hole['charge']:+}", color="white", size=8,
                  ha="center", va="center", zorder=4)
    axes.set(xlabel="x / M", ylabel="z / M", aspect="equal", xlim=(-6, 6), ylim=(-4, 4))
    return figure


def convergence(solve: Solver) -> Any:
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    axes = figure.subplots()
    sizes = list(range(12, 60, 4))

    def series(request: Json) -> tuple[list[Solution], Solution]:
        *coarse, finest = (at_resolution(solve, request, n) for n in [*sizes, 64])
        return coarse, finest

    request = reference_request("paper_generic")
    coarse, finest = series(request)
    errors = [paper_measure(solution, finest) for solution in coarse]
    axes.semilogy(sizes, errors, "o-", label="u, by the paper's measure")
    axes.semilogy(sizes, [relative_error(solution.adm["mass"], finest.adm["mass"]) + 1e-16
                          for solution in coarse], "^-", label="ADM mass")
    for hole in request["punctures"]:
        hole["charge"] = 0
    coarse, finest = series(request)
    axes.semilogy(sizes, [paper_measure(solution, finest) for solution in coarse], "s-",
                  fillstyle="none", label="u, without the charges")
    axes.semilogy(sizes, [errors[0] * (sizes[0] / n)**6 for n in sizes], "k--",
                  label="sixth order, the paper's rate")
    axes.set(xlabel="n, the nodes along each axis", ylabel="relative difference from n = 64")
    axes.grid(alpha=0.3)
    axes.legend()
    return figure


def common_horizons(solve: Solver) -> Any:
    figure = Figure(figsize=(9, 2.9), layout="constrained")
    unequal = resting_pair(0.65, 0)
    unequal["punctures"][1]["bare_mass"] = 0.1
    requests = {"d = 1": resting_pair(1, 0), "d = 1.53": resting_pair(1.53, 0),
                "masses 0.1 and 1, d = 0.65": unequal}
    for axes, (title, request) in zip(figure.subplots(1, 3), requests.items()):
        solution = solve(request)
        for index, horizon in enumerate(solution.horizons):
            axes.plot(*outline(solution, index), color=f"C{len(horizon['encloses']) - 1}")
        axes.plot([hole["position"][0] for hole in solution.holes], [0, 0], "k.", markersize=2)
        axes.set(title=title, xlabel="x")
        axes.axis("equal")
    figure.axes[0].set(ylabel="z")
    return figure


PLOTS: dict[str, Callable[[Solver], Any]] = {
    plot.__name__: plot for plot in (u_along_axes, field_lines, convergence, common_horizons)}

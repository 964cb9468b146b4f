"""Draws a slice of a solution with Matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Mapping

import numpy as np

from ._plane import Plane, height_above, outline
from ._records import Array

try:
    from matplotlib import colors, patheffects, pyplot
except ImportError as error:
    raise ImportError("plot() needs Matplotlib: pip install matplotlib") from error

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._solution import Solution

ELECTRIC = ("Ex", "Ey", "Ez")
SYMBOLS = {"psi": r"$\psi$", "u": "$u$", "alp": r"$\alpha$", "chi": r"$\chi$", "W": "$W$"}


def _colouring(values: Array) -> dict[str, Any]:
    """Limits that fit `values`. A field of both signs gets white at 0, and stretched around it."""
    low, high = (values.min(), values.max()) if values.size else (0, 0)
    size = max(-low, high)
    if min(-low, high) <= 1e-6 * size:
        return {"cmap": "viridis", "norm": colors.Normalize(low, high)}
    width = max(3 * float(np.median(np.abs(values))), 1e-3 * size)
    return {"cmap": "RdBu_r", "norm": colors.AsinhNorm(width, -size, size)}


def _label_axes(ax: Axes, plane: Plane) -> None:
    if plane.oblique:
        labels = [f"${name}'$ / M, along ({', '.join(f'{part:.2f}' for part in axis)})"
                  for name, axis in zip(plane.name, plane.axes)]
        title = "plane through the holes"
    else:
        labels = [f"${name}$ / M" for name in plane.name]
        normal = next(index for index, name in enumerate("xyz") if name not in plane.name)
        title = f"${'xyz'[normal]}$ = {plane.center[normal]:g} M"
    ax.set(xlabel=labels[0], ylabel=labels[1], title=title)


def draw_slice(solution: Solution, plane: Plane, field: str, resolution: int, horizons: bool,
               field_lines: bool, ax: Axes | None, sampling: Mapping[str, Any]) -> Axes:
    """The colours span the values outside the horizons, because many fields diverge inside."""
    across, up = plane.ticks(resolution)
    points = plane.place(np.stack(np.meshgrid(across, up), axis=-1))
    field_lines = field_lines and any(hole.charge for hole in solution.punctures)
    fields = solution.points(points, [field, *(ELECTRIC if field_lines else ())], **sampling)
    if field not in fields:
        raise ValueError(f"plot draws one field, and {field!r} stands for several")
    throat = {**solution.sampling, **sampling}.get("throat")
    surfaces = [solution.surface(index, throat=throat)
                for index, horizon in enumerate(solution.horizons) if horizon.found]
    finite = np.isfinite(fields[field])
    outside = finite.copy()
    for surface in surfaces:
        outside &= height_above(surface, points) > 0

    ax = ax or pyplot.subplots(layout="constrained")[1]
    limits = [middle + side * plane.extent
              for middle in plane.project(plane.center) for side in (-1, 1)]
    colouring = _colouring(fields[field][outside if outside.any() else finite])
    image = ax.imshow(fields[field], origin="lower", extent=limits, **colouring)
    bar = ax.figure.colorbar(image, ax=ax, label=SYMBOLS.get(field, field), extend="both")
    if isinstance(image.norm, colors.AsinhNorm):
        ticks = [float(f"{tick:.0e}") for tick in image.norm.inverse(np.array([0.65, 0.8, 0.93]))]
        ticks = sorted({0.0, *ticks, *(-tick for tick in ticks)})
        bar.set_ticks(ticks, labels=[f"{tick:g}" for tick in ticks])
        bar.minorticks_off()
    if field_lines and outside.any():
        electric = plane.project(np.stack([fields[name] for name in ELECTRIC], axis=-1))
        ax.streamplot(across, up, *(np.where(outside, electric[..., k], np.nan) for k in (0, 1)),
                      color="white" if colouring["cmap"] == "viridis" else "0.2", linewidth=0.5,
                      arrowsize=0.7, density=0.9)
    for surface in surfaces if horizons else ():
        if (curve := outline(surface, plane)) is not None:
            ax.plot(*curve.T, color="black", linewidth=1.2,
                    path_effects=[patheffects.withStroke(linewidth=2.6, foreground="white")])
    ax.set(xlim=limits[:2], ylim=limits[2:])
    _label_axes(ax, plane)
    return ax

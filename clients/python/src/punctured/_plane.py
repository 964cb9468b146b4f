"""Which part of which plane a picture shows, and where a horizon cuts it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._records import Array, Horizon, Puncture, Surface

COORDINATE_PLANES = {"xy": (0, 1), "xz": (0, 2), "yz": (1, 2)}
MARGIN_IN_RADII = 7


@dataclass(frozen=True, eq=False)
class Plane:
    """A square about `center`. A point's two coordinates are its components along `axes`."""

    name: str  # of the nearest coordinate plane
    axes: Array
    center: Array
    extent: float

    @property
    def oblique(self) -> bool:
        return not np.array_equal(self.axes, _coordinate_axes(self.name))

    def project(self, points: Array) -> Array:
        return points @ self.axes.T

    def place(self, coordinates: Array) -> Array:
        return self.center + (coordinates - self.project(self.center)) @ self.axes

    def ticks(self, count: int) -> list[Array]:
        """The centres of `count` cells along each axis."""
        offsets = self.extent * ((2 * np.arange(count) + 1) / count - 1)
        return [middle + offsets for middle in self.project(self.center)]


def _coordinate_axes(name: str) -> Array:
    if name not in COORDINATE_PLANES:
        raise ValueError(f"plane is one of {', '.join(COORDINATE_PLANES)} or None, not {name!r}")
    return np.eye(3)[list(COORDINATE_PLANES[name])]


def _axes_through(holes: Sequence[Puncture]) -> tuple[str, Array]:
    """A coordinate plane if one holds all the holes: that of the orbit, or of a lone hole's spin.

    Otherwise the plane that fits them best.
    """
    positions = np.array([hole.position for hole in holes])
    spread = np.ptp(positions, axis=0)
    normals = {name: 3 - sum(axes) for name, axes in COORDINATE_PLANES.items()}
    fitting = [name for name, normal in normals.items() if spread[normal] <= 1e-9 * spread.max()]
    if not fitting:
        # The momenta settle what the positions leave open, as for a binary.
        nudges = [1e-6 * hole.momentum / hole.puncture_mass for hole in holes]
        offsets = (positions - positions.mean(axis=0)) / spread.max()
        normal = np.linalg.svd(np.vstack([offsets, nudges]))[2][2]
        name = max(normals, key=lambda name: float(abs(normal[normals[name]])))
        first, second = _coordinate_axes(name)
        across = first - normal * (first @ normal)
        across /= np.linalg.norm(across)
        up = np.cross(normal, across)
        return name, np.array([across, up * np.sign(up @ second)])
    left_out = np.sum([np.abs(hole.momentum) for hole in holes], axis=0)
    if len(holes) == 1:
        left_out += np.abs(holes[0].spin) / holes[0].puncture_mass
    name = min(fitting, key=lambda name: float(left_out[normals[name]]))
    return name, _coordinate_axes(name)


def choose_plane(holes: Sequence[Puncture], horizons: Sequence[Horizon], name: str | None,
                 center: ArrayLike | None, extent: float | None) -> Plane:
    """Fills in whatever is None, so that the holes are in view with some room around them."""
    name, axes = (name, _coordinate_axes(name)) if name else _axes_through(holes)
    positions = np.array([hole.position for hole in holes])
    middle = positions.mean(axis=0) if center is None else np.asarray(center, dtype=float)
    if middle.shape != (3,):
        raise ValueError(f"center is a point (x, y, z), not {center!r}")
    if extent is None:
        radii = [horizon.get("max_coordinate_radius") for horizon in horizons]
        radius = max(own or hole.puncture_mass / 2  # a file from the library may have no horizons
                     for hole, own in zip(holes, radii or [None] * len(holes)))
        reach = np.abs((positions - middle) @ axes.T).max()
        extent = float(max(1.4 * reach, reach + MARGIN_IN_RADII * radius))
    if not 0 < extent < np.inf:
        raise ValueError(f"extent is half the width of the picture, so it cannot be {extent}")
    return Plane(name, axes, middle, extent)


def height_above(surface: Surface, points: Array) -> Array:
    """The distance from the surface's centre, less its radius that way: negative inside."""
    x, y, z = np.moveaxis(points - surface.center, -1, 0)
    rows, columns = surface.radius.shape
    row = np.arctan2(np.hypot(x, y), z) / np.pi * (rows - 1)
    column = np.arctan2(y, x) / (2 * np.pi) * columns
    i, j = np.minimum(row.astype(int), rows - 2), np.floor(column).astype(int)
    radius = sum((1 - abs(row - i - di)) * (1 - abs(column - j - dj))
                 * surface.radius[i + di, (j + dj) % columns] for di in (0, 1) for dj in (0, 1))
    return np.asarray(np.sqrt(x * x + y * y + z * z) - radius)


def outline(surface: Surface, plane: Plane) -> Array | None:
    """A closed curve in the plane's coordinates, or None if the plane misses the surface."""
    middle = plane.project(surface.center)
    if height_above(surface, plane.place(middle)) >= 0:
        return None
    angles = np.linspace(0, 2 * np.pi, 181)
    rays = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    lengths, step = np.zeros((angles.size, 1)), surface.radius.max()
    for _ in range(20):
        step /= 2
        inside = height_above(surface, plane.place(middle + (lengths + step) * rays)) < 0
        lengths[inside] += step
    return np.asarray(middle + lengths * rays)

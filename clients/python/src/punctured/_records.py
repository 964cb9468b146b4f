"""The values that a solution hands out."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Iterable, Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from ._errors import HorizonNotFound

Array = NDArray[np.float64]


class Record(Mapping[str, Any]):
    """A JSON object whose members are attributes too. Its vectors are arrays."""

    def __init__(self, document: Mapping[str, Any]) -> None:
        self._document = document

    def __getitem__(self, name: str) -> Any:
        value = self._document[name]
        if isinstance(value, list):
            return tuple(value) if name == "encloses" else np.array(value, dtype=float)
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(self._document)

    def __len__(self) -> int:
        return len(self._document)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._document == other._document

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        members = ", ".join(f"{name}={value!r}" for name, value in self._document.items())
        return f"{type(self).__name__}({members})"

    def _absent(self, name: str) -> AttributeError:
        return AttributeError(f"a {type(self).__name__} has no {name!r}")

    if not TYPE_CHECKING:  # a type checker should know the declared members alone
        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            if name not in self._document:
                raise self._absent(name)
            return self[name]


class Puncture(Record):
    """The parameters of one hole, after any targets and orbit have been met."""

    bare_mass: float
    puncture_mass: float
    puncture_mass_without_charge_term: float
    charge: float
    magnetic_charge: float
    position: Array
    momentum: Array
    spin: Array


class Seed(Record):
    """One of the exact holes whose slices are added in the Kerr-Newman model."""

    mass: float
    momentum: Array
    scale: float


class Orbit(Record):
    """The orbit of a binary, or of a triple's inner one. Ask `"frequency" in orbit` for the members
    that only some have: those of a quasi-circular, a bound, an unbound or an outer orbit."""

    separation: float
    tangential_momentum: float
    radial_momentum: float
    frequency: float
    orbits: float
    orbits_error: float
    time_to_merger: float
    time_to_merger_error: float
    expected_eccentricity: float
    lorentz_factor: float
    impact_parameter: float
    junk_energy: float
    outer: "Orbit"
    inclination: float
    ascending_node: float
    phase: float
    chi_eff: float
    chi_p: float

    def __getitem__(self, name: str) -> Any:
        value = super().__getitem__(name)
        return Orbit(value) if name == "outer" else value


class Horizon(Record):
    """An apparent horizon. If not `found`, it has a `reason`, and its measures raise an error."""

    encloses: tuple[int, ...]
    found: bool
    reason: str
    area: float
    areal_radius: float
    irreducible_mass: float
    mass: float
    charge: float
    magnetic_charge: float
    spin: float
    spin_gravitational: float
    spin_electromagnetic: float
    dimensionless_spin: float
    coordinate_spin: Array
    spin_vector: Array
    centroid: Array
    center: Array
    mean_coordinate_radius: float
    min_coordinate_radius: float
    max_coordinate_radius: float
    estimated_error: float

    def _absent(self, name: str) -> AttributeError:
        if self.found:
            return super()._absent(name)
        return HorizonNotFound(f"the horizon around punctures {list(self.encloses)} was not found, "
                               f"so it has no {name}: {self.reason}")


class Measures:
    """The totals, and what is measured of each hole and horizon."""

    def __init__(self, adm: Mapping[str, Any], punctures: Iterable[Mapping[str, Any]],
                 horizons: Iterable[Mapping[str, Any]]) -> None:
        self.adm_mass: float = adm["mass"]
        self.adm_momentum: Array = np.array(adm["momentum"], dtype=float)
        self.adm_angular_momentum: Array = np.array(adm["angular_momentum"], dtype=float)
        self.charge: float = adm["charge"]
        self.magnetic_charge: float = adm["magnetic_charge"]
        self.punctures = [Puncture(entry) for entry in punctures]
        self.horizons = [Horizon(entry) for entry in horizons]


@dataclass(frozen=True, eq=False)
class Surface:
    """The shape of a horizon: `radius[i, j]` from `center`, towards `theta[i]` and `phi[j]`."""

    center: Array
    theta: Array
    phi: Array
    radius: Array

    @property
    def points(self) -> Array:
        """Cartesian coordinates, of shape (n_theta, n_phi, 3)."""
        theta, phi = np.meshgrid(self.theta, self.phi, indexing="ij")
        directions = np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi),
                               np.cos(theta)], axis=-1)
        return np.asarray(self.center + self.radius[..., None] * directions)


class Grid(dict[str, Array]):
    """Fields by name. `grid["psi"][k, j, i]` is the value at `x[i]`, `y[j]`, `z[k]`."""

    def __init__(self, fields: Mapping[str, Array], x: Array, y: Array, z: Array) -> None:
        super().__init__(fields)
        self.x, self.y, self.z = x, y, z

    def __repr__(self) -> str:
        return f"<Grid of {self.x.size} x {self.y.size} x {self.z.size}: {', '.join(self)}>"

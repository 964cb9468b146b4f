"""The eccentricity of an evolved binary, and the request that removes it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import warn
from ._records import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Eccentricity:
    """Comes from Solution.eccentricity. `request` is ready to solve.

    `eccentricity` is half the relative amplitude of the orbital frequency. `corrected` is False if
    it is too small or too noisy to correct. `fit` holds arrays of the `time`, the measured
    `frequency`, the `fitted` one and its `trend`, and the numbers that describe the fit.
    """

    def __init__(self, document: dict[str, Any]) -> None:
        self.document = document
        self.eccentricity: float = document["eccentricity"]
        self.error: float = document["error"]
        self.corrected: bool = document["corrected"]
        self.correction: dict[str, float] = document["correction"]
        self.request: dict[str, Any] = document["request"]
        self.warnings: list[str] = document["warnings"]
        self.fit: dict[str, Any] = {
            name: np.array(value, dtype=float) if isinstance(value, list) else value
            for name, value in document["fit"].items()}
        for message in self.warnings:
            warn(message)

    def __repr__(self) -> str:
        return (f"<Eccentricity {self.eccentricity:.4f} +- {self.error:.1e}, "
                f"{'corrected' if self.corrected else 'not corrected'}>")

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the frequency about its trend, and the fit. This needs Matplotlib."""
        from matplotlib import pyplot

        def swing(name: str) -> Array:
            values: Array = (self.fit[name] / self.fit["trend"] - 1) / 2
            return values

        ax = ax or pyplot.subplots(layout="constrained")[1]
        ax.plot(self.fit["time"], swing("frequency"), ".", label="track")
        ax.plot(self.fit["time"], swing("fitted"), label="fit")
        ax.set(xlabel="$t$", ylabel=r"$(\Omega\,/\,\mathrm{trend} - 1)\,/\,2$",
               title=rf"$e = {self.eccentricity:.4f} \pm {max(self.error, 1e-4):.4f}$")
        ax.legend()
        return ax

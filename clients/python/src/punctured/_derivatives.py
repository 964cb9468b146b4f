"""How a solution's measures change with the numbers of its request."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from ._records import Array, Horizon, Measures
from ._source import Document


class Derivative(Measures):
    """By one number. Each measure has the name that it has in a Solution, and holds its derivative.

    `error` has the same members, and holds their estimated absolute errors.
    """

    def __init__(self, document: Document) -> None:
        value, error = document["value"], document["error"]
        super().__init__(value["adm"], value["punctures"], value["horizons"])
        self.error = Measures(error["adm"], error["punctures"], error["horizons"])
        self.document = document
        self.by: str = document["by"]

    def __repr__(self) -> str:
        return (f"<Derivative by {self.by}: of the ADM mass {self.adm_mass:.8g} "
                f"+- {self.error.adm_mass:.1e}>")


class Derivatives(dict[str, Derivative]):
    """A Derivative for each number, by its name in the request."""

    def jacobian(self, *measures: str) -> tuple[Array, Array]:
        """The values and their errors, with a row for each measure and a column for each number.

        A measure is named as in Python: "adm_mass", "horizons[0].mass" or "punctures[1].spin[2]".
        """
        def table(columns: list[Measures]) -> Array:
            return np.array([[_pick(column, name) for column in columns] for name in measures])

        return table(list(self.values())), table([each.error for each in self.values()])


def _pick(measures: Measures, name: str) -> float:
    value: Any = measures
    for step in re.findall(r"\w+", name):
        try:
            value = value[int(step)] if step.isdecimal() else getattr(value, step)
        except (AttributeError, IndexError, KeyError, TypeError):
            if isinstance(value, Horizon) and not value.found:
                raise
            value = None
    if not isinstance(value, (int, float)):
        raise ValueError(f"{name!r} is not one number among the measures; name one as in "
                         "'adm_mass', 'adm_momentum[0]' or 'horizons[1].mass'")
    return float(value)

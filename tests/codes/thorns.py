"""What the tests of the two Einstein Toolkit thorns share."""

import configparser
import re

import numpy as np
import pytest

from codes.callers import METRIC, tensor
from support.program import ROOT

THORNS = ROOT / "clients" / "einstein_toolkit"
MAXWELL = "Ex Ey Ez Bx By Bz Ax Ay Az".split()
CONVENTIONS = [("Gaussian", "lower", "no"), ("Heaviside-Lorentz", "upper", "yes"),
               ("Gaussian-over-sqrt-8pi", "lower", "yes")]


def defaults_of(thorn):
    return dict(re.findall(r'^(?!EXTENDS)[A-Z]+ (\w+)[^\n]*\n{[^}]*} "?([^"\n]*)"?$',
                           (THORNS / thorn / "param.ccl").read_text(), re.M))


def as_arguments(parameters):
    return [f"{name}={' '.join(map(str, value)) if isinstance(value, list) else value}"
            for name, value in parameters.items()]


def untouched(result):
    return [name for name, values in result.fields.items() if (values == 7).all()]


def check_metadata(path):
    files = [configparser.ConfigParser() for _ in range(2)]
    files[0].read(path)
    files[1].read(path.parent / "expected.bbh")
    for key, value in files[1]["metadata"].items():
        found = files[0]["metadata"][key]
        assert found == value or float(found) == pytest.approx(float(value), abs=1e-7), key


def converted(gaussian, units, index, densitized):
    """The Maxwell fields in other conventions, from E^i, B^i, A_i and the metric."""
    metric = tensor(gaussian, METRIC)
    electric, magnetic, potential = (np.array([gaussian[name + axis] for axis in "xyz"])
                                     for name in "EBA")
    vectors = np.array([electric, magnetic])
    if index == "lower":
        vectors = np.einsum("pij,vjp->vip", metric, vectors)
    if densitized == "yes":
        vectors = vectors * np.sqrt(np.linalg.det(metric))
    square = {"Gaussian": 1, "Heaviside-Lorentz": 4 * np.pi, "Gaussian-over-sqrt-8pi": 8 * np.pi}
    return dict(zip(MAXWELL, np.concatenate([*vectors, potential]) / np.sqrt(square[units])))

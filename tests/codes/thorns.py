"""What the tests of the two Einstein Toolkit thorns share."""

import configparser
import re

import pytest

from support.program import ROOT

THORNS = ROOT / "clients" / "einstein_toolkit"
MAXWELL = "Ex Ey Ez Bx By Bz Ax Ay Az".split()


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

import json

import pytest

import punctured
from support.program import ROOT
from support.workloads import BINARY


@pytest.fixture(autouse=True)
def no_settings_of_the_user(monkeypatch):
    monkeypatch.delenv("PUNCTURED_URL", raising=False)
    monkeypatch.delenv("PUNCTURED_TOKEN", raising=False)
    monkeypatch.setenv("MPLBACKEND", "Agg")


@pytest.fixture(scope="session")
def client(daemon):
    with punctured.Client(daemon.url, token="") as shared:
        yield shared


@pytest.fixture(scope="session")
def binary(client):
    return client.solve(BINARY)


@pytest.fixture(scope="session")
def reference():
    """The converged values for `binary`."""
    cases = json.loads((ROOT / "tests" / "reference" / "computed.json").read_text())
    return next(case for case in cases if case["name"] == "paper_generic")

"""An id names one result for ever, and a request gets a new id only if its result has changed.

    PYTHONPATH=tests python3 tests/released/test_ids.py

adds the ids of the program under test to results.json. Most requests there fix a coarse grid, on
which any change of the charts or the equations shows.
"""

import json
from pathlib import Path

import numpy as np
import pytest

from support.program import run

LEDGER = Path(__file__).with_name("results.json")
CASES = json.loads(LEDGER.read_text(encoding="utf-8"))


def solve(request):
    solution = json.loads(run("solve", "-", "--json", input=json.dumps(request)).stdout)
    holes = [number for hole in solution["punctures"]
             for number in (hole["bare_mass"], hole["position"][0], *hole["momentum"][:2])]
    return solution["id"], [solution["adm"]["mass"], *holes]


def agree(request, one, other):
    tolerance = request.get("tolerance", 1e-8)
    return np.allclose(one, other, rtol=tolerance, atol=tolerance / 100)


@pytest.mark.parametrize("name", CASES)
def test_a_request_keeps_its_id_exactly_when_it_keeps_its_result(name):
    request, ids = CASES[name]["request"], CASES[name]["ids"]
    today, result = solve(request)
    assert today == list(ids)[-1], "the id is new; if that is meant, run this file to record it"
    assert all(agree(request, result, named) for named in ids[today])
    for earlier in list(ids)[-2:-1]:
        assert not all(agree(request, result, named) for named in ids[earlier])


def record():
    for case in CASES.values():
        today, result = solve(case["request"])
        named = case["ids"].setdefault(today, [])
        if not any(agree(case["request"], result, each) for each in named):
            named.append(result)
    lines = (f"{json.dumps(name)}: {json.dumps(case)}" for name, case in CASES.items())
    LEDGER.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    record()

"""Nodes on a puncture, on the axis and far away, and mirror symmetry, as the service gives them."""

import io

import numpy as np
import pytest

# Equal holes in orbit: the data is mirrored in z, and unchanged by a half turn about z.
HOLES = [
    {"bare_mass": 0.5, "charge": 0.2, "position": [2 * s, 0, 0], "momentum": [0, 0.1 * s, 0],
     "spin": [0, 0, 0.1]} for s in (1, -1)
]
PAIRS = ["xx", "xy", "xz", "yy", "yz", "zz"]
FINITE_AT_A_PUNCTURE = ["u", "alp", "chi", "W"] + ["At" + pair for pair in PAIRS]
EVERYTHING = ["u", "psi", "adm", "em", "bssn"]
THROUGH_BOTH = {"origin": "-3,-1,-1", "spacing": 0.5, "shape": "13,5,5"}


@pytest.fixture(scope="module")
def solution(daemon):
    return daemon.solve({"punctures": HOLES})


def sample(daemon, solution, points, **options):
    body = {"points": points, "fields": EVERYTHING, **options}
    fields = daemon.post(solution + "/points", json=body).json()["fields"]
    return {name: np.array(values, dtype=float) for name, values in fields.items()}


def test_on_a_puncture_what_diverges_is_null_and_the_reply_says_so(daemon, solution):
    query = {**THROUGH_BOTH, "fields": ",".join(EVERYTHING)}
    reply = daemon.get(solution + "/grid", params=query).json()
    missing = {name: [n for n, value in enumerate(values) if value is None]
               for name, values in reply["fields"].items()}
    punctures = [2 + 13 * (2 + 5 * 2), 10 + 13 * (2 + 5 * 2)]
    assert missing["psi"] == missing["gxx"] == punctures
    assert all(set(nodes) <= set(punctures) for nodes in missing.values())
    assert not any(missing[name] for name in FINITE_AT_A_PUNCTURE)
    assert reply["non_finite"] == sum(map(len, missing.values()))
    assert "epsilon" in reply["warnings"][0]

    binary = daemon.get(solution + "/grid", params={**query, "format": "npy"})
    finite = np.isfinite(np.load(io.BytesIO(binary.content))).reshape(len(missing), -1)
    assert [np.flatnonzero(~row).tolist() for row in finite] == list(missing.values())
    assert int(binary.headers["Punctured-Non-Finite"]) == reply["non_finite"]


def test_what_is_finite_on_a_puncture_is_the_limit(daemon, solution):
    fields = sample(daemon, solution, [[2, 0, 0], [2 + 1e-11, 1e-11, -1e-11]])
    for name in FINITE_AT_A_PUNCTURE:
        assert fields[name][0] == pytest.approx(fields[name][1], abs=1e-9), name


@pytest.mark.parametrize("option", ["epsilon", "tiny"])
def test_smoothing_makes_everything_finite(daemon, solution, option):
    fields = sample(daemon, solution, [[2, 0, 0]], **{option: 0.01})
    assert all(np.isfinite(values[0]) for values in fields.values())
    far = (4**4 + 0.01**4)**0.25 if option == "epsilon" else 4
    inverse = 1 / 0.02 + 1 / (2 * far)
    psi = np.sqrt((1 + fields["u"] + 0.5 * inverse)**2 - (0.2 * inverse)**2)
    assert fields["psi"] == pytest.approx(psi, rel=1e-13)


@pytest.mark.parametrize("x", [-7, 0, 0.7, 2.3])
def test_on_the_axis_a_value_is_the_mean_of_its_neighbours(daemon, solution, x):
    h = 1e-6
    fields = sample(daemon, solution, [[x, 0, 0], [x, h, 0], [x, -h, 0], [x, 0, h], [x, 0, -h]])
    for name, values in fields.items():
        assert values[0] == pytest.approx(values[1:].mean(), rel=1e-8, abs=1e-9), name


@pytest.mark.parametrize("direction", [[1, 0, 0], [0, 0, -1], [0.6, 0.48, -0.64]])
def test_far_away_the_mass_and_charge_show(daemon, solution, direction):
    r, adm = 1e12, daemon.get(solution).json()["adm"]
    fields = sample(daemon, solution, [[r * n for n in direction]])
    assert all(np.isfinite(values[0]) for values in fields.values())
    assert 1 + 2 * r * fields["u"] == pytest.approx(adm["mass"], rel=1e-5)
    assert fields["psi"] == pytest.approx(1 + adm["mass"] / (2 * r), rel=0, abs=5e-16)
    field = [r * r * fields["E" + axis][0] for axis in "xyz"]
    assert field == pytest.approx(adm["charge"] * np.array(direction), abs=1e-10)


@pytest.mark.parametrize("shape", [6, 64], ids=["summed", "tabulated"])
def test_mirror_symmetry_holds_to_round_off(daemon, solution, shape):
    names = ["u", "psi", "alp", "Ex", "Ey", "Ez"] + ["k" + pair for pair in PAIRS]
    reply = daemon.get(solution + "/grid", params={
        "origin": ",".join([str(-shape / 16)] * 3), "spacing": 0.125, "shape": shape,
        "centering": "cell", "fields": ",".join(names), "format": "npy"})
    for name, values in zip(names, np.load(io.BytesIO(reply.content))):
        parity = (-1)**name.count("z")
        assert abs(values - parity * values[::-1]).max() <= 1e-13 * abs(values).max(), name

"""One round of eccentricity removal, on inspirals that the test integrates, and on real runs."""

import numpy as np
import pytest

from physics.inspiral import Binary, as_text, eccentricity, inspiral
from support.program import ROOT

REAL = ROOT.parent / "shared" / "orbits"
EQUAL = [{"target_mass": 0.5}, {"target_mass": 0.5}]
SYSTEMS = {
    "equal": (EQUAL, 12),
    "aligned": ([{"target_mass": 0.25, "dimensionless_spin": [0, 0, -0.5]},
                 {"target_mass": 0.75, "dimensionless_spin": [0, 0, 0.6]}], 12),
    "precessing, mass 10": ([{"target_mass": 6, "dimensionless_spin": [0.6, 0, 0.2]},
                             {"target_mass": 4, "dimensionless_spin": [0.5, 0.3, 0]}], 130),
    "opposite charges": ([{"target_mass": 0.6, "charge": 0.18, "dimensionless_spin": [0.3, 0.4, 0]},
                          {"target_mass": 0.4, "charge": -0.12}], 14),
    "like charges": ([{"target_mass": 0.5, "charge": 0.3}] * 2, 14),
}
ERRORS = [(0.012, 0), (-0.012, 0), (0, 0.025), (0, -0.025)]


def measure(daemon, request, track, expect=200, **window):
    return daemon.post(daemon.solve(request) + "/eccentricity", data=as_text(track),
                       params=window, expect=expect).json()


def reduction(daemon, request, relativistic=True, orbits=2.5):
    before = Binary(request, relativistic).track(3)
    reply = measure(daemon, request, before[:int(len(before) * orbits / 3)])
    assert reply["corrected"] and bool(reply["warnings"]) != relativistic
    assert reply["eccentricity"] == pytest.approx(eccentricity(before), rel=0.15)
    return eccentricity(before) / eccentricity(Binary(reply["request"], relativistic).track(3))


@pytest.mark.parametrize("errors", ERRORS, ids=str)
@pytest.mark.parametrize("name", SYSTEMS)
def test_one_correction_cuts_the_eccentricity_fivefold(daemon, name, errors):
    factor = reduction(daemon, inspiral(*SYSTEMS[name], *errors))
    print(f"reduced {factor:.1f} times")
    assert factor > 5


def test_the_correction_follows_the_track_and_not_a_theory(daemon):
    request = inspiral(EQUAL, 12, -0.01, 0.02, relativistic=False)
    assert reduction(daemon, request, relativistic=False) > 5


def test_a_binary_may_lie_anyhow(daemon):
    request = inspiral(*SYSTEMS["opposite charges"], 0.01, -0.02)
    turn = np.array([[2, -1, 2], [2, 2, -1], [-1, 2, 2]]) / 3
    for hole in request["punctures"]:
        for key in {"position", "momentum", "dimensionless_spin"} & set(hole):
            hole[key] = (turn @ hole[key] + 3 * (key == "position")).tolist()
    assert reduction(daemon, request) > 5


def test_kerr_newman_holes_are_corrected_alike_and_keep_their_model(daemon):
    holes = [{"target_horizon_mass": 0.6, "charge": 0.12, "dimensionless_spin": [0.5, 0, 0.6]},
             {"target_horizon_mass": 0.4, "charge": -0.08}]
    request = inspiral(holes, 13, -0.01, 0.02)
    track = Binary(request).track()
    curved = measure(daemon, {**request, "model": "kerr_newman"}, track)
    assert curved["corrected"]
    assert curved["request"] == {**measure(daemon, request, track)["request"],
                                 "model": "kerr_newman"}
    assert eccentricity(Binary(curved["request"]).track()) < eccentricity(track) / 5
    assert daemon.submit(curved["request"], wait=60)["state"] == "succeeded"


def test_an_orbit_becomes_explicit_momenta_that_can_be_submitted(daemon):
    request = {"punctures": EQUAL, "orbit": {"separation": 12}, "tolerance": 1e-4}
    placed = daemon.get(daemon.solve(request)).json()["explicit_request"]
    reply = measure(daemon, request, Binary(placed).track())
    solved = daemon.get(daemon.solve(reply["request"])).json()
    change = np.subtract(solved["punctures"][0]["momentum"], placed["punctures"][0]["momentum"])
    correction = reply["correction"]
    assert reply["corrected"] and "orbit" not in reply["request"]
    assert change == pytest.approx(
        [correction["radial_momentum"], correction["tangential_momentum"], 0], abs=1e-15)
    assert solved["adm"]["momentum"] == pytest.approx([0, 0, 0], abs=1e-15)


@pytest.fixture(scope="module")
def eccentric():
    request = inspiral(EQUAL, 12, *ERRORS[0])
    return request, Binary(request).track()


def test_gauge_motion_before_the_window_changes_nothing(daemon, eccentric):
    request, track = eccentric
    times, settling = track[:, 0], track.copy()
    settling[:, 1:] *= 1 + 0.05 * (np.sin(times * np.pi / 90)**2 * (times < 90))[:, None]
    assert measure(daemon, request, settling) == measure(daemon, request, track)


def test_the_error_covers_what_noise_does(daemon, eccentric):
    request, track = eccentric
    clean = measure(daemon, request, track)
    random = np.random.default_rng(1)
    for _ in range(5):
        noisy = track.copy()
        noisy[1:, 1:] += random.normal(0, 0.005, noisy[1:, 1:].shape)
        reply = measure(daemon, request, noisy)
        assert reply["corrected"] and clean["error"] < reply["error"] < 0.002
        assert abs(reply["eccentricity"] - clean["eccentricity"]) < 2 * reply["error"]


@pytest.mark.parametrize("error, noise, cause", [(0, 0, "gauge"), (0.002, 0.06, "noise")])
def test_noise_is_not_corrected(daemon, error, noise, cause):
    request = inspiral(EQUAL, 12, error)
    track = Binary(request).track()
    track[1:, 1:] += np.random.default_rng(2).normal(0, noise, track[1:, 1:].shape)
    reply = measure(daemon, request, track)
    assert not reply["corrected"] and cause in reply["warnings"][0]
    assert daemon.solve(reply["request"]) == daemon.solve(request)


def test_the_window_can_be_chosen(daemon, eccentric):
    fit = measure(daemon, *eccentric, **{"from": 200, "to": 700})["fit"]
    assert 200 <= fit["from"] < fit["time"][0] < fit["time"][-1] < fit["to"] <= 700
    assert fit["to"] - fit["from"] > 470
    assert np.allclose(fit["fitted"], fit["frequency"], rtol=1e-3)


@pytest.mark.parametrize("spoil, cause", [
    (lambda track: track[:60], "too short"),
    (lambda track: track[:5], "too short"),
    (lambda track: np.delete(track, slice(70, 90), axis=0), "no rows between"),
    (lambda track: track[::12], "no rows between"),
    (lambda track: track * 1.05, "apart"),
    (lambda track: track * [1, 1, -1, 1, 1, -1, 1], "the other way"),
    (lambda track: track * [1, *[0.8] * 3, *[1.2] * 3], "mass ratio were 1.5"),
    (lambda track: track * [1.3, *[1] * 6], "frequency"),
])
def test_an_unfit_track_is_refused_with_its_cause(daemon, eccentric, spoil, cause):
    request, track = eccentric
    problem = measure(daemon, request, spoil(track), expect=422)
    assert problem["field"] == "track" and cause in problem["detail"]


@pytest.mark.parametrize("holes, cause", [
    ([{"bare_mass": 1}], "two holes"),
    ([{"bare_mass": 0.5, "position": [x, 0, 0]} for x in (6, -6)], "do not orbit")])
def test_only_an_orbiting_binary_has_an_eccentricity(daemon, eccentric, holes, cause):
    assert cause in measure(daemon, {"punctures": holes}, eccentric[1], expect=422)["detail"]


def measure_real(daemon, request, pattern):
    if not REAL.is_dir():
        pytest.skip("the real tracks are not present")
    body = {"tracks": [path.read_text() for path in sorted(REAL.glob(pattern))]}
    return daemon.post(daemon.solve({**request, "tolerance": 1e-4}) + "/eccentricity",
                       json=body).json()


@pytest.mark.parametrize("ratio, expected", [(1, 0.077), (3, 0.045)])
def test_real_eccentric_runs(daemon, ratio, expected):
    """Two runs of MAYA, from the tests of mayawaves. Another fit gave the values from t = 100."""
    holes = [{"target_mass": mass / (1 + ratio)} for mass in (ratio, 1)]
    reply = measure_real(daemon, {"punctures": holes, "orbit": {"separation": 11}},
                         f"maya-q{ratio}-*")
    print(reply["eccentricity"], reply["error"], reply["fit"]["initial_eccentricity"])
    assert reply["eccentricity"] == pytest.approx(expected, rel=0.15)
    assert abs(reply["fit"]["initial_anomaly"]) > 2.8, "they start at apocentre"
    assert reply["correction"]["tangential_momentum"] > 0


def test_a_real_circular_run_is_left_alone(daemon):
    """The Einstein Toolkit's GW150914 example."""
    request = daemon.submit((ROOT / "examples" / "gw150914.json").read_bytes())["request"]
    reply = measure_real(daemon, request, "gw150914-*")
    print(reply["eccentricity"], reply["error"])
    assert reply["eccentricity"] < 0.003 and not reply["corrected"]

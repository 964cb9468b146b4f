"""Bad input gets a problem document that names the cause, and queues nothing."""

import json
import random

import pytest

from support.daemon import ANY, Daemon
from support.probes import await_state, connect, read_status
from support.workloads import quick

MIB = 1 << 20
NO_SOLUTION = "/v1/solutions/" + "0" * 64


@pytest.fixture(scope="module")
def idle(tmp_path_factory):
    with Daemon(tmp_path_factory.mktemp("idle"), "--workers", 0) as daemon:
        yield daemon
        assert daemon.get("/v1/jobs").json()["jobs"] == []


def holes(*texts):
    return '{"punctures": [%s]}' % ", ".join("{%s}" % text for text in texts)


@pytest.mark.parametrize("body, status, words", [
    ("", 400, ["empty"]),
    ('{"punctures":\n[{"bare_mass": 1,}]}', 400, ["line 2"]),
    (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", 400, []),
    (holes('"bare_mass": 1, "bare_mass": 2'), (400, 422), ["bare_mass"]),
    (holes('"bare_mass": 1, "chrage": 0.1'), 422, ["punctures[0].chrage", '"charge"']),
    (holes('"mass": 1'), 422, ["bare_mass", "target_mass", "target_horizon_mass"]),
    (holes('"bare_mass": -1'), 422, ["punctures[0].bare_mass", "positive"]),
    (holes('"bare_mass": 1, "charge": 1.5'), 422, ["punctures[0].charge", "bare_mass"]),
    (holes(*['"bare_mass": 1, "position": [1, 2, 3]'] * 2), 422, ["punctures[1].position"]),
    (holes('"bare_mass": NaN'), (400, 422), ["finite"]),
    (holes('"bare_mass": 1e999'), (400, 422), ["1e999"]),
    (holes(*['"bare_mass": 1'] * 11), 422, ["punctures", "10"]),
    (json.dumps(quick(resolution=[8, 8, 66])), 422, ["resolution", "64"]),
    ("TwoPunctures::par_b = 1\nTwoPunctures::use_sources = yes", 422, ["line 2", "use_sources"]),
    (" " * MIB + json.dumps(quick()), 413, [str(MIB), "batches"]),
], ids=lambda value: str(value)[:40])
def test_a_bad_request(idle, body, status, words):
    detail = idle.post("/v1/jobs", data=body, expect=status).json()["detail"]
    assert all(word in detail for word in words), detail


def test_a_body_of_unannounced_size_has_the_same_limit(idle):
    idle.post("/v1/jobs", data=(b" " * 4096 for _ in range(300)), expect=413)


@pytest.mark.parametrize("headers", [["Content-Length: 99999999999"],
                                     ["Content-Length: 2000000", "Expect: 100-continue"]])
def test_a_huge_body_is_refused_before_it_is_sent(idle, headers):
    with connect(idle, "POST /v1/jobs", *headers) as connection:
        assert read_status(connection) == 413


def test_a_body_that_is_cut_short_is_not_acted_on(idle):
    body = json.dumps(quick()).encode()
    with connect(idle, "POST /v1/jobs", f"Content-Length: {len(body) + 1}") as connection:
        connection.sendall(body)
    assert idle.get("/v1/jobs").json()["jobs"] == []


@pytest.mark.parametrize("method, path, status, word", [
    ("POST", "/v1/jobs?wait=soon", 422, "wait"),
    ("POST", "/v1/jobs?wait=-1", 422, "at least 0"),
    ("POST", "/v1/jobs?wait=nan", 422, "finite"),
    ("POST", "/v1/jobs?wiat=1", 422, '"wait"'),
    ("POST", "/v1/jobs?wait=1&wait=2", 422, "twice"),
    ("GET", "/v1/jobs?state=queued,done", 422, "succeeded"),
    ("GET", "/v1/jobs?limit=0", 422, "limit"),
    ("GET", "/v1/jobs?limit=1.5", 422, "whole"),
    ("GET", "/v1/jobs?cursor=1%20OR%201", 422, "cursor"),
    ("GET", "/v1/jobs?label=a%00b", 400, "label"),
    ("GET", "/v1/jobs?%ff%fe=1", 422, "parameter"),
    ("GET", "/v1/solutions?min_spin=", 422, "min_spin"),
    ("GET", "/v1/solutions?pinned=maybe", 422, "true"),
    ("GET", "/v1/info?verbose", 422, "no parameters"),
    ("GET", "/v1/jobs/nonsense", 404, "no job"),
    ("DELETE", "/v1/jobs/" + "0" * 32, 404, "no job"),
    ("GET", "/v1/batches/%27", 404, "no batch"),
    ("GET", NO_SOLUTION, 404, "no solution"),
    ("GET", NO_SOLUTION + "/grid", 404, "no solution"),
    ("GET", NO_SOLUTION + "/grid?colour=red", 404, "no solution"),
    ("GET", NO_SOLUTION + "/grid?shape=2&shape=2", 404, "no solution"),
    ("GET", NO_SOLUTION + "/horizons?throat=2", 404, "no solution"),
    ("GET", NO_SOLUTION + "/horizons/0/surface?n_phi=0", 404, "no solution"),
    ("GET", NO_SOLUTION + "/horizons?colour=red", 422, "colour"),
    ("GET", NO_SOLUTION + "/derivatives?horizons=maybe", 422, "maybe"),
    ("POST", NO_SOLUTION + "/eccentricity?from=soon", 422, "soon"),
    ("GET", NO_SOLUTION + "0" * 99, 404, "route"),
    ("GET", "/v2/jobs", 404, "route"),
    ("GET", "/static/..%2f..%2fetc%2fpasswd", 404, "route"),
    ("PUT", "/v1/jobs", 405, "POST"),
])
def test_a_bad_url(idle, method, path, status, word):
    reply = idle.request(method, path, json=quick(), expect=status)
    assert word in reply.json()["detail"]
    assert reply.headers.get("Allow") == ("POST, GET, HEAD" if status == 405 else None)


def test_a_compressed_body_is_named_as_such(idle):
    reply = idle.post("/v1/jobs", data=b"\x1f\x8b", headers={"Content-Encoding": "gzip"},
                      expect=400)
    assert "compressed" in reply.json()["detail"]


def test_no_route_fails_on_nonsense(start_daemon):
    daemon = start_daemon("--max-wait", 0)
    job = daemon.submit(quick())
    solution = await_state(daemon, job, "succeeded")["solution"]
    chance = random.Random(1)
    words = ["", "0", "-1", "1", "3", "1e308", "1,2,3", "nan", "\u00e9\n", "'\"", "adm", "9" * 30]
    bodies = ["", "[]", "{}", "null", '{"jobs": 1}', '{"jobs": [[]]}', '{"points": [[1]]}',
              '{"progress": 1}', '{"code": 1, "detail": []}', '{"solver_revision": "1"}',
              "[" * 9999]
    for method, pattern, operation in daemon.contract.operations():
        names = [daemon.contract.follow(p)["name"] for p in operation.get("parameters", [])
                 if daemon.contract.follow(p)["in"] == "query"]
        known = solution if "solutions" in pattern and method != "DELETE" else job["id"]
        for body in bodies if "requestBody" in operation else [None] * 4:
            path = pattern.format(id=known, k=chance.choice(["0", "7", "-1", "x"]), name="x")
            query = {name: chance.choice(words) for name in names if chance.random() < 0.3}
            reply = daemon.request(method, path, params=query, data=body, expect=ANY)
            assert reply.status_code < 500, reply.text

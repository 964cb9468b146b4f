"""Submitting, waiting for, sharing, cancelling and finding jobs."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.daemon import eventually
from support.probes import await_metric, await_state, take_lease
from support.workloads import BINARY, endless, quick, unreachable

PARAMETER_FILE = """
ActiveThorns = "TwoPunctures"  # d\u00e9j\u00e0 vu
ADMBase::initial_lapse = "twopunctures-averaged"
TwoPunctures::par_b = 3
TwoPunctures::par_m_plus = 0.5
TwoPunctures::par_m_minus = 0.4
TwoPunctures::target_M_plus = 0.6
TwoPunctures::TP_epsilon = 1e-6
"""


def test_a_job_is_accepted_and_then_ends(start_daemon):
    daemon = start_daemon("--workers", 0)
    reply = daemon.post("/v1/jobs", json=quick(label="first"), expect=202)
    job = reply.json()
    assert reply.headers["Location"] == "/v1/jobs/" + job["id"]
    assert (job["state"], job["solution"], job["label"]) == ("queued", None, "first")

    daemon.stop()
    job = daemon.start("--workers", 1).job(job, wait=60)
    assert (job["state"], job["cached"], job["error"]) == ("succeeded", False, None)
    assert job["created_at"] <= job["started_at"] <= job["finished_at"]
    assert job["timing"]["solve_seconds"] > 0
    solution = daemon.get("/v1/solutions/" + job["solution"]).json()
    assert solution["request"] == job["request"]
    assert solution["adm"]["mass"] == job["summary"]["adm_mass"]


def test_a_respelled_request_is_a_cache_hit_even_after_a_kill(start_daemon):
    daemon = start_daemon()
    first = daemon.submit('{"punctures": [{"bare_mass": 1, "position": [0, 0, 2]}]}', wait=60)
    respelled = """{"label": "other", "tolerance": 0.00000001, "punctures": [
        {"position": [-0.0, 0e0, 2.0], "charge": 0, "spin": [0, -0, 0], "bare_mass": 1.0}]}"""
    for _ in range(2):
        again = daemon.post("/v1/jobs", data=respelled, expect=200).json()
        assert (again["cached"], again["solution"]) == (True, first["solution"])
        assert again["id"] != first["id"]
        daemon.kill()
        daemon.start("--workers", 0)


def test_queued_and_running_jobs_finish_after_a_kill(start_daemon):
    daemon = start_daemon()
    running = daemon.submit({**BINARY, "resolution": [56, 56, 24]})
    queued = daemon.submit(quick())
    await_state(daemon, running, "running")
    daemon.kill()
    daemon.start()
    assert [daemon.job(job, wait=200)["state"] for job in (running, queued)] == ["succeeded"] * 2


def test_equal_requests_in_flight_share_one_solve(start_daemon):
    daemon = start_daemon()
    blocker = daemon.submit(endless())
    with ThreadPoolExecutor(8) as pool:
        waiting = [pool.submit(daemon.submit, quick(label=str(n)), 60) for n in range(8)]
        await_metric(daemon, "punctured_waiters", 8)
        daemon.delete("/v1/jobs/" + blocker["id"])
        jobs = [future.result() for future in waiting]
    assert {job["state"] for job in jobs} == {"succeeded"}
    assert len({job["solution"] for job in jobs}) == 1
    assert daemon.metrics()["punctured_solves_succeeded_total"] == 1


def test_a_solve_stops_only_when_its_last_job_is_cancelled(start_daemon):
    daemon = start_daemon()
    first = await_state(daemon, daemon.submit(endless()), "running")
    second = daemon.submit(endless())
    behind = daemon.submit(quick())
    assert second["state"] == "running"
    eventually(lambda: daemon.job(second)["progress"]["resolution"][0] > 0)

    assert daemon.delete("/v1/jobs/" + first["id"]).json()["state"] == "cancelled"
    assert daemon.job(behind, wait=0.2)["state"] == "queued"
    assert daemon.job(second)["state"] == "running"

    daemon.delete("/v1/jobs/" + second["id"])
    assert daemon.job(behind, wait=60)["state"] == "succeeded"
    assert daemon.delete("/v1/jobs/" + behind["id"]).json()["state"] == "succeeded"


@pytest.mark.parametrize("how", [{"params": {"wait": 100}},
                                 {"headers": {"Prefer": "respond-async, wait=100"}}])
def test_a_wait_ends_with_the_job(start_daemon, how):
    daemon = start_daemon("--workers", 0)
    path = "/v1/jobs/" + daemon.submit(quick())["id"]
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(daemon.get, path, **how)
        await_metric(daemon, "punctured_waiters", 1)
        daemon.delete(path)
        assert waiting.result(timeout=50).json()["state"] == "cancelled"


def test_a_wait_is_cut_to_the_limit(start_daemon):
    daemon = start_daemon("--workers", 0, "--max-wait", 0.05)
    daemon.post("/v1/jobs?wait=1e9", json=quick(), expect=202, timeout=60)


def test_a_failure_says_why_and_is_not_cached(daemon):
    for _ in range(2):
        job = daemon.post("/v1/jobs?wait=60", json=unreachable(), expect=200).json()
        assert (job["state"], job["cached"], job["solution"]) == ("failed", False, None)
        assert job["error"]["code"] == "target_unreachable"
        assert job["error"]["field"] == "punctures[0].target_mass"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
def test_a_parameter_file_brings_its_warnings_and_sampling(daemon, encoding):
    job = daemon.submit(PARAMETER_FILE.encode(encoding), wait=60,
                        headers={"Content-Type": "application/x-www-form-urlencoded"})
    assert any("target_m_plus" in warning.lower() for warning in job["warnings"])
    assert job["sampling"]["lapse"] == "twopunctures-averaged"
    assert job["sampling"]["epsilon"] == 1e-6
    holes = [{"bare_mass": 0.5, "position": [3, 0, 0]}, {"bare_mass": 0.4, "position": [-3, 0, 0]}]
    assert daemon.submit({"punctures": holes})["solution"] == job["solution"] is not None
    daemon.get(f"/v1/solutions/{job['solution']}/grid?origin=3,0,0&spacing=1&shape=1&fields=alp",
               params=job["sampling"])


def test_a_body_may_come_in_chunks(daemon):
    text = json.dumps(quick()).encode()
    chunks = (text[start:start + 7] for start in range(0, len(text), 7))
    assert daemon.solve(chunks) == daemon.solve(quick())


def test_owners_take_turns(start_daemon):
    daemon = start_daemon("--workers", 0)
    alpha, beta, solo = (daemon.create_token(name, "submit") for name in ("alpha", "beta", "solo"))
    daemon.token = daemon.create_token("root", "admin")

    def labelled(name, numbers):
        return [quick(number, label=f"{name}{number}") for number in numbers]

    daemon.post("/v1/batches", json={"jobs": labelled("alpha", range(5))}, token=alpha)
    daemon.post("/v1/batches", json={"jobs": labelled("beta", range(10, 13))}, token=beta)
    daemon.submit(quick(20, label="solo"), token=solo)
    daemon.submit(quick(21, label="alpha alone"), token=alpha)

    order = []
    while lease := take_lease(daemon):
        (job,) = daemon.get("/v1/jobs?state=running").json()["jobs"]
        order.append(job["label"])
        daemon.put(f"/v1/leases/{lease['id']}/failure", json={"code": "invalid", "detail": "x"})
    assert order == ["beta10", "solo", "alpha alone", "beta11", "alpha0", "beta12", "alpha1",
                     "alpha2", "alpha3", "alpha4"]


def test_the_owner_with_fewer_solves_running_goes_first(start_daemon):
    daemon = start_daemon("--workers", 0)
    alpha = daemon.create_token("alpha", "submit")
    daemon.token = daemon.create_token("root", "admin")
    daemon.post("/v1/batches", json={"jobs": [quick(n) for n in range(5)]}, token=alpha)
    for _ in range(3):
        take_lease(daemon)
    daemon.post("/v1/batches", json={"jobs": [quick(n) for n in range(10, 15)]})
    for _ in range(3):
        take_lease(daemon)
    owners = [job["owner"] for job in daemon.get("/v1/jobs?state=running").json()["jobs"]]
    assert sorted(owners) == ["alpha"] * 3 + ["root"] * 3


def test_old_records_expire_and_their_solutions_stay(start_daemon):
    daemon = start_daemon("--job-retention", 1)
    job = daemon.submit(quick(), wait=60)
    done = daemon.post("/v1/batches?wait=60", json={"jobs": [quick(1), unreachable()]}).json()
    busy = daemon.post("/v1/batches", json={"jobs": [quick(), endless()]}).json()
    eventually(lambda: len(daemon.get("/v1/jobs").json()["jobs"]) == 2)
    daemon.get("/v1/jobs/" + job["id"], expect=404)
    daemon.get("/v1/batches/" + done["id"], expect=404)
    assert daemon.get("/v1/batches/" + busy["id"]).json()["total"] == 2
    daemon.get("/v1/solutions/" + job["solution"])

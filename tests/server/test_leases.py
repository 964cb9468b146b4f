"""The daemon's side of remote workers, driven by plain HTTP."""

import struct
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.daemon import eventually
from support.probes import (await_metric, await_state, connect, read_status, solver_revision, sql,
                            take_lease)
from support.program import run
from support.workloads import quick


@pytest.fixture
def solved(daemon):
    """Gives the solution file of a request, as a worker would make it."""
    return lambda request: daemon.get(daemon.solve(request) + "/file").content


@pytest.fixture
def hub(start_daemon):
    return start_daemon("--workers", 0)


def upload(hub, lease, file, **options):
    return hub.put(f"/v1/leases/{lease['id']}/solution", data=file, **options).json()


def beat(hub, lease, **options):
    return hub.post(f"/v1/leases/{lease['id']}/heartbeat", **options).json()


def test_a_remote_solve_gives_what_a_local_one_does(hub, daemon, solved):
    job = hub.submit(quick())
    worker = hub.create_token("cluster", "worker")
    hub.token = hub.create_token("alpha", "read")
    lease = take_lease(hub, "node7:12", token=worker)
    assert take_lease(hub, token=worker) is None
    assert hub.get("/v1/info").json()["workers"]["remote_solves"] == 1

    progress = {"stage": "horizons", "fraction": 0.75, "resolution": [8, 8, 4],
                "estimated_error": 1e-3}
    assert not beat(hub, lease, json={"progress": progress}, token=worker)["cancelled"]
    running = hub.job(job)
    assert (running["state"], running["worker"]) == ("running", "node7:12")
    assert running["progress"] == progress

    timing = {"solve_seconds": 1.5, "horizon_seconds": 0.25}
    assert upload(hub, lease, solved(lease["request"]), params=timing, token=worker)["recorded"]
    job = hub.job(job)
    assert (job["solution"], job["timing"]) == (lease["solution"], timing)
    for tail in "", "/horizons", "/file":
        path = "/v1/solutions/" + job["solution"] + tail
        assert hub.get(path).content == daemon.get(path).content


def test_whatever_follows_the_end_of_a_lease_is_harmless(hub, solved):
    job = hub.submit(quick())
    lease = take_lease(hub)
    with ThreadPoolExecutor(4) as pool:
        receipts = list(pool.map(lambda file: upload(hub, lease, file), [solved(quick())] * 4))
    assert sorted(receipt["recorded"] for receipt in receipts) == [False, False, False, True]
    done = hub.job(job)
    path = "/v1/leases/" + lease["id"]
    failure = {"code": "invalid", "detail": "x"}
    assert not hub.put(path + "/failure", json=failure).json()["recorded"]
    assert not hub.delete(path).json()["recorded"]
    assert not upload(hub, lease, solved(quick(1)))["recorded"]
    assert hub.job(job) == done
    assert hub.metrics()["punctured_cache_solutions"] == 1


def with_revision(file, revision):
    """A sound file that claims another solver revision, which follows the format's version."""
    body = file[:12] + struct.pack("<I", revision) + file[16:-4]
    return body + struct.pack("<I", zlib.crc32(body))


def test_a_wrong_upload_is_refused_and_the_lease_stays(hub, solved):
    job = hub.submit(quick())
    lease = take_lease(hub)
    file = solved(quick())
    flipped = file[:500] + bytes([file[500] ^ 1]) + file[501:]
    for wrong, status, word in [(b"", 422, "file"), (file[:-9], 422, "file"),
                                (flipped, 422, "file"), (solved(quick(1)), 422, "another request"),
                                (with_revision(file, 99), 409, "revision 99")]:
        assert word in upload(hub, lease, wrong, expect=status)["detail"]
    assert hub.job(job)["state"] == "running"
    assert upload(hub, lease, file)["recorded"]


def test_an_older_worker_gets_only_what_it_would_solve_alike(hub):
    newer = hub.submit({"punctures": [{"target_mass": 0.5, "charge": 0.1}] * 2,
                        "orbit": {"separation": 12}})
    older = hub.submit(quick())
    lease = hub.post("/v1/leases", json={"solver_revision": 1}, expect=201).json()
    assert lease["request"] == older["request"]
    hub.post("/v1/leases", json={"solver_revision": 1}, expect=204)
    assert take_lease(hub)["request"] == newer["request"]


def test_an_older_worker_gets_no_tolerance_that_it_would_refuse(hub):
    loose, usual = (hub.submit({"punctures": quick()["punctures"], "tolerance": tolerance})
                    for tolerance in (2e-4, 1e-4))
    lease = hub.post("/v1/leases", json={"solver_revision": 2}, expect=201).json()
    assert lease["request"] == usual["request"]
    hub.post("/v1/leases", json={"solver_revision": 2}, expect=204)
    assert take_lease(hub)["request"] == loose["request"]


def test_a_worker_of_a_later_revision_gets_no_job(hub):
    job = hub.submit(quick())
    hub.post("/v1/leases", json={"solver_revision": solver_revision() + 1}, expect=409)
    hub.post("/v1/leases", json={}, expect=422)
    take_lease(hub, "two\nlines", expect=422)
    assert hub.job(job)["state"] == "queued"


def test_a_failure_ends_every_job_of_the_solve(hub):
    jobs = [hub.submit(quick()) for _ in range(2)]
    failure = {"code": "tolerance_not_met", "field": "tolerance", "detail": "tolerance: too\nfine"}
    hub.put(f"/v1/leases/{take_lease(hub)['id']}/failure?solve_seconds=2", json=failure)
    for job in map(hub.job, jobs):
        assert (job["state"], job["timing"]["solve_seconds"]) == ("failed", 2)
        assert job["error"].items() >= {**failure, "detail": "tolerance: too?fine"}.items()


def test_a_heartbeat_reports_cancellation(hub, solved):
    first, second = (hub.submit(quick()) for _ in range(2))
    lease = take_lease(hub)
    hub.delete("/v1/jobs/" + first["id"])
    assert not beat(hub, lease)["cancelled"]
    hub.delete("/v1/jobs/" + second["id"])
    assert beat(hub, lease)["cancelled"]
    assert not upload(hub, lease, solved(quick()))["recorded"]
    assert hub.job(second)["state"] == "cancelled"


def test_a_lease_given_back_wakes_a_waiting_worker(hub):
    job = hub.submit(quick())
    lease = take_lease(hub)
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(take_lease, hub, params={"wait": 100})
        await_metric(hub, "punctured_waiters", 1)
        assert hub.delete("/v1/leases/" + lease["id"]).json()["recorded"]
        assert waiting.result(timeout=50)["solution"] == lease["solution"]
    assert hub.job(job)["interruptions"] == 0


def test_a_worker_that_left_while_waiting_gets_no_job(hub):
    body = b'{"solver_revision": %d}' % solver_revision()
    with connect(hub, "POST /v1/leases?wait=100", f"Content-Length: {len(body)}") as connection:
        connection.sendall(body)
        await_metric(hub, "punctured_waiters", 1)
    assert hub.submit(quick(), wait=0.1)["state"] == "queued"


def test_an_expired_lease_puts_the_job_back_and_at_last_fails_it(start_daemon, solved):
    hub = start_daemon("--workers", 0, "--lease-time", 0.1, "--max-attempts", 2)
    job = hub.submit(quick())
    late = take_lease(hub)
    assert await_state(hub, job, "queued")["interruptions"] == 1
    assert beat(hub, late)["cancelled"]
    assert not upload(hub, late, solved(quick()))["recorded"]
    take_lease(hub)
    assert hub.job(job, wait=60)["error"]["code"] == "interrupted"


def test_heartbeats_keep_a_lease_until_the_time_limit(start_daemon):
    hub = start_daemon("--workers", 0, "--lease-time", 1.5, "--max-job-time", 0.5)
    job = hub.submit(quick())
    lease = take_lease(hub)
    eventually(lambda: beat(hub, lease)["cancelled"])
    job = hub.job(job)
    assert (job["error"]["code"], job["interruptions"]) == ("time_limit", 0)


def test_leases_outlive_the_daemon(hub, solved):
    kept, dropped = (hub.submit(quick(number)) for number in range(2))
    lease = take_lease(hub)
    take_lease(hub)
    hub.kill()
    hub.start("--workers", 1)
    assert not beat(hub, lease)["cancelled"]
    assert upload(hub, lease, solved(quick()))["recorded"]
    assert (hub.job(kept)["state"], hub.job(dropped)["state"]) == ("succeeded", "running")
    hub.stop()
    job = hub.start("--workers", 1, "--lease-time", 0.1).job(dropped, wait=60)
    assert (job["state"], job["worker"]) == ("succeeded", "local")
    run("verify", "--data", hub.data)


def waiter(hub, job):
    """A connection that waits for a job for longer than the test waits for its reply."""
    connection = connect(hub, f"GET /v1/jobs/{job['id']}?wait=300")
    await_metric(hub, "punctured_waiters", 1)
    return connection


def test_repeated_reports_that_overlap_wake_the_waiter(hub):
    failure = b'{"code": "not_converged", "detail": "no luck"}'
    for _ in range(20):
        with waiter(hub, hub.submit(quick())) as waiting:
            head = f"PUT /v1/leases/{take_lease(hub)['id']}/failure"
            reports = [connect(hub, head, f"Content-Length: {len(failure)}") for _ in range(8)]
            for report in reports:
                report.sendall(failure)
            for report in reports:
                with report:
                    assert read_status(report) == 200
            assert read_status(waiting) == 200


def test_a_job_failed_for_a_damaged_request_wakes_its_waiter(hub):
    with waiter(hub, hub.submit(quick())) as waiting:
        sql(hub, "UPDATE descriptions SET request = x'00'")
        assert take_lease(hub) is None
        assert read_status(waiting) == 200


def test_a_worker_revoked_while_it_waits_gets_no_job(hub):
    worker = hub.create_token("cluster", "worker")
    hub.token = hub.create_token("alpha", "submit")
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(take_lease, hub, token=worker, params={"wait": 60}, expect=401)
        await_metric(hub, "punctured_waiters", 1)
        run("token", "revoke", "--data", hub.data, "--name", "cluster")
        job = hub.submit(quick())
        assert waiting.result() is None
    assert hub.job(job)["state"] == "queued"

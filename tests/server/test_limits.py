"""The limits on the queue, time, memory, connections and waiters."""

import contextlib

from support.daemon import eventually
from support.probes import await_metric, connect, read_status
from support.workloads import BINARY, endless, quick

MIB = 1 << 20


def test_the_default_limits(daemon):
    assert daemon.get("/v1/info").json()["limits"].items() >= {
        "body_bytes": MIB, "batch_jobs": 10000, "batch_bytes": 16 * MIB, "punctures": 10,
        "resolution": [256, 256, 64], "json_points": 10**5, "binary_points": 10**7,
        "json_grid_values": 10**6, "binary_grid_bytes": 16 << 30, "wait_seconds": 300,
        "job_seconds": 3600, "queued_jobs": 100000}.items()


def test_a_full_queue_still_answers_from_the_cache(start_daemon):
    daemon = start_daemon("--max-queue", 1)
    daemon.solve(quick())
    daemon.submit(endless())
    await_metric(daemon, "punctured_local_solves", 1)
    queued = daemon.submit(quick(1))
    assert daemon.submit(quick(2), expect=429)["code"] == "queue_full"
    assert daemon.submit(quick())["cached"]
    daemon.delete("/v1/jobs/" + queued["id"])
    daemon.submit(quick(2))


def test_a_job_has_a_time_limit(start_daemon):
    job = start_daemon("--max-job-time", 0.05).submit(endless(), wait=100)
    assert job["error"]["code"] == "time_limit"


def test_a_job_may_use_all_the_solvers_memory_and_no_more(start_daemon):
    request = {**BINARY, "resolution": [32, 32, 16]}
    assert start_daemon("--solver-memory", "1M").submit(request, 60)["error"]["code"] == "no_memory"
    daemon = start_daemon("--solver-memory", "64M", "--workers", 64)
    jobs = [request, quick(), {**BINARY, "resolution": [32, 30, 16]}, quick(1),
            {**BINARY, "resolution": [256, 256, 64]}]
    rows = daemon.post("/v1/batches?wait=200", json={"jobs": jobs}).json()["results"]
    assert [row["state"] for row in rows] == ["succeeded"] * 4 + ["failed"]


def test_waiters_and_idle_connections_block_nobody(start_daemon):
    daemon = start_daemon("--workers", 0)
    path = "/v1/jobs/" + daemon.submit(quick())["id"]
    with contextlib.ExitStack() as stack:
        waiting = [stack.enter_context(connect(daemon, f"GET {path}?wait=300")) for _ in range(500)]
        for _ in range(200):
            stack.enter_context(connect(daemon)).sendall(b"GET /hea")
        await_metric(daemon, "punctured_waiters", 500)
        daemon.submit(quick(1))
        daemon.delete(path)
        assert {read_status(connection) for connection in waiting} == {200}


def test_too_many_waiters(start_daemon):
    daemon = start_daemon("--workers", 0, "--max-waiters", 1)
    path = f"/v1/jobs/{daemon.submit(quick())['id']}?wait=300"
    with connect(daemon, "GET " + path):
        await_metric(daemon, "punctured_waiters", 1)
        daemon.get(path, expect=503)
        accepted = daemon.post("/v1/jobs?wait=300", json=quick(1), expect=202)
        assert "Retry-After" in accepted.headers
    await_metric(daemon, "punctured_waiters", 0)


def test_idle_connections_are_closed_to_make_room(start_daemon):
    daemon = start_daemon("--max-connections", 4, "--idle-timeout", 1)
    with contextlib.ExitStack() as stack:
        idle = [stack.enter_context(connect(daemon)) for _ in range(4)]
        assert daemon.metrics()["punctured_connections"] <= 4
        assert [connection.recv(1) for connection in idle] == [b""] * 4


def test_large_transfers_share_a_budget(start_daemon):
    daemon = start_daemon("--transfer-memory", "3M")
    path = daemon.solve(quick())
    padded = b'{"points": [[1, 2, 3]]' + b" " * (MIB + MIB // 4) + b"}"
    with connect(daemon, f"POST {path}/points", f"Content-Length: {2 * MIB + 1}") as slow:
        slow.sendall(b" " * (2 * MIB))
        eventually(lambda: daemon.metrics()["punctured_transfer_bytes"] > 1.9 * MIB)
        daemon.post(path + "/points", data=padded, expect=503)
        daemon.get(path + "/file")
    await_metric(daemon, "punctured_transfer_bytes", 0)
    daemon.post(path + "/points", data=padded)
    daemon.post(path + "/points", data=padded + b" " * (2 * MIB), expect=413)


def test_a_body_that_would_swell_when_parsed_counts_as_large(start_daemon):
    daemon = start_daemon("--transfer-memory", "16M")
    body = b'{"jobs": [' + b"{}," * 100000 + b"{}]}"
    assert "--transfer-memory" in daemon.post("/v1/batches", data=body, expect=413).json()["detail"]
    await_metric(daemon, "punctured_transfer_bytes", 0)

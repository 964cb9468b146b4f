"""punctured worker, against a real daemon."""

import contextlib
import http.server
import itertools
import json
import signal
import threading
import time

import pytest

from support.certificates import start_with_tls
from support.daemon import eventually
from support.probes import await_metric, await_state, take_lease
from support.program import run
from support.remote import Worker, events, finish_batch, start_batch
from support.workloads import BINARY, endless, large, quick, unreachable

UNREACHABLE, REFUSED, BLOCKED = 3, 4, 5


@pytest.fixture
def hub(start_daemon):
    return start_daemon("--workers", 0)


@pytest.fixture
def start_worker(tmp_path):
    logs = (tmp_path / f"worker{number}.log" for number in itertools.count())
    with contextlib.ExitStack() as stack:
        yield lambda url, *options, **env: stack.enter_context(
            Worker(next(logs), url, *options, env=env))


def test_it_drains_the_queue_with_the_results_of_local_solves_and_exits(hub, daemon, start_worker):
    requests = [quick(number) for number in range(12)] + [
        {**BINARY, "tolerance": 1e-4},
        {"kerr_newman": {"mass": 1 / 3, "charge": 1e-300, "spin": [0, 0, 0.05]}},
        {"punctures": [{"target_mass": 0.5, "dimensionless_spin": [0, 0, 0.1]}] * 2,
         "orbit": {"separation": 9}, "tolerance": 1e-4}]
    batch = start_batch(hub, requests)
    token = hub.create_token("cluster", "worker")
    hub.token = hub.create_token("alpha", "read")
    worker = start_worker(hub.url + "/", "--solves", 3, "--idle-time", 0, PUNCTURED_TOKEN=token)
    worker.wait()
    for request, row in zip(requests, finish_batch(hub, batch)):
        file = daemon.solve(request) + "/file"
        assert hub.get(file).content == daemon.get(file).content
        assert row["solve_seconds"] > 0
    assert len(events(hub, "solve_started")) == len(requests)
    assert token not in worker.log_path.read_text()


def test_a_failure_reads_as_that_of_a_local_solve(hub, daemon, start_worker):
    start_worker(hub.url)
    error = hub.submit(unreachable(), wait=200)["error"]
    assert error and error == daemon.submit(unreachable(), wait=200)["error"]


def test_one_slot_waits_at_the_daemon_and_all_work(hub, start_worker):
    worker = start_worker(hub.url, "--solves", 3)
    await_metric(hub, "punctured_waiters", 1)
    jobs = [hub.submit(endless(number)) for number in range(4)]
    await_metric(hub, "punctured_remote_solves", 3)
    assert hub.job(jobs[0])["worker"].endswith(f":{worker.process.pid}")
    worker.stop()
    assert [(job["state"], job["interruptions"]) for job in map(hub.job, jobs)] == [
        ("queued", 0)] * 4


def test_heartbeats_bring_progress_and_take_back_cancellation(hub, start_worker):
    worker = start_worker(hub.url)
    job = await_state(hub, hub.submit(endless()), "running")
    eventually(lambda: hub.job(job)["progress"]["resolution"][0] > 0)
    hub.delete("/v1/jobs/" + job["id"])
    hub.solve(quick())
    assert events(worker, "solve_ended")[0]["result"] == "cancelled"


def test_it_keeps_to_the_daemons_time_limit(start_daemon, start_worker):
    hub = start_daemon("--workers", 0, "--max-job-time", 0.05)
    start_worker(hub.url)
    assert "ran out in the stage" in hub.submit(endless(), wait=200)["error"]["detail"]


def test_a_job_may_use_all_the_memory_and_no_more(hub, start_worker):
    jobs = [{**BINARY, "resolution": [32, 32, 16]}, quick(), {**BINARY, "resolution": [32, 30, 16]},
            quick(1), {**BINARY, "resolution": [256, 256, 64]}]
    start_worker(hub.url, "--solves", 64, "--solver-memory", "64M")
    rows = hub.post("/v1/batches?wait=200", json={"jobs": jobs}).json()["results"]
    assert [row["state"] for row in rows] == ["succeeded"] * 4 + ["failed"]
    assert hub.job({"id": rows[-1]["job"]})["error"]["code"] == "no_memory"


def test_a_worker_that_froze_loses_its_job_and_goes_on(start_daemon, start_worker):
    hub = start_daemon("--workers", 0, "--lease-time", 0.5, "--max-attempts", 1)
    worker = start_worker(hub.url)
    job = await_state(hub, hub.submit(endless()), "running")
    worker.process.send_signal(signal.SIGSTOP)
    try:
        assert hub.job(job, wait=100)["error"]["code"] == "interrupted"
    finally:
        worker.process.send_signal(signal.SIGCONT)
    assert not eventually(lambda: events(worker, "solve_ended"))[0]["recorded"]
    hub.stop()
    hub.start("--lease-time", 60).solve(quick())


def test_a_result_waits_for_the_daemon_to_come_back(hub, start_worker):
    worker = start_worker(hub.url)
    job = hub.submit({**BINARY, "resolution": [64, 64, 16]})
    eventually(lambda: events(worker, "solve_started"))
    hub.kill()
    eventually(lambda: events(worker, "daemon_away"))
    job = hub.start().job(job, wait=200)
    assert (job["state"], job["interruptions"]) == ("succeeded", 0)
    assert len(events(worker, "solve_started")) == 1


def test_it_gives_up_on_a_daemon_that_stays_away(hub, start_worker):
    patient, impatient = start_worker(hub.url), start_worker(hub.url, "--retry-time", 0.2)
    await_metric(hub, "punctured_waiters", 2)
    hub.stop()
    assert "cannot reach the daemon at " + hub.url in impatient.wait(UNREACHABLE)
    patient.stop()


def test_it_needs_a_worker_token_in_force(hub, start_worker):
    job = hub.submit(endless())
    token = hub.create_token("cluster", "worker")
    hub.token = hub.create_token("alpha", "submit")
    assert "PUNCTURED_TOKEN" in start_worker(hub.url).wait(REFUSED)
    assert "the role submit" in start_worker(hub.url, PUNCTURED_TOKEN=hub.token).wait(REFUSED)
    worker = start_worker(hub.url, PUNCTURED_TOKEN=token)
    await_state(hub, job, "running")
    run("token", "revoke", "--data", hub.data, "cluster")
    assert "401" in worker.wait(REFUSED)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_token_file_as_an_editor_saves_it(hub, tmp_path, encoding):
    file = tmp_path / "token"
    file.write_text(f" {hub.create_token('cluster', 'worker')} \r\n\r\n", encoding=encoding)
    run("worker", "--url", hub.url, "--token-file", file, "--idle-time", 0,
        env={"PUNCTURED_TOKEN": "overridden"})


@pytest.mark.parametrize("options, env, words", [
    (["--url", "login1:8787"], {}, "such as http://"),
    (["--url", "http://"], {}, "such as http://"),
    (["--token", "secret"], {}, "unknown option"),
    (["--token-file", "nowhere"], {}, "nowhere"),
    (["--token-file", "/dev/null"], {}, "one token"),
    ([], {"PUNCTURED_TOKEN": "secret\r\nHeader: 1"}, "one token"),
    (["--solves", 0], {}, "from 1 to"),
])
def test_mistakes_in_the_options(daemon, options, env, words):
    stderr = run("worker", "--url", daemon.url, *options, env=env, status=2).stderr
    assert words in stderr and "secret" not in stderr


def test_it_fits_itself_to_a_slurm_allocation(hub):
    stderr = run("worker", "--url", hub.url, "--idle-time", 0, env={
        "SLURM_CPUS_ON_NODE": "5", "SLURM_MEM_PER_CPU": "80", "SLURMD_NODENAME": "n7",
        "SLURM_JOB_ID": "42"}).stderr
    assert f':42","solves":5,"solver_memory_bytes":{300 << 20}' in stderr and '"n7:' in stderr


def test_tls(start_daemon, start_worker, tmp_path):
    hub, _ = start_with_tls(start_daemon, tmp_path, "--workers", 0)
    assert "--ca-file" in start_worker(hub.url).wait(UNREACHABLE)
    start_worker(hub.url, "--ca-file", hub.certificate)
    hub.solve(quick())


def test_a_url_that_is_not_the_daemons(hub, start_worker):
    assert "check the URL" in start_worker(hub.url + "/v1").wait(UNREACHABLE)


@contextlib.contextmanager
def proxy(hub, intercept):
    """Stands before the daemon. `intercept(handler, body)` may give a status and a body itself."""
    class Handler(http.server.BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            if not (answer := intercept(self, body)):
                passed = {name: value for name, value in self.headers.items()
                          if name.startswith("Punctured")}
                reply = hub.request(self.command, self.path, data=body, headers=passed)
                answer = reply.status_code, reply.content
            with contextlib.suppress(OSError):
                self.send_response(answer[0])
                self.end_headers()
                self.wfile.write(answer[1])

        do_POST = do_PUT = do_DELETE = forward

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def answering(ending, *answers):
    """Answers the first calls to one route."""
    left = list(answers)
    return lambda handler, _: ending in handler.path and left and left.pop(0)


def problem(status, code):
    return status, json.dumps({"code": code, "detail": "the daemon's words"}).encode()


def test_only_the_daemons_own_refusal_of_an_upload_fails_the_job(hub, start_worker):
    refused, delayed = hub.submit(quick()), hub.submit(quick(1))
    with proxy(hub, answering("/solution", problem(413, "too_large"), (413, b"<html>"),
                              (502, b"<html>"))) as url:
        start_worker(url, "--idle-time", 0).wait()
    assert "could not upload the solution" in hub.job(refused)["error"]["detail"]
    assert hub.job(delayed)["state"] == "succeeded"


def test_a_job_whose_upload_a_proxy_blocks_goes_back_in_the_queue(hub, start_worker):
    job = hub.submit(quick())
    with proxy(hub, answering("/solution", *[(413, b"<html>")] * 99)) as url:
        worker = start_worker(url, "--idle-time", 0, "--retry-time", 0.1)
        assert "client_max_body_size" in worker.wait(BLOCKED)
    assert hub.job(job).items() >= {"state": "queued", "interruptions": 0}.items()


def test_a_result_outwaits_a_full_disk(hub, start_worker):
    job = hub.submit(quick())
    with proxy(hub, answering("/solution", *[problem(507, "no_space")] * 2)) as url:
        start_worker(url, "--idle-time", 0, "--retry-time", 0.01).wait()
    assert hub.job(job)["state"] == "succeeded"


def test_progress_that_the_daemon_cannot_read_does_not_stop_the_worker(start_daemon, start_worker):
    hub = start_daemon("--workers", 0, "--lease-time", 1, "--max-attempts", 1000)
    hub.submit(endless())
    plain = []

    def intercept(handler, body):
        if "/heartbeat" in handler.path:
            return problem(422, "invalid") if body else plain.append(handler.path)

    with proxy(hub, intercept) as url:
        worker = start_worker(url)
        eventually(lambda: len(plain) > 1 or worker.process.poll())
        worker.stop()


def test_a_request_from_a_later_version_is_given_back(hub, start_worker):
    job = hub.submit(quick())
    lease = take_lease(hub)
    lease["request"]["unheard_of"] = 1
    with proxy(hub, answering("?wait", (201, json.dumps(lease).encode()))) as url:
        assert "same version" in start_worker(url).wait(REFUSED)
    assert hub.job(job).items() >= {"state": "queued", "interruptions": 0}.items()


def test_a_wait_for_memory_uses_none_of_the_time_limit(start_daemon, start_worker):
    hub = start_daemon("--workers", 0, "--lease-time", 2, "--max-attempts", 1000)
    beats = {}

    def listen(handler, _):
        if "/heartbeat" in handler.path:
            beats.setdefault(handler.path, []).append(
                float(handler.headers.get("Punctured-Solving-Seconds", "nan")))

    with proxy(hub, listen) as url:
        worker = start_worker(url, "--solves", 2, "--solver-memory", "400M")
        hub.submit(large())
        eventually(lambda: beats)
        hub.submit(large(1))
        eventually(lambda: len(beats) > 1 and len(list(beats.values())[1]) > 1)
        solving, waiting, *_ = beats.values()
        worker.stop()
    assert solving[0] > 0 and 0 in waiting


def test_the_daemon_goes_by_the_time_that_a_worker_has_spent_solving(start_daemon):
    hub = start_daemon("--workers", 0, "--lease-time", 2, "--max-job-time", 0.01)
    job = hub.submit(endless())
    path = f"/v1/leases/{take_lease(hub)['id']}/heartbeat"
    for _ in range(22):
        time.sleep(0.1)
        assert not hub.post(path, headers={"Punctured-Solving-Seconds": "0"}).json()["cancelled"]
    assert hub.post(path, headers={"Punctured-Solving-Seconds": "2.1"}).json()["cancelled"]
    assert hub.job(job)["error"]["code"] == "time_limit"

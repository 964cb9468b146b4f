"""Restarts, lost replies, busy daemons and timeouts."""

import email.utils
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import punctured
from client.faults import FaultyProxy, cut_short, drip, drop, relay, reply
from support.daemon import PATIENCE, eventually
from support.workloads import BINARY, quick


@pytest.fixture
def proxy(daemon):
    with FaultyProxy(daemon) as running:
        yield running


@pytest.mark.parametrize("end", ["stop", "kill"])
@pytest.mark.parametrize("batch", [False, True])
def test_a_wait_survives_a_restart(start_daemon, end, batch):
    daemon = start_daemon("--workers", 0)
    client = punctured.Client(daemon.url, timeout=PATIENCE)
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(lambda: client.sweep([quick()], progress=False)[0] if batch
                              else client.solve(quick()))
        eventually(lambda: daemon.metrics()["punctured_waiters"] == 1)
        getattr(daemon, end)()
        daemon.start("--workers", 1)
        solution = waiting.result()
    jobs = daemon.get("/v1/jobs").json()["jobs"]
    assert [job["solution"] for job in jobs] == [solution.id]


def test_lost_and_broken_replies_are_asked_for_again(proxy, binary):
    proxy.faults += [drop, cut_short, reply(502, b"<html>Bad gateway</html>"), relay, drop]
    solution = punctured.Client(proxy.url).solve(BINARY)
    assert not proxy.faults
    assert solution.document == binary.document

    proxy.faults += [relay, cut_short]
    assert np.array_equal(solution.grid(1, 0.3, 8)["psi"], binary.grid(1, 0.3, 8)["psi"])
    assert not proxy.faults


def test_a_download_appears_whole_or_not_at_all(proxy, binary, tmp_path):
    solution = punctured.Client(proxy.url).solution(binary.id)
    target = tmp_path / "data.punc"
    target.write_bytes(b"older")
    proxy.faults += [drip]
    with pytest.raises(punctured.Timeout):
        solution.download(target, timeout=0.3)
    assert target.read_bytes() == b"older"

    proxy.closing.set()
    proxy.faults += [cut_short]
    solution.download(target)
    eventually(lambda: list(tmp_path.iterdir()) == [target])
    assert target.read_bytes() == binary.download(tmp_path / "direct.punc").read_bytes()


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_is_honoured(proxy, as_date):
    later = email.utils.formatdate(time.time() + 2.5, usegmt=True) if as_date else 1
    proxy.faults += [reply(503, Retry_After=later)]
    began = time.monotonic()
    assert punctured.Client(proxy.url).info()["name"] == "punctured"
    assert len(proxy.arrivals) == 2 and proxy.arrivals[1] - began >= 1


def test_a_pause_longer_than_the_timeout_is_not_begun(start_daemon):
    client = punctured.Client(start_daemon("--workers", 0, "--max-queue", 1).url)
    client.submit(quick(0))
    with pytest.raises(punctured.Busy, match="queue") as caught:
        client.solve(quick(1), timeout=9)
    assert (caught.value.status, caught.value.code) == (429, "queue_full")


def test_a_timeout_spans_all_the_calls(proxy):
    """No single reply takes long: only their sum passes the timeout."""
    proxy.faults += [reply(502)] * 1000
    with pytest.raises(punctured.Timeout, match="1 s ran out.*502"):
        punctured.Client(proxy.url, timeout=1).solve(BINARY)


def test_a_job_outlives_a_timeout(start_daemon, capsys):
    daemon = start_daemon("--workers", 0)
    client = punctured.Client(daemon.url)
    with pytest.raises(TimeoutError, match="is queued .*no workers of its own") as job:
        client.solve(quick(), timeout=1)
    with pytest.raises(punctured.Timeout, match="0 of the 1 jobs") as batch:
        client.sweep([quick()], timeout=1)
    assert job.value.pending.waiting["reason"] == "workers"
    assert "no workers of its own" in capsys.readouterr().err
    daemon.stop()
    daemon.start("--workers", 1)
    assert job.value.pending.wait().id == batch.value.pending.wait()[0].id


@pytest.mark.parametrize("longest_wait, most_calls", [(300, 2), (0, 8)])
def test_waiting_takes_few_calls(start_daemon, longest_wait, most_calls):
    with FaultyProxy(start_daemon("--workers", 0, "--max-wait", longest_wait)) as proxy:
        with pytest.raises(punctured.Timeout):
            punctured.Client(proxy.url).solve(quick(), timeout=1)
        assert len(proxy.arrivals) <= most_calls


def test_a_daemon_that_stays_away_is_given_up(start_daemon):
    daemon = start_daemon()
    client = punctured.Client(daemon.url, retry_for=0.3)
    client.info()
    daemon.stop()
    with pytest.raises(punctured.Unreachable, match=daemon.url):
        client.info()
    with pytest.raises(ConnectionError, match="refused.*PUNCTURED_URL"):
        punctured.Client(daemon.url).info(timeout=PATIENCE)


@pytest.mark.parametrize("fault, complaint", [
    (reply(200, b"<html>Welcome</html>"), "does not answer as a punctured daemon"),
    (reply(301, Location="/elsewhere"), "moved to /elsewhere"),
    (reply(500, b"[]"), "answered 500")])
def test_a_foreign_reply_is_explained(proxy, fault, complaint):
    proxy.faults += [fault]
    with pytest.raises(punctured.ServerError, match=complaint):
        punctured.Client(proxy.url).info()

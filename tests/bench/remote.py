"""What one remote job costs the daemon, and so how many workers it can feed.

First a real worker solves a sweep of charged binaries, one at a time. Then the same solutions are
uploaded to a fresh daemon by clients that do not solve, which finds the rate that it can sustain.
"""

import contextlib
import http.client
import json
import os
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support.daemon import Daemon
from support.probes import solver_revision
from support.remote import Worker, finish_batch, start_batch
from support.workloads import charge_sweep, quick

JOBS = 500
UPLOADERS = 8
HEARTBEATS = 5000
HEARTBEAT_SECONDS = 2


def show(name, value, unit):
    print(f"  {name:<58}{value:9.2f} {unit}", flush=True)


def cpu_seconds(daemon):
    fields = Path(f"/proc/{daemon.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def cost(daemon, count, action):
    """The wall time, and the daemon's CPU time, for each of the action's `count` items."""
    wall, cpu = time.monotonic(), cpu_seconds(daemon)
    action()
    return (time.monotonic() - wall) / count, (cpu_seconds(daemon) - cpu) / count


@contextlib.contextmanager
def hub_with(directory, requests):
    """Gives a daemon that has queued the requests, their batch, and a worker's token."""
    with Daemon(directory, "--workers", 0) as hub:
        hub.token = hub.create_token("bench", "submit")
        yield hub, start_batch(hub, requests), hub.create_token("cluster", "worker")


@contextlib.contextmanager
def caller(hub, token):
    """A client with less overhead than the tests' own."""
    def call(method, path, body):
        connection.request(method, "/v1/leases" + path, body, {"Authorization": "Bearer " + token})
        reply = connection.getresponse()
        content = reply.read()
        assert reply.status < 300, content
        return content and json.loads(content)

    with contextlib.closing(http.client.HTTPConnection(hub.listen)) as connection:
        yield call


def take(call):
    return call("POST", "", b'{"solver_revision": %d}' % solver_revision())


def solve_remotely(directory):
    """Returns the solution files by id, and the mean time of a solve."""
    with hub_with(directory, charge_sweep(JOBS)) as (hub, batch, token):
        wall, cpu = cost(hub, JOBS, lambda: Worker(
            directory / "worker.log", hub.url, "--idle-time", 0,
            env={"PUNCTURED_TOKEN": token}).wait())
        solving = hub.metrics()["punctured_solver_seconds_total"] / JOBS
        files = {row["solution"]: hub.get(f"/v1/solutions/{row['solution']}/file").content
                 for row in finish_batch(hub, batch)}
    print(f"One worker, {JOBS} charged binaries at the default tolerance. For each job:")
    show("upload", sum(map(len, files.values())) / JOBS / 1024, "KiB")
    show("solve, with horizons", 1e3 * solving, "ms")
    show("wall time beyond the solve", 1e3 * (wall - solving), "ms")
    show("the daemon's CPU time", 1e3 * cpu, "ms")
    return files, solving


def saturate(directory, files):
    """Returns the jobs in a second."""
    def upload_all(_):
        with caller(hub, token) as call:
            while lease := take(call):
                assert call("PUT", f"/{lease['id']}/solution", files[lease["solution"]])["recorded"]

    with hub_with(directory, charge_sweep(JOBS)) as (hub, batch, token):
        with ThreadPoolExecutor(UPLOADERS) as pool:
            wall, cpu = cost(hub, JOBS, lambda: list(pool.map(upload_all, range(UPLOADERS))))
        finish_batch(hub, batch)
    print(f"{UPLOADERS} clients that upload those solutions without a pause:")
    show("jobs", 1 / wall, "/s")
    show("the daemon's CPU time for each", 1e3 * cpu, "ms")
    return 1 / wall


def beat(directory):
    """Returns the daemon's CPU time for a heartbeat."""
    body = json.dumps({"progress": {"stage": "solve", "fraction": 0.5, "resolution": [32, 32, 16],
                                    "estimated_error": 1e-6}}).encode()
    with hub_with(directory, [quick()]) as (hub, _, token), caller(hub, token) as call:
        path = f"/{take(call)['id']}/heartbeat"
        _, cpu = cost(hub, HEARTBEATS, lambda: [call("POST", path, body)
                                                for _ in range(HEARTBEATS)])
    print(f"A heartbeat, which a solve sends every {HEARTBEAT_SECONDS} s:")
    show("the daemon's CPU time", 1e3 * cpu, "ms")
    return cpu


def main():
    with tempfile.TemporaryDirectory(prefix="punctured-bench-") as name:
        files, solving = solve_remotely(Path(name) / "solve")
        rate = saturate(Path(name) / "saturate", files)
        heartbeat = beat(Path(name) / "beat")
    print("Solves at once that one daemon can feed, with uploads of this size:")
    for seconds in solving, 1, 10:
        load = 1 / rate + heartbeat * (seconds // HEARTBEAT_SECONDS)
        print(f"  {f'solves of {seconds:.2g} s':<58}{seconds / load:6.0f}")


if __name__ == "__main__":
    main()

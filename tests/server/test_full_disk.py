"""A full disk loses nothing, and the daemon can get itself out of one."""

import os
import resource
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from support.daemon import eventually
from support.probes import await_metric, in_namespace
from support.program import PROGRAM, run
from support.workloads import quick


class SmallDisk:
    """A real file system of 10 MiB, mounted where only an idle process of the test's has it."""

    def __init__(self, directory):
        mount = 'mount -t tmpfs -o size=10m none "$0" && exec "$@"'
        prefix = in_namespace("--mount", "sh", "-c", mount, directory)
        self.keeper = subprocess.Popen([*prefix, "cat"], stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE, bufsize=0)
        self.keeper.stdin.write(b"?")
        assert self.keeper.stdout.read(1) == b"?"
        self.inside = directory
        self.data = Path(f"/proc/{self.keeper.pid}/root{directory}")
        self.prefix = ["nsenter", "--target", self.keeper.pid, "--user", "--mount",
                       "--preserve-credentials"]

    def start(self, start_daemon, *options):
        return start_daemon(*options, data=self.inside, prefix=self.prefix)

    def run(self, *arguments):
        """Runs a command on the data, and returns its output."""
        command = [*self.prefix, PROGRAM, *arguments, "--data", self.inside]
        return subprocess.check_output([str(word) for word in command], text=True).strip()

    def fill(self):
        with pytest.raises(OSError), open(self.data / "filler", "ab", buffering=0) as filler:
            while True:
                filler.write(bytes(1 << 16))

    def free(self):
        (self.data / "filler").unlink()

    def free_space(self):
        status = os.statvfs(self.data)
        return status.f_bavail * status.f_frsize


@pytest.fixture
def disk(tmp_path):
    small = SmallDisk(tmp_path)
    with small.keeper:
        yield small


@pytest.fixture(params=[(), ("--no-wal",)], ids=["wal", "no-wal"])
def journal(request):
    return request.param


def large(number):
    """Its solution takes about 120 KiB."""
    return quick(number, resolution=[32, 32, 16])


class Quota:
    """A limit on the size of the daemon's files, which needs no privileges."""

    def start(self, start_daemon):
        self.daemon = start_daemon()
        return self.daemon

    def limit(self, size):
        resource.prlimit(self.daemon.process.pid, resource.RLIMIT_FSIZE,
                         (size, resource.RLIM_INFINITY))

    def fill(self):
        self.limit((self.daemon.data / "punctured.db-wal").stat().st_size)

    def free(self):
        self.limit(resource.RLIM_INFINITY)


@pytest.mark.parametrize("kind", ["disk", "quota"])
def test_a_full_disk_refuses_writes_serves_reads_and_recovers(start_daemon, request, kind):
    disk = Quota() if kind == "quota" else request.getfixturevalue("disk")
    daemon = disk.start(start_daemon)
    path = daemon.solve(quick())
    disk.fill()
    with ThreadPoolExecutor(4) as pool:
        refusals = list(pool.map(lambda n: daemon.submit(quick(n), expect=507), range(1, 9)))
    assert all("full" in refusal["detail"] for refusal in refusals)
    daemon.post("/v1/batches", json={"jobs": [quick(1)]}, expect=507)
    for url in "/healthz", "/metrics", path, path + "/file", path + "/constraints":
        daemon.get(url)
    daemon.get(path + "/grid?origin=0,0,0&spacing=1&shape=9&format=hdf5")
    assert len(daemon.get("/v1/jobs").json()["jobs"]) == 1
    disk.free()
    daemon.solve(quick(1))


def test_a_result_waits_for_space(start_daemon):
    disk = Quota()
    daemon = disk.start(start_daemon)
    disk.limit((daemon.data / "punctured.db-wal").stat().st_size + 200000)
    job = daemon.submit(quick(resolution=[48, 48, 16]))
    eventually(lambda: "result_not_recorded" in [entry["event"] for entry in daemon.log()])
    assert daemon.job(job)["state"] == "running"
    # A write that shares its commit with an attempt to record the result is refused with it.
    behind = eventually(lambda: daemon.post("/v1/jobs", json=quick(), expect=(202, 507))).json()
    assert behind["waiting"]["reason"] == "storage"
    disk.free()
    assert [daemon.job(each, wait=60)["state"] for each in (job, behind)] == ["succeeded"] * 2
    assert [entry["event"] for entry in daemon.log()].count("solve_started") == 2
    run("verify", "--data", daemon.data)


def test_a_job_that_cannot_start_on_a_full_disk_says_so(start_daemon, disk):
    daemon = disk.start(start_daemon, "--workers", 0, "--no-wal")
    job = daemon.submit(quick())
    daemon.stop()
    disk.fill()
    daemon.start("--workers", 1)
    eventually(lambda: daemon.job(job)["waiting"]["reason"] == "storage")
    disk.free()
    assert daemon.job(job, wait=60)["state"] == "succeeded"


def test_an_admin_can_free_a_full_disk(start_daemon, disk, journal):
    daemon = disk.start(start_daemon, *journal)
    paths = [daemon.solve(large(number)) for number in range(4)]
    daemon.put(paths[0] + "/pin")
    for path in paths[:3]:
        disk.fill()
        while daemon.post("/v1/jobs", json=large(3), expect=(200, 507)).ok:
            disk.fill()
        daemon.delete(path + "/pin")
        daemon.delete(path)
        assert disk.free_space() >= 1 << 16
    daemon.solve(quick())
    daemon.get(paths[3] + "/file")
    disk.run("verify")


def test_a_smaller_cache_frees_a_full_disk(start_daemon, disk, journal):
    daemon = disk.start(start_daemon, *journal)
    for number in range(4):
        daemon.solve(large(number))
    daemon.stop()
    disk.fill()
    daemon.start("--cache-size", "1K")
    await_metric(daemon, "punctured_cache_solutions", 1)
    eventually(lambda: disk.free_space() > 200000)
    daemon.solve(quick())


def test_a_token_can_be_made_and_revoked_on_a_full_disk(start_daemon, disk):
    daemon = disk.start(start_daemon)
    leaked = disk.run("token", "create", "--name", "leaked", "--role", "admin")
    disk.fill()
    daemon.token = disk.run("token", "create", "--name", "ops", "--role", "admin")
    disk.fill()
    disk.run("token", "revoke", "--name", "leaked")
    daemon.get("/v1/info", token=leaked, expect=401)
    daemon.get("/v1/info")

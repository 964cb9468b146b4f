"""Under a cap on the address space the program works or names the cause, and never hangs."""

import json
import os
import subprocess

import pytest

from support.program import PROGRAM, ROOT, SANITIZED, environment, run
from support.workloads import quick

EXAMPLE = ROOT / "examples/gw150914.json"
CAPS = [150, 200, 293, 512, 1024, 4096]  # MiB

# A sanitizer reserves terabytes of addresses.
capped = pytest.mark.skipif(SANITIZED, reason="the build has a sanitizer")


def cap(mebibytes):
    return ["prlimit", f"--as={mebibytes << 20}"]


def run_capped(mebibytes, *arguments, **options):
    return subprocess.run([*cap(mebibytes), PROGRAM, *map(str, arguments)], capture_output=True,
                          text=True, env=environment(), timeout=120, **options)


def huge():
    request = json.loads(EXAMPLE.read_text())
    request.pop("tolerance", None)
    return {**request, "resolution": [256, 256, 64]}


@capped
@pytest.mark.parametrize("mebibytes", CAPS)
def test_solve_works_under_a_cap(mebibytes):
    result = run_capped(mebibytes, "solve", EXAMPLE, "--json")
    assert result.returncode == 0, result.stderr
    assert json.loads(result.stdout)["adm"]["mass"] == pytest.approx(0.98994579349, rel=1e-7)


@capped
def test_a_solve_that_cannot_fit_names_the_cap():
    result = run_capped(150, "solve", "-", input=json.dumps(huge()))
    assert result.returncode == 1
    assert "memory" in result.stderr and "ulimit -v allows this process 150 MiB" in result.stderr


@capped
@pytest.mark.parametrize("mebibytes", CAPS)
def test_the_daemon_works_under_a_cap(start_daemon, mebibytes):
    daemon = start_daemon("--workers", 16, prefix=cap(mebibytes))
    jobs = [quick(number) for number in range(32)]
    batch = daemon.post("/v1/batches?wait=100", json={"jobs": jobs}, expect=200).json()
    assert batch["counts"]["succeeded"] == len(jobs)
    solution = daemon.solve(json.loads(EXAMPLE.read_text()))
    grid = daemon.get(solution + "/grid?origin=1,1,1&spacing=1&shape=64&fields=psi&format=npy")
    assert len(grid.content) > 8 * 64**3


@capped
def test_a_job_that_cannot_fit_fails_alone(start_daemon):
    daemon = start_daemon("--workers", 2, prefix=cap(150))
    job = daemon.submit(huge(), wait=100)
    assert job["state"] == "failed" and "MiB" in job["error"]["detail"]
    daemon.solve(quick())


@capped
def test_more_workers_than_fit_are_refused(tmp_path):
    result = run_capped(150, "serve", "--data", tmp_path, "--listen", "127.0.0.1:0",
                        "--workers", 512)
    assert result.returncode == 1
    assert "512 threads" in result.stderr and "ulimit -v" in result.stderr


@pytest.fixture(scope="module")
def large_node(tmp_path_factory):
    """A prefix under which the program finds 256 processors, and a cap of 200 MiB."""
    library = tmp_path_factory.mktemp("node") / "processors.so"
    source = """
        #include <string.h>
        int sched_getaffinity(int process, size_t size, void *allowed)
        {
            memset(memset(allowed, 0, size), 0xff, 256 / 8);
            return 0;
        }"""
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", library], input=source, text=True,
                   check=True)
    return [*cap(200), "env", f"LD_PRELOAD={library}"]


@capped
def test_the_daemons_defaults_fit_a_cap_on_a_large_node(start_daemon, large_node):
    daemon = start_daemon(prefix=large_node)
    solution = daemon.solve(quick())
    grid = daemon.get(solution + "/grid?origin=1,1,1&spacing=1&shape=64&fields=psi&format=npy")
    assert len(grid.content) > 8 * 64**3


@capped
def test_a_sweeps_defaults_fit_a_cap_on_a_large_node(large_node):
    subprocess.run([*large_node, PROGRAM, "solve", "-"], env=environment(), text=True, check=True,
                   input=json.dumps({"jobs": [quick(number) for number in range(200)]}))


@capped
@pytest.mark.parametrize("allocation", [{}, {"SLURM_CPUS_ON_NODE": "256"}])
def test_a_workers_defaults_fit_a_cap_on_a_large_node(start_daemon, large_node, allocation):
    daemon = start_daemon("--workers", 0)
    job = daemon.submit(quick())
    subprocess.run([*large_node, PROGRAM, "worker", "--url", daemon.url, "--idle-time", "0"],
                   env=environment(**allocation), check=True, timeout=120)
    assert daemon.job(job)["state"] == "succeeded"


def test_lapack_is_the_sealed_one_without_threads_or_an_allocator():
    libraries = subprocess.run(["ldd", PROGRAM], capture_output=True, text=True, check=True).stdout
    assert "libsqlite3" in libraries and "blas" not in libraries and "lapack" not in libraries
    symbols = subprocess.run(["nm", PROGRAM], capture_output=True, text=True, check=True).stdout
    assert " t dsteqr_\n" in symbols and "openblas" not in symbols


def test_512_workers_finish_a_sweep(start_daemon):
    daemon = start_daemon("--workers", 512)
    jobs = [quick(number) for number in range(600)]
    batch = daemon.post("/v1/batches?wait=280&results=false", json={"jobs": jobs}, expect=200)
    assert batch.json()["counts"]["succeeded"] == len(jobs)


def test_the_number_of_threads_changes_no_byte(tmp_path):
    request = {**huge(), "resolution": [72, 72, 24]}
    for threads in 1, 4:
        run("solve", "-", "--workers", threads, "-o", tmp_path / f"{threads}.punc",
            input=json.dumps(request))
    assert (tmp_path / "1.punc").read_bytes() == (tmp_path / "4.punc").read_bytes()


def test_solves_give_way_to_replies(start_daemon):
    daemon = start_daemon("--workers", 3)
    threads = [int(name) for name in os.listdir(f"/proc/{daemon.process.pid}/task")]
    lowered = min(os.getpriority(os.PRIO_PROCESS, daemon.process.pid) + 5, 19)
    assert sum(os.getpriority(os.PRIO_PROCESS, thread) == lowered for thread in threads) >= 3

"""serve --slurm against a real Slurm. Run it with make test-slurm."""

import os
import signal
import tempfile
from collections import Counter
from pathlib import Path

import pytest

from support.certificates import start_with_tls
from support.cluster import Cluster
from support.daemon import eventually
from support.probes import await_state, sql, take_lease
from support.program import run
from support.remote import await_slurm_error, events, finish_batch, slurm_info, start_batch
from support.workloads import charge_sweep, endless, quick


@pytest.fixture(scope="module")
def running_cluster():
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that it too cleans up
    with tempfile.TemporaryDirectory(prefix="punctured-slurm-") as directory:
        with Cluster(Path(directory)) as started:
            yield started


@pytest.fixture
def cluster(running_cluster):
    running_cluster.clear()
    return running_cluster


@pytest.fixture
def start_hub(cluster, start_daemon):
    return lambda *options, **settings: start_daemon(
        "--workers", 0, "--slurm", "--slurm-poll-time", 0.25, "--slurm-idle-time", 0.5,
        "--slurm-workers", 2, "--slurm-cpus", 2, *options, env=cluster.env, **settings)


def worker_of(hub, job):
    """Waits until the job runs. Returns the process id and the Slurm job of its worker."""
    _, pid, slurm_job = await_state(hub, job, "running")["worker"].split(":")
    return int(pid), slurm_job


def await_no_workers(hub, cluster, others=()):
    """Neither Slurm nor the daemon has a trace of a worker."""
    eventually(lambda: not sql(hub, "SELECT name FROM tokens WHERE for_slurm"))
    eventually(lambda: set(cluster.jobs()) == set(others))
    eventually(lambda: slurm_info(hub).items() >= {"running": 0, "pending": 0}.items())


def check_each_recorded_once(hub, count, cancelled=0):
    recorded = Counter(entry["solution"] for entry in events(hub, "solve_succeeded"))
    assert set(recorded.values()) == {1}
    states = Counter(state for (state,) in sql(hub, "SELECT state FROM jobs"))
    assert states == Counter(succeeded=count, cancelled=cancelled)
    assert hub.get("/v1/info").json()["cache"]["solutions"] == count
    run("verify", "--data", hub.data)


def test_a_sweep_uses_both_nodes_and_gives_the_results_of_local_solves(
        start_hub, start_daemon, cluster):
    requests = charge_sweep(1000, tolerance=1e-4)
    hub, local = start_hub(), start_daemon("--workers", 2)
    hub.token = hub.create_token("alpha", "submit")
    held = [hub.submit(endless(number)) for number in range(4)]
    workers = {await_state(hub, job, "running")["worker"]: job for job in held}
    assert sorted(worker.split(":")[0] for worker in workers) == ["n1", "n2"]
    batch = start_batch(hub, requests)  # only now, or the first worker might finish it alone
    for job in [job for job in held if job not in workers.values()]:
        hub.delete("/v1/jobs/" + job["id"])
    solvers = "SELECT worker FROM jobs WHERE state = 'succeeded'"
    eventually(lambda: {worker for (worker,) in sql(hub, solvers)} == set(workers))
    for job in workers.values():
        hub.delete("/v1/jobs/" + job["id"])
    rows = finish_batch(hub, batch)

    for row, expected in zip(rows, finish_batch(local, start_batch(local, requests))):
        file = f"/v1/solutions/{row['solution']}/file"
        assert row["solution"] == expected["solution"]
        assert hub.get(file).content == local.get(file).content
    check_each_recorded_once(hub, 1000, cancelled=len(held))
    await_no_workers(hub, cluster)
    assert not events(hub, "slurm_failed")


@pytest.mark.parametrize("how, interruptions", [("cancelled", 0), ("killed", 1)])
def test_a_worker_ends_in_mid_job(start_hub, cluster, how, interruptions):
    hub = start_hub("--slurm-workers", 1, "--lease-time", 4)
    job = hub.submit(endless())
    pid, slurm_job = worker_of(hub, job)
    if how == "cancelled":
        cluster.run("scancel", slurm_job)
    else:
        os.kill(pid, signal.SIGKILL)
    eventually(lambda: worker_of(hub, job)[1] != slurm_job)
    assert hub.delete("/v1/jobs/" + job["id"]).json()["interruptions"] == interruptions
    hub.solve(quick())
    check_each_recorded_once(hub, 1, cancelled=1)
    await_no_workers(hub, cluster)


@pytest.mark.parametrize("how", ["stop", "kill"])
def test_the_daemon_restarts_and_finds_its_workers(start_hub, cluster, how):
    hub = start_hub("--slurm-workers", 3, "--slurm-idle-time", 5, "--lease-time", 5)
    hub.token = hub.create_token("alpha", "submit")
    held = [hub.submit(endless(number)) for number in range(4)]
    batch = start_batch(hub, [quick(number) for number in range(300)])
    pids = [worker_of(hub, job) for job in held]
    eventually(lambda: slurm_info(hub).items() >= {"running": 2, "pending": 1}.items())
    workers = cluster.jobs()
    getattr(hub, how)()
    hub.start()
    eventually(lambda: slurm_info(hub).items() >= {"running": 2, "pending": 1}.items())
    assert cluster.jobs() == workers and [worker_of(hub, job) for job in held] == pids
    for job in held:
        hub.delete("/v1/jobs/" + job["id"])
    assert len(events(hub, "slurm_worker_submitted")) == 3

    eventually(lambda: len(events(hub, "solve_succeeded")) >= 20)
    getattr(hub, how)()  # and again, among leases and uploads
    finish_batch(hub.start(), batch)
    check_each_recorded_once(hub, 300, cancelled=len(held))


def test_the_controller_is_down_for_a_while(start_hub, cluster):
    hub = start_hub("--slurm-workers", 1)
    held = hub.submit(endless())
    worker_of(hub, held)
    cluster.stop("slurmctld")
    await_slurm_error(hub, "Unable to contact slurm controller")
    finish_batch(hub, start_batch(hub, [quick(number) for number in range(50)]))
    hub.delete("/v1/jobs/" + held["id"])
    eventually(lambda: events(hub, "slurm_failed")[1:])

    waiting = start_batch(hub, [quick(number) for number in range(50, 100)])
    cluster.start_controller()
    finish_batch(hub, waiting)
    check_each_recorded_once(hub, 100, cancelled=1)
    await_no_workers(hub, cluster)
    assert slurm_info(hub)["error"] is None


def test_a_worker_token_can_do_nothing_else_and_is_not_on_show(start_hub, cluster):
    hub = start_hub("--slurm-workers", 1, "--slurm-cpus", 1)
    hub.token = hub.create_token("alpha", "submit")
    job = hub.submit(endless())
    pid, slurm_job = worker_of(hub, job)
    variables = Path(f"/proc/{pid}/environ").read_text().split("\0")
    token = dict(entry.split("=", 1) for entry in variables if entry)["PUNCTURED_TOKEN"]

    for shown in (Path(f"/proc/{pid}/cmdline").read_text(), hub.log_path.read_text(),
                  cluster.run("scontrol", "-dd", "show", "job", slurm_job),
                  cluster.run("scontrol", "write", "batch_script", slurm_job, "-"),
                  cluster.run("squeue", "-o%all")):
        assert shown and token not in shown
    for file in [*cluster.directory.rglob("*"), *hub.data.iterdir()]:
        if file.is_file() and token.encode() in file.read_bytes():
            assert cluster.directory in file.parents and file.stat().st_mode & 0o077 == 0

    for method, path, operation in hub.contract.operations():
        if operation["security"]:
            caller = hub.token if path.startswith("/v1/leases") else token
            hub.request(method, path.format(id=job["id"], k=0), token=caller, expect=403)
    assert take_lease(hub, token=token) is None

    hub.delete("/v1/jobs/" + job["id"])
    await_no_workers(hub, cluster)
    take_lease(hub, token=token, expect=401)


def test_a_wrong_partition_is_named_and_local_workers_carry_on(start_hub, cluster):
    hub = start_hub("--workers", 1, "--slurm-partition", "nowhere")
    await_slurm_error(hub, "nowhere")
    held = hub.submit(endless())
    batch = start_batch(hub, [quick(number) for number in range(20)])
    print(await_slurm_error(hub, "submission failed: Invalid partition name")["detail"])
    hub.delete("/v1/jobs/" + held["id"])
    finish_batch(hub, batch)
    await_no_workers(hub, cluster)


@pytest.mark.parametrize("options, words", [
    (["--slurm-program", "/nowhere/punctured"], "--slurm-program"),
    (["--slurm-time", "4h"], "PartitionTimeLimit"),
    (["--slurm-cpus", 3], "CPU count per node"),
    (["--slurm-memory", "1T"], "Memory specification"),
])
def test_workers_that_cannot_run_are_explained(start_hub, cluster, options, words):
    hub = start_hub(*options)
    job = hub.submit(quick())
    print(await_slurm_error(hub, words)["detail"])
    hub.delete("/v1/jobs/" + job["id"])
    await_no_workers(hub, cluster)
    assert not any("signal" in entry["detail"] for entry in events(hub, "slurm_failed"))


def test_a_restart_with_a_valid_time_drains_the_queue(start_hub, cluster):
    hub = start_hub("--slurm-time", "4h", "--slurm-poll-time", "1h")
    job = hub.submit(quick())
    eventually(lambda: "PartitionTimeLimit" in cluster.run("squeue", "-h", "-o%r"))
    hub.stop()
    hub.start("--slurm-time", "2h", "--slurm-poll-time", 0.25)
    assert hub.job(job, wait=60)["state"] == "succeeded"
    await_no_workers(hub, cluster)


def test_a_held_worker_is_replaced(start_hub, cluster):
    blockers = [cluster.run("sbatch", "--parsable", "-o/dev/null", "-c2",
                            "--wrap=sleep 600").strip() for _ in range(2)]
    hub = start_hub("--slurm-workers", 1)
    job = hub.submit(quick())
    (submitted,) = eventually(lambda: events(hub, "slurm_worker_submitted"))
    cluster.run("scontrol", "uhold", submitted["slurm_job"])
    eventually(lambda: "JobHeldUser" in str(events(hub, "slurm_failed")))
    cluster.run("scancel", *blockers)
    assert hub.job(job, wait=60)["state"] == "succeeded"
    await_no_workers(hub, cluster)


def test_https_needs_the_certificate_on_the_nodes(start_hub, cluster, tmp_path):
    hub, _ = start_with_tls(start_hub, tmp_path)
    job = hub.submit(quick())
    await_slurm_error(hub, "status 3")
    hub.stop()
    hub.start("--slurm-ca-file", hub.certificate, "--slurm-output", tmp_path / "%j.log")
    job = hub.job(job, wait=200)
    assert job["solution"] in (tmp_path / f"{job['worker'].split(':')[2]}.log").read_text()


def test_an_empty_queue_leaves_no_job_of_its_own_and_every_other(start_hub, cluster):
    others = [cluster.run("sbatch", "--parsable", "-o/dev/null", "-Jpunctured-0123456789abcdef",
                          *options, "--wrap=sleep 600").strip()
              for options in (["-c2"], ["--hold"])]
    hub = start_hub("--slurm-workers", 3)
    batch = start_batch(hub, [endless(number) for number in range(8)])
    eventually(lambda: slurm_info(hub).items() >= {"running": 1, "pending": 2}.items())
    pid, _ = worker_of(hub, {"id": hub.get(batch).json()["results"][0]["job"]})
    os.kill(pid, signal.SIGSTOP)  # a worker that has hung, and will not leave by itself
    hub.delete(batch)
    await_no_workers(hub, cluster, others)
    assert [entry["state"] for entry in events(hub, "slurm_worker_ended")] == ["CANCELLED"] * 3

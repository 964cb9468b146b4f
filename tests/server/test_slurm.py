"""serve --slurm against stand-ins for Slurm's commands, which record how they were called and say
what a test tells them to. tests/slurm has the tests against a real Slurm."""

import os
from datetime import datetime

import pytest

from support.daemon import eventually
from support.probes import sql, take_lease
from support.program import PROGRAM, run
from support.remote import await_slurm_error, events, slurm_info, start_batch
from support.workloads import quick

RECORD = r"""#!/bin/sh
cd "$(dirname "$0")"
call=$(mktemp "$(basename "$0").XXXXXX")
printf '%s\0' "$@" >"$call.arguments"
env -0 >"$call.environment"
echo "$call" >>calls
[ ! -f "$0.sh" ] || . "$0.sh"
"""
SCRIPTS = {
    "sbatch": """[ "$1" = --parsable ] || exit 0
        id=$(($(ls jobs | wc -l) + 101))
        echo "${2#*=} $id PENDING 0 Priority" >new && mv new jobs/$id
        echo "$id;cluster" """,
    "squeue": "echo 'punctured-other 7 PENDING 0 Priority'; find jobs -type f -exec cat {} +",
    "scancel": """for id; do [ ! -f jobs/$id ] || : >jobs/$id; done""",
}


class StandIn:
    def __init__(self, directory):
        self.directory = directory
        (directory / "jobs").mkdir()
        (directory / "calls").touch()
        for name, script in SCRIPTS.items():
            (directory / name).write_text(RECORD + script + "\n")
            (directory / name).chmod(0o755)
        self.path = f"{directory}:{os.environ['PATH']}"

    def replace(self, name, text):
        (self.directory / "next").write_text(text + "\n")
        (self.directory / "next").rename(self.directory / name)

    def set_state(self, job, state):
        name = (self.directory / "jobs" / str(job)).read_text().split()[0]
        self.replace(f"jobs/{job}", f"{name} {job} {state}")

    def calls(self, command, part="arguments"):
        calls = (self.directory / "calls").read_text().split()
        return [(self.directory / f"{call}.{part}").read_text().split("\0")[:-1]
                for call in calls if call.startswith(command)]

    def last_environment(self):
        return dict(entry.split("=", 1) for entry in self.calls("sbatch", "environment")[-1])


@pytest.fixture
def slurm(tmp_path):
    return StandIn(tmp_path)


@pytest.fixture
def start_hub(start_daemon, slurm):
    return lambda *options, **env: start_daemon(
        "--workers", 0, "--slurm", "--slurm-poll-time", 0.1, *options,
        env={"PATH": slurm.path, **env})


def await_workers(hub, **counts):
    eventually(lambda: slurm_info(hub).items() >= counts.items())


def test_options_reach_sbatch_as_words_and_the_token_is_not_among_them(start_hub, slurm):
    hub = start_hub("--slurm-partition", "a b;$(c)", "--slurm-account", "'", "--slurm-cpus", 4,
                    "--slurm-memory", "1.5G", "--slurm-time", "90.5m", SBATCH_QOS="low",
                    SBATCH_WAIT="1", SQUEUE_STATES="R", PUNCTURED_SOLVER_MEMORY="1M")
    hub.submit(quick(label="the user's text"))
    await_workers(hub, pending=1, pending_reason="Priority")
    arguments, environment = slurm.calls("sbatch")[-1], slurm.last_environment()
    assert {"--partition=a b;$(c)", "--account='", "--cpus-per-task=4", "--mem=1536M",
            "--time=91", '--wrap=exec "$PUNCTURED_PROGRAM" worker'} <= set(arguments)
    assert environment.items() >= {"PUNCTURED_URL": hub.url, "PUNCTURED_SOLVES": "4",
                                   "PUNCTURED_PROGRAM": str(PROGRAM.resolve()),
                                   "SBATCH_QOS": "low"}.items()
    assert not {"SBATCH_WAIT", "SQUEUE_STATES", "PUNCTURED_SOLVER_MEMORY"} & set(environment)
    assert environment["PUNCTURED_TOKEN"] not in str(arguments) + hub.log_path.read_text()
    assert "the user's text" not in str([arguments, environment])


def test_a_workers_token_leaves_the_daemon_open_and_ends_with_its_job(start_hub, slurm):
    hub = start_hub("--slurm-workers", 1)
    hub.submit(quick())
    await_workers(hub, pending=1)
    slurm.set_state(101, "RUNNING 0 None")
    await_workers(hub, running=1)
    token = slurm.last_environment()["PUNCTURED_TOKEN"]
    assert take_lease(hub, token=token)
    assert not hub.get("/v1/access").json()["tokens_required"]
    hub.token = hub.create_token("alpha", "read")
    assert not take_lease(hub, token=token)
    slurm.set_state(101, "COMPLETED 0 None")
    await_workers(hub, running=0, error=None)
    take_lease(hub, token=token, expect=401)


def test_the_workers_follow_the_queue_up_and_down_and_across_a_restart(start_hub, slurm):
    hub = start_hub("--slurm-workers", 3, "--slurm-cpus", 2)
    batch = start_batch(hub, [quick(number) for number in range(3)])
    await_workers(hub, pending=2)
    more = start_batch(hub, [quick(number) for number in range(3, 50)])
    await_workers(hub, pending=3)
    hub.kill()
    await_workers(hub.start(), pending=3)
    hub.delete(more)
    await_workers(hub, pending=2)
    hub.delete(batch)
    await_workers(hub, pending=0)
    assert len(events(hub, "slurm_worker_submitted")) == 3
    assert [call[1:] for call in slurm.calls("scancel")] == [
        ["--state=PENDING", "103"], ["--state=PENDING", "102", "101"]]
    assert sql(hub, "SELECT * FROM tokens") == []


def test_a_worker_that_outstays_an_empty_queue_is_cancelled(start_hub, slurm):
    slurm.replace("sbatch.sh", SCRIPTS["sbatch"].replace("PENDING", "RUNNING") + "; exit")
    hub = start_hub("--slurm-workers", 1, "--slurm-idle-time", 0)
    job = hub.submit(quick())
    await_workers(hub, running=1)
    hub.delete("/v1/jobs/" + job["id"])
    await_workers(hub, running=0)
    assert slurm.calls("scancel") == [["--quiet", "101"]]


def test_refusals_are_shown_and_tried_ever_less_often(start_hub, slurm):
    slurm.replace("sbatch.sh", r"printf 'no such\naccount \377\n' >&2; exit 1")
    hub = start_hub()
    await_slurm_error(hub, "no such account ?")
    hub.submit(quick())
    await_slurm_error(hub, "no such account ?", failures=3)
    failures = events(hub, "slurm_failed")[:3]
    assert [entry["retry_seconds"] for entry in failures] == [0.2, 0.4, 0.8]
    times = [datetime.fromisoformat(entry["time"][:-1]) for entry in failures]
    assert (times[2] - times[1]).total_seconds() > 0.39
    slurm.replace("sbatch.sh", "")
    await_workers(hub, pending=1, error=None)


def test_a_job_that_slurm_took_without_saying_so_is_not_submitted_twice(start_hub, slurm):
    slurm.replace("sbatch.sh", SCRIPTS["sbatch"] + "; echo timed out >&2; exit 1")
    hub = start_hub()
    job = hub.submit(quick())
    await_workers(hub, pending=1)
    hub.delete("/v1/jobs/" + job["id"])
    await_workers(hub, pending=0, error=None)
    assert os.listdir(slurm.directory / "jobs") == ["101"]


@pytest.mark.parametrize("state, words", [
    ("FAILED 32512 NonZeroExitCode", "--slurm-program"),
    ("FAILED 768 NonZeroExitCode", "--listen 0.0.0.0"),
    ("FAILED 1024 NonZeroExitCode", "same version"),
    ("FAILED 9 JobLaunchFailure", "signal 9"),
    ("OUT_OF_MEMORY 253 OutOfMemory", "--slurm-memory"),
    ("FAILED 127:0 NonZeroExitCode", "status 127: the node cannot run"),  # as from Slurm 23.02
    ("FAILED 3:0 NonZeroExitCode", "status 3: the node cannot reach"),
    ("FAILED 5:0 NonZeroExitCode", "client_max_body_size"),
    ("FAILED 0:9 JobLaunchFailure", "signal 9"),
])
def test_a_worker_that_dies_is_explained(start_hub, slurm, state, words):
    hub = start_hub()
    hub.submit(quick())
    await_workers(hub, pending=1)
    slurm.set_state(101, state)
    assert "job 101" in await_slurm_error(hub, words)["detail"]


@pytest.mark.parametrize("state", ["PENDING 0 PartitionTimeLimit", "PENDING 0 JobHeldUser",
                                   "REQUEUE_HOLD 0 launch failed requeued held    "])
def test_a_worker_that_cannot_start_is_explained_and_replaced(start_hub, slurm, state):
    hub = start_hub("--slurm-workers", 1)
    hub.submit(quick())
    await_workers(hub, pending=1)
    slurm.replace("sbatch.sh", SCRIPTS["sbatch"].replace("Priority", "None") + "; exit")
    slurm.set_state(101, state)
    assert "job 101" in await_slurm_error(hub, state.split(" ", 2)[2].strip())["detail"]
    await_workers(hub, pending=1, pending_reason="None")
    assert slurm.calls("scancel") == [["--quiet", "--state=PENDING", "101"]]
    assert slurm_info(hub)["error"], "Slurm has not judged the new one yet"
    slurm.set_state(102, "PENDING 0 Resources")
    await_workers(hub, pending=1, error=None)


def test_a_restart_with_better_options_replaces_the_stuck_workers(start_hub, slurm):
    hub = start_hub("--slurm-workers", 2, "--slurm-time", "100h")
    start_batch(hub, [quick(number) for number in range(9)])
    await_workers(hub, pending=2)
    hub.stop()
    slurm.set_state(101, "PENDING 0 PartitionTimeLimit")
    slurm.set_state(102, "PENDING 0 JobHeldAdmin")
    hub.start("--slurm-time", "2h")
    eventually(lambda: len(events(hub, "slurm_worker_submitted")) == 4)
    assert slurm.calls("scancel") == [["--quiet", "--state=PENDING", "101", "102"]]
    assert "--time=120" in slurm.calls("sbatch")[-1] and not events(hub, "slurm_failed")


def test_among_several_clusters_a_worker_is_cancelled_by_name_and_never_by_id(start_hub, slurm):
    slurm.replace("squeue.sh", "echo 'CLUSTER: alpha'")
    hub = start_hub(SLURM_CLUSTERS="alpha,beta")
    job = hub.submit(quick())
    await_workers(hub, pending=1)
    hub.delete("/v1/jobs/" + job["id"])
    (submitted,) = events(hub, "slurm_worker_submitted")
    assert eventually(lambda: slurm.calls("scancel"))[0] == [
        "--quiet", "--state=PENDING", f"--user={os.getuid()}", "--name=" + submitted["name"]]


def test_a_job_that_squeue_never_lists_is_a_fault(start_hub, slurm):
    slurm.replace("squeue.sh", "exit 0")
    hub = start_hub()
    hub.submit(quick())
    await_slurm_error(hub, "squeue does not list", failures=2)


def test_a_command_that_hangs_holds_up_neither_local_jobs_nor_the_exit(start_hub, slurm):
    slurm.replace("sbatch.sh", "echo $$ >pid; mv pid hung; sleep 1000")
    hub = start_hub("--workers", 1)
    eventually((slurm.directory / "hung").exists)
    hub.solve(quick())
    hub.stop()
    with pytest.raises(ProcessLookupError):
        os.kill(int((slurm.directory / "hung").read_text()), 0)


@pytest.mark.parametrize("options, status, words", [
    (["--slurm-time", "30m"], 2, "--max-job-time"),
    (["--slurm-url", "login1"], 2, "such as http://"),
    (["--slurm-url", "https://punctured.invalid"], 1, "token create"),
])
def test_set_ups_that_cannot_work(slurm, options, status, words):
    assert words in run("serve", "--slurm", "--listen", "127.0.0.1:0", *options, status=status,
                        env={"PATH": slurm.path}, cwd=slurm.directory).stderr


def test_without_slurm(daemon, tmp_path):
    assert slurm_info(daemon) is None
    assert "sbatch is not in PATH" in run("serve", "--slurm", "--listen", "127.0.0.1:0", status=1,
                                          env={"PATH": str(tmp_path)}, cwd=tmp_path).stderr

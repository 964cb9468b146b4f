"""Kills, shutdowns, backups and other versions' databases."""

import contextlib
import itertools
import os
import random
import shutil
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from support.daemon import eventually
from support.probes import await_metric, await_state, sql
from support.program import ROOT, run
from support.workloads import endless, quick

KILLS = int(os.environ.get("KILLS", 10))


class Load:
    """Clients that submit and download without pause, and remember what they were told."""

    def __init__(self, url):
        self.url = url
        self.numbers = itertools.count()
        self.acknowledged = []
        self.downloads = []
        self.done = threading.Event()

    def step(self, session, chance):
        number = next(self.numbers)
        request = quick(chance.choice([number, number // 2]), resolution=[12, 12, 4])
        if number % 5 == 0:
            batch = {"jobs": [request, quick(number)]}
            reply = session.post(self.url + "/v1/batches", json=batch)
            assert reply.ok, reply.text
            self.acknowledged.extend(row["job"] for row in reply.json()["results"])
            return
        wait = 60 if number % 2 else 0  # so that the queue stays short on a slow machine too
        reply = session.post(self.url + "/v1/jobs", params={"wait": wait}, json=request)
        assert reply.ok, reply.text
        self.acknowledged.append(reply.json()["id"])
        if solution := reply.json()["solution"]:
            path = f"/v1/solutions/{solution}/file"
            reply = session.get(self.url + path)
            assert reply.ok, reply.text
            self.downloads.append((path, reply.content))

    def client(self, seed):
        chance = random.Random(seed)
        with requests.Session() as session:
            session.trust_env = False
            while not self.done.is_set():
                try:
                    self.step(session, chance)
                except requests.RequestException:
                    self.done.wait(0.01)

    @contextlib.contextmanager
    def running(self):
        with ThreadPoolExecutor(3) as pool:
            clients = [pool.submit(self.client, seed) for seed in range(3)]
            try:
                yield self
            finally:
                self.done.set()
        for client in clients:
            client.result()


def check_nothing_lost(daemon, acknowledged, downloads):
    eventually(lambda: not any(daemon.get("/v1/info").json()["queue"].values()))
    states = dict(sql(daemon, "SELECT id, state FROM jobs"))
    assert {states.get(job) for job in acknowledged} == {"succeeded"}
    assert downloads and all(daemon.get(path).content == content for path, content in downloads)
    assert "faults: 0" in run("verify", "--data", daemon.data).stdout


def test_kills_at_random_moments_lose_nothing(start_daemon):
    daemon = start_daemon("--workers", 2, "--max-attempts", 1000)
    chance = random.Random(0)
    with Load(daemon.url).running() as load:
        for kill in range(KILLS):
            seen = len(load.acknowledged)
            eventually(lambda: len(load.acknowledged) > seen)
            time.sleep(chance.uniform(0, 0.15))
            daemon.kill()
            if kill % 4 == 0:  # and once more, while it recovers
                daemon.launch()
                time.sleep(chance.uniform(0, 0.05))
                daemon.kill()
            daemon.start()
        eventually(lambda: load.downloads)
    check_nothing_lost(daemon, load.acknowledged, load.downloads)
    ((interrupted,),) = sql(daemon, "SELECT count(*) FROM jobs WHERE interruptions > 0")
    print(f"\n{KILLS} kills: {len(load.acknowledged)} jobs acknowledged, {interrupted} interrupted "
          f"in mid-solve, {len(load.downloads)} downloads compared, none lost")


@pytest.mark.parametrize("options", [(), ("--no-wal",)])
def test_a_backup_under_load_restores_whole(start_daemon, tmp_path, options):
    daemon = start_daemon(*options)
    with Load(daemon.url).running() as load:
        eventually(lambda: len(load.downloads) > 10)
        acknowledged, downloads = list(load.acknowledged), list(load.downloads)
        run("backup", "--data", daemon.data, tmp_path / "punctured.db")
    assert [file.name for file in tmp_path.iterdir()] == ["punctured.db"]
    assert "exists" in run("backup", "--data", daemon.data, tmp_path / "punctured.db",
                           status=1).stderr
    check_nothing_lost(start_daemon(data=tmp_path), acknowledged, downloads)


def test_sigterm_puts_running_jobs_back_and_answers_those_who_wait(start_daemon):
    daemon = start_daemon()
    job = await_state(daemon, daemon.submit(endless()), "running")
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(daemon.job, job, 300)
        await_metric(daemon, "punctured_waiters", 1)
        daemon.stop()
        assert waiting.result()["state"] == "queued"
    assert sql(daemon, "SELECT state, interruptions FROM jobs") == [("queued", 0)]


def test_sigterm_is_clean_after_a_solve(start_daemon):
    daemon = start_daemon()
    daemon.solve(quick())
    daemon.stop()
    assert "stopping" in [line["event"] for line in daemon.log()]


def test_a_job_that_keeps_killing_the_daemon_is_failed_alone(start_daemon):
    daemon = start_daemon("--workers", 2, "--max-attempts", 3)
    killer, bystander = (daemon.submit(endless(number)) for number in range(2))
    await_state(daemon, bystander, "running")
    for _ in range(3):
        await_state(daemon, killer, "running")
        daemon.kill()
        daemon.start()
    assert daemon.job(killer)["error"]["code"] == "interrupted"
    assert await_state(daemon, bystander, "running")["interruptions"] == 1


def test_a_second_daemon_is_refused(start_daemon, tmp_path):
    daemon = start_daemon()
    same_data = run("serve", "--data", daemon.data, "--listen", "127.0.0.1:0", status=1)
    assert "another daemon" in same_data.stderr
    same_port = run("serve", "--data", tmp_path, "--listen", daemon.listen, status=1)
    assert "in use" in same_port.stderr
    daemon.solve(quick())


@pytest.mark.parametrize("stamp, word", [("user_version = 999", "newer version"),
                                         ("application_id = 1", "another program")])
def test_a_database_that_is_not_ours_is_refused_and_left_untouched(start_daemon, tmp_path, stamp,
                                                                   word):
    daemon = start_daemon()
    daemon.solve(quick())
    daemon.stop()
    sql(daemon, "PRAGMA " + stamp)
    before = {file: file.read_bytes() for file in daemon.data.iterdir()}
    for command in (["serve", "--listen", "127.0.0.1:0"], ["verify"], ["backup", tmp_path / "b"],
                    ["token", "create", "--name", "a", "--role", "read"]):
        assert word in run(*command, "--data", daemon.data, status=1).stderr
    assert {file: file.read_bytes() for file in daemon.data.iterdir()} == before


def test_an_older_database_is_migrated_by_the_daemon_and_not_by_a_backup(start_daemon, tmp_path):
    daemon = start_daemon()
    sql(daemon, "PRAGMA user_version = 2")
    assert "restart it first" in run("token", "list", "--data", daemon.data, status=1).stderr
    daemon.stop()
    shutil.copytree(ROOT / "tests" / "released" / "1.0.0" / "data", tmp_path / "old")
    (daemon.data / "punctured.db").unlink()
    run("backup", "--data", tmp_path / "old", daemon.data / "punctured.db")
    assert sql(daemon, "PRAGMA user_version") == [(4,)]
    daemon.start("--workers", 0).token = daemon.create_token("alpha", "read")
    assert len(daemon.get("/v1/solutions?pinned=true").json()["solutions"]) == 2
    run("verify", "--data", daemon.data)


def test_jobs_queued_for_an_older_solver_are_solved_by_this_one(start_daemon):
    daemon = start_daemon()
    daemon.solve(quick())
    daemon.stop()
    job = daemon.start("--workers", 0).submit(quick(1))
    daemon.stop()
    sql(daemon, "UPDATE solutions SET solver_revision = 0, id = printf('%064d', key)")
    job = daemon.start().job(job, wait=60)
    assert daemon.get("/v1/solutions/" + job["solution"]).json()["id"] == job["solution"]
    daemon.delete(f"/v1/solutions/{1:064}")
    assert "another id" in daemon.get(f"/v1/solutions/{1:064}", expect=410).json()["detail"]


def test_a_damaged_request_fails_its_job_and_can_be_sent_again(start_daemon):
    daemon = start_daemon("--workers", 0)
    job = daemon.submit(quick())
    daemon.stop()
    sql(daemon, "UPDATE descriptions SET request = x'00'")
    assert await_state(daemon.start("--workers", 1), job, "failed")["error"]["code"] == "damaged"
    daemon.solve(quick())

"""A backup is the database at one moment, and the daemon works on while it is made."""

import contextlib
import os
import signal
import sqlite3
import subprocess
import time

import pytest

from support.daemon import eventually
from support.probes import sql, take_lease
from support.program import PROGRAM, environment, run
from support.workloads import endless, quick


def contents(path):
    with contextlib.closing(sqlite3.connect(path)) as db:
        schema = sorted(db.execute("SELECT type, name, sql FROM sqlite_master"), key=str)
        rows = {name: sorted(db.execute(f"SELECT * FROM {name}"), key=str)
                for kind, name, _ in schema if kind == "table"}
        stamps = [db.execute("PRAGMA " + name).fetchall()
                  for name in ("user_version", "application_id", "auto_vacuum", "integrity_check")]
        return schema, rows, stamps


@pytest.mark.parametrize("options", [(), ("--no-wal",)])
def test_it_has_every_row_index_and_trigger(start_daemon, tmp_path, options):
    daemon = start_daemon(*options)
    daemon.token = daemon.create_token("ops", "admin")
    daemon.post("/v1/batches?wait=60", json={"jobs": [quick(number) for number in range(3)]})
    daemon.delete(daemon.solve(quick(1)))
    daemon.put(daemon.solve(quick(2)) + "/pin")
    daemon.stop()
    sql(daemon, "UPDATE sqlite_sequence SET seq = seq + 7")
    run("backup", "--data", daemon.data, tmp_path / "copy.db")
    assert contents(tmp_path / "copy.db") == contents(daemon.data / "punctured.db")


def add_ballast(daemon, count):
    """Rows of 1 MiB that only a backup reads."""
    sql(daemon, "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?) "
                "INSERT INTO solutions (id, solver_revision, state, owner, label, stored_at, size) "
                "SELECT 'ballast' || i, 0, 'stored', '', '', 1, 1 << 20 FROM n", count)
    sql(daemon, "INSERT INTO parts SELECT key, 'file', 0, zeroblob(1 << 20) FROM solutions "
                "WHERE id LIKE 'ballast%'")


@pytest.fixture(scope="module")
def stepwise(tmp_path_factory):
    """An environment in which a command stops itself whenever it has let go of a lock."""
    library = tmp_path_factory.mktemp("stepwise") / "flock.so"
    source = """
        #include <signal.h>
        #include <sys/file.h>
        #include <sys/syscall.h>
        #include <unistd.h>
        int flock(int file, int operation)
        {
            const int result = (int)syscall(SYS_flock, file, operation);
            if (operation == LOCK_UN) {
                raise(SIGSTOP);
            }
            return result;
        }"""
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", library], input=source, text=True,
                   check=True)
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return environment(LD_PRELOAD=str(library), ASAN_OPTIONS=sanitizer)


def stops(process):
    """Waits until it stops itself or ends, and says which."""
    event = os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
    return event.si_code == os.CLD_STOPPED


@contextlib.contextmanager
def backup_held_midway(daemon, directory, stepwise):
    """Holds a backup between two steps, with some of the ballast copied. Then lets it end."""
    command = [PROGRAM, "backup", "--data", daemon.data, directory / "copy.db"]
    with subprocess.Popen(command, env=stepwise) as backup:
        try:
            while stops(backup) and sum(f.stat().st_size for f in directory.iterdir()) < 4 << 20:
                backup.send_signal(signal.SIGCONT)
            assert [file.stat().st_size < 16 << 20 for file in directory.iterdir()] == [True]
            yield backup
        finally:
            while backup.returncode is None and stops(backup):
                backup.send_signal(signal.SIGCONT)


@pytest.fixture
def laden(start_daemon):
    daemon = start_daemon("--no-wal", "--workers", 0)
    daemon.stop()
    add_ballast(daemon, 24)
    return daemon.start()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_backup_leaves_no_file(laden, tmp_path, stepwise, number):
    with backup_held_midway(laden, tmp_path, stepwise) as backup:
        backup.send_signal(number)
    assert backup.returncode == -number and not list(tmp_path.iterdir())


def test_without_wal_the_daemon_writes_in_the_middle_of_a_backup(laden, tmp_path, stepwise):
    with backup_held_midway(laden, tmp_path, stepwise) as backup:
        sql(laden, "UPDATE solutions SET state = 'evicted' WHERE key = 1")
        sql(laden, "UPDATE solutions SET stored_at = 2 WHERE key = 2")
        sql(laden, "UPDATE parts SET bytes = x'01' WHERE solution = 2")
        laden.submit(quick())
    assert backup.returncode == 0
    with contextlib.closing(sqlite3.connect(tmp_path / "copy.db")) as db:
        sizes = dict(db.execute("SELECT solution, length(bytes) FROM parts"))
    assert sizes == {2: 1, **{key: 1 << 20 for key in range(3, 25)}}
    assert len(contents(tmp_path / "copy.db")[1]["jobs"]) == 1


def test_a_lease_does_not_run_out_while_the_daemon_cannot_hear(start_daemon):
    daemon = start_daemon("--no-wal", "--workers", 0, "--lease-time", 2)
    job = daemon.submit(endless())
    lease = take_lease(daemon)
    with contextlib.closing(sqlite3.connect(daemon.data / "punctured.db")) as db:
        db.execute("BEGIN EXCLUSIVE")
        time.sleep(3)
    time.sleep(0.3)
    assert not daemon.post(f"/v1/leases/{lease['id']}/heartbeat").json()["cancelled"]
    assert eventually(lambda: daemon.job(job)["interruptions"]) == 1

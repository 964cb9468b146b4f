"""A backup is the database at one moment, and the daemon works on while it is made."""

import contextlib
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


def test_without_wal_the_daemon_writes_in_the_middle_of_a_backup(start_daemon, tmp_path):
    daemon = start_daemon("--no-wal", "--workers", 0)
    daemon.stop()
    add_ballast(daemon, 48)
    daemon.start()

    def copied():
        with contextlib.suppress(OSError):
            return sum(file.stat().st_size for file in tmp_path.iterdir())
        return 0

    def can_write():
        with contextlib.closing(sqlite3.connect(daemon.data / "punctured.db", timeout=0)) as db:
            with contextlib.suppress(sqlite3.OperationalError):
                return db.execute("BEGIN EXCLUSIVE")

    command = [PROGRAM, "backup", "--data", daemon.data, tmp_path / "copy.db"]
    with subprocess.Popen(command, env=environment()) as backup:
        try:  # it is slowed down, as by a slow disk, until it is caught between two steps
            while True:
                backup.send_signal(signal.SIGSTOP)
                time.sleep(0.005)
                assert backup.poll() is None, "it never let go"
                if 48 << 20 > copied() > 4 << 20 and can_write():
                    break
                backup.send_signal(signal.SIGCONT)
                time.sleep(0.001)
            sql(daemon, "UPDATE solutions SET state = 'evicted' WHERE key = 1")
            sql(daemon, "UPDATE solutions SET stored_at = 2 WHERE key = 2")
            sql(daemon, "UPDATE parts SET bytes = x'01' WHERE solution = 2")
        finally:
            backup.send_signal(signal.SIGCONT)
        daemon.submit(quick())
    assert backup.returncode == 0
    with contextlib.closing(sqlite3.connect(tmp_path / "copy.db")) as db:
        sizes = dict(db.execute("SELECT solution, length(bytes) FROM parts"))
    assert sizes == {2: 1, **{key: 1 << 20 for key in range(3, 49)}}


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

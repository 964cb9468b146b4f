"""Jobs and derivatives share the workers and the memory, and one that waits says why."""

import contextlib
import select

from support.daemon import eventually
from support.probes import await_metric, await_state, connect, read_status, take_lease
from support.program import run
from support.remote import Worker, events, start_batch
from support.workloads import endless, large, quick

MIB = 1 << 20
HELD = "punctured_solver_memory_bytes"
ROOM_FOR_ONE_LARGE = ("--solver-memory", "400M")


def cancel(daemon, job, **options):
    daemon.delete("/v1/jobs/" + job["id"], **options)


def await_reason(daemon, job, reason):
    def waits():
        now = daemon.job(job)
        return now["waiting"] and now["waiting"]["reason"] == reason and now

    return eventually(waits)


def await_solving(daemon, job):
    """Waits until it has been given the memory for a grid, and has gone on."""
    eventually(lambda: (daemon.job(job)["progress"] or {}).get("resolution", [0])[0])


def test_a_job_that_can_never_fit_fails_at_once_and_holds_up_nobody(start_daemon):
    daemon = start_daemon("--workers", 2, "--solver-memory", "1G")
    long = await_state(daemon, daemon.submit(endless()), "running")
    hopeless = daemon.submit({**large(), "resolution": [256, 256, 64]})
    assert daemon.submit(quick(), wait=60)["state"] == "succeeded"
    error = daemon.job(hopeless)["error"]
    assert error["code"] == "no_memory" and "the limit is 1024 MiB" in error["detail"]
    assert daemon.job(long)["started_at"] == long["started_at"]


def test_it_does_not_wait_for_a_worker_either_unless_a_remote_one_may_have_room(start_daemon):
    daemon = start_daemon("--solver-memory", "1G")
    await_state(daemon, daemon.submit(endless()), "running")
    orbit = {"punctures": [{"target_mass": 0.5}] * 2, "orbit": {"separation": 10}}
    hopeless = [{**request, "resolution": [256, 256, 64]} for request in (large(), quick(), orbit)]
    error = daemon.submit(hopeless[0], expect=200)["error"]
    assert error["code"] == "no_memory" and "256 x 256 x 64" in error["detail"]
    batch = daemon.post("/v1/batches", json={"jobs": hopeless}, expect=200).json()
    assert (batch["state"], batch["counts"]["failed"]) == ("finished", 3)
    run("verify", "--data", daemon.data)

    assert take_lease(daemon) is None
    assert daemon.submit(hopeless[0])["request"] == take_lease(daemon)["request"]


def test_a_job_counts_for_what_it_holds_and_not_for_a_share(start_daemon):
    daemon = start_daemon("--workers", 4, *ROOM_FOR_ONE_LARGE)
    first, second = (daemon.create_token(name, "submit") for name in ("first", "second"))
    daemon.token = first
    job = daemon.submit(large())
    await_solving(daemon, job)
    assert daemon.submit(quick(), wait=60, token=second)["state"] == "succeeded"
    assert 200 * MIB < daemon.metrics()[HELD] < 400 * MIB
    cancel(daemon, job)
    await_metric(daemon, HELD, 0)


def test_jobs_that_wait_for_memory_say_so_and_keep_no_worker(start_daemon):
    daemon = start_daemon("--workers", 2, *ROOM_FOR_ONE_LARGE)
    holder = daemon.submit(large())
    await_solving(daemon, holder)
    waiting = [daemon.submit(large(number)) for number in range(1, 5)]
    assert daemon.submit(quick(), wait=60)["state"] == "succeeded"
    for job in map(daemon.job, waiting):
        assert (job["state"], job["interruptions"]) == ("queued", 0)
        assert job["waiting"]["reason"] == "memory" and "400 MiB" in job["waiting"]["detail"]

    assert take_lease(daemon)["request"] == waiting[0]["request"], "a remote worker may have room"
    cancel(daemon, waiting[1])
    cancel(daemon, holder)
    await_solving(daemon, waiting[2])
    assert daemon.job(waiting[2])["waiting"] is None
    await_reason(daemon, waiting[3], "memory")

    daemon.stop()
    daemon.start("--solver-memory", "100M")
    assert daemon.job(waiting[3], wait=60)["error"]["code"] == "no_memory"


def test_later_jobs_go_ahead_of_a_large_one_but_cannot_starve_it(start_daemon):
    daemon = start_daemon("--workers", 3, *ROOM_FOR_ONE_LARGE)
    before, after = ({**large(number), "resolution": [32, 20, 16]} for number in (1, 2))
    earlier = daemon.submit(before)
    await_solving(daemon, earlier)
    held_up = await_reason(daemon, daemon.submit(large()), "memory")
    later = daemon.submit(after)
    await_solving(daemon, later)
    cancel(daemon, earlier)
    await_solving(daemon, held_up)
    await_reason(daemon, later, "memory")
    cancel(daemon, held_up)
    await_solving(daemon, later)


def test_jobs_that_give_way_have_the_results_of_undisturbed_ones(start_daemon, daemon):
    crowded = start_daemon("--workers", 6, "--solver-memory", "8M")
    holder = crowded.submit({**large(), "resolution": [12, 8, 4]})
    jobs = [quick(number, resolution=[32, 32, 16]) for number in range(6)]
    batch = start_batch(crowded, jobs)
    eventually(lambda: events(crowded, "solve_set_aside"))
    cancel(crowded, holder)
    for job, row in zip(jobs, crowded.get(batch + "?wait=200").json()["results"]):
        file = daemon.solve(job) + "/file"
        assert row["state"] == "succeeded" and crowded.get(file).content == daemon.get(file).content
    await_metric(crowded, HELD, 0)


def test_the_other_reasons_for_waiting(start_daemon):
    daemon = start_daemon("--workers", 0)
    long = daemon.submit(endless())
    assert long["waiting"]["reason"] == "workers" and "no workers" in long["waiting"]["detail"]
    daemon.stop()
    assert await_state(daemon.start("--workers", 1), long, "running")["waiting"] is None
    await_solving(daemon, long)
    batch = start_batch(daemon, [quick(2)])
    assert daemon.get(batch).json()["waiting"]["reason"] == "workers"
    first, second = daemon.submit(quick()), daemon.submit(quick(1))
    assert "busy" in first["waiting"]["detail"] and second["waiting"]["reason"] == "turn"
    assert daemon.get("/v1/batches").json()["batches"][0]["waiting"]["reason"] == "turn"
    cancel(daemon, long)
    assert daemon.get(batch + "?wait=60").json()["waiting"] is None
    assert [job["waiting"] for job in daemon.get("/v1/jobs").json()["jobs"]] == [None] * 4


def test_a_remote_worker_shares_its_memory_likewise(start_daemon, tmp_path):
    hub = start_daemon("--workers", 0, "--lease-time", 2, "--max-attempts", 1000)
    with Worker(tmp_path / "log", hub.url, "--solves", 3, *ROOM_FOR_ONE_LARGE):
        holder = hub.submit(large())
        await_solving(hub, holder)
        waiting = hub.submit(large(1))
        assert hub.submit(quick(), wait=60)["state"] == "succeeded"
        assert await_reason(hub, waiting, "memory")["state"] == "running"
        cancel(hub, holder)
        await_solving(hub, waiting)


def answered(connections):
    return select.select(connections, [], [], 0)[0]


def test_derivatives_take_turns(start_daemon):
    daemon = start_daemon()
    costly = daemon.solve({"punctures": endless()["punctures"][:6], "resolution": [16, 12, 8]})
    cheap = daemon.solve(quick())
    with contextlib.ExitStack() as stack:
        long = [stack.enter_context(connect(daemon, f"GET {costly}/derivatives?horizons=false"))
                for _ in range(3)]
        daemon.get(cheap + "/derivatives?by=punctures[0].charge&horizons=false")
        assert not answered(long)
        eventually(lambda: daemon.metrics()[HELD] > 0)
    await_metric(daemon, "punctured_connections", 1)
    assert daemon.metrics()[HELD] == 0


def test_derivatives_claim_their_memory_from_the_same_budget(start_daemon):
    daemon = start_daemon("--workers", 2, "--solver-memory", "260M")
    query = "/derivatives?by=punctures[0].charge&horizons=false"
    coarse, fine = daemon.solve(quick()), daemon.solve(quick(resolution=[32, 32, 16]))
    holder = daemon.submit(large())
    await_solving(daemon, holder)
    with connect(daemon, "GET " + fine + query) as waiting:
        for _ in range(20):
            daemon.get(coarse + query)
        assert not answered([waiting])
        cancel(daemon, holder)
        assert read_status(waiting) == 200

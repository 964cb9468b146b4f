"""Times a real daemon on loopback: service.py [PART...].

cache        reads with wrk, at 10,000 and 100,000 solutions; memory over jobs
submissions  cached submissions among SOLUTIONS (100,000), over WRK_SECONDS (5) a round
files        downloads of solution files, beside nginx; a repeated request for constraints
grids        memory, and the latency of /healthz, while a 512^3 grid is sent
sweep        1,000 jobs through REST on one worker and on two

If BASELINE_PROGRAM names another build's punctured, it takes turns with this one in `submissions`
and `files`. Their figures are the medians of ROUNDS (5) rounds.
"""

import contextlib
import functools
import http.client
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support.daemon import Daemon
from support.nginx import nginx
from support.probes import await_metric, connect, sql
from support.program import PROGRAM, ROOT, environment
from support.workloads import BINARY, endless, quick

MIB = 1 << 20
WRK_SECONDS = int(os.environ.get("WRK_SECONDS") or 5)
ROUNDS = int(os.environ.get("ROUNDS") or 5)
SOLUTIONS = int(os.environ.get("SOLUTIONS") or 100000)
BASELINE = os.environ.get("BASELINE_PROGRAM")
PROGRAMS = {**({"baseline": BASELINE} if BASELINE else {}), "this build": PROGRAM}
WRK_CONNECTIONS = 16
FIGURES = "{rate:7.0f} /s   p50 {p50:6.2f} ms   p99 {p99:6.2f} ms"


def show(name, figures):
    print(f"  {name:<52}{figures}", flush=True)


def small(number):
    return {"kerr_newman": {"mass": 1 + number / 1e6}}


def run_batch(daemon, requests):
    path = daemon.post("/v1/batches?results=false", json={"jobs": requests}).headers["Location"]
    while not (batch := daemon.get(path + "?wait=300&results=false").json())["finished_at"]:
        pass
    assert batch["counts"]["succeeded"] == len(requests), batch


def processor_seconds(daemon):
    user, system = Path(f"/proc/{daemon.process.pid}/stat").read_text().split()[13:15]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def family_seconds():
    """The CPU time of the processes under this one: servers, nginx's workers and ended runs."""
    def of(pid):
        fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
        below = [child for task in Path(f"/proc/{pid}/task").glob("*/children")
                 for child in task.read_text().split()]
        return sum(map(int, fields[11:15])) + sum(map(of, below))

    return of(os.getpid()) / os.sysconf("SC_CLK_TCK")


def wrk(directory, url, token, lines):
    """Sends these requests in a random order, and returns the figures."""
    listing = directory / "requests"
    listing.write_text("\n".join(lines))
    before = family_seconds()
    output = subprocess.run(
        ["wrk", "-t1", f"-c{WRK_CONNECTIONS}", f"-d{WRK_SECONDS}s", "--timeout", "10s", "-s",
         Path(__file__).with_suffix(".lua"), url, "--", listing],
        env=environment(PUNCTURED_TOKEN=token), check=True, capture_output=True, text=True)
    figures = json.loads(output.stdout.splitlines()[-1])
    assert figures["errors"] == 0, output.stdout
    return {**figures, "cpu": 1e3 * (family_seconds() - before) / figures["rate"] / WRK_SECONDS}


def reads(daemon, name):
    paths, before = stored_paths(daemon), processor_seconds(daemon)
    figures = wrk(daemon.data.parent, daemon.url, daemon.token, paths)
    cores = (processor_seconds(daemon) - before) / WRK_SECONDS
    show(f"{len(paths):,} solutions: reads{name}",
         FIGURES.format(**figures) + f"   daemon on {cores:.2f} cores")
    return figures


def memory_over_jobs(daemon):
    sizes = []
    for thousand in range(10):
        for number in range(1000 * thousand, 1000 * thousand + 1000):
            request = json.dumps(quick(number))
            job = daemon.session.post(daemon.url + "/v1/jobs?wait=60", data=request,
                                      headers={"Authorization": "Bearer " + daemon.token}).json()
            assert job["state"] == "succeeded", job
        sizes.append(daemon.memory() / MIB)
    show("MiB resident after each 1,000 of 10,000 jobs", " ".join(f"{s:.1f}" for s in sizes))


def reads_while_busy(daemon):
    jobs = [daemon.submit(endless(number)) for number in range(8)]
    await_metric(daemon, "punctured_local_solves", 2)
    reads(daemon, ", both workers busy")
    with contextlib.ExitStack() as stack:
        for _ in range(500):
            stack.enter_context(connect(daemon, f"GET /v1/jobs/{jobs[-1]['id']}?wait=300",
                                        "Authorization: Bearer " + daemon.token))
        for _ in range(200):
            stack.enter_context(connect(daemon))
        await_metric(daemon, "punctured_waiters", 500)
        reads(daemon, ", and 500 waiting, 200 idle")
        assert daemon.metrics()["punctured_local_solves"] == 2
    for job in jobs:
        daemon.delete("/v1/jobs/" + job["id"])


def cache(directory):
    print(f"Cache: random solutions, with a token, over {WRK_CONNECTIONS} connections")
    with Daemon(directory, "--workers", 2, "--log-level", "warning") as daemon:
        daemon.token = daemon.create_token("bench", "submit")
        memory_over_jobs(daemon)
        few = reads(daemon, "")
        started = time.monotonic()
        for first in range(10000, 100000, 10000):
            run_batch(daemon, [small(number) for number in range(first, first + 10000)])
        show("90,000 trivial jobs in batches", f"{90000 / (time.monotonic() - started):7.0f} /s")
        show("MiB resident after those", f"{daemon.memory() / MIB:7.1f}")
        many = reads(daemon, "")
        show("latency at 100,000 over that at 10,000",
             "   ".join(f"{key} {many[key] / few[key]:.2f}" for key in ("p50", "p99")))
        reads_while_busy(daemon)
        started = time.monotonic()
        daemon.get("/v1/solutions?label=nothing&min_mass_ratio=1")
        show("a search that must read every row", f"{1e3 * (time.monotonic() - started):7.0f} ms")


@contextlib.contextmanager
def daemons_with(directory, requests):
    """A daemon of each program, on copies of one cache. The oldest program fills it."""
    options = "--workers", 2, "--log-level", "warning"
    with Daemon(directory / "first", *options, program=BASELINE or PROGRAM) as first:
        first.token = first.create_token("bench", "submit")
        for start in range(0, len(requests), 10000):
            run_batch(first, requests[start:start + 10000])
    with contextlib.ExitStack() as stack:
        daemons = {}
        for name, program in PROGRAMS.items():
            shutil.copytree(first.data, directory / name / "data")
            daemons[name] = stack.enter_context(Daemon(directory / name, *options, program=program))
            daemons[name].token = first.token
        os.sync()
        yield daemons


def take_turns(name, measures):
    """Runs each measure in every round. Shows, and returns, the medians of their figures."""
    rounds = [{who: measure() for who, measure in measures.items()} for _ in range(ROUNDS)]
    medians = {who: {key: statistics.median(each[who][key] for each in rounds)
                     for key in rounds[0][who]} for who in measures}
    for who, figures in medians.items():
        worst = max(each[who]["p99"] for each in rounds)
        show(f"{name}: {who}", FIGURES.format(**figures) + f" (at worst {worst:.1f})"
             f"   CPU with wrk's {figures['cpu']:.2f} ms each")
    return medians


def stored_paths(daemon, tail=""):
    return [f"/v1/solutions/{id_}{tail}"
            for (id_,) in sql(daemon, "SELECT id FROM solutions WHERE state = 'stored'")]


def submissions(directory):
    print(f"Cached submissions: {SOLUTIONS:,} solutions, over {WRK_CONNECTIONS} connections")
    requests = [small(number) for number in range(SOLUTIONS)]
    lines = ["/v1/jobs " + json.dumps(request) for request in requests]

    def after_reads(daemon):
        """Reads leave times of use to be saved, which must not hold up the submissions."""
        wrk(directory, daemon.url, daemon.token, stored_paths(daemon))
        return wrk(directory, daemon.url, daemon.token, lines)

    with daemons_with(directory, requests) as daemons:
        take_turns("submissions", {who: functools.partial(after_reads, daemon)
                                   for who, daemon in daemons.items()})


def files(directory):
    example = json.loads((ROOT / "examples" / "gw150914.json").read_text())
    requests = [{**example, "tolerance": 1e-8 * (1 + number / 1000)} for number in range(20)]
    with daemons_with(directory, requests) as daemons:
        daemon = daemons["this build"]
        paths = stored_paths(daemon, "/file")
        for path in paths:
            file = directory / "static" / path.lstrip("/")
            file.parent.mkdir(parents=True)
            size = file.write_bytes(daemon.get(path).content)
        print(f"Files: {len(paths)} of {size >> 10} KiB, over {WRK_CONNECTIONS} connections")
        settings = f"root {directory}/static; sendfile on; tcp_nopush on; keepalive_requests 9999;"
        with nginx(directory, settings, workers="auto") as static:
            urls = {**{who: each.url for who, each in daemons.items()}, "nginx": static}
            medians = take_turns("downloads", {
                who: functools.partial(wrk, directory, url, daemon.token, paths)
                for who, url in urls.items()})
        for who, each in daemons.items():
            show(f"share of nginx's rate: {who}",
                 f"{medians[who]['rate'] / medians['nginx']['rate']:7.0%}")
            first, *later = (each.get(paths[0].replace("/file", "/constraints")).elapsed
                             for _ in range(1 + ROUNDS))
            show(f"constraints: {who}", f"{1e3 * first.total_seconds():7.1f} ms, then "
                 f"{1e3 * statistics.median(later).total_seconds():.1f} ms")


def probe_health(daemon, done):
    """The slowest answer of /healthz, and how many there were."""
    waits = []
    with contextlib.closing(http.client.HTTPConnection(daemon.listen)) as connection:
        while not done.wait(0.01):
            started = time.monotonic()
            connection.request("GET", "/healthz")
            assert connection.getresponse().read() == b'{"status":"ok"}'
            waits.append(time.monotonic() - started)
    return max(waits), len(waits)


def grids(directory):
    print("Grids: downloaded with curl")
    for fields, count, form in ("psi", 512, "npy"), ("psi", 512, "hdf5"), ("adm", 200, "hdf5"):
        with Daemon(directory) as daemon, ThreadPoolExecutor(1) as pool:
            url = (f"{daemon.url}{daemon.solve(BINARY)}/grid?origin=-16.01,-16,-16"
                   f"&spacing={32 / count}&shape={count}&fields={fields}&format={form}")
            before, done = daemon.memory(), threading.Event()
            health = pool.submit(probe_health, daemon, done)
            try:
                size, seconds = map(float, subprocess.check_output(
                    ["curl", "-fsS", "-o", "/dev/null", "-w", "%{size_download} %{time_total}",
                     url], env=environment()).split())
            finally:
                done.set()
            slowest, probes = health.result()
            show(f"{count}^3 of {fields} as {form}: {size / MIB:.0f} MiB in {seconds:.1f} s",
                 f"peak memory +{(daemon.memory('VmHWM') - before) / MIB:.0f} MiB   "
                 f"slowest of {probes} /healthz {1e3 * slowest:.1f} ms")


def sweep(directory):
    print("Sweep: 1,000 charged binaries at the default tolerance, with horizons")
    first, second = BINARY["punctures"]
    requests = [{"punctures": [{**first, "charge": n / 2000}, second]} for n in range(1000)]
    seconds = {}
    for workers in 1, 2:
        with Daemon(directory / str(workers), "--workers", workers) as daemon:
            started = time.monotonic()
            run_batch(daemon, requests)
            seconds[workers] = time.monotonic() - started
            share = daemon.metrics()["punctured_solver_seconds_total"] / workers / seconds[workers]
            show(f"workers: {workers}", f"{seconds[workers]:7.1f} s   {share:.1%} in the solver")
    show("speed-up", f"{seconds[1] / seconds[2]:7.2f}")


def main(names):
    parts = {part.__name__: part for part in (cache, submissions, files, grids, sweep)}
    if set(names) - set(parts):
        sys.exit(__doc__)
    for name in names or parts:
        with tempfile.TemporaryDirectory(prefix="punctured-bench-") as directory:
            parts[name](Path(directory))


if __name__ == "__main__":
    main(sys.argv[1:])

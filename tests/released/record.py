"""Writes what users of a release would have stored, into a new directory beside this file.

    PUNCTURED_BUILD=BUILD_OF_THE_RELEASE PYTHONPATH=tests python3 tests/released/record.py

Run it once for each release, and never again for one that is here.
"""

import json
import shutil
import tempfile
from pathlib import Path

from support.daemon import Daemon
from support.probes import await_state, take_lease
from support.program import ROOT, run
from support.workloads import BINARY, endless, quick, unreachable

SAMPLE = {"points": [[0.3, 1.1, -0.7], [2.6, 0.2, 0.1], [-40, 25, 10]],
          "fields": ["psi", "adm", "em"]}


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_text())


def kinds():
    """A request for each kind of solution, as small as it can be."""
    loose = {"tolerance": 1e-4}
    close = [{"target_mass": 0.5, "position": [side * 0.3, 0, 0]} for side in (1, -1)]
    pair = [{"target_horizon_mass": 0.6, "charge": 0.1, "dimensionless_spin": [0, 0, 0.5]},
            {"target_horizon_mass": 0.4, "charge": -0.1, "dimensionless_spin": [0, 0, -0.2]}]
    inner = [{"bare_mass": 0.5, "position": [side * 5, 0, 0], "momentum": [0, side * 0.09, 0]}
             for side in (1, -1)]
    at_rest = [{"target_horizon_mass": 0.5, "charge": 0.05, "spin": [0, 0, 0.02], "position": at}
               for at in ([10, 0, 0], [-10, 0, 0], [0, 17, 0])]
    coarse, curved = {"resolution": [16, 8, 6]}, {"model": "kerr_newman"}
    return {
        "binary": {**BINARY, **loose},
        "fixed-resolution": quick(),
        "dyons": {**example("dyons"), **loose},
        "common-horizon": {"punctures": close, **loose},
        "single": {"punctures": [{"target_mass": 1, "charge": 0.3, "momentum": [0.2, 0, 0],
                                  "dimensionless_spin": [0, 0, 0.4]}], **loose},
        "triple": {**example("triple"), **loose},
        "many-holes-method": {**BINARY, "solver": "many_holes", **loose},
        "kerr-newman": example("kerr-newman"),
        "post-newtonian": {**example("orbit"), **loose},
        "effective-potential": {"punctures": [{"target_horizon_mass": 0.5}] * 2, **loose,
                                "orbit": {"separation": 8, "method": "effective_potential"}},
        "orbit-by-frequency": {"punctures": pair, "orbit": {"frequency": 0.02}, **loose},
        "eccentric-orbit": {"punctures": pair, "orbit": {"separation": 16, "eccentricity": 0.3},
                            **loose},
        "encounter": {"punctures": pair, **loose,
                      "orbit": {"separation": 30, "momentum": 0.1, "impact_parameter": 8}},
        "hierarchical-triple": {"punctures": [*inner, {"bare_mass": 100, "spin": [0, 0, 5000],
                                                       "position": [0, 2000, 500]}],
                                "resolution": [24, 10, 16]},
        "curved-single": {"punctures": pair[:1], **curved, **loose},
        "curved-binary": {"punctures": at_rest[:2], **curved, **coarse},
        "curved-orbit": {"punctures": [{"target_horizon_mass": 0.5, "charge": 0.1}] * 2,
                         "orbit": {"separation": 12}, **curved, **coarse},
        "curved-triple": {"punctures": at_rest, **curved, **coarse},
    }


def fill(daemon, tokens):
    """Leaves every kind of solution, and jobs that have ended in every way."""
    paths = {name: daemon.solve(request) for name, request in kinds().items()}
    daemon.put(paths["binary"] + "/pin")
    daemon.put(paths["kerr-newman"] + "/pin")
    pinned = daemon.post("/v1/batches?wait=200", json={"label": "pinned", "jobs": [quick(6)]})
    daemon.put(f"/v1/batches/{pinned.json()['id']}/pin")
    daemon.delete(daemon.solve(quick(1, label="evicted")))
    daemon.submit(unreachable(), wait=200)
    daemon.delete("/v1/jobs/" + daemon.submit(endless())["id"])
    parameter_file = (ROOT / "examples" / "binary.par").read_text()
    daemon.delete(daemon.solve(parameter_file))
    sweep = {"label": "sweep, χ = 0", "jobs": [quick(), quick(2, label="second"), unreachable()]}
    daemon.post("/v1/batches?wait=200", json=sweep, token=tokens["survey"])
    return paths


def interrupt(daemon, tokens):
    """Leaves a local solve, a remote one and a queued batch for a crash to catch."""
    await_state(daemon, daemon.submit(endless(1)), "running")
    daemon.submit(quick(3, label="leased"))
    lease = take_lease(daemon, token=tokens["rack"])
    daemon.post("/v1/batches", json={"label": "unfinished", "jobs": [quick(), quick(4), quick(5)]})
    return lease


def replies(daemon, paths):
    jobs = daemon.get("/v1/jobs").json()["jobs"]
    asked = ["/v1/solutions", "/v1/solutions?state=evicted",
             *(f"/v1/jobs/{job['id']}" for job in jobs),
             *sorted({f"/v1/batches/{job['batch']}" for job in jobs if job["batch"]}),
             *(path + tail for path in paths.values() for tail in ("", "/horizons")),
             *(paths[name] + "/constraints" for name in ("binary", "curved-binary"))]
    return {path: daemon.get(path).json() for path in asked}


def record(daemon):
    target = Path(__file__).with_name(daemon.get("/v1/info").json()["version"])
    (target / "data").mkdir(parents=True)
    roles = {"ops": "admin", "survey": "submit", "guest": "read", "rack": "worker", "gone": "read"}
    tokens = {name: daemon.create_token(name, role) for name, role in roles.items()}
    run("token", "revoke", "--data", daemon.data, "gone")
    daemon.token = tokens["ops"]
    paths = fill(daemon, tokens)
    solutions = {}
    for name, path in paths.items():
        (target / f"{name}.punc").write_bytes(daemon.get(path + "/file").content)
        solutions[name] = {"path": path,
                           "sample": daemon.post(path + "/points", json=SAMPLE).json()}
    daemon.stop()
    lease = interrupt(daemon.start(), tokens)
    notes = {"tokens": tokens, "lease": lease, "sample": SAMPLE, "solutions": solutions,
             "replies": replies(daemon, paths)}
    daemon.kill()
    for name in "punctured.db", "punctured.db-wal":
        shutil.copy(daemon.data / name, target / "data")
    (target / "notes.json").write_text(json.dumps(notes, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory, Daemon(Path(directory)) as started:
        record(started)

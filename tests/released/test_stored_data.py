"""What each release stored opens whole. record.py wrote the directories beside this file."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from support.daemon import Daemon
from support.probes import await_state, take_lease
from support.program import run

RELEASES = sorted(notes.parent for notes in Path(__file__).parent.glob("*/notes.json"))
CHANGED_BY_USE = {"used_at", "progress"}
CHANGED_BY_RECOVERY = {"state", "started_at", "worker", "interruptions"}
# A later release may solve these differently, and then gives their requests new ids.
CORRECTED = {"1.0.0": {"post-newtonian"},
             "1.1.0": {"hierarchical-triple", "post-newtonian", "orbit-by-frequency",
                       "eccentric-orbit", "curved-orbit"}}


class Release:
    def __init__(self, directory):
        self.directory = directory
        self.notes = json.loads((directory / "notes.json").read_text(encoding="utf-8"))
        self.tokens, self.solutions = self.notes["tokens"], self.notes["solutions"]

    def daemon(self, directory, *options):
        """A daemon on a copy of the data, as a crash left it."""
        shutil.copytree(self.directory / "data", directory / "data")
        daemon = Daemon(directory, "--job-retention", "36500d", "--lease-time", "1h", *options)
        daemon.token = self.tokens["ops"]
        return daemon

    def jobs(self, *states):
        return [reply for path, reply in self.notes["replies"].items()
                if path.startswith("/v1/jobs/") and reply["state"] in states]


@pytest.fixture(scope="module", params=RELEASES, ids=lambda directory: directory.name)
def release(request):
    return Release(request.param)


@pytest.fixture(scope="module")
def upgraded(release, tmp_path_factory):
    with release.daemon(tmp_path_factory.mktemp("upgraded"), "--workers", 0) as daemon:
        yield daemon


def check_kept(then, now, where, excused=CHANGED_BY_USE):
    """A later release may add members and warnings, and nothing else."""
    if isinstance(then, dict):
        for key in then.keys() - excused:
            if key == "warnings":
                assert all(warning in now[key] for warning in then[key]), where
            else:
                check_kept(then[key], now[key], f"{where} {key}", excused)
    elif isinstance(then, list):
        assert len(then) == len(now), where
        for index, pair in enumerate(zip(then, now)):
            check_kept(*pair, f"{where}[{index}]", excused)
    elif "/constraints " in where and isinstance(then, float):
        # Each release measures these afresh, by finite differences that magnify round-off.
        assert now == pytest.approx(then, rel=1e-4, abs=1e-8), where
    else:
        assert then == now, where


def check_fields(then, now):
    assert list(then["fields"]) == list(now["fields"])
    for name, values in then["fields"].items():
        np.testing.assert_allclose(now["fields"][name], values, 1e-11, 1e-13, err_msg=name)


def test_the_fixtures_cover_every_released_format():
    found = {release.name: {file.read_bytes()[8] for file in release.glob("*.punc")}
             for release in RELEASES}
    assert found == {"1.0.0": {1}, "1.1.0": {1, 2}}


def test_every_record_reads_as_it_did(release, upgraded):
    assert all(map(release.jobs, ("queued", "running", "succeeded", "failed", "cancelled")))
    for path, then in release.notes["replies"].items():
        crashed = then.get("state") == "running" and then.get("worker") == "local"
        check_kept(then, upgraded.get(path).json(), path,
                   CHANGED_BY_USE | (CHANGED_BY_RECOVERY if crashed else set()))


def test_every_stored_solution_gives_its_file_and_fields(release, upgraded):
    for name, solution in release.solutions.items():
        path = solution["path"]
        file = release.directory / f"{name}.punc"
        assert upgraded.get(path + "/file").content == file.read_bytes()
        check_fields(solution["sample"],
                     upgraded.post(path + "/points", json=release.notes["sample"]).json())
        assert upgraded.get(path + "/constraints").json()["point_count"] > 0
        horizon = upgraded.get(path + "/horizons").json()["horizons"][0]
        assert sum(part**2 for part in horizon["spin_vector"]) == pytest.approx(horizon["spin"]**2)
        upgraded.get(path + "/horizons/0/surface?n_theta=4&n_phi=4")
    assert "faults: 0" in run("verify", "--data", upgraded.data).stdout


def test_every_solution_file_gives_its_fields(release, tmp_path):
    sample = release.notes["sample"]
    (tmp_path / "points.json").write_text(json.dumps({"points": sample["points"]}))
    for name, solution in release.solutions.items():
        output = run("sample", release.directory / f"{name}.punc", "--points",
                     tmp_path / "points.json", "--fields", ",".join(sample["fields"]),
                     "--format", "json").stdout
        check_fields(solution["sample"], json.loads(output))


def test_tokens_keep_their_roles(release, upgraded):
    for name, role in ("ops", "admin"), ("survey", "submit"), ("guest", "read"):
        caller = upgraded.get("/v1/info", token=release.tokens[name]).json()["caller"]
        assert caller == {"name": name, "role": role}
    upgraded.get("/v1/info", token=release.tokens["rack"], expect=403)
    for token in release.tokens["gone"], None:
        upgraded.get("/v1/info", token=token, expect=401)


def test_a_corrected_orbit_gets_a_new_id_and_the_old_one_tells_the_truth(tmp_path):
    release = Release(Path(__file__).with_name("1.0.0"))
    with release.daemon(tmp_path, "--workers", 0) as daemon:
        old = daemon.get(release.solutions["post-newtonian"]["path"]).json()
        assert old["orbit"]["tangential_momentum"] == old["punctures"][0]["momentum"][1]
        assert "dipole" in old["warnings"][0] and "older solver" in old["warnings"][1]
        job = daemon.submit(old["request"])
        assert not job["cached"] and job["solution"] != old["id"] and not job["warnings"]
        unchanged = daemon.get(release.solutions["effective-potential"]["path"]).json()
        assert unchanged["orbit"]["separation"] == 8 and "older" not in str(unchanged["warnings"])


def test_exactly_the_corrected_requests_get_new_ids(release, tmp_path):
    with release.daemon(tmp_path, "--workers", 0) as daemon:
        for name, solution in release.solutions.items():
            job = daemon.submit(daemon.get(solution["path"]).json()["request"])
            kept = name not in CORRECTED[release.directory.name]
            assert job["cached"] == kept == solution["path"].endswith(str(job["solution"])), name


def test_the_work_goes_on_where_it_stopped(release, tmp_path):
    with release.daemon(tmp_path, "--workers", 0) as daemon:
        daemon.delete(release.solutions["binary"]["path"], expect=409)

        lease = "/v1/leases/" + release.notes["lease"]["id"]
        assert daemon.delete(lease, token=release.tokens["rack"]).json()["recorded"]
        (endless,) = [job for job in release.jobs("running") if job["worker"] == "local"]
        assert take_lease(daemon)["request"] == endless["request"]
        daemon.stop()
        daemon.start("--workers", 1)
        for job in release.jobs("queued", "running"):
            if job != endless:
                await_state(daemon, job, "succeeded")

        evicted = release.notes["replies"]["/v1/solutions?state=evicted"]["solutions"][-1]
        path = "/v1/solutions/" + evicted["id"]
        assert daemon.solve(daemon.get(path, expect=410).json()["request"]) == path

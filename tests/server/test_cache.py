"""Eviction, pinning and damage."""

import hashlib
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.daemon import eventually
from support.probes import await_metric, sql, take_lease
from support.program import run
from support.workloads import quick


def stored(daemon, query=""):
    return {"/v1/solutions/" + entry["id"]
            for entry in daemon.get("/v1/solutions" + query).json()["solutions"]}


@pytest.fixture
def small(start_daemon, daemon):
    """A daemon whose cache holds three quick solutions."""
    daemon.solve(quick(900, label="for scale"))
    (entry,) = daemon.get("/v1/solutions?label=for scale").json()["solutions"]
    return start_daemon("--cache-size", int(3.5 * entry["bytes"]))


def test_the_least_recently_used_goes_first(small):
    a, b, c = (small.solve(quick(number)) for number in range(3))
    small.get(a + "/horizons")
    d = small.solve(quick(3))
    assert stored(small) == {a, c, d}
    small.submit(quick(2))
    small.get(a)
    small.stop()
    e = small.start().solve(quick(4))
    assert stored(small) == {a, c, e}
    assert stored(small, "?state=evicted") == {b, d}
    info = small.get("/v1/info").json()
    assert info["cache"]["solutions"] == 3
    assert info["cache"]["bytes"] <= info["limits"]["cache_bytes"]


def test_an_evicted_solution_tells_how_to_get_it_back(small):
    path = small.solve(quick())
    before = small.get(path + "/file").content
    for number in range(1, 4):
        small.solve(quick(number))
    for tail in "", "/file", "/grid?origin=0,0,0&spacing=1&shape=1":
        problem = small.get(path + tail, expect=410).json()
        assert "/v1/jobs" in problem["detail"]
    assert small.solve(problem["request"]) == path
    assert small.get(path + "/file").content == before


def test_a_pin_guards_from_eviction_and_deletion(small):
    path = small.solve(quick())
    small.put(path + "/pin", expect=204)
    for number in range(1, 6):
        small.solve(quick(number))
    assert stored(small, "?pinned=true") == {path}
    assert len(stored(small, "?pinned=false")) == 2
    small.delete(path, expect=409)
    small.delete(path + "/pin", expect=204)
    small.delete(path, expect=204)
    small.get(path, expect=410)
    small.put(path + "/pin", expect=410)


def test_a_lowered_cap_takes_effect_and_spares_the_newest(small):
    paths = [small.solve(quick(number)) for number in range(3)]
    small.stop()
    small.start("--cache-size", "1K")
    await_metric(small, "punctured_cache_solutions", 1)
    assert stored(small) == {paths[-1]}
    small.get(small.solve(quick(3)) + "/file")


def test_eviction_does_not_break_a_download(start_daemon):
    daemon = start_daemon()
    path = daemon.solve(quick())
    url = path + "/grid?origin=0.1,0,0&spacing=0.1&shape=128&format=npy"
    whole = hashlib.sha256(daemon.get(url).content).digest()
    download = daemon.get(url, stream=True)
    daemon.delete(path)
    assert daemon.metrics()["punctured_transfer_bytes"] > 0
    assert hashlib.sha256(download.content).digest() == whole


DAMAGE = {
    "flipped": "UPDATE parts SET bytes = CAST(substr(bytes, 1, 99) || '~' || substr(bytes, 101)"
               " AS BLOB) WHERE solution = 1 AND name = ?",
    "cut": "UPDATE parts SET bytes = substr(bytes, 1, 200) WHERE solution = 1 AND name = ?",
    "emptied": "UPDATE parts SET bytes = x'' WHERE solution = 1 AND name = ?",
    "missing": "DELETE FROM parts WHERE solution = 1 AND name = ?",
    "swapped": "UPDATE parts SET (bytes, checksum) = (SELECT bytes, checksum FROM parts"
               " WHERE solution = 2 AND name = ?1) WHERE solution = 1 AND name = ?1",
}


def damaged(daemon, how, part, tail):
    """Returns the path of a solution that is now damaged, and what `tail` gave before."""
    path = daemon.solve(quick())
    daemon.solve(quick(1))
    sound = daemon.get(path + tail).content
    sql(daemon, DAMAGE[how.removesuffix(" and resealed")], part)
    if how.endswith("resealed"):  # as if it had gone wrong before it was stored
        where = " WHERE solution = 1 AND name = ?"
        content = sql(daemon, "SELECT bytes FROM parts" + where, part)[0][0]
        checksum = zlib.crc32((path.split("/")[-1] + part).encode() + content)
        sql(daemon, "UPDATE parts SET checksum = ?" + where, checksum, part)
    return path, sound


@pytest.mark.parametrize("how, part, tail", [
    ("flipped", "file", "/file"), ("cut", "file", "/grid?origin=0,0,0&spacing=1&shape=2"),
    ("swapped", "document", ""), ("missing", "horizons", "/horizons"), ("emptied", "file", "/bbh"),
    ("cut and resealed", "file", "/spectrum"), ("swapped and resealed", "file", "/file")])
def test_damage_is_solved_again_and_never_served(start_daemon, how, part, tail):
    daemon = start_daemon()
    path, sound = damaged(daemon, how, part, tail)
    report = run("verify", "--data", daemon.data, status=1).stdout
    assert path.split("/")[-1] in report and "faults: 1" in report

    assert "damaged" in daemon.get(path + tail, expect=503).json()["detail"]
    reply = eventually(lambda: daemon.get(path + tail, expect=(200, 503)))
    assert reply.content == sound
    assert "solutions checked: 2; faults: 0" in run("verify", "--data", daemon.data).stdout
    assert "solution_damaged" in [entry["event"] for entry in daemon.log()]


def test_a_damaged_solution_is_no_cache_hit(start_daemon):
    daemon = start_daemon()
    path, sound = damaged(daemon, "flipped", "file", "/file")
    assert not daemon.submit(quick(), wait=60)["cached"]
    assert daemon.get(path + "/file").content == sound


@pytest.mark.parametrize("how", ["cut", "cut and resealed"])
def test_verify_can_repair(start_daemon, how):
    daemon = start_daemon()
    path, sound = damaged(daemon, how, "file", "/file")
    daemon.stop()
    run("verify", "--data", daemon.data, "--repair", status=1)
    daemon.start()
    await_metric(daemon, "punctured_solves_succeeded_total", 1)
    assert daemon.get(path + "/file").content == sound


def test_damage_on_the_disk_itself_is_found(start_daemon):
    daemon = start_daemon()
    path = daemon.solve(quick())
    sound = daemon.get(path + "/file").content
    daemon.stop()
    database = daemon.data / "punctured.db"
    database.write_bytes(database.read_bytes().replace(sound[-32:], bytes(32)))
    daemon.start().get(path + "/file", expect=503)
    assert eventually(lambda: daemon.get(path + "/file", expect=(200, 503))).content == sound


def test_verify_checks_the_bookkeeping(start_daemon):
    daemon = start_daemon()
    daemon.solve(quick())
    sql(daemon, "UPDATE totals SET value = 7 WHERE name = 'succeeded'")
    assert '"succeeded" is wrong' in run("verify", "--data", daemon.data, status=1).stdout


def test_other_bytes_under_the_same_id_have_another_etag(start_daemon):
    """Another processor, or a later release, may give a solution other last digits."""
    daemon = start_daemon()
    path = daemon.solve(quick())
    tails = "/file", "/spectrum", "/grid?origin=0,0,0&spacing=1&shape=2"
    tags = [daemon.get(path + tail).headers["ETag"] for tail in tails]
    file = bytearray(daemon.get(path + "/file").content)  # and now it is kept in memory
    file[1000] ^= 1  # in the series
    file[-4:] = zlib.crc32(file[:-4]).to_bytes(4, "little")
    daemon.delete(path)
    daemon.stop()
    daemon.start("--workers", 0).submit(quick())
    daemon.put(f"/v1/leases/{take_lease(daemon)['id']}/solution", data=bytes(file))
    for tail, tag in zip(tails, tags):
        daemon.get(path + tail, headers={"If-None-Match": tag}, expect=200)
    assert daemon.get(path + "/file").content == file


def test_a_file_in_demand_follows_its_solution(start_daemon):
    daemon = start_daemon("--transfer-memory", "2M")
    paths = [daemon.solve(quick(number, resolution=[32, 28, 16])) for number in range(6)]
    first = {path: daemon.get(path + "/file") for path in paths}
    for path in [*paths, *paths, *[paths[0]] * 3]:  # more than its memory for them holds
        again = daemon.get(path + "/file")
        assert again.content == first[path].content
        assert {**again.headers, "Date": ""} == {**first[path].headers, "Date": ""}
    daemon.get(path + "/file", headers={"If-None-Match": again.headers["ETag"]}, expect=304)
    sql(daemon, "UPDATE parts SET bytes = x'00' WHERE solution = 1")
    assert daemon.get(path + "/file").content == again.content, "it should come from memory"
    daemon.delete(path)
    daemon.get(path + "/file", expect=410)
    await_metric(daemon, "punctured_transfer_bytes", 0)


def test_constraints_are_computed_once(start_daemon):
    def computed():
        return daemon.metrics()["punctured_constraints_computed_total"]

    daemon = start_daemon()
    path = daemon.solve(quick())
    with ThreadPoolExecutor(4) as pool:
        (text,) = set(pool.map(lambda _: daemon.get(path + "/constraints").text, range(4)))
    assert computed() == 1
    daemon.stop()
    assert daemon.start().get(path + "/constraints").text == text and computed() == 0
    sql(daemon, "UPDATE kept_constraints SET document = replace(document, '1', '2')")
    assert daemon.get(path + "/constraints").text == text and computed() == 1
    daemon.delete(path)
    daemon.get(path + "/constraints", expect=410)
    assert sql(daemon, "SELECT * FROM kept_constraints") == []

"""A warning about the physics goes wherever its solution goes."""

import configparser
import csv
import io
import json
import sqlite3
import xml.etree.ElementTree as xml
import zlib

import h5py
import pytest

import punctured
from support.program import run
from support.workloads import quick

ORBIT = {"punctures": [{"target_mass": 0.5, "charge": 0.1},
                       {"target_mass": 0.5, "magnetic_charge": 0.1}],
         "orbit": {"separation": 12, "method": "post_newtonian"}, "resolution": [12, 12, 4]}
PARAMETER_FILE = "TwoPunctures::par_b = 3\nTwoPunctures::npoints_A = 9\n"
GRID = {"origin": 1, "spacing": 1, "shape": 2}


@pytest.fixture(scope="module")
def orbit(daemon):
    """The path of the solution, and the warnings of its job."""
    job = daemon.submit(ORBIT, wait=100)
    assert job["state"] == "succeeded" and job["warnings"]
    return "/v1/solutions/" + job["solution"], job["warnings"]


def listed(daemon, path):
    entries = daemon.get("/v1/solutions?limit=1000").json()["solutions"]
    return next(entry for entry in entries if path.endswith(entry["id"]))


def test_the_document_the_list_and_the_client_have_it(daemon, client, orbit):
    path, warnings = orbit
    document = daemon.get(path).json()
    assert document["warnings"] == listed(daemon, path)["summary"]["warnings"] == warnings
    assert daemon.get(daemon.solve(quick())).json()["warnings"] == []
    for get in lambda: client.solution(document["id"]), lambda: client.solve(ORBIT):
        with pytest.warns(punctured.PuncturedWarning) as caught:
            assert get().warnings == warnings
        assert [str(warning.message) for warning in caught] == warnings


def test_a_sweep_and_its_table_have_it(daemon, client, orbit, tmp_path):
    _, warnings = orbit
    (tmp_path / "run.par").write_text(PARAMETER_FILE)
    with pytest.warns(punctured.PuncturedWarning, match="2 of 3 jobs.*job 1: orbit") as caught:
        batch = client.sweep([quick(), ORBIT, tmp_path / "run.par"], progress=False)
    assert len(caught) == 1 and list(batch.warnings) == [1, 2] and batch.warnings[1] == warnings
    assert "npoints" in batch.warnings[2][0]
    text = daemon.get(f"/v1/batches/{batch.id}?format=csv").text
    column = [row["warnings"] for row in csv.DictReader(io.StringIO(text))]
    assert column == list(batch.table["warnings"]) and column[:2] == ["", " | ".join(warnings)]


def test_the_files_have_it(daemon, orbit):
    path, warnings = orbit

    def grid(format):
        return daemon.get(path + "/grid", params={**GRID, "format": format})

    with h5py.File(io.BytesIO(grid("hdf5").content)) as file:
        assert file.attrs["warnings"].splitlines() == warnings
        assert json.loads(file.attrs["solution"])["warnings"] == warnings
    assert grid("json").json()["warnings"] == warnings
    head = grid("vti").content.split(b"<AppendedData")[0].decode()
    assert warnings[0] in head and xml.fromstring(head + "</VTKFile>").tag == "VTKFile"
    bbh = daemon.get(path + "/bbh").text
    assert f"# Warning: {warnings[0]}\n" in bbh
    metadata = configparser.ConfigParser()
    metadata.read_string(bbh)
    assert dict(metadata["metadata"])["initial-separation"] == "12"


def test_the_command_line_has_it(orbit, tmp_path):
    said = "".join(f"punctured: warning: {warning}\n" for warning in orbit[1])
    solved = run("solve", "-", "--json", "-o", tmp_path / "x.punc", input=json.dumps(ORBIT))
    assert solved.stderr == said and json.loads(solved.stdout)["warnings"] == orbit[1]
    sampled = run("sample", tmp_path / "x.punc", "--origin=1", "--spacing=1", "--shape=2",
                  "-o", tmp_path / "x.npy")
    assert sampled.stderr == said


def test_a_solution_stored_without_its_warnings_gains_them(start_daemon, orbit):
    daemon = start_daemon()
    path = daemon.solve(ORBIT)
    document = daemon.get(path).json()
    daemon.stop()
    older = json.dumps({key: document[key] for key in document if key != "warnings"}).encode()
    checksum = zlib.crc32(document["id"].encode() + b"document" + older)
    with sqlite3.connect(next(daemon.data.glob("*.db"))) as database:
        database.execute("UPDATE parts SET bytes = ?, checksum = ? WHERE name = 'document'",
                         (older, checksum))
        database.execute("UPDATE descriptions SET summary = json_remove(summary, '$.warnings')")
    database.close()
    daemon.start()
    assert daemon.get(path).json() == document and document["warnings"] == orbit[1]
    assert listed(daemon, path)["summary"]["warnings"] == orbit[1]

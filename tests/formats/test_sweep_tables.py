"""Sweeps as tables, as spreadsheets save them."""

import pytest

from formats.spellings import ENCODINGS

HEADER = "label,target_mass_0,target_mass_1,separation\n"
CLEAN = HEADER + "a,0.5,0.5,12\nb,0.6,0.4,11.5\n"
ORBITS = [{"label": label, "punctures": [{"target_mass": a}, {"target_mass": b}],
           "orbit": {"separation": d}}
          for label, a, b, d in [("a", 0.5, 0.5, 12), ("b", 0.6, 0.4, 11.5)]]


def jobs(daemon, **body):
    rows = daemon.post("/v1/batches", **body).json()["results"]
    return [daemon.get("/v1/jobs/" + row["job"]).json() for row in rows]


def check(reader, body, requests):
    found, expected = jobs(reader, data=body), jobs(reader, json={"jobs": requests})
    assert [(job["label"], job["request"]) for job in found] == [
        (job["label"], job["request"]) for job in expected]
    return found


@pytest.mark.parametrize("text", [
    CLEAN,
    "My sweep, May;;;\n;;;\nLabel;Target Mass 0 [M];TARGET_MASS_1;Separation (M);\n"
    "a;0,5;0,5;12;\n;;;;\nb;0,6;0,4;11,5;\n",
    'sep=,\n"label","target_mass_0","target_mass_1","separation"\n'
    '"a","0,5","0,5","12"\n"b","0,6","0,4","11,5"',
    CLEAN.replace(",", "\t"),
    "# " + CLEAN.replace(",", "   ") + "# c 0.7 0.3 10\n",
    CLEAN.replace(",", " , "),
    ",label,puncture_mass0,puncture_mass1,orbit.separation,method,notes\n"
    "0,a,.5,5E-1,+12,Post-Newtonian,\"one,\ntwo\"\n1,b,0.6,0.4,11.5\n",
], ids=range(7))
def test_tables_as_people_save_them(reader, text):
    check(reader, text.encode(), ORBITS)


@pytest.mark.parametrize("name", ENCODINGS)
def test_the_encoding_changes_nothing(reader, name):
    text = CLEAN.replace("\na,", "\nBrügmann,")
    first, second = check(reader, ENCODINGS[name](text),
                          [{**ORBITS[0], "label": "Brügmann"}, ORBITS[1]])
    assert bool(first["warnings"]) == ("1252" in name) and not second["warnings"]


def test_columns_reach_every_part_of_a_request(reader):
    text = ("label,bare_mass_0,position_x_0,spin_0_z,target_mass_1,position_y_1,charge_1,"
            "target_mass_0,frequency,tolerance,kerr_newman_mass,kerr_newman.spin_x\n"
            "#1,0.6,3,0.1,0.4,-2,0.1,,,1e-6\n"
            "'=1+1,,,,0.5,,,0.5,0.02\n"
            "007,,,,,,,,,,2,0.5\n")
    check(reader, text.encode(), [
        {"label": "#1", "tolerance": 1e-6, "punctures": [
            {"bare_mass": 0.6, "position": [3, 0, 0], "spin": [0, 0, 0.1]},
            {"target_mass": 0.4, "position": [0, -2, 0], "charge": 0.1}]},
        {"label": "=1+1", "punctures": [{"target_mass": 0.5}] * 2, "orbit": {"frequency": 0.02}},
        {"label": "007", "kerr_newman": {"mass": 2, "spin": [0.5, 0, 0]}}])


def test_a_table_of_results_gives_the_same_holes_again(daemon):
    first = daemon.post("/v1/batches?wait=240&label=pair", data=CLEAN).json()
    table = daemon.get(f"/v1/batches/{first['id']}?format=csv").content
    again = daemon.post("/v1/batches?wait=240", data=table).json()
    assert first["label"] == "pair" and len(again["results"]) == 2
    for old, new in zip(first["results"], again["results"]):
        assert new["adm_mass"] == pytest.approx(old["adm_mass"], rel=1e-8)
        assert new["label"] == old["label"] and "table of results" in new["warnings"]


@pytest.mark.parametrize("text, words", [
    (CLEAN + "c,0.5,-1,12\n", "line 4: target_mass_1: -1 is not positive"),
    (CLEAN + "c,0.5,half,12\n", "line 4: target_mass_1: \"half\" is not a finite number"),
    (CLEAN + "c,0.5,50%,12\n", 'line 4: target_mass_1: "50%" is not a finite number'),
    (CLEAN + "c,0.5,#DIV/0!,12\n", 'line 4: target_mass_1: "#DIV/0!"'),
    (CLEAN + "c,0,5,0,5,12\n", 'line 4: "5" is in column 5, which has no name'),
    (CLEAN + "Total,1.1,0.9,23.5\n", "line 4: label: \"Total\" marks a row of sums"),
    ("bare_mass_0,charge_0\n#N/A,0\n1,0\n", 'line 2: bare_mass_0: "#N/A"'),
    (CLEAN + 'c,0.5,0.5,"1,200"\n', "one may mark thousands"),
    (CLEAN.replace("separation", "seperation"), "line 1: seperation: this column is not known; "
                                                "did you mean separation?"),
    (CLEAN.replace("label", "target_mass_0"), "column 1 gives this too"),
    (CLEAN.replace("_0", "_2"), "numbered from 0"),
    (CLEAN.replace("_0", "_10"), "from 0 to 9"),
    (CLEAN.replace("target_mass_0", "mass_0"), "line 2: mass_0: say which mass you mean"),
    ("label,m,separation\na,1,2\n", "line 1: m: this column is not known"),
    ("bare_mass_0 charge_0 spin_z_0\n1 0.1 0.2\n1     0.2\n", "line 3: this row has 2 of the 3"),
    (HEADER, "a table of one request or more"),
    ("m1 [M],m2 [M]\n1,2\n", "nor a table with a header such as"),
    ("1,2,3\n", "nor a table with a header such as"),
    ("PK\x03\x04", "save a sheet as CSV"),
    (HEADER + "a,0.5,0.5,12\n" * 10001, "more than the limit of 10000"),
], ids=range(20))
def test_a_mistake_names_its_line_and_column(reader, text, words):
    reply = reader.post("/v1/batches", data=text.encode(), expect=(400, 413, 422))
    assert words in reply.json()["detail"]


@pytest.mark.parametrize("text", [
    "# mass1 mass2\nTwoPunctures::par_m_plus = 0.7\n",
    "# Bare mass 1\nTwoPunctures::par_m_plus = 0.7\nTwoPunctures::par_P_plus = [0, 0, 0]\n",
    "<problem>\n# mass1 mass2\npar_m_plus = 0.7\n"])
def test_a_comment_does_not_make_a_parameter_file_a_table(reader, text):
    assert reader.submit(text.encode())["request"]["punctures"][0]["bare_mass"] == 0.7


def test_a_table_is_not_one_job(reader):
    assert "/v1/batches" in reader.post("/v1/jobs", data=CLEAN, expect=422).json()["detail"]

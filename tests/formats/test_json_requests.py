"""JSON requests: every form, every respelling, and each usual mistake."""

import copy
import json

import pytest

from formats.spellings import ENCODINGS

BINARY = {
    "punctures": [
        {"bare_mass": 1, "charge": 0.25, "position": [3, 0, 0]},
        {"bare_mass": 0.5, "position": [-3, 0, 0], "spin": [0, 0, 0.1]},
    ],
    "tolerance": 1e-4,
}
ORBIT = {"punctures": [{"target_mass": 0.5}, {"target_mass": 0.5}], "orbit": {"separation": 12},
         "tolerance": 1e-4}


def changed(request, hole=None, **members):
    """A copy with members set at the top or on one hole; `...` removes a member."""
    request = copy.deepcopy(request)
    target = request if hole is None else request["punctures"][hole]
    target.update(members)
    for key in [key for key, value in target.items() if value is ...]:
        del target[key]
    return request


@pytest.mark.parametrize("request_", [
    BINARY,
    ORBIT,
    changed(ORBIT, 1, target_mass=..., target_horizon_mass=0.4, dimensionless_spin=[0, 0.2, 0]),
    changed(BINARY, 1, magnetic_charge=0.1),
    changed(BINARY, tolerance=..., resolution=[20, 22, 8]),
    changed(BINARY, solver="many_holes"),
    {"punctures": [{"bare_mass": 0.1 + 0.2}]},
    {"kerr_newman": {"mass": 1, "charge": 0.5, "spin": [0, 0, 0.6], "position": [1, 2, 3]}},
])
def test_the_canonical_form_holds_what_was_asked_and_keeps_the_id(daemon, request_):
    def holds(canonical, given):
        if isinstance(given, dict):
            return all(holds(canonical[key], value) for key, value in given.items())
        if isinstance(given, list):
            return len(canonical) == len(given) and all(map(holds, canonical, given))
        return canonical == given

    path = daemon.solve(request_)
    canonical = daemon.get(path).json()["request"]
    assert holds(canonical, request_)
    assert daemon.solve(canonical) == path


def test_spelling_does_not_change_the_id_but_the_last_digit_does(daemon):
    respelled = """{"label": "other", "solver": "automatic", "tolerance": 0.00010, "punctures": [
        {"position": [3.0, -0, -0.0], "charge": 25e-2, "bare_mass": 1.0, "spin": [0, 0, 0]},
        {"spin": [0, 0, 0.1], "bare_mass": 0.5, "position": [-3, 0, 0], "charge": 0}]}"""
    assert daemon.solve(respelled) == daemon.solve(BINARY)
    assert daemon.solve(changed(BINARY, 0, bare_mass=1 + 2**-52)) != daemon.solve(BINARY)


@pytest.mark.parametrize("encode", ENCODINGS.values(), ids=ENCODINGS)
def test_the_encoding_changes_nothing(daemon, encode):
    label = "Schrödinger’s € binary"
    text = json.dumps(changed(BINARY, label=label), indent=1, ensure_ascii=False)
    job = daemon.submit(encode(text), wait=60)
    assert job["label"] == label
    assert "/v1/solutions/" + job["solution"] == daemon.solve(BINARY)


def test_a_guess_at_the_labels_code_page_is_warned_of(daemon):
    text = json.dumps(changed(BINARY, label="двойная"), ensure_ascii=False)
    assert "save the file as UTF-8" in daemon.submit(text.encode("cp1251"))["warnings"][0]
    assert daemon.submit(text.encode())["warnings"] == []


def test_a_surrogate_pair_is_one_character(daemon):
    text = json.dumps(changed(BINARY, label="\U0001F573"), ensure_ascii=False)
    assert daemon.submit(text.encode("utf-16"))["label"] == "\U0001F573"


@pytest.mark.parametrize("request_, field, words", [
    (changed(BINARY, 1, bare_mass=..., mass=1), "punctures[1].mass", "target_horizon_mass"),
    (changed(BINARY, 1, bare_mass=...), "punctures[1]", "no mass"),
    (changed(BINARY, 0, target_mass=1), "punctures[0].target_mass", "exactly one"),
    (changed(BINARY, 1, bare_mass=-1), "punctures[1].bare_mass", "positive"),
    (changed(BINARY, 1, charge=0.6), "punctures[1].charge", "lower the charge"),
    (changed(BINARY, 1, charge="0.1"), "punctures[1].charge", "quotes"),
    (changed(BINARY, 1, charge=None), "punctures[1].charge", "null"),
    (changed(BINARY, 1, position=[3, 0, 0]), "punctures[1].position", "apart"),
    (changed(BINARY, 1, position=...), "punctures[1].position", "required"),
    (changed(BINARY, 0, spin=[0, 1]), "punctures[0].spin", "three numbers"),
    (changed(BINARY, 0, momentun=[0, 0, 0]), "punctures[0].momentun", 'mean "momentum"'),
    (changed(BINARY, 0, Spin=[0, 0, 0]), "punctures[0].Spin", 'mean "spin"'),
    (changed(BINARY, 0, colour=1), "punctures[0].colour", "magnetic_charge"),
    (changed(BINARY, 1, dimensionless_spin=[0, 0, 1]), "punctures[1].dimensionless_spin", "one of"),
    (changed(BINARY, tolerance=..., tol=1e-6), "tol", 'mean "tolerance"'),
    (changed(BINARY, tolerance=0), "tolerance", "1e-12"),
    (changed(BINARY, resolution=[20, 20, 8]), "resolution", "only one"),
    (changed(BINARY, tolerance=..., resolution=[0, 0, 0]), "resolution", "whole numbers"),
    (changed(BINARY, tolerance=..., resolution=[20.5, 20, 8]), "resolution", "whole numbers"),
    (changed(BINARY, solver="many"), "solver", 'mean "many_holes"'),
    (changed(BINARY, label="x" * 1001), "label", "shorten"),
    (changed(BINARY, punctures=[]), "punctures", "1 to 10"),
    (changed(BINARY, punctures=[{"bare_mass": 1}] * 11), "punctures", "1 to 10"),
    (changed(BINARY, kerr_newman={"mass": 1}), "kerr_newman", "only one"),
    ({"kerr_newman": {"mass": 1, "charge": 0.9, "spin": [0, 0, 0.9]}}, "kerr_newman.spin", "lower"),
    (changed(ORBIT, 0, position=[0, 0, 0]), "punctures[0].position", "orbit"),
    (changed(ORBIT, orbit={"separation": 9, "method": "pn"}), "orbit.method", "post_newtonian"),
])
def test_a_mistake_is_named_with_its_line_and_remedy(daemon, request_, field, words):
    text = json.dumps(request_, indent=1)
    problem = daemon.post("/v1/jobs", data=text, expect=422).json()
    assert problem["detail"].startswith(f"line {problem['line']}: {field}: ")
    assert words in problem["detail"]
    line = text.splitlines()[problem["line"] - 1].strip()
    absent = words in ("required", "no mass")
    assert line == "{" if absent else line.startswith(f'"{field.split(".")[-1]}"')


@pytest.mark.parametrize("member, words", [
    ('"charge": NaN', "punctures[0].charge: broken JSON"),
    ('"charge": -Infinity', "finite"),
    ('"spin": [0, 1e999, 0]', "punctures[0].spin[1]"),
    ('"charge": .5', "0.5"),
    ('"bare_mass": 1', "punctures[0].bare_mass: this key is repeated"),
    ("'charge': 0", "double quotes"),
    ("“charge”: 0", "double quotes"),
    ('"charge": 0,', "comma after the last"),
    ('"charge": 0 // neutral', "no comments"),
])
def test_broken_json_is_explained(daemon, member, words):
    text = '{"punctures": [\r\n{"bare_mass": 1,\r\n' + member + "}]}"
    detail = daemon.post("/v1/jobs", data=text.encode(), expect=400).json()["detail"]
    assert detail.startswith("line 3: ") and words in detail


@pytest.mark.parametrize("body, words", [
    (b" \n", "empty"),
    (b"binary.json", "--data-binary @FILE"),
    (b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\x03", "binary data"),
    (b'{"punctures": [{"bare_mass": 1', "cut off"),
    (b"```json\n{}\n```", "Markdown"),
    (b"[" * 100000, "broken JSON"),
], ids=range(6))
def test_what_is_not_a_request_is_explained(daemon, body, words):
    assert words in daemon.post("/v1/jobs", data=body, expect=400).json()["detail"]

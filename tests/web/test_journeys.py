"""From a request to a file, with and without tokens."""

import json
import subprocess
import sys

import h5py
import numpy as np
import pytest
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from client.source import client_environment
from support.program import ROOT
from support.workloads import quick
from web.browser import NARROW

HTML = """<img src=x onerror="alert(1)"><b>bold</b> & '$(exit 1)' \\ %41?#"""
COLOURS = """
    const [canvas] = arguments;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer).filter((pixel) => pixel >>> 24 === 255)).size;
"""


def run_copied(page, caption, directory, **settings):
    """Presses a button that copies a call, and makes that call."""
    page.driver.execute_script("return navigator.clipboard.writeText('')")
    page.press(caption)
    interpreter = "sh" if "curl" in caption else sys.executable
    script = page.until(page.clipboard)
    assert "punc_" not in script
    subprocess.run([interpreter, "-c", script], cwd=directory, check=True, capture_output=True,
                   env=client_environment(**settings))


@pytest.mark.parametrize("tokens", [False, True])
def test_paper_generic_from_preset_to_file(page, start_daemon, tmp_path, tokens):
    daemon = start_daemon()
    daemon.token = daemon.create_token("tester", "submit") if tokens else None
    page.open(daemon.url)
    page.choose("#preset", "paper_generic")
    page.type("label", HTML)
    page.press("Solve")
    if tokens:
        page.find("#token").send_keys(daemon.token + Keys.ENTER)
        page.see("Sign out tester (submit)")

    canvas = page.slice()
    assert page.text("h1") == HTML and not page.all("main img, main b")
    cases = json.loads((ROOT / "tests" / "reference" / "computed.json").read_text())
    case = next(case for case in cases if case["name"] == "paper_generic")
    shown = [float(word) for word in page.text("main").split() if word[:2] in ("1.", "2.")
             and word[2:].isdecimal()]
    for mass in case["adm_mass"], *case["puncture_masses"], *(h["mass"] for h in case["horizons"]):
        assert min(abs(number - mass) for number in shown) < 2e-8
    assert page.driver.execute_script(COLOURS, canvas) > 500

    page.press("Download")
    saved = page.downloaded(".h5")
    with h5py.File(saved) as file:
        path = "/v1/solutions/" + file.attrs["solution_id"]
        point = list(file["gxx"].attrs["first_point"])
        direct = daemon.post(path + "/points", json={"points": [point], "fields": "gxx"}).json()
        assert file["gxx"][0, 0, 0] == pytest.approx(direct["fields"]["gxx"][0], rel=1e-12)
    for caption in "Copy curl", "Copy Python":
        run_copied(page, caption, tmp_path, PUNCTURED_TOKEN=daemon.token or "")
        assert (tmp_path / saved.name).read_bytes() == saved.read_bytes()
        (tmp_path / saved.name).unlink()

    for view in "Queue", "Cache":
        page.press(view)
        page.see(view, "h1")
        page.see(HTML, "table")
        assert not page.all("main img, main b")


def test_the_copied_calls_submit_what_the_form_holds(page, start_daemon, tmp_path):
    daemon = start_daemon()
    request = quick(label=HTML, solver="many_holes")
    first = daemon.submit(request, wait=60)
    page.open(f"{daemon.url}/#/?job={first['id']}")
    for caption in "Copy as curl", "Copy as Python":
        run_copied(page, caption, tmp_path)
    jobs = daemon.get("/v1/jobs").json()["jobs"]
    assert [(job["label"], job["solution"]) for job in jobs] == 3 * [(HTML, first["solution"])]


def test_every_other_format_downloads(page, daemon):
    path = daemon.solve(quick())
    page.open(daemon.url + "/#" + path.removeprefix("/v1"))
    for axis, count in enumerate("234"):
        page.type(f"shape[{axis}]", count)
    page.type("fields", "psi, Ex")
    for name, suffix, check in [
            ("npy", ".npy", lambda file: np.load(file).shape == (2, 4, 3, 2)),
            ("vti", ".vti", lambda file: b'WholeExtent="0 2 0 3 0 4"' in file.read_bytes()),
            ("json", ".json", lambda file: len(json.loads(file.read_text())["fields"]["Ex"]) == 24),
            ("punc", ".punc", lambda file: file.read_bytes() == daemon.get(path + "/file").content),
            ("bbh", ".bbh", lambda file: file.read_text() == daemon.get(path + "/bbh").text),
            ("document", ".json", lambda file: file.read_text() == daemon.get(path).text)]:
        page.choose("[name=format]", name)
        page.press("Download")
        assert check(page.downloaded(suffix)), name


def test_a_wrong_token_is_asked_for_again(page, start_daemon):
    daemon = start_daemon()
    token = daemon.create_token("reader", "read")
    page.open(daemon.url + "/#/solutions")
    page.find("#token").send_keys("punc_wrong" + Keys.ENTER)
    page.see("unknown or revoked", "dialog")
    page.find("#token").send_keys(token + Keys.ENTER)
    page.see("0 solutions found")
    page.press("New")
    page.press("Solve")
    page.see("yours has the role read", "form.request")
    assert all("401" in line or "403" in line for line in page.complaints())
    page.press("Sign out reader (read)")
    page.see("Sign in")


def test_public_reading_needs_no_token(page, start_daemon):
    daemon = start_daemon("--public-read")
    daemon.token = daemon.create_token("writer", "submit")
    page.open(daemon.url + "/#" + daemon.solve(quick()).removeprefix("/v1"))
    page.slice()
    page.see("Sign in")
    assert not page.all("dialog[open]")


def test_by_keyboard_in_a_narrow_window(page, daemon):
    def tab_to(selector, keys):
        for _ in range(100):
            ActionChains(page.driver).send_keys(Keys.TAB).perform()
            if page.driver.switch_to.active_element in page.all(selector):
                return ActionChains(page.driver).send_keys(keys).perform()
        pytest.fail(f"Tab never reaches {selector}")

    def check_fit():
        assert page.driver.execute_script(
            "const { scrollWidth, clientWidth } = document.documentElement;"
            "return scrollWidth <= clientWidth")
        controls = page.driver.execute_script(
            "return [...document.querySelectorAll('input, select, button')]"
            ".filter((control) => control.checkVisibility())")
        assert all(control.accessible_name for control in controls)

    page.resize(NARROW)
    page.open(daemon.url)
    page.find("#preset")
    tab_to("#preset", "Kerr")
    check_fit()
    tab_to("[name='kerr_newman.charge']", "0.25" + Keys.ENTER)
    page.slice()
    assert page.text("h1") == "Kerr–Newman, exact (edited)"
    tab_to("canvas.slice", "+" + Keys.RIGHT)
    half_width, x, _, _ = map(float, page.driver.current_url.split("frame=")[1].split(","))
    assert x == pytest.approx(0.4 * half_width)
    check_fit()
    for view, title in ("jobs", "Queue"), ("solutions", "Cache"):
        tab_to(f"nav [data-view={view}]", Keys.ENTER)
        page.see(title, "h1")
        check_fit()

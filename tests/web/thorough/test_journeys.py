"""Copied calls, downloads, tokens and the keyboard."""

import json

import numpy as np
import pytest
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from support.workloads import quick
from web.browser import NARROW, WIDE
from web.steps import HTML, run_copied

CUT_CHOICES = """return [...document.querySelectorAll("main select")].flatMap((list) => {
    const whole = document.body.appendChild(list.cloneNode(true));
    whole.style.width = "max-content";
    const cut = list.checkVisibility() && whole.offsetWidth > list.offsetWidth + 1;
    whole.remove();
    return cut ? [list.options[0].text] : [];
})"""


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


def test_a_download_and_its_calls_follow_the_maxwell_conventions(page, daemon, tmp_path):
    path = daemon.solve({"kerr_newman": {"mass": 1, "charge": 0.5}})
    page.open(f"{daemon.url}/#{path.removeprefix('/v1')}?file.format=npy&file.fields=Ex,psi")
    page.press("Download")
    gaussian, psi = np.load(page.downloaded(".npy"))
    page.press("Maxwell conventions")
    for name, value in ("units", "Heaviside-Lorentz"), ("index", "lower"), ("densitized", "true"):
        page.choose(f"[name=maxwell_{name}]", value)
    page.press("Edit as new")
    page.press("Solve")
    page.choose("[name=format]", "npy")
    page.type("fields", "Ex")
    page.press("Download")
    file = page.downloaded(".npy")
    found = np.load(file)
    assert gaussian.all()
    np.testing.assert_allclose(found[0], gaussian * psi**(4 + 6) / np.sqrt(4 * np.pi), rtol=1e-10)
    for caption in "Copy curl", "Copy Python":
        run_copied(page, caption, tmp_path)
        assert np.array_equal(np.load(tmp_path / file.name), found)
        (tmp_path / file.name).unlink()


def test_a_wrong_token_is_asked_for_again(page, start_daemon):
    daemon = start_daemon()
    token = daemon.create_token("reader", "read")
    page.open(daemon.url + "/#/solutions")
    page.find("#token").send_keys("punc_wrong" + Keys.ENTER)
    page.see("unknown or revoked", "dialog")
    page.find("#token").send_keys(token + Keys.ENTER)
    page.see("0 solutions found")
    page.expect_complaints("status of 401")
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


def test_no_list_cuts_the_text_of_its_choices(page, daemon):
    cut = set()
    solution = daemon.solve(quick()).removeprefix("/v1")
    for view, ready in ("", "#kind"), ("/solutions", "[name=model]"), (solution, "#curl"):
        page.open(f"{daemon.url}/#{view}")
        page.find(ready)
        if not view:
            page.choose("#kind", "orbit")
        page.driver.execute_script(
            "for (const part of document.querySelectorAll('details')) part.open = true")
        for width in WIDE, 1000, NARROW:
            page.resize(width)
            cut |= {(width, text) for text in page.driver.execute_script(CUT_CHOICES)}
    assert not cut

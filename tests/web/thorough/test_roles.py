"""Each caller is offered what they may do, and no more."""

import pytest

from support.daemon import Daemon
from support.nginx import PROGRAM, nginx
from support.program import run
from support.workloads import quick
from web.steps import drop, open_with, sign_in

OFFERED = """return [...document.querySelectorAll("main button, main .drop input")]
    .filter((control) => control.checkVisibility())
    .map((control) => control.ariaLabel ?? control.textContent)
    .filter((name) => !/^(Copy|Download|Remove|Add)/.test(name))"""
SUBMITTER = {
    "new": ["Files to solve", "Solve"], "queue": ["Cancel mine"], "my job": ["Cancel the job"],
    "my batch": ["Cancel"], "deleted": ["Solve it again"]}
ADMIN = {
    **SUBMITTER,
    "queue": ["Cancel mine", "Cancel theirs", "Cancel my row", "Cancel their row"],
    "their job": ["Cancel the job"],
    "my batch": ["Cancel", "Pin my sweep", "Delete my sweep"],
    "their batch": ["Cancel", "Pin their sweep", "Delete their sweep"],
    "batches": ["Pin their sweep", "Delete their sweep", "Pin my sweep", "Delete my sweep"],
    "cache": ["Pin kept", "Delete kept"]}
EXPECTED = {
    "public": {"new": ["Sign in to solve"], "deleted": ["Sign in to solve"]},
    "read": {},
    "submit": {**SUBMITTER, "queue": ["Cancel mine", "Cancel my row"]},
    "admin": ADMIN}


@pytest.fixture(scope="module")
def group(tmp_path_factory):
    """A daemon with a token for each role, and each view's address and title."""
    with Daemon(tmp_path_factory.mktemp("group"), "--public-read") as daemon:
        daemon.solve(quick(label="kept"))
        deleted = daemon.solve(quick(1))
        daemon.delete(deleted)
        daemon.stop()
        daemon.start("--workers", 0)
        tokens = {role: daemon.create_token(role, role)
                  for role in ("read", "submit", "admin", "worker")}
        mine, theirs = tokens["submit"], daemon.create_token("other", "submit")
        jobs = [daemon.submit(quick(2 + n, label=label), token=token)["id"]
                for n, (label, token) in enumerate([("mine", mine), ("theirs", theirs)])]
        batches = [daemon.post("/v1/batches", token=token, json={
            "label": whose + " sweep", "jobs": [quick(4, label=whose + " row")]}).json()["id"]
            for whose, token in [("my", mine), ("their", theirs)]]
        yield daemon, tokens, {
            "new": ("", "New initial data"), "queue": ("jobs", "Queue"),
            "my job": ("jobs/" + jobs[0], "mine"), "their job": ("jobs/" + jobs[1], "theirs"),
            "batches": ("batches", "Batches"), "my batch": ("batches/" + batches[0], "my sweep"),
            "their batch": ("batches/" + batches[1], "their sweep"),
            "cache": ("solutions", "Cache"),
            "deleted": (deleted.removeprefix("/v1/"), "This solution has left")}


@pytest.mark.parametrize("role", EXPECTED)
def test_the_controls_that_each_role_sees(page, group, role):
    daemon, tokens, views = group
    open_with(page, daemon, tokens.get(role, ""))
    seen = {}
    for name, (address, title) in views.items():
        page.driver.execute_script("location.hash = arguments[0]", "/" + address)
        page.see(title, "h1")
        seen[name] = page.driver.execute_script(OFFERED)
    page.expect_complaints("status of 410")
    assert {name: controls for name, controls in seen.items() if controls} == EXPECTED[role]


def test_the_controls_follow_the_token_and_the_form_stays(page, group):
    daemon, tokens, _ = group
    page.open(daemon.url)
    page.type("label", "half typed")
    sign_in(page, tokens["read"])
    page.until(lambda: page.driver.execute_script(OFFERED) == [])
    assert drop(page, {"hole.json": '{"kerr_newman": {"mass": 1}}'})
    page.see("Nothing was sent")
    page.press("Sign out read (read)")
    page.press("Sign in to solve")
    sign_in(page, tokens["submit"])
    page.until(lambda: page.driver.execute_script(OFFERED) == SUBMITTER["new"])
    assert page.value("label") == "half typed"


def test_the_controls_go_with_a_revoked_token(page, group):
    daemon, _, _ = group
    open_with(page, daemon, daemon.create_token("leaver", "admin"), "jobs")
    page.see("Cancel", "main")
    run("token", "revoke", "--data", daemon.data, "--name", "leaver")
    page.see("unknown or revoked", "dialog")
    page.find("dialog [formnovalidate]").click()
    page.until(lambda: page.driver.execute_script(OFFERED) == [])
    page.see("theirs", "main")
    page.expect_complaints("status of 401")


def test_a_workers_token_is_told_apart(page, group):
    daemon, tokens, _ = group
    open_with(page, daemon, tokens["worker"], "jobs")
    page.see("a worker’s token, which cannot read")
    page.expect_complaints("status of 403")


@pytest.mark.skipif(not PROGRAM, reason="nginx is not installed")
def test_daemons_behind_one_proxy_each_get_only_their_own_token(page, start_daemon, tmp_path):
    daemons = {name: start_daemon("--workers", 0) for name in ("ours", "theirs")}
    tokens = {name: daemon.create_token(name, "read") for name, daemon in daemons.items()}
    paths = "".join(f"location /{name}/ {{ proxy_pass {daemon.url}/; }}"
                    for name, daemon in daemons.items())
    with nginx(tmp_path, paths) as proxy:
        for name, token in tokens.items():
            page.open(f"{proxy}/{name}/#/jobs/0")
            page.see("A token is needed", "dialog[open]")
            assert not page.text("#token-error")
            sign_in(page, token)
            page.see("This cannot be shown")
        page.open(proxy + "/ours/")
        page.see("Sign out ours")
        page.find("form.request")
    page.expect_complaints("status of 404")

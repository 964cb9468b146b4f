"""Batches on the page, and an admin's buttons."""

from support.workloads import endless, quick
from web.browser import NARROW
from web.steps import HTML


def confirm_deletion(page):
    page.press("Delete")
    page.driver.switch_to.alert.accept()


def test_an_admin_finds_a_sweep_pins_it_and_deletes_it(page, start_daemon):
    daemon = start_daemon()
    daemon.post("/v1/batches?wait=60", json={"label": "scan " + HTML, "jobs": [quick(), quick(1)]})
    daemon.post("/v1/batches", json={"label": "slow", "jobs": [endless()]})
    page.open(daemon.url + "/#/jobs")
    page.press("Batches")
    page.see("2 batches found")
    page.type("label", "scan")
    page.see("1 batch found")
    page.see(HTML)
    page.press("Pin")
    page.see(", pinned")
    assert len(daemon.get("/v1/solutions?pinned=true").json()["solutions"]) == 2

    page.find("tbody a").click()
    page.see("2 jobs found")
    page.resize(NARROW)
    assert page.driver.execute_script("return document.documentElement.scrollWidth") <= NARROW
    page.press("Download the table")
    assert len(page.downloaded(".csv").read_text().splitlines()) == 3
    page.press("Unpin")
    page.until(lambda: "pinned" not in page.text())
    confirm_deletion(page)
    page.see("2 solutions deleted")
    assert daemon.get("/v1/solutions").json()["solutions"] == []

    page.open(daemon.url + "/#/batches?label=slow")
    page.press("slow")
    page.press("Cancel")
    page.driver.switch_to.alert.accept()
    page.see("1 cancelled")


def test_a_finished_batch_asks_again_for_jobs_that_did_not_come(page, daemon):
    batch = daemon.post("/v1/batches?wait=60", json={"jobs": [quick()]}).json()
    page.open(daemon.url + "/#/jobs")
    page.driver.execute_script("""
        const real = window.fetch;
        window.fetch = (url, options) => {
            if (!String(url).includes("batch=")) return real(url, options);
            window.fetch = real;
            return Promise.reject(new TypeError("lost"));
        };
        location.hash = arguments[0];""", "/batches/" + batch["id"])
    page.see("1 job found")


def test_only_an_admin_has_the_buttons_of_the_cache(page, start_daemon):
    daemon = start_daemon("--public-read")
    path = daemon.solve(quick(label="first"))
    daemon.solve(quick(1, label="second"))
    page.open(daemon.url + "/#/solutions?label=first")
    page.press("Pin")
    page.see(", pinned")
    page.press("Unpin")
    page.until(lambda: "pinned" not in page.text())
    confirm_deletion(page)
    page.see("0 solutions found")
    daemon.get(path, expect=410)

    daemon.create_token("ops", "admin")
    page.open(daemon.url + "/#/solutions")
    page.see("1 solution found")
    assert not page.all("tbody button")

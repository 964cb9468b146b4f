"""A solution's page shows its warnings, however it was reached."""

from client.test_warnings import ORBIT
from web.steps import show


def test_a_solution_opened_without_its_job_shows_each_warning_once(page, daemon):
    job = daemon.submit(ORBIT, wait=100)
    for query in "", "job=" + job["id"]:
        page.driver.get("about:blank")
        show(page, daemon, ORBIT, query)
        shown = [line.text.lower().removesuffix(".") for line in page.all("main > .warning")]
        assert shown == job["warnings"] != []

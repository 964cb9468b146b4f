import pytest

from web.browser import WIDE, Browser

collect_ignore = ["thorough"]  # unless it is named, as by `make test-web`


@pytest.fixture(scope="session")
def chromium(tmp_path_factory):
    with Browser(tmp_path_factory.mktemp("chromium")) as running:
        yield running


@pytest.fixture
def page(chromium, start_daemon):
    """A browser. Any complaint on its console that the test has not taken fails the test.

    It asks for start_daemon so that it leaves the page before the test's daemons stop.
    """
    yield chromium
    complaints = chromium.complaints()
    chromium.driver.execute_script("sessionStorage.clear(); localStorage.clear()")
    chromium.driver.get("about:blank")
    chromium.complaints()
    chromium.resize(WIDE)
    assert not complaints

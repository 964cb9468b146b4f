import pytest

from support.daemon import Daemon


@pytest.fixture(scope="session")
def idle(tmp_path_factory):
    """A shared daemon without workers, whose jobs stay queued. Each test has labels of its own."""
    with Daemon(tmp_path_factory.mktemp("idle"), "--workers", 0) as shared:
        yield shared

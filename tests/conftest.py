"""Fixtures that run real daemons. support/daemon.py shows how to talk to one."""

import contextlib

import pytest

pytest.register_assert_rewrite("support")

from client.source import BINDING  # noqa: E402
from support.daemon import Daemon  # noqa: E402


@pytest.fixture(scope="session")
def daemon(tmp_path_factory):
    """An open daemon that many tests share. Do not stop it, give it tokens or count its jobs."""
    with Daemon(tmp_path_factory.mktemp("shared")) as shared:
        yield shared


@pytest.fixture
def start_daemon(tmp_path_factory):
    """Starts daemons of the test's own: start_daemon("--workers", 0). They are stopped after it."""
    with contextlib.ExitStack() as stack:
        yield lambda *options, **settings: stack.enter_context(
            Daemon(tmp_path_factory.mktemp("daemon"), *options, **settings))


@pytest.fixture(scope="session", autouse=True)
def compiled_part_of_the_python_package():
    with pytest.MonkeyPatch.context() as patch:
        for name, value in BINDING.items():
            patch.setenv(name, value)
        yield

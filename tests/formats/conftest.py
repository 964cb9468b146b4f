"""Fixtures for the tests of readers."""

import pytest

from support.daemon import Daemon


@pytest.fixture(scope="module")
def reader(tmp_path_factory):
    """A daemon that reads requests and solves none."""
    with Daemon(tmp_path_factory.mktemp("reader"), "--workers", 0) as daemon:
        yield daemon

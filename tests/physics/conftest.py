import functools

import pytest

from physics.served import Solution


@pytest.fixture(scope="session")
def solve(daemon):
    """Turns a request into a Solution. The daemon's cache makes a repeated one free."""
    return functools.partial(Solution, daemon)

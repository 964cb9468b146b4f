"""A client that a child process inherits must not read its parent's or its siblings' replies."""

import multiprocessing
import os

import numpy as np

import punctured
from support.workloads import quick

INHERITED = []


def sockets():
    links = (os.path.realpath(entry.path) for entry in list(os.scandir("/proc/self/fd")))
    return {link.rsplit("/", 1)[-1] for link in links if "socket:" in link}


def psi(solution):
    return solution.grid(origin=1, spacing=0.5, shape=8)["psi"]


def sample_inherited(index):
    return psi(INHERITED[index % len(INHERITED)]), sockets()


def test_forked_children_open_their_own_connections(daemon):
    with punctured.Client(daemon.url, token="", timeout=60) as client:
        INHERITED[:] = [client.solve(quick(number)) for number in range(4)]
        expected = [psi(solution) for solution in INHERITED]
        of_parent = sockets()
        with multiprocessing.get_context("fork").Pool(4) as pool:
            of_parent |= sockets()
            replies = pool.map(sample_inherited, range(48), chunksize=1)
            carried = pool.map(psi, INHERITED)
        for index, (field, of_child) in enumerate(replies):
            assert of_child - of_parent
            assert np.array_equal(field, expected[index % 4])
        assert np.array_equal(carried, expected)
        assert np.array_equal(psi(INHERITED[0]), expected[0])

"""Finding a sweep again with the Python client."""

import pytest

import punctured
from support.workloads import quick


def test_a_sweep_is_found_pinned_and_deleted(start_daemon):
    with punctured.Client(start_daemon().url) as client:
        sweep = client.sweep([quick(), quick(1)], label="charge scan", progress=False)
        client.sweep([quick(2)], label="other", progress=False)
        assert [batch.label for batch in client.batches(limit=1)] == ["other", "charge scan"]
        (found,) = client.batches(label="scan", state="finished")
        assert client.batches(model="kerr_newman") == client.search(model="kerr_newman") == []
        assert found.rows == sweep.rows and found[1].id == sweep[1].id

        found.pin()
        assert [batch.id for batch in client.batches(pinned=True)] == [sweep.id]
        with pytest.raises(punctured.PuncturedError, match="pinned"):
            found.delete_solutions()
        assert found.unpin().delete_solutions() == 2
        assert client.search(label="scan") == [] and len(client.search()) == 1

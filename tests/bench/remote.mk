# The benchmark of remote workers.

.PHONY: bench-remote

bench-remote: ## Measure what a remote job costs the daemon
	@.ci/install build test
	@$(SUBMAKE) all
	@PUNCTURED_BUILD=$(abspath $(BUILD)) PYTHONPATH=tests $(PYTHON) -B tests/bench/remote.py

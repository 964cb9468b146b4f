# The benchmark of the daemon.

.PHONY: bench-service

bench-service: ## Time the daemon under load; PARTS="cache grids sweep" picks parts
	@.ci/install build test bench-service
	@$(SUBMAKE) all
	@PUNCTURED_BUILD=$(abspath $(BUILD)) PYTHONPATH=tests $(PYTHON) -B tests/bench/service.py $(PARTS)

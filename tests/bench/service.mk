# The benchmark of the daemon.

.PHONY: bench-service

SERVICE_BASELINE = $(abspath $(BUILD))/baseline/$(shell git rev-parse --short '$(BASELINE)^{commit}')

bench-service: ## Time the daemon under load; PARTS="files" picks parts, and BASELINE=COMMIT compares
	@.ci/install build test bench-service
	@$(SUBMAKE) all
ifdef BASELINE
	@mkdir -p $(SERVICE_BASELINE) && git archive '$(BASELINE)' | tar -x -C $(SERVICE_BASELINE)
	@$(SERVICE_BASELINE)/.ci/install build
	@$(SUBMAKE) -C $(SERVICE_BASELINE) BUILD=build all >/dev/null
endif
	@$(if $(BASELINE),BASELINE_PROGRAM=$(SERVICE_BASELINE)/build/punctured) \
		PUNCTURED_BUILD=$(abspath $(BUILD)) PYTHONPATH=tests $(PYTHON) -B tests/bench/service.py $(PARTS)

# The benchmarks of the library, and the target that runs all benchmarks.

.PHONY: bench bench-solver

$(BUILD)/tests/bench/solver.o: PART_FLAGS = $(CORE_FLAGS) -Itests/core

$(BUILD)/tests/bench/solver: %: %.o $(CORE_TEST_SUPPORT) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -ljansson $(CORE_LIBS) -o $@

bench: ## Run every benchmark
	@$(SUBMAKE) bench-solver
	@$(SUBMAKE) bench-service
	@$(SUBMAKE) bench-remote

bench-solver: ## Time solves and sampling, and plot error against time; PARTS="solves many" picks parts
	@.ci/install build validation
	@$(SUBMAKE) all $(BUILD)/tests/bench/solver
	@$(PYTHON) -B tests/bench/solver.py $(BUILD) $(PARTS)

lint-all: lint-bench
.PHONY: lint-bench
lint-bench:
	@$(PYTHON) -m mypy --strict --ignore-missing-imports --no-error-summary \
		--cache-dir $(BUILD)/mypy-bench tests/bench/solver.py

# The benchmarks of the library, and the target that runs all benchmarks.

.PHONY: bench bench-solver bench-compare bench-products

$(BUILD)/tests/bench/solver.o $(BUILD)/tests/bench/compare.o: PART_FLAGS = $(CORE_FLAGS) -Itests/core

$(BUILD)/tests/bench/solver $(BUILD)/tests/bench/compare: %: %.o $(CORE_TEST_SUPPORT) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -ljansson -ldl $(CORE_LIBS) -o $@

bench: ## Run every benchmark; with BASELINE=COMMIT, also bench-compare
	$(if $(BASELINE),@$(PARALLEL_MAKE) bench-compare)
	@$(SUBMAKE) bench-solver
	@$(SUBMAKE) bench-products
	@$(SUBMAKE) bench-service
	@$(SUBMAKE) bench-remote

bench-solver: ## Time solves and sampling, and plot error against time; PARTS="solves many" picks parts
	@.ci/install build validation
	@$(SUBMAKE) all $(BUILD)/tests/bench/solver
	@$(PYTHON) -B tests/bench/solver.py $(BUILD) $(PARTS)

$(BUILD)/tests/bench/products.o: PART_FLAGS = $(CORE_FLAGS)

$(BUILD)/tests/bench/products: %: %.o $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -lopenblas $(CORE_LIBS) -o $@

bench-products: ## Time our products of small matrices beside OpenBLAS's
	@.ci/install build test
	@$(SUBMAKE) $(BUILD)/tests/bench/products
	@OPENBLAS_NUM_THREADS=1 $(BUILD)/tests/bench/products

# The baseline is built from the history by its own Makefile, and installs the packages that it needs.
bench-compare: ## Time the library against that of BASELINE=COMMIT, in turns; ROWS=gw150914 picks rows
	@.ci/install build
	@$(SUBMAKE) $(CORE_SHARED) $(BUILD)/tests/bench/compare
	@commit=$$(git rev-parse --short '$(or $(BASELINE),HEAD)^{commit}') && \
		tree=$(abspath $(BUILD))/baseline/$$commit && mkdir -p $$tree && \
		git archive $$commit | tar -x -C $$tree && $$tree/.ci/install build && \
		$(PARALLEL_MAKE) -C $$tree BUILD=build PREFIX=$$tree/installed install-library >/dev/null && \
		$(BUILD)/tests/bench/compare $$tree/installed/lib/libpuncture.so $(abspath $(CORE_SHARED)) $(ROWS)

lint-all: lint-bench
.PHONY: lint-bench
lint-bench:
	@$(PYTHON) -m mypy --strict --ignore-missing-imports --no-error-summary \
		--cache-dir $(BUILD)/mypy-bench tests/bench/solver.py

# The test suites: cmocka for C, pytest for the program.

.PHONY: test test-core test-program test-sanitized sweep sweep-curved

CORE_TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/core/test_*.c))
CORE_TEST_SUPPORT = $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/core/support/*.c))
TIDY_FLAGS += -Itests/core

$(BUILD)/tests/core/%.o: PART_FLAGS = $(CORE_FLAGS) -Itests/core

$(CORE_TESTS) $(BUILD)/tests/core/sweep: %: %.o $(CORE_TEST_SUPPORT) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -lcmocka -ljansson $(REFERENCE_LIBS) $(CORE_LIBS) -o $@

$(BUILD)/tests/core/test_matrix: REFERENCE_LIBS = -llapacke -lopenblas

test: ## Install what is missing, then run the C and Python tests
	@.ci/install build test
	@$(SUBMAKE) all
	@$(SUBMAKE) --output-sync=target test-core
	@$(SUBMAKE) test-program

# Other parts add the runs of their own C tests as prerequisites.
test-core: $(CORE_TESTS:=.run)

$(BUILD)/tests/%.run: $(BUILD)/tests/%
	@OPENBLAS_NUM_THREADS=1 $(EMULATOR) $<

test-program: all
	PUNCTURED_BUILD=$(abspath $(BUILD)) PUNCTURED_SANITIZE=$(SANITIZE) \
		$(PYTHON) -m pytest -q -n $(JOBS) -c tests/pytest.ini $(or $(TESTS),tests)

test-sanitized: ## Run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	@$(SUBMAKE) BUILD=$(BUILD)/asan SANITIZE=address,undefined CFLAGS='-O2 -g1' test

SWEEP_COUNT ?= 500
sweep: ## Solve 500 random binaries and judge each by a tighter solve
	@.ci/install build
	@$(SUBMAKE) $(BUILD)/tests/core/sweep
	$(BUILD)/tests/core/sweep bowen_york $(SWEEP_COUNT)

CURVED_SWEEP_COUNT ?= 300
CURVED_SWEEP_FIRST ?= 0
sweep-curved: ## The same for 300 binaries of Kerr-Newman holes
	@.ci/install build
	@$(SUBMAKE) $(BUILD)/tests/core/sweep
	$(BUILD)/tests/core/sweep kerr_newman $(CURVED_SWEEP_COUNT) $(CURVED_SWEEP_FIRST)

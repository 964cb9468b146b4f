# Formatting, linters and type checks. Other parts add prerequisites to lint-all.

.PHONY: lint lint-all lint-includes lint-format lint-tidy lint-python format

sources = $(shell find core formats server cli packaging tests examples clients -type f -name '$(1)' -not -path '*/node_modules/*' \
	-not -path '*/build/*' 2>/dev/null)
C_FILES = $(call sources,*.[ch])

lint: ## Install what is missing, then run every linter and type checker
	@.ci/install build test lint
	@$(SUBMAKE) --output-sync=target lint-all

lint-all: lint-includes lint-format lint-tidy lint-python

lint-includes:
	@$(PYTHON) tests/check_includes.py

lint-format:
	@clang-format --dry-run --Werror $(C_FILES) $(call sources,*.[ch]pp)

lint-tidy: $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

$(BUILD)/tidy/%.ok: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) -fopenmp-simd $(TIDY_FLAGS) >$@.log 2>&1 || \
		{ cat $@.log; exit 1; }
	@touch $@

lint-python:
	@$(PYTHON) -m flake8
	@$(PYTHON) -m mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy-includes \
		tests/check_includes.py

format: ## Format all C in place
	clang-format -i $(C_FILES) $(call sources,*.[ch]pp)

# The validation report, and the type check of its generator.

.PHONY: validation lint-validation

validation: ## Regenerate the tables and plots of docs/method/validation.md
	@.ci/install build test validation
	@$(SUBMAKE) all
	PUNCTURED_BUILD=$(abspath $(BUILD)) PYTHONPATH=tests $(PYTHON) -m validation

lint-all: lint-validation

lint-validation:
	@$(PYTHON) -m mypy --config-file tests/validation/mypy.ini --cache-dir $(BUILD)/mypy-validation \
		tests/validation

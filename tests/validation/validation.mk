# The validation report, and the type check of its generator.

.PHONY: validation lint-validation

validation: ## Regenerate the tables and plots of docs/method
	@.ci/install build test validation
	@$(SUBMAKE) all
	PUNCTURED_BUILD=$(abspath $(BUILD)) PYTHONPATH=tests $(PYTHON) -m validation
	PYTHONPATH=tests $(PYTHON) -m validation.evolutions

lint-all: lint-validation

lint-validation:
	@$(PYTHON) -m mypy --config-file tests/validation/mypy.ini --cache-dir $(BUILD)/mypy-validation \
		tests/validation

# The type check of the Python client.

.PHONY: lint-client
lint-all: lint-client

lint-client:
	@$(PYTHON) -m mypy --config-file clients/python/pyproject.toml --cache-dir $(BUILD)/mypy \
		--no-error-summary clients/python/src

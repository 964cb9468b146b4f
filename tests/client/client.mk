# The Python package's type check, and its longer tests.

.PHONY: lint-client test-python-package test-python-root test-derivatives
lint-all: lint-client
test-program: python-binding

lint-client:
	@$(PYTHON) -m mypy --config-file clients/python/pyproject.toml --cache-dir $(BUILD)/mypy \
		--no-error-summary clients/python/src

test-python-package: ## Install the Python package from a wheel, an sdist and a git URL, and solve
	@.ci/install build test
	$(PYTHON) -m pytest -q -c tests/pytest.ini tests/client/check_package.py

test-derivatives: ## Check the derivatives of hard cases against differences of tight solves
	@.ci/install build test
	@$(SUBMAKE) python-binding
	PUNCTURED_BUILD=$(abspath $(BUILD)) $(PYTHON) -m pytest -q -rP -c tests/pytest.ini \
		-W ignore::UserWarning tests/client/check_derivatives.py

test-python-root: ## Follow the manual's pip lines in a clean Debian root, and solve there (as root)
	@.ci/install build test root
	$(PYTHON) -m pytest -q -rP -c tests/pytest.ini tests/client/check_clean_root.py

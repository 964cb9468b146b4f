.PHONY: test-deb

# Its own file name keeps check_deb.py out of make test.
test-deb: deb ## Install the deb in a clean Debian root, and solve a job there (as root)
	@.ci/install test root
	PUNCTURED_BUILD=$(abspath $(BUILD)) $(PYTHON) -m pytest -q -rP -c tests/pytest.ini \
		tests/install/check_deb.py

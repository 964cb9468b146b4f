.PHONY: test-image

# Its own file name keeps check_image.py out of make test.
test-image: ## Build the container image, and solve a job in it (Docker, or else buildah as root)
	@.ci/install test $$(docker info >/dev/null 2>&1 || echo image root)
	$(PYTHON) -m pytest -q -c tests/pytest.ini tests/container/check_image.py

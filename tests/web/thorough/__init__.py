"""The longer tests of the page, which `make test-web` runs."""

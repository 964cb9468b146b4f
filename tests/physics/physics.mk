# The physics tests that take too long for `make test`.

.PHONY: test-curved

test-curved: ## Compare every reference case of the Kerr-Newman model at the default tolerance
	@.ci/install build test
	@$(SUBMAKE) test-program TESTS='$(wildcard tests/physics/check_*.py)'

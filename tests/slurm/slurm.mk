.PHONY: test-slurm

# Its own file name keeps check_cluster.py out of make test.
test-slurm: ## Test serve --slurm against a real Slurm with two nodes on loopback
	@.ci/install build test slurm
	@$(SUBMAKE) all
	@$(SUBMAKE) test-program TESTS='-n 0 -rP $(or $(TESTS),tests/slurm/check_cluster.py)'

# The daemon's tests in C, and the long forms of those in Python.

.PHONY: test-kills test-proxy test-threads

DAEMON_TESTS = $(addprefix $(BUILD)/tests/server/,test_routes test_store test_task_queue)

$(DAEMON_TESTS:=.o): PART_FLAGS = $(SERVER_FLAGS)

$(DAEMON_TESTS): %: %.o $(SERVER_ARCHIVES)
	@echo "  LD $@"
	@$(LINK) $^ -lcmocka $(SERVER_LIBS) -o $@

test-core: $(DAEMON_TESTS:=.run)

test-kills: ## Kill the daemon 200 times under load, and check that nothing is lost
	@.ci/install build test
	@+KILLS=200 $(PARALLEL_MAKE) test-program \
		TESTS='-rP tests/server/test_durability.py::test_kills_at_random_moments_lose_nothing'

# It is not part of make test, because installing nginx also starts it as a service.
test-proxy: ## Run the example configuration under a real nginx, on loopback
	@.ci/install build test proxy
	@+NEEDS_NGINX=1 $(PARALLEL_MAKE) test-program TESTS=tests/server/test_proxy.py

# The fixed addresses that gcc's ThreadSanitizer needs can clash with a randomised layout.
THREAD_MAKE = +setarch -R $(PARALLEL_MAKE) BUILD=$(BUILD)/tsan SANITIZE=thread CFLAGS='-O2 -g1'
THREAD_TESTS = $(patsubst %.c,$(BUILD)/tsan/%.run,tests/core/test_pool.c tests/core/test_team.c \
	tests/server/test_store.c)

test-threads: ## Run the tests of the pool and the daemon under ThreadSanitizer
	@.ci/install build test
	@$(THREAD_MAKE) all $(THREAD_TESTS)
	@$(THREAD_MAKE) test-program TESTS="$(wildcard tests/server/test_*.py)"

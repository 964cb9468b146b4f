# The library's tests as other processors and another compiler run them.

.PHONY: test-kernels test-clang

cpu_has = $(shell grep -qw $(1) /proc/cpuinfo 2>/dev/null && echo yes)
PLAIN_LIBM = GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA

# OpenBLAS, which the tests compare with, and the C library's mathematics are held to the same level.
test-kernels: ## Run the library's tests with each set of vector instructions that this processor has
	@.ci/install build test
	$(if $(call cpu_has,avx512f),OPENBLAS_CORETYPE=SkylakeX $(PARALLEL_MAKE) test-library)
	$(if $(call cpu_has,avx2),OPENBLAS_CORETYPE=Haswell \
		$(PARALLEL_MAKE) BUILD=$(BUILD)/avx2 KERNELS=avx2 test-library)
	$(if $(call cpu_has,sse4_2),OPENBLAS_CORETYPE=Nehalem $(PLAIN_LIBM)) \
		$(PARALLEL_MAKE) BUILD=$(BUILD)/portable KERNELS=portable test-library

.PHONY: test-library
test-library: $(CORE_TESTS:=.run)

CLANG_TESTS = $(patsubst %,$(BUILD)/clang/tests/core/test_%.run,matrix poisson accuracy)

test-clang: ## Build everything with Clang, and run the tests of its numerical kernels
	@.ci/install build test clang
	@$(SUBMAKE) BUILD=$(BUILD)/clang CC=clang CFLAGS=-O2 all $(CLANG_TESTS)
